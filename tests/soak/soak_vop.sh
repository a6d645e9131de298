#!/usr/bin/env bash
# The camera's Vop at every listed temperature of every part, against the simulated glass's own.
# shellcheck source=tests/support/camera.sh
source "$(dirname "$0")/../support/camera.sh"

# try PART NAME=VOLTS...
try() {
    local glass=("${@:2}") planted
    glass=("${glass[@]/%/V}")
    lot "$1" temperature
    seen 0 rate=15Hz "${glass[@]/#/--set=}"
    for planted in "${@:2}"; do
        near "${planted%=*}" "${planted#*=}" 0.1
        printf '%-20s %-15s found %s\n' "$1" "$planted" \
            "$(jq ".measurements[] | select(.name == \"${planted%=*}\").value" out)"
    done
}

# try_real PART VOLTS SEED: two modules on the realistic bench. The second is looked for where the
# first was.
try_real() {
    glass_procedure vop.lua 'measure("vop", require("optics").find_vop())'
    lot "$1" vop.lua
    run 0 lcdqa-sim --part "$1" --real="$3" --with camera --set "vop=$2V" -- lcdqa test "$LOT" S1 S2 --json
    printf '%-20s %-15s found %s on --real=%s\n' "$1" "vop=$2" \
        "$(jq '.measurements[] | select(.name == "vop").value' out | xargs)" "$3"
    near vop "$2" 0.1
}

try PG12864A-O:white vop=12.43
try PG12864LRU-JNN-H vop=8.52
try PG12864LRS-ANN-H vop=12.58 vop_cold=13.77 vop_hot=11.61
try WG12864A-TMC-V vop=9.27 vop_cold=9.84 vop_hot=8.43
try PCOG12864R2-O:spi vop=9.07 vop_cold=9.62 vop_hot=8.36
try_real PG12864LRS-ANN-H 12.58 1
try_real PG12864A-O:none 12.43 2
try_real WG12864A-TMC-V 9.27 3
try_real PCOG12864R2-O:spi 9.07 4
