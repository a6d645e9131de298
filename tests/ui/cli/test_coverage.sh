#!/usr/bin/env bash
# The coverage of a part, in advance and in a lot's report; outliers; measured checks of a delivery.
# shellcheck source=tests/support/modules.sh
source "$(dirname "$0")/../../support/modules.sh"

# states LIST EXPECTED NAME...: the states of those requirements, in a list of `out`.
states() {
    local name found=()
    for name in "${@:3}"; do
        found+=("$(jq -r --arg name "$name" ".$1[] | select(.name == \$name and .kind != \"rating\").state" out)")
    done
    same "${found[*]}" "$2"
}
plan() { run 0 lcdqa-sim --part "$1" "${@:3}" -- lcdqa parts "$1" --coverage --procedure "$2" --json; }

PART=PG12864LRS-ANN-H
plan $PART incoming
states requirements "judged judged judged not_tested not_tested partly not_tested" \
    vee cosmetic e_high edge_time rise_time e_low hot_storage
json 'all(.requirements[]; .state == "judged" or .state == "recorded" or .how != "")'
plan $PART incoming --with camera
states requirements partly rise_time
plan $PART reliability
states requirements "judged not_tested" hot_storage humid_storage_hot
# This procedure loads the helper that tests the RAM, and does not call it.
plan $PART temperature
states requirements "not_tested not_tested recorded" ram idd vop_cold
plan PCOG12864R2-O:8080 electrical
states requirements "partly not_tested" bus_speed patterns
says out "125 ns, against the datasheet's 80 ns"

# The range of VDD is judged only by a test of the RAM at both of its ends.
ram_at() {
    cat >site.lua <<LUA
step("RAM", { measures = { "ram" } }, function()
    local total = 0
    for _, vdd in ipairs({ $1 }) do
        power.on(vdd)
        display.start()
        total = total + display.check_ram({ "checker" })
    end
    power.on(part.vdd.min)
    measure("ram", total)
end)
LUA
    plan $PART ./site.lua "${@:2}"
}
ram_at part.vdd.nominal
states requirements "partly partly" ram vdd
ram_at "part.vdd.nominal, part.vdd.max"
states requirements "partly partly" ram vdd
ram_at "part.vdd.min, part.vdd.max"
states requirements "judged judged" ram vdd
plan $PART electrical
states requirements "judged judged" ram vdd
plan $PART electrical --fixture starter
states requirements "partly partly" ram vdd
run 2 lcdqa parts $PART --coverage --bench missing.ini

lot "$PART" electrical
run 0 lcdqa-sim --part "$PART" -- lcdqa test "$LOT" A B C D
passes idd=4mA
run 2 lcdqa lot check "$LOT" --readings "length=3.661 3.662 3.660"
says err "check the gauge's unit"
run 2 lcdqa lot check "$LOT" --readings "length=93.0 93.1"
run 0 lcdqa lot check "$LOT" --readings "weight=73 74.5g 72" --pass part_number --pass quantity --pass packaging
# A wrong reading of the caliper is measured again, and the thickness gets a plain yes.
run 0 lcdqa lot check "$LOT" --json < <(printf '%s\r\n' +093,02 39.0 93.5 "3.66 in" 70.0 70.1 69.5 y)
json '.receipt.checks[] | select(.name == "length") | .result == "pass" and (.note | contains("39 mm (measured again)"))'

run 0 lcdqa report "$LOT" -o report.json
cp report.json out
states coverage "judged not_tested judged partly not_tested" idd cosmetic weight outline viewing_direction
json '.coverage[] | select(.name == "vee") | .modules == 5'
json '[.outliers[] | [.serial, .name]] == [["S1", "idd"]]'
json 'any(.notices[]; .notice | contains("requirements"))'
run 0 lcdqa report "$LOT" -o report.html
says report.html "It was not inspected for blemishes."

lot "$PART" electrical
run 0 lcdqa lot check "$LOT" --readings "thickness=13.9 14.01" --json
json '.decision == "reject"'
