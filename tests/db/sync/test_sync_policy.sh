#!/usr/bin/env bash
# A receipt, modules without serials, and the site policy, at two stations that are often apart.
source "$(dirname "$0")/../../support/lib.sh"
source "$SOURCE_DIR/tests/support/postgres.sh"
server_new

# Each station has a folder of its own, so only sync can bring it a file.
PART=WG12864A-TMC-V
mkdir a b
cp "$SOURCE_DIR/tests/support/short.lua" a/
cp a/short.lua b/
at() { LCDQA_DB=$1.db LCDQA_PROCEDURES=$1 "${@:2}"; }
signed() { at "$1" run 0 lcdqa "${@:2}" --user Q --reason why <<<$PIN; }
open() { at "$1" run 0 lcdqa lot open "$2" --part $PART --size "$3" --supplier Acme "${@:4}"; }
checked() { at "$1" run 0 lcdqa lot check "$2" --pass all; }
# modules STATION STATUS IDD OPERATOR LOT ARGUMENT...
modules() {
    at "$1" run "$2" lcdqa-sim --part $PART --set "idd=$3" -- lcdqa test --json --operator "${@:4}"
}
meet() { sync_all a b a; }
# everywhere LOT FILTER: is true of `lot show` at both, whose stored decision was the same before.
everywhere() {
    local name stored
    for name in a b; do
        stored=$(sqlite3 $name.db "SELECT decision FROM qa_lots WHERE lot = '$1'")
        at $name run 0 lcdqa lot show "$1" --json
        json "($2) and .decision == \"$stored\""
    done
}
held() { everywhere "$1" ".held and any(.holds[]; contains(\"$2\"))"; }

# The receipt travels with its papers. A check that failed at one station stands over a pass.
head -c 3000 /dev/urandom >certificate.pdf
open a R 4 --procedure short --order PO7 --delivery DN9 --attach certificate.pdf --packing 2x2
meet
everywhere R '.receipt | .order == "PO7" and .delivery == "DN9" and any(.checks[]; .name == "packaging")'
at b run 0 lcdqa lot receipt R --save papers
cmp certificate.pdf papers/certificate.pdf || die "the certificate changed on its way"

# Both number that lot while apart: four modules, of which two have each number.
modules a 0 2mA ann R --next 2
first=$(jq -r .serial out | head -1)
modules b 0 2mA bob R --next 2
meet
everywhere R '.inspected == 4 and .held and (.holds[0] | contains("not been checked"))'
modules b 2 2mA bob R '#1'
says err 'Two modules have the number 1'
modules b 0 2mA bob R "${first#R}"
json ".serial == \"$first\""
modules b 2 2mA bob R '#1-0000'
at b run 0 lcdqa lot check R --fail packaging --reason crushed
checked a R
meet
everywhere R '.decision == "reject" and .inspected == 4 and (.reason | contains("crushed"))'

# QA switches the policy on at a. Station b has not heard, and accepts one lot and rejects another.
at a qa_user Q
mkdir a/pictures
printf 'P4 8 2 \0\377' >a/pictures/logo.pbm
echo 'picture.load("logo.pbm")' >>a/short.lua
signed a policy approve short $PART
signed a policy lock $PART --procedure short
signed a policy qualify ann
signed a policy on
open b LATE 1 --procedure short
modules b 0 2mA bob LATE L1
at b run 0 lcdqa lot dispose LATE use-as-is --reason hurry
open b FAILED 9 --procedure short
modules b 1 30mA ann FAILED F1
meet
held LATE 'revision of short.lua that is not approved'
held LATE 'not qualified: bob'
everywhere LATE '.disposition == null and any(.basis[]; contains("without the PIN"))'
same "$(sqlite3 a.db "SELECT quote(disposition) FROM qa_lots WHERE lot = 'LATE'")" NULL
held FAILED 'tests of F1 used'
signed b lot override FAILED reject

# The approved procedure has come to b with its picture, so b needs no file of its own.
rm b/short.lua
open b NEW 1
checked b NEW
modules b 0 2mA ann NEW N1
meet
everywhere NEW '.decision == "accept"'

# A revision that has been superseded holds the lot too, and only that one.
echo '-- again' >>a/short.lua
signed a policy approve short
open b STALE 1
checked b STALE
modules b 0 2mA ann STALE S1
meet
held STALE 'tests of S1 used a revision of short.lua'
everywhere NEW '.decision == "accept"'
meet
level a b
