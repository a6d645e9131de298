#!/usr/bin/env bash
# A lot tested in Berlin, in German, across midnight and a clock that is set back a day.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../../support/lib.sh"
# shellcheck source=tests/support/window.sh
source "$SOURCE_DIR/tests/support/window.sh"

mkdir locales
localedef -i de_DE -f ISO-8859-1 locales/de_DE
german=(env "LOCPATH=$PWD/locales" LC_ALL=de_DE 'TZ=CET-1CEST,M3.5.0,M10.5.0/3')
same "$("${german[@]}" printf %.1f 1)" 1,0

# at LOCAL_TIME COMMAND...
at() {
    "${german[@]}" DONT_FAKE_MONOTONIC=1 "ASAN_OPTIONS=${ASAN_OPTIONS:-}:verify_asan_link_order=0" \
        faketime -f "@$1" "${@:2}"
}

# module STATUS LOCAL_TIME SERIAL IDD
module() { run "$1" at "$2" lcdqa-sim --part $part --set "idd=$4" -- lcdqa test L "$3" "${@:5}"; }

part=PG12864A-O:white
run 0 at '2025-10-26 01:40:00' lcdqa lot open L --part $part --size 3 --major 0.65 \
    --procedure "$SOURCE_DIR/tests/support/short.lua"
module 1 '2025-10-26 01:50:00' A 4.45mA
says out "4.45 mA"
module 0 '2025-10-26 03:10:00' B 3.95mA --json
json '.measurements[0].value == 0.00395'
module 0 '2025-10-25 03:10:00' A 3.85mA --json
json '(.counts | not) and .decision == "reject"'

# Times are UTC, as the clock had them; the order is that in which things happened.
run 0 "${german[@]}" lcdqa report L -o r.json
same "$(jq -r '.runs[] | [.serial, .role, .started_at[:15]] | join(" ")' r.json)" \
    "A counts 2025-10-25T23:5
B counts 2025-10-26T02:1
A retest 2025-10-25T01:1"
same "$(jq -r '.first_tested[:15] + " " + .last_tested[:15]' r.json)" "2025-10-25T01:1 2025-10-26T02:1"
run 0 "${german[@]}" lcdqa lot list --from 2025-10-25 --to 2025-10-25 --json
json '.inspected == 2 and .failed == 1'
run 0 "${german[@]}" lcdqa report L -o r.csv
says r.csv ,0.00445,
run 0 "${german[@]}" lcdqa report L -o r.html
says r.html "4.45 mA"
run 0 lcdqa verify

# GTK would take up the locale, and its comma would get into the window's reports.
export HOME=$SCRATCH
screen 1024x600
window "${german[@]}" lcdqa-gui
await 'start*'
press alt+2
await 'lot L reject'
for format in csv html; do
    press ctrl+e
    await form
    turn_to 'Bericht exportieren'
    press "alt+${format:0:1}" Return
    await "toast * *.$format"
    turn_to lcdqa
done
close_window
cmp L.csv r.csv || die "the window's CSV differs"
undated() { sed -E 's/Made [0-9: -]+//g; s/(id|href|url)(="|\()[^")]*//g' "$1"; } # and without Cairo's serial numbers
diff <(undated L.html) <(undated r.html) >out || die "the window's HTML differs"
