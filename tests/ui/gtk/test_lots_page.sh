#!/usr/bin/env bash
# QA at the Lots page, on a PC with no bench file.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../../support/lib.sh"
# shellcheck source=tests/support/window.sh
source "$SOURCE_DIR/tests/support/window.sh"

export HOME=$SCRATCH
part=PG12864A-O:white
signer='Ann QA'
lot='../<b>A&B %s'
file='_.__b_A&B %s'

# dialog KEY STATE TITLE: presses the key that opens it.
dialog() {
    press "$1"
    await "$2"
    turn_to "$3"
}

# confirm STATE: presses Enter in a dialog that then closes.
confirm() {
    press Return
    await "$1"
    turn_to lcdqa
}

# fill TEXT: by a scan. An Enter that came at once would be taken for the scanner's.
fill() {
    scan "$1"
    nap 0.3
}

# Nobody's name is filled in beforehand.
give_name() {
    fill "$signer"
    press Tab
}

actions() { sqlite3 "$LCDQA_DB" "SELECT kind, value, reason FROM actions WHERE lot NOT NULL ORDER BY tick" | paste -sd';'; }

screen "${SIZE:-1024x600}"
window lcdqa-gui
await 'start*'
press alt+2
await 'lots 0'
look empty

{
    lcdqa lot open "$lot" --part $part --size 3 --supplier '<i>Söhne & Co' --procedure electrical
    lcdqa-sim --part $part -- lcdqa test "$lot" GOOD-1
    lcdqa-sim --part $part --set read_delay=400ns --set ram_stuck=40,20 -- lcdqa test "$lot" SLOW-2 || true
    lcdqa lot open OTHER --part $part --size 500
    lcdqa user add "$signer" <<<$PIN
} >setup.log
press F5
await 'lots 2'
await 'lot OTHER pending'
look untested

scan NOBODY
await 'lots 0'
look no-match

# A scan finds its module, and its Enter presses nothing.
scan SLOW-2
await 'lots 1'
await "lot $lot reject"
await 'run opens on timing'
await 'module SLOW-2: 1 runs, * marks, read_delay'
look module
dialog alt+p form 'Save Capture'
confirm 'done'
lcdqa capture "$lot" SLOW-2 -o expected.sr >setup.log
cmp SLOW-2.sr expected.sr || die "the capture is not the one that was kept"

# A waveform that passed does not come first.
scan GOOD-1
await 'run opens on steps'
scan SLOW-2
await 'module SLOW-2*'

# Every format; a name never leaves the folder, and no file is replaced.
press alt+s
look summary
for format in pdf html xlsx csv json pdf; do
    dialog ctrl+e form 'Export Report'
    press "alt+${format:0:1}"
    [[ $format != json ]] || look export
    confirm "toast Saved as *.$format"
done
same "$(jq -r .lot "$file.json")" "$lot"
same "$(head -c 4 "$file (2).pdf")$(head -c 2 "$file.xlsx")" %PDFPK
says "$file.csv" SLOW-2
says "$file.html" SLOW-2

# Nothing is signed without a reason, or by a scan.
dialog alt+d sign 'Record Disposition'
press Return
await 'refused Choose*'
press alt+r Return
await 'refused Give your name'
give_name
press Return
await 'refused a reason is needed'
fill '<u>too slow'
look dispose
same "$(actions)" ''
confirm signed
await "lot $lot reject"

dialog alt+r sign 'Resubmit Lot'
fill AGAIN
press Return
await 'refused Give your name'
give_name
press Return
await 'refused a reason is needed'
same "$(sqlite3 "$LCDQA_DB" 'SELECT count(*) FROM lots')" 2
fill sorted
look resubmit
confirm signed
await "lot $lot reject"

dialog alt+i sign 'Override and Accept'
give_name
fill urgent
press Tab
fill 1357
press Return
await 'refused that is not the PIN*'
look override
fill $PIN
confirm signed
await "lot $lot accept"
look overridden

press alt+m
await 'module SLOW-2*'
dialog alt+v sign 'Void Run'
give_name
fill 'bent pin'
press Return
await 'refused the PIN of * is needed'
fill $PIN
confirm signed
await "lot $lot accept"
look voided

dialog alt+c sign 'Close Lot'
give_name
fill withdrawn
confirm signed
await "lot $lot accept"
press alt+s
look closed
close_window
same "$(actions)" 'disposition|return|<u>too slow;resubmit|AGAIN|sorted;override|accept|urgent;void||bent pin;close||withdrawn'
never_says err markup
