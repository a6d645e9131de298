#!/usr/bin/env bash
# A good module of every part and option passes, and comes to no harm.
# Optimised: it runs so many modules that the sanitizers would take minutes.
# shellcheck source=tests/support/modules.sh
source "$(dirname "$0")/../../support/modules.sh"

# good PART MEASUREMENTS: `electrical` makes these measurements, besides the bus timing.
good() {
    lot "$1" electrical
    passes
    same "$(jq -r '[.measurements[] | select(.step != "Bus timing").name] | join(" ")' out)" "$2"
    measured reset_pulse '.verdict == "pass"'
}

for range in "" ,wide; do
    good "PG12864A-O:yellow-green$range" "power_up status led_vf ram bus_speed input_high instructions vee idd"
    good "PG12864A-O:white$range" "power_up status led_vf ram bus_speed input_high instructions vee idd"
    good "PG12864A-O:none$range" "power_up status ram bus_speed input_high instructions vee idd"
done
good PCOG12864R2-O:spi "power_up led_vf vout idd power_save"
good PCOG12864R2-O:8080 "power_up status led_vf ram bus_speed input_high instructions vout idd power_save"
good PG12864LRS-ANN-H "power_up status led_vf led_ir ram bus_speed input_high instructions vee idd"
good WG12864A-TMC-V "power_up status led_if ram bus_speed input_high instructions vee idd"
good PG12864LRU-JNN-H "power_up status led_vf led_ir ram bus_speed input_high instructions idd"

# seen PART VOP VERDICT: `incoming` finds that Vop to half a step of the sweep.
seen() {
    lot "$1" incoming
    passes "vop=$2V"
    measured vop "(.value - $2 | fabs) < 0.04 and .verdict == \"$3\""
    measured cosmetic '.value == 0 and .verdict == "pass"'
    measured glass_instructions '.value == 0 and .verdict == "pass"'
    measured patterns '.value == 0 and .verdict == "pass"'
}

seen PG12864A-O:none 12.6 pass
seen PCOG12864R2-O:spi 8.85 pass
seen PCOG12864R2-O:8080 9.1 pass
seen PG12864LRS-ANN-H 13.1 pass
seen WG12864A-TMC-V 9.4 pass
seen PG12864LRU-JNN-H 8.5 pass
