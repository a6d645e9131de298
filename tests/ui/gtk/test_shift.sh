#!/usr/bin/env bash
# What makes a shift quick and safe: few keys, going back, the foot switch, sounds, the lot's own
# screen, the operator's language, and the question before a hot soak is stopped.
source "$(dirname "$0")/../../support/lib.sh"
source "$SOURCE_DIR/tests/support/window.sh"
source "$SOURCE_DIR/tests/support/pointer.sh"

PART=PG12864A-O:white
sql() { sqlite3 "$LCDQA_DB" "$1"; }

# Stand-ins for the loudspeaker and the printer keep what they are sent.
mkdir bin
printf '#!/bin/sh\ncksum >>%q\n' "$SCRATCH/heard" >bin/aplay
cat >bin/lp <<END
#!/bin/sh
if [ "\$1" = -d ]; then cp "\$3" "$SCRATCH/\$2.pdf"; else cp "\$1" "$SCRATCH/printed.pdf"; fi
END
chmod +x bin/*
mkdir "$XDG_CONFIG_HOME/lcdqa"
printf '[tags]\nprinter = labels\n' >"$XDG_CONFIG_HOME/lcdqa/site.ini"
PATH=$SCRATCH/bin:$PATH

cat >hot.lua <<'END'
step("Hot", { measures = { "status" } }, function()
    chamber.soak("59 °C", "500 h")
    measure("status", 0)
end)
END
run 0 lcdqa lot open TWO --part $PART --size 2
run 0 lcdqa lot open HOT --part $PART --size 2 --procedure hot.lua

screen "${SIZE:-1024x600}"
window lcdqa-sim --part $PART -- lcdqa-gui --operator Ann --lot TWO --foot-switch F12
await ready
await 'check none'
look ready
press F12 # between modules, the foot switch takes the next
pass_by_eye
await 'sound pass'
await 'verdict pass TWO#1'
look pass

# Back from the checklist into a step that had ended, and back from one pattern to another.
await 'check none'
press F12
compare_contrast
look contrast
press F12
await 'pattern 9 of 9'
answer F12
await 'question Is the module free*'
look checklist
answer BackSpace
await 'pattern 1 of 9'
answer space
await 'pattern 2 of 9'
answer BackSpace
await 'pattern 1 of 9'
answer n Left
look cursor
press d space
look confirming
confirm_failure
await 'pattern 2 of 9'
look carried
press Escape
await 'sound fail'
await 'verdict fail TWO#2'
look fail
same "$(sql "SELECT group_concat(name || ': ' || outcome) FROM steps WHERE notes LIKE '%took an answer back%'")" \
    'Patterns: fail'
same "$(sql "SELECT count(*) FROM steps GROUP BY run, name HAVING count(*) > 1")" ''
same "$(sql 'SELECT kind, x, y FROM defects')" 'missing_dot|63|32'

await 'lot end *'
look lot-end
press F8
await 'toast The report has gone*'
says <(pdftotext printed.pdf -) 'Sampling plan'
press F9
await 'toast The tag has gone*'
says <(pdftotext labels.pdf -) TWO

# A lot's tag opens that lot, also while another is open.
tag_of() { sql "SELECT 'LCDQA-LOT-' || uuid FROM lots WHERE name = '$1'"; }
scan "$(tag_of HOT)"
await ready
scan "$(tag_of TWO)"
await 'lot end reject'

# The language changes at once, and comes back with the operator's name.
press F2
await 'start ready'
press F3 F3 F3
await 'language de'
look german
close_window

window lcdqa-sim --part $PART --time-scale 1000 -- lcdqa-gui
await 'start ready'
scan ann
await 'language de'
press F3
await 'language en'
scan $'[)>\x1e06\x1d1THOT\x1e\x04'
await ready
scan H1
await waiting
press alt+2 Escape
await 'stop question *hot: 5? °C*'
turn_to Stop
look stop-question
press Escape
await 'stop answer keep'
same "$(sql "SELECT count(*) FROM verdicts")" 2
turn_to lcdqa
press Escape
await 'stop question*'
turn_to Stop
press alt+s
await 'sound come back'
await 'verdict aborted H1'

# Closing the window asks too.
turn_to lcdqa
press alt+1
scan H2
await 'ramp to 59'
await waiting
click_on window-close-symbolic
await 'stop question *hot: 5? °C*'
click_on 'Keep Testing'
await 'stop answer keep'
click_on window-close-symbolic
await 'stop question*'
look close-question
click_on 'Stop and Close'
wait "$WINDOW_PID" || die "the window ended with status $?"
run 0 lcdqa history H2 --json
json '.verdict == "aborted"'
same "$(sort -u heard | wc -l)" 3

# With no bench, a trial says why it cannot start.
window lcdqa-gui
await 'start *'
press alt+3
await 'steps of *'
press alt+t
await 'alert *bench*'
look no-bench
close_window
