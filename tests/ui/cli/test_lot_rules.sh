#!/usr/bin/env bash
# Ways to get a bad lot accepted, tried as a user would, and what QA can then do.
# Optimised: it runs so many modules that the sanitizers would take minutes.
source "$(dirname "$0")/../../support/lib.sh"
source "$SOURCE_DIR/tests/support/bench.sh"

PART=PG12864A-O:white
SHORT=$SOURCE_DIR/tests/support/short.lua
# This needs no power, so that many modules take little time.
cat >look.lua <<'LUA'
step("Look", { measures = { "cosmetic" } }, function()
    measure("cosmetic", operator.inspect())
end)
LUA
MINOR=--set=blemish=bubble,2,2
# The procedure waits after its first steps, so that it can be stopped there.
pause() { printf 'step("Pause", function() chamber.set("25 °C"); wait("24 h") end)\n'; }

# open LOT SIZE PROCEDURE [OPTION...]
open() { run 0 lcdqa lot open "$1" --part $PART --size "$2" --procedure "$3" --json "${@:4}"; }
# modules STATUS SIMULATOR_OPTION LOT SERIAL...
modules() { run "$1" lcdqa-sim --part $PART "$2" -- lcdqa test "${@:3}"; }
good() { modules 0 --set=idd=3.9mA "$@"; }
bad() { modules 1 --set=idd=9mA "$@"; }
# stands LOT FILTER: is true of `lot show`, and the documented view has the same decision.
stands() {
    run 0 lcdqa lot show "$1" --json
    json "$2"
    same "$(sqlite3 "$LCDQA_DB" "SELECT decision FROM qa_lots WHERE lot = '$1'")" "$(jq -r .decision out)"
}
held() { stands "$1" ".decision == \"pending\" and .held and any(.holds[]; contains(\"$2\"))"; }
signed() { run "$1" lcdqa lot "${@:2}" --user Q --reason why <<<$PIN; }
page_one() {
    run 0 lcdqa report "$1" -o report.pdf
    pdftotext -l 1 report.pdf - | tr '\n' ' ' >page
}
# interrupt SIGNAL SIMULATOR_OPTION LOT SERIAL
interrupt() {
    rm -f log
    # shellcheck disable=SC2016
    lcdqa-sim --part $PART "$2" --time-scale 1000 --log log -- \
        sh -c 'echo $$ >pid; exec lcdqa test "$@"' sh "$3" "$4" >out 2>err &
    eventually grep -qs chamber log
    kill -s "$1" "$(<pid)"
    wait $! || true
}

# A clean lot needs no PIN, and says what was not tested.
open CLEAN 2 "$SHORT"
good CLEAN C1 C2
stands CLEAN '.decision == "accept" and .holds == [] and any(.basis[]; test("^Not tested.*Wrong dots"))'
run 0 lcdqa lot close CLEAN
qa_user Q

# Failures beyond the class's own sample.
open SHORTED 500 "$SHORT"
good SHORTED SH{1..32}
modules 1 --set=short SHORTED SH{33..50}
says out "The lot is held"
held SHORTED "18 of all 50 modules tested have a major defect"
page_one SHORTED
says page "The lot is held"
says page "18 of all 50"
run 2 lcdqa lot override SHORTED accept --user Q --reason why <<<0000
signed 0 override SHORTED reject
stands SHORTED '.decision == "reject" and .plan_decision == "pending" and (.held | not)'

INCOMING=$SOURCE_DIR/procedures/incoming.lua
cp look.lua edited.lua
open MINORS 50 ./edited.lua
good MINORS M{1..8}
modules 1 $MINOR MINORS M{9..31}
cp "$INCOMING" edited.lua
modules 1 --set=dead_dot=5,6 MINORS M32
held MINORS "24 of all 32 modules tested have a minor defect"

# No module stands in for one that could not be judged, until QA voids that one.
open ERRORS 50 ./edited.lua --major 6.5 --minor 6.5 --level S-1
json '.left == 2'
modules 3 --set=vop=13.55V ERRORS E1
cp "$SHORT" edited.lua
good ERRORS E2 E3
held ERRORS "Module E1 of the sample is undecided"
signed 0 void ERRORS E1
stands ERRORS '.decision == "accept" and .holds == []'

# A failure outlives a kill, and a retest that passes.
cat "$SHORT" <(pause) >edited.lua
open KILLED 1 ./edited.lua
interrupt KILL --set=idd=9mA KILLED K1
stands KILLED '.decision == "reject"'
cp "$SHORT" edited.lua
good KILLED K1 --json
json '.decision == "reject" and (.counts | not)'

