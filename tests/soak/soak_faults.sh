#!/usr/bin/env bash
# soak_faults.sh [MOMENTS [PATTERN]]: causes each fault, or those that match, at up to that many
# random moments of a run (3). It shows how long the station took to be ready for the next module.
# SEED in the environment repeats a choice of moments.
# shellcheck source=tests/support/faults.sh
source "$(dirname "$0")/../support/faults.sh"

MOMENTS=${1:-3} PATTERN=${2:-} SLOW=
RANDOM=${SEED:=$RANDOM}
echo "SEED=$SEED"

heading() { printf '%-28s %5s %8s %12s\n' "$1" Runs Verdict 'Longest, ms'; }
row() { printf '  %-26s %5d %8s %12s\n' "$1" "$2" "$VERDICT" "$3"; }

in_time() {
    ended_well "$1"
    [[ $VERDICT == pass ]] || ((TOOK <= 5000)) || SLOW+=" $1"
}

# sweep COUNT FAULT...: one module gives each fault at least COUNT moments.
sweep() {
    local gap=$((($1 + MOMENTS - 1) / MOMENTS)) fault moment runs longest
    for fault in "${@:2}"; do
        [[ $fault =~ $PATTERN ]] || continue
        runs=0 longest=0
        for ((moment = 1 + RANDOM % gap; moment <= $1; moment += gap)); do
            strike "$fault@$moment"
            $STRUCK || break
            in_time "$fault@$moment"
            ((++runs, longest = TOOK > longest ? TOOK : longest, 1))
        done
        ((runs > 0)) || die "$fault never struck"
        [[ $VERDICT == error ]] || longest=-
        row "$fault" "$runs" "$longest"
    done
}

# in_soak BODY FAULT...
in_soak() {
    local fault
    for fault in "${@:2}"; do
        [[ $fault =~ $PATTERN ]] || continue
        strike_soak "$fault" "$1"
        in_time "$fault"
        row "$fault" 1 "$TOOK"
    done
}

KINDS=(silent close split garbage pieces)

heading "Incoming, by eye"
baseline PG12864A-O:white incoming
sweep 250 "${KINDS[@]/#/supply=}"
sweep 18 "${KINDS[@]/#/meter=}"
sweep 2 "${KINDS[@]/#/thermometer=}"
sweep 2 "${KINDS[@]/#/analyser=}"
sweep 4 "${KINDS[@]/#/chamber=}"
sweep 110 "${KINDS[@]/#/controller=}" controller=restart module={pulled,jogged}
sweep 500 supply=restart
sweep 22 operator={pulls,jogs}
sweep 1 adapter=wrong socket=empty

# Over SPI nothing is read back, so only the bench can tell a blank glass from a bad module.
heading "The same over SPI"
baseline PCOG12864R2-O:spi incoming
sweep 60 controller=restart module=jogged
sweep 200 supply=restart
sweep 16 operator=jogs

heading "Dots by camera, over SPI"
waiting_procedure dots.lua 'measure("patterns", glass.inspect({ "checker", "rows", "columns" }))'
baseline PCOG12864R2-O:spi "$PWD/dots.lua" --with camera=rate=10Hz
sweep 20 camera={silent,close,split,garbage} module=jogged
sweep 1 camera=pieces
sweep 100 supply=restart

heading "In a powered soak"
in_soak 'power.on(part.vdd.nominal)' {chamber,thermometer}"="{silent,close}@9 supply=silent@60 \
    {controller=restart,module=pulled}@20 supply=restart@120
heading "In an unpowered soak"
in_soak '' module=taken@4

[[ -z $SLOW ]] || die "over 5 s:$SLOW"
