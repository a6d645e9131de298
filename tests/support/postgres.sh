# shellcheck shell=bash
# A PostgreSQL of our own on loopback. Source it after lib.sh, and call server_new. `lcdqa sync` then
# reaches it as the role `line1`, whose password is $PASSWORD.

unset "${!PG@}"
export HOME=$SCRATCH PGSYSCONFDIR=$SCRATCH PGPASSFILE=$SCRATCH/pgpass
export PGHOST=127.0.0.1 PGDATABASE=lcdqa PGUSER=line1
PATH=$(pg_config --bindir):$PATH:$(dirname "$(command -v lcdqa)")/../tests
PASSWORD=not-for-any-log
SERVER_PID='' SERVER_OPTIONS=(-c fsync=off)

# PostgreSQL refuses to run as root.
AS_SERVER=()
((EUID != 0)) || AS_SERVER=(setpriv --reuid postgres --regid postgres --clear-groups)

leave() {
    [[ -z $SERVER_PID ]] || kill -QUIT "$SERVER_PID" || true
    jobs -p | xargs -r kill 2>/dev/null || true
    wait
    rm -rf "$SCRATCH"
}
trap leave EXIT

# owner [PSQL_ARGUMENT...]: psql as the database's owner.
owner() { psql -XqAt -v ON_ERROR_STOP=1 -U owner "$@"; }

# ask SQL
ask() { owner -c "SET search_path = lcdqa" -c "$1"; }

# answers SQL EXPECTED: for `eventually`.
answers() { [[ $(ask "$1" 2>/dev/null) == "$2" ]]; }

up_or_gone() { grep -qs '^ready' "$SCRATCH/server/postmaster.pid" || ! kill -0 "$SERVER_PID" 2>/dev/null; }

# False if the port is taken.
server_start() {
    "${AS_SERVER[@]}" postgres -D "$SCRATCH/server" -h $PGHOST -k '' -c shared_buffers=32MB \
        -c autovacuum=off "${SERVER_OPTIONS[@]}" >>"$SCRATCH/server.log" 2>&1 &
    SERVER_PID=$!
    eventually up_or_gone
    kill -0 "$SERVER_PID" 2>/dev/null
}

# Ends the server as in a crash. Nothing is finished or written, and the next start recovers.
server_kill() {
    kill -QUIT "$SERVER_PID"
    wait "$SERVER_PID" || true
    SERVER_PID=''
}

# database_new NAME
database_new() {
    owner -d postgres -c "CREATE DATABASE $1"
    lcdqa sync --server-sql | owner -d "$1"
}

server_new() {
    mkdir server
    echo "$PASSWORD" >password
    (umask 077 && echo "*:*:*:*:$PASSWORD" >"$PGPASSFILE")
    ((EUID != 0)) || { chmod 711 . && chown postgres server password; }
    run 0 "${AS_SERVER[@]}" initdb -D server -U owner --pwfile password -A scram-sha-256 -E UTF8 \
        --no-locale --no-sync
    # Below the ports that the kernel hands out, so that ours stays free while the server is down.
    for _ in {1..10}; do
        export PGPORT=$((20000 + RANDOM % 12000))
        ! server_start || break
    done
    kill -0 "$SERVER_PID" || die "no server: $(tail server.log)"
    database_new lcdqa
    ask "CREATE ROLE line1 LOGIN PASSWORD '$PASSWORD' IN ROLE lcdqa_station"
}

# sync_all NAME...: syncs NAME.db of each, in that order.
sync_all() {
    local name
    for name; do run 0 lcdqa sync --db "$name.db" --json; done
}

# records NAME: every record in NAME.db, in order.
records() {
    sqlite3 "$1.db" '.dump --data-only' | grep -vE '^INSERT INTO (local_|chains|entries)' | sort
}

# level NAME...: the files verify and hold the same records, and the server as many of each kind.
level() {
    local name table here=() there=()
    records "$1" >first.sql
    for name; do
        records "$name" | cmp -s - first.sql || die "$name.db differs from $1.db"
        run 0 lcdqa verify --db "$name.db"
    done
    for table in $(ask "SELECT tablename FROM pg_tables WHERE schemaname = 'lcdqa' AND tablename != 'formats'"); do
        here+=("SELECT '$table', count(*) FROM $table;") there+=(-c "SELECT '$table', count(*) FROM lcdqa.$table")
    done
    same "$(owner "${there[@]}")" "$(sqlite3 "$1.db" "${here[@]}")"
}
