#!/usr/bin/env bash
# Slow instruments pass a good module with no change to the bench file. A dead one ends in an error
# within the time that the manual gives, and a capacitor is not taken for a short.
# Optimised: it runs so many modules that the sanitizers would take minutes.
# shellcheck source=tests/support/modules.sh
source "$(dirname "$0")/../../support/modules.sh"

lot PG12864A-O:white electrical
sim() { lcdqa-sim --part "$PART" --log log "$@"; }

run 0 sim --real=2 --tune reply=300ms,reading=1.2s,capacitance=1000uF -- lcdqa test "$LOT" SLOW
left_safe

cp "$SOURCE_DIR/tests/support/current.lua" .
lot "$PART" "$PWD/current.lua"
run 0 sim --real=2 --link sigrok --tune reply=300ms,reading=1.2s -- lcdqa test "$LOT" SIGROK
left_safe

run 1 sim --real=3 --tune capacitance=1000uF --set short -- lcdqa test "$LOT" SHORT --json
json '.verdict == "fail" and (.reason | contains("draws more than the limit"))'
left_safe

# seconds_to PATTERN: from the fault to the last line of the log that matches.
seconds_to() {
    awk -v pattern="$1" '$2 == "fault" && !at { at = $1 } $0 ~ pattern { last = $1 }
                         END { print last - at }' log
}

lot "$PART" electrical
for fault in supply=dead@30 meter=dead@20; do
    run 3 sim --real=2 --fault $fault -- lcdqa test "$LOT" DEAD --json
    json ".verdict == \"error\" and (.reason | test(\"the ${fault%=*} .*did not answer\"))"
    left_safe
    jq -en "$(seconds_to 'scpi total') < 5" >/dev/null || die "$fault: the run ended too late"
    jq -en "$(seconds_to 'power off') < 4" >/dev/null || die "$fault: the power went too late"
done
