#!/usr/bin/env bash
# QA users, what they sign, and the proof that it has not been changed since.
# shellcheck source=tests/support/modules.sh
source "$(dirname "$0")/../../support/modules.sh"

later() { ASAN_OPTIONS=${ASAN_OPTIONS:-}:verify_asan_link_order=0 faketime -f "$@"; }
tamper() { sqlite3 "$LCDQA_DB" '.dbconfig enable_trigger off' "$1" >/dev/null; }

PART=PG12864A-O:white LOT=L
run 0 lcdqa lot open L --part $PART --size 2 --supplier Acme --procedure "$SOURCE_DIR/tests/support/short.lua"
run 2 lcdqa lot override L accept --reason early <<<$PIN
says err "still being inspected"
fails idd idd=4.5mA
run 2 lcdqa lot void L S1 --reason pin --user Ann <<<$PIN
says err "not a QA user"

# The first user needs no other user's PIN, but later ones do.
run 2 lcdqa user add Ann <<<123
says err "4 to 64"
qa_user Ann
run 2 lcdqa user remove Ann --user Ann <<<$PIN
says err "last QA user"
run 2 lcdqa user add Bo --user Bo <<<$'7777\n7777'
says err "not a QA user"
run 0 lcdqa user add Bo --user ann <<<$PIN$'\r\n7777'
run 2 lcdqa user add BO --user Ann <<<$PIN$'\n8888'
run 0 lcdqa user pin Bo <<<$'7777\nbö 99'

# Wrong PINs: the fourth try is refused though it is right, until the wait is over.
override=(lcdqa lot override L accept --reason "line <b>down" --user Bo --json)
run 2 "${override[@]}" </dev/null
says err "PIN of Bo is needed"
for wrong in 7777 $PIN "bö 9"; do
    run 2 later '+1d x0' "${override[@]}" <<<"$wrong"
    says err "not the PIN of Bo"
done
sqlite3 "$LCDQA_DB" "SELECT datetime(max(made_at), '+29 seconds'), datetime(max(made_at), '+31 seconds')
    FROM actions" >moments
IFS='|' read -r soon enough <moments
TZ=UTC DONT_FAKE_MONOTONIC=1 run 2 later "$soon" "${override[@]}" <<<"bö 99"
says err "3 wrong PINs in a row"
TZ=UTC DONT_FAKE_MONOTONIC=1 run 0 later "$enough" "${override[@]}" <<<"bö 99"
json '.decision == "accept" and .plan_decision == "reject" and (.reason | test("Bo.*plan says reject"))'
run 0 lcdqa user list --json
json '.wrong_pins == 0'

# The override shows everywhere, and does not earn the supplier an accepted lot.
run 0 lcdqa lot list --json
json '.decision == "accept"'
run 0 lcdqa lot close L
run 0 lcdqa switching Acme --part $PART --json
json '.major.accepted_in_a_row == 0'
same "$(sqlite3 "$LCDQA_DB" 'SELECT decision, plan_decision FROM qa_lots')" 'accept|reject'
run 2 "${override[@]}" <<<"bö 99"
says err "already accepted"

# At a terminal the PIN is not shown.
mkfifo keys
exec 3<>keys
SHELL=/bin/sh script -qefc "lcdqa user remove Bo --user Ann" /dev/null <keys >typed &
eventually grep -qs "PIN of Ann" typed
echo $PIN >&3
wait $!
never_says typed $PIN
run 2 lcdqa lot override L reject --reason gone --user Bo <<<"bö 99"
says err "not a QA user"
finds_nothing -la "bö 99" "$LCDQA_DB"*

run 0 lcdqa audit --json
same "$(jq -r 'select(.kind != "close") | [.user, .kind, .value, .with_pin] | join(" ")' out)" \
    "Ann add_user Ann false
Ann add_user Bo true
Bo change_pin Bo true
Bo wrong_pin override false
Bo wrong_pin override false
Bo wrong_pin override false
Bo override accept true
Ann remove_user Bo true"
run 0 lcdqa audit L
says out "Bo, with PIN: override accept, lot L (line <b>down)"

# The fingerprint in a report is the one that verify finds. It catches changes that the chain alone
# cannot.
for format in json html; do run 0 lcdqa report L -o r.$format; done
says r.html "The plan says reject"
printed=$(grep -oE '([0-9a-f]{8} ){7}[0-9a-f]{8}' r.html)
same "${printed// /}" "$(jq -r '.chains[0].head' r.json)"
run 0 lcdqa verify --fingerprint "${printed^^}"
run 2 lcdqa verify --head 12ab
tamper "DELETE FROM entries WHERE number = (SELECT max(number) FROM entries);
    DELETE FROM pins WHERE hash IS NULL; DELETE FROM actions WHERE kind = 'remove_user'"
run 0 lcdqa verify
run 1 lcdqa verify --head "$printed"
says out "cut short"
tamper "UPDATE verdicts SET verdict = 'pass'"
run 1 lcdqa verify --json
json '[.findings[] | [.kind, .table, .lot, .serial]] == [["edited", "verdicts", "L", "S1"]]'

# Damage below the rows: an index that has lost its entries.
page=$(sqlite3 "$LCDQA_DB" "SELECT rootpage FROM sqlite_schema WHERE name = 'runs_by_serial'")
dd if=/dev/zero of="$LCDQA_DB" bs=1 seek=$(((page - 1) * 4096 + 3)) count=2 conv=notrunc status=none
run 1 lcdqa verify
says out runs_by_serial
