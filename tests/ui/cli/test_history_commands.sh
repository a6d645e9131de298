#!/usr/bin/env bash
# What was tested on the bench comes back the same from lot list, history and trend.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../../support/lib.sh"

part=PG12864A-O:white supplier="晶联讯 <b>'s" serial='=1+2'
run 2 lcdqa lot list
says err "no such database"

for lot in L1 L2; do
    run 0 lcdqa lot open $lot --part $part --size 5 --supplier "$supplier"
done
run 0 lcdqa trend "$supplier" --json
json '.pending == 2 and .acceptance == null and .defect_rate == null and .measurements == []'

run 1 lcdqa-sim --part $part --set idd=4.4mA --set dead_dot=12,30 -- lcdqa test L1 "$serial" --json
tested=$(jq -c "[.measurements, .defects]" out)
run 0 lcdqa history " $serial " --json
json '.verdict == "fail" and .counts and .lot == "L1" and .simulated and (.instruments | length) > 0'
same "$(jq -c "[.measurements, .defects]" out)" "$tested"

run 0 lcdqa lot list --decision reject --json
json '.lot == "L1" and .inspected == 1 and .failed == 1 and .simulated'
run 0 lcdqa lot list --limit 1
says out "L2   $supplier  $part"
says out "The newest 1 of 2 lots"
run 0 lcdqa trend "$supplier" --part PG12864A-O --json
json '.acceptance == 0 and .defect_rate == 1 and (.measurements[] | select(.name == "idd")
    | .failed == 1 and (.lots[0].mean - 0.0044 | fabs) < 0.00005 and .lots[1].mean == null)'
run 0 lcdqa trend "$supplier"
says out "Defect rate 100.0%: 1 failed of 1 inspected"
says out SIMULATED

qa_user qa
run 0 lcdqa lot void L1 "$serial" --reason "bent pin" --user qa <<<$PIN
run 0 lcdqa history "$serial"
says out "FAIL (major), does not count for lot L1"
says out "Voided by QA: bent pin"
says out "    missing dot at 12,30"
never_says out led_vf
run 0 lcdqa history "$serial" --full
says out led_vf

run 2 lcdqa history nobody
run 2 lcdqa lot list --from yesterday
says err '"yesterday" is not a date'
run 0 lcdqa trend "晶联讯 <b>s" # the same name but for its punctuation
run 2 lcdqa trend "晶联讯 <c>s"
says err "did you mean"
run 2 lcdqa trend "$supplier" --part WG12864A-TMC-V
says err "only of $part"
