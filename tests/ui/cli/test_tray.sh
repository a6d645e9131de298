#!/usr/bin/env bash
# A tray from its first scan to its report, with faults planted by the exposure.
# Optimised: it starts the station some eighty times.
# shellcheck source=tests/support/modules.sh
source "$(dirname "$0")/../../support/modules.sh"

# The shipped files give a tray the datasheet's unpowered tests: §13 of the PG12864A-O.
lot PG12864A-O:white electrical
run 0 lcdqa tray open SHIPPED --lot L1 --monitor
run 0 lcdqa tray show SHIPPED --json
json '[.tests[] | [.name, .duration / 3600]] == [["hot_storage", 96], ["cold_storage", 96], ["cycling", 10]]'
run 2 lcdqa tray open T --lot L1 --tests hot_operation
says err "powers the module"
run 2 lcdqa tray open T --lot L1 --tests cyclin
says err "it can have: hot_storage, cold_storage, cycling, humid_storage"
run 2 lcdqa tray open T --lot L1 --procedure incoming
run 2 lcdqa tray open SHIPPED --lot L1

source "$SOURCE_DIR/tests/support/tray.sh"
stresses 'stress("hot", { kind = "storage", at = "60 °C", duration = "96 h", recovery = "2 h", origin = "house" })
stress("cycling", { kind = "cycle", low = "-10 °C", high = "60 °C", duration = "30 min", pause = "5 min",
                    cycles = 2, origin = "house" })
stress("drop", { kind = "guided", text = "a drop", origin = "house" })'

# SN2 drifts, though it stays within its limits. SN3 leaves them. SN4 is lost.
planted() {
    run 0 lcdqa lot open L2 --part "$PART" --size 5 --procedure "$SOURCE_DIR/tests/support/short.lua"
    run 0 lcdqa test L2 SN1 SN2 SN3 SN4 SN5
    run 0 lcdqa tray open T1 --lot L2
    run 0 lcdqa lot show L2 --json
    json '.decision == "pending" and (.holds[0] | test("tray T1 are not finished"))'
    run 2 lcdqa tray expose T1
    run 2 lcdqa tray inspect T1 <<<$'SN1\nSN2\nsn1\nT1\nSN3\nSN4'
    says err "module SN1 has been inspected already"
    says err "the name of the tray"
    run 0 lcdqa tray inspect T1 --next 1 --json
    json '.serial == "T1#1"'
    run 2 lcdqa tray inspect T1 SN6
    says err "lot L2 has 5 modules"

    run 0 lcdqa tray expose T1
    await_due T1
    run 2 lcdqa test L1 sn1
    says err "in the reliability tests of tray T1"
    run 2 lcdqa tray inspect T1 SN1 SN9 SN2 SN3 '#1' --json
    says err "module SN9 is not on tray T1"
    same "$(jq -r .verdict out | xargs)" "pass fail fail pass"
    run 2 lcdqa tray inspect T1 SN2
    says err "must not go back"
    run 2 lcdqa tray expose T1
    says err "must first be inspected or dropped: SN4"
    run 0 lcdqa tray drop T1 SN4 --reason lost
    run 0 lcdqa tray expose T1
    await_due T1
    run 0 lcdqa tray inspect T1 --next 9
    run 0 lcdqa test L2 SN2 --json
    json '.warning == "Module SN2 had failed on tray T1."'
    run 0 lcdqa history SN2
    says out "FAIL (major), on tray T1"
}
on_bench --with tray-thermometer --set idd=3.6mA --damage idd=3.7mA --damage idd=4.1mA@SN2 \
    --damage idd=4.4mA@SN3 planted
left_safe
same "$(set_points)" "60 25 -10 25 60 25 -10 25 60 25"
run 0 lcdqa tray show T1 -o T1.json -o T1.pdf -o T1.html
cp T1.json out
json '.phase == "finished" and .verdict == "fail"'
json '[.modules[].state] == ["passed", "failed", "failed", "missing", "passed"]'
json '[.tests[0].drifts[] | [.serial, .before, .after, .drift, .max, .verdict]] == [
    ["SN1", 0.0036, 0.0037, 0.0001, 0.0002, "pass"], ["SN2", 0.0036, 0.0041, 0.0005, 0.0002, "fail"],
    ["SN3", 0.0036, 0.0044, 0.0008, 0.0002, "fail"], ["T1#1", 0.0036, 0.0037, 0.0001, 0.0002, "pass"]]'
