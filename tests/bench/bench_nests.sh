#!/usr/bin/env bash
# Modules an hour with `electrical` on the realistic bench, in one nest and in two and four.
source "$(dirname "$0")/../support/lib.sh"

PART=PG12864A-O:white EACH=${MODULES:-6}
export LC_ALL=C

# rates NESTS [CLOCK]: prints the steady rate, and the rate with each nest's first module, which also
# connects the instruments and proves the relays. The simulator's log says when each was loaded.
rates() {
    local lot=L$RANDOM$RANDOM
    rm -f log*
    lcdqa lot open "$lot" --part $PART --size 100 --procedure electrical >out
    run 0 "${@:2}" lcdqa-sim --part $PART --real=1 --nests "$1" --log log -- \
        lcdqa test "$lot" --next $((EACH * $1))
    awk '$2 == "load" { all++; if (++count[FILENAME] == 2) second[FILENAME] = $1; last[FILENAME] = $1 }
         { ended = $1 > ended ? $1 : ended }
         END { for (nest in count) steady += (count[nest] - 2) / (last[nest] - second[nest])
               print 3600 * steady, 3600 * all / ended }' log*
}

echo "target: two nests test 1.7 times as many modules an hour as one; $EACH modules a nest"
echo "One thread simulates all the benches. On the simulated clock, computing takes no time."
printf '%5s %16s %22s %26s\n' nests steady "with the start-up" "steady, simulated clock"
for nests in 1 2 4; do
    wall=$(rates $nests)
    simulated=$(rates $nests simulated-clock)
    echo "$nests $wall $simulated"
done | awk 'NR == 1 { split($0, one) }
            { printf "%5d %8.0f (%.2f ×) %13.0f (%.2f ×) %17.0f (%.2f ×)\n", $1,
                     $2, $2 / one[2], $3, $3 / one[3], $4, $4 / one[4] }'
