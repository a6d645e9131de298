#!/usr/bin/env bash
# How long the window's main loop is ever busy during runs, and its memory over many modules.
source "$(dirname "$0")/../support/lib.sh"
source "$SOURCE_DIR/tests/support/window.sh"

PART=PG12864A-O:white
MODULES=${MODULES:-2000}
export G_MESSAGES_DEBUG='lcdqa-state lcdqa-busy'

# test_modules FIRST LAST
test_modules() {
    local i
    for ((i = $1; i <= $2; i++)); do
        STATE=''
        until [[ $STATE == verdict* ]]; do
            xdotool type --delay 0 "SN$((10000 + i))"$'\r'
            await 'verdict*' 'scan broken'
        done
        [[ $STATE == 'verdict pass'* ]] || die "$STATE"
    done
}

open_lot() {
    lcdqa lot open "$1" --part $PART --size "$MODULES" --procedure "$2" >out
    window lcdqa-sim --part $PART -- lcdqa-gui --operator bench --lot "$1" --auto
    await ready
    sleep 2 # the window settles at the screen's size
}

# The turns of the main loop since the first scan.
report_turns() {
    sed -n '/: scan whole/,$s/.*lcdqa-busy-DEBUG: [^ ]* \([0-9.]*\) ms, \([0-9.]*\).*/[\1,\2]/p' out |
        jq -rs --arg what "$1" '"\($what): longest turn \(map(.[0]) | max) ms, \(map(.[1]) | max) ms of CPU; " +
            "\(map(select(.[0] > 50)) | length) of \(length) turns over 50 ms"'
}

resident_kb() {
    local pid
    pid=$(sed -n '1s/^(lcdqa-gui:\([0-9]*\)).*/\1/p' out)
    sed -n 's/^VmRSS:\s*\([0-9]*\).*/\1/p' "/proc/$pid/status"
}

echo "target: no turn of the main loop over 50 ms (software rendering, under Xvfb)"
for size in 1024x600 1920x1080 3840x2160; do
    screen $size
    open_lot $size incoming
    test_modules 1 5
    report_turns "incoming at $size"
    close_window
done
sqlite3 "$LCDQA_DB" "SELECT printf('baseline: the longest step, which the worker keeps off the loop, %d ms',
    max(seconds) * 1000) FROM steps"

echo "target: flat memory over $MODULES modules"
cat >short.lua <<'END'
step("Counts", { measures = { "status" } }, function() measure("status", 0) end)
step("Values", { measures = { "idd", "vop" } }, function()
    measure("idd", "3.9 mA")
    measure("vop", "12.7 V")
end)
END
screen 1024x600
open_lot MANY short.lua
for tenth in {1..10}; do
    test_modules $((MODULES * (tenth - 1) / 10 + 1)) $((MODULES * tenth / 10))
    printf '%5d modules: %6d kB resident\n' $((MODULES * tenth / 10)) "$(resident_kb)"
done
report_turns "$MODULES short runs"
close_window
