#!/usr/bin/env bash
# An engineer's pages: manual control, aiming the camera, an instrument, a part's page and the help.
source "$(dirname "$0")/../../support/lib.sh"
source "$SOURCE_DIR/tests/support/window.sh"
source "$SOURCE_DIR/tests/support/pointer.sh"

power() { grep -o 'power o.*' sim.log | tail -n 1; }
is_off() { [[ $(power) == 'power off' ]]; }

screen 1024x600
window lcdqa-sim --part LM19264AFW --with camera --set idd=7mA --log sim.log -- lcdqa-gui
await 'start ready'
press alt+6
await 'manual LM19264AFW*'
press alt+o
await 'readings Supply voltage=5 V; Supply current=@(6.9|7.0)* mA;*Backlight current*'
look manual
press alt+l
await 'readings *Converter output=* V; Temperature*'
press Escape
await 'manual off'
is_off || die "Esc left the power on"

# Leaving the page switches off too.
press alt+o
await 'readings *'
press alt+5
await 'setup saved'
is_off || die "leaving the page left the power on"

click_on 'Aim the Camera'
await 'manual LM19264AFW*'
press alt+o
await 'aim *'
look aiming
same "$STATE" 'aim good'
click_on Instruments
await 'manual off'

# A change that would spoil the bench file is refused.
click_on 'Change…' 4
await form
turn_to 'Save Instrument'
press Tab t c p Return
await 'refused *'
look instrument
press Escape
turn_to lcdqa
press alt+t
await 'instruments ready'
look instruments

press F1
await 'pane Manual: guides/first-hour.md'
look help
press ctrl+question
await 'pane Keyboard Shortcuts*'
look keys
press alt+3
await 'steps of *'
click_on LM19264AFW 2 # in the list of files, and not in the trial's
await 'pane Part: LM19264AFW*'
look part-limits
for view in Limits:Pinout Pinout:Coverage; do
    click_on "${view%:*}"
    click_on "${view#*:}"
    await 'pane Part: LM19264AFW*'
    look "part-${view#*:}"
done
click_on open-menu-symbolic
look menu
click_on 'About lcdqa'
await about
look about
close_window
never_says sim.log complaint
never_says err markup
