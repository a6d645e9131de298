# shellcheck shell=bash
# Sourced by the tests of trays, after modules.sh. It makes a site with a short procedure, and a part
# whose tests and drift limits the test chooses.

export LCDQA_PROCEDURES=$SCRATCH/site PART=PG12864A-O:white
mkdir -p site/parts site/lib

# The shipped procedure `reliability` then inspects only IDD.
cat >site/lib/inspection.lua <<'END'
return { steps = function()
    step("Current", { measures = { "idd" } }, function()
        power.on(part.vdd.nominal)
        measure("idd", meter.supply_current())
    end)
    step("Rest", function() wait("20 min") end)
end }
END

# stresses LUA: the part has these tests, and its IDD may drift by 0.2 mA.
stresses() {
    {
        sed '/^stresses\./d' "$SOURCE_DIR/procedures/parts/PG12864A-O.lua"
        echo 'limit("idd_drift", { min = "-0.2 mA", max = "0.2 mA", condition = "after a test", origin = "house" })'
        echo "$1"
    } >site/parts/PG12864A-O.lua
}

# on_bench [SIMULATOR OPTION]... FUNCTION: runs the function with one simulator throughout.
on_bench() {
    local name
    for name in $(declare -F | cut -d' ' -f3); do export -f "${name?}"; done
    export SOURCE_DIR PIN
    lcdqa-sim --part "$PART" --log log "${@:1:$#-1}" -- bash -euo pipefail -c "${*: -1}"
}

# tray_is TRAY FILTER: the jq filter is true of the tray, which is left in `out`.
tray_is() {
    run 0 lcdqa tray show "$1" --json
    json "$2"
}

# A recovery is timed by the real clock, so this waits for as long as it takes.
await_due() { until [[ $(lcdqa tray show "$1" --json | jq -r .phase) == due ]]; do sleep 0.01; done; }

# signal_when SIGNAL SQL COMMAND...: signals the command once that count has grown.
signal_when() {
    local before
    before=$(sql "$2")
    "${@:3}" >out 2>err &
    while (($(sql "$2") == before)); do
        kill -0 $! || die "it ended before this grew: $2"
        sleep 0.02
    done
    kill -s "$1" $!
    wait $! 2>/dev/null || true
}
