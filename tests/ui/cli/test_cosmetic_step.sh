#!/usr/bin/env bash
# The cosmetic step of `incoming`, and the class of a failure, from the operator to the database.
# Optimised: it runs so many modules that the sanitizers would take minutes.
# shellcheck source=tests/support/modules.sh
source "$(dirname "$0")/../../support/modules.sh"

# latest COLUMNS TABLE CONDITION: of the latest run.
latest() {
    sqlite3 "$LCDQA_DB" "SELECT $1 FROM $2 WHERE run = (SELECT uuid FROM runs ORDER BY rowid DESC)
                         AND $3"
}

lot PG12864A-O:white incoming
fails cosmetic blemish=bubble,0.3,0.3,5,6 blemish=scratch,0.1,2,20,30.5
json '.class == "minor" and (.defects | map([.kind, .length_mm, .width_mm, .x_mm, .y_mm, .x]))
      == [["bubble", 0.3, 0.3, 5, 6, null], ["scratch", 2, 0.1, 20, 30.5, null]]'
same "$(latest 'kind, length_mm, width_mm, x_mm, y_mm, rule' defects true)" "bubble|0.3|0.3|5.0|6.0|
scratch|2.0|0.1|20.0|30.5|large_clear_spots (PG12864A-O §12 item 1A)"
same "$(latest 'verdict, class' measurements 'class NOT NULL')" "fail|minor"

fails "cosmetic patterns" dead_dot=5,9 check=cracked_glass
json '.class == "major"'
measured patterns '.class == "minor"'
measured cosmetic '.class == "major" and (.detail | contains("cracked_glass (house)"))'
fails patterns dead_dot=5,9 dead_row=40
json '.class == "major"'

module 3 error blemish=smudge,0.1,0.1,5,5
json '.reason | contains("no rule for \"smudge\"")'
module 3 error blemish=bubble,0.5,0.5,5,5 blemish=bubble,0.5,0.5
measured cosmetic '.verdict == "unresolved"'

lot PG12864LRS-ANN-H incoming
passes blemish=solder_ball,0.4,0.4 blemish=particle,0.7,0.1,9,9
json '(.defects | map(.rule)) == [null, null]'

# At the terminal, a mistake is explained and asked again, and a good module takes one answer.
cat >look.lua <<'END'
step("Look", { measures = { "cosmetic" } }, function() measure("cosmetic", operator.inspect()) end)
END
lot WG12864A-TMC-V look.lua
printf '%s\n' S1 y S2 "" S3 n "bubble 2" "bubble 0,5 3,4" "bubble 2 90,9" \
    "bubble 0.3 4,4; Scratch .5 x 0.1 10, 12.5; coloration" S3 >typed
run 3 lcdqa-sim --part "$PART" -- lcdqa test "$LOT" --by-eye --json <typed
same "$(jq -r '.serial + " " + .verdict' out | xargs)" "S1 pass S2 fail S3 error"
json '.serial != "S2" or (.defects | map([.kind, .y_mm, .rule != null]))
      == [["bubble", 4, false], ["scratch", 12.5, false], ["coloration", null, true]]'
for text in "Checklist: Damage" "needs its place" "decimal points" "outside the viewing area"; do
    says err "$text"
done
