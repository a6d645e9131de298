#!/usr/bin/env bash
# lcdqa lot open with serial lists and labels, and what a refusal leaves behind.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../../support/lib.sh"

PART=PG12864A-O:white
LABEL=$'[)>\x1e06\x1d1PPG12864A-O\x1d1TL2310\x1dQ0000120\x1d9D2341\x1e\x04'
printf '0012\n0003\n12\n' >bare.txt
printf 'A1\nA2\nA1\n' >twice.txt

refused() {
    run 2 lcdqa lot open "${@:2}"
    says err "$1"
    [[ ! -e $LCDQA_DB ]] || die "a refusal left a database"
}
refused 'needs a name' --part $PART --size 5
refused 'needs a part' L --size 5
refused 'needs a size' L --part $PART
refused 'needs a size' L --part $PART --size 10000001
refused 'a number of modules, not "0"' L --part $PART --size 0 --serials bare.txt
refused 'control character' $'L\t1' --part $PART --size 5
refused 'unknown part' L --part PG1 --size 5
refused 'nonesuch' L --part $PART --size 5 --procedure nonesuch
refused 'absent.csv' L --part $PART --serials absent.csv
refused 'twice.txt:3: duplicate serial "A1", also on line 1' L --part $PART --serials twice.txt
refused "3 serials are listed, but the lot's size is 2" L --part $PART --size 2 --serials bare.txt
refused "the lot's size is 2" --part $PART --label "${LABEL/0000120/2}" --serials bare.txt
refused 'add :yellow-green or :white or :none' --label "$LABEL"
refused 'for part PG12864A-O, not WG12864A-TMC-V' --label "$LABEL" --part WG12864A-TMC-V
refused 'the label does not have one' --label "${LABEL/1TL2310/1T}" --part $PART
refused 'set group_separator=|' --label '[)>06|1PWG12864A-TMC-V|1TW|Q5'

run 0 lcdqa lot open A --part $PART --serials bare.txt
run 0 lcdqa lot show A --json
json '.size == 3 and .serials == ["0012", "0003", "12"]'
run 0 lcdqa lot open B --part $PART --size 0100 --serials bare.txt --json
json '.size == 100 and (.serials | length) == 3'

printf 'Z9\n' >other.txt
run 2 lcdqa lot open A --part $PART --serials other.txt
says err 'already a lot "A"'
run 0 lcdqa lot show A --json
json '.size == 3 and .serials == ["0012", "0003", "12"]'
run 2 lcdqa lot open C --part $PART --serials twice.txt
run 2 lcdqa lot show C

run 0 lcdqa lot open --label "$LABEL" --part $PART --serials bare.txt --json
json '.date_code == "2341"'
json '.lot == "L2310" and .part == "PG12864A-O:white" and .size == 120'
never_says err 'The label says'
run 2 lcdqa lot open --label "$LABEL" --part $PART
says err 'already a lot "L2310": if this is another delivery'
run 0 lcdqa lot open D --label "$LABEL" --part $PART --size 7 --json
says err 'The label says 120 modules, but the sample is for a lot of 7.'
json '.lot == "D" and .size == 7 and .serials == []'

# The manual's bench file; opening a lot touches none of its instruments.
bench() {
    awk '/^```/ { if (on) exit; on = /ini/; next } on' "$SOURCE_DIR/docs/reference/bench.md" |
        sed 's/192\.0\.2\./127.0.0./' >bench.ini
    printf '[scanner]\ngroup_separator=%s\n' "$1" >>bench.ini
}
bench '|'
run 0 lcdqa lot open --bench bench.ini --label '>[)>06|1Pwg12864a-tmc-v|1TW|Q5' --json
json '.lot == "W" and .part == "WG12864A-TMC-V" and .size == 5'
for separator in - A '||'; do
    bench "$separator"
    run 2 lcdqa lot open --bench bench.ini --label "$LABEL"
    says err 'expected one character'
done
