#!/usr/bin/env bash
# How long the window's main loop is ever busy during runs, and its memory over many modules.
source "$(dirname "$0")/../support/lib.sh"
source "$SOURCE_DIR/tests/support/window.sh"

PART=PG12864A-O:white
MODULES=${MODULES:-2000}
LOT_SIZE=$((MODULES / 10))
export G_MESSAGES_DEBUG='lcdqa-state lcdqa-busy'

# test_modules FIRST LAST
test_modules() {
    local i
    for ((i = $1; i <= $2; i++)); do
        STATE=''
        until [[ $STATE == verdict* ]]; do
            xvfb-scanner "SN$((10000 + i))"$'\r'
            await 'verdict*' 'scan broken'
        done
        [[ $STATE == 'verdict pass'* ]] || die "$STATE"
    done
}

open_lot() {
    lcdqa lot open "$1" --part $PART --size "$LOT_SIZE" --procedure "$2" >out
    window lcdqa-sim --part $PART -- lcdqa-gui --operator bench --lot "$1" --auto
    await ready
    nap 2 # the window settles at the screen's size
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
for size in ${SIZES:-1024x600 1920x1080 3840x2160}; do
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
open_lot LOT0 short.lua

# A lot's standing grows with the lot, and SQLite's cache up to its bound. So the heap is read as
# each new lot begins, and SQLite's share is set apart: a leak shows in the rest.
printf '%8s %12s %10s %20s\n' modules 'resident kB' 'SQLite kB' 'rest of the heap kB'
rests=()
for lot in {1..10}; do
    test_modules $((LOT_SIZE * (lot - 1) + 1)) $((LOT_SIZE * lot))
    lcdqa lot open "LOT$lot" --part $PART --size "$LOT_SIZE" --procedure short.lua >opened
    scan $'[)>\x1e06\x1d1T'"LOT$lot"$'\x1e\x04'
    await '*heap * bytes*'
    read -r heap _ sqlite _ <<<"${STATE##*heap }"
    await ready
    rests+=($((heap - sqlite)))
    printf '%8d %12d %10d %20d\n' $((LOT_SIZE * lot)) "$(resident_kb)" $((sqlite / 1024)) $((rests[-1] / 1024))
done
echo "the rest of the heap, over the second half: $(((rests[9] - rests[4]) / (5 * LOT_SIZE))) bytes a module"
report_turns "$MODULES short runs"
close_window
