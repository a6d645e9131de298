#!/usr/bin/env bash
# QA corrects a held lot in the window, and decides it.
source "$(dirname "$0")/../../support/lib.sh"
source "$SOURCE_DIR/tests/support/window.sh"

export HOME=$SCRATCH
part=PG12864A-O:white
for lot in OLD NEW; do
    run 0 lcdqa lot open $lot --part $part --size 1 --procedure electrical
done
run 1 lcdqa-sim --part $part --set idd=9mA -- lcdqa test OLD SN01
run 0 lcdqa-sim --part $part -- lcdqa test NEW SN01
qa_user ann

# sign MENU_KEY TITLE TEXT...: takes the first item of a menu, and types each text into the next field.
sign() {
    local text
    press "$1"
    nap 1
    press Return
    await sign
    turn_to "$2"
    for text in "${@:3}"; do
        xdotool type --delay 120 "$text" && press Tab
    done
    xdotool type --delay 120 "$PIN"
    look "${2// /-}"
    press Return
    await signed
    turn_to lcdqa
}

screen 1024x600
window lcdqa-gui
await 'start*'
press alt+2
await 'lot NEW pending'
sign alt+i 'Override and Accept' ann known
await 'lot NEW accept'
sign alt+t 'Amend Size' 2 ann count
await 'lot NEW accept'
close_window
same "$(sqlite3 "$LCDQA_DB" "SELECT kind, value, reason, with_pin FROM qa_actions WHERE lot = 'NEW' ORDER BY made_at" | xargs)" \
    "override|accept|known|1 amend_size|2|count|1"
