#!/usr/bin/env bash
set -euo pipefail

if [[ ${1:-} == -* ]]; then
    cat <<'END'
Usage:
  lcdqa-demo [FOLDER [OPTION...]]

Test a simulated lot, with no hardware.

Where there is a display it opens lcdqa-gui, with the options. Elsewhere it tests the lot in the
terminal and writes its reports. The records go to FOLDER, or to ~/.cache/lcdqa/demo, and replace
those of the last demo. The site's own database, bench file and procedures are not used.
END
    [[ $1 == --help || $1 == -h ]] && exit 0 || exit 2
fi

PATH=$(dirname "$(readlink -f "$0")"):$PATH
folder=${1:-${XDG_CACHE_HOME:-$HOME/.cache}/lcdqa/demo}
part=PG12864A-O:white
size=26 # just enough values for a Cpk
mkdir -p "$folder"
rm -f "$folder"/demo.db*
export LCDQA_DB=$folder/demo.db LCDQA_PROCEDURES=$folder/procedures

lcdqa lot open DEMO --part $part --size $size --supplier "Demo supplier"
echo
if [[ -n ${WAYLAND_DISPLAY:-}${DISPLAY:-} ]]; then
    status=0
    lcdqa-sim --part $part --tray 7 --defects 20 -- lcdqa-gui --operator demo --lot DEMO "${@:2}" ||
        status=$?
    ((status == 3)) || exit $status # 3: the display could not be opened
fi

mapfile -t serials < <(seq -f 'SN%04g' $size)
lcdqa-sim --part $part --tray 7 --defects 20 -- \
    lcdqa test DEMO "${serials[@]}" --brief --operator demo || (($? == 1))
echo
lcdqa lot dispose DEMO return --reason "Major defects reach the rejection number" --user demo
echo
lcdqa report DEMO -o "$folder/demo.pdf" -o "$folder/demo.html"
echo "The records are in $LCDQA_DB"
