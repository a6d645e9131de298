#!/usr/bin/env bash
# extract.sh: prints the template of every text that needs a translation.
# extract.sh --merge: brings each catalogue up to date with that template.
set -euo pipefail
cd "$(dirname "$0")/../.."

# The folders whose failures an operator can meet. In all others, only marked text is taken.
CAUSES=(fixtures/{bench,camera,chamber,controller,display,instruments}
    station/{actions,inspection,lot,plugs,run,session})

# These files are full of sentences for the operator, and all of them are taken.
SENTENCES=(station/lot/{holds,position,rules,standing}.c station/part/describe_receiving.c
    station/plugs/chamber.c station/run/{resolution,result,resume,traceability}.c
    station/session/readiness.c fixtures/display/exercise.c
    station/analysis/report/coverage.c station/inspection/bonding.c
    station/inspection/camera/{figures,light,survey}.c station/lot/receipt.h
    station/lot/sampling/switching.c
    station/run/{coverage,failures,going_back,requirement,run,store,waiver}.c
    fixtures/bench/{measure,power,proof,starter}.c fixtures/controller/{controller,link}.c
    fixtures/instruments/{instrument,meter,supply,supply_watch}.c)

files() { find "${@:2}" -name "$1" | LC_ALL=C sort; }
scripts() { files '*.lua' procedures | grep -v /types/; }
take() {
    xgettext --from-code=UTF-8 --add-comments=Translators --no-location --force-po -f - -o - "$@" |
        sed 's/charset=CHARSET/charset=UTF-8/'
}

# xgettext would warn of each empty string.
take_all() { take --extract-all 2>/dev/null; }

# only PATTERN: keeps the texts that match it.
only() { msggrep --force-po --msgid -E -e "$1"; }

template() {
    local words='[a-z]{3}[a-z,:]* [%a-zA-Z]|[a-z] [a-z]{3}' # it is more than a name or a layout
    msgcat --use-first --no-wrap \
        <(files '*.[ch]' base db fixtures station ui | take -k_ -kN_ -kC_:1c,2 -kNC_:1c,2) \
        <(files '*.ui' ui | take) \
        <(files '*.c' "${CAUSES[@]}" base/error.c | take -k -kfail:3 --flag=fail:3:c-format) \
        <(files '*.c' fixtures | take -k -kinstrument_fail:3 -kstream_reject:2) \
        <(files '*.c' fixtures |
            take -k -kinstrument_fail:4 --flag=instrument_fail:4:c-format -kgive_up --flag=give_up:1:c-format \
                -kdevice_give_up | only "$words") \
        <(files '*.c' station/actions | take -k -kg_snprintf:3 -kg_strlcpy:2 -kg_strlcat:2 -kg_prefix_error:2 |
            only "$words") \
        <(printf '%s\n' "${SENTENCES[@]}" | take_all | only "$words") \
        <(scripts | take -k -kstep -kconfirm -kinstruct -kgive_up | only '[^ ]$') \
        <(echo procedures/lib/{house,stresses}.lua | xargs -n1 | take_all | only '^[a-z0-9].*\b(the|at|over|after|in)\b|^(the|after) ') \
        <(scripts | take_all | only '^[A-Z]([a-z]+$|[a-z]* .*[^ ]$|[a-z]+, |[A-Z]+ [a-z])|^[0-9]+-pin')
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
