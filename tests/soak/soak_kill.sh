#!/usr/bin/env bash
# soak_kill.sh [KILLS [BENCHES [SEED]]]: kills a station with SIGKILL at seeded moments.
SELF=$(realpath "$0")
# shellcheck source=tests/support/modules.sh
source "$(dirname "$0")/../support/modules.sh"

sql() { sqlite3 -readonly -cmd '.timeout 10000' "$LCDQA_DB" "$1"; }
powered() { [[ $(grep -E 'power (on|off)' "$log" | tail -n 1) == *'power on' ]]; }
unpowered() { ! powered; }
gone() { ! ps -o stat= -p "$*" | grep -qv Z; }
# The simulator's time of the last event, which is on the same clock as `sleep`.
milliseconds() { awk '{ time = $1 } END { printf "%d", 1000 * time }' "$log"; }

# Half of the kills include the instruments' processes. Those would turn the supply off, so without
# them only the firmware can cut the power.
kill_once() {
    local name=$1 delay=$((RANDOM * span / 32768)) alone=$((RANDOM % 2)) station children
    : >shown
    lcdqa test "$LOT" "$name-"{1..99} --json >shown 2>err &
    station=$!
    # Starting up takes most of the time, and gets a quarter of the kills.
    ((RANDOM % 4 == 0)) || eventually test -s shown
    sleep "${delay}e-3"
    kill -STOP $station
    mapfile -t children < <(pgrep -P $station)
    ! powered || live=$((live + 1))
    if ((alone)); then kill -KILL "${children[@]}" $station; else kill -KILL $station; fi
    wait $station 2>/dev/null || true
    eventually unpowered
    eventually gone $station "${children[@]}"

    # Every verdict that was shown is stored. At most one more is stored, and at most one run has
    # none.
    local shown stored serial
    shown=$(jq -r '.serial + " " + .verdict' shown)
    stored=$(sql "SELECT serial || ' ' || verdict FROM qa_runs WHERE serial LIKE '$name-%'
                  AND ended_at IS NOT NULL ORDER BY length(serial), serial")
    [[ $stored == "$shown"* ]] || die "shown: $shown; stored: $stored"
    [[ -z $stored ]] || ! grep -qv ' pass$' <<<"$stored" || die "a good module: $stored"
    verdicts=$((verdicts + $(wc -l <shown)))
    serial=$(sql "SELECT serial FROM qa_runs WHERE serial LIKE '$name-%' AND ended_at IS NULL")
    if [[ -n $serial ]]; then
        run 0 lcdqa history "$serial" --json
        json '.verdict == "interrupted" and (.counts | not)'
        interrupted=$((interrupted + 1))
    fi
    run 0 lcdqa verify
}

PART=PCOG12864R2-O:spi
if [[ ${1:-} == --on-bench ]]; then
    export LCDQA_BENCH=$2
    log=$3 RANDOM=$5 live=0 verdicts=0 interrupted=0
    LOT=L1
    run 0 lcdqa lot open $LOT --part $PART --size 100000 --procedure "$SOURCE_DIR/tests/support/short.lua"
    start=$(milliseconds)
    run 0 lcdqa test "$LOT" A B C
    span=$((($(milliseconds) - start) / 2))
    for ((turn = 1; turn <= $4; turn++)); do kill_once "K$turn"; done
    run 0 lcdqa test "$LOT" Z
    never_says "$log" complaint
    echo "$4 $live $verdicts $interrupted"
    exit
fi

kills=${1:-500} benches=${2:-10} seed=${3:-1} workers=()
for ((bench = 0; bench < benches; bench++)); do
    # shellcheck disable=SC2016
    nice -n "${NICENESS:-10}" lcdqa-sim --part $PART --log "log$bench" -- \
        bash -c 'exec bash "$0" --on-bench "$LCDQA_BENCH" "$@"' "$SELF" "$PWD/log$bench" \
        $(((kills + bench) / benches)) $((seed * 1000 + bench)) >"tally$bench" &
    workers+=($!)
done
status=0
for worker in "${workers[@]}"; do wait "$worker" || status=$?; done
same $status 0
awk '{ kills += $1; live += $2; shown += $3; cut += $4 } END {
    printf "%d kills, %d with the module powered; %d verdicts shown, and all on record; ", kills, live, shown
    printf "%d runs cut short, and all marked so\n", cut
    exit cut == 0 }' tally*
