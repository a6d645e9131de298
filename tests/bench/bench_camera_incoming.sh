#!/usr/bin/env bash
# The wall time of `incoming` by camera on the realistic bench. Beside it stand the same with a
# handler that sees at once, and the sum of the glass's response times over the changes it is shown.
# Usage: bench_camera_incoming.sh [PART]...
source "$(dirname "$0")/../support/lib.sh"

MODULES=${MODULES:-3}
CHANGES=14 # 3 for Vop, 9 for the patterns, 1 for the response times, and 1 for the instructions
export LC_ALL=C
(($#)) || set -- PG12864A-O:white PG12864A-O:none PG12864LRS-ANN-H PG12864LRU-JNN-H WG12864A-TMC-V \
    PCOG12864R2-O:8080 PCOG12864R2-O:spi LM19264AFW

# seconds PART [OPTION]...: the time of the first module, and the mean of those after it.
seconds() {
    local lot=L$RANDOM$RANDOM serials start=$EPOCHREALTIME
    mapfile -t serials < <(seq -f "$lot-%g" 0 "$MODULES")
    lcdqa lot open "$lot" --part "$1" --size 100 >out
    lcdqa-sim --part "$1" --real=1 "${@:2}" -- lcdqa test "$lot" "${serials[@]}" --json |
        while IFS= read -r line; do
            echo "$EPOCHREALTIME" >&3
            printf '%s\n' "$line"
        done >out 3>ends || true
    json '.verdict == "pass"'
    jq -rs "\"\(first - $start) \((last - first) / $MODULES)\"" ends
}

echo "target: 12 s a module on --real; mean of $MODULES modules after the first, which also proves the bench"
printf '%-20s %9s %26s %10s %10s\n' part "by camera" "$CHANGES response times in all" "no camera" "the first"
for part; do
    camera=$(seconds "$part" --with camera)
    glass=$(jq -rs "[last.measurements[] | select(.name | test(\"^(rise|fall)_time\")).value] |
        if max then \"\(max * $CHANGES * 10 | round / 10) s\" else \"none stated\" end" out)
    plain=$(seconds "$part")
    printf '%-20s %7.1f s %26s %8.1f s %8.1f s\n' "$part" "${camera#* }" "$glass" "${plain#* }" "${camera% *}"
done
