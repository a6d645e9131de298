#!/usr/bin/env bash
# soak_nests_fit.sh [NESTS [SIZE [LANGUAGE]...]]: the window with that many nests (4) fits a screen of
# that size (1024x600), in those languages (all). With SHOTS in the environment, it keeps pictures.
[[ -n ${ON_SIMULATED_CLOCK:-} ]] || ON_SIMULATED_CLOCK=1 exec simulated-clock bash "$0" "$@"
source "$(dirname "$0")/../support/lib.sh"
source "$SOURCE_DIR/tests/support/window.sh"

PART=PG12864LRS-ANN-H # it has the longest checklist
nests=${1:-4} languages=("${@:3}")
((${#languages[@]})) || languages=(en zh_CN es de)
cat >glass.lua <<'END'
require("electrical").power_up()
step("Vop", { measures = { "vop" } }, function() measure("vop", require("optics").find_vop()) end)
step("Patterns", { measures = { "patterns" } }, function() measure("patterns", glass.inspect({ "rows_inverse" })) end)
step("Cosmetics", { measures = { "cosmetic" } }, function() measure("cosmetic", operator.inspect()) end)
step("Hot storage", function() power.off() chamber.soak("60 °C", "100 h") end)
END
screen "${2:-1024x600}"

for language in "${languages[@]}"; do
    see() { look "$nests-$language-$1"; }
    seq -f "$language-%04g" 50 >serials.txt
    run 0 lcdqa lot open "24W31-$language" --part $PART --serials serials.txt --procedure glass.lua
    LANGUAGE=$language window lcdqa-sim --part $PART --nests "$nests" --set 2:short --time-scale 1000 -- \
        lcdqa-gui --operator "Day shift $language" --quiet
    await 'start ready' && see start
    if [[ $language == en ]]; then
        press alt+s && see sampling
        press alt+r && see receipt
    fi
    press alt+5
    await 'setup saved' && see setup
    press alt+6
    await 'manual *' && see manual
    press alt+1
    await 'start ready'
    scan $'[)>\x1e06\x1d1T24W31-'"$language"$'\x1e\x04'
    await ready && see ready
    scan "$language-0001"
    await 'nest 1 takes answers'
    scan "$language-0002"
    await 'verdict fail*'
    nap 1
    press space
    await 'prompt ready' && see contrast
    press space
    await 'question Does the glass*'
    answer n d && see marking
    press space
    confirm_failure
    await 'question Is the module free*' && see checklist
    answer n a && see kinds
    press a Left 1 && see blemish
    press BackSpace BackSpace BackSpace BackSpace BackSpace BackSpace
    nap 1
    press space
    await 'chamber awaits modules'
    press ctrl+2 && see verdict
    press F2
    await 'start ready' && see other-lot
    press F2 ctrl+1 ctrl+g
    await 'ramp to 60' && see chamber
    close_window
done
