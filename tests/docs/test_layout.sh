#!/usr/bin/env bash
# Includes run downward only, and every link and page of the manual leads somewhere.
source "$(dirname "$0")/../support/lib.sh"

# never_includes FOLDER PATTERN
never_includes() {
    ! grep -rnE --include='*.[ch]' "#include *[\"<]($2)" "$SOURCE_DIR/$1" || die "$1 includes upward"
}
never_includes base 'db/|fixtures/|station/|ui/'
never_includes fixtures 'db/|station/|ui/|sqlite3'
never_includes db 'fixtures/|station/|ui/'
never_includes station 'ui/|gtk/|adwaita|sqlite3|db/sql.h|libsigrok/|fixtures/sim/'
never_includes ui 'sqlite3|db/sql.h|libpq|libsigrok/|fixtures/sim/|fixtures/bench/bench.h'

anchors() { sed -n 's/^#\+ //p' "$1" | tr '[:upper:] ' '[:lower:]-' | tr -cd 'a-z0-9_\n-'; }

for page in "$SOURCE_DIR"/{README,docs/*,docs/*/*}.md; do
    [[ $page == */README.md ]] || says "$SOURCE_DIR/README.md" "(${page#"$SOURCE_DIR"/})"
    while IFS='#' read -r target anchor; do
        file=${target:+${page%/*}/$target}
        [[ -e ${file:=$page} ]] || die "$page links to $target"
        [[ -z $anchor ]] || grep -qxF "$anchor" <(anchors "$file") || die "$page links to $target#$anchor"
    done < <(grep -oP '\]\(\K(?!https?:)[^)]+' "$page")
done
