#!/usr/bin/env bash
# The site's letterhead, the notice with its request, and tags, read back by other programs.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../../support/lib.sh"

part=PG12864A-O:white
lot='批 <i>7</i>/%s'
on() { faketime -f "@$1" "${@:2}"; }
text_of() { pdftotext "${@:2}" "$1" - | tr '\n' ' ' >pdf.txt; }
pages_of() { pdfinfo "$1" | sed -n 's/^Pages: *//p'; }
export ASAN_OPTIONS=${ASAN_OPTIONS:-}:verify_asan_link_order=0

run 0 lcdqa lot open "$lot" --part $part --size 3 --supplier '<b>Acme</b>' --order PO-4711 \
    --procedure electrical
run 2 lcdqa tag "$lot" -o tag.pdf
says err "only when it is accepted, held or rejected"
run 0 lcdqa report "$lot" --notice -o n.pdf
run 0 lcdqa request list --all --json
same "$(cat out)" ""
run 1 lcdqa-sim --part $part --set idd=4.4mA -- lcdqa test "$lot" 'S&1' --operator Olga
run 0 lcdqa lot dispose "$lot" return --reason 'they always cheat' --user qa

# The letterhead
mkdir -p "$XDG_CONFIG_HOME/lcdqa"
site=$XDG_CONFIG_HOME/lcdqa/site.ini
convert -size 90x30 xc:navy "$XDG_CONFIG_HOME/lcdqa/logo.png"
for mistake in 'paper = A5' 'time_zone = UTC+8' 'time_zone = Mars/Base' 'logo = none.png' \
    'reply_days = 0'; do
    printf '[site]\n%s\n' "$mistake" >"$site"
    run 2 lcdqa report "$lot" -o r.pdf
    says err "site.ini:2:"
done
cat >"$site" <<'END'
[site]
name = Müller & <u>Söhne</u>
logo = logo.png
paper = letter
time_zone = Asia/Shanghai
[forms]
report = QF-12 rev C
notice = QF-13
END
run 0 on '2030-03-01 20:00:00' env TZ=UTC lcdqa report "$lot" -o r.pdf -o r.html
pdfinfo r.pdf >info.txt
says info.txt "612 x 792"
pdfimages -list -l 1 r.pdf | grep -q image || die "page one has no logo"
text_of r.pdf -l 1
for text in 'Müller & <u>Söhne</u>' 'QF-12 rev C' PO-4711 '2030-03-02 04:00 CST' \
    'Asia/Shanghai (UTC+08:00)' 'Supply current is 4.4 mA' 'PG12864A-O §5'; do
    says pdf.txt "$text"
done
text_of r.pdf -f 2 -l 2
says pdf.txt "Failed modules (1)"
text_of r.pdf
never_says pdf.txt Distributions
same "$(xmllint --xpath 'count(//u | //b | //i | //script)' r.html)" 0
run 2 lcdqa report "$lot" -o r.pdf --language xx

# On paper that is a little too short for page one, that shrinks to fit.
run 0 lcdqa lot open LONG --part $part --size 8 --order PO-1
run 1 lcdqa-sim --part $part --set idd=4.4mA --set led_vf=4.5V --set vop=10V --set dead_dot=5,9 \
    --set read_delay=400ns --set blemish=scratch,8,0.3,20,20 -- lcdqa test LONG L1
run 0 lcdqa report LONG -o long.pdf
text_of long.pdf -l 1
says pdf.txt "Approved by (QA)"
text_of long.pdf -f 2 -l 2
says pdf.txt "Failed modules (1)"

