#!/usr/bin/env bash
# The chamber: both transports, every scale, its faults, and the way back to room temperature.
# Optimised: it runs so many modules that the sanitizers would take minutes.
# shellcheck source=tests/support/modules.sh
source "$(dirname "$0")/../../support/modules.sh"

# bench STATUS [SIMULATOR OPTION...]: tests S1, and then the modules in $next.
bench() {
    run "$1" lcdqa-sim --part "$PART" --log log "${@:2}" -- lcdqa test "$LOT" S1 ${next:+"$next"} --json
    left_safe
}

# This part's backlight is rated for its test current only up to 25 °C.
lot PCOG12864R2-O:spi temperature
for details in "" rtu,fahrenheit fahrenheit,whole; do
    bench 0 --with "chamber=$details"
    same "$(set_points)" "-20 25 70 25"
done
run 0 lcdqa history S1 --json
json '.instruments[] | select(.role == "chamber") | .identity == "Watlow F4"'
run 0 lcdqa temperatures "$LOT" S1 --json
json '.phase != "check" or ((.module - .set_point | fabs) <= 2 and (.chamber - .set_point | fabs) <= 2)'
same "$(jq -s '[.[] | select(.phase == "check") | .soaked] | unique | @csv' -r out)" 1800
run 2 lcdqa temperatures "$LOT" S9

bench 0 --without chamber
same "$(set_points)" "-20 25 70 25"

# A module whose Vop is wrong only when cold fails only there.
bench 1 --set vop_cold=9.9V
failed vop_cold

# The fault spares the four replies before the first power.off(), and strikes with the module powered
# at -20 °C. The simulator would complain if the next module were loaded before this one had warmed up.
next=S2
for transport in "" rtu; do
    for fault in {silent,split}":no complete answer" "close:lost its connection" garbage:answer; do
        bench 3 --with "chamber=$transport" --fault "chamber=${fault%:*}:3@5"
        same "$(jq -r .verdict out | xargs)" "error pass"
        json ".verdict == \"pass\" or (.reason | test(\"the chamber .*${fault#*:}.*: check its\"))"
        same "$(set_points)" "-20 25 -20 25 70 25"
    done

    # A request is tried three times, so two bad frames in a row do no harm.
    for fault in silent:2 close garbage:2; do
        next='' bench 0 --with "chamber=$transport" --fault "chamber=$fault@5"
        says log "fault chamber=${fault%:*}"
        same "$(set_points)" "-20 25 70 25"
    done
done
next=

bench 3 --with chamber=narrow
json '.reason | test("can be set from 5 °C to 45 °C, and not to -20 °C")'
bench 3 --with chamber=weak
json '.reason | test("the module is at 10 °C, and not steady at -20 °C")'
same "$(set_points)" "-20 25"
bench 3 --without thermometer
json '.reason | test("no thermometer")'
same "$(set_points)" ""
bench 3 --set temperature=75°C
json '.reason | test("75 °C is outside the part.s operating range")'
never_says log "power on"

# own BODY: a procedure with no teardown.
own() {
    echo "step('S', { measures = { 'power_up' } }, function() $1 measure('power_up', 0) end)" >own.lua
    lot PCOG12864R2-O:spi "$PWD/own.lua"
}
own "chamber.soak('80 °C', '1 h')"
next=S2 bench 0
same "$(set_points)" "80 25 80 25"
own "chamber.soak('80 °C', '1 h') error('oops')"
next=S2 bench 3
same "$(set_points)" "80 25 80 25"
own "chamber.soak('81 °C', '1 h')"
bench 3
json '.reason | test("81 °C is outside the part.s storage range")'
own "chamber.soak('80 °C', '1 min') power.on('3 V')"
bench 3
json '.reason | test("80 °C is outside the part.s operating range")'
own "backlight.on()"
bench 3 --set temperature=75°C
never_says log "power on"

# The module lags behind the air, and the soak begins only when it has caught up.
own "chamber.soak('70 °C', '1 min')"
bench 0 --time-scale 2000
run 0 lcdqa temperatures "$LOT" S1 --json
json '.phase != "soak" or .module >= 68'
jq -se 'any(.[]; .phase == "ramp" and .chamber - .module > 1)' out >/dev/null || die "no lag"

# With no thermometer to say that the module has cooled, the operator is told to make sure.
own "chamber.set('70 °C')"
bench 3 --without thermometer
json '.reason | test("Leave the module in the chamber")'

# The manual's section, and mistakes in it.
section() { awk '/^```/ { on = /ini/; next } on' "$SOURCE_DIR/docs/reference/$1.md"; }
{ section bench && section chamber; } >good.ini
run 0 lcdqa check good.ini
while IFS='|' read -r edit message; do
    sed "$edit" good.ini >bad.ini
    run 2 lcdqa check bad.ini
    says err "$message"
done <<'END'
/^decimals_register/d|needs decimals_register or decimals
$a scale=F|give scale_register or scale, not both
$a address=127.0.0.1:9|give address (TCP) or port (RTU), not both
s/=300/=100/|cannot be the same register
s/=300/=65536/|from 0 to 65535
s/19200/19000/|standard rate
END

# Registers that are wrong for the controller are refused by it, or found implausible.
# shellcheck disable=SC2016
edited='sed "$0" "$LCDQA_BENCH" >edited.ini && lcdqa test "$1" S1 --json --bench edited.ini'
lot PCOG12864R2-O:spi temperature
run 3 lcdqa-sim --part "$PART" -- sh -c "$edited" s/=606/=607/ "$LOT"
json '.reason | test("refused a request for register 607")'
run 3 lcdqa-sim --part "$PART" -- sh -c "$edited" s/=606/=603/ "$LOT"
json '.reason | test("reports 1300 decimal places")'
run 0 lcdqa-sim --part "$PART" --with chamber=fahrenheit,whole --log log -- sh -c "$edited" \
    's/decimals_register=.*/decimals=0/; s/scale_register=.*/scale=F/' "$LOT"
same "$(set_points)" "-20 25 70 25"
