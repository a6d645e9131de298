#!/usr/bin/env bash
# One capture gives one result, whichever format it comes in.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../../support/lib.sh"

# 200 cycles at 24 MS/s with E high for 12 samples; in one of them for 9, which is 375 ns.
for ((cycle = 0; cycle < 200; cycle++)); do
    high=$((cycle == 150 ? 9 : 12))
    printf -v low '%*s' $((16 + cycle % 7)) ''
    printf -v strobe '%*s' $high ''
    printf '%s' "${low// /0}${strobe// /1}"
done >samples
sigrok-cli -i samples -I binary:numchannels=1:samplerate=24000000 -o made.sr
timing=(lcdqa timing --part PG12864A-O:none --map E=0 --json)
run 1 "${timing[@]}" made.sr
json 'any(.parameters[]; .name == "e_high" and .worst == 375e-9 and .violations == 1)'
expected=$(jq -c 'del(.rate_origin)' out)

for format in vcd csv csv:time=true csv:time=true:dedup=true:label=channel csv:value=\;; do
    sigrok-cli -i made.sr -O "$format" >exported
    run 1 "${timing[@]}" exported
    json '.rate_origin == "stated"'
    same "$(jq -c 'del(.rate_origin)' out)" "$expected"
done

sigrok-cli -i made.sr -O vcd | grep -v Acquisition >bare.vcd
run 1 "${timing[@]}" bare.vcd
json '.rate_origin == "inferred"'
same "$(jq -c 'del(.rate_origin)' out)" "$expected"
run 1 lcdqa timing bare.vcd --part PG12864A-O:none --map E=0
says out "24 MHz"
says out "inferred"
run 1 "${timing[@]}" bare.vcd --rate 24MS/s
json '.rate_origin == "given" and .caution == null'
run 2 "${timing[@]}" bare.vcd --rate 25MHz
says err "--rate is wrong"
run 2 "${timing[@]}" bare.vcd --rate fast
says err '"fast" is not a sample rate'
run 2 "${timing[@]}" <(cat bare.vcd)
says err "not a plain file"
