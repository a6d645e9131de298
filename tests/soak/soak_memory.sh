#!/usr/bin/env bash
# soak_memory.sh [MODULES]: one station process tests one lot. From the first fifth to the end, no
# file descriptor may be added, and no more memory than the lot's list of modules needs.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../support/lib.sh"

modules=${1:-10000} part=PCOG12864R2-O:spi
BYTES_A_MODULE=200 SLACK_KB=512

cat >soak.lua <<'END'
step("Power", function()
    power.on(part.vdd.nominal)
end)

-- The tray's spread picks about one module in twenty for the slower instruments.
local thorough
step("Supply current", { measures = { "idd" } }, function()
    local idd = meter.supply_current()
    thorough = math.floor(idd.value * 1e8 + 0.5) % 19 == 0
    measure("idd", idd)
end)
step("The rest", { may_measure = part.timing }, function()
    if thorough then
        note("at " .. thermometer.read())
        display.start()
        bus.measure_timing()
    end
end)
END

# use PID...: prints their heap and stacks in kB, and their file descriptors.
use() {
    local pid memory=0 files=0
    for pid; do
        memory=$((memory + $(awk '/^RssAnon/ { print $2 }' "/proc/$pid/status")))
        files=$((files + $(find "/proc/$pid/fd" -mindepth 1 | wc -l)))
    done
    echo $memory $files
}

run 0 lcdqa lot open L --part $part --size "$modules" --every-module --procedure "$PWD/soak.lua"
mkfifo scans results
nice -n "${NICENESS:-10}" lcdqa-sim --part $part --tray 1 --defects 0 -- lcdqa test L --json \
    <scans >results 2>err &
simulator=$!
exec 3>scans 4<results
captures=0
for ((n = 1; n <= modules; n++)); do
    echo "SN$n" >&3
    read -r result <&4 || die "the station has gone"
    [[ ${result%%'"steps"'*} == *'"verdict":"pass"'* ]] || die "$result"
    [[ $result != *scl_period* ]] || captures=$((captures + 1))
    ((n % (modules / 5) == 0)) || continue
    station=$(pgrep -P $simulator)
    mapfile -t children < <(pgrep -P "$station")
    read -r memory files < <(use "$station")
    read -r their_memory their_files < <(use "${children[@]}")
    printf '%6d modules, %4d captures: station %d kB, %d descriptors; %d instruments %d kB, %d descriptors\n' \
        "$n" $captures "$memory" "$files" ${#children[@]} "$their_memory" "$their_files"
    : "${first_memory:=$((memory + their_memory))}" "${first_files:=$((files + their_files))}"
done
exec 3>&-
wait $simulator
((captures > 0)) || die "the analyser was never used"
same $((files + their_files)) "$first_files"
((memory + their_memory - first_memory <= SLACK_KB + modules * BYTES_A_MODULE / 1024)) ||
    die "memory grows"
run 0 lcdqa verify
cat out
