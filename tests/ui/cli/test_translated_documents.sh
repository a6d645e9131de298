#!/usr/bin/env bash
# A Chinese document has no English of the station's, and what users and datasheets wrote stays as
# it is. The other catalogues have the same entries, so this stands for them too.
# Optimised: it runs so many modules that the sanitizers would take minutes.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../../support/lib.sh"

PART=WG12864A-TMC-V
RELEASE_DB=$SCRATCH/release.db
gunzip <"$SOURCE_DIR/tests/release/ec72c85/records.db.gz" >"$RELEASE_DB"
mkdir -p site/parts
export LCDQA_PROCEDURES=$SCRATCH/site
sed 's/typ = "5.0 mA", floor/class = "critical", &/; s/max = "120 mA"/max = "118 mA"/' \
    "$SOURCE_DIR/procedures/parts/$PART.lua" >site/parts/$PART.lua
cat >own.lua <<'END'
step("Sweep", { measures = { "idd" } }, function()
    local idd = curve("VDD")
    for _, vdd in ipairs({ "4.25 V", "5 V" }) do
        power.on(vdd)
        display.start()
        idd:add(vdd, meter.supply_current())
    end
    measure("idd", idd)
    note("Leakage against ground, Scratch")
end)
END

# The reason is made of words and sentences that the catalogue has.
REASON='Scratch, meter. The lot is held.'
QA='J. Quinn'
open() { run 0 lcdqa lot open "$1" --part $PART --supplier Scratch --size "${@:2}"; }
signed() { run 0 lcdqa lot "$@" --user "$QA" --reason "$REASON" <<<$PIN; }
# module STATUS LOT SERIAL [SIMULATOR OPTION]...
module() { run "$1" lcdqa-sim --part $PART "${@:4}" -- lcdqa test "$2" "$3"; }
qa_user "$QA"

open major 50 --ordered 50 --counted 50
run 0 lcdqa lot check major --readings 'length=93.0 93.1 92.9'
run 0 lcdqa lot check major --pass all
module 1 major S1 --set dead_dot=100,7 --set blemish=scratch,8,0.3,20,20 --set read_delay=400ns \
    --set led_if=118.1mA
module 3 major S2 --fault meter=close
module 1 major S2 --set dead_chip
module 1 major S3 --set idd=30mA
signed amend major --serial S3 --to S4
signed dispose major sort
signed sorted major --released 40 --scrapped 10
open HELD 2 --procedure own.lua --packing 2x4
module 0 HELD S1
module 1 HELD S5 --set idd=20mA
signed void HELD S5
module 0 HELD S5
open SMALL 1 --procedure own.lua
module 0 SMALL S6
signed override SMALL reject
run 0 lcdqa lot close SMALL
open WET 5 --order PO1
run 0 lcdqa lot check WET --fail packaging --reason 'a wet box'
printf '%s\n' part,appraiser,value 1,A,1 1,A,2 2,A,3 2,A,5 >values.csv
printf '%s\n' part,appraiser,result,reference 1,A,ok,ok 2,A,ok,ng >verdicts.csv

# english FILE...: each run of English words in those pages that no part file or user has.
english() {
    xmllint --xpath '//body//text()[not(ancestor::script)] | //@aria-label' "$@" |
        grep -oE "\b[A-Za-z][a-z']+,?( [a-z][a-z']+\b,?)+" | sed 's/,$//' | sort -u |
        while IFS= read -r words; do grep -qF -- "$words" typed.txt || echo "$words"; done
}
{
    grep -hv '^ *--' "$SOURCE_DIR"/procedures/parts/*.lua "$SOURCE_DIR"/procedures/lib/{ks0108,powertip}.lua
    printf '%s\n' "$REASON" 'Leakage against ground' 'a wet box' 'Simulated bench' 'lcdqa verify' 'lcdqa lot check'
    sqlite3 "$RELEASE_DB" 'SELECT reason FROM actions'
} >typed.txt

run 0 lcdqa report major --notice -o notice.html
run 0 lcdqa publish site.zh --language zh_CN
run 0 lcdqa publish release.zh --language zh_CN --db "$RELEASE_DB"
for study in values verdicts; do
    run 0 lcdqa gauge $study.csv --language zh_CN -o site.zh/$study.html
done
same "$(english {site,release}.zh/*.html {site,release}.zh/lots/*.html)" ""
finds_nothing -E '>[，。；：]|(，|；|：|至 )，' site.zh/lots/*.html
english notice.html >found
says notice.html "Rows and columns count from 0"
says found "did not pass our incoming inspection"

says site.zh/lots/SMALL-*.html "$QA"
same "$(xmllint --xpath 'string(//*[@class="banner"]/span)' site.zh/lots/SMALL-*.html | grep -cF "$REASON")" 1
says site.zh/lots/HELD-*.html "Leakage against ground, Scratch"
says site.zh/lots/HELD-*.html "批次 major"
says site.zh/lots/major-*.html "STN, blue, negative, transmissive"
says site.zh/lots/major-*.html "40 h at 115 mbar"

# A module that does not answer is one cause, however many steps it fails. Critical counts apart.
run 0 lcdqa report major -o major.json --language zh_CN
cp major.json out
json '.pareto | (map(select(.critical == 1).cause) == ["idd"]) and all(.cause | test("^[a-z_]+$"))'
json 'any(.notices[]; .notice | test("^Not tested by this procedure on this bench: .*Drive voltage when cold"))'
