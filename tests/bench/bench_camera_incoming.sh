#!/usr/bin/env bash
# The wall time of `incoming` by camera, beside that with a handler that sees at once.
source "$(dirname "$0")/../support/lib.sh"

MODULES=3
mapfile -t serials < <(seq $MODULES)
seconds_each() {
    local start=$EPOCHREALTIME
    lcdqa-sim --part "$part" "$@" -- lcdqa test "$part" "${serials[@]}" --json >out || true
    json '.verdict == "pass"'
    jq -n "($EPOCHREALTIME - $start) / $MODULES"
}

export LC_ALL=C
printf 'target: 10 s a module; %d modules in one command, connecting included\n' $MODULES
for part in PG12864A-O:white PG12864LRS-ANN-H PG12864LRU-JNN-H WG12864A-TMC-V PCOG12864R2-O:8080; do
    lcdqa lot open $part --part $part --size $MODULES >out
    camera=$(seconds_each --with camera) baseline=$(seconds_each)
    printf '%-22s %5.1f s a module; baseline, no camera: %4.1f s\n' $part "$camera" "$baseline"
done
