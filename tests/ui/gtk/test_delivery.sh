#!/usr/bin/env bash
# A delivery without serials through the window: its receipt, its checks, and the seat switch.
# shellcheck disable=SC2016
source "$(dirname "$0")/../../support/lib.sh"
source "$SOURCE_DIR/tests/support/window.sh"
source "$SOURCE_DIR/tests/support/pointer.sh"

export HOME=$SCRATCH LCDQA_PROCEDURES=$SCRATCH/site
mkdir site
echo 'require("electrical").power_up()' >site/incoming.lua
label() { printf '[)>\x1e06\x1d1PPG12864A-YLFWDO\x1d1TK9\x1dQ3\x1d11K%s\x1e\x04' "$1"; }
considered() {
    nap 0.5
    press "$@"
}

# The station has no handler, so the test changes the modules through the simulator's.
screen 1024x600
window lcdqa-sim --part PG12864A-O:white -- bash -c 'cp "$LCDQA_BENCH" whole.ini &&
    sed -i "/^\[handler\]/,/^$/d" "$LCDQA_BENCH" && exec lcdqa-gui --operator Ann'
by_hand() {
    LCDQA_BENCH=whole.ini bash "$SOURCE_DIR/tests/fixtures/sim/client.sh" "dial handler; ask '$1'" >asked
}
await 'start ready'
scan "$(label DN1)"
await 'form sound'
press alt+r alt+o P O 7 alt+y 2 x 2
await 'form sound'
look receipt
press Tab Tab space
await 'check part_number'
look checks

# F4 tests the module that is seated, but not twice.
considered F4
await 'verdict pass K9#1'
await 'check part_number'
considered F4
await 'refused module K9#1 has not left its seat*'
await 'check part_number'
look refused
considered F7
for number in 2 3; do
    by_hand '{"ask":"unload"}'
    nap 1
    by_hand '{"ask":"load","serial":"any"}'
    await "verdict pass K9#$number"
done
considered F7

# One F6 answers nothing, and a key that repeats answers once.
considered F6
considered F5 F5
await 'check quantity'

# A touch that comes with the question answers nothing, and nor does one that is repeated.
nap 0.5
click_on 'Yes (F5)'
await 'check packaging'
xdotool click --repeat 5 --delay 200 1
await 'toast Too fast*'
considered F6
look confirming
considered F6
await 'check length'
look rejected

# Another delivery with that lot code is not the same lot.
scan "$(label DN2)"
await 'form wrong: *came with delivery DN1*'
close_window

run 0 lcdqa lot show K9 --json
json '.part == "PG12864A-O:white" and .passed == 3 and .decision == "reject"'
json '.receipt | .order == "PO7" and .delivery == "DN1" and .packing == "2x2"'
json '[.receipt.checks[:3][] | .user + " " + .result] == ["Ann pass", "Ann pass", "Ann fail"]'
