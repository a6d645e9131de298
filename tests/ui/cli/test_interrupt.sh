#!/usr/bin/env bash
# A signal in any step leaves the module unpowered and the run stored as aborted.
# Optimised: it runs so many modules that the sanitizers would take minutes.
# shellcheck source=tests/support/modules.sh
source "$(dirname "$0")/../../support/modules.sh"

# await FILE TEXT
await() {
    for _ in {1..6000}; do
        grep -qsF -- "$2" "$1" && return
        sleep 0.01
    done
    die "$1 never said: $2"
}

# start [KEY=VALUE]...: with no terminal, the simulator signals the command's whole process group.
start() {
    rm -f log err
    setsid lcdqa-sim --part "$PART" --time-scale 1000 --log log "${@/#/--set=}" -- \
        lcdqa test "$LOT" "${serials[@]}" --json >out 2>err &
}

# ends STATUS VERDICT
ends() {
    local status=0
    wait $! || status=$?
    same "$status" "$1"
    same "$(stored S1)" "$2"
    left_safe
}

# held PROCEDURE STEP: a lot whose procedure never leaves that step. It sets the chamber as the step
# begins, which the log shows, so the signal comes in the step's own work or just after it.
held() {
    cat - "$SOURCE_DIR/procedures/$1.lua" >held.lua <<LUA
local declare = step
step = function(name, ...)
    if name ~= "$2" then return declare(name, ...) end
    local options, body = ...
    declare(name, body and options or {}, function()
        chamber.set("25 °C");
        (body or options)()
        wait("24 h")
    end)
end
LUA
    lot PG12864LRS-ANN-H "$PWD/held.lua"
}

serials=(S1)
lot PG12864LRS-ANN-H incoming
module 0 pass
mapfile -t steps < <(jq -r '.steps[].name' out)
((${#steps[@]} > 10)) || die "incoming has only these steps: ${steps[*]}"
signals=(INT TERM)
for step in "${steps[@]}"; do
    held incoming "$step"
    start
    await log chamber
    kill -s "${signals[LOTS % 2]}" -- -$!
    ends 3 aborted
    json "[.steps[] | select(.verdict == \"aborted\").name] == [\"$step\"]"
    failed ""
done

# A failure is kept. A listed module that was never reached makes the command undecided.
held incoming Vop
start led_vf=4.7V
await log chamber
kill -s INT $!
ends 1 fail
failed led_vf
serials=(S1 S2)
start led_vf=4.7V
await log chamber
kill -s HUP $!
ends 3 fail
same "$(stored S2)" ""

# In a soak, the chamber is still sent back, and the operator is told to wait for it.
serials=(S1)
sed 's/"30 min"/"24 h"/' "$SOURCE_DIR/procedures/temperature.lua" >long.lua
lot PCOG12864R2-O:spi "$PWD/long.lua"
start
soaking() {
    [[ $(sqlite3 -cmd '.timeout 9000' "$LCDQA_DB" "SELECT count(*) FROM temperatures WHERE phase = 'soak'
        AND run = (SELECT uuid FROM runs ORDER BY rowid DESC LIMIT 1)") -gt 0 ]]
}
await log "chamber -20"
eventually soaking
kill -s INT -- -$!
ends 3 aborted
same "$(set_points)" "-20 25"
json '.reason | test("Leave the module in the chamber .* it is at -")'

# typed PROMPT KEYS: at a real terminal, where Ctrl-C goes to the simulator and the command alike.
typed() {
    await out "$1"
    printf '%b' "$2" >&3
}

at_terminal() {
    rm -f out
    SHELL=/bin/sh script -qefc "exec lcdqa-sim --part $PART --log log -- lcdqa test $LOT S1 --by-eye" \
        /dev/null <keys >out &
}

lot PG12864A-O:white incoming
mkfifo keys
exec 3<>keys
at_terminal
typed "Adjust the drive" '\003'
ends 3 aborted
says log "power on"
says out ABORTED

# A dot that was marked before Ctrl-C is a failure.
at_terminal
typed "Adjust the drive" '+\n--\n+\n\n'
typed "every dot on" '12,30\n'
typed "every dot off" '\003'
ends 1 fail
says out "missing dot at 12,30"
