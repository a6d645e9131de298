#!/usr/bin/env bash
# lcdqa publish and lcdqa scorecard
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../../support/lib.sh"

part=PG12864A-O:white
odd='../<script>深圳</script>'
supplier='=1+2 & <b>Co</b>'
open() { run 0 lcdqa lot open "$1" --part $part --size 2 --supplier "$2" --procedure electrical; }
decision_of() { jq -c --arg lot "$1" 'select(.lot == $lot)' share/qa/decisions/*.json >out; }
# A file that is written again gets a new inode.
inodes() { find share/qa -type f ! -name '.*' -printf '%P %i %T@\n' | sort; }
changed() { comm -13 before <(inodes) | cut -d' ' -f1 | sed 's/-[0-9a-f]*\././' | xargs; }

open "$odd" "$supplier"
run 1 lcdqa-sim --part $part --set idd=4.4mA --set led_vf=4.5V -- lcdqa test "$odd" BAD
open GOOD Beta
run 3 lcdqa publish share/qa
says err "share/qa cannot be made"

mkdir share
run 0 lcdqa publish share/qa --json
json '.lots == 2 and .updated == 2'
same "$(find . -name '*.html' ! -path './share/qa/*')" ""
decision_of "$odd"
json '.version == 1 and .decision == "reject" and .decided_at and .simulated'
json '.failed_serials == ["BAD"] and [.causes[] | .cause, .modules] == ["idd", 1, "led_vf", 1]'
schema=$SOURCE_DIR/docs/reference/decision.schema.json
same "$(jq -c keys out)" "$(jq -c '.properties | keys' "$schema")"
same "$(jq -c keys out)" "$(jq -c '.required | sort' "$schema")"
page=$(jq -r .report out)
in_index() { sed '/^<script>$/,/^<.script>$/d' share/qa/index.html | xmllint --xpath "$1" -; }
same "$(in_index "string(//a[@href='$page'])")" "$odd"
same "$(in_index 'count(//script | //b)')" 0
same "$(xmllint --xpath 'count(//script | //b)' "share/qa/$page" share/qa/scorecard.html | xargs)" "0 0"
decision_of GOOD
json '.decision == "pending" and .decided_at == null'

# Only what has changed is written again.
inodes >before
run 0 lcdqa publish share/qa --json
json '.updated == 0 and .written == 0'
run 0 lcdqa-sim --part $part -- lcdqa test GOOD G1 G2
run 0 lcdqa publish share/qa
same "$(changed)" "decisions/GOOD.json index.html lots/GOOD.html scorecard.html"
decision_of GOOD
json '.decision == "accept" and .inspected == 2'

# Lost files come back, and a damaged ledger costs the ERP no repeated decision.
rm "share/qa/$page"
run 0 lcdqa publish share/qa --json
json '.updated == 1'
inodes >before
truncate -s 100 share/qa/.lcdqa-published
run 0 lcdqa publish share/qa --json
json '.updated == 2'
[[ $(changed) != *json* ]] || die "a decision was written again"

# While the share is down, the station goes on, and the site catches up afterwards.
mv share away
lcdqa publish share/qa --watch --every 1 >watch.out 2>watch.err &
watcher=$!
eventually grep -q "trying again" watch.err
run 0 lcdqa report "$odd" --notice -o notice.pdf
mv away share
eventually grep -q "is up to date" watch.out
kill $watcher
wait $watcher
same "$(wc -l <watch.err)" 1
decision_of "$odd"
json '.request.number | startswith("CAR-")'

# The scorecard
run 0 lcdqa scorecard --json
json '.lots == 2 and .defects_per_million == 333333 and .open_requests == 1'
json '[.suppliers[] | .acceptance, .first_pass_yield] == [0, 0, 1, 1]'
run 0 lcdqa scorecard
says out "Supply current"
run 0 lcdqa scorecard -o s.pdf -o s.xlsx
pdftotext -layout s.pdf pdf.txt
says pdf.txt "<b>Co</b>"
says pdf.txt SIMULATED
unzip -p s.xlsx xl/sharedStrings.xml >strings.xml
same "$(xmllint --xpath "count(//*[local-name()='t'][.='$supplier'])" strings.xml)" 1
unzip -p s.xlsx 'xl/worksheets/*.xml' >sheets.xml
never_says sheets.xml "<f>"
run 2 lcdqa scorecard --from 2025-13-01
run 2 lcdqa scorecard -o s.csv
