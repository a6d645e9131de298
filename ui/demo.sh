#!/usr/bin/env bash
# demo.sh FOLDER [OPTION...]: opens a simulated lot, with its records in FOLDER. Where there is a
# display it shows the window, with the options; else it tests the lot and writes its reports.
set -euo pipefail

folder=$1
part=PG12864A-O:white
size=26 # just enough values for a Cpk
mkdir -p "$folder"
rm -f "$folder"/demo.db*
export LCDQA_DB=$folder/demo.db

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
