#!/usr/bin/env bash
# Modules an hour with `electrical` on the realistic bench, in one nest and in two and four.
source "$(dirname "$0")/../support/lib.sh"

PART=PG12864A-O:white EACH=${MODULES:-5}
export LC_ALL=C
echo "target: two nests test 1.7 times as many as one; $EACH modules a nest, with the time to connect"
for nests in 1 2 4; do
    lcdqa lot open "L$nests" --part $PART --size 100 --procedure electrical >out
    began=$EPOCHREALTIME
    run 0 lcdqa-sim --part $PART --real=1 --nests $nests -- lcdqa test "L$nests" --next $((EACH * nests))
    echo "$nests $((EACH * nests)) $began $EPOCHREALTIME"
done | awk '{ rate = 3600 * $2 / ($4 - $3); one = one ? one : rate
              printf "%d in parallel: %5.0f modules an hour, %.2f times as many\n", $1, rate, rate / one }'
