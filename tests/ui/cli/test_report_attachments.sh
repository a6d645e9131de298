#!/usr/bin/env bash
# Curves, notes and attachments reach every format of the report, and a run keeps its pictures.
source "$(dirname "$0")/../../support/lib.sh"

PART=PG12864A-O:white
mkdir pictures
printf 'P4 4 2\n\x90\x00' >pictures/mark.pbm
cat >kept.lua <<'END'
step("Sweep", { measures = { "idd" } }, function()
    local idd = curve("VDD")
    for _, vdd in ipairs({ "4.25 V", "5 V" }) do
        power.on(vdd)
        display.start()
        idd:add(vdd, meter.supply_current())
    end
    measure("idd", idd)
end)
step("Remarks", function()
    note("=the <b>frame</b> is blue")
    attach("dump.txt", "first line\nsecond line")
    attach("raw.bin", "\0\255")
    attach("mark.png", picture.load("mark.pbm"))
end)
END
run 0 lcdqa lot open L1 --part $PART --size 50 --procedure kept.lua
run 0 lcdqa-sim --part $PART -- lcdqa test L1 GOOD
run 1 lcdqa-sim --part $PART --set idd=4.6mA -- lcdqa test L1 BAD
for format in pdf html xlsx csv json; do
    run 0 lcdqa report L1 -o L1.$format
done
[[ -z ${SHOTS:-} ]] || cp L1.pdf "$SHOTS"

pdftotext -layout L1.pdf pdf.txt
unzip -p L1.xlsx 'xl/*.xml' >xlsx.txt
for file in pdf.txt L1.html xlsx.txt L1.csv L1.json; do
    says $file "is blue"
    says $file dump.txt
    says $file raw.bin
done
for file in pdf.txt L1.html; do
    says $file "Supply current against VDD"
    says $file "second line"
done
never_says L1.html "<b>frame"
says L1.csv "VDD,4.25,V,"
says xlsx.txt 'name="curves"'

cp L1.json out
json '[.curves[] | [.serial, .x, .vdd, .verdict]] == [["GOOD", 4.25, 4.25, "recorded"], ["GOOD", 5, 5, "pass"],
    ["BAD", 4.25, 4.25, "recorded"], ["BAD", 5, 5, "fail"]]'
json '.attachments | map(select(.serial == "GOOD") | [.name, .text])
    == [["dump.txt", "first line\nsecond line"], ["mark.png", null], ["raw.bin", null]]'
json ".files | any(. == {setup: 1, name: \"pictures/mark.pbm\", sha256: \"$(sha256sum <pictures/mark.pbm | cut -c-64)\"})"

run 0 lcdqa attachment L1 GOOD raw.bin -o raw.bin
same "$(od -An -tx1 raw.bin)" " 00 ff"
run 2 lcdqa attachment L1 GOOD other.bin -o other.bin
run 0 lcdqa verify
