#!/usr/bin/env bash
# A database that is shared, copied, full, locked, read-only or too new; and a bench that is taken.
# shellcheck source=tests/support/modules.sh
source "$(dirname "$0")/../../support/modules.sh"

# File permissions apply to root only after it drops its capabilities.
without_privileges=()
((EUID != 0)) || without_privileges=(setpriv --inh-caps=-all --bounding-set=-all)

short=$SOURCE_DIR/tests/support/short.lua
lot PCOG12864R2-O:spi "$short"
module 0 pass

# stops WORDS [PREFIX...]: testing ends with that message, and the module is never powered.
stops() {
    run 3 lcdqa-sim --part "$PART" --log log -- "${@:2}" lcdqa test "$LOT" S2 S3 --json
    says err "$1"
    says err "$LCDQA_DB"
    same "$(cat out)" ""
    never_says log "power on"
}

# A read-only copy, made either way, can be reported on and verified, and is left as it was.
mkdir 'shelf #1?'
run 0 lcdqa backup 'shelf #1?/backup.db'
run 2 lcdqa backup 'shelf #1?/backup.db'
run 2 lcdqa backup "$LCDQA_DB"
cp "$LCDQA_DB" 'shelf #1?/plain.db'
chmod -R a-w shelf*
for copy in backup plain; do
    export LCDQA_DB="$PWD/shelf #1?/$copy.db"
    run 0 "${without_privileges[@]}" lcdqa report "$LOT" -o $copy.json
    same "$(jq .passed $copy.json)" 1
    run 0 "${without_privileges[@]}" lcdqa verify
    stops read-only "${without_privileges[@]}"
done
same "$(cd shelf* && echo *)" "backup.db plain.db"
chmod -R u+w shelf*

# The backup is restored, and goes on as the station's file.
LCDQA_DB="$PWD/shelf #1?/backup.db"
module 0 pass
same "$(sqlite3 "$LCDQA_DB" 'PRAGMA journal_mode')" wal

mkfifo commands scans
sqlite3 "$LCDQA_DB" <commands >held &
exec 3>commands
echo "BEGIN IMMEDIATE; SELECT 'held';" >&3
eventually grep -q held held
stops "keeps the database locked"
run 0 lcdqa report "$LOT" -o locked.csv
exec 3>&-
wait $!

# The disk is full at one write after another. A limit on the size of files applies to root too.
for kilobytes in 100 112 124 136; do
    run 3 lcdqa-sim --part "$PART" --log log -- prlimit --fsize=$((kilobytes * 1024)) \
        lcdqa test "$LOT" "F$kilobytes-"{1..9} --json
    says err "full"
    left_safe
    same "$(wc -l <out)" "$(sqlite3 "$LCDQA_DB" "SELECT count(*) FROM qa_runs
        WHERE serial LIKE 'F$kilobytes-%' AND verdict != 'interrupted'")"
done
run 3 prlimit --fsize=40000 lcdqa backup cut.db
[[ ! -e cut.db && -z $(find . -name '.lcdqa-*') ]] || die "half a backup was left"
run 0 lcdqa verify

# While a station writes: reports and backups.
lot "$PART" "$short"
lcdqa-sim --part "$PART" -- lcdqa test "$LOT" W{1..12} --json >shown &
station=$! copies=0
while kill -0 $station 2>/dev/null && ((copies++ < 6)); do
    eventually awk "END { exit NR < $copies }" shown
    before=$(wc -l <shown)
    run 0 lcdqa backup "copy$copies.db"
    run 0 lcdqa report "$LOT" -o live.json
    same "$(jq "(.passed >= $before) and all(.runs[]; .verdict | . == \"pass\" or . == \"running\")" live.json)" true
    run 0 lcdqa lot show "$LOT" --db "copy$copies.db" --json
    json ".passed >= $before"
    run 0 lcdqa verify --db "copy$copies.db" --json
    run 0 lcdqa verify --head "$(jq -r '.chains[0].head' out)"
done
wait $station

# A run that waits for its operator is running, and a second program leaves its bench alone.
sed '1a step("Hold", function() power.on(part.vdd.nominal); operator.instruct("Go on") end)' "$short" >held.lua
lot "$PART" "$PWD/held.lua"
# shellcheck disable=SC2016
lcdqa-sim --part "$PART" --log log -- \
    sh -c 'echo "$LCDQA_BENCH" >bench; exec lcdqa test "$0" --by-eye --json' "$LOT" <scans >shown 2>asked &
station=$!
exec 3>scans
echo FIRST >&3
eventually grep -q "Go on" asked
run 0 lcdqa history FIRST --json
json '.verdict == "running"'
cp log before
run 3 lcdqa test "$LOT" SECOND --bench "$(cat bench)"
says err "in use by another lcdqa"
cmp log before || die "the bench was disturbed"
echo >&3
eventually grep -q '"verdict":"pass"' shown
same "$(stored FIRST),$(stored SECOND)" pass,

# An upgrade stops the station that is at work, and the next.
sqlite3 "$LCDQA_DB" 'PRAGMA user_version = 999'
echo LATE >&3
exec 3>&-
run 3 wait $station
says asked "upgrade lcdqa"
stops "upgrade lcdqa"
