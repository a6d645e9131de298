# shellcheck shell=bash
# Sourced by the tests that break the bench under module S1, and then test S2 in the same command.
# shellcheck source=tests/support/modules.sh
source "$(dirname "${BASH_SOURCE[0]}")/modules.sh"

# What was found on a module, without the timing of the bus, which varies by a sample.
FINDINGS='[.measurements[] | select(.value != null and (.unit != "s" or .name == "read_delay"))
           | [.name, .value, .verdict]]'

# baseline PART PROCEDURE [OPTION]...: tests a good module on a working bench with those options of
# lcdqa-sim. strike compares its results with this one.
baseline() {
    PROCEDURE=$2 SIMULATOR=(lcdqa-sim --part "$1" --log log "${@:3}")
    lot "$1" "$2"
    run 0 "${SIMULATOR[@]}" -- lcdqa test "$LOT" S1 --json
    TRUTH=$(jq -c "$FINDINGS" out)
}

# strike FAULT: sets STRUCK to whether the fault happened while S1 was tested. If it did, then
# whatever S1's VERDICT, no value may be wrong, no module blamed and no harm done, and S2 must pass.
# REASON is S1's, and TOOK is the milliseconds from the fault until the station asked for S2.
# shellcheck disable=SC2034
strike() {
    lot "$PART" "$PROCEDURE"
    "${SIMULATOR[@]}" --fault "$1" -- lcdqa test "$LOT" S1 S2 --json >out 2>err ||
        (($? == 3)) || die "$1: a wrong exit status"
    TOOK=$(awk '$2 == "fault" { at = $1 }
                $3 == "S2" { print at == "" ? -1 : int(($1 - at) * 1000) }' log)
    STRUCK=false
    ((TOOK >= 0)) || return 0
    STRUCK=true

    left_safe
    [[ $(awk '$2 == "power" { last = $3 } $3 == "S2" { print last }' log) != on ]] ||
        die "$1 left S1 powered"
    json "$FINDINGS - $TRUTH == [] and .defects == [] and all(.measurements[]; .verdict != \"fail\")
          and .counts == (.verdict == \"pass\") and (.verdict != \"pass\" or $FINDINGS == $TRUTH)"
    VERDICT=$(stored S1) REASON=$(jq -r 'select(.serial == "S1").reason' out)
    same "$(jq -r .verdict out | xargs)" "$VERDICT pass"
    same "$(lcdqa lot show "$LOT" --json | jq .inspected)" "$(grep -c '"counts": \?true' out)"
}

# cause FAULT: a pattern for the cause and the remedy that the operator must be given.
cause() {
    case ${1%@*} in
    controller=restart) echo 'it restarted, which cut the power; check its USB cable and supply' ;;
    controller=close) echo 'controller .* connection was lost; check the USB cable' ;;
    controller=*) echo 'controller .* no valid reply .* check the USB cable' ;;
    supply=restart) echo 'the supply .*: check that it has not restarted' ;;
    adapter=wrong) echo 'adapter . is fitted, .*: fit adapter' ;;
    socket=empty) echo 'no module is seated .*: press it fully into the socket' ;;
    module=* | operator=*) echo 'left its seat while powered.*; reseat it|no module is seated' ;;
    *) echo "the ${1%=*} .*: check its" ;;
    esac
}

# ended_well FAULT: after strike. A reply in pieces is no fault, nor is one bad frame that is asked
# for again: they must give the exact values.
ended_well() {
    local expected=error
    case ${1%@*} in
    *=pieces | controller=garbage* | chamber=silent | chamber=close | chamber=split | chamber=garbage) expected=pass ;;
    esac
    same "$1 $STRUCK $VERDICT" "$1 true $expected"
    [[ $VERDICT == pass || $REASON =~ $(cause "$1") ]] || die "$1 gives: $REASON"
}

# waiting_procedure FILE BODY: one step that runs BODY on a lit module, which then passes.
waiting_procedure() {
    cat >"$1" <<END
step("Wait", { measures = { "power_up" }, may_measure = { "patterns" } }, function()
    power.on(part.vdd.nominal)
    display.start()
    display.drive()
    backlight.on()
    $2
    power.off()
    measure("power_up", 0)
end)
END
}

# strike_soak FAULT BODY: causes the fault in a soak of one hour, in real time, that follows BODY.
# It sets the same variables as strike, but TOOK runs until the station has ended.
# shellcheck disable=SC2034
strike_soak() {
    echo "step('Soak', { measures = { 'power_up' } }, function()
              $2 chamber.soak('25 °C', '1 h') measure('power_up', 0) end)" >soak.lua
    lot PG12864A-O:white "$PWD/soak.lua"
    local start=${EPOCHREALTIME//[.,]/}
    run 3 timeout 60 lcdqa-sim --part "$PART" --log log --time-scale 1 --fault "$1" -- \
        lcdqa test "$LOT" S1 --json
    TOOK=$(((${EPOCHREALTIME//[.,]/} - start) / 1000 - $(awk '$2 == "fault" { print int($1 * 1000) }' log)))
    left_safe
    json '.counts == false'
    STRUCK=true VERDICT=$(stored S1) REASON=$(jq -r .reason out)
}
