#!/usr/bin/env bash
# A picture that the camera refused is shown, a trial does not look like a pass, and a critical
# defect is called so.
source "$(dirname "$0")/../../support/lib.sh"
source "$SOURCE_DIR/tests/support/window.sh"
source "$SOURCE_DIR/tests/support/pointer.sh"

PART=LM19264AFW # the first part on the Procedures page
export LCDQA_PROCEDURES=$SCRATCH/site
mkdir site
echo 'require("electrical").power_up()' >site/a_trial.lua
cat >vop.lua <<'END'
require("electrical").power_up()
step("Vop", { measures = { "vop" } }, function() measure("vop", require("optics").find_vop()) end)
END
run 0 lcdqa lot open A --part $PART --size 3 --procedure vop.lua

screen 1024x600
window lcdqa-sim --part $PART --with camera=light=900 -- lcdqa-gui --operator Ann --lot A --quiet
await ready
scan SN0001
await 'verdict error SN0001'
await photo
look refused-picture

# QA sees that picture too, and aiming gives the same reason.
press alt+2
await 'lot A *'
press alt+m
await 'module SN0001*'
look refused-picture-on-record
press alt+5
click_on 'Aim the Camera'
await 'manual LM19264AFW*'
press alt+o
await 'aim *'
shows 'Exposure: not good'
look aiming-refused

press alt+3
await 'steps of a_trial*'
press alt+t
await ready
scan TRIAL1
await 'banner Trial passed'
look trial-passed
close_window

PART=WG12864A-TMC-V
mkdir site/parts
sed 's/typ = "5.0 mA", floor/class = "critical", &/' "$SOURCE_DIR/procedures/parts/$PART.lua" >site/parts/$PART.lua
run 0 lcdqa lot open B --part $PART --size 1000 --procedure electrical
window lcdqa-sim --part $PART --set idd=20mA -- lcdqa-gui --operator Ann --lot B --quiet
await ready
scan SN0002
await 'verdict fail SN0002'
shows 'SN0002 · critical defect'
look critical
await 'lot end reject'
look critical-lot
close_window
