#!/usr/bin/env bash
# Modules of other sizes, chips, selects and speeds than the usual ones.
# shellcheck disable=SC2119 # `passes` with no argument tests a good module
# Optimised: it runs so many modules that the sanitizers would take minutes.
# shellcheck source=tests/support/camera.sh
source "$(dirname "$0")/../../support/camera.sh"

last_dot() { json '(.defects | map({kind, x, y})) == [{kind: "missing_dot", x: 191, y: 63}]'; }

lot LM19264AFW incoming
fails patterns dead_dot=191,63
last_dot
run 0 lcdqa report "$LOT" -o report.html
says report.html "at column 191, row 63"
passes
seen 0 ""
seen 1 "" --set dead_dot=191,63
failed patterns
last_dot
lot LM19264AFW electrical
fails ram ram_stuck=191,63
measured ram '.detail | contains("first at 191,63")'
module 1 fail dead_chip=3
json '.reason | contains("chip 3 does not answer")'

# variant NAME SHIPPED[:OPTION] SED: a site's part, and a lot whose modules the simulator plays from it.
variant() {
    local shipped=${2%%:*}
    mkdir -p site/parts
    sed -e "s/$shipped/$1/" -e "$3" "$SOURCE_DIR/procedures/parts/$shipped.lua" >"site/parts/$1.lua"
    run 0 lcdqa parts "$1${2#"$shipped"}" --json
    mv out "$1.json"
    lot "$1${2#"$shipped"}" incoming
    PART=$1.json
}
export LCDQA_PROCEDURES=$PWD/site

variant SLOW LM19264AFW 's/"700 ns"/"1900 ns"/; s/"1500 ns"/"4000 ns"/; s/"S6B0108"/"AIP31108"/'
passes
measured e_high '.verdict == "pass" and .value >= 1900e-9'
says err "proves nothing about the part file"

variant SLOWEST LM19264AFW 's/"700 ns"/"5 µs"/'
run 3 lcdqa-sim --part "$PART" --log log -- lcdqa test "$LOT" S1
says err "the fixture controller cannot make its bus as slow"
never_says log "power on"

variant THREE LM19264AFW 's/ select_codes = "00 10 01",//; s/CS2 VEE/CS2 CS3 VEE/
    s/^adapters.use(5)/glass({ start_line = 24 }) adapter("21-pin", { id = 9, bus = "6800", pins = "D7 D6 D5 D4 D3 D2 D1 D0 E RW RS V0 VDD VSS CS1 CS2 CS3 VEE RST LED+ LED-" })/'
fails patterns dead_dot=191,63
last_dot

variant BLIND WG12864A-TMC-V 's/select = "low"/&, write_only = true/; s/"KS0108"/"NT7108"/
    s/checks("6800"/&, nil, { write_only = true }/; s/timing("9"/&, { write_only = true }/
    s/instructions("10"/&, { write_only = true }/'
fails patterns ram_stuck=9,9
json 'all(.measurements[]; .name != "ram" and .name != "read_delay")'

variant SHIFTED PCOG12864R2-O:8080 's/"ST7565R"/"ST7567"/
    s/column_offset = 0, reverse_columns = false/column_offset = 4, start_line = 32, reverse_columns = true/'
fails "patterns ram" ram_stuck=127,0
json '(.defects | map({kind, x, y})) == [{kind: "stuck_dot", x: 127, y: 0}]'

# A description that is not one part's is refused.
run 0 lcdqa parts PG12864A-O --json
mv out several.json
run 2 lcdqa-sim --part several.json -- true
says err "describes several parts"
for text in '' '[]' '{"part": 5}' "$(jq -c '.columns = 400' SHIFTED.json)"; do
    echo "$text" >bad.json
    run 2 lcdqa-sim --part bad.json -- true
    says err "bad.json is not the description of a part"
done
