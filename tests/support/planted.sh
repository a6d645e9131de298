# shellcheck shell=bash
# Sourced by the tests that plant one fault in a module and take it through `incoming`.
# shellcheck source=tests/support/modules.sh
source "$(dirname "${BASH_SOURCE[0]}")/modules.sh"

BENCH=() # more options of lcdqa-sim

# planted STATUS [KEY=VALUE]...
planted() {
    local faults=("${@:2}")
    echo "$PART ${BENCH[*]} ${faults[*]}"
    run "$1" lcdqa-sim "${BENCH[@]}" --part "$PART" --log log "${faults[@]/#/--set=}" -- \
        lcdqa test "$LOT" S1 --json
    left_safe
}

# catches NAMES FAULT...: the module fails just those measurements.
catches() {
    planted 1 "${@:2}"
    failed "$1"
}

# misplaced ADVICE FAULT...: the module is left undecided, with that advice and no failure.
misplaced() {
    planted 3 "${@:2}"
    failed ""
    says out "must set $1 in the part file"
}
