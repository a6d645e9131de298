# shellcheck shell=bash
# Plants a different fault in each nest of a realistic bench, kills the station, and checks that
# every record is of the module that was in that nest.
# shellcheck source=tests/support/modules.sh
source "$(dirname "${BASH_SOURCE[0]}")/modules.sh"

# What to plant, and the one measurement of `electrical` that must then fail. The limits are those of
# the datasheet of PG12864A-O.
FAULTS=(idd=6mA:idd led_vf=4.6V:led_vf 'ram_high_vdd=3,60:ram' read_delay=400ns:read_delay no_reset:status
    'temperature=25°C:')

# The lot's runs from the Nth on, as "SERIAL NEST VERDICT FAILURES". A killed run has the verdict "-".
runs_from() {
    sql "SELECT serial || ' ' || substr(station, -1) || ' ' || coalesce(verdict, '-') || ' ' ||
                coalesce((SELECT group_concat(DISTINCT name) FROM sound_failures WHERE run = r.uuid), '')
         FROM runs r JOIN setups s ON s.hash = r.setup LEFT JOIN verdicts v ON v.run = r.uuid
         WHERE lot = (SELECT uuid FROM lots WHERE name = '$LOT') ORDER BY r.rowid LIMIT -1 OFFSET $1"
}

# check_runs FIRST: checks the runs of one command against the simulator's logs and its output.
check_runs() {
    local serial nest verdict failures planted
    runs_from "$1" >runs
    same "$(cut -d ' ' -f 1 runs | sort | uniq -d)" ''
    while read -r serial nest verdict failures; do
        planted=${PLANTED[nest]#*:}
        grep -q " load $serial\$" "log.$nest" || die "seed $SEED: $serial was never in nest $nest"
        if [[ $verdict == - ]]; then
            [[ -z $failures || $failures == "$planted" ]] || die "seed $SEED: $serial has $failures"
        else
            same "seed $SEED: $serial $verdict $failures" \
                "seed $SEED: $serial $([[ $planted ]] && echo fail || echo pass) $planted"
        fi
    done <runs

    # Whatever was shown is on record, for the same nest. The kill may have cut the last line short.
    jq -rR 'fromjson? | "\(.serial) \(.nest) \(.verdict)"' out >shown
    same "$(grep -vxFf <(cut -d ' ' -f 1-3 runs) shown || true)" ''
}

# nest_faults SEED: the seed chooses the number of nests, their faults, the errors of their
# instruments and the moment of the kill. It prints what it chose.
nest_faults() {
    local count left=("${FAULTS[@]}") options=() serials=() nest pick moment killed
    SEED=$1 RANDOM=$1 PLANTED=()
    count=$((2 + RANDOM % 3))
    for ((nest = 1; nest <= count; nest++)); do
        pick=$((RANDOM % ${#left[@]}))
        PLANTED[nest]=${left[pick]}
        left=("${left[@]:0:pick}" "${left[@]:pick+1}")
        options+=(--set "$nest:${PLANTED[nest]%:*}")
    done
    moment=$((2 + RANDOM % 9)).$((RANDOM % 10)) # the first verdicts come after about 7 s
    options+=(--part PG12864A-O:white "--real=$SEED" --nests "$count" --log log)
    lot PG12864A-O:white electrical
    for ((nest = 1; nest <= 2 * count; nest++)); do serials+=("S$SEED-$nest"); done

    rm -f pid log.*
    # shellcheck disable=SC2016
    lcdqa-sim "${options[@]}" -- sh -c 'echo $$ >pid; exec "$@"' sh \
        lcdqa test "$LOT" "${serials[@]}" --json >out 2>err &
    eventually test -s pid
    sleep "$moment"
    kill -KILL "$(cat pid)" || true # it may have finished
    wait $! || true
    check_runs 0
    killed=$(grep -c ' - ' runs || true)

    # The station is started again, for the modules whose runs it did not finish.
    mapfile -t left < <(printf '%s\n' "${serials[@]}" | grep -vxFf <(awk '$3 != "-" { print $1 }' runs))
    if ((${#left[@]} > 0)); then
        pick=$(wc -l <runs)
        lcdqa-sim "${options[@]}" -- lcdqa test "$LOT" "${left[@]}" --json >out 2>err || (($? == 1))
        check_runs "$pick"
        same "$(cut -d ' ' -f 1 runs | sort | xargs)" "$(printf '%s\n' "${left[@]}" | sort | xargs)"
        finds_nothing complaint log.*
    fi
    run 0 lcdqa lot show "$LOT" --json
    json ".passed + .failed == ${#serials[@]}"
    echo "seed $SEED: ${PLANTED[*]%:*}; killed at $moment s, in $killed runs"
}
