#!/usr/bin/env bash
# The reliability procedure: the datasheets' tests, the drift across each, and resuming.
# Optimised: it runs so many modules that the sanitizers would take minutes.
# shellcheck source=tests/support/modules.sh
source "$(dirname "$0")/../../support/modules.sh"

# stresses PART TEXT: its tests that the chamber does, as the datasheet gives them.
stresses() {
    run 0 lcdqa parts "$1" --json
    same "$(jq -r '[.stresses[] | select(.kind != "guided").text | scan("-?[0-9]+")] | join(" ")' out)" "$2"
}
stresses PG12864A-O:white "60 96 -10 96 50 96 0 96 10 30 -10 60 5 25"
stresses WG12864A-TMC-V "60 200 -10 200 50 200 0 200 10 30 -10 60 5 25"
stresses PG12864LRU-JNN-H "70 100 -30 100 70 100 -20 100 10 30 -25 75 5 25"
stresses PG12864LRS-ANN-H "80 96 -30 96 70 96 -20 96 10 30 -20 70 5 25"
stresses PCOG12864R2-O:spi "80 96 -30 96 70 96 -20 96 10 30 -20 70 5 25"
json 'all(.stresses[]; .origin == "house" and .recovery == 86400)'

# The whole of it, on the part whose backlight must be derated. The first stress raises its IDD.
lot PCOG12864R2-O:spi reliability
run 0 lcdqa-sim --part "$PART" --log log --set idd=0.25mA --damage idd=0.3mA -- lcdqa test "$LOT" S1 --json
left_safe
same "$(set_points)" "80 25 -30 25 70 25 -20 25$(printf ' -20 25 70 25%.0s' {1..10})"
measured idd '.value == 0.00025'
measured idd@hot_storage '.value == 0.0003 and .step == "hot_storage: Supply current"'
measured idd_drift@hot_storage '.value == 0.00005 and .verdict == "recorded"'
measured idd_drift@cold_storage '.value == 0'
measured patterns@cycling '.verdict == "pass"'
same "$(sql "SELECT sum(most) / 60 FROM (SELECT max(soaked) AS most FROM temperatures GROUP BY step, soak)")" \
    "$((4 * 96 * 60 + 10 * 70 + 5 * 24 * 60)).0"
run 0 lcdqa report "$LOT" -o report.html
says report.html "Supply current drift (after 5 stresses)"
says report.html ">50 µA<"
says report.html "Drift after each stress"

# A module that a stress has broken gets no more of them.
run 1 lcdqa-sim --part "$PART" --log log --damage dead_dot=5,9 -- lcdqa test "$LOT" S2 --json
failed patterns@hot_storage
same "$(set_points)" "80 25"

# part STRESSES: opens a lot of a part with only those.
part() {
    mkdir -p site/parts
    { sed '/^-- The datasheet lists no reliability/,$d' "$SOURCE_DIR/procedures/parts/PCOG12864R2-O.lua" &&
        echo "stresses.drifts() $1"; } >site/parts/PCOG12864R2-O.lua
    export LCDQA_PROCEDURES=$PWD/site
}
part 'stress("hot", { kind = "operation", at = "71 °C", duration = "1 h", origin = "house" })'
run 2 lcdqa check site/parts/*.lua
says err "outside the operating range"
part ''
run 2 lcdqa lot open EMPTY --part "$PART" --size 5 --procedure reliability
says err "nothing to test"

part 'stress("drop", { kind = "guided", text = "a drop", origin = "house" })
stress("long", { kind = "cycle", low = "-30 °C", high = "80 °C", duration = "600 h", pause = "1 h",
                 cycles = 1, origin = "house" })'
lot "$PART" reliability

# interrupt SIGNAL SERIAL: tests it until the hot half of the cycle has gone a little further.
interrupt() {
    local hot="FROM temperatures JOIN runs ON uuid = run WHERE serial = '$2' AND lot = (SELECT uuid
               FROM lots WHERE name = '$LOT') AND soak = 2 AND phase = 'soak' AND soaked > 0" rows
    rows=$(sql "SELECT count(*) $hot")
    lcdqa test "$LOT" "$2" --json >out 2>err &
    while (($(sql "SELECT count(*) $hot") == rows)); do
        kill -0 $! || die "it ended first"
        sleep 0.02
    done
    kill -s "$1" $!
    wait $! 2>/dev/null || true
}

# One simulator throughout: its chamber stays hot while the station is down.
restarts() {
    sed -i '/^\[meter\]/a current_accuracy=2 uA' "$LCDQA_BENCH"
    interrupt KILL S1
    sed 's/^time_scale=.*/time_scale=1e4/' "$LCDQA_BENCH" >slow.ini
    LCDQA_BENCH=slow.ini interrupt TERM S1
    json '.verdict == "aborted"'
    run 0 lcdqa test "$LOT" S1 --json
}
export LOT SOURCE_DIR
export -f restarts interrupt sql run json die
lcdqa-sim --part "$PART" --log log -- bash -ec restarts
left_safe
same "$(set_points)" "25 -30 25 80 80 25 80 25"
measured idd '.value == 0.00025 and .verdict == "pass"'
measured idd_drift@long '.value == 0'
json '.steps[] | select(.name == "long: Stress").notes | test("resumed from run .* that gap does not count")'
same "$(sql "SELECT group_concat(verdict || counts, ' ') FROM (SELECT * FROM qa_runs WHERE lot = '$LOT' ORDER BY started_at)")" \
    "interrupted0 aborted0 pass1"
same "$(sql "SELECT count(*) FROM qa_measurements WHERE lot = '$LOT' AND counts")" "$(jq '.measurements | length' out)"
same "$(sql "SELECT uncertainty FROM qa_measurements WHERE lot = '$LOT' AND counts AND name = 'idd'")" 2.0e-06
run 0 lcdqa report "$LOT" -o report.html
says report.html "Resumed after a gap"
run 0 lcdqa verify

# Across each gap, the soak stands where it was last seen.
run 0 lcdqa temperatures "$LOT" S1 --json
same "$(jq -s 'map(select(.soak == 2)) | . as $log | [range(1; length) | select($log[.].phase == "resume")
    | $log[.].soaked > 0 and $log[.].soaked == $log[. - 1].soaked and $log[. + 1].soaked == $log[.].soaked]' -c out)" \
    "[true,true]"
same "$(jq -s 'map(.soaked) | max / 3600' out)" 600

# Under other limits it would be another test, so it starts again.
changed() {
    interrupt KILL S2
    sed -i 's/"600 h"/"1 h"/' site/parts/*.lua
    run 0 lcdqa test "$LOT" S2 --json
}
export -f changed
lcdqa-sim --part "$PART" --log log -- bash -ec changed
same "$(set_points)" "25 -30 25 80 25 -30 25 80 25"
never_says out resumed

# A failure that was stored just before the station died stands, though the module would now pass.
cat >dies.lua <<'END'
step("Current", { measures = { "idd" }, resumable = true }, function()
    power.on(part.vdd.nominal)
    measure("idd", meter.supply_current())
end)
step("Hold", function() chamber.set("26 °C") wait("1 h") end)
END
lot "$PART" "$PWD/dies.lua"
# shellcheck disable=SC2016
lcdqa-sim --part "$PART" --log log --time-scale 1 --set idd=6mA -- sh -c \
    'lcdqa test "$LOT" S1 >out & until grep -q "chamber 26" log; do sleep 0.02; done; kill -9 $!' 2>err
fails idd