json '[.tests[1].drifts[] | [.before, .drift]] == [[0.0037, 0], [0.0037, 0]]'
json '[.tests[] | .soaked, .sensor] == [96 * 3600, "tray", 4 * 1800, "tray"]'
json 'all(.tests[].log[]; .phase != "soak" or (.tray - .set_point | fabs) <= 2)'
pdftotext -layout T1.pdf T1.txt
for text in FAILED "96 h of 96 h" "Dropped by" "Set point ± 2 °C" Fingerprint; do says T1.txt "$text"; done
grep -qE 'SN2 +3.6 mA +4.1 mA .*4.3 mA +[+]0.5 mA .*200 µA +fail' T1.txt || die "the drift of SN2 is not in the report"
run 2 lcdqa tray show T1 -o T1.xlsx

run 0 lcdqa lot show L2 --json
json '.decision == "pending" and .holds == ["These modules failed on tray T1: SN2, SN3. QA must decide the lot."]'
same "$(sql "SELECT inspected, decision FROM qa_lots WHERE lot = 'L2'")" "5|pending"
run 0 lcdqa report L2 -o L2.html
says L2.html "Reliability tests were failed on these trays: T1."

# A tray that passes frees its lot. This one is in a chamber that the operator sets.
passing() {
    run 0 lcdqa lot open L3 --part "$PART" --size 1 --procedure "$SOURCE_DIR/tests/support/short.lua"
    run 0 lcdqa test L3 B1
    run 0 lcdqa tray open T2 --lot L3 --tests drop,hot
    run 0 lcdqa tray inspect T2 B1
    run 0 lcdqa tray expose T2
    await_due T2
    run 0 lcdqa tray inspect T2 B1

    run 3 lcdqa tray expose T2 --by-eye <<<$'\nn'
    tray_is T2 '.phase == "interrupted" and .in_chamber == false'
    run 0 lcdqa tray expose T2 --by-eye <<<$'\ny'

    sed '/^simulated=/d; /^time_scale=/d' "$LCDQA_BENCH" >real.ini
    run 2 lcdqa tray inspect T2 B1 --bench real.ini
    says err "this bench is real"
    run 0 lcdqa tray inspect T2 B1
}
on_bench --without chamber --with tray-thermometer passing
left_safe
tray_is T2 '.verdict == "pass"'
same "$(sql "SELECT decision FROM qa_lots WHERE lot = 'L3'")" accept

# Too early is refused, and too late is no pass.
stresses 'stress("slow", { kind = "storage", at = "60 °C", duration = "1 h", recovery = "8760 h", origin = "house" })
stress("tight", { kind = "storage", at = "60 °C", duration = "1 h", inspect_within = "1 µs", origin = "house" })'
timed() {
    local test
    for test in slow tight; do
        run 0 lcdqa tray open $test --lot L3 --tests $test
        run 0 lcdqa tray inspect $test --next 1
    done
    run 0 lcdqa tray expose slow
    run 2 lcdqa tray inspect slow '#1'
    says err "still recovering"
    run 3 lcdqa tray expose tight
    says err "tray slow is in the chamber"
    run 0 lcdqa tray take-out slow
    run 0 lcdqa tray expose tight
    run 0 lcdqa tray inspect tight '#1'
}
on_bench --time-scale 10000 timed
left_safe
tray_is tight '.verdict == "incomplete" and .modules[0].inspections[1].late and .tests[0].sensor == "chamber"'
qa_user Q
run 2 lcdqa tray cancel tight --user Q --reason late <<<0000
for tray in slow tight; do
    same "$(sql "SELECT decision FROM qa_lots WHERE lot = 'L3'")" pending
    run 0 lcdqa tray cancel $tray --user Q --reason "a new tray follows" <<<$PIN
done
same "$(sql "SELECT decision FROM qa_lots WHERE lot = 'L3'")" accept
run 0 lcdqa tray list --json
same "$(jq -r .tray out | xargs)" "T1 SHIPPED"
run 0 lcdqa verify
