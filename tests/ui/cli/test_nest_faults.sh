#!/usr/bin/env bash
# Each nest's planted fault ends up on its own module, also when the station is killed.
# tests/soak/soak_nests.sh tries many more seeds.
# Optimised: it takes fourteen modules through `electrical` on the realistic bench.
# shellcheck source=tests/support/nest_faults.sh
source "$(dirname "$0")/../../support/nest_faults.sh"

for seed in 8 10; do nest_faults $seed; done
run 0 lcdqa verify
