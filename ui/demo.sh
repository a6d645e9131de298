#!/usr/bin/env bash
# demo.sh FOLDER: tests a simulated lot, and leaves its records in FOLDER.
set -euo pipefail

folder=$1
part=PG12864A-O:white
mkdir -p "$folder"
rm -f "$folder"/demo.db*
export LCDQA_DB=$folder/demo.db

lcdqa lot open DEMO --part $part --size 20 --supplier "Demo supplier"
echo
mapfile -t serials < <(seq -f 'SN%04g' 20)
lcdqa-sim --part $part --tray 7 -- lcdqa test DEMO "${serials[@]}" --brief --operator demo || (($? == 1))
echo
lcdqa lot show DEMO
echo "The records are in $LCDQA_DB"
