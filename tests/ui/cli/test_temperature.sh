#!/usr/bin/env bash
# The temperature procedure: Vop at each temperature of the datasheet, judged on its own.
# Optimised: it runs so many modules that the sanitizers would take minutes.
# shellcheck source=tests/support/modules.sh
source "$(dirname "$0")/../../support/modules.sh"

# visits PART TEMPERATURES: a good module passes, and the chamber ends at room temperature.
visits() {
    lot "$1" temperature
    passes
    same "$(set_points)" "$2"
}

visits PG12864A-O:white 25
visits PG12864LRU-JNN-H 25
visits PG12864LRS-ANN-H "-20 25 70 25"

visits WG12864A-TMC-V "0 25 50 25"
passes vop_cold=10.1V vop_hot=8.1V
fails vop_cold vop_cold=10.15V vop_hot=8.15V
fails vop_hot vop_cold=10.05V vop_hot=8.05V

# The electronic volume moves in steps of 71 mV, so a Vop is found to within 40 mV.
visits PCOG12864R2-O:8080 "-20 25 70 25"
visits PCOG12864R2-O:spi "-20 25 70 25"
passes vop_cold=9.24V vop=8.74V vop_hot=8.24V
passes vop_cold=9.76V vop=9.16V vop_hot=8.76V
fails "vop vop_cold vop_hot" vop_cold=9.16V vop=8.66V vop_hot=8.16V
fails "vop vop_cold vop_hot" vop_cold=9.84V vop=9.24V vop_hot=8.84V
fails vop_cold vop_cold=9.9V
fails function dead_chip
