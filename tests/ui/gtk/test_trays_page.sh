#!/usr/bin/env bash
# A tray in the window: loaded by scanning, exposed while another lot is tested, stopped, resumed
# after a restart, and inspected again.
# Optimised: it starts the window twice.
source "$(dirname "$0")/../../support/modules.sh"
source "$SOURCE_DIR/tests/support/tray.sh"
source "$SOURCE_DIR/tests/support/window.sh"
source "$SOURCE_DIR/tests/support/pointer.sh"

export HOME=$SCRATCH
stresses 'stress("hot_storage", { kind = "storage", at = "60 °C", duration = "30 h", origin = "house" })'
run 0 lcdqa lot open L1 --part "$PART" --size 50 --procedure "$SOURCE_DIR/tests/support/short.lua"

# sign TITLE TEXT: opens that form, and types the text, whose tabs lead from field to field.
sign() {
    click_on "$1…"
    await sign form
    turn_to "$1"
    xdotool type --delay 150 "$2"
    look "tray-form-${1// /-}"
    press Return
    await signed 'done'
    turn_to lcdqa
}

# One simulator outlasts both windows.
mkfifo hold
# shellcheck disable=SC2016
lcdqa-sim --part "$PART" --log log --time-scale 4000 --damage idd=4.2mA@SN02 -- \
    bash -c 'cp "$LCDQA_BENCH" bench.new && mv bench.new bench.ini && read -r <hold' &
simulator=$!
eventually test -e bench.ini
export LCDQA_BENCH=$SCRATCH/bench.ini

screen 1024x600
window lcdqa-gui --operator Ann --lot L1 --auto
await ready
press alt+7
await 'pane Trays: '
look tray-none
sign 'New Tray' $'T1\t\t\t\t\tAnn'

sign 'Inspect Modules' Ann
await 'tray ready'
look tray-inspect
for serial in SN01 SN02; do
    scan $serial
    await "verdict pass $serial"
done
scan SN01
await 'refused *inspected already*'
press F4
await 'verdict pass T1#1'
look tray-loaded
press Escape
await 'pane Trays: T1'

sign 'Start Exposure' ''
await 'tray soak 60'
look tray-exposing
click_on Stop
await 'stop question Tray T1 is at 60 °C*'
turn_to Stop
look tray-stop
press alt+s
await 'Leave the tray in the chamber*'
turn_to lcdqa
look tray-stopped
close_window
same "$(set_points)" "60 25"

window lcdqa-gui --operator Ann --lot L1 --auto
await 'tray T1 is interrupted'
press alt+7
await 'pane Trays: T1'
look tray-interrupted
sign 'Resume Exposure' Ann
await 'tray soak 60'
press alt+1
scan OTHER1
await 'verdict pass OTHER1'
same "$(lcdqa tray list --json | jq -r .phase)" exposing
await 'tray T1 is due'
look tray-due-elsewhere
press alt+7
await 'pane Trays: T1'
look tray-due

sign 'Inspect Modules' ''
await 'tray ready'
scan SN02
await 'verdict fail SN02'
look tray-failed
for serial in SN01 'T1#1'; do
    press F4
    await "verdict pass $serial"
done
press Escape
await 'pane Trays: T1'
look tray-finished
click_on 'Save Report…'
await form
turn_to 'Save Report'
click_on 'Save Report'
await 'done'
close_window

echo >hold
wait $simulator
left_safe
says <(pdftotext "$(find . -name 'T1*.pdf')" -) "Failed: SN02."
same "$(sql "SELECT count(*), sum(counts) FROM qa_runs WHERE lot = 'L1'")" "1|1"
