#!/usr/bin/env bash
# The labels, lists and captures of the reference data.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../../support/lib.sh"
need_reference

INPUTS=$REFERENCE_DIR/inputs PART=PG12864A-O:white
opens() {
    rm -f "$LCDQA_DB"*
    run 0 lcdqa lot open --json "${@:2}"
    json "$1"
}
labelled() { opens ".size == 120 and $2" --label "$(cat "$INPUTS/label-$1.txt")" "${@:3}"; }

opens '.size == 100 and .serials[50] == "SN0051"' L --part $PART --serials "$INPUTS/serials-range.csv"
opens '.serials == ["A001", "A002", "A003"]' L --part $PART --serials "$INPUTS/serials-in-one-cell.csv"
labelled order-code '.part == "PG12864A-O:yellow-green"'
labelled suffix '.part == "PG12864LRU-JNN-H"'
labelled lcsc '.part == "PG12864LRS-ANN-H" and .receipt.order == "SO2400000001"' L
labelled tme-qr '.part == "PG12864LRS-ANN-H" and .receipt.order == "19000001/1"' L
labelled gs1-128 '.lot == "K2431"' --part $PART
labelled gs1-dm '.lot == "K2431"' --part $PART
labelled digikey-prepack-cp437 '.lot == "H5105.U1"'
run 2 lcdqa lot open --label "$(cat "$INPUTS/label-gs-alt029.txt")"
says err 'types GS as the digits'

for capture in keysight.csv 'waveforms-raw.csv --map D=Data,E=bit8,RW=bit9,RS=bit10,CS1=bit11,CS2=bit12,RST=bit13'; do
    read -ra words <<<"$capture"
    run 1 lcdqa timing "$INPUTS/${words[0]}" "${words[@]:1}" --part $PART --json
    json '.writes == 12 and any(.parameters[]; .name == "e_high" and .verdict == "fail" and .worst == 4e-7)'
done
