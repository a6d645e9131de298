#!/usr/bin/env bash
# QA decides a held lot and makes a gauge study's tests, with real keys and clicks.
# test_every_screen.c uses every other form.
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

section 'Gauge Studies'
carry_out 'Make Tests' $'\t\t'
await 'gauge 0 left'
await 'pane Gauge Studies: S1'
look quality-gauge-done

close_window

run 0 lcdqa lot show NEW --json
json '.decision == "reject"'
never_says err markup
