#!/usr/bin/env bash
# `incoming` by camera, from the glass to the report.
# Optimised: it runs so many modules that the sanitizers would take minutes.
# shellcheck source=tests/support/camera.sh
source "$(dirname "$0")/../../support/camera.sh"

lot PCOG12864R2-O:spi incoming
seen 0 "" --set vop=9.1V
near vop 9.1 0.1
# The dots cover 0.819 of the glass and are a quarter as bright: 1 / (1 - 0.819 × 0.75).
near contrast_ratio 2.59 0.15
measured evenness '.verdict == "recorded" and .value > 70 and .value < 95'
measured rise_time '.verdict != "fail" and .max == 0.4'
json '.defects == []'
run 0 lcdqa history S1 --json
json 'any(.instruments[]; .role == "camera")'
sqlite3 "$LCDQA_DB" "SELECT notes FROM steps" >notes
says notes "contrast ratio by the camera: "
same "$(sqlite3 "$LCDQA_DB" "SELECT count(*) FROM attachments WHERE name = 'glass.jpg'")" 0

# The handler knows nothing of a part of a dot: only the camera can find it.
lot WG12864A-TMC-V incoming
seen 1 "" --set dead_dot=100,7 --set partial_dot=20,40,0.4,0.3 --set fall_time=400ms
failed "cosmetic fall_time patterns"
json '.defects | map([.kind, .x, .y]) == [["missing_dot", 100, 7], ["missing_dot", 20, 40]]'
run 0 lcdqa report "$LOT" -o lot.pdf
same "$(pdfimages -list lot.pdf | grep -c jpeg)" 1
run 0 lcdqa report "$LOT" -o lot.html
says lot.html "data:image/jpeg;base64,"
