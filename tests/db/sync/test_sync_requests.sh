#!/usr/bin/env bash
# Corrective action requests that two stations issue while they are apart.
source "$(dirname "$0")/../../support/lib.sh"
source "$SOURCE_DIR/tests/support/postgres.sh"
server_new

at() { LCDQA_DB=$1.db run "${@:2}"; }
rejected() {
    at "$1" 0 lcdqa lot open "$2" --part WG12864A-TMC-V --size 5 --supplier Acme --order PO1
    at "$1" 0 lcdqa lot check "$2" --fail packaging --reason wet
}
# issue STATION LOT: prints the number on its notice.
issue() {
    at "$1" 0 lcdqa report "$2" --notice -o notice.html
    grep -oE 'CAR-[0-9A-F-]+' notice.html
}

rejected a ONE
rejected a TWO
rejected a BOTH
sync_all a b

one=$(issue a ONE) both_at_a=$(issue a BOTH)
both_at_b=$(issue b BOTH) two=$(issue b TWO)
same "$(printf '%s\n' "$one" "$two" "$both_at_a" "$both_at_b" | sort -u | wc -l)" 4
at b 0 lcdqa request reply "$both_at_b" --text 'A new carton'
sync_all a b a
level a b

# The lot that got two notices has one request, which either number finds.
for station in a b; do
    at $station 0 lcdqa request list --json
    same "$(jq -r '"\(.lot) \(.request) \(.state)"' out | sort | xargs)" \
        "BOTH $both_at_a replied ONE $one waiting TWO $two waiting"
done
at a 0 lcdqa request close "$both_at_b" --reason mended --json
json '.lot == "BOTH" and .state == "closed"'
at b 2 lcdqa request show "${one%-*}"
says err "name the lot instead"

# The count goes on from the highest number that has arrived.
rejected b NEXT
next=$(issue b NEXT)
same "${next:9:4}" 0003
at b 0 lcdqa request show "${next%-*}" --json
json '.lot == "NEXT"'
