# shellcheck shell=bash
# Sourced by the tests that take simulated modules past the simulated camera.
# shellcheck source=tests/support/modules.sh
source "$(dirname "${BASH_SOURCE[0]}")/modules.sh"

# seen STATUS DETAILS [OPTION]...: tests S1 with that camera, and those options of lcdqa-sim.
seen() {
    run "$1" lcdqa-sim --part "$PART" --log log --with "camera=$2" "${@:3}" -- \
        lcdqa test "$LOT" S1 --json
    left_safe
}

# near NAME VALUE TOLERANCE
near() { measured "$1" "(.value - $2 | fabs) <= $3"; }

# glass_procedure FILE BODY: one step that runs BODY on a lit glass at its typical drive.
glass_procedure() {
    cat >"$1" <<END
require("electrical").power_up()
step("Glass", { may_measure = { "vop", "patterns", "cosmetic" } }, function()
    display.start()
    display.drive()
    backlight.on()
    $2
end)
END
}
