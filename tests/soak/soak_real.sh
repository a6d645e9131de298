#!/usr/bin/env bash
# soak_real.sh [SEEDS [PARTS [FIRST]]]: the main job on that many realistic benches (200), from seed
# FIRST (1). Each bench takes the self-test, and then for PARTS parts (1, in turn; or "all") a lot of
# good modules and a module just outside a limit. The seed also chooses the instruments and their
# link. JOBS in the environment says how many benches run at once (4).
script=$(realpath "$0")
# shellcheck source=tests/support/real.sh
source "$(dirname "$0")/../support/real.sh"

SUPPLIES=(DP832 DP832A SPD3303X E36312A HMC8043 'DP832,E36312A,HMC8043')
METERS=(34461A 34465A SDM3055 DM3058)
LINKS=(tcp serial)

# one_bench SEED PARTS
one_bench() {
    local count=${2/all/${#PARTS[@]}} i
    if has_vxi11; then LINKS+=(vxi11); fi
    RANDOM=$1
    real_bench "$1" --supply "${SUPPLIES[RANDOM % ${#SUPPLIES[@]}]}" \
        --meter "${METERS[RANDOM % ${#METERS[@]}]}" --link "${LINKS[RANDOM % ${#LINKS[@]}]}"
    self_test
    for ((i = 0; i < count; i++)); do
        good_lot "${PARTS[($1 * count + i) % ${#PARTS[@]}]}"
        bad_module
    done
}

if [[ ${1:-} == --one ]]; then
    one_bench "$2" "$3"
    exit
fi

# Each bench has its own clock, so that none waits while another computes.
SEEDS=${1:-200} FIRST=${3:-1}
{
    seq "$FIRST" $((FIRST + SEEDS - 1)) |
        xargs -P "${JOBS:-4}" -I {} simulated-clock bash "$script" --one {} "${2:-1}" ||
        echo script-failed
} | tee outcomes | grep --line-buffered -Ev "$EXPECTED_OUTCOMES" || true

cut -d ' ' -f 1 outcomes | sort | uniq -c
count() { grep -Ec "^($1) " outcomes || true; }
errors=$(count 'good-error|bad-error') modules=$(count '(good|bad)-[a-z]*')
same "$(count self-test-passed)" "$SEEDS"
same "$(grep -Evc "$EXPECTED_OUTCOMES|^(good|bad)-error " outcomes || true)" 0
((errors * 100 <= modules)) || die "$errors of $modules modules ended in error"
