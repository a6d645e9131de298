#!/usr/bin/env bash
# A lot's receipt and the checks of its delivery, order codes on labels, and the list of suppliers.
# shellcheck disable=SC2016
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../../support/lib.sh"

PART=PG12864A-O:white
mkdir -p site/parts
export LCDQA_PROCEDURES=$SCRATCH/site
echo 'require("electrical").power_up()' >site/quick.lua
open() { run 0 lcdqa lot open "$1" --part $PART --procedure quick --json "${@:2}"; }
# The checks, without those of the outline and the viewing direction.
checks() { same "$(jq -r '[.receipt.checks[] | select(.name | IN("length", "width", "thickness", "viewing_direction") | not)
    | .name + "=" + .result] | join(" ")' out)" "$1"; }
label() { printf '[)>\x1e06\x1d1P%s\x1d1TK77\x1dQ2\x1dKPO5\x1d11K%s\x1e\x04' "$1" "${2:-DN1}"; }
qa_user qa
signed=(--user qa --reason why --json)

# An order code names one variant, whatever its hyphens, and no other may be chosen for it.
run 0 lcdqa lot open --label "$(label pg12864a-gnrd-o-x)" --json
json '.lot == "K77" and .part == "PG12864A-O:none,wide" and .receipt.checks == []'
json '.receipt | .order == "PO5" and .delivery == "DN1" and .supplier_lot == "K77"'
run 0 lcdqa lot open K77B --label "$(label PG12864AGLMYDO DN2)" --part PG12864A-O --json
json '.part == "PG12864A-O:yellow-green" and .receipt.supplier_lot == "K77"'
for wrong in $PART PG12864A-O:yellow-green,wide; do
    run 2 lcdqa lot open X --label "$(label PG12864A-GLMYDO)" --part "$wrong"
    says err 'is for part PG12864A-O:yellow-green, not'
done
run 2 lcdqa lot open X --label "$(label PG12864A-TLMYDO)" --part PG12864A-O:yellow-green
says err 'order_code()'
run 2 lcdqa lot open X --label "$(label PCOG12864R2-FLFWDOX)"
says err 'add :spi or :8080'

# Without a receipt the lot is decided as ever, and its report says what was left out. U+FFFF in a
# name spoils no format.
odd=$'A\xef\xbf\xbfZ'
open PLAIN --size 2 --supplier "$odd"
run 0 lcdqa-sim --part $PART -- lcdqa test PLAIN --next 2 --operator "$odd"
run 0 lcdqa report PLAIN -o r.json -o r.pdf -o r.html -o r.xlsx
same "$(jq -r .decision r.json)" accept
pdftotext r.pdf r.txt
says r.txt 'were not made'
says r.txt 'A<U+FFFF>Z'
says r.html 'A&lt;U+FFFF&gt;Z'
unzip -p r.xlsx >sheets
never_says sheets "$odd"

# Open checks hold a good lot, and a part file adds its own.
{
    cat "$SOURCE_DIR/procedures/parts/PG12864A-O.lua"
    echo 'delivery_check("rohs", { text = "A RoHS <declaration> came too.", origin = "house" })'
} >site/parts/PG12864A-O.lua
echo 'All in order' >'cert (1).txt'
run 2 lcdqa lot open GOOD --part $PART --size 2 --attach absent.pdf
run 2 lcdqa lot open GOOD --part $PART --size 2 --counted 3
run 2 lcdqa lot open GOOD --part $PART --size 2 --ordered two
open GOOD --order PO1 --ordered 2 --counted 02 --attach 'cert (1).txt'
json '.size == 2 and .receipt.counted == 2'
checks 'part_number=open quantity=pass packaging=open rohs=open'
run 0 lcdqa-sim --part $PART -- lcdqa test GOOD --next 2
run 0 lcdqa lot check GOOD --json < <(printf '%s\n' SN0001 y n '' yes)
checks 'part_number=pass quantity=pass packaging=pass rohs=open'
json '.decision == "pending" and (.holds | join(" ") | contains("rohs"))'
run 2 lcdqa lot check GOOD --pass rohz
run 0 lcdqa lot check GOOD --pass all --json
json '.decision == "accept"'
run 0 lcdqa report GOOD -o r.json -o r.pdf
pdftotext -layout r.pdf r.txt
hash=$(sha256sum 'cert (1).txt')
for text in PO1 'A RoHS <declaration>' 'cert (1).txt' "${hash:0:32}"; do says r.txt "$text"; done
never_says r.txt 'were not made'
same "$(jq -r '.receipt[] | select(.kind == "document").sha256' r.json)" "${hash:0:64}"
run 0 lcdqa lot receipt GOOD --save saved
cmp saved/* 'cert (1).txt'
rm site/parts/*

# A fault of the delivery rejects it. Only QA can take that back, and a resubmission is checked anew.
open SHORT --ordered 1000 --counted 990
json '.decision == "reject" and (.reason | contains("1000 ordered, 990 counted"))'
run 0 lcdqa lot receipt SHORT --ordered 990 --json
json '.decision == "reject"'
run 2 lcdqa lot check SHORT --pass quantity
run 0 lcdqa lot resubmit SHORT AGAIN "${signed[@]}"
checks 'part_number=open quantity=open packaging=open'
run 0 lcdqa lot check AGAIN --json < <(printf '%s\n' y y n 'wet box')
json '.decision == "reject" and (.reason | contains("wet box"))'
run 2 lcdqa lot check AGAIN --withdraw packaging "${signed[@]}" <<<000000
run 0 lcdqa lot check AGAIN --withdraw packaging "${signed[@]}" <<<$PIN
json '.decision == "pending"'
checks 'part_number=pass quantity=pass packaging=open'

# Two rejections tighten a supplier, in whatever spelling or under whatever mistaken name.
reject() {
    open "$1" --size 2 --supplier "$2"
    run 1 lcdqa-sim --part $PART --set idd=900mA -- bash -c \
        'sed -i "/^simulated/d; /^time_scale/d" "$LCDQA_BENCH" && lcdqa test "$0" --next 1' "$1"
}
severity() {
    open "NEXT$((++opened))" --size 500 --supplier "$1"
    json ".major.severity == \"$2\" and .supplier == \"${3:-$1}\""
}
opened=0
reject B1 Beta
reject B2 'BETA Co., Ltd.'
severity Beta. tightened Beta
severity Betta normal
says err 'did you mean "Beta"'
run 2 lcdqa supplier merge Betta Beta "${signed[@]}" <<<000000
run 0 lcdqa supplier merge Betta beta "${signed[@]}" <<<$PIN
json 'any(.suppliers[]; .name == "Beta" and .spellings == ["Beta", "Betta"])'
severity Betta tightened Beta
reject G1 Gamma
reject G2 Delta
severity Gamma normal
run 0 lcdqa supplier merge Delta Gamma "${signed[@]}" <<<$PIN
severity Delta tightened Gamma
run 0 lcdqa lot list --supplier delta
says out G1
run 0 lcdqa lot amend G2 --supplier Epsilon "${signed[@]}" <<<$PIN
json '.supplier == "Epsilon"'
severity Gamma normal

# The receipt and its files are under the chain.
run 0 lcdqa verify
for edit in "receipt_entries SET value = 'PO2' WHERE value = 'PO1'" \
    "contents SET data = x'00' WHERE hash = '${hash:0:64}'"; do
    rm -f edited.db*
    run 0 lcdqa backup edited.db
    sqlite3 edited.db '.dbconfig enable_trigger off' "UPDATE $edit" >/dev/null
    run 1 lcdqa verify --db edited.db
done
