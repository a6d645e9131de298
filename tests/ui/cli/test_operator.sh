#!/usr/bin/env bash
# The operator at the terminal, and several modules in one command.
# shellcheck source=tests/support/modules.sh
source "$(dirname "$0")/../../support/modules.sh"

# answers STATUS LINE...: tests the modules that are scanned, with these lines typed.
answers() {
    printf '%s\n' "${@:2}" >typed
    run "$1" lcdqa-sim --part "$PART" --log log -- lcdqa test "$LOT" --by-eye --json <typed
    left_safe
}

lot PG12864A-O:white incoming
best=(+ -- + "") # of the start, 13 V
looks=(y y y y y y y y y y y) # nine patterns, the cosmetics, and the instructions

# A scan is no answer, nor is a bare Enter for a pattern, nor a Vop chosen without looking.
answers 0 S1 "" S2 -5 - + "" S2 "" 128,0 1,2,3 "${looks[@]}"
json '.serial == "S1" and .verdict == "pass"'
measured vop '.value == 12.75'
says err "Go past the best contrast"
same "$(grep -c 'not an answer' err)" 5

# The first pattern is all on and the second all off.
answers 1 S1 "${best[@]}" "12,30 *,5 7,*" 99,1 "${looks[@]:3}" \
    "" S2 "${best[@]}" y y n "${looks[@]:4}" \
    S3 "${best[@]}" "${looks[@]}"
same "$(jq -r '.serial + " " + .verdict' out | xargs)" "S1 fail S2 fail S3 pass"
json '.serial != "S1" or (.defects | map([.kind, .x, .y])) == [["missing_column", 7, null],
      ["missing_row", null, 5], ["missing_dot", 12, 30], ["stuck_dot", 99, 1]]'
json '.serial != "S2" or .reason == "patterns: looked wrong: checker"'

answers 1 S1 blank n n n n n n n n n y
failed "function patterns"

# A script for the first release has no answer about the instructions. Its next serial is not lost,
# and the record says that the check was left out.
answers 0 S4 "${best[@]}" "${looks[@]:1}" S5 "${best[@]}" "${looks[@]:1}"
same "$(jq -r '.serial + " " + .verdict' out | xargs)" "S4 pass S5 pass"
measured glass_instructions '.verdict == "not_measured" and (.detail | contains("no answer"))'

# When the input ends earlier, nothing passes without being inspected, and a fault that was reported still
# counts.
answers 3 S1 "${best[@]}" "${looks[@]:2}"
json '.verdict == "error" and (.reason | contains("the input ended"))'
answers 1 S1 "${best[@]}" 12,30
failed patterns
json '(.defects | map({kind, x, y}))
      == [{kind: "missing_dot", x: 12, y: 30}]'
answers 1 S1 "${best[@]}" y n
failed patterns

# The status is the highest of the modules', and a serial that is refused counts as 2.
lot PG12864A-O:white electrical
sim=(lcdqa-sim --part "$PART")
run 2 "${sim[@]}" -- lcdqa test "$LOT" A1 $'B\a7' --json
same "$(stored A1)" ""
run 2 "${sim[@]}" -- lcdqa test "$LOT" --json <<<$'B\a7\r\nA1\r'
json '.serial == "A1" and .verdict == "pass"'
says err serial
run 3 "${sim[@]}" --set led_vf=4.5V --fault meter=close -- lcdqa test "$LOT" A1 A2 --json
same "$(jq -r '.serial + " " + .verdict' out | xargs)" "A1 error A2 fail"
run 0 "${sim[@]}" -- lcdqa test "$LOT" A1 A2 --brief
same "$(grep -c PASS out)" 2
says out SIMULATED
