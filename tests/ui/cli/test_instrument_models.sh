#!/usr/bin/env bash
# Every shipped supply and meter measures a module on the realistic bench, over each kind of link.
# A site can add a model, and `lcdqa bench` refuses an instrument that cannot do its job.
# shellcheck disable=SC2016
# Optimised: ASan replaces the XDR functions that liblxi needs for VXI-11, and crashes in them.
source "$(dirname "$0")/../../support/lib.sh"

PART=PG12864A-O:white
MODELS=$SOURCE_DIR/procedures/instruments
run 0 lcdqa check "$MODELS"/*.ini --json
json '.ok and .kind == "instrument"'

cp "$SOURCE_DIR/tests/support/current.lua" .
run 0 lcdqa lot open L1 --part $PART --size 500 --procedure current.lua
sim() { lcdqa-sim --part $PART --set idd=4.123mA --log log "$@"; }

# measures SEED OPTION...: the current is right within the uncertainty that the data file gives, and
# the 0.5 % by which the supply's error in VDD changes it.
measures() {
    run 0 sim --real="$1" "${@:2}" -- lcdqa test L1 "S$1" --json
    json 'any(.measurements[]; .name == "idd" and .uncertainty > 0 and .uncertainty < 60e-6
                               and (.value - 0.004123 | fabs) <= .uncertainty)'
    never_says log complaint
    [[ $* != *sigrok* ]] || return 0 # libsigrok itself sends a bare MEAS, which the meter refuses
    grep -q 'scpi total.* refused=0' log || die "an instrument refused a command: $(grep refused log)"
}
measures 1 --supply DP832 --meter 34461A --link serial
measures 2 --supply DP832A --meter DM3058 --link serial --tune block=yes
measures 3 --supply SPD3303X --meter SDM3055
measures 4 --supply E36312A --meter 34465A --tune capacitance=1000uF
measures 5 --supply HMC8043,E36312A,DP832 --meter 34461A
run 0 lcdqa history S5 --json
json '[.instruments[].role | select(startswith("supply"))] == ["supply", "supply 2", "supply 3"]'
json 'any(.instruments[]; .accuracy == "voltage as in 34461A.ini; current as in 34461A.ini")'
measures 6 --link sigrok

# edited SED_SCRIPT [OPTION]...: lcdqa bench, with a changed copy of the simulator's bench file.
edited() {
    sim "${@:2}" -- bash -c 'sed "$0" "$LCDQA_BENCH" >bench.ini; lcdqa bench --bench bench.ini' "$1"
}
run 3 edited 's/vop=1/vop=3/; s/backlight=3/backlight=1/'
says out 'gives at most 5.3 V on its output "3", which is too little for Vop'
run 3 edited 's/vop=1/vop=2/; s/vdd=2/vdd=1/' --link tcp
says out 'shares a terminal'
run 3 edited 's/backlight=1/backlight=3/' --link tcp --supply SPD3303X
says out 'has no output "3" that can be programmed'
run 3 edited 's/,RST$/,RST,-/; s/channels=D0,/channels=-,D0,/'
says out 'has 14 channels, which is fewer than the bench file lists'
run 3 edited 's/scpi-pps/scpi-dmm/'
says out 'was not found'
run 3 edited '/^\[meter/,/^conn/ { s/scpi-dmm/agilent-dmm/; s|^conn=.*|conn=/nonexistent/port| }'
says out 'libsigrok says: '
says out /nonexistent/port

# libsigrok cannot tell whether an HMC8043 is in its limit, so the station goes by its voltage.
run 0 sim --real=7 --supply HMC8043 --link sigrok -- lcdqa test L1 S7

# The probe that a thermometer was set to is kept.
for link in tcp sigrok; do
    run 0 sim --link $link --with thermometer=thermistor -- lcdqa bench
done

# A site's file comes before the shipped one. A wrong command in it shows before any module does.
mkdir instruments
sed 's/^read=READ?/read=REED?/' "$MODELS/34465A.ini" >instruments/mine.ini
run 3 edited 's/^\[meter\]/&\ntimeout=0.4 s/' --link tcp
says out 'did not answer "REED?" within 600 ms'
says out "raise its timeout"
says out "instruments/mine.ini"
sed -i 's/^read=REED?/read=READ/' instruments/mine.ini
run 2 lcdqa check bench.ini
says err 'instruments/mine.ini:15: read: expected one query'
sed 's/VOLT:DC:NPLC/VOLT:DC:NPCL/' "$MODELS/34465A.ini" >instruments/mine.ini
run 3 edited '' --link tcp
says out 'refused a command (-113,"Undefined header")'
cp "$MODELS/34465A.ini" instruments/mine.ini
run 0 edited '' --link tcp
says out 'described by mine.ini'
rm -r instruments

# VXI-11 needs the portmapper's port, which not every user may open.
if sim --link vxi11 -- true 2>/dev/null; then
    measures 8 --link vxi11 --supply DP832 --meter DM3058
fi
