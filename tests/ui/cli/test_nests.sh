#!/usr/bin/env bash
# Several nests in one `lcdqa test`: each fault stays with its own module and its own nest.
# shellcheck source=tests/support/modules.sh
source "$(dirname "$0")/../../support/modules.sh"

cat >quick.lua <<'END'
require("electrical").power_up()
step("Values", { measures = { "idd", "led_vf" } }, function()
    display.start()
    measure("idd", meter.supply_current())
    backlight.on()
    measure("led_vf", meter.led_voltage())
    wait("1 s")
end)
END
nests() { lcdqa-sim --part "$PART" --time-scale 1 --log log --nests "$@"; }

# planted: "SERIAL FAILURE" for each module that the simulator loaded, by the nest that got it.
FAILURES=(- - idd led_vf)
planted() {
    local nest
    for nest in 1 2 3; do
        awk -v failure="${FAILURES[nest]}" '$2 == "load" { print $3, failure }' "log.$nest"
    done | sort
}
stored_failures() {
    sqlite3 -separator ' ' "$LCDQA_DB" "SELECT serial, coalesce(min(m.name), '-') FROM runs r
        LEFT JOIN sound_failures m ON m.run = r.uuid
        WHERE lot = (SELECT uuid FROM lots WHERE name = '$LOT') GROUP BY r.uuid" | sort
}
FAULTS=(--set 2:idd=4.4mA --set 3:led_vf=4.4V)

lot PG12864A-O:white "$PWD/quick.lua"
run 1 nests 3 "${FAULTS[@]}" -- lcdqa test "$LOT" --next 6 --json
same "$(jq -r .serial out | sort | xargs)" "$(seq -f "$LOT#%g" 6 | xargs)"
same "$(jq -r .nest out | sort -u | xargs)" "1 2 3"
json '.verdict == (if .nest == 1 then "pass" else "fail" end)'
same "$(stored_failures)" "$(planted)"

# Killed while all three wait: each failure is on record already, for the right module.
sed 's/wait("1 s")/wait("1 h")/' quick.lua >long.lua
lot PG12864A-O:white "$PWD/long.lua"
# shellcheck disable=SC2016
nests 3 "${FAULTS[@]}" -- sh -c 'echo $$ >pid; exec "$@"' sh lcdqa test "$LOT" K1 K2 K3 >out 2>err &
all_wait() { (($(grep -c '^Waiting for' err) == 3)); }
eventually all_wait
kill -KILL "$(cat pid)"
wait $! || true
same "$(stored_failures)" "$(planted)"

# A broken nest retires, and the other tests the rest. No module is in two nests at once.
lot PG12864A-O:white "$PWD/quick.lua"
run 3 nests 2 --miswire 2:blown_fuse -- lcdqa test "$LOT" B{1..6} --json
says err "nest 2 could not judge its last two modules"
same "$(jq -r '"\(.nest) \(.verdict)"' out | sort | uniq -c | xargs)" "4 1 pass 2 2 error"
run 2 nests 2 -- lcdqa test "$LOT" --json <<<$'T1\nt1'
says err "is being tested in nest"
same "$(jq -r .serial out)" T1

# Each question names its nest and its module.
cat >asking.lua <<'END'
require("electrical").power_up()
step("Ask", function() operator.instruct("Look at it.") end)
END
lot PG12864A-O:white "$PWD/asking.lua"
run 0 nests 2 -- lcdqa test "$LOT" Q1 Q2 --by-eye --json <<<$'\n\n'
same "$(grep -B 1 'Look at it' err | grep NEST | sort)" "$(jq -r '"NEST \(.nest), module \(.serial)"' out | sort)"
