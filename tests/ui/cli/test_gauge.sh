#!/usr/bin/env bash
# Gauge studies at the bench and from a table.
# Optimised: it runs so many modules that the sanitizers would take minutes.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../../support/lib.sh"

PART=PG12864A-O:white
cat >short.lua <<'END'
require("electrical").power_up()
step("Glass", { measures = { "idd", "patterns" } }, function()
    display.start()
    display.drive()
    backlight.on()
    measure("idd", meter.supply_current())
    measure("patterns", glass.inspect({ "all_on" }))
end)
END
open() { lcdqa gauge open "$@" --part $PART --procedure "$PWD/short.lua" --trials 2; }
run 2 open G M1 m1 --appraisers Ann
says err '"m1" is named twice'
run 2 open G M1 M2=maybe --appraisers Ann
run 0 open G M1=pass M2=fail --appraisers 'Ann <b>,Bo'
run 2 open G M1 M2 --appraisers Ann
says err already

# Ann gets good modules and Bo bad ones, whatever the study was told. An error is no observation.
run 2 lcdqa-sim --part $PART -- lcdqa gauge run G --appraiser Cy
run 3 lcdqa-sim --part $PART --fault meter=close -- lcdqa gauge run G --appraiser bo
says err "stays next"
run 0 lcdqa-sim --part $PART --set idd=3.5mA --set dead_dot=5,9 -- lcdqa gauge run G --appraiser bo
same "$(cat out)" ""
run 0 lcdqa gauge list --json
json '.left == 4'
run 0 lcdqa gauge show G
says out "NOT COMPLETE"
export LCDQA_SITE=$PWD/site.ini
printf '[site]\nname\xc2\xa0=\xc2\xa0Example\xc2\xa0Electronics\n[forms]\ngauge = QF-30\n' >site.ini
run 0 lcdqa-sim --part $PART --set idd=4mA -- lcdqa gauge run G --json -o G.pdf -o G.html
same "$(jq -r 'select(.kind == "agreement") | "\(.appraiser) \(.miss_rate) \(.false_alarm_rate)"' out)" \
    $'Bo 0 1\nAnn <b> 1 0'
# Two appraisers who read 0.5 mA apart have a standard deviation of 0.5 / √2 mA.
same "$(jq -r 'select(.measurement == "idd") | "\(.reproducibility * 1e5 | round) \(.fitness)"' out)" "35 unfit"
says G.html "Ann &lt;b&gt;"
run 0 pdftotext G.pdf -
says out "SIMULATED"
says G.html ">Example Electronics<"
says out QF-30
same "$(sqlite3 "$LCDQA_DB" 'SELECT count(*), count(lot) FROM runs')" "9|0"
run 0 lcdqa verify

# Only the camera sees a part of a dot, so the person beside it must not be given its credit.
run 0 open C M1=fail M2=fail --appraisers Ann,camera
run 2 lcdqa-sim --part $PART -- lcdqa gauge run C --appraiser camera
says err "this bench has none"
run 0 lcdqa-sim --part $PART --with camera=rate=10Hz --set weak_dot=20,40,0.1 -- lcdqa gauge run C --json
same "$(jq -r 'select(.kind == "agreement") | "\(.appraiser) \(.miss_rate)"' out | xargs)" "Ann 1 camera 0"

table() { printf '%s\n' "$@" >study.csv; }
table 'Part;Operator;Value' '1;A;0,9' '1;a;1,1' '2;A;1,9' '2;A;2,1'
run 0 lcdqa gauge study.csv --name T --tolerance 10
run 0 lcdqa gauge show T --json
json '(.part_variation - 0.7 | fabs) < 1e-9 and .appraisers == 1 and .fitness == "fit"'

table 'part,appraiser,Value (mA)' 1,A,0.9 1,A,1.1 2,A,1.9 2,A,2.1
for tolerance in 10 '0.01 A'; do
    run 0 lcdqa gauge study.csv --tolerance "$tolerance" --json
    json '.unit == "A" and (.part_variation - 0.0007 | fabs) < 1e-9 and (.tolerance_percent | round) == 8'
done
run 2 lcdqa gauge study.csv --tolerance '1 mm'

# An accent that is a character of its own, and a Chinese keyboard's letters, make no new appraiser.
table part,appraiser,result,reference 1,Zoé,ok,ok $'2,Zoe\xcc\x81,ng,ng' 3,Ｚｏé,ok,ng
run 0 lcdqa gauge study.csv --json
json '.appraiser == "Zoé" and .miss_rate == 0.5'

# refused WORDS ROW...
refused() {
    table "${@:2}"
    run 2 lcdqa gauge study.csv
    says err "$1"
}
refused "appraiser A has 1 of 2 readings of module 2" part,appraiser,value 1,A,1 1,A,2 2,A,3
refused "study.csv:3: trial 1 of part 1 by A" part,appraiser,trial,value 1,A,1,1 1,A,1,2
refused "study.csv:2: this row has 4 cells" part,appraiser,value 1,A,1,5
refused 'study.csv:2: the result "maybe"' part,appraiser,result,reference 1,A,maybe,ok
refused "study.csv:3: part 1 has another reference" part,appraiser,result,reference 1,A,ok,ok 1,B,ok,NG
