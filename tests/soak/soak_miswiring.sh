#!/usr/bin/env bash
# soak_miswiring.sh [PART_PATTERN [FAULT_PATTERN [BENCH_PATTERN]]]: a good module of every part on
# every miswired fixture. It may pass or end in error, but it must not fail or come to harm. The
# "ideal" bench takes `electrical`. The "real" one takes `incoming`, with a new seed for each run.
# JOBS in the environment says how many parts are tried at once (4).
script=$(realpath "$0")
# shellcheck source=tests/support/real.sh
source "$(dirname "$0")/../support/real.sh"

FAULTS=({open,closed}"=K"{1..16} "outputs="{"vdd,vop","vdd,backlight","vop,backlight"}
    "swap="{"D0,D7","D3,CS2","E,RW","RS,RST","CS1,CS2","D6,D7"} "short="{"D0,E","D6,D7","RW,RS"}
    "dead="{D0,D6,D7,E,RW,RS,CS1,CS2,RST} no_pull_ups no_witness blown_fuse no_volts_lead
    vop_grounded reversed_current_leads reversed_volts_leads no_follower no_bus_supply)

# one_part BENCH PART FAULT_PATTERN
one_part() {
    local fault verdicts=(pass fail refused error)
    if [[ $1 == real ]]; then lot "$2" incoming; else lot "$2" electrical; fi
    for fault in "${FAULTS[@]}"; do
        [[ $fault =~ $3 ]] || continue
        BENCH=(--miswire "$fault")
        [[ $1 == ideal ]] || BENCH+=("--real=$(cksum <<<"$2 $fault" | cut -c 1-4)")
        on_bench -- lcdqa test "$LOT" S1 --json
        if ((STATUS == 0 || STATUS == 3)) && [[ -s out ]]; then
            outcome "${verdicts[STATUS]}"
        else
            outcome wrong "status $STATUS: $(jq -r .reason out | head -n 1)$(tail -n 1 err)"
        fi
    done
}

if [[ ${1:-} == --one ]]; then
    one_part "$3" "$4" "$2"
    exit
fi

# Each part has its own clock, so that none waits while another computes.
{
    for bench in ideal real; do
        for part in "${PARTS[@]}"; do
            if [[ $part =~ ${1:-.} && $bench =~ ${3:-.} ]]; then echo "$bench $part"; fi
        done
    done | xargs -P "${JOBS:-4}" -L 1 simulated-clock bash "$script" --one "${2:-.}" ||
        echo script-failed
} | tee outcomes | grep --line-buffered -Ev '^(pass|error) ' || true

cut -d ' ' -f 1 outcomes | sort | uniq -c
[[ -s outcomes ]] || die "nothing was tried"
same "$(grep -Evc '^(pass|error) ' outcomes || true)" 0
