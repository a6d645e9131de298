#!/usr/bin/env bash
# lcdqa parts, and the sixth module of docs/guides/engineer.md as an engineer would add it.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../../support/lib.sh"

run 0 lcdqa parts
says out "PG12864A-O:yellow-green,wide"
run 0 lcdqa parts --json
same "$(wc -l <out)" 54
json 'all(.limits[]; .condition != "" and .origin != "")'

run 0 lcdqa parts "pg12864a-o:WIDE, white" --json
json '.part == "PG12864A-O:white,wide" and .backlight.current == 0.12'
json '.limits[] | select(.name == "idd") | .min == 0.0032 and .max == 0.0043 and .unit == "A"'
run 0 lcdqa parts PG12864LRU-JNN-H --json
json '.waivers[0] | .rating == "vop" and .rated == 8.15 and .allowed == 9.17'
run 0 lcdqa parts PG12864LRU-JNN-H
says out "Waiver: vop may reach 9.17 V"

refused() {
    run 2 lcdqa parts "$1"
    says err "$2"
}
refused PG12864A-0 'did you mean "PG12864A-O"?'
refused PG12864A-O:wide 'add :yellow-green or :white or :none'
refused PG12864A-O:whte 'did you mean "white"?'
refused PG12864A-O:white,none 'cannot be both'
refused WG12864A-TMC-V:wide 'this part has none'
: >empty.lua
refused empty.lua 'empty.lua:1: a part file needs part('

export LCDQA_PROCEDURES=$SCRATCH/site
mkdir -p site/parts
sixth=site/parts/GX12864-B.lua
awk 'on && /^```$/ { exit } on; /^```lua$/ { on = 1 }' "$SOURCE_DIR/docs/guides/engineer.md" >$sixth
run 0 lcdqa parts GX12864-B:green --json
json '.backlight.current == 0.12 and .active_area.width == 56.28'

# An error in a helper file also names the line of the part file.
sed -i 's/timing("8")/timing()/' $sixth
refused GX12864-B "(called from $SCRATCH/$sixth:$(wc -l <$sixth))"

# A broken file hides no other.
sed -i 's/max = "4.0 mA"/mxa = "4.0 mA"/' $sixth
run 2 lcdqa parts
says err 'unknown key "mxa"'
says out WG12864A-TMC-V

# The site's file comes before the shipped one, whatever the case of its name.
sed 's/max = "4.3 mA"/max = "4.1 mA"/' "$SOURCE_DIR/procedures/parts/PG12864A-O.lua" >site/parts/pg12864a-o.LUA
run 0 lcdqa parts PG12864A-O:none --json
json '.limits[] | select(.name == "idd") | .max == 0.0041'
