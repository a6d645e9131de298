#!/usr/bin/env bash
# From a first start with no files to a decided lot, by keys alone.
source "$(dirname "$0")/../../support/lib.sh"
source "$SOURCE_DIR/tests/support/window.sh"
source "$SOURCE_DIR/tests/support/first_hour.sh"

keys() { xdotool type --delay 150 "$1"; }
next() {
    look "setup-$1"
    press alt+n
    await 'section *'
}

first_start PG12864A-O:white
look welcome
press alt+s
await 'setup there is no file yet'
press alt+s
await 'setup *controller*'
next bench
press alt+f
await form
turn_to 'Flash Firmware'
press Return
await 'controller 0.*'
await 'setup saved'
turn_to lcdqa
next controller
press alt+t
await 'instruments ready'
next instruments
next camera
press alt+r
await 'self-test pass'
next self-test
await 'pane QA Users*'
press Tab space
await form
turn_to 'Add the First'
keys $'Quinn\t'$PIN$'\t'$PIN
look first-user
press Return
await 'done'
turn_to lcdqa
next users
await 'pane Approvals*'
next approvals
next policy
look setup-finish
press alt+s
await 'start ready'

scan Ann $'\t'
scan $'[)>\x1e06\x1d1PPG12864A-O:white\x1d1TFIRST\x1dQ1\x1e\x04'
await 'form sound'
press space
await 'check *'
until [[ $STATE == 'check none' ]]; do
    nap 0.5
    press F5
    await 'check *'
done
nap 0.5
press F4
await 'prompt ready'
until [[ $STATE == verdict* ]]; do
    press space
    await 'prompt ready' 'verdict *'
done
look first-lot
ends_accepted FIRST
run 0 lcdqa user list
says out Quinn
