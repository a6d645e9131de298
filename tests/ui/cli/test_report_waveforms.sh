#!/usr/bin/env bash
# The lot report draws the bus of the lot's worst run, and of each module that failed timing.
# shellcheck source=tests/support/modules.sh
source "$(dirname "$0")/../../support/modules.sh"

# drawn DELAYS: the read delays that the HTML and the PDF draw, in order.
drawn() {
    run 0 lcdqa report "$LOT" -o r.html -o r.pdf
    same "$(grep -oP 'aria-label="Waveform: Read delay is \K\d+' r.html | xargs)" "$1"
    same "$(pdftotext r.pdf - | grep -oP 'Read delay is \K\d+(?= ns ±)' | xargs)" "$1"
}

lot PG12864A-O:white electrical
module 0 pass read_delay=250ns
drawn 250

run 1 lcdqa-sim --part "$PART" --set read_delay=400ns -- lcdqa test "$LOT" S2
drawn "400 400"

qa_user qa
run 0 lcdqa lot void "$LOT" S2 --reason "a bent pin" --user qa <<<$PIN
drawn 250
