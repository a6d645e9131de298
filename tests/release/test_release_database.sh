#!/usr/bin/env bash
# A database that release ec72c85 wrote opens whole, and scripts read from it what they read then.
source "$(dirname "$0")/../support/lib.sh"
source "$SOURCE_DIR/tests/release/outputs.sh"
source "$SOURCE_DIR/tests/support/postgres.sh"
KEPT=$SOURCE_DIR/tests/release/ec72c85
zcat "$KEPT/records.db.gz" | tee old.db backup.db >"$LCDQA_DB"
zcat "$KEPT/outputs.json.gz" >then.json
head=$(jq -r 'select(.name == "verify").output[0].chains[0].head' then.json)

# Every value is where it was, and there may be more keys. The two lots that today's rules would
# not accept keep their decisions, but their counts and reasons are today's.
outputs >now.json
jq -rn --slurpfile before then.json --slurpfile now now.json '
    def corrected: walk(if type == "object" and (.lot == "KILLED" or .lot == "LATE_FAILURES")
        and has("decision") then {lot, decision} else . end);
    def as_double: if type == "number" then . + 0 else . end; # sqlite3 3.46 prints more digits
    range($before | length) as $i | $before[$i] | .name as $name | corrected | . as $old
    | (paths(type != "object" and type != "array")) as $path
    | ($now[$i] | getpath($path)) as $value | select(($value | as_double) != ($old | getpath($path) | as_double))
    | "\($name) \($path): \($old | getpath($path)) became \($value)"' >out
[[ ! -s out ]] || die "the outputs differ"
same "$(jq -c '.output | length' now.json)" "$(jq -c '.output | length' then.json)"

# Every row is as it was, column by column.
for table in $(sqlite3 old.db "SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT GLOB 'sqlite*'"); do
    columns=$(sqlite3 old.db "SELECT group_concat(format('quote(\"%w\")', name)) FROM pragma_table_info('$table')")
    cmp <(sqlite3 old.db "SELECT $columns FROM $table") <(sqlite3 "$LCDQA_DB" "SELECT $columns FROM $table") ||
        die "$table has changed"
done

for lot in LATE_FAILURES:pending KILLED:rejected; do
    run 0 lcdqa report "${lot%:*}" -o r.html
    says r.html "that decision stands"
    says r.html "rules it would be ${lot#*:}"
done

# A correction by QA ends that.
cp old.db amended.db
run 0 lcdqa lot amend LATE_FAILURES --db amended.db --size 13 --reason Recounted --user qa1 --json <<<$PIN
json '.decision == "pending" and .by_todays_rules == null and (.holds | length) == 1'

run 0 lcdqa report REJECTED -o r.pdf -o r.xlsx -o r.html
says r.html "Beta 液晶"
run 0 lcdqa capture REJECTED R2 -o r2.sr
run 0 lcdqa temperatures CHAMBER T1
says out soak

# A backup that cannot be written is read as it is.
AS_READER=()
((EUID != 0)) || AS_READER=(setpriv --bounding-set -dac_override)
chmod a-w backup.db
run 0 "${AS_READER[@]}" lcdqa verify --db backup.db --head "$head"
run 0 "${AS_READER[@]}" lcdqa lot show ACCEPTED --db backup.db
run 3 "${AS_READER[@]}" lcdqa lot close VOIDED --db backup.db
says err read-only
cmp old.db backup.db

# Work goes on, with the same PINs and the same chain.
run 0 lcdqa lot override ABANDONED reject --reason "Never tested" --user qa2 <<<135790
run 0 lcdqa verify --head "$head"

# A server with the release's schema takes the new one over its records, and then new records.
server_new
owner -d postgres -c "CREATE DATABASE old"
export PGDATABASE=old
zcat "$KEPT/server.sql.gz" | owner
run 3 lcdqa sync
says err "--server-sql"
zcat "$KEPT/server-records.sql.gz" | owner >/dev/null
lcdqa sync --server-sql | owner
run 0 lcdqa sync --json
json '.sent == 1'
sync_all new
level test new
run 0 lcdqa verify --db new.db --head "$head"
run 0 lcdqa lot list --db new.db --decision accept --json
same "$(jq -r .lot out | sort | xargs)" "ACCEPTED CHAMBER KILLED LATE_FAILURES OVERRIDDEN RESUBMITTED VOIDED"
