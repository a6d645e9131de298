#!/usr/bin/env bash
# The procedure, part and bench files of release ec72c85 work as a site's own files.
source "$(dirname "$0")/../support/lib.sh"
tar -xf "$SOURCE_DIR/tests/release/ec72c85/files.tar.gz"
export LCDQA_PROCEDURES=$PWD/procedures

run 0 lcdqa check procedures/*.lua procedures/parts/*.lua examples/*.ini

# module PART PROCEDURE STATUS [SIMULATOR OPTION]...
count=0
module() {
    count=$((count + 1))
    run 0 lcdqa lot open L$count --part "$1" --size 1 --procedure "$2"
    run "$3" lcdqa-sim --part "$1" "${@:4}" -- lcdqa test L$count S$count --json
}
for part in PG12864A-O:white PCOG12864R2-O:spi PG12864LRS-ANN-H WG12864A-TMC-V PG12864LRU-JNN-H; do
    module $part incoming 0
    json '.verdict == "pass" and .decision == "accept"'
done
module PG12864A-O:white electrical 1 --set idd=4.4mA
json '.decision == "reject" and [.measurements[] | select(.verdict == "fail").name] == ["idd"]'
module PG12864A-O:white temperature 0

# It was the release's text that ran, and not today's.
hash=$(sha256sum <procedures/lib/electrical.lua | cut -d' ' -f1)
same "$(sqlite3 "$LCDQA_DB" "SELECT count(*) FROM contents WHERE hash = '$hash'")" 1
