# shellcheck shell=bash
# Sourced by every test_*.sh: a scratch folder as the working directory, and assertions.
set -euo pipefail

SOURCE_DIR=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
REFERENCE_DIR=$SOURCE_DIR/../shared
SCRATCH=$(mktemp -d)
trap 'rm -rf "$SCRATCH"' EXIT
cd "$SCRATCH"
export LCDQA_DB=$SCRATCH/test.db XDG_CONFIG_HOME=$SCRATCH/config XDG_DATA_HOME=$SCRATCH/data
unset LCDQA_BENCH LCDQA_PROCEDURES

die() {
    local depth=$((${#BASH_LINENO[@]} - 2))
    echo "FAILED at $0:${BASH_LINENO[$depth]}: $*" >&2
    tail -n 40 out err >&2 2>/dev/null || true
    exit 1
}

# skip REASON: ends the test, which is reported as skipped and not as passed.
skip() {
    echo "SKIPPED: $*" >&2
    exit 77
}

need_reference() { [[ -d $REFERENCE_DIR ]] || skip "there is no reference data in $REFERENCE_DIR"; }

# run STATUS COMMAND...: runs COMMAND into the files `out` and `err` and expects that exit status.
run() {
    local expected=$1 status=0
    shift
    "$@" >out 2>err || status=$?
    ((status == expected)) || die "exit status $status, not $expected: $*"
}

# json FILTER: the jq filter is true of every line of `out`, and there is a line.
json() { jq -se "length > 0 and all(.[]; $1)" out >/dev/null || die "not true: $1"; }

# sql STATEMENT: runs it on the test's database, and waits if a station is writing.
sql() { sqlite3 -cmd '.timeout 5000' "$LCDQA_DB" "$1"; }

# says FILE TEXT: FILE holds TEXT.
says() { grep -qF -- "$2" "$1" || die "$1 does not say: $2"; }

# finds_nothing GREP_ARGUMENT...: grep can read its files, and finds no match in them.
finds_nothing() {
    local status=0
    grep "$@" >&2 || status=$?
    ((status == 1)) || die "a match, or a file that cannot be read: grep $*"
}

# never_says FILE TEXT: FILE exists and does not hold TEXT.
never_says() { finds_nothing -F -- "$2" "$1"; }

# same ACTUAL EXPECTED
same() { [[ $1 == "$2" ]] || die "'$1' is not '$2'"; }

# eventually COMMAND...: it succeeds within a minute of the simulated clock.
eventually() {
    local tries=600
    until "$@"; do
        ((--tries > 0)) || die "never true: $*"
        sleep 0.1
    done
}

# qa_user NAME: adds the first QA user, whose PIN is $PIN.
PIN=246810
qa_user() { run 0 lcdqa user add "$1" <<<$PIN; }
