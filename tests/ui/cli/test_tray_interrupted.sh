#!/usr/bin/env bash
# A tray whose station is killed or stopped in every phase, or whose chamber fails, and the nest
# beside it.
# Optimised: it follows several ramps, reading by reading.
# shellcheck source=tests/support/modules.sh
source "$(dirname "$0")/../../support/modules.sh"
source "$SOURCE_DIR/tests/support/tray.sh"

stresses 'stress("hot", { kind = "storage", at = "60 °C", duration = "4 h", origin = "house" })'
cat >site/warm.lua <<'END'
step("Warm", { measures = { "power_up" } }, function()
    chamber.soak("45 °C", "2 h")
    measure("power_up", 0)
end)
END
run 0 lcdqa lot open L1 --part "$PART" --size 50 --procedure "$SOURCE_DIR/tests/support/short.lua"
run 0 lcdqa lot open WARM --part "$PART" --size 50 --procedure warm

rows() { echo "SELECT count(*) FROM temperatures WHERE $1"; }
soaking() { rows "phase = 'soak' AND soaked > 0"; }

# loaded TRAY: opens it with one module.
loaded() {
    run 0 lcdqa tray open "$1" --lot L1
    run 0 lcdqa tray inspect "$1" --next 1
}

is_interrupted() {
    tray_is "$1" '.phase == "interrupted" and .verdict == "pending" and (.tests[0].complete | not)'
    run 2 lcdqa tray inspect "$1" --next 1
    says err "not complete"
}

killed() {
    local steps='SELECT count(*) FROM steps'
    run 0 lcdqa tray open T1 --lot L1
    signal_when KILL "$steps" lcdqa tray inspect T1 SN1
    run 2 lcdqa tray expose T1
    says err "must first be inspected or dropped: SN1"
    run 0 lcdqa tray inspect T1 SN1 SN2

    signal_when KILL "$(rows "phase = 'ramp' AND module > 30")" lcdqa tray expose T1
    is_interrupted T1
    signal_when KILL "$(soaking)" lcdqa tray expose T1
    is_interrupted T1

    # The chamber stays hot for longer than the whole test, and no nest may move it.
    sleep 4
    run 3 lcdqa test WARM W1
    says out "tray T1 is in the chamber"
    run 0 lcdqa test L1 A1
    tray_is T1 '.tests[0].soaked > 0 and .tests[0].soaked < 3600'

    signal_when TERM "$(soaking)" lcdqa tray expose T1
    says err "Leave the tray in the chamber until it is at room temperature: it is at"
    is_interrupted T1
    signal_when KILL "$(rows "phase = 'return' AND module < 58")" lcdqa tray expose T1
    is_interrupted T1
    run 0 lcdqa tray expose T1

    # SN2's failure is stored just before the kill, and still counts.
    signal_when KILL "$steps" lcdqa tray inspect T1 SN1
    signal_when KILL "$steps" lcdqa tray inspect T1 SN2
    tray_is T1 '[.modules[].state] == ["due", "failed"] and .verdict == "fail"'
    run 0 lcdqa tray inspect T1 SN1
}
on_bench --time-scale 4000 --damage idd=9mA@SN2 killed
same "$(set_points)" "60 60 60 25 60 25 25"
finds_nothing 'complaint: the tray' log
run 0 lcdqa tray show T1 -o T1.json -o T1.html
cp T1.json out
json '.phase == "finished" and .tests[0].soaked == 4 * 3600'
json '[.tests[0].exposures[].verdict] == ["interrupted", "interrupted", "aborted", "interrupted", "pass"]'
json '[.tests[0].log[] | select(.after_gap)] | length == 4'
says T1.html "Nothing watched the tray"

# The nest tests another lot during the exposure, even on the chamber's serial line. Neither can
# take the chamber from the other.
beside() {
    loaded T2
    lcdqa test WARM W2 >warm.out &
    eventually grep -q "chamber 45" log
    run 3 lcdqa tray expose T2
    says err "another test is using the chamber"
    wait $!

    lcdqa tray expose T2 >tray.out 2>&1 &
    eventually grep -q Soaking tray.out
    run 0 lcdqa test L1 A2
    run 3 lcdqa test WARM W3
    run 2 lcdqa tray expose T2
    tray_is T2 '.phase == "exposing"'
    wait $!
    run 0 lcdqa tray inspect T2 --next 1
    run 0 lcdqa test WARM W3
}
on_bench --time-scale 4000 --with chamber=rtu beside
left_safe
same "$(set_points)" "45 25 60 25 45 25"
tray_is T2 '.verdict == "pass" and (.tests[0].exposures | length == 1 and (.[0].notes | test("attempt") | not))'

# An open door pauses the soak.
door() { loaded T3 && run 0 lcdqa tray expose T3; }
on_bench --time-scale 4000 --with chamber=door door
tray_is T3 '.tests[0] | .soaked == 4 * 3600 and (.exposures[0].notes | test("the soak paused after .* was at"))'

# A chamber that stops answering, or cannot reach the temperature, completes nothing.
silent() {
    loaded T4
    run 3 lcdqa tray expose T4
    says err "it may be hot or cold. Set the chamber to 25 °C by hand."
    is_interrupted T4
    run 3 lcdqa tray take-out T4 --by-eye <<<n
    run 0 lcdqa tray take-out T4 --by-eye <<<$'y\n'
    tray_is T4 '.in_chamber == false'
}
on_bench --fault chamber=dead@16 silent

stresses 'stress("cold", { kind = "storage", at = "-10 °C", duration = "4 h", origin = "house" })'
weak() {
    loaded T5
    run 3 lcdqa tray expose T5
    says err "not steady at -10 °C"
    is_interrupted T5
}
on_bench --with chamber=weak weak

# Nor does a procedure that soaks for less than the part file asks, or a test that was changed.
cut_short() {
    loaded T6
    sed 's/stress.at, stress.duration/stress.at, stress.duration \/ 2/' \
        "$SOURCE_DIR/procedures/reliability.lua" >site/reliability.lua
    run 2 lcdqa tray expose T6
    says err "soaked the tray for 2 h, and the test needs 4 h"
    is_interrupted T6
    rm site/reliability.lua
    sed -i 's/"4 h"/"2 h"/' site/parts/*.lua
    run 2 lcdqa tray expose T6
    says err "no longer has the test"
    sed -i 's/"2 h"/"4 h"/' site/parts/*.lua
    run 0 lcdqa tray expose T6
    tray_is T6 '.tests[0] | .complete and .soaked == 4 * 3600'
}
on_bench cut_short
run 0 lcdqa verify
