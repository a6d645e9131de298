# shellcheck shell=bash
# Sourced by the tests that do the station's main job on `lcdqa-sim --real`.
# shellcheck source=tests/support/modules.sh
source "$(dirname "${BASH_SOURCE[0]}")/modules.sh"

export LCDQA_PROCEDURES=$SOURCE_DIR/tests/support
mapfile -t PARTS < <(lcdqa-sim --help | sed -n '/^Parts:/,/^$/s/^  \([^[ ]*\).*/\1/p' | grep -v FILE)

# Whether this system lets lcdqa-sim serve VXI-11.
has_vxi11() { lcdqa-sim --part "${PARTS[0]}" --link vxi11 -- true 2>/dev/null; }

# real_bench SEED [OPTION]...: the functions below then use that bench. Each of them prints one line
# for each thing that it tries: the outcome, and then what is needed to repeat it.
real_bench() { SEED=$1 BENCH=("--real=$1" "${@:2}"); }

# outcome WORD [DETAIL]
outcome() { echo "$1 ${BENCH[*]} --part $PART${2:+: $2}"; }

# on_bench [OPTION]... -- COMMAND...: sets STATUS, and reports the simulator's complaints.
on_bench() {
    STATUS=0
    lcdqa-sim "${BENCH[@]}" --part "$PART" --log log "$@" >out 2>err || STATUS=$?
    if grep -q complaint log; then outcome complaint "$(grep -m 1 complaint log)"; fi
}

self_test() {
    PART=${PARTS[0]}
    on_bench --set seated=no -- lcdqa bench test
    if ((STATUS == 0)); then
        outcome self-test-passed
    else
        outcome self-test-failed "$(cat err out | grep -i -m 3 'fail\|error\|lcdqa' | xargs -d '\n')"
    fi
}

# good_lot PART: takes a lot of two good modules through `incoming` to its report. They have the
# spread of a real lot, and the file `good` is left with their results.
good_lot() {
    local verdict reason
    PART=$1 LOT=L$((++LOTS))
    run 0 lcdqa lot open "$LOT" --part "$PART" --size 2 --procedure incoming
    on_bench --tray "$SEED" --defects 0 -- lcdqa test "$LOT" "A$LOT" "B$LOT" --json
    cp out good
    [[ $(wc -l <good) == 2 ]] || outcome good-untested "$(tail -n 1 err)"
    while read -r verdict reason; do
        outcome "good-$verdict" "$reason"
    done < <(jq -r '"\(.verdict) \(.reason // "")"' good)
    ((STATUS == 0)) || return 0
    run 0 lcdqa report "$LOT" -o report.html
    grep -q '>ACCEPT<' report.html || outcome lot-not-accepted
}

# beyond NAME LIMIT UNIT MARGIN: tests a module whose value is that far beyond that limit.
beyond() {
    PLANTED=$1=$(awk "BEGIN { printf \"%.9f\", $2 + $4 }")$3
    lot "$PART" metered
    on_bench --set "$PLANTED" -- lcdqa test "$LOT" "C$LOT" --json
}

# bad_module: after good_lot, tests a module of that part which is outside one limit by 2 % more
# than the uncertainty that the station states there. The seed chooses the limit.
bad_module() {
    local name limit unit sign stated
    # shellcheck disable=SC2016  # $seed is jq's
    read -r name limit unit sign < <(head -n 1 good | jq -r --argjson seed "$SEED" '
        [.measurements[] | select(.name | IN("idd", "led_vf", "led_if", "led_ir"))
         | [.name, .min, .unit, -1], [.name, .max, .unit, 1] | select(.[1])]
        | select(length > 0) | .[($seed / 3 | floor) % length] | @tsv') || return 0

    # The uncertainty depends on the value, so a module on the limit is measured first.
    beyond "$name" "$limit" "$unit" 0
    stated=$(jq --arg name "$name" '.measurements[] | select(.name == $name).uncertainty' out)
    if [[ $stated != [0-9]* ]]; then
        outcome "bad-$([[ $stated ]] && echo unstated || echo error)" "$PLANTED $(jq -r .reason out)"
        return
    fi
    beyond "$name" "$limit" "$unit" "$sign * 1.02 * $stated"
    outcome "bad-$(jq -r .verdict out)" "$PLANTED"
}

# The outcomes that are as they should be.
# shellcheck disable=SC2034
EXPECTED_OUTCOMES='^(self-test-passed|good-pass|bad-fail) '
