#!/usr/bin/env bash
# Includes run downward only, with no cycle between folders. No two headers define one type name.
# Every link and page of the manual leads somewhere.
source "$(dirname "$0")/../support/lib.sh"

# The order of docs/architecture.md. A folder may include only those that come after it. A subfolder
# that is not listed has the place of its parent.
ORDER='ui/gtk ui/cli ui/report ui
    station/session station/analysis station/lot station/actions station/inspection/camera
    station/plugs station/run station/inspection station/timing station/procedure station/part
    station/lua db fixtures/sim fixtures/bench fixtures base'

# includes ROOT: "FOLDER FOLDER FILE:LINE" for each include of another folder's file.
includes() {
    (cd "$1" && grep -rnoP --include='*.[ch]' '^\s*#\s*include\s*"\K[^"]+/[^"]+' base db fixtures station ui) |
        awk -F: '{ from = $1; to = $3; sub("/[^/]*$", "", from); sub("/[^/]*$", "", to)
                   if (from != to) print from, to, $1 ":" $2 }'
}

# upward ROOT: prints each include that runs against the order, or of a folder that has no place.
upward() {
    includes "$1" | awk -v order="${ORDER//$'\n'/ }" '
        function place(folder) {
            while (!(folder in places) && sub("/[^/]*$", "", folder)) {}
            return folder in places ? places[folder] : 0
        }
        BEGIN { count = split(order, names); for (i = 1; i <= count; i++) places[names[i]] = i }
        !place($1) || place($1) > place($2) { print $3 ": " $1 " may not include " $2 }'
}

# cycles ROOT: prints the folders of each cycle.
cycles() { includes "$1" | cut -d' ' -f1,2 | sort -u | { tsort >sorted || true; } 2>&1; }

same "$(upward "$SOURCE_DIR")" ""
same "$(cycles "$SOURCE_DIR")" ""

# Both checks find what is planted.
mkdir -p planted/{base,db/chain,fixtures,station/{run,actions},ui}
echo '#include "station/actions/a.h"' >planted/station/run/r.c
same "$(upward planted)" 'station/run/r.c:1: station/run may not include station/actions'
echo '#include "db/chain/c.h"' >planted/db/d.c
same "$(cycles planted)" ""
echo '#include "db/d.h"' >planted/db/chain/c.c
says <(cycles planted) db/chain

# repeated_types ROOT: prints each type name that more than one header defines, with those headers.
# A forward declaration whose comment names the defining header is not a second definition.
repeated_types() {
    local forms='^\} \*?\K\w+(?=;)|^typedef [^(]*[ *]\K\w+(?=(\[\w*\])?;(?!.*\w\.h\b)|\((?!\*))'
    forms+='|^typedef [^(]*\(\*\K\w+|^G_DECLARE_\w+\(\K\w+'
    (cd "$1" && grep -roP --include='*.h' "$forms" base db fixtures station ui) | sort -u |
        awk -F: '{ headers[$2] = headers[$2] " " $1; count[$2]++ }
                 END { for (name in count) if (count[name] > 1) print name ":" headers[name] }'
}

same "$(repeated_types "$SOURCE_DIR")" ""

printf 'typedef struct {\n    int x;\n} Grid;\n' >planted/base/a.h
echo 'typedef struct Grid Grid; /* base/a.h */' >planted/db/b.h
same "$(repeated_types planted)" ""
for definition in 'typedef struct Grid Grid;' 'typedef bool Grid(int x);' 'typedef void (*Grid)(int x);' \
    'typedef char Grid[4];' 'G_DECLARE_FINAL_TYPE(Grid, grid, A, GRID, GObject)'; do
    echo "$definition" >planted/db/b.h
    same "$(repeated_types planted)" 'Grid: base/a.h db/b.h'
done

# never_includes FOLDER PATTERN: what lies below a folder and is still not for it.
never_includes() {
    finds_nothing -rnE --include='*.[ch]' "#include *[\"<]($2)" "$SOURCE_DIR/$1"
}
never_includes fixtures 'sqlite3'
never_includes db 'fixtures/'
never_includes station 'gtk/|adwaita|sqlite3|db/sql.h|db/core/statement.h|libsigrok/|fixtures/sim/'
never_includes ui 'sqlite3|db/sql.h|db/core/statement.h|libpq|libsigrok/|fixtures/sim/|fixtures/bench/bench.h'

anchors() { sed -n 's/^#\+ //p' "$1" | tr '[:upper:] ' '[:lower:]-' | tr -cd 'a-z0-9_\n-'; }

for page in "$SOURCE_DIR"/{README,docs/*,docs/*/*}.md; do
    [[ $page == */README.md ]] || says "$SOURCE_DIR/README.md" "(${page#"$SOURCE_DIR"/})"
    while IFS='#' read -r target anchor; do
        file=${target:+${page%/*}/$target}
        [[ -e ${file:=$page} ]] || die "$page links to $target"
        [[ -z $anchor ]] || grep -qxF "$anchor" <(anchors "$file") || die "$page links to $target#$anchor"
    done < <(grep -oP '\]\(\K(?!https?:)[^)]+' "$page")
done
