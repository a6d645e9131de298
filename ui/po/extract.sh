#!/usr/bin/env bash
# extract.sh: prints the template of every text that needs a translation.
# extract.sh --merge: brings each catalogue up to date with that template.
set -euo pipefail
cd "$(dirname "$0")/../.."

# The folders whose failures an operator can meet. In all others, only marked text is taken.
CAUSES=(fixtures/{bench,camera,chamber,controller,display,instruments}
    station/{actions,inspection,lot,plugs,run,session})

files() { find "${@:2}" -name "$1" | LC_ALL=C sort; }
take() {
    xgettext --from-code=UTF-8 --add-comments=Translators --no-location --force-po -f - -o - "$@" |
        sed 's/charset=CHARSET/charset=UTF-8/'
}

template() {
    msgcat --use-first --no-wrap \
        <(files '*.[ch]' base db fixtures station ui | take -k_ -kN_ -kC_:1c,2 -kNC_:1c,2) \
        <(files '*.ui' ui | take) \
        <(files '*.c' "${CAUSES[@]}" base/error.c | take -k -kfail:3 --flag=fail:3:c-format) \
        <(files '*.lua' procedures | grep -v /types/ | take -k -kstep -kconfirm -kinstruct -kN_)
}

if [[ ${1:-} == --merge ]]; then
    pot=$(template)
    for po in ui/po/*.po; do
        merged=$(msgmerge --quiet --no-fuzzy-matching "$po" - <<<"$pot")
        msgattrib --no-obsolete --no-wrap --sort-output -o "$po" <<<"$merged"
    done
else
    template
fi
