#!/usr/bin/env bash
# shellcheck disable=SC2016
# What counts as a module of a lot: spellings, other codes, the lot's size, numbers and the seat.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../../support/lib.sh"

PART=PG12864A-O:white
mkdir -p site/parts
export LCDQA_PROCEDURES=$SCRATCH/site
echo 'require("electrical").power_up()' >site/quick.lua
open() { run 0 lcdqa lot open "$1" --part $PART --size "$2" --procedure quick "${@:3}"; }
testing() { run "$1" lcdqa-sim --part $PART -- lcdqa test "${@:2}" --json --operator Ann; }
tested() { same "$(jq -r .serial out | xargs)" "$1"; }
inspected() {
    run 0 lcdqa lot show "$1" --json
    json ".inspected == $2"
}

# One module in four spellings, ten codes that are no module, and then one module too many.
qa_user Quentin
open OTHER7 5
open LOT42 2 --order PO-991
printf '%s\n' Sn1 sn1 $'SN\xe2\x80\x8b1' ']C0SN1' ann quentin lot42 other7 po-991 PG12864A-YLFWDO pg12864a-o \
    '[)>06|1TK9|Q2' '(02)09501101530003(37)2' '{pm:X,qty:2}' >scans
printf 'SN2\tSN3\tSN2\r' >>scans
testing 2 LOT42 <scans
tested "Sn1 Sn1 Sn1 Sn1 SN2 SN2"
for expected in 'badge 2' 'name of a lot 2' 'papers 1' 'part number 2' 'label of a box 3' 'one more 1'; do
    same "${expected% *} $(grep -c "${expected% *}" err)" "$expected"
done
inspected LOT42 2

# Another lot knows the module under its first spelling, and a list gives its own.
testing 0 OTHER7 SN1
tested Sn1
printf 'Ab1\nAb2\n' >list.txt
open LISTED 2 --serials list.txt
testing 0 LISTED aB2
tested Ab2
testing 2 LISTED Ab3
says err 'not on the serial list'
testing 2 LISTED --next 1
says err 'must be scanned'

# Modules without serials. A number under which nothing was measured is used again.
open BARE 4 --packing 1x2 --level S-1 --major 6.5 --minor 6.5 --json
json '.receipt.positions | length == 2'
first=$(jq -r '.receipt.positions[0]' out)
run 3 lcdqa-sim --part $PART --set seated=no -- lcdqa test BARE --next 1
testing 0 BARE --next 2
tested "BARE#1 BARE#2"
says err "Take the next module from $first."
testing 0 BARE '#1'
tested "BARE#1"
testing 2 BARE '#4'
says err 'the next is #3'
testing 2 BARE --next 3
tested "BARE#3 BARE#4"
says err 'one more'
testing 2 BARE --next 0
testing 2 BARE A1 --next 1
run 2 lcdqa lot receipt BARE --packing 2x2
says err 'drawn once'

open $'ODD\xe2\x80\x8b' 2
testing 0 $'ODD\xe2\x80\x8b' --next 2
json '.counts'

# A part's pattern, and a supplier's in its place.
{
    cat "$SOURCE_DIR/procedures/parts/PG12864A-O.lua"
    echo 'serials({ pattern = "PT####" })'
} >site/parts/PG12864A-O.lua
open PATTERNED 9 --supplier Beta
testing 2 PATTERNED PT12
says err 'whose pattern is PT####'
testing 0 PATTERNED pt0012
run 0 lcdqa supplier serials beta 'B-#*' --user Quentin --reason 'own labels' <<<$PIN
testing 2 PATTERNED PT0013
testing 0 PATTERNED B-7x
rm site/parts/*

# With no handler in the bench file, only the seat switch shows a change of module. The script
# plays the operator: `change` takes the module out for a second, and seats another.
cat >operator.sh <<'END'
dial handler
sed -i '/^\[handler\]/,/^$/d' "$LCDQA_BENCH"
mkfifo typed
lcdqa test SEAT --json $OPTIONS <typed >verdicts 2>said 4>&- &
exec 5>typed
await() { until (($(grep -c "$1" "$2") >= $3)); do sleep 0.1; done; }
change() {
    ask '{"ask":"unload"}'
    sleep 1
    ask '{"ask":"load","serial":"'"$1"'"}'
}
eval "$SHIFT"
exec 5>&-
rm typed
wait $!
END
by_hand() {
    truncate -s 0 verdicts said
    OPTIONS=$2 SHIFT=$3 run "$1" lcdqa-sim --part $PART -- \
        bash "$SOURCE_DIR/tests/fixtures/sim/client.sh" 'source operator.sh'
    cp verdicts out
}
open SEAT 50
by_hand 2 '' 'printf "%s\n" M1 M2 M3 m1 >&5; await serial verdicts 2; change M2; echo M2 >&5'
tested "M1 M1 M2"
same "$(grep -c 'M1 has not left its seat' said)" 2
by_hand 0 '--next 2' 'await "Seat module" said 2; sleep 3; cp verdicts early; change N'
same "$(wc -l <early)" 1
tested "SEAT#1 SEAT#2"
inspected SEAT 4

# A bench whose switch is strapped closed has to take the operator's word.
sed -i '1a sed -i "/^.controller/a seat_switch=no" "$LCDQA_BENCH"' operator.sh
by_hand 0 '' 'printf "%s\n" M3 M4 >&5'
tested "M3 M4"

# At a terminal the checks are asked first, Enter takes a module without a serial, and a tab ends a
# scan. After that scan, Enter no longer takes one.
open TYPED 9 --order PO-1
cat >type.sh <<'END'
send() {
    until (($(grep -c "$1" screen) >= $2)); do sleep 0.1; done
    printf "$3"
}
for count in {1..7}; do send 'y or n' $count 'y\n'; done
send 'Seat a module' 1 '\n'
send 'Seat a module' 2 'T7\t'
send 'Seat a module' 3 '\n'
send 'Seat a module' 4 '\004'
END
: >screen
bash type.sh | script -qec "lcdqa-sim --part $PART -- lcdqa test TYPED --brief" /dev/null >screen
same "$(grep -o '[^ ]*[#T][0-9]' screen | grep -v '^\[' | uniq | xargs)" "TYPED#1 T7"
inspected TYPED 2
json 'all(.receipt.checks[]; .result == "pass")'
