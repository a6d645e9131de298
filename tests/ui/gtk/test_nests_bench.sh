#!/usr/bin/env bash
# The benches of several nests in the window: Setup, manual control, seat switches and one chamber.
# shellcheck disable=SC2016
source "$(dirname "$0")/../../support/lib.sh"
source "$SOURCE_DIR/tests/support/window.sh"

PART=LM19264AFW # manual control offers it first
echo 'require("electrical").power_up()' >quick.lua
cat >hot.lua <<'END'
require("electrical").power_up()
step("Hot", function()
    power.off()
    chamber.soak("45 °C", "30 min")
end)
END
run 0 lcdqa lot open QUICK --part $PART --size 50 --procedure quick.lua
run 0 lcdqa lot open HOT --part $PART --size 50 --procedure hot.lua
run 0 lcdqa lot open BARE --part $PART --size 50 --procedure hot.lua
sed 's/30 min/1000 h/' hot.lua >long.lua
run 0 lcdqa lot open LONG --part $PART --size 50 --procedure long.lua
set_points() { awk '$2 == "chamber" { print $3 + 0 }' log.1 | uniq | xargs; }
tag() { scan $'[)>\x1e06\x1d1T'"$1"$'\x1e\x04'; }

# The station starts with one nest, and finds the second's file when that nest is added. The files
# have no handler, so the test changes the modules through the simulator's.
screen 1024x600
window lcdqa-sim --part $PART --nests 2 --time-scale 2000 --log log -- bash -c '
    cp "$LCDQA_BENCH" whole-1.ini && cp "$(sed -n "s/^other_nests=//p" whole-1.ini)" whole-2.ini &&
    sed "/^\[handler\]/,/^$/d; /^other_nests/d" whole-1.ini >bench.ini &&
    sed "/^\[handler\]/,/^$/d" whole-2.ini >nest-2.ini &&
    exec lcdqa-gui --bench bench.ini --operator Ann --quiet'
by_hand() {
    LCDQA_BENCH=whole-$1.ini bash "$SOURCE_DIR/tests/fixtures/sim/client.sh" \
        "dial handler; ask '{\"ask\":\"$2\",\"serial\":\"any\"}'" >asked
}
change_module() {
    by_hand "$1" unload
    nap 0.5
    by_hand "$1" load
    nap 0.5
}
await 'start ready'
press alt+5
await 'setup saved'
press alt+a
await 'set-up of nest 2 of 2'
await 'setup saved'
says bench.ini nest-2.ini
look setup

# A scan goes to the nest in which a module has been seated.
press alt+1
await 'start ready'
by_hand 1 unload
by_hand 2 unload
tag QUICK
await ready
by_hand 2 load
await 'next nest 2'
scan S001
await 'nest 2 starts'
await 'verdict pass S001'

# With new modules in both, the operator must choose.
change_module 1
change_module 2
await 'next nest 0'
scan S002
await 'toast Choose the nest*'
press ctrl+1
scan S002
await 'nest 1 starts'
await 'verdict pass S002'

# The chamber waits for the second module, and then makes one pass for both.
tag HOT
await ready
change_module 1
press ctrl+1
scan H001
await 'chamber awaits modules'
look chamber
scan H002
await 'nest 2 starts'
await 'verdict pass H*'
await 'verdict pass H*'

# Seating starts a nest by itself. The chamber can go without the other, which then takes no module.
press F2
await 'start ready'
by_hand 1 unload
tag BARE
await ready
nap 0.5
press F7
change_module 2
await 'nest 2 starts'
await 'chamber awaits modules'
press ctrl+g
await 'ramp to 45'
scan LATE
await 'toast Scan ignored: no nest is free.'
await 'verdict pass BARE#1'
same "$(set_points)" "45 25 45 25"

# Manual control powers the nest that is chosen, and no other.
powered() { grep -c 'power on' "log.$1"; }
is_off() { [[ $(grep -o 'power o.*' "log.$1" | tail -n 1) == 'power off' ]]; }
first=$(powered 1) second=$(powered 2)
press alt+6
await 'manual *'
press ctrl+2
await 'manual *'
press alt+o
await 'readings *'
same "$(powered 1) $(powered 2)" "$first $((second + 1))"
look manual
press ctrl+1
await 'manual *'
eventually is_off 2
same "$(powered 1)" "$first"
finds_nothing complaint log.1 log.2

# Stopping one nest in the chamber leaves the other soaking, and the last brings the chamber back.
press alt+1
await 'start ready'
tag LONG
await ready
for nest in 1 2; do
    change_module $nest
    press ctrl+$nest
    scan "L00$nest"
    await "nest $nest starts"
done
await waiting
stop_soak() {
    press "$@"
    await 'stop question*'
    turn_to Stop
    press alt+s
    turn_to lcdqa
}
stop_soak ctrl+2 ctrl+s
await 'verdict aborted L002'
same "$(set_points)" "45 25 45 25 45"
stop_soak Escape
await 'verdict aborted L001'
same "$(set_points)" "45 25 45 25 45 25"
close_window
