#!/usr/bin/env bash
# write.sh BIN SOURCE: writes the files of tests/release/ec72c85 with that release's programs, which
# are in the folder BIN, and from its source tree. They are kept as they are: run this only to add
# to what they cover.
kept=$(cd "$(dirname "$0")" && pwd)/ec72c85
PATH=$1:$PATH release=$2
source "$(dirname "$0")/../support/lib.sh"
source "$SOURCE_DIR/tests/release/outputs.sh"
source "$SOURCE_DIR/tests/support/postgres.sh"

PART=PG12864A-O:white
cp "$release/tests/support/short.lua" .
cat >look.lua <<'LUA'
step("Look", { measures = { "cosmetic" } }, function()
    measure("cosmetic", operator.inspect())
end)
step("Supply current", { measures = { "idd" } }, function()
    power.on(part.vdd.nominal)
    measure("idd", meter.supply_current())
end)
LUA
cat short.lua - >pause.lua <<'LUA'
step("Pause", function()
    chamber.set("25 °C")
    wait("24 h")
end)
LUA
mkdir -p config/lcdqa/procedures
mv ./*.lua config/lcdqa/procedures

open() { run 0 lcdqa lot open "$1" --part $PART --size "$2" --procedure "${PROCEDURE:-short}" "${@:3}"; }
# modules STATUS SIMULATOR_OPTION LOT SERIAL...
modules() { run "$1" lcdqa-sim --part $PART "$2" -- lcdqa test --operator "Åsa" "${@:3}"; }
good() { modules 0 --set=idd=3.9mA "$@"; }
bad() { modules 1 --set=idd=9mA "$@"; }
signed() { run 0 lcdqa "$@" --user qa1 <<<$PIN; }

qa_user qa1
run 0 lcdqa user add qa2 --user qa1 <<<$PIN$'\n'135790
run 0 lcdqa user add gone --user qa1 <<<$PIN$'\n'112233
signed user remove gone

printf '%s\n' A1 A2 >list.txt
PROCEDURE=incoming open ACCEPTED 2 --supplier Acme --serials list.txt
good ACCEPTED A1 A2
run 0 lcdqa lot close ACCEPTED --user clerk

PROCEDURE=incoming open REJECTED 3 --supplier "Beta 液晶"
modules 1 --set=dead_dot=5,6 REJECTED R1
modules 1 --set=read_delay=400ns REJECTED R2
good REJECTED R3
run 0 lcdqa lot dispose REJECTED sort --reason "Needed this week" --user clerk
run 0 lcdqa lot resubmit REJECTED RESUBMITTED --size 1 --every-module --reason Sorted --user clerk
good RESUBMITTED R3

open OVERRIDDEN 1 --supplier "Beta 液晶"
bad OVERRIDDEN O1
run 2 lcdqa lot override OVERRIDDEN accept --reason Guess --user qa2 <<<0000
signed lot override OVERRIDDEN accept --reason "Concession 114"

open VOIDED 1 --supplier Acme
bad VOIDED V1
good VOIDED V1
signed lot void VOIDED V1 --reason "Bent pin in the socket"

open PENDING 3 --supplier Acme
good PENDING P1
modules 3 --fault=supply=silent PENDING P2

open ABANDONED 5
run 0 lcdqa lot close ABANDONED --reason "Sent back unopened" --user clerk

PROCEDURE=temperature open CHAMBER 1
good CHAMBER T1

# The release accepted these two, and today's rules would not.
PROCEDURE=look open LATE_FAILURES 12
good LATE_FAILURES L{1..8}
modules 1 --set=blemish=bubble,2,2 LATE_FAILURES L{9..12}

PROCEDURE=pause open KILLED 1
# shellcheck disable=SC2016
lcdqa-sim --part $PART --set idd=9mA --time-scale 1 --log log -- \
    sh -c 'echo $$ >pid; exec lcdqa test KILLED K1' >out &
eventually grep -qs chamber log
kill -KILL "$(<pid)"
wait $! || true
good KILLED K1

rm -rf "$kept"
mkdir -p "$kept"
sqlite3 "$LCDQA_DB" "VACUUM INTO 'kept.db'"
gzip -9n <kept.db >"$kept/records.db.gz"
outputs | gzip -9n >"$kept/outputs.json.gz"
lcdqa sync --server-sql | gzip -9n >"$kept/server.sql.gz"
server_new
run 0 lcdqa sync
pg_dump -U owner --data-only --exclude-table lcdqa.formats | grep -vE '^\\(un)?restrict' |
    gzip -9n >"$kept/server-records.sql.gz"
cp -r "$release/procedures" "$release/examples" .
rm -r procedures/types
cp config/lcdqa/procedures/*.lua procedures
tar --sort=name --mtime=@0 --owner=0 --group=0 -c procedures examples | gzip -9n >"$kept/files.tar.gz"
