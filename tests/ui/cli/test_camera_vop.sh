#!/usr/bin/env bash
# Vop by contrast, against the simulated glass's own.
# Optimised: it runs so many modules that the sanitizers would take minutes.
# shellcheck source=tests/support/camera.sh
source "$(dirname "$0")/../../support/camera.sh"

# The datasheet has 9.6, 9.1 and 8.6 V at 0, 25 and 50 °C.
lot WG12864A-TMC-V temperature
seen 1 rate=15Hz --set vop_cold=10.6V
failed vop_cold
near vop_cold 10.6 0.1
near vop 9.1 0.1
near vop_hot 8.6 0.1

# This sweep ends at the rating of 13.5 V, and the limit at 13.6 V.
glass_procedure vop.lua 'measure("vop", glass.find_vop())'
lot PG12864A-O:none vop.lua
seen 3 rate=15Hz --set vop=13.55V
measured vop '.verdict == "unresolved" and .value == null'
seen 1 rate=15Hz --set vop=14V
measured vop '.verdict == "fail" and .value == null'
