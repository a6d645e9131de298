#!/usr/bin/env bash
# `lcdqa cosmetic`, and the cosmetic statements of a part file.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../../support/lib.sh"

# listed STATUS ROW...
listed() {
    printf '%s\n' kind,length_mm,width_mm,x_mm,y_mm "${@:2}" >list.csv
    run "$1" lcdqa cosmetic list.csv --part "$PART" --json
}

PART=PG12864A-O:white
listed 0
json '.verdict == "pass" and .class == null and .reasons == []'
listed 0 clear_spot,0.2,0.4,10,10 "Unclear spot,0.2,0.2,,"
listed 1 clear_spot,0.05,0.05,11,10 clear_spot,0.2,0.4,10,10 bubble,0.5,0.5,40,10
json '.class == "minor" and .reasons == ["separation (PG12864A-O §12 item 4), minor: more than 30 mm'\
' apart, but 2 are not: clear spot 0.4 × 0.2 mm at 10, 10 mm; bubble 0.5 × 0.5 mm at 40, 10 mm"]'
json '.findings[0].lines == [3, 4] and (.defects | map(.rule != null)) == [false, true, true]'
run 1 lcdqa cosmetic list.csv --part "$PART"
says out "FAIL (minor)"
listed 1 coloration,0,0,0,0
listed 3 clear_spot,0.2,0.2,10,10 bubble,0.5,0.5,,
json '.verdict == "unresolved" and .class == null and .findings[0].lines == [3]'

# refused TEXT ROW
refused() {
    listed 2 bubble,0.1,0.1,5,5 "$2"
    says err "list.csv:3: "
    says err "$1"
}
refused 'did you mean "bubble"' buble,0.1,0.1,5,5
refused "needs its width" bubble,0.1,,5,5
refused "needs its length" scratch
refused "kind is missing" ,0.1,0.1,5,5
refused "length" bubble,nan,0.1,5,5
refused "outside the viewing area" bubble,0.1,0.1,100,5
refused "decimal comma" bubble,1,5,1,5,5,5
printf 'bubble,2,2,5,5\nkind,length_mm,width_mm,x_mm,y_mm\n' >sorted.csv
run 2 lcdqa cosmetic sorted.csv --part "$PART"
says err "sorted.csv:1: "
: >empty.csv
run 2 lcdqa cosmetic empty.csv --part "$PART"

PART=PG12864LRS-ANN-H
listed 1 particle,0.5,0.4,, missing_dot,0.3,0.2,, no_film,,,,
json '.class == "major" and (.findings | map(.rule)) == ["missing_dot", "round_dirt", "no_film"]'
run 0 lcdqa parts "$PART"
says out "bubble: at most 4 with 0.4 < size ≤ 1 mm"
run 0 lcdqa parts "$PART" --json
json '.cosmetic_kinds[] | select(.name == "frame_scratch") | .needs_width and (.needs_length | not)'

# adding STATUS LUA: checks a shipped part file with these statements added.
adding() {
    cat "$SOURCE_DIR/procedures/parts/WG12864A-TMC-V.lua" - >mine.lua <<<"$2"
    run "$1" lcdqa check mine.lua
}
chip='blemish("chip", { text = "Chip" })'
keys='class = "minor", origin = "house"'
adding 2 "$chip"
says err "no rule counts it"
adding 2 "$chip rule('chips', { kinds = 'chip', up_to = '1 mm', allowed = 1, $keys })
    rule('big_chips', { kinds = 'chip', over = '1.1 mm', allowed = 0, $keys })"
says err "just too large"
adding 2 "rule('more', { kinds = 'buble', allowed = 0, $keys })"
says err 'did you mean "bubble"'
adding 2 "rule('more', { kinds = 'bubble', over = '2 mm', up_to = '1 mm', allowed = 0, $keys })"
says err "must be below"
adding 2 "rule('more', { kinds = 'bubble', apart = '2 mm', allowed = 0, $keys })"
adding 0 "$chip rule('chips', { kinds = 'chip', over = '1 mm', allowed = 0, area = 'active', $keys })"
PART=mine.lua
listed 0 chip,2,2,1,1
listed 1 chip,2,2,2,3
listed 1 chip,2,2,,
