#!/usr/bin/env bash
# The window refuses a lot that the analyser cannot resolve, asks for the reference module, and shows
# the chamber and the camera at work.
source "$(dirname "$0")/../../support/lib.sh"
source "$SOURCE_DIR/tests/support/bench.sh"
source "$SOURCE_DIR/tests/support/window.sh"

PART=PG12864A-O:white
run 0 lcdqa lot open L1 --part $PART --size 50 --procedure electrical
cat >glass.lua <<'END'
require("electrical").power_up()
step("Warm", { measures = { "patterns" } }, function()
    chamber.soak("40 °C", "1 min")
    display.start()
    display.drive()
    backlight.on()
    measure("patterns", glass.inspect({ "all_on" }))
end)
END
run 0 lcdqa lot open L2 --part $PART --size 50 --procedure glass.lua
EDITS="s/^rate=.*/rate=10 MHz/
$(under meter 'current_accuracy=1 %')
$(section reference serial=GOLD-1 part=$PART 'every=8 h' 'values=idd 4.3 mA ± 2 %')"

screen 1024x600
# shellcheck disable=SC2016
window lcdqa-sim --part $PART --with camera --set idd=4.28mA --set dead_column=30 -- bash -c \
    'ln -s "$LCDQA_BENCH" bench.ini; sed -i "$0" "$LCDQA_BENCH"; exec lcdqa-gui --operator night --lot L1' "$EDITS"
await 'form wrong: *read_delay needs a sample rate of 13 MHz*'
look bench-unresolved

sed -i --follow-symlinks 's/^rate=.*/rate=100 MHz/' bench.ini
scan $'[)>\x1e06\x1d1P'$PART$'\x1d1TL1\x1dQ50\x1e\x04'
await ready
look bench-reference-due
scan SN0001
await 'refused the reference check is due*'
scan GOLD-1
await 'banner Bench checked'
look bench-reference-passed
scan SN0001
await 'verdict pass SN0001'
look bench-marginal

scan $'[)>\x1e06\x1d1TL2\x1e\x04'
await ready
scan SN0002
await 'ramp to 40'
await 'verdict fail SN0002'
await photo
look bench-photo
close_window
same "$(sqlite3 "$LCDQA_DB" 'SELECT group_concat(inspected) FROM qa_lots')" 1,1
