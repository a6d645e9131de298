#!/usr/bin/env bash
# What reaches the server, what a station's role may do there, and that no password gets out.
source "$(dirname "$0")/../../support/lib.sh"
source "$SOURCE_DIR/tests/support/postgres.sh"
server_new

# Every column of every table reaches another file, and all but blobs the server's tables.
database_new columns
PGDATABASE=columns run 0 every_column from.db to.db
same "$(records to)" "$(records from)"
tables=$(sqlite3 from.db "SELECT name FROM sqlite_schema WHERE type = 'table'" | grep -vxE 'chains|entries|local_.*|sqlite_.*')
(($(wc -l <<<"$tables") >= 20)) || die "too few tables"
for table in $tables; do
    columns=$(sqlite3 from.db "SELECT group_concat(format('\"%w\"', name)) FROM pragma_table_info('$table') WHERE type != 'BLOB'")
    echo "SELECT '$table', $columns FROM $table;"
done >all.sql
same "$(sqlite3 from.db <all.sql | wc -l)" "$(wc -l <<<"$tables")"
same "$(owner -d columns -c 'SET search_path = lcdqa' -f all.sql)" "$(sqlite3 from.db <all.sql)"

# A new local_ table would not be synced. A second unique column, or a key that SQLite numbers,
# would conflict between stations.
same "$(sqlite3 from.db "SELECT name FROM sqlite_schema WHERE type = 'table' AND name GLOB 'local_*' ORDER BY 1" | xargs)" \
    "local_applied_policy local_chain_seals local_server_heads local_sync local_unsettled"
for table in $tables; do
    same "$table $(sqlite3 from.db "SELECT group_concat(origin) FROM pragma_index_list('$table') WHERE \"unique\"")" "$table pk"
done

# One sync is enough, and setting the server up again changes nothing.
made_up_lot a.db A 3
sync_all a
json '.sent == 34 and .received == 0'
lcdqa sync --server-sql | owner
sync_all a
json '.sent == 0 and .received == 0'
sync_all b
json '.sent == 0 and .received == 34'
level a b
same "$(ask 'SELECT DISTINCT sent_by FROM entries')" line1

# A station's role changes nothing that is there.
pg_dump -U owner | grep -v 'restrict ' >before.sql
ask "SELECT format(column1, table_name, column_name) FROM information_schema.columns, (VALUES
        ('UPDATE lcdqa.%I SET %I = DEFAULT;'), ('DELETE FROM lcdqa.%I;'), ('TRUNCATE lcdqa.%I;'),
        ('DROP TABLE lcdqa.%I;'), ('ALTER TABLE lcdqa.%I DROP %I;'), ('INSERT INTO lcdqa.%I DEFAULT VALUES;')
    ) AS attempts WHERE table_schema = 'lcdqa' AND ordinal_position = 1" >attempts.sql
printf '%s\n' 'DROP FUNCTION lcdqa.add_entries;' 'CREATE TABLE lcdqa.mine ();' >>attempts.sql
run 0 psql -X -f attempts.sql
same "$(grep -cE 'ERROR: +(permission denied|must be owner)' err)" "$(wc -l <attempts.sql)"
run 0 psql -X -c "SELECT lcdqa.add_entries('[]', '', jsonb_build_object('verdicts',
    (SELECT jsonb_agg(to_jsonb(verdicts) || '{\"verdict\": \"error\"}') FROM lcdqa.verdicts)))"
run 1 psql -X -c "SELECT lcdqa.add_entries(jsonb_build_array(jsonb_build_object('chain', chain, 'number', 1,
    'hash', repeat('00', 32), 'start', 1, 'manifest', 0, 'rows', 0)), '', '{}') FROM lcdqa.chains"
says err "does not follow"
pg_dump -U owner | grep -vE 'restrict |setval' | cmp -s - <(grep -v setval before.sql) || die "the server's records changed"

# A reader sees no PIN's hash, and adds nothing.
ask "CREATE ROLE office LOGIN PASSWORD '$PASSWORD' IN ROLE lcdqa_reader"
same "$(psql -XAt -U office -c 'SELECT count(*) FROM lcdqa.runs')" 3
run 1 psql -X -U office -c 'TABLE lcdqa.pins'
PGUSER=office run 3 lcdqa sync --db a.db
says err "must be a member of lcdqa_station"

# An edited record does not spread, from a station or from the server. The other chains still sync.
made_up_lot c.db C 2
sqlite3 c.db '.dbconfig enable_trigger off' "UPDATE verdicts SET reason = 'x' WHERE run IN (SELECT uuid FROM runs WHERE serial = 'C-0002')" >/dev/null
run 3 lcdqa sync --db c.db --json
says err 'entry 23 of chain'
says err 'has been changed'
json '.sent == 22 and .received == 34'
ask "UPDATE entries SET rows = overlay(rows PLACING 'fail' FROM position('pass' IN rows)) WHERE number = 34"
run 3 lcdqa sync --db d.db --json
says err "the server's entry 34 of chain"
json '.received == 33 + 22'
run 0 lcdqa verify --db d.db

# A server that is not set up, or is behind, says so.
PGDATABASE=postgres run 3 lcdqa sync --db a.db
says err "not set up"
owner -d columns -c 'UPDATE lcdqa.formats SET format = 1'
PGDATABASE=columns run 3 lcdqa sync --db to.db
says err "the server has format 1"

# With no variables the service "lcdqa" is used, and without that nothing is tried or made.
bare=(env -u PGHOST -u PGDATABASE -u PGUSER -u PGPORT "PGSERVICEFILE=$SCRATCH/services")
: >services
run 2 "${bare[@]}" lcdqa sync --db none.db
says err "name the server"
[[ ! -e none.db ]] || die "a file was made"
printf '%s\n' '[lcdqa]' host=127.0.0.1 "port=$PGPORT" dbname=lcdqa user=line1 >services
run 0 "${bare[@]}" lcdqa sync --db b.db

# keeps_secret STATUS VARIABLE...: whatever goes wrong, the password is not shown or stored.
keeps_secret() {
    run "$1" env "${@:2}" lcdqa sync --db b.db
    lcdqa sync --db b.db --status >>out
    lcdqa report A --db b.db -o A.html >>out
    finds_nothing -l "$PASSWORD" out err b.db* A.html
}
keeps_secret 0 PGPASSWORD="$PASSWORD"
keeps_secret 3 PGPASSWORD="$PASSWORD-wrong"
says err "password authentication failed"
keeps_secret 3 PGDATABASE="postgresql://line1:$PASSWORD@127.0.0.1/lcdqa"
keeps_secret 3 PGDATABASE="user=line1 password=$PASSWORD"
keeps_secret 3 PGUSER="line1:$PASSWORD@127.0.0.1"
echo "password $PASSWORD" >>services
keeps_secret 2 PGSERVICEFILE=services PGSERVICE=lcdqa

run 2 lcdqa sync --follow --status
run 2 lcdqa sync --every nan
