#!/usr/bin/env bash
# soak_miswiring.sh [PART_PATTERN] [FAULT_PATTERN] [SIMULATOR_OPTION...]: a good module of every part
# on every miswired fixture. It may pass or end in error, but it must not fail or come to harm.
source "$(dirname "$0")/../support/modules.sh"

FAULTS=({open,closed}"=K"{1..16} "outputs="{"vdd,vop","vdd,backlight","vop,backlight"}
    "swap="{"D0,D7","D3,CS2","E,RW","RS,RST","CS1,CS2","D6,D7"} "short="{"D0,E","D6,D7","RW,RS"}
    "dead="{D0,D6,D7,E,RW,RS,CS1,CS2,RST} no_pull_ups no_witness blown_fuse no_volts_lead
    vop_grounded reversed_current_leads reversed_volts_leads no_follower no_bus_supply)

run 0 lcdqa parts --json
mapfile -t parts < <(jq -r .part out | grep -v wide | grep -E "${1:-.}")
runs=0 errors=0 wrong=0
for part in "${parts[@]}"; do
    for fault in "${FAULTS[@]}"; do
        [[ $fault =~ ${2:-.} ]] || continue
        lot "$part" electrical
        lcdqa-sim --part "$part" --log log --miswire "$fault" "${@:3}" -- \
            lcdqa test "$LOT" "S$LOTS" --json >out 2>err || true
        verdict=$(jq -r .verdict out)
        runs=$((runs + 1))
        [[ $verdict != error ]] || errors=$((errors + 1))
        if [[ $verdict != @(pass|error) ]] || grep -q complaint log; then
            wrong=$((wrong + 1))
            echo "$part, $fault: $verdict: $(jq -r .reason out | head -n 1) $(grep -m 1 complaint log || true)"
        fi
    done
done
echo "$runs runs, $errors ended in error, $wrong failed or harmed a good module"
((runs > 0 && wrong == 0))
