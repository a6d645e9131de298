# shellcheck shell=bash
# What the two tests of the first hour share. Source it after window.sh.

export HOME=$SCRATCH
unset LCDQA_DB
BENCH=$XDG_CONFIG_HOME/lcdqa/bench.ini

# The simulated board has its firmware already.
mkdir bin
printf '#!/bin/sh\necho "$@" >"%s/flashed"\n' "$SCRATCH" >bin/avrdude
chmod +x bin/avrdude
export PATH=$SCRATCH/bin:$PATH

# The window gets the usual place for its bench file, and not the simulator's file. The
# socket is empty, for the self-test.
first_start() {
    screen 1024x600
    # shellcheck disable=SC2016
    window lcdqa-sim --fixture starter --part "$1" --log sim.log -- \
        bash -c 'bash "$1" "$2" >unloaded && exec lcdqa-gui --bench "$0"' "$BENCH" \
        "$SOURCE_DIR/tests/fixtures/sim/client.sh" "dial handler; ask '{\"ask\":\"unload\"}'"
    await 'page welcome'
}

# The lot of that name has one module, which was numbered, simulated and accepted.
ends_accepted() {
    close_window
    says "$BENCH" fixture=starter
    says flashed atmega2560
    never_says sim.log complaint
    never_says err markup
    run 0 lcdqa lot show "$1" --json
    json '.decision == "accept" and .passed == 1 and .simulated'
    run 0 lcdqa history "$1#1"
    says out 'Waived: idd'
}
