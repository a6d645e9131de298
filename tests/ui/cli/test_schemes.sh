#!/usr/bin/env bash
# The other sampling schemes and the critical class, from the part file to the report.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../../support/lib.sh"

PART=WG12864A-TMC-V
SHORT=$SOURCE_DIR/tests/support/short.lua
open() { run 0 lcdqa lot open "$1" --part $PART --procedure "$SHORT" --json "${@:2}"; }
module() { run "$1" lcdqa-sim --part $PART --set "idd=$2" -- lcdqa test --json "${@:3}"; }
report() {
    run 0 lcdqa report "$1" -o report.pdf -o report.json
    pdftotext -l 1 report.pdf - | tr '\n' ' ' >page
}

# With Ac 0, the quality that is accepted with probability P is 1 - P^(1/n).
run 0 lcdqa plan --size 1000 --scheme c0 --json
json '.scheme == "c0" and .major.n == 73 and .minor.n == 27 and .minor.re == 1'
json '(.major.p10 - 100 * (1 - pow(0.1; 1 / 73)) | fabs) < 1e-6'
run 0 lcdqa plan --size 1000 --scheme c0
says out 'It accepts 95 % of lots at 0.0702 % defective, and 10 % at 3.1 %.'
run 0 lcdqa plan --size 1000 --scheme iso2859 --severity reduced --json
json '.minor | [.n, .ac, .re] == [32, 2, 3]'
run 2 lcdqa plan --size 1000 --scheme iso
run 0 lcdqa plan --size 10000000 --every-module --minor 10

# A lot keeps its scheme when its size is amended, and when it is resubmitted.
open ZERO --size 100 --scheme c0
module 1 30mA ZERO Z-1
json '.class == "major" and .decision == "reject"'
qa_user Quinn
run 0 lcdqa lot amend ZERO --size 1000 --user Quinn --reason miscounted --json <<<$PIN
json '.scheme == "c0" and .major.n == 73'
run 0 lcdqa lot resubmit ZERO AGAIN --reason sorted --json
json '.scheme == "c0" and .minor.n == 27'
report ZERO
says page 'c = 0'
never_says page MIL-STD

# One critical defect rejects a lot whose Ac for major defects is 1. It goes into a database of the
# release, whose tables knew two classes.
export LCDQA_DB=$SCRATCH/release.db
gunzip <"$SOURCE_DIR/tests/release/ec72c85/records.db.gz" >"$LCDQA_DB"
mkdir -p site/parts
export LCDQA_PROCEDURES=$SCRATCH/site
sed 's/typ = "5.0 mA", floor/class = "critical", &/' "$SOURCE_DIR/procedures/parts/$PART.lua" \
    >site/parts/$PART.lua
open HOT --size 1000 --scheme iso2859
json '.major.ac == 1'
module 1 30mA HOT H-1
json '.class == "critical" and .decision == "reject"'
run 0 lcdqa lot show HOT --json
json '.critical == 1 and .major.defective == 0 and (.reason | contains("H-1 has a critical defect"))'
same "$(sqlite3 "$LCDQA_DB" "SELECT scheme, critical, decision FROM qa_lots WHERE lot = 'HOT'")" \
    'iso2859|1|reject'
same "$(sqlite3 "$LCDQA_DB" "SELECT class FROM qa_measurements WHERE lot = 'HOT' AND verdict = 'fail'")" \
    critical
run 0 lcdqa history H-1
says out critical
report HOT
says page 'ISO 2859-1'
says page 'critical defect'
same "$(jq -r '.runs[0].class' report.json)" critical
run 0 lcdqa verify
same "$(sqlite3 "$LCDQA_DB" 'PRAGMA integrity_check')" ok
