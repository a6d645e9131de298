#!/usr/bin/env bash
# The connection is cut, either side is killed in the middle of a batch, or is restored from a
# backup. No record may be lost or duplicated.
source "$(dirname "$0")/../../support/lib.sh"
source "$SOURCE_DIR/tests/support/postgres.sh"
server_new

entries() { sqlite3 -cmd '.timeout 9000' "$1.db" 'SELECT count(*) FROM entries'; }

# line DIRECTION BYTES FAULT: the next connection to LINE_PORT goes wrong.
line() {
    exec {LINE}< <(exec bad_line "$PGPORT" "$@")
    read -r LINE_PORT <&"$LINE"
}

# cut_until_done NAME DIRECTION: each round gets a little further before the line is cut.
cut_until_done() {
    local bytes partial=0
    for ((bytes = 20; ; bytes = bytes * 3 / 2 + 100)); do
        line "$2" $bytes cut
        ! PGPORT=$LINE_PORT lcdqa sync --db "$1.db" --json >out 2>err || break
        grep -qE 'was lost|cannot reach' err || die "cut at $bytes"
        [[ ! -s out ]] || partial=1
    done
    ((partial)) || die "no cut came between batches"
}
made_up_lot a.db A 90
cut_until_done a up
cut_until_done b down
level a b

# block: a push gets as far as the table of verdicts, with its entries written and not committed.
block() {
    exec {BLOCKER}> >(owner &>/dev/null)
    echo 'BEGIN; LOCK lcdqa.verdicts IN SHARE MODE;' >&"$BLOCKER"
    eventually answers "SELECT count(*) FROM pg_locks WHERE mode = 'ShareLock' AND relation = 'verdicts'::regclass" 1
    lcdqa sync --db a.db --timeout 200 >out 2>err {BLOCKER}>&- &
    SYNC=$!
    eventually answers 'SELECT count(*) FROM pg_locks WHERE NOT granted' 1
}
unblock() { exec {BLOCKER}>&-; }

# The station keeps testing while its sync hangs. Then sync is killed, and never learns that the
# server did commit.
made_up_lot a.db B 30
before=$(ask 'SELECT count(*) FROM entries')
block
run 0 lcdqa lot open T --db a.db --part WG12864A-TMC-V --size 5 --procedure "$SOURCE_DIR/tests/support/short.lua"
run 0 lcdqa-sim --part WG12864A-TMC-V -- lcdqa test T S1 --db a.db {BLOCKER}>&-
kill -KILL $SYNC
wait $SYNC 2>/dev/null || true
unblock
eventually answers "SELECT count(*) - $before FROM entries" 256
run 0 lcdqa sync --db a.db --status --json
json '.waiting_runs == 31'
sync_all a
json ".sent == $(entries a) - $before - 256"

# The server dies with a batch half written.
made_up_lot a.db C 30
before=$(ask 'SELECT count(*) FROM entries')
block
server_kill
unblock
wait $SYNC && die "sync did not notice"
run 0 lcdqa sync --db a.db --status --json
json '.state == "failing" and .waiting_runs == 30'
server_start
same "$(ask 'SELECT count(*) FROM entries')" "$before"
sync_all a b
level a b

# The station gives up on a silent server.
line down 5000 stall
PGPORT=$LINE_PORT run 3 lcdqa sync --db c.db --timeout 2
grep -qE 'has not answered for 2 s|timeout' err || die "no word of the silence"

# A fetch is killed whenever it has stored more.
until (($(entries c) == $(entries a))); do
    had=$(entries c)
    lcdqa sync --db c.db >out 2>err &
    while (($(entries c) == had)); do kill -0 $! 2>/dev/null || (($(entries c) > had)) || die "no progress"; done
    kill -KILL $! 2>/dev/null || true
    wait $! 2>/dev/null || true
done
sync_all c
level a c

# A station is restored from a backup and tests before it syncs, so its chain forks. It gets back
# what it lost, and a head that it printed meanwhile still verifies.
run 0 lcdqa backup old.db --db a.db
made_up_lot a.db D 2
sync_all a
made_up_lot old.db E 2
run 0 lcdqa verify --db old.db --json
head=$(jq -r '.chains[] | select(.own).head' out)
sync_all old
json '.moved == 23 and .received == 23'
made_up_lot old.db F 1
made_up_lot a.db G 1
sync_all old a old b
level a old b
run 0 lcdqa verify --db b.db --head "$head"
run 1 lcdqa verify --db c.db --head "$head"

# A server that has lost everything is filled again by any one station.
database_new fresh
export PGDATABASE=fresh
sync_all b e
level a e
