#!/usr/bin/env bash
# lcdqa report: every format, read back by a program that is not ours.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../../support/lib.sh"

part=PG12864A-O:white
lot=LOT/12
supplier='<b>深圳 & "Söhne"</b> %s'
every_format=(-o r.pdf -o r.html -o r.xlsx -o r.csv -o r.json)
run 0 lcdqa lot open $lot --part $part --size 4 --supplier "$supplier" --procedure electrical

# An empty lot
run 0 lcdqa report $lot "${every_format[@]}"
pdftotext r.pdf pdf.txt
says pdf.txt PENDING
says pdf.txt "Page 1 of 1"
never_says pdf.txt SIMULATED
same "$(wc -l <r.csv)" 1
cp r.json out
json '.decision == "pending" and .runs == [] and .simulated == false'

run 1 lcdqa-sim --part $part --set idd=4.4mA -- lcdqa test $lot =1+2 0012
qa_user qa
run 0 lcdqa lot void $lot 0012 --reason '<i>probe</i> slipped' --user qa <<<$PIN
run 0 lcdqa-sim --part $part -- lcdqa test $lot 0012 a_x0041_
run 0 lcdqa lot dispose $lot return --reason '@supplier, "today"' --user qa
run 0 lcdqa lot resubmit $lot AGAIN --reason sorted
run 0 lcdqa report $lot "${every_format[@]}"

cp r.json out
json '.lot == "LOT/12" and .decision == "reject" and .simulated and .disposition == "return"'
json '.resubmitted_as == "AGAIN" and .pareto == [{cause: "idd", modules: 1, major: 1, minor: 0, critical: 0}]'
json '[.runs[] | .serial, .role] ==
    ["=1+2", "counts", "0012", "voided", "0012", "counts", "a_x0041_", "counts"]'
json '.statistics[] | select(.name == "idd") | .n == 3 and .cpk == null and .max == 0.0043'
json 'any(.remarks[]; .kind == "not_measured" and .subject == "read_hold" and .modules == 3)'
same "$(jq -r .supplier r.json)" "$supplier"

pages=$(pdfinfo r.pdf | sed -n 's/^Pages: *//p')
((pages > 1)) || die "the PDF has one page"
for ((page = 1; page <= pages; page++)); do
    pdftotext -layout -f $page -l $page r.pdf pdf.txt
    says pdf.txt SIMULATED
    says pdf.txt "Page $page of $pages"
    says pdf.txt '& "Söhne"</b> %s'
    says pdf.txt 深圳
done
pdftotext -layout -l 1 r.pdf pdf.txt
for text in REJECT MIL-STD-105E Signature AGAIN "QA voided a run of these modules: 0012"; do
    says pdf.txt "$text"
done
pdftotext -layout r.pdf pdf.txt
for text in "=1+2: major" "3.2 mA to 4.3 mA" "<i>probe</i> slipped" "too few values"; do
    says pdf.txt "$text"
done

in_html() { xmllint --xpath "$1" r.html; }
same "$(in_html 'string(//td[.="Supplier"]/following-sibling::td)')" "$supplier"
same "$(in_html 'count(//b | //i | //script | //link | //*[@src])')" 0
same "$(in_html 'count(//@*[local-name()="href"][not(starts-with(., "#"))])')" 0
same "$(grep -o ' id="[^"]*"' r.html | sort | uniq -d)" ""
says r.html "<aside>SIMULATED"

unzip -p r.xlsx xl/sharedStrings.xml >strings.xml
unzip -p r.xlsx 'xl/worksheets/*.xml' >sheets.xml
for text in "=1+2" 0012 LOT/12 "$supplier" a_x005F_x0041_; do
    same "$(xmllint --xpath "count(//*[local-name()='t'][.='$text'])" strings.xml)" 1
done
never_says sheets.xml "<f>"
says sheets.xml SIMULATED

in_csv() { sqlite3 :memory: '.import --csv r.csv r' "$1"; }
same "$(in_csv "SELECT group_concat(serial, ' ') FROM r WHERE name = 'idd'")" \
    "'=1+2 0012 0012 a_x0041_"
same "$(in_csv 'SELECT DISTINCT lot, supplier, simulated FROM r')" "$lot|$supplier|true"

# What cannot be written is an error, and leaves what was there.
run 2 lcdqa report $lot
run 2 lcdqa report $lot -o new.pdf -o r.doc
run 2 lcdqa report NONE -o new.pdf
[[ ! -e new.pdf ]] || die "a report was written"
mkdir full
for format in pdf html xlsx csv json; do
    run 3 lcdqa report $lot -o missing/r.$format
    says err "missing/r.$format cannot be written"
    echo old >full/r.$format
done
# A reader keeps the database's WAL files in place, so that the size limit affects only the report.
coproc sqlite3 "$LCDQA_DB"
echo 'SELECT count(*) FROM lots;' >&"${COPROC[1]}"
read -r -u "${COPROC[0]}" _
for format in pdf html xlsx csv json; do
    (trap '' XFSZ && ulimit -f 4 && TMPDIR=full run 3 lcdqa report $lot -o full/r.$format)
    grep -q 'cannot be written\|cannot be made' err || die "$format: another error"
    same "$(cat full/r.$format)" old
done
same "$(find full -type f | wc -l)" 5
