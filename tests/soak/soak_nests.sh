#!/usr/bin/env bash
# soak_nests.sh [SEEDS [FIRST]]: a different fault in each nest, and a kill, for that many seeds (100)
# from FIRST (1). JOBS in the environment says how many run at once (2).
script=$(realpath "$0")
# shellcheck source=tests/support/nest_faults.sh
source "$(dirname "$0")/../support/nest_faults.sh"

if [[ ${1:-} == --one ]]; then
    nest_faults "$2"
    run 0 lcdqa verify
    exit
fi

# Each seed has its own clock, so that none waits while another computes.
seq "${2:-1}" $((${2:-1} + ${1:-100} - 1)) |
    xargs -P "${JOBS:-2}" -I {} simulated-clock bash "$script" --one {}
