#!/usr/bin/env bash
# lcdqa bench flash, with a stand-in for avrdude. The simulated board already has its firmware.
source "$(dirname "$0")/../../support/lib.sh"

mkdir bin
cat >bin/avrdude <<'END'
#!/bin/sh
printf '%s\n' "$@" >arguments
echo 'progress' >&2
exit "${STATUS:-0}"
END
chmod +x bin/avrdude
export PATH=$SCRATCH/bin:$PATH
sim() { lcdqa-sim --part PG12864A-O:white -- "$@"; }

# As the Arduino AVR core's boards.txt and platform.txt have it for the Mega 2560.
run 0 sim lcdqa bench flash --json
json ".firmware == \"$(lcdqa --version | cut -d' ' -f2)\""
says err progress
[[ $(paste -sd' ' arguments) == '-p atmega2560 -c wiring -P /'*'/controller -b 115200 -D -U flash:w:'*':i' ]] ||
    die "wrong arguments: $(cat arguments)"
image=$(sed -n 's/^flash:w:\(.*\):i$/\1/p' arguments)
says "$image" :00000001FF

STATUS=1 run 3 sim lcdqa bench flash
says err 'avrdude did not write the firmware'

rm arguments
# shellcheck disable=SC2016
run 3 sim bash -c 'flock "$(sed -n "s/^port=//p" "$LCDQA_BENCH" | head -n 1)" lcdqa bench flash'
says err 'the port is in use'
[[ ! -e arguments ]] || die "flashed a controller that was in use"

run 3 sim env PATH=/nowhere "$(command -v lcdqa)" bench flash
says err 'avrdude cannot be run'
