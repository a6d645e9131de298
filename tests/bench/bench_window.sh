#!/usr/bin/env bash
# Measures the longest time for which the window's main loop is busy during runs, and its memory
# over many modules.
source "$(dirname "$0")/../support/lib.sh"
source "$SOURCE_DIR/tests/support/window.sh"

PART=PG12864A-O:white
MODULES=${MODULES:-2000}
LOT_SIZE=$((MODULES / 10))
export G_MESSAGES_DEBUG='lcdqa-state lcdqa-busy'

# open_lot LOT PROCEDURE [SIMULATOR OPTION]...
open_lot() {
    lcdqa lot open "$1" --part $PART --size "$LOT_SIZE" --procedure "$2" >out
    window lcdqa-sim --part $PART "${@:3}" -- lcdqa-gui --operator bench --lot "$1"
    await ready
    nap 1.5 # the window settles at the screen's size
}

# test_module SERIAL VERDICT: says yes to every question.
test_module() {
    scan "$1"
    until await 'verdict*' 'prompt ready' && [[ $STATE == verdict* ]]; do
        press space
    done
    same "$STATE" "verdict $2 $1"
    nap 0.5 # it is drawn
}

# rush_module SERIAL: with no pause, and leaves the heap after it in SQLITE and REST.
rush_module() {
    STATE=''
    until [[ $STATE == verdict* ]]; do
        xvfb-scanner "$1"$'\r'
        POLL=0.005 await 'verdict*' 'scan broken'
    done
    same "$STATE" "verdict pass $1"
    POLL=0.005 await '*heap * bytes*'
    read -r REST _ SQLITE _ <<<"${STATE##*heap }"
    REST=$((REST - SQLITE))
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

echo "target: no turn of the main loop over 50 ms, up to 1920 × 1080 (software rendering, under Xvfb)"
for size in ${SIZES:-1024x600 1920x1080 3840x2160}; do
    screen "$size"
    open_lot "$size" incoming
    test_module SN0001 pass
    report_turns "incoming by eye at $size"
    close_window
done
open_lot CAMERA incoming --with camera --set dead_column=30
test_module SN0001 fail
report_turns "incoming by camera, with the picture of a failure, at $size"
close_window
sqlite3 "$LCDQA_DB" "SELECT printf('baseline: the longest step, which the worker keeps off the loop, %d ms',
    max(seconds) * 1000) FROM steps"

echo "target: flat memory over $MODULES modules"
cat >short.lua <<'END'
step("Values", { measures = { "idd" } }, function() measure("idd", "3.9 mA") end)
END
screen 1024x600
open_lot LOT1 short.lua

# A lot's standing grows with the lot, and SQLite's cache grows to its limit. So SQLite's heap is
# counted separately, and the rest is read at the same point of each lot, where a leak would show.
printf '%8s %12s %10s %20s\n' modules 'resident kB' 'SQLite kB' 'rest of the heap kB'
rests=()
for lot in {1..10}; do
    for ((i = LOT_SIZE * (lot - 1); i < LOT_SIZE * lot; i++)); do
        rush_module "SN$((10000 + i))"
    done
    rests+=("$REST")
    printf '%8d %12d %10d %20d\n' "$i" "$(resident_kb)" $((SQLITE / 1024)) $((REST / 1024))
    lcdqa lot open "LOT$((lot + 1))" --part $PART --size "$LOT_SIZE" --procedure short.lua >opened
    scan $'[)>\x1e06\x1d1T'"LOT$((lot + 1))"$'\x1e\x04'
    await ready
done
echo "the rest of the heap, over the last five lots: $(((rests[9] - rests[4]) / (5 * LOT_SIZE))) bytes a module"
report_turns "$MODULES short runs"
close_window
