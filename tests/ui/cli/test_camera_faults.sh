#!/usr/bin/env bash
# A camera's faults are never the module's.
# Optimised: it runs so many modules that the sanitizers would take minutes.
# shellcheck source=tests/support/camera.sh
source "$(dirname "$0")/../../support/camera.sh"

blames_camera() { json ".verdict == \"error\" and (.reason | contains(\"$1\"))"; }

glass_procedure dots.lua 'measure("patterns", glass.inspect({ "checker", "checker_inverse" }))'
lot PG12864LRU-JNN-H dots.lua

# Each picture is delayed by more than the glass takes to settle, so a fixed wait would judge the
# previous pattern.
seen 0 rate=10Hz,delay=500ms
seen 3 rate=5Hz,delay=2s
json '.verdict == "error"'
seen 3 rate=10Hz,freeze
blames_camera frozen

for kind in silent close split garbage; do
    run 3 lcdqa-sim --part "$PART" --with camera=rate=10Hz --fault camera=$kind --log log -- \
        lcdqa test "$LOT" S1 S2 --json
    same "$(jq -r .verdict out | xargs)" "error pass"
    json '.serial == "S2" or (.reason | test("the camera .*: check its power"))'
    left_safe
done
seen 0 rate=10Hz --fault camera=pieces
says log "fault camera=pieces"

# shellcheck disable=SC2016
run 3 lcdqa-sim --part "$PART" -- sh -c 'printf "[camera]\nsource=nosuchsrc\n" >>"$LCDQA_BENCH"
    lcdqa test "$0" S1 --json' "$LOT"
blames_camera 'no element'
run 2 lcdqa-sim --part "$PART" --with camera=rate=fast -- true
run 2 lcdqa-sim --part "$PART" --fault camera=close -- true
