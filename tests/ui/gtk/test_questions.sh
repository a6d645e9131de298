#!/usr/bin/env bash
# A procedure's questions in the window, answered by a person and by a caliper that types.
source "$(dirname "$0")/../../support/lib.sh"
source "$SOURCE_DIR/tests/support/window.sh"

export HOME=$SCRATCH LCDQA_PROCEDURES=$SCRATCH/site
mkdir -p site/pictures
convert -size 400x200 xc:white -fill none -stroke black -draw 'rectangle 50,40 350,160' site/pictures/width.png
cat >site/ask.lua <<'END'
step("Outline", { measures = { "idd" } }, function()
    operator.number("Width?", "mm", { picture = "width.png", least = "30 mm" })
    operator.number("Height?", "mm")
    operator.number("Weight?", "g")
    operator.choose("Seen best from?", { "6 o'clock", "12 o'clock <b>" })
    operator.text("Date code?")
    measure("idd", "4 mA")
end)
END
run 0 lcdqa lot open L1 --part PG12864A-O:white --size 50 --procedure ask

# asked QUESTION: waits until that one has been up long enough to be answered.
asked() {
    await "question $1"
    nap 0.6
}

screen 1024x600
window lcdqa-sim --part PG12864A-O:white -- lcdqa-gui --operator Ann --lot L1
await ready
scan 240001

# The module's own barcode, and a caliper in inches, are asked again.
asked 'Width?'
scan 240001
await 'entry refused*serial*'
scan +3.662
await 'entry refused*cannot be right*'
look number
scan +093,02 $'\t'

# This gauge sends no Enter.
asked 'Height?'
xvfb-scanner 70.05
await 'scan broken'
press Return

asked 'Weight?'
press 7 2 period 9 BackSpace 5 Return
asked 'Seen best from?'
look choice
press space 3
nap 1 # what follows a stray key at once may be a slow scan, and is not taken
press 2
asked 'Date code?'
press w space 3 1 Return
await 'verdict pass*'

# The next scan is a serial again.
scan 240002
await 'question Width?'
press Escape
await 'verdict aborted*'
close_window
same "$(sqlite3 "$LCDQA_DB" "SELECT notes FROM steps WHERE outcome = 'pass'" | sed 's/.*Answer: //' | paste -sd'|')" \
    "93.02 mm|70.05 mm|72.5 g|12 o'clock <b>|w 31"
