#!/usr/bin/env bash
# man-pages.sh PREFIX: writes a man page for each program in PREFIX/bin, and for each command of
# lcdqa, from its --help, so that the two cannot differ.
set -euo pipefail
export LC_ALL=C.UTF-8
PATH=$1/bin:$PATH
folder=$1/share/man/man1
version=$(lcdqa --version)
mkdir -p "$folder"

# A heading ends in a colon, an entry is "  NAME   TEXT", and the first plain line is the summary.
to_roff() {
    sed 's/\\/\\e/g; s/-/\\-/g' | awk -v name="$1" -v version="$version" '
        function add(text) { body = body text "\n" }
        /^Usage: ./ { sub(/^Usage: /, "  "); usage = 1 }
        /^Usage:/ { usage = 1; next }
        usage && /^ / { sub(/^ +/, ""); synopsis = synopsis $0 "\n.br\n"; next }
        { usage = 0 }
        /^$/ { gap = 1; next }
        /^Help Options:/ { $0 = "Options:" }
        /^Application Options:/ { next }
        /^[A-Z].*:$/ { sub(/:$/, ""); add(".SH " toupper($0)); gap = 0; next }
        /^  [^ ].*   *[^ ]/ {
            sub(/^ +/, ""); match($0, /  +/)
            add(".TP\n\\fB" substr($0, 1, RSTART - 1) "\\fR\n\\&" substr($0, RSTART + RLENGTH))
            gap = 0; next
        }
        {
            sub(/^ +/, "")
            if (!summary) { summary = $0; sub(/\.$/, "", summary) } else if (gap) add(".PP")
            add("\\&" $0); gap = 0
        }
        END {
            print ".TH " toupper(name) " 1 \"\" \"" version "\"\n.SH NAME\n" name " \\- " summary
            printf ".SH SYNOPSIS\n%s.SH DESCRIPTION\n%s", synopsis, body
            print ".SH SEE ALSO\n.BR lcdqa (1),\n.BR lcdqa\\-gui (1),\n.BR lcdqa\\-sim (1)."
            print "The manual is in share/doc/lcdqa under the same prefix."
        }'
}

page() {
    local name=$*
    "$@" --help | to_roff "${name// /-}" | gzip -9n >"$folder/${name// /-}.1.gz"
}

for program in lcdqa lcdqa-gui lcdqa-sim lcdqa-demo; do
    page $program
done
lcdqa --help | sed -n 's/^  \([a-z]\+\( [a-z]\+\)\?\)  .*/\1/p' | while read -ra command; do
    page lcdqa "${command[@]}"
done
