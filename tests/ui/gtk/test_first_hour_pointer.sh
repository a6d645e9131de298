#!/usr/bin/env bash
# From a first start with no files to a decided lot, by the pointer alone.
source "$(dirname "$0")/../../support/lib.sh"
source "$SOURCE_DIR/tests/support/window.sh"
source "$SOURCE_DIR/tests/support/pointer.sh"
source "$SOURCE_DIR/tests/support/first_hour.sh"

first_start LM19264AFW
click_on 'Set Up a Bench'
await 'setup there is no file yet'
click_on 'Starter bench'
await 'setup *controller*'
click_on 'Describe the Wiring…'
tap_in 5 1
await 'done'
await 'setup *controller*'
click_on Next
click_on 'Flash Firmware…'
click_on 'Flash Firmware'
await 'setup saved'
click_on Self-Test
click_on 'Run the Self-Test'
await 'self-test pass'
click_on Finish
click_on 'Start Testing'
await 'start ready'

tap_in A 4
tap_in L1 3
tap_in 1 2
click_on 'Choose…'
click_on 'LM19264AFW*'
await 'form sound'
click_on 'Open the lot'
await 'check *'
until [[ $STATE == 'check none' ]]; do
    click_on 'Yes (F5)'
    await 'check *'
done
click_on 'Next module (F4)'
await 'prompt ready'
until [[ $STATE == verdict* ]]; do
    click_on Space # the button that says yes shows its key
    await 'prompt ready' 'verdict *'
done
shows 'Waived: *Supply current*'
look waived
ends_accepted L1
