#!/usr/bin/env bash
# The time and the SCPI commands that `electrical` takes a module on the realistic bench, beside the
# time that the instruments spend on those commands and the time on ideal instruments.
# Usage: bench_electrical.sh [PART]...
source "$(dirname "$0")/../support/lib.sh"

MODULES=${MODULES:-5}
export LC_ALL=C
(($#)) || set -- PG12864A-O:white PG12864LRS-ANN-H PG12864LRU-JNN-H WG12864A-TMC-V \
    PCOG12864R2-O:8080 PCOG12864R2-O:spi LM19264AFW

# totals PART COUNT [OPTION]...: seconds, commands, seconds of replies and seconds of measuring for
# that many modules in one command.
totals() {
    local lot=L$RANDOM$RANDOM serials
    mapfile -t serials < <(seq -f "$lot-%g" "$2")
    lcdqa lot open "$lot" --part "$1" --size 100 --procedure electrical >out
    lcdqa-sim --part "$1" --log log "${@:3}" -- lcdqa test "$lot" "${serials[@]}" --json >out || true
    json '.verdict == "pass"'
    awk -F '[ =]+' '/scpi total/ { for (i = 1; i < NF; i++) value[$i] = $(i + 1); sub(/^ */, "")
                                   print $1, value["commands"], value["waits"], value["measuring"] }' log
}

# The same for one module, without the first, which also connects and proves the relays.
each() {
    local first all
    first=$(totals "$1" 1 "${@:2}")
    all=$(totals "$1" $((MODULES + 1)) "${@:2}")
    awk -v n="$MODULES" '{ for (i = 1; i <= 4; i++) printf "%f ", ($(i + 4) - $i) / n; print "" }' \
        <<<"$first $all"
}

echo "target: 5 s and 150 commands a module on --real; mean of $MODULES modules, with no pause between them"
printf '%-20s %8s %9s %18s %13s %10s\n' part time commands "unavoidable waits" "of it reading" "ideal time"
for part; do
    real=$(each "$part" --real=1)
    ideal=$(each "$part")
    read -r time commands waits measuring <<<"$real"
    printf '%-20s %6.2f s %9.0f %16.2f s %11.2f s %8.2f s\n' "$part" "$time" "$commands" "$waits" \
        "$measuring" "${ideal%% *}"
done
