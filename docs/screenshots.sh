#!/usr/bin/env bash
# screenshots.sh [FOLDER SIZE light|dark]: takes the window through each of its states. With no
# arguments it remakes docs/images; with them it keeps every state in FOLDER, to be looked over.
folder=${1:+$(realpath -m "$1")}
source "$(dirname "$0")/../tests/support/lib.sh"
source "$SOURCE_DIR/tests/support/bench.sh"
source "$SOURCE_DIR/tests/support/window.sh"
PATH=$SOURCE_DIR/build/bin:$PATH
folder=${folder:-$SCRATCH/shots}
mkdir -p "$folder"
export ADW_DEBUG_COLOR_SCHEME=prefer-${3:-light}

PART=PG12864A-O:yellow-green
keep() { shot "$folder/$1.png" && fits "$1"; }
stop_soak() {
    press Escape
    await 'stop question*' && turn_to Stop && keep stop-question
    press alt+s
    turn_to lcdqa
}
bench() { window lcdqa-sim --part $PART "$@"; }

lcdqa lot open 24W31-0417 --part $PART --size 200 --supplier Powertip >out
lcdqa lot open WS-88213 --part WG12864A-TMC-V --size 500 --supplier Winstar >out
lcdqa-sim --part $PART -- lcdqa test 24W31-0417 SN000{1..5} --operator "Day shift" >out
lcdqa-sim --part $PART -- lcdqa test 24W31-0417 SN000{6,7} --operator "Night shift" >out
screen "${2:-1024x600}"

bench -- lcdqa-gui
await 'start ready' && keep start-empty
scan 'Day shift'
scan $'[)>\x1e06\x1d1P'$PART$'\x1d1T24W33-0502\x1dQ400\x1e\x04'
await 'form sound' && keep start
scan $'[)>\x1e06\x1d1PLM016\x1d1T7\x1dQ4\x1e\x04'
await 'form wrong*' && keep start-wrong
scan $'[)>\x1e06\x1d1P'$PART$'\x1d1T24W31-0417\x1e\x04'
await ready && keep ready
scan SN0008
compare_contrast && keep contrast
press space
await 'pattern 3 of 9' && keep test
await 'pattern 9 of 9'
answer space
await 'question Is the module free*' && keep checklist
answer n a && keep blemish-kinds
press a Left 1 period 5 && keep blemish
press BackSpace BackSpace BackSpace BackSpace BackSpace BackSpace
press space
await 'question Is only*'
answer space
await 'verdict pass*' && keep pass
scan SN0008
await 'prompt ready' && keep retest
scan SN0009 && keep scan-ignored
press n
await ready
scan SN0009
compare_contrast
press space
await 'step Patterns'
answer n shift+Left Up d && keep marking
press space && keep confirming
confirm_failure
await 'pattern 2 of 9'
press Escape
await 'verdict fail*' && keep fail
scan SN0010
await 'question*'
press Escape
await 'verdict aborted*' && keep stopped
close_window

bench --fault meter=close --set idd=40mA -- lcdqa-gui --operator "Day shift" --lot 24W31-0417 --auto
await ready
scan SN0010
await 'verdict error*' && keep error
scan SN0010
await 'verdict fail*' && keep fail-current
close_window

echo 'step("Soak", { measures = { "status" } }, function() wait("500 h") measure("status", 0) end)' >soak.lua
lcdqa lot open SOAK --part $PART --size 5 --procedure soak.lua >out
bench --time-scale 1000 -- lcdqa-gui --operator "Day shift" --lot SOAK
await ready
scan SN0001
await waiting && keep soak
stop_soak
await 'verdict aborted*'
echo 'step("Soak", {' >soak.lua
scan SN0001
await 'refused*' && keep mistake
close_window

printf 'PT2431%04d\n' {1..120} >serials.txt
lcdqa lot open 24W35-0611 --part $PART --supplier Powertip --serials serials.txt >out
bench --with camera --set dead_dot=100,7 --set dead_column=30 -- lcdqa-gui --operator "Day shift"
await 'start ready'
scan $'[)>\x1e06\x1d1P'$PART$'\x1d1T24W36-0007\x1dQ120\x1e\x04'
await 'form sound'
press alt+s alt+i
scan serials.txt
await 'form sound' && keep sampling
press alt+j space && keep sampling-list
press Escape
scan $'[)>\x1e06\x1d1T24W35-0611\x1e\x04'
await 'wanted *' && keep wanted
scan "${STATE:7:10}"
await 'step Patterns' && keep camera
await 'question*' && keep camera-question
answer space
await 'verdict fail*' && keep camera-fail
await 'lot end*' && keep lot-end
scan STRANGER
await 'refused*' && keep stranger
press alt+2
await 'lot 24W35*' && keep lot
press alt+m
await 'module *' && keep module-photo
scan 24W31
await 'lot 24W31*'
press alt+s
xdotool mousemove $((${SCREEN_SIZE%x*} - 50)) $((${SCREEN_SIZE#*x} - 50)) click --repeat 11 5 && keep charts
close_window

lcdqa lot open COLD --part $PART --size 5 --procedure temperature >out
bench --time-scale 100 -- lcdqa-gui --operator "Day shift" --lot COLD --auto
await ready
scan SN0001
await 'ramp to *' && keep ramp
await waiting && keep chamber-soak
stop_soak
await 'verdict aborted*' && keep chamber-stopped
close_window

bench -- "${EDITING[@]}" "$(under meter serial=SIM-METER calibrated=2020-01-01 due=2021-01-01)" \
    lcdqa-gui --operator "Day shift"
await 'start *'
scan $'[)>\x1e06\x1d1T24W31-0417\x1e\x04'
await 'form wrong*' && keep overdue
close_window

# The same bench, as if it were real, with its meter's cable out.
# shellcheck disable=SC2016
bench -- sh -c 'sed -e /^simulated/d -e /^time_scale/d -e "/^\[handler/,/^address/d" \
    -e "/^\[meter/,/^conn/s|^conn.*|conn=$PWD/ttyUSB0|" "$LCDQA_BENCH" >real.ini &&
    exec lcdqa-gui --bench real.ini --operator "Day shift"'
await 'start*' && keep start-fault
scan $'[)>\x1e06\x1d1T24W31-0417\x1e\x04'
await ready && keep ready-real
close_window

lcdqa lot open 24W37-0118 --part $PART --size 3000 --major 1.0 --supplier Powertip >out
bench --nests 4 --set 2:short -- lcdqa-gui --operator "Day shift" --lot 24W37-0118
await ready
scan SN0101
await 'nest 1 takes answers'
scan SN0102
await 'verdict fail*'
press space
await 'prompt ready'
press space
await 'pattern 9 of 9'
answer space
await 'question Is the module free*'
answer space
await 'question Is only*'
answer space
await 'verdict pass*'
scan SN0103
await 'nest 3 takes answers'
scan SN0104
await 'step Vop' && keep nests
close_window

(($# == 0)) || exit 0
images=$SOURCE_DIR/docs/images
mkdir -p "$images"
for name in start test marking checklist lot-end pass fail error camera-fail chamber-soak module-photo nests; do
    pngquant --force --strip --speed 1 --nofs --output "$images/$name.png" 128 "$folder/$name.png"
done
