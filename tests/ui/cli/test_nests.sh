#!/usr/bin/env bash
# Several nests in one `lcdqa test`: how they share the modules of one lot, and of two.
# shellcheck source=tests/support/modules.sh
source "$(dirname "$0")/../../support/modules.sh"

cat >quick.lua <<'END'
require("electrical").power_up()
step("Values", { measures = { "idd" } }, function()
    display.start()
    measure("idd", meter.supply_current())
    wait("1 s")
end)
END
nests() { lcdqa-sim --part "$PART" --time-scale 1 --log log --nests "$@"; }
tested() { jq -r "\"$1\"" out | sort | xargs; }

# Three nests start at the same moment. No number is given twice, and the lot of four gets no fifth.
PART=PG12864A-O:white
run 0 lcdqa lot open FOUR --part $PART --size 4 --procedure "$PWD/quick.lua"
run 2 nests 3 -- lcdqa test FOUR --next 5 --json
says err 'lot FOUR has 4 modules, and "FOUR#5" would be one more'
same "$(tested '\(.serial)')" 'FOUR#1 FOUR#2 FOUR#3 FOUR#4'
same "$(jq -r .nest out | sort -u | xargs)" '1 2 3'
run 0 lcdqa lot show FOUR --json
json '.passed == 4 and .decision == "accept"'
run 0 lcdqa lot open ONE --part $PART --size 1 --procedure "$PWD/quick.lua"
run 2 nests 2 -- lcdqa test ONE X1 X2 --json
same "$(wc -l <out)" 1
says err 'not tested, of lot ONE: X'

# Two lots, of different parts.
lot WG12864A-TMC-V "$PWD/quick.lua"
lot PG12864A-O:white "$PWD/quick.lua"
two_lots() { nests 2 --part 2:WG12864A-TMC-V --set 2:idd=40mA -- lcdqa test L2 --json "$@"; }
run 1 two_lots --nest 2=L1 A1 2=A1 A2
same "$(tested '\(.lot) \(.serial) \(.nest) \(.verdict)')" 'L1 A1 2 fail L2 A1 1 pass L2 A2 1 pass'
run 1 two_lots --nest 2=L1 --next 1
same "$(tested '\(.serial) \(.nest)')" 'L1#1 2 L2#1 1'
run 2 two_lots --nest 2=L1 A3
says err 'no serial is given for lot L1'
run 2 two_lots 2=A3
says err 'no --nest gives that lot'
run 2 two_lots A3 A4 a3
says err 'module a3 is listed twice'
run 2 two_lots --nest 3=L1
says err '--nest takes a nest from 1 to 2'
run 2 two_lots --nest 1=L1 --nest 2=L1
says err 'no nest for lot L2'

# A module that a nest cannot load goes to another.
# shellcheck disable=SC2016
run 3 nests 2 -- sh -c 'sed -i "/^\[handler\]/,/^$/d" "$LCDQA_BENCH" &&
    exec lcdqa test L2 P1 P2 --json </dev/null'
same "$(tested '\(.serial) \(.nest)')" 'P1 2 P2 2'

# A broken nest retires, and the other tests the rest. No module is in two nests at once.
lot PG12864A-O:white "$PWD/quick.lua"
run 3 nests 2 --miswire 2:blown_fuse -- lcdqa test "$LOT" B{1..6} --json
says err "nest 2 could not judge its last two modules"
says err "not judged in nest 2, to be tested again: B2 B"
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
