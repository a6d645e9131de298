#!/usr/bin/env bash
# Each state of the Test page fits a screen of 1024 × 600, in every language. Each `look` fails if a
# window has grown beyond the screen. test_every_screen.c has the other pages and the forms.
source "$(dirname "$0")/../../support/lib.sh"
source "$SOURCE_DIR/tests/support/window.sh"

PART=PG12864LRS-ANN-H # it has the longest checklist
cat >glass.lua <<'END'
require("electrical").power_up()
step("Outline", { measures = { "idd" } }, function()
    operator.number("Width?", "mm", { least = "30 mm" })
    operator.choose("Side?", { "Top", "Bottom" })
    measure("idd", "2 mA")
end)
step("Vop", { measures = { "vop" } }, function() measure("vop", require("optics").find_vop()) end)
step("Patterns", { measures = { "patterns" } }, function() measure("patterns", glass.inspect({ "rows_inverse" })) end)
step("Cosmetics", { measures = { "cosmetic" } }, function() measure("cosmetic", operator.inspect()) end)
END
for language in en zh_CN es de; do
    run 0 lcdqa lot open "L-$language" --part $PART --size 1 --procedure glass.lua --order PO7 # so it has checks
done

screen 1024x600
window lcdqa-sim --part $PART -- lcdqa-gui --operator Ann --quiet
await 'start ready'

# A window does grow when it needs more room, so the check can fail.
eventually search_windows '^lcdqa' windowsize 300 200
! (SCREEN_SIZE=300x200 fits small) 2>small.err || die "a window that is too large went unnoticed"
eventually search_windows '^lcdqa' windowsize 1024 600

for language in en zh_CN es de; do
    look "$language-start"
    scan $'[)>\x1e06\x1d1TL-'"$language"$'\x1e\x04'
    await ready
    look "$language-ready"
    scan "SN-$language"
    await 'question Width?'
    nap 0.6
    press 3 Return
    await 'entry refused*'
    look "$language-number"
    press 9 3 Return
    await 'question Side?'
    look "$language-choice"
    nap 0.6
    press 1
    compare_contrast
    look "$language-contrast"
    press space
    await 'question Does the glass*'
    answer n d
    look "$language-marking"
    press space
    look "$language-confirming"
    confirm_failure
    await 'question Is the module free*'
    look "$language-checklist"
    answer n
    for group in a b c d e; do
        press $group
        look "$language-kinds-$group"
        press BackSpace
    done
    press a a Left 1
    look "$language-blemish"
    press Escape
    await 'verdict fail*'
    look "$language-fail"
    await 'lot end*'
    look "$language-lot-end"
    press F2
    await 'start ready'
    press F3
    await 'language *'
done
close_window