# The notice issues one request, however often it is written.
export TZ=UTC
run 2 lcdqa report "$lot" --notice -o n.xlsx
run 2 lcdqa report "$lot" --notice -o n.pdf --due 2001-01-01
run 3 lcdqa report "$lot" --notice -o n.html -o nowhere/n.pdf
run 3 lcdqa report "$lot" --notice -o "$(printf 'n%.0s' {1..300}).pdf"
run 0 lcdqa request list --all --json
same "$(cat out)" ""
for language in zh_CN en; do
    run 0 on '2030-03-01 20:00:00' lcdqa report "$lot" --notice --language $language -o n.pdf
    same "$(pages_of n.pdf)" 1
    text_of n.pdf
    for text in CAR-2030-0001 2030-03-16 PO-4711 QF-13 'Supply current is 4.4 mA' 'PG12864A-O §5' \
        'We return the lot' 'S&1'; do
        says pdf.txt "$text"
    done
    [[ $language == en ]] || says pdf.txt 回复期限
    never_says pdf.txt cheat
    never_says pdf.txt Olga
done

# It is overdue from the day after its due date, in the site's zone.
overdue_on() { on "$1" lcdqa request list --overdue --json | jq -r .request; }
same "$(overdue_on '2030-03-16 15:50:00')" ""
same "$(overdue_on '2030-03-16 16:10:00')" CAR-2030-0001
printf '\xef\xbb\xbfRoot cause: R7.\r\nAction: 新的电阻.\r\n' >reply.txt
run 0 lcdqa request reply car-2030-0001 --file reply.txt --json
json '.state == "replied" and .entries[1].text == "Root cause: R7.\nAction: 新的电阻."'
same "$(overdue_on '2031-01-01 00:00:00')" ""
run 0 lcdqa request remind "$lot" --due 2090-01-01 --reason 'no containment'
same "$(overdue_on '2090-01-03 00:00:00')" CAR-2030-0001
run 2 lcdqa request close "$lot"
run 0 lcdqa request close "$lot" --reason 'the next lot was good' --json
json '.state == "closed" and [.entries[].kind] == ["issue", "reply", "remind", "close"]'
same "$(overdue_on '2090-01-03 00:00:00')" ""
run 2 lcdqa request reply "$lot" --text late
run 0 lcdqa report "$lot" --notice -o n.html
says n.html CAR-2030-0001
never_says n.html "Please reply"
run 0 lcdqa verify

# Tags, printed at the 203 dpi of a label printer and scanned
scan() { pdftoppm -r 203 -mono -singlefile "$1" tag && zbarimg --quiet --raw tag.pbm 2>/dev/null; }
run 0 lcdqa tag "$lot" -o lot.pdf
text_of lot.pdf
for text in REJECT SIMULATED '<i>7</i>/%s' PO-4711 'return to supplier'; do
    says pdf.txt "$text"
done
lot_code=$(scan lot.pdf)
run 0 lcdqa lot open OTHER --part $part --size 3 --procedure electrical
run 0 lcdqa lot list --search "]Q1${lot_code,,}" --json
same "$(jq -r .lot out)" "$lot"
run 2 lcdqa history "$lot_code"
says err "that is the tag of lot"

run 2 lcdqa tag "$lot" S2 -o module.pdf
run 0 lcdqa tag "$lot" --failed -o module.pdf
module_code=$(scan module.pdf)
mkdir bin
# shellcheck disable=SC2016
printf '#!/bin/sh\n[ "$1" = -d ] && cp "$3" "$2.pdf" || { echo no default >&2; exit 1; }\n' >bin/lp
chmod +x bin/lp
PATH=$PWD/bin:$PATH run 3 lcdqa tag "$lot" --failed --print
says err "no default"
printf '[tags]\nprinter = zebra\n' >>"$site"
PATH=$PWD/bin:$PATH run 0 lcdqa tag "$lot" --failed --print
same "$(scan zebra.pdf)" "$module_code"
run 0 lcdqa history "$module_code" --json
json '.serial == "S&1"'
run 0 lcdqa-sim --part $part -- lcdqa test "$lot" "$module_code" --json
jq -se 'any(.serial == "S&1")' out >/dev/null || die "the tag was not taken for its module"
run 2 lcdqa history "${module_code%?}X"
says err "no record of that tag"