# After a minor defect and Ctrl-C, a major one has still to be looked for.
cat look.lua <(pause) "$SHORT" >edited.lua
open STOPPED 2 ./edited.lua --major 0.4 --minor 10
interrupt INT $MINOR STOPPED T1
cat look.lua "$SHORT" >edited.lua
good STOPPED T2
held STOPPED "Module T1 of the sample is undecided"
bad STOPPED T1
stands STOPPED '.decision == "reject" and .major.defective == 1 and .minor.defective == 0'

# Simulated and real runs. The simulator plays the real bench too, with its bench file edited.
EDITS='/^simulated=/d; /^time_scale=/d'
real() { run "$1" edited "$2" -- lcdqa test "${@:3}"; }
open MIXED 2 "$SHORT"
good MIXED X1
real 2 --set=idd=9mA MIXED X1
says err "cannot share a lot"
for lot in 1 2; do
    open "REAL$lot" 1 "$SHORT" --supplier Beta
    real 1 --set=idd=9mA "REAL$lot" "R$lot"
done
modules 2 --set=idd=3.9mA REAL1 R1
for lot in {1..5}; do
    open "PLAYED$lot" 1 "$SHORT" --supplier Beta
    good "PLAYED$lot" "R$lot"
done
stands PLAYED1 '.decision == "accept"'
run 0 lcdqa switching Beta --part $PART --json
json '.major | .severity == "tightened" and .accepted_in_a_row == 0'

# Modules of a rejected lot come back under another name.
open FIRST 2 ./look.lua --major 0.4 --minor 0.4
good FIRST F1
modules 1 $MINOR FIRST F2
open RENAMED 2 ./look.lua
good RENAMED F1 F2
says out "Module F2 had failed in lot FIRST"
held RENAMED "F2 had failed in lot FIRST"
held RENAMED "F1 had been in the rejected lot FIRST"

# They are declared, but what failed is not tested again.
run 0 lcdqa lot resubmit FIRST ELECTRICAL --procedure "$SHORT" --reason sorted
good ELECTRICAL F1 F2
held ELECTRICAL "has not tested what failed before: cosmetic"
run 0 lcdqa lot resubmit FIRST SORTED --reason sorted
good SORTED F1 F2
stands SORTED '.decision == "accept"'

# A fault of the whole delivery, in a plan with Ac 1.
PART=PG12864LRS-ANN-H
open SHORTFALL 1000 ./look.lua
modules 1 --set=check=wrong_quantity SHORTFALL W1
stands SHORTFALL '.major.ac == 1 and .decision == "reject" and (.reason | contains("wrong quantity"))'
PART=PG12864A-O:white

# A site's part file with a wider limit.
mkdir -p site/parts
sed 's/max = "4.3 mA"/max = "9 mA"/' "$SOURCE_DIR/procedures/parts/PG12864A-O.lua" >site/parts/PG12864A-O.lua
LCDQA_PROCEDURES=site open WIDER 1 "$SHORT"
LCDQA_PROCEDURES=site modules 0 --set=idd=8mA WIDER D1
stands WIDER '.decision == "accept" and any(.basis[]; test("Supply current. is not the datasheet.*4.3 mA"))'
page_one WIDER
says page 'Supply current" is not the datasheet'

# QA's corrections.
open SLIPS 2 "$SHORT" --supplier Gamma
good SLIPS Q1 QZ
signed 0 amend SLIPS --serial QZ --to Q2
says out "amend_serial QZ to Q2"
run 0 lcdqa history Q2 --json
json '.counts and .scanned_as == "QZ"'
run 2 lcdqa history QZ
signed 2 amend SLIPS --size 1
says err "has 2 tested modules"
run 2 lcdqa lot amend SLIPS --size 500 --user Q --reason why <<<0000
signed 0 amend SLIPS --size 500
stands SLIPS '.decision == "pending" and .size == 500 and .letter == "H" and .left == 48'
bad SLIPS Q3
signed 2 sorted SLIPS --released 480 --scrapped 20
run 0 lcdqa lot dispose SLIPS sort --reason urgent
signed 2 sorted SLIPS --released 500 --scrapped 0
says err "at most 499"
signed 0 sorted SLIPS --released 480 --scrapped 20
stands SLIPS '.sorted == {released: 480, scrapped: 20}'
signed 0 cancel SLIPS
stands SLIPS '.cancelled and .closed and .decision == "pending"'
modules 2 --set=idd=3.9mA SLIPS Q4
says err "was cancelled"
run 0 lcdqa verify
