#!/usr/bin/env bash
# A picture that the camera refused is shown, and a trial does not look like a pass.
source "$(dirname "$0")/../../support/lib.sh"
source "$SOURCE_DIR/tests/support/window.sh"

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

press alt+3
await 'steps of a_trial*'
press alt+t
await ready
scan TRIAL1
await 'banner Trial passed'
look trial-passed
close_window
