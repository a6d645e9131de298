#!/usr/bin/env bash
# Retries, ratings and caught faults, on the simulated bench.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../../support/lib.sh"
PART=PG12864A-O:white
lots=0

# try STATUS OPTIONS BODY [SIMULATOR OPTION...]: BODY runs on a powered module and measures idd.
try() {
    lots=$((lots + 1))
    cat >"p$lots.lua" <<END
step("On", function() power.on(part.vdd.nominal) end)
step("S", { measures = { "idd" }, $2 }, function() $3 end)
END
    run 0 lcdqa lot open "L$lots" --part $PART --size 5 --procedure "p$lots.lua"
    run "$1" lcdqa-sim --part $PART --log log "${@:4}" -- lcdqa test "L$lots" SN1 --json
    never_says log complaint
}
IDD='measure("idd", meter.supply_current())'

# The power-up takes fewer than 40 readings, and the step more.
MANY="for _ = 1, 20 do meter.supply_current() end $IDD"
try 3 "" "$MANY" --fault meter=close@40
json '[.steps[].verdict] == ["pass", "error"]'
try 0 "retries = 1" "$MANY" --fault meter=close@40
says log "fault meter=close"
same "$(grep -c 'power on' log)" 2
try 1 "retries = 1" "$IDD" --set idd=4.4mA
same "$(grep -c 'power on' log)" 1

# The rehearsal's stand-in of 1 A makes this 5 V, so only the bench can refuse the real 1000 V or more.
try 3 "retries = 1" "pcall(power.on, part.vdd.nominal / meter.supply_current().value) $IDD"
json '.verdict == "error" and (.reason | test("p4.lua:2: .*rat"))'
try 3 "" "chamber.set(quantity('100 °C') * 2) $IDD"
json '.reason | test("operating range")'
