#!/usr/bin/env bash
# QA's work on the Quality page, each piece checked at the command line.
source "$(dirname "$0")/../../support/lib.sh"
source "$SOURCE_DIR/tests/support/window.sh"
source "$SOURCE_DIR/tests/support/pointer.sh"

export HOME=$SCRATCH LCDQA_PROCEDURES=$SCRATCH/site
part=PG12864A-O:white
for lot in OLD NEW; do
    run 0 lcdqa lot open $lot --part $part --size 1 --procedure electrical --supplier Beta
done
run 1 lcdqa-sim --part $part --set idd=9mA -- lcdqa test OLD SN01
run 0 lcdqa-sim --part $part -- lcdqa test NEW SN01
qa_user Q
run 0 lcdqa gauge open S1 A B --part $part --procedure electrical --appraisers Ann --trials 2

section() {
    click_on "$1"
    await "pane $1*"
    look "quality-${1// /-}"
}

# carry_out TITLE TEXT: opens that form, and types the text, whose tabs lead from field to field.
carry_out() {
    click_on "$1…"
    await sign form
    turn_to "$1"
    xdotool type --delay 150 "$2"
    look "form-${1// /-}"
    press Return
    await signed 'done' 'refused *'
    [[ $STATE == refused* ]] || turn_to lcdqa
}

screen 1024x600
window lcdqa-sim --part $part -- lcdqa-gui
await 'start ready'
press alt+4
await 'pane Held Lots: NEW'
look quality-held
carry_out 'Override and Reject' $'Q\tseen\t'$PIN
await 'pane Held Lots: '

section Deliveries
carry_out 'Add Numbers' $'PO7\t\t\t\t\t\tQ'
section Suppliers
carry_out 'Set Serial Pattern' $'\tSN##\tQ\twhy\t'$PIN
section Switching
section Scorecard
section 'Notices and Tags'
carry_out 'Save Notice' $'\t\t\t\tQ'
carry_out 'Record Reply' $'sorry\tQ'
carry_out 'Save Tags' ''
section Approvals
carry_out Approve $'Q\tnew\t'$PIN
section 'Site Policy'
carry_out 'Qualify Operator' $'Ann\t\tQ\tok\t'$PIN
carry_out 'Lock Plan' $'\t\t\t\t\t\tQ\tok\t'$PIN
section 'QA Users'
carry_out 'Add QA User' $'R\t135790\t135790\tQ\t'$PIN
section 'Audit Trail'
section Records
carry_out 'Back Up' ''
carry_out 'Check the Records' ''
same "$STATE" 'done'

section 'Gauge Studies'
carry_out 'Make Tests' $'\t\t'
await 'gauge 0 left'
await 'pane Gauge Studies: S1'
look quality-gauge-done

section Records
carry_out 'Check the Records' 0123456789abcdef
[[ $STATE == 'refused The records are NOT'* ]] || die "a fingerprint that is not on record was taken"
close_window

run 0 lcdqa lot show NEW --json
json '.decision == "reject" and .receipt.order == "PO7"'
run 0 lcdqa request show NEW --json
json '.state == "replied"'
same "$(head -c 4 'NEW notice.pdf')$(head -c 4 'NEW tags.pdf')" %PDF%PDF
run 0 lcdqa supplier list --json
json '.suppliers[0].serial_pattern == "SN##"'
run 0 lcdqa policy --json
json '.operators[0].name == "Ann" and .plans[0].procedure == "incoming" and (.files | length > 1)'
run 0 lcdqa verify --db lcdqa\ 2*.db
run 0 lcdqa user list --db lcdqa\ 2*.db --json
same "$(jq -r .user out | xargs)" 'Q R'
never_says err markup
