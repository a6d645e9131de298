#!/usr/bin/env bash
# lcdqa console, from a pipe and at a terminal.
source "$(dirname "$0")/../../support/lib.sh"

PART=PG12864A-O:white
console() { run "$1" lcdqa-sim --part $PART --log sim.log "${@:2}" -- lcdqa console $PART; }

console 0 --set idd=4.4mA <<'END'
power.on(part.vdd.nominal)
display.start(); display.show("checker")
for pass = 1, 2 do
    last = meter.supply_current()
end
last > quantity("4.3 mA"), part.chips
display.command({ 0xb8, 0x40 }); display.write({ 7, 8 }); display.command(0x40)
display.read(3)[2], { 1, 2 }
measure("idd", last)
measure("idd", "4 mA")
help led_v
END
says out $'true\t2'
says out $'7\t{ 1, 2 }'
same "$(grep -c 'idd' out)" 2
says err "meter.led_voltage()"
never_says sim.log "still powered"
[[ ! -e $LCDQA_DB ]] || die "the console wrote to the station's database"

# A script stops at a mistake, at a rating and at a fault of the bench.
console 2 <<<$'power.on("5 V")\npower.of()\n"went on"'
says err 'did you mean "off"'
never_says out "went on"
run 3 lcdqa-sim --part $PART -- lcdqa console $PART <<<'power.on("9 V")'
console 3 --fault meter=dead <<<$'power.on("5 V")\nmeter.supply_current()'
says err "the power is now off"
console 2 <<<'for i = 1, 2 do'

# A person has completion and history, and goes on after a mistake.
at_terminal() {
    run 0 env TERM=dumb INPUTRC=/dev/null script -qec "lcdqa-sim --part $PART -- lcdqa console $PART" /dev/null \
        < <(sleep 3 && printf '%b' "$1" && sleep 3 && printf '\4' && sleep 3)
}
at_terminal 'nonsense()\npart.vdd.nom\t * 3\n"walking_z\t\n'
says out 'unknown name "nonsense"'
says out "15 V"
at_terminal '\020\020 + "1 V"\n'
says out "16 V"
same "$(sed -n 3p "$XDG_DATA_HOME/lcdqa/console-history")" '"walking_zero"'
