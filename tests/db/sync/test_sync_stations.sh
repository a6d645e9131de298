#!/usr/bin/env bash
# Two simulated stations and a PC with no bench, which are sometimes apart.
source "$(dirname "$0")/../../support/lib.sh"
source "$SOURCE_DIR/tests/support/postgres.sh"
server_new

PART=WG12864A-TMC-V
# open STATION LOT SIZE [OPTION...]
open() {
    run 0 lcdqa lot open "$2" --db "$1.db" --part $PART --size "$3" --json \
        --procedure "$SOURCE_DIR/tests/support/short.lua" "${@:4}"
}
# good STATION LOT SERIAL..., and the same for modules that draw too much current.
good() { lcdqa-sim --part $PART -- lcdqa test --db "$1.db" --operator "$1" "${@:2}" >"$1.out"; }
bad() { run 1 lcdqa-sim --part $PART --set idd=30mA -- lcdqa test --db "$1.db" "${@:2}"; }
holds() { lcdqa "${@:2}" --json 2>/dev/null | jq -e "$1" >/dev/null; }
# everywhere LOT FILTER: is true of `lot show` on each machine, whose stored decision agrees.
everywhere() {
    local name
    for name in a b pc; do
        run 0 lcdqa lot show "$1" --db $name.db --json
        json "$2"
        same "$(sqlite3 $name.db "SELECT decision FROM qa_lots WHERE lot = '$1'")" "$(jq -r .decision out)"
    done
}
meet() { sync_all a b a b pc; }

# They share one lot's sample while the server goes down and comes back.
open a L1 12 --every-module --supplier Acme
followers=()
for name in a b; do
    lcdqa sync --db $name.db --follow --every 0.2 >$name.log 2>&1 &
    followers+=($!)
done
both() {
    good a L1 "A$1" "A$2" &
    good b L1 "B$1" "B$2"
    wait $!
}
eventually holds '.size == 12' lot show L1 --db b.db
both 1 2
for name in a b; do
    eventually holds '.left == 8' lot show L1 --db $name.db
    eventually holds '.waiting_runs == 0' sync --status --db $name.db
done
server_kill
both 3 4
eventually holds '.state == "failing" and .waiting_runs == 2' sync --status --db a.db
server_start
both 5 6
for name in a b; do
    eventually holds '.decision == "accept"' lot show L1 --db $name.db
    eventually holds '.state == "working" and .waiting_entries == 0' sync --status --db $name.db
done
kill "${followers[@]}"
wait "${followers[@]}" || true
says a.log "lcdqa: "
meet
everywhere L1 '.decision == "accept" and .inspected == 12'
run 0 lcdqa report L1 --db pc.db -o L1.json -o L1.pdf
same "$(jq -r '.runs[] | "\(.serial):\(.verdict):\(.role)"' L1.json | sort | xargs)" "$(echo {A,B}{1..6}:pass:counts)"

# Both stations test one serial while apart. The failure counts, whichever came first.
open a L2 2 --supplier Acme
meet
good a L2 X
bad b L2 X Y
good a L2 Y
meet
everywhere L2 '.decision == "reject" and .failed == 2 and .inspected == 2'

# A retest that was known to be one changes nothing, as on one station, until QA voids the first run.
open a L3 1
good a L3 Z
meet
bad b L3 Z
meet
everywhere L3 '.decision == "accept"'
LCDQA_DB=pc.db qa_user qa1
sync_all pc a
run 0 lcdqa lot void L3 Z --db a.db --user qa1 --reason "wrong module" <<<"$PIN"
meet
everywhere L3 '.decision == "reject"'

# One rejects a lot, and the other accepts and closes it: the failure is not pushed out of the sample.
open a L4 2000 --supplier Acme --level S-1 --major 2.5 --minor 2.5
json '.left == 5'
meet
good a L4 A{1..5}
bad b L4 B1
run 0 lcdqa lot close L4 --db a.db
meet
everywhere L4 '.decision == "reject" and .closed and .major.inspected == 6'

# Switching sees both rejections.
open pc L5 100 --supplier Acme
json '.major.severity == "tightened"'

# Both open a lot of the same name. The first keeps the name, and is not accepted while the other
# has a failure.
open a L6 1
open b L6 1
good a L6 W
bad b L6 W
meet
run 0 lcdqa lot show L6 --db pc.db --json
other=$(jq -r .namesakes out)
[[ $other == L6~?????? ]] || die "the second is called $other"
everywhere L6 ".decision == \"pending\" and (.reason | contains(\"$other\"))"
everywhere "$other" '.decision == "reject" and .namesakes == "L6"'
run 0 lcdqa report L6 --db pc.db -o L6.html
says L6.html "not in this report, as: $other"
run 0 lcdqa lot list --db pc.db --search L6 --json
same "$(jq -r .lot out | xargs)" "$other L6"

# A module fails on a tray at one station, which holds a lot that another has accepted meanwhile.
open a L7 1
run 0 lcdqa tray open T1 --lot L7 --monitor --db a.db
meet
good b L7 G1
meet
run 1 lcdqa-sim --part $PART --set short -- lcdqa tray inspect T1 G1 --db a.db
meet
everywhere L7 '.decision == "pending" and (.reason | contains("failed on tray T1"))'

sync_all pc a b
level a b pc
