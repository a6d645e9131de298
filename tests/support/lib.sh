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

# Skips the test where the reference data is absent.
need_reference() { [[ -d $REFERENCE_DIR ]] || exit 77; }

# run STATUS COMMAND...: runs COMMAND into the files `out` and `err` and expects that exit status.
run() {
    local expected=$1 status=0
    shift
    "$@" >out 2>err || status=$?
    ((status == expected)) || die "exit status $status, not $expected: $*"
}

# json FILTER: the jq filter is true of every line of `out`, and there is a line.
json() { jq -se "length > 0 and all(.[]; $1)" out >/dev/null || die "not true: $1"; }

# says FILE TEXT: FILE holds TEXT.
says() { grep -qF -- "$2" "$1" || die "$1 does not say: $2"; }

# never_says FILE TEXT
never_says() { ! grep -qF -- "$2" "$1" || die "$1 says: $2"; }

# same ACTUAL EXPECTED
same() { [[ $1 == "$2" ]] || die "'$1' is not '$2'"; }

# eventually COMMAND...: it succeeds within a minute.
eventually() {
    local deadline=$((SECONDS + 60))
    until "$@"; do
        ((SECONDS < deadline)) || die "never true: $*"
        sleep 0.1
    done
}

# qa_user NAME: adds the first QA user, whose PIN is $PIN.
PIN=246810
qa_user() { run 0 lcdqa user add "$1" <<<$PIN; }
