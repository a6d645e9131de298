#!/usr/bin/env bash
# Serial numbers, calibration dates, marginal values, and an analyser that is too slow.
source "$(dirname "$0")/../../support/lib.sh"
source "$SOURCE_DIR/tests/support/bench.sh"

PART=PG12864A-O:white
meter() { EDITS=$(under meter "serial=$1" "calibrated=$2" "due=$3" "${@:4}"); }
run 0 lcdqa lot open L1 --part $PART --size 50 --procedure electrical

meter sim-meter 2020-01-01 2999-01-01
run 0 edited -- lcdqa bench
says out 'serial SIM-METER, calibration due 2999-01-01'
says out 'serial SIM-SUPPLY, no calibration on record'

meter MY123 2020-01-01 2999-01-01
run 3 edited --log log -- lcdqa test L1 S0 --json
json '.verdict == "error" and (.reason | contains("serial number SIM-METER, but the bench file names MY123"))'
never_says log 'power on'

meter SIM-METER 2020-01-01 2021-01-01
run 3 edited -- lcdqa bench --json
json '.ready == (.role != "meter")'
run 3 edited -- lcdqa test L1 S1
says err 'the meter (serial SIM-METER) was due for calibration on 2021-01-01'
same "$(sql "SELECT count(*) FROM runs WHERE serial = 'S1'")" 0

# IDD may be 4.3 mA. At 4.29 mA, 0.2 % + 2 µA is 10.58 µA. VF may be 4.3 V too.
meter SIM-METER 2020-01-01 2999-01-01 'current_accuracy=0,2% + 2 uA' 'voltage_accuracy=1 mV'
MARGINAL='[.measurements[] | select(.marginal) | [.name, .verdict, .uncertainty]]'
run 0 edited --set idd=4.29mA --set led_vf=4.298V -- lcdqa test L1 S1 --json
json "$MARGINAL == [[\"idd\", \"pass\", 10.58e-6]]"
run 1 edited --set idd=4.289mA --set led_vf=4.301V -- lcdqa test L1 S2
says out 'FAIL, marginal (± 1 mV)'
says out 'uncertainty of a limit: led_vf'
same "$(sql 'SELECT serial, name, verdict FROM qa_measurements WHERE marginal ORDER BY serial' | xargs)" \
    'S1|idd|pass S2|led_vf|fail'

run 0 lcdqa report L1 -o report.html
says report.html '2020-01-01, 2999-01-01'
says report.html 'voltage 1 mV; current 0,2% + 2 uA'
says report.html 'pass at 4.29 mA ± 10.58 µA'
says report.html 'No calibration is on record for: analyser,'
run 0 lcdqa report L1 -o out.json
cp out.json out
json '[.measurements[] | select(.marginal).serial] == ["S1", "S2"]'
json 'any(.instruments[]; .role == "meter" and .due == "2999-01-01")'

# The fixture's address set-up is 250 ns against a limit of 140 ns: two samples in 110 ns.
run 0 lcdqa lot open L2 --part $PART --size 50 --procedure electrical
SLOW='s/^rate=.*/rate=10 MHz/'
EDITS=$SLOW
run 3 edited --log log -- lcdqa test L2 S1
says err 'address_setup needs a sample rate of 19 MHz, not 10 MHz'
says err 'read_delay needs a sample rate of 13 MHz'
never_says log 'power on'

EDITS=$SLOW$'\n'$(under analyser 'waive=address_setup, e_high, Read_Delay')
run 0 edited --set read_delay=310ns -- lcdqa test L2 S1 --json
json 'any(.measurements[]; .name == "read_delay" and .verdict == "unresolved" and (.detail | contains("waived")))'
run 1 edited --set read_delay=600ns -- lcdqa test L2 S2
run 0 lcdqa report L2 -o report.html
grep -Eq 'Waived: .*Read delay' report.html || die "the report hides the waiver"
says report.html 'it needs a sample rate of 13 MHz, not 10 MHz'

# A waiver that this analyser does not need excuses nothing.
EDITS=$(under analyser waive=read_delay)
run 3 edited --set read_delay=320ns -- lcdqa test L2 S3
EDITS=$(under analyser waive=idd)
run 2 edited -- lcdqa test L2 S3
says err 'waive: "idd" is not a timing parameter'
