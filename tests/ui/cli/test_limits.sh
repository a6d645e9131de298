#!/usr/bin/env bash
# Each limit just inside, on and just outside. The figures are typed from the datasheets.
# Optimised: it repeats, with other numbers, what test_planted_faults.sh runs under the sanitizers.
# shellcheck source=tests/support/modules.sh
source "$(dirname "$0")/../../support/modules.sh"

# A sweep moves in steps of 50 mV, and the analyser samples every 10 ns.
lot PG12864A-O:white incoming
fails "idd led_vf vop" idd=3.199mA led_vf=3.799V vop=10.75V
passes idd=3.2mA led_vf=3.8V vop=10.8V
measured idd '[.value, .min, .max] == [0.0032, 0.0032, 0.0043]'
measured vop '[.value, .min, .max] == [10.8, 10.8, 13.6]'
passes idd=3.201mA led_vf=3.801V vop=10.85V
passes idd=4.299mA led_vf=4.299V vop=13.45V read_delay=300ns
# The sweep stops short of the rating of 13.5 V by the supply's error. A best contrast beyond that
# is not a measured Vop.
module 3 error vop=13.55V read_delay=320ns
measured vop '.verdict == "unresolved" and .value == null and .low > 13.45 and .low < 13.5'
measured read_delay '.verdict == "unresolved" and .max == 320e-9'
lot PG12864A-O:white electrical
passes idd=4.3mA led_vf=4.3V
fails "idd led_vf read_delay" idd=4.301mA led_vf=4.301V read_delay=340ns

# window PART NAME UNIT BELOW MIN MAX ABOVE
window() {
    lot "$1" electrical
    fails "$2" "$2=$4$3"
    passes "$2=$5$3"
    passes "$2=$6$3"
    fails "$2" "$2=$7$3"
}
window PG12864A-O:yellow-green led_vf V 3.799 3.8 4.3 4.301
window WG12864A-TMC-V led_if mA 79.9 80 120 120.1
window PCOG12864R2-O:spi led_vf V 2.899 2.9 3.3 3.301

lot PCOG12864R2-O:8080 electrical
passes read_delay=50ns
fails read_delay read_delay=90ns

# A typical IDD is no limit. The house allows three times it.
lot PG12864LRS-ANN-H electrical
passes led_vf=4.599V led_ir=0.199mA
passes led_vf=4.6V led_ir=0.2mA idd=6mA
measured idd '.verdict == "pass" and .value == 0.006 and .origin == "house"'
fails "idd led_ir led_vf" idd=6.001mA led_vf=4.601V led_ir=0.201mA

lot PG12864LRU-JNN-H incoming
passes led_vf=4.399V led_ir=0.199mA vop=9.1V
passes led_vf=4.4V led_ir=0.2mA vop=8.18V
fails "led_ir led_vf vop" led_vf=4.401V led_ir=0.201mA vop=8.15V
module 3 error vop=9.2V
measured vop '.verdict == "unresolved" and .low > 9.12 and .low < 9.17'
