#!/usr/bin/env bash
# lcdqa bench test: each planted fault of the fixture is named, and nothing else is.
source "$(dirname "$0")/../../support/lib.sh"

empty() { lcdqa-sim --part PG12864A-O:white --set seated=no --log log "$@" -- lcdqa bench test --json; }

# finds FAULT TEXT...: there is one finding for each TEXT, in that order.
finds() {
    local i=0 text
    run 1 empty --miswire "$1"
    json "[.checks[].findings[]] | length == $# - 1"
    for text in "${@:2}"; do
        json "[.checks[].findings[]][$((i++))] | contains(\"$text\")"
    done
    never_says log complaint
    [[ $(grep 'power o' log | tail -n 1) != *on ]] || die "left powered"
}

run 0 empty
json '.verdict == "pass" and .adapter == 1 and all(.checks[]; .verdict == "pass")'
never_says log complaint
run 0 lcdqa-sim --part PCOG12864R2-O:spi --set adapter=0 --meter DM3058 -- lcdqa bench test
says out PASS
run 0 empty --real=1
never_says log complaint

run 2 lcdqa-sim --part PG12864A-O:white --log log -- lcdqa bench test
says err 'a module is seated'
never_says log 'power on'

relay=0
for name in VDD VOP LED SENSE_VDD SENSE_VOP SENSE_V0 SENSE_LED SERIES_VDD SERIES_LED LED_REVERSE \
    FOLLOWER BUS_80 BUS_70 SENSE_AUX SENSE_BUS REFERENCE; do
    relay=$((relay + 1))
    finds open=K$relay "K$relay ($name) does not close"
    finds closed=K$relay "K$relay ($name) is stuck closed"
done

finds outputs=vdd,vop 'VDD and Vop outputs are swapped'
json '.checks[3].verdict == "skipped"'
finds outputs=vop,backlight 'backlight and Vop outputs are swapped'
finds vop_grounded 'Vop output does not float'
finds blown_fuse 'check its fuse'
finds no_volts_lead 'HI lead'
finds reversed_volts_leads 'HI and LO leads are reversed'
finds reversed_current_leads 'current leads are reversed'
finds no_bus_supply 'op-amps U8'
finds no_witness 'R1 is missing'
finds swap=D3,CS2 'channel for D3 shows CS2' 'channel for CS2 shows D3'
finds dead=RST 'channel for RST does not go high'
finds short=D0,E 'D0 goes low with E' 'E goes low with D0'
finds no_pull_ups D{0..7}' does not read high'

run 3 empty --fault meter=close
says err 'the meter'
run 2 empty --miswire open=K17
says err 'there is no "K17"'
