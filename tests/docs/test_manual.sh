#!/usr/bin/env bash
# Follows the task pages of the manual. A lua block is saved under the name in its first line, each
# line of an sh block is run (and exits with 0, or as its comment says), and a text block is part of
# what the sh block before it printed.
# Optimised: these are the programs that a reader of the manual has.
source "$(dirname "$0")/../support/lib.sh"

export HOME=$SCRATCH
unset XDG_CONFIG_HOME XDG_DATA_HOME
site=$HOME/.config/lcdqa/procedures
mkdir -p "$site/parts" "$site/lib" build

try() {
    local expected=0 status=0
    [[ ! $1 =~ \#\ exits\ ([0-9]) ]] || expected=${BASH_REMATCH[1]}
    eval "$1" >>"$SCRATCH/out" 2>&1 </dev/null || status=$?
    ((status == expected)) || { cd "$SCRATCH" && die "exit status $status: $1"; }
    ((++commands))
}

follow() {
    local line block='' file commands=0
    unset LCDQA_DB
    while IFS= read -r line; do
        case $block:$line in
        :'```'*)
            block=${line#'```'} file=
            [[ $block != sh ]] || : >"$SCRATCH/out"
            ;;
        *:'```') block= ;;
        sh:./dev* | sh:'export PATH'*) ;; # CI is doing that now
        sh:*) try "$line" ;;
        lua:*) echo "$line" >>"${file:=$site/${line#-- }}" ;;
        text:*) says "$SCRATCH/out" "$line" ;;
        esac
    done <"$SOURCE_DIR/$1"
    ((commands > 0)) || die "$1 has no example"
    cd "$SCRATCH"
}

for page in README.md docs/guides/{qa,administration,engineer}.md; do
    follow "$page"
done
