#!/usr/bin/env bash
# Every text that an operator can see has a translation in each language.
source "$(dirname "$0")/../../support/lib.sh"

"$SOURCE_DIR/ui/po/extract.sh" >template.pot
says template.pot 'msgid "stopped by the operator"' # a failure
says template.pot 'msgid "Patterns"'                # a step of a shipped procedure
says template.pot 'msgid "Unfinished lots"'         # a label of the window

for language in zh_CN es de; do
    msgcmp --no-fuzzy-matching "$SOURCE_DIR/ui/po/$language.po" template.pot 2>missing ||
        die "$language.po lacks translations; run ui/po/extract.sh --merge, and fill them in: $(head -n 20 missing)"
done

printf '\nmsgid "A text that is new"\nmsgstr ""\n' >>template.pot
! msgcmp "$SOURCE_DIR/ui/po/de.po" template.pot 2>missing || die "a new text went unnoticed"
