#!/usr/bin/env bash
# Each fault of a module fails the measurement that it belongs to; a fault of the bench fails none.
# shellcheck source=tests/support/modules.sh
source "$(dirname "$0")/../../support/modules.sh"

lot PG12864A-O:white electrical
fails "idd power_up" short
same "$(grep -c 'power on' log)" 1
fails "function ram status vee" open
fails "function ram status" dead_chip=2
measured read_delay '.verdict == "unresolved" and (.detail | contains("never answered"))'
json '.reason | contains("ram: at 4.5 V, display chip 2 does not answer")'
fails function vop_short
json '.reason | contains("from Vop")'
fails "led_vf status" led_short no_reset
fails "led_vf ram" led_open ram_low_vdd=70,9
measured ram '.detail | test("^at 4.5 V, .* first at 70,9 ")'
fails ram ram_high_vdd=3,60
measured ram '.detail | test("^at 5.5 V, .* first at 3,60 ")'
for fault in ram_stuck=127,63 ram_stuck_off=0,0 data_short=1,2 address_fault=0 address_fault=8; do
    fails ram "$fault"
done
fails "function ram status" data_stuck=7,1
fails "function ram status" read_delay=5us

for fault in adapter=2 adapter=0 seated=no; do
    module 3 error "$fault"
    failed ""
    never_says log "power on"
done
lot PG12864LRU-JNN-H electrical
module 3 error adapter=1
never_says log "power on"
fails "led_ir led_vf" led_short

lot WG12864A-TMC-V electrical
fails led_if led_short
lot WG12864A-TMC-V incoming
module 1 fail led_open
measured led_if '.verdict == "fail"'

lot PCOG12864R2-O:8080 electrical
module 1 fail dead_chip
measured status '.verdict == "fail"'
measured ram '.verdict == "fail"'
fails "function vout" vop_short
fails "ram read_delay status" no_reset ram_low_vdd=5,5 read_delay=400ns
measured ram '.detail | startswith("at 2.4 V")'

# Nothing can be read over SPI, but a dead chip makes no drive voltage.
lot PCOG12864R2-O:spi electrical
fails "idd power_up" short
fails "function power_save vout" dead_chip
json '.reason | contains("no drive voltage")'
fails "function vout" open
lot PCOG12864R2-O:spi incoming
fails "function patterns power_save vout" dead_chip
fails patterns ram_stuck=9,9

lot PG12864A-O:white incoming
fails patterns dead_dot=5,9 stuck_dot=100,40
measured ram '.verdict == "pass"'
json '(.defects | map({kind, x, y}))
      == [{kind: "missing_dot", x: 5, y: 9}, {kind: "stuck_dot", x: 100, y: 40}]'
fails patterns dead_row=63 dead_column=64
json '(.defects | map({kind, x, y}))
      == [{kind: "missing_column", x: 64, y: null}, {kind: "missing_row", x: null, y: 63}]'
# Crossed chip selects read back what was written: only the glass shows them.
fails patterns swapped_chips
module 3 error temperature=31°C
json '.reason | contains("the room is at 31 °C")'

# A failing capture is kept, and both this program and sigrok read it.
lot PG12864A-O:white electrical
module 0 pass
run 2 lcdqa capture "$LOT" S1 -o slow.sr
same "$(sqlite3 "$LCDQA_DB" "SELECT name, length(data) < 420 FROM attachments JOIN contents
    ON hash = content WHERE run = (SELECT uuid FROM runs ORDER BY tick DESC LIMIT 1)")" "excerpt|1"
fails read_delay read_delay=400ns
run 0 lcdqa capture "$LOT" S1 -o slow.sr
run 1 lcdqa timing slow.sr --part "$PART" --json
json '[.parameters[] | select(.verdict == "fail") | [.name, .worst]] == [["read_delay", 400e-9]]'
json '.mistakes == [] and .unselected == 0'
run 0 sigrok-cli -i slow.sr --show
says out "Samplerate: 100000000"
says out "- CS2: logic"
