#!/usr/bin/env bash
# A slow bus, and each instruction that does not work, fails its own measurement and no other.
# Optimised: it runs so many modules that the sanitizers would take minutes.
# shellcheck source=tests/support/camera.sh
source "$(dirname "$0")/../../support/camera.sh"

# blames MEASUREMENT FAULT INSTRUCTION
blames() {
    fails "$1" "$2"
    measured "$1" ".detail == \"does not work: $3\""
}

lot LM19264AFW electrical
fails bus_speed slow_write
lot PG12864A-O:none incoming
fails bus_speed slow_write
measured bus_speed '.detail | startswith("at 4.5 V")'
fails input_high vih=4.2V
passes vih=3.4V
blames instructions display_stuck "display off"
blames instructions column_stuck=0 "the column address"
blames glass_instructions start_line_stuck "the start line"

lot PCOG12864R2-O:8080 electrical
fails bus_speed slow_write=130ns
measured bus_speed '.detail | startswith("at 3.3 V")'
fails power_save idd_sleep=30uA
blames instructions no_modify "read-modify-write"
blames instructions no_reset_command "the reset command"

# Nothing can be read over SPI.
lot PCOG12864R2-O:spi incoming
blames glass_instructions no_reset "the reset line"
blames glass_instructions slow_write=70ns "writing at the datasheet's speed"
blames glass_instructions all_points_stuck "all points on"
module 1 fail inverse_stuck column_order_stuck no_modify
measured glass_instructions \
    '.detail == "does not work: read-modify-write, the inverse image, reversing the columns"'
seen 1 "" --set row_order_stuck --set no_reset_command --set column_stuck --set all_points_stuck
failed glass_instructions
measured glass_instructions '.detail == "does not work: the column address, the reset command, "
    + "reversing the rows, all points on"'
