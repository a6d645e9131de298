#!/usr/bin/env bash
# Instruments that only procedures use, by SCPI and through libsigrok.
# shellcheck disable=SC2016
source "$(dirname "$0")/../../support/lib.sh"

PART=PCOG12864R2-O:8080

# lua STATUS EDIT [SIM_OPTION...] <LINES: the console, after the shell command EDIT on the bench file $B.
lua() {
    run "$1" lcdqa-sim --part $PART --with photometer --log sim.log --trace-scpi "${@:3}" -- \
        bash -c "B=\$LCDQA_BENCH; $2; exec lcdqa console $PART"
}

lua 0 'sed -i "s/^setup=RANG.*/&\noff=RANG 7/" $B' <<'END'
instrument.fitted("photometer"), instrument.fitted("luminance"), instrument.fitted("scales")
instrument.ask("photometer", "RANG?")
power.on(part.vdd.nominal); backlight.on()
local it = instrument.read("luminance", "cd/m²") print(it.unit, math.abs(it.value - 500) < 10)
instrument.read("colour_y", "")
END
same "$(xargs <out)" "true true false +2.000E+03 0.29"
says err $'cd/m²\ttrue'
says sim.log "RANG 7"

# An overload, a refused command, silence and noise are the bench's faults, and never readings.
lit='power.on(part.vdd.nominal); backlight.on()'
lua 3 : <<<"$lit; instrument.send('photometer', 'RANG 10'); instrument.read('luminance', 'cd/m2')"
says err "is out of range for luminance"
lua 3 : <<<"instrument.send('photometer', 'RNAG 10')"
says err 'refused "RNAG 10" (-113'
lua 3 : --fault photometer=dead <<<"$lit; instrument.read('luminance', 'cd/m2')"
says err 'did not answer "MEAS:LUM?" within'
lua 3 : --fault photometer=garbage <<<"$lit; instrument.read('luminance', 'cd/m2')"
says err "sent garbage"
lua 2 : <<<"instrument.read('luminance', 'V')"
says err 'gives luminance in "cd/m²"'

# The fixture's supply is closed to a procedure, by its name and under any other address.
lua 2 : <<<"instrument.send('supply', 'OUTP ON')"
says err "takes no commands"
again='conn=$(sed -n "/^\[supply\]/,/^$/s/^conn=//p" $B); printf "[instrument source]\ndriver=scpi\nsetup=OUTP CH2,ON\nconn=%s\n"'
lua 2 "$again \$conn >>\$B" <<<""
says err "is already used on line"
lua 3 "$again \${conn/127.0.0.1/localhost} >>\$B" <<<"instrument.send('source', 'OUTP CH2,ON')"
says err "is the fixture's own supply"
never_says sim.log "OUTP CH2,ON"

# The simulator's thermometer is a meter that libsigrok knows. Here it is a further instrument.
probe='sed -i "s/^\[thermometer\]/[instrument probe]/" $B; printf "[reading case]\ninstrument=probe\nquery=%s\nunit=°C\n"'
lua 0 "$probe temperature >>\$B" <<<"instrument.read('case', '°C')"
says out "25 °C"
lua 2 "$probe warmth >>\$B" <<<""
says err "the query is one of voltage,"
lua 2 'printf "[reading x]\ninstrument=nobody\nquery=X?\n" >>$B' <<<""
says err "there is no section [instrument nobody]"

# It has a calibration as the others have.
run 3 lcdqa-sim --part $PART --with photometer -- bash -c \
    'sed -i "s/^setup=RANG.*/&\nserial=SIM-PHOTOMETER\ncalibrated=2001-01-01\ndue=2002-01-01/" $LCDQA_BENCH; lcdqa bench'
says out "the photometer (serial SIM-PHOTOMETER) was due for calibration on 2002-01-01"
