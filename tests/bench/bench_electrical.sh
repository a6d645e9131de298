#!/usr/bin/env bash
# The wall time of `electrical` on the simulated bench, beside that of starting the bench alone.
source "$(dirname "$0")/../support/lib.sh"

MODULES=10
seconds() {
    local start=$EPOCHREALTIME
    "$@" >out
    jq -n "$EPOCHREALTIME - $start"
}

export LC_ALL=C
printf 'target: 3 s a module; %d modules in one command, connecting included\n' $MODULES
printf '%-28s %6.2f s in all\n' "baseline: simulator alone" "$(seconds lcdqa-sim --part WG12864A-TMC-V -- true)"
mapfile -t serials < <(seq $MODULES)
for part in PG12864A-O:white PG12864LRS-ANN-H PG12864LRU-JNN-H WG12864A-TMC-V PCOG12864R2-O:8080 PCOG12864R2-O:spi; do
    lcdqa lot open $part --part $part --size $MODULES --procedure electrical >out
    total=$(seconds lcdqa-sim --part $part -- lcdqa test $part "${serials[@]}" --json)
    json '.verdict == "pass"'
    printf '%-28s %6.2f s a module\n' $part "$(jq -n "$total / $MODULES")"
done
