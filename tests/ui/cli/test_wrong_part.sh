#!/usr/bin/env bash
# White modules in a yellow-green lot come to no harm, and the station stops after three.
# Optimised: it runs so many modules that the sanitizers would take minutes.
source "$(dirname "$0")/../../support/modules.sh"

lot PG12864A-O:yellow-green electrical
run 2 lcdqa-sim --part PG12864A-O:white --log log -- lcdqa test "$LOT" S1 S2 S3 S4 S5
says err 'opened with the wrong part'
same "$(stored S3)" fail
same "$(stored S4)" ''
left_safe

# The operator may go on, and a backlight that is merely out of its limits stops nothing.
run 1 lcdqa-sim --part "$PART" --set led_vf=4.4V -- lcdqa test "$LOT" S4 S5 S6 S7
same "$(stored S7)" fail
