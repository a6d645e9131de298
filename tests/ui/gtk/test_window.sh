#!/usr/bin/env bash
# A whole small lot through the real window, by key presses and scans alone.
source "$(dirname "$0")/../../support/lib.sh"
source "$SOURCE_DIR/tests/support/window.sh"

PART=PG12864A-O:white
sql() { sqlite3 "$LCDQA_DB" "$1"; }
runs() { sql "SELECT group_concat(serial || ' ' || verdict, ', ') FROM
    (SELECT * FROM runs JOIN verdicts ON run = uuid ORDER BY tick)"; }
power() { grep -o 'power o.*' sim.log | tail -n 1; }

export HOME=$SCRATCH LCDQA_PROCEDURES=$SCRATCH/site
mkdir site
cat >site/incoming.lua <<'END'
require("electrical").power_up()
step("Patterns", { measures = { "patterns" } }, function()
    display.start()
    measure("patterns", glass.inspect({ "all_on" }))
end)
step("Cosmetics", { measures = { "cosmetic" } }, function()
    measure("cosmetic", operator.inspect())
end)
END

screen 1024x600
window lcdqa-sim --part $PART --log sim.log -- lcdqa-gui
await 'start ready'

# A badge, then a label whose GS, RS and EOT are Ctrl+], Ctrl+^ and Ctrl+D. The focus goes to the
# button, which neither the second scan's spaces nor its Enter may press.
scan 'Ann <b>&' $'\t'
LABEL=$'[)>\x1e06\x1d1P'$PART$'\x1d1TLOT 7\x1dQ3\x1e\x04'
scan "$LABEL"
await 'form sound'
scan "$LABEL" $'\r\r'
await 'form sound'

# Nor may a scan choose from an open list: the lot must get the procedure that the form shows.
nap 0.3 # a Tab sooner than this after a scan is taken for the scanner's
press shift+Tab shift+Tab space Up
scan 'A1B2 C'
press Escape
scan "$LABEL"
await 'form sound'
same "$(sql 'SELECT count(*) FROM lots')" 0
press space
await ready

# A pass, with scans during its prompt that hold the keys for yes and for no.
scan SN0001 $'\r\n'
await 'question Does the glass*'
await 'prompt ready'
scan SN0001
await 'ignored SN0001'
xvfb-scanner $'1111\r2222\r3333\r4444\r5555\r' # a trigger that is held
scan '7777 n d y' $'\t'
await 'ignored 7777 n d y'
same "$(sql "SELECT count(*) FROM steps WHERE name = 'Patterns'")" 0
press space
await 'question Is the module free*'
answer space
await 'verdict pass SN0001'

# Scanned again it asks first, and a third scan is no answer.
scan SN0001
await 'question SN0001 has already passed*'
await 'prompt ready'
scan SN0001
await 'ignored SN0001'
press n
await ready

# Stop, with a serial typed by hand.
press S N 0 0 0 2 Return
await 'question Does the glass*'
same "$(power)" 'power on'
press Escape
await 'verdict aborted SN0002'
same "$(power)" 'power off'

# A mistake saved between modules stops testing until it is put right.
cp site/incoming.lua sound.lua
echo 'mesure("idd")' >>site/incoming.lua
scan SN0002
await 'refused *site/incoming.lua:9: *'
sed 's/all_on/border/' sound.lua >site/incoming.lua

# A marked dot: the cursor starts at column 64, row 32.
scan SN0002
await 'question Does the glass show an unbroken border*'
answer n Left Up Up d
answer space
confirm_failure
await 'question Is the module free*'
answer space
await 'verdict fail SN0002'

# A blemish: the first kind of the first group, 2 mm across.
scan SN0003
await 'question Does the glass*'
answer space
await 'question Is the module free*'
answer n a a Right 2
answer space
answer space
answer space
confirm_failure
await 'verdict fail SN0003'

# The report, from the Lots page.
press alt+2
await 'lot LOT 7 reject'
press ctrl+e
await form
turn_to 'Export Report'
press alt+c Return
await 'toast Saved as *.csv'
says 'LOT 7.csv' SN0003
turn_to lcdqa
press alt+1
await 'page test'

# Another lot, with a serial list and a plan of its own: MIL-STD-105E gives a lot of 9 at level I
# code letter A, and at AQL 6.5 a sample of 2.
printf 'S-%d\n' {1..9} >list.txt
scan $'[)>\x1e06\x1d1P'$PART$'\x1d1TLISTED\x1dQ9\x1e\x04'
await 'form sound'
press alt+s alt+i
scan list.txt
press alt+l Up alt+j End Up alt+n End Up
look sampling
press alt+i Tab Tab Tab space
await 'wanted S-?, S-?'
look wanted
wanted=${STATE#wanted }
lcdqa lot show LISTED --json >listed.json
same "$(jq -c '[.level, .major.aql, .minor.aql]' listed.json)" '["I",6.5,6.5]'
same "$(jq -r '.sample | sort | join(", ")' listed.json)" "$wanted"
scan "$LABEL"
await ready

# Closing the window in mid-run stops the run, stores it and cuts the power.
scan SN0003
await 'question SN0003 has already failed*'
answer space
await 'question Does the glass*'
close_window
same "$(power)" 'power off'
never_says err lcdqa-sim:

same "$(runs)" 'SN0001 pass, SN0002 aborted, SN0002 fail, SN0003 fail, SN0003 aborted'
same "$(sql 'SELECT DISTINCT operator FROM runs')" 'Ann <b>&'
same "$(sql 'SELECT serial, kind, x, y FROM defects JOIN runs ON run = uuid WHERE x IS NOT NULL')" \
    'SN0002|stuck_dot|63|30'
same "$(sql 'SELECT serial, length_mm, width_mm FROM defects JOIN runs ON run = uuid
    WHERE x IS NULL')" 'SN0003|2.0|2.0'
run 0 lcdqa lot show 'LOT 7' --json
json '.size == 3 and .inspected == 3 and .passed == 1 and .decision == "reject"'
