#!/usr/bin/env bash
# Several nests in one window: every scan starts the right nest, and every answer reaches the module
# that it was meant for.
source "$(dirname "$0")/../../support/lib.sh"
source "$SOURCE_DIR/tests/support/window.sh"
source "$SOURCE_DIR/tests/support/pointer.sh"

PART=PG12864A-O:white
cat >bezel.lua <<'END'
step("Bezel", { measures = { "idd" } }, function()
    measure("idd", operator.confirm("Is the bezel straight?") and "4 mA" or "9 mA")
end)
END
cat >code.lua <<'END'
step("Date code", { measures = { "idd" } }, function()
    measure("idd", operator.text("Date code?") == "W2431" and "4 mA" or "9 mA")
end)
END
run 0 lcdqa lot open BEZEL --part $PART --size 500 --major 6.5 --procedure bezel.lua
run 0 lcdqa lot open CODE --part $PART --size 500 --procedure code.lua

# start SERIAL NEST
start() {
    scan "$1"
    await 'nest ? starts' 'ignored *'
    same "$STATE" "nest $2 starts"
}
verdicts() { sed -n 's/.*: verdict //p' out | xargs; }

screen 1024x600
window lcdqa-sim --part $PART --nests 3 -- lcdqa-gui --operator Ann --lot BEZEL --foot-switch b --quiet
await ready

# A scan during a question starts the free nest, whose question waits. A second scan does nothing.
start A001 1
await 'nest 1 takes answers'
start A002 2
scan A001
await 'ignored A001'
eventually place_of 'A question is waiting'
look asking

# While another nest is shown, no key reaches the question.
press ctrl+3
await 'nest 3 shown'
nap 1
press space b ctrl+1
await 'nest 1 shown'
same "$(verdicts)" ''

# The foot switch answers nest 1. Repeated presses after that never reach nest 2.
nap 1
hammer=()
for key in b space b BackSpace space b space n space b; do hammer+=(key "$key" sleep 0.8); done
xdotool "${hammer[@]}"
await 'nest 2 shown'
await 'nest 2 takes answers'
same "$(verdicts)" 'pass A001'
press n
confirm_failure
await 'verdict fail A002'

# The same holds for taps.
start A003 3
await 'nest 3 takes answers'
start A004 1
eventually place_of 'A question is waiting'
click_on Yes
xdotool click --repeat 8 --delay 800 1
await 'nest 1 takes answers'
same "$(verdicts)" 'pass A001 fail A002 pass A003'
click_on No
await confirming
nap 0.6
click_on 'Yes, I am sure'
await 'verdict fail A004'
look verdicts

# A003 may still be in nest 3, so the operator must say where it is.
scan A003
await 'toast Choose the nest*'
press ctrl+2

# Reading a verdict does not send the next scan to the module that is still in that nest.
press ctrl+1
scan A009
await 'toast Choose the nest*'
press ctrl+2

# A refused scan keeps its nest.
start BEZEL 2
await 'refused*name of a lot*'
await 'next nest 2'

# Nest 3 takes another lot while nest 2 waits for its answer.
start A005 2
await 'nest 2 takes answers'
press F2
await 'start ready'
press ctrl+1
await 'nests chosen 4'
look other-lot
click_on CODE
await ready
start C001 3
await 'nest 2 takes answers'
press space
await 'verdict pass A005'

# With a nest free, a scan is an answer only after Enter, and a second reading starts no nest.
await 'nest 3 takes answers'
scan A006
await 'toast Press Enter*'
scan W2431
nap 0.6
press Return
await 'verdict pass C001'
scan W2431
await 'ignored W2431'

# F4 starts one nest, however often it repeats. One nest can be stopped alone,
# and Stop cuts all the others.
nap 2
press ctrl+1
nap 0.3
press ctrl+1
start A007 1
await 'nest 1 takes answers'
xdotool key F4 sleep 0.5 key F4 sleep 0.5 key F4
await 'nest 2 starts'
scan C002
await 'toast Choose the nest*' # the mark does not pass to another lot by itself
press ctrl+3
start C002 3
press ctrl+2 ctrl+s
await 'verdict aborted BEZEL#1'
press Escape
await 'verdict aborted*'
await 'verdict aborted*'
close_window

same "$(sql "SELECT l.name, serial, substr(station, -1), verdict FROM runs r JOIN verdicts ON run = r.uuid
             JOIN setups s ON s.hash = r.setup JOIN lots l ON l.uuid = r.lot ORDER BY serial" | xargs)" "$(xargs <<'END'
BEZEL|A001|1|pass BEZEL|A002|2|fail BEZEL|A003|3|pass BEZEL|A004|1|fail BEZEL|A005|2|pass
BEZEL|A007|1|aborted BEZEL|BEZEL#1|2|aborted CODE|C001|3|pass CODE|C002|3|aborted
END
)"
