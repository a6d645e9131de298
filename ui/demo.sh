#!/usr/bin/env bash
# demo.sh FOLDER: tests and decides a simulated lot, and leaves its records and reports in FOLDER.
set -euo pipefail

folder=$1
part=PG12864A-O:white
size=26 # just enough values for a Cpk
mkdir -p "$folder"
rm -f "$folder"/demo.db*
export LCDQA_DB=$folder/demo.db

lcdqa lot open DEMO --part $part --size $size --supplier "Demo supplier"
echo
mapfile -t serials < <(seq -f 'SN%04g' $size)
lcdqa-sim --part $part --tray 7 --defects 20 -- \
    lcdqa test DEMO "${serials[@]}" --brief --operator demo || (($? == 1))
echo
lcdqa lot dispose DEMO return --reason "Major defects reach the rejection number" --user demo
echo
lcdqa report DEMO -o "$folder/demo.pdf" -o "$folder/demo.html"
echo "The records are in $LCDQA_DB"
