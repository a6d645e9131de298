#!/usr/bin/env bash
# No lot is tested until the reference module has passed, and agreed with its recorded values.
source "$(dirname "$0")/../../support/lib.sh"
source "$SOURCE_DIR/tests/support/bench.sh"

PART=PG12864A-O:white
cp "$SOURCE_DIR/tests/support/current.lua" .
reference() { EDITS=$(section reference serial=GOLD part=$PART procedure=current.lua "every=$1" "values=$2"); }
run 0 lcdqa lot open L1 --part $PART --size 50 --procedure current.lua

reference '8 h' 'idd 4 mA ± 2 %'
run 3 edited --log log -- lcdqa test L1 S1
says err "the reference check is due: seat the reference module GOLD ($PART) and scan it"
never_says log 'power on'

run 0 edited --set idd=4.08mA -- lcdqa test L1 GOLD S1 --json
json '.reference == (.serial == "GOLD")'
same "$(sqlite3 "$LCDQA_DB" 'SELECT inspected FROM qa_lots')" 1
run 0 edited -- lcdqa bench
says out 'GOLD has passed its check'

# It holds for this station only, and for so long only.
EDITS+=$'\ns/^name=.*/name=Another/'
run 3 edited -- lcdqa test L1 S2
reference '1 h' 'idd 4 mA ± 2 %'
run 3 edited -- env DONT_FAKE_MONOTONIC=1 faketime -f +61m lcdqa test L1 S2
says err 'the reference check is due'

# Within its datasheet's limits, but the bench has drifted. That undoes the earlier pass.
reference '8 h' 'idd 4 mA +/- 80 uA'
run 1 edited --set idd=4.081mA -- lcdqa bench reference
says out 'reference_idd is 4.081 mA; the limit is 3.92 mA to 4.08 mA'
run 3 edited -- lcdqa test L1 S2
says err 'the last reference check failed'

# Agreement alone is not enough, and an error proves nothing.
reference '8 h' 'idd 4.4 mA ± 2 %'
run 1 edited --set idd=4.4mA -- lcdqa bench reference
reference '8 h' 'idd 4 mA ± 2 %'
run 3 edited --fault meter=close -- lcdqa bench reference
run 3 edited -- lcdqa test L1 S2

reference '8 h' 'led_vf 4 V ± 2 %'
run 2 edited -- lcdqa bench reference
grep -Eq 'bench.ini:[0-9]+: values: the procedure current does not measure "led_vf"' err ||
    die "no place or cause"
