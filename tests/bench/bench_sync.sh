#!/usr/bin/env bash
# bench_sync.sh [RUNS]: 20 stations, each with a backlog of RUNS runs, sync at once with a PostgreSQL
# on this machine. The baseline is COPY of the same rows into the same tables.
source "$(dirname "$0")/../support/lib.sh"
source "$SOURCE_DIR/tests/support/postgres.sh"

export LC_ALL=C
STATIONS=20 RUNS=${1:-50}
ALL=$((STATIONS * RUNS))
SERVER_OPTIONS=(-c track_commit_timestamp=on)
server_new
mapfile -t names < <(seq -f 's%g' $STATIONS)
for name in "${names[@]}"; do made_up_lot "$name.db" "$name" "$RUNS"; done

all_at_once() {
    local name pid pids=()
    for name in "${names[@]}"; do
        lcdqa sync --db "$name.db" --timeout 300 >/dev/null &
        pids+=($!)
    done
    for pid in "${pids[@]}"; do wait "$pid"; done
}

# The CPU time of the server's connections that have ended.
server_cpu() {
    sleep 0.3
    awk -v hz="$(getconf CLK_TCK)" '{ print ($16 + $17) / hz }' "/proc/$SERVER_PID/stat"
}

figure() { printf "%-58s $2\n" "$1" "$(jq -n "$3")"; }

cpu_before=$(server_cpu) start=$EPOCHREALTIME
all_at_once
all_at_once
end=$EPOCHREALTIME cpu_busy=$(server_cpu)
all_at_once
cpu_idle=$(server_cpu)
stored=$(ask 'SELECT extract(epoch FROM max(pg_xact_commit_timestamp(xmin))) FROM verdicts')
bytes=$(ask "SELECT sum(pg_total_relation_size(relid)) FROM pg_stat_user_tables")

same "$(ask 'SELECT count(*) FROM verdicts')" $ALL
for name in "${names[@]}"; do same "$(sqlite3 "$name.db" 'SELECT count(*) FROM verdicts')" $ALL; done

pg_dump -U owner --data-only --exclude-table lcdqa.formats >dump.sql
database_new baseline
copy_start=$EPOCHREALTIME
owner -d baseline -1 -f dump.sql >/dev/null
copy_end=$EPOCHREALTIME

echo "$STATIONS stations with $RUNS runs each, on $(nproc) cores with the server; load $(cut -d' ' -f1 /proc/loadavg)"
figure "baseline: one COPY of the same rows" "%6.0f runs a second" "$ALL / ($copy_end - $copy_start)"
figure "until the server has every run" "%6.0f runs a second" "$ALL / ($stored - $start)"
figure "until every station has every run" "%6.0f runs a second" "$ALL / ($end - $start)"
figure "server's CPU to take a run and hand it to $((STATIONS - 1)) stations" "%6.1f ms" "($cpu_busy - $cpu_before) * 1000 / $ALL"
figure "server's CPU for a round with no news, logging in too" "%6.1f ms" "($cpu_idle - $cpu_busy) * 1000 / $STATIONS"
figure "a run on the server's disk" "%6.1f kB" "$bytes / 1000 / $ALL"
figure "a run in each station's file" "%6.1f kB" "$(stat -c %s s1.db) / 1000 / $ALL"
