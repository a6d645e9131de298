# shellcheck shell=bash
# Sourced by the tests that take simulated modules through `lcdqa test`.
# shellcheck source=tests/support/lib.sh
source "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

LOTS=0

# lot PART PROCEDURE: opens a new lot, which the functions below then use.
lot() {
    PART=$1 LOT=L$((++LOTS))
    run 0 lcdqa lot open "$LOT" --part "$PART" --size 50 --procedure "$2"
}

# The simulator, whose --log is `log`, saw no harm done and the power off at the end.
left_safe() {
    never_says log complaint
    [[ $(grep -E 'power (on|off)' log | tail -n 1) != *'power on' ]] || die "left powered"
}

# stored SERIAL: the verdict that the database holds for the module's latest run.
stored() {
    sqlite3 "$LCDQA_DB" "SELECT verdict FROM runs LEFT JOIN verdicts ON run = uuid
                         WHERE serial = '$1' ORDER BY runs.rowid DESC LIMIT 1"
}

# module STATUS VERDICT [KEY=VALUE]...: tests module S1 with those values planted.
module() {
    local status=$1 verdict=$2
    shift 2
    run "$status" lcdqa-sim --part "$PART" --log log "${@/#/--set=}" -- lcdqa test "$LOT" S1 --json
    json ".verdict == \"$verdict\" and .simulated"
    same "$(stored S1)" "$verdict"
    left_safe
}

# failed NAMES: just these measurements failed; they are given in alphabetical order.
failed() {
    same "$(jq -r '[.measurements[] | select(.verdict == "fail").name] | sort | join(" ")' out)" "$1"
}

# passes [KEY=VALUE]...
passes() { module 0 pass "$@"; }

# fails NAMES [KEY=VALUE]...
fails() {
    module 1 fail "${@:2}"
    failed "$1"
}

# measured NAME FILTER: there is one measurement of that name, and the jq filter is true of it.
measured() { json "[.measurements[] | select(.name == \"$1\")] | length == 1 and (.[0] | $2)"; }

# Every temperature that the simulated chamber was set to.
set_points() { awk '$2 == "chamber" { print $3 + 0 }' log | xargs; }
