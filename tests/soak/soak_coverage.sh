#!/usr/bin/env bash
# Each fault of the converters, the bus, the instructions and the house's limits fails its own
# measurement on the realistic bench, and good modules pass there.
# Usage: soak_coverage.sh [SEED]
# shellcheck source=tests/support/planted.sh
source "$(dirname "$0")/../support/planted.sh"

BENCH=("--real=${1:-1}")

# good PART
good() {
    lot "$1" incoming
    planted 0
}

good PG12864A-O:white,negative,no-converter
good PG12864A-O:none
catches vee vee=-6V
catches "idd vee" vee_open # a dead converter draws nothing, and this IDD has a minimum
catches vop vop=14V
catches bus_speed slow_write
catches input_high vih=4.2V
catches instructions display_stuck
catches instructions column_stuck=0
catches glass_instructions start_line_stuck

good PG12864LRU-JNN-H
catches idd idd=24mA
catches vop vop=9.6V
good PG12864LRS-ANN-H
catches vee vee_open
catches vop vop=14.6V
good WG12864A-TMC-V
catches vee vee_open
catches vop vop=7.3V
catches vop vop=10.9V
good LM19264AFW
catches vee vee_open
catches bus_speed slow_write

good PCOG12864R2-O:8080
catches vout vout=9.6V
catches bus_speed slow_write=130ns
catches ram vih=2.6V # the lowest VDD, at which the RAM is tested first, is below that
catches power_save idd_sleep=40uA
catches instructions no_modify
catches instructions no_reset_command

good PCOG12864R2-O:spi
catches input_high vih=2.6V
for fault in no_reset slow_write=70ns start_line_stuck inverse_stuck all_points_stuck \
    column_order_stuck row_order_stuck no_modify no_reset_command column_stuck; do
    catches glass_instructions "$fault"
done
misplaced "column_offset = 4" column_offset=4

BENCH+=(--with camera)
misplaced "column_offset = 4" column_offset=4
misplaced "reverse_rows = false" upside_down
lot PG12864A-O:white incoming
catches vop vop=14.2V
