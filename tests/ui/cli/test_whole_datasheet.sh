#!/usr/bin/env bash
# The converters, the house's limits, and a glass that is bonded otherwise than its part file says.
# Optimised: it runs so many modules that the sanitizers would take minutes.
# shellcheck source=tests/support/planted.sh
source "$(dirname "$0")/../../support/planted.sh"

lot PG12864A-O:none incoming
catches vee vee=-6V
catches vop vop=14V
measured vop '.detail | contains("clearly still rising")'
lot PG12864A-O:white,negative,12-oclock,no-converter incoming
planted 0
json 'all(.measurements[]; .name != "vee")'

lot PG12864LRU-JNN-H incoming
catches "idd vop" idd=24mA vop=9.6V
lot WG12864A-TMC-V incoming
catches vop vop=7.3V
measured vop '.origin == "house"'

lot PCOG12864R2-O:spi incoming
catches "input_high vout" vout=9.6V vih=2.6V
misplaced "column_offset = 3" column_offset=3
says out "shifted sideways by 3"
misplaced "reverse_columns = true and reverse_rows = false" column_offset=4 mirrored upside_down
catches patterns dead_column=0
catches glass_instructions row_order_stuck

BENCH=(--real)
lot WG12864A-TMC-V incoming
catches "vee vop" vee_open vop=10.9V
