#!/usr/bin/env bash
# The wall time of `incoming` by camera on the real bench. Beside it stand the same with a handler
# that sees at once, and the sum of the response times of the glass over the changes that it is shown.
source "$(dirname "$0")/../support/lib.sh"

MODULES=3
CHANGES=18 # 5 for Vop, 9 for the patterns, 2 for the response times, and 2 or more for the instructions
mapfile -t serials < <(seq $MODULES)
seconds_each() {
    local start=$EPOCHREALTIME
    lcdqa-sim --part "$part" --real "$@" -- lcdqa test "$part" "${serials[@]}" --json >out || true
    json '.verdict == "pass"'
    jq -n "($EPOCHREALTIME - $start) / $MODULES"
}

export LC_ALL=C
printf 'target: 12 s a module; %d modules in one command, connecting included\n' $MODULES
for part in PG12864A-O:white PG12864LRS-ANN-H PG12864LRU-JNN-H WG12864A-TMC-V PCOG12864R2-O:8080; do
    lcdqa lot open $part --part $part --size $MODULES >out
    camera=$(seconds_each --with camera)
    glass=$(jq -s "[.[0].measurements[] | select(.name | test(\"^(rise|fall)_time\")).value] | max * $CHANGES" out)
    printf '%-22s %5.1f s a module; with no camera: %4.1f s; %d response times: %.1f s\n' \
        $part "$camera" "$(seconds_each)" $CHANGES "$glass"
done
