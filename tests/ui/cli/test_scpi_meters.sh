#!/usr/bin/env bash
# The meters that libsigrok does not know: right values from each, and no wrong one from a bad link.
source "$(dirname "$0")/../../support/lib.sh"

cp "$SOURCE_DIR/tests/support/current.lua" .
run 0 lcdqa lot open L1 --part PG12864A-O:white --size 50 --procedure current.lua
sim() { lcdqa-sim --part PG12864A-O:white --set idd=4.123mA --log log "$@"; }
RIGHT='.verdict == "pass" and any(.measurements[]; .name == "idd" and .value == 0.004123)'

for model in 34461A SDM3055 DM3058; do
    run 0 sim --meter $model --fault meter=pieces -- lcdqa test L1 S$model --json
    json "$RIGHT"
    says log 'fault meter=pieces'
    run 0 lcdqa history S$model --json
    json "any(.instruments[]; .role == \"meter\" and .serial == \"SIM-METER\"
              and (.identity | contains(\" $model \")))"
done

# The next module is tested without a restart.
for case in 34461A:split SDM3055:close DM3058:garbage; do
    run 3 sim --meter ${case%:*} --fault meter=${case#*:} -- lcdqa test L1 A B --json
    never_says log complaint
    head -n 1 out | jq -e '.verdict == "error" and (.reason | contains("the meter (scpi-meter"))' >/dev/null ||
        die "$case is no error of the meter"
    sed -i 1d out
    json "$RIGHT"
done
