#!/usr/bin/env bash
# A module's own failure is never lost, and a limit is cited from where it really comes.
# PG12864A-O's datasheet allows an IDD of 3.2 to 4.3 mA, in its section 5.
# shellcheck source=tests/support/modules.sh
source "$(dirname "$0")/../../support/modules.sh"

counted() { sqlite3 "$LCDQA_DB" "SELECT class FROM qa_runs WHERE lot = '$LOT' AND counts"; }

# procedure BODY: a lot whose procedure powers the module, measures IDD, and then runs BODY.
procedure() {
    cat >"p$LOTS.lua" <<END
step("Test", { measures = { "idd" } }, function()
    power.on(part.vdd.nominal)
    display.start()
    display.drive()
    measure("idd", meter.supply_current())
    backlight.on()
    $1
end)
END
    lot PG12864A-O:white "p$LOTS.lua"
}

# killed_at PROMPT ANSWERS [KEY=VALUE]...: the station is killed while it waits at that prompt.
killed_at() {
    rm -f keys err pid
    mkfifo keys
    exec 9<>keys
    # shellcheck disable=SC2016
    lcdqa-sim --part "$PART" "${@:3}" -- \
        bash -c 'echo $$ >pid; exec lcdqa test "$0" S1 --by-eye <keys' "$LOT" >out 2>err &
    printf '%b' "$2" >&9
    eventually grep -qsF "$1" err
    kill -KILL "$(<pid)"
    wait $! || true
    exec 9>&-
    same "$(stored S1)" ""
}

# IDD fails, and the station is killed at a prompt in the same step. The retest does not count.
procedure 'operator.instruct("Look at it.")'
killed_at "Look at it." "" --set idd=9mA
passes
json '.counts == false'
same "$(counted)" major

# The operator names a dead row in one pattern, and the station is killed at the next.
procedure 'glass.inspect({ "all_on", "border" })'
killed_at border '*,5\n'
same "$(counted)" major

# Faults that the procedure finds and does not measure.
passes
fails patterns dead_dot=5,5
measured patterns '.detail | test("5,5")'
procedure 'display.check_ram({ "all_on", "all_off" })'
passes
fails ram ram_stuck=5,5
procedure 'operator.inspect()'
fails cosmetic blemish=scratch,5,0.4,20,10

# The fixture's bus timing is out of its limits. That excuses the RAM, and cannot excuse IDD.
lot PG12864A-O:white electrical
bad_timing() { run "$1" lcdqa-sim --part "$PART" --miswire swap=D0,E "${@:2}" -- lcdqa test "$LOT" S1 --json; }
bad_timing 3 --set ram_stuck=5,5
json '.verdict == "error" and (.reason | test("fixture broke") and test("do not count:\nram"))'
bad_timing 1 --set idd=9mA
json '.verdict == "fail" and (.reason | test("^idd is 9") and test("fixture broke"))'
same "$(counted)" major

# A withdrawn failure does not count after a kill, and is not taken up by a resumed run.
cat >long.lua <<'END'
step("RAM", { measures = { "ram" }, resumable = true }, function()
    power.on(part.vdd.nominal)
    display.start()
    measure("ram", display.check_ram({ "all_off" }))
end)
step("Timing", { measures = part.timing }, bus.measure_timing)
teardown(function() operator.instruct("Take it out.") end)
END
lot PG12864A-O:white long.lua
killed_at "Take it out." "" --set ram_stuck=5,5 --miswire swap=D0,E
same "$(counted)" ""
passes
json .counts

# The chamber turns out not to have been at the temperature of the test.
procedure 'chamber.set("45 °C") chamber.check()'
run 3 lcdqa-sim --part "$PART" --time-scale 1 --set idd=9mA -- lcdqa test "$LOT" S1 --json
json '.verdict == "error" and (.reason | test("drifted") and test("do not count:\nidd"))'

# A site's part file raises the limit.
origin() {
    sqlite3 "$LCDQA_DB" "SELECT origin FROM qa_measurements WHERE lot = '$LOT' AND name = '$1'"
}
notes() { sqlite3 "$LCDQA_DB" "SELECT subject, detail FROM setup_notes WHERE kind = 'changed_limit'"; }
export LCDQA_PROCEDURES=$SCRATCH/site
mkdir -p site/parts
cp "$SOURCE_DIR/procedures/parts/PG12864A-O.lua" site/parts
procedure ''
passes
same "$(origin idd)" "PG12864A-O §5"
same "$(notes)" ""
sed -i 's/max = "4.3 mA"/max = "9 mA"/' site/parts/PG12864A-O.lua
lot PG12864A-O:white electrical
passes idd=8mA
same "$(origin idd)" "the site's part file"
same "$(origin led_vf | cut -d' ' -f1)" PG12864A-O
same "$(notes)" "idd|3.2 mA to 9 mA in the site's part file, in place of 3.2 mA to 4.3 mA (PG12864A-O §5)"

# A mistake in the procedure is no reason to test the module again.
procedure 'if meter.supply_current() < quantity("1 A") then error("a mistake") end'
run 3 lcdqa-sim --part "$PART" -- lcdqa test "$LOT" S1
says out "call an engineer"
never_says out "test it again"

# An edit takes effect with the next module, as it does in the window.
rm -f keys err
mkfifo keys
exec 9<>keys
lot PG12864A-O:white "$SOURCE_DIR/tests/support/current.lua"
lcdqa-sim --part "$PART" --set idd=8mA -- bash -c "exec lcdqa test $LOT --json <keys" >out 2>err 9>&- &
echo S1 >&9
eventually grep -q '"pass"' out
echo 'limit(' >>site/parts/PG12864A-O.lua
echo S2 >&9
eventually grep -q 'PG12864A-O.lua:' err
rm site/parts/PG12864A-O.lua
echo S3 >&9
exec 9>&-
wait $! || true
same "$(jq -r '.serial + " " + .verdict' out | xargs)" "S1 pass S3 fail"
says err "The procedure or the part has changed"
