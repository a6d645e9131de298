#!/usr/bin/env bash
# The capture of a real display gives one result from its .sr file and from its CSV.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../../support/lib.sh"

need_reference
figures='[.rate, .verdict, .writes, .reads, .noise_cycles, .reset_edges,
    (.parameters[] | [.name, .worst, .verdict, .violations])]'
run 1 lcdqa timing "$REFERENCE_DIR/captures/ks0108-startup.sr" --part PG12864A-O:none --json
expected=$(jq -c "$figures" out)
run 1 lcdqa timing "$REFERENCE_DIR/captures/ks0108-startup.csv" --part PG12864A-O:none --json
same "$(jq -c "$figures" out)" "$expected"
# The .sr starts at 1.25 s of the CSV.
json 'any(.parameters[]; .name == "e_high" and .first_violation == 1.26271756)'
