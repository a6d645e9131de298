#!/usr/bin/env bash
# The starter bench: what it measures, what it waives, and what each instrument adds.
# Optimised: it runs so many modules that the sanitizers would take minutes.
# shellcheck source=tests/support/modules.sh
source "$(dirname "$0")/../../support/modules.sh"
source "$SOURCE_DIR/tests/support/bench.sh"

# starter STATUS [OPTION]...: tests a module, once the sed commands in $EDITS are applied to the bench file.
starter() {
    run "$1" edited --fixture starter --log log "${@:2}" -- lcdqa test "$LOT" "S$((++SERIAL))" --json
    left_safe
}
EDITS='' SERIAL=0
waives() { json "$(jq -nc '$ARGS.positional' --args "$@") - .waived == []"; }

PART=PG12864A-O:white LOT=FIRST
run 0 lcdqa lot open $LOT --part $PART --size 2
run 0 edited --fixture starter --real=1 --log log --tray 1 --defects 0 -- lcdqa test $LOT A1 A2
left_safe
grep -Eq 'Waived.*: vdd_range, .*idd, .*led_vf, .*e_high' out || die "the verdict hides the waivers"
run 0 lcdqa report $LOT -o report.html
says report.html '>ACCEPT<'
grep -Eq 'Waived: .*Supply current' report.html || die "the report hides the waivers"

lot "$PART" incoming
starter 1 --set vop=10.5V --set dead_dot=5,9
failed "patterns vop"
measured vop '(.value - 10.5 | fabs) < 0.06 and .uncertainty > 0.15'
measured idd '.verdict == "not_measured" and (.detail | contains("no meter"))'
EDITS=/five_volts/d starter 0
measured vop '.verdict == "not_measured"'
waives vop

# The operator turns the drive past the rating, which only the ADC can notice.
run 3 edited --fixture starter --log log --set vop=13.9V -- lcdqa test "$LOT" HIGH --json
json '.reason | contains("turn the potentiometer back")'
same "$(grep -E 'power (on|off)' log | tail -n 1 | awk '{ print $3 }')" off

lot "$PART" electrical
starter 1 --set short
failed "idd power_up"
starter 1 --set led_open --set ram_stuck=1,1
failed "function ram"
measured ram '.detail | startswith("at 5 V")'
starter 3 --set seated=no
json '.reason | contains("no module is seated")'
starter 3 --with meter --miswire blown_fuse
failed ""

starter 1 --with meter --with supply --with analyser --set idd=4.9mA --set led_vf=4.4V
failed "idd led_vf"
measured e_high '.verdict == "pass"'
waives read_delay data_setup
json '.waived - ["idd", "led_vf", "e_high"] == .waived'

for PART in PG12864LRS-ANN-H WG12864A-TMC-V LM19264AFW; do
    lot "$PART" incoming
    starter 0
done
EDITS=/^adapter/d starter 3
says err 'wired as adapter 1'
for PART in PCOG12864R2-O:spi PG12864LRU-JNN-H; do
    lot "$PART" electrical
    starter 3
    says err 'only 5 V modules that have their own negative converter'
    never_says log 'power on'
done

PART=PG12864A-O:white
run 0 edited --fixture starter --with analyser --with supply --set seated=no -- lcdqa bench test
run 1 edited --fixture starter --with analyser --miswire swap=E,RW --set seated=no -- lcdqa bench test
says out 'channel for E shows RW'
run 2 edited --fixture starter -- lcdqa bench test
says err 'unplug it'

# A bench file for the starter bench never switches the relays of a standard fixture.
EDITS='/^\[bench\]/a fixture=starter'$'\n''/^vop=/d; /^vdd=/d'
run 3 edited -- lcdqa bench
says out 'pin 40 is not joined'
# shellcheck disable=SC2034  # edited reads it
EDITS='/^\[bench\]/a fixture=starter'
run 2 edited -- lcdqa bench
says err 'a supply only for the backlight'
