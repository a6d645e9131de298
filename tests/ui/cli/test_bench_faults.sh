#!/usr/bin/env bash
# Each fault of the bench ends in an error that gives cause and remedy, and spares the next module.
# soak_faults.sh tries every kind at more moments, and holds the time to 5 s.
# test_camera_faults.sh and
# test_chamber.sh break the links to those two.
# shellcheck source=tests/support/faults.sh
source "$(dirname "$0")/../../support/faults.sh"

# The bound has room for a loaded machine, and is under the handler's own time-out.
ends() {
    local fault
    for fault; do
        strike "$fault"
        ended_well "$fault"
        ((TOOK < 25000)) || die "$fault took $TOOK ms"
    done
}

baseline PG12864A-O:white electrical
ends supply=silent meter=garbage meter=pieces analyser=split controller=close
ends controller=garbage:5 controller=restart@20 supply=restart@60 module=jogged@12
for fault in adapter=wrong socket=empty; do
    ends $fault
    same "$(awk '$2 == "load" || $2 == "power" { print $3 }' log | head -n 2 | xargs)" "S1 S2"
done

# Over SPI nothing is read back, so only the bench can tell a blank glass from a bad module.
waiting_procedure look.lua 'measure("patterns", glass.inspect({ "all_on", "checker" }))
                            operator.instruct("Look at the rim.")'
baseline PCOG12864R2-O:spi "$PWD/look.lua"
ends operator=pulls@2 operator=jogs@3

strike_soak module=taken@4 ''
ended_well module=taken
((TOOK < 9000)) || die "the soak went on for $TOOK ms"

# unanswered FAULT [OPTION]...: the fault comes while a person is still thinking.
unanswered() {
    run 3 timeout 60 lcdqa-sim --part "$PART" --log log --fault "$@" -- \
        lcdqa test "$LOT" S1 --json --by-eye <keys
    json ".verdict == \"error\" and .defects == [] and (.reason | test(\"$(cause "$1")\"))"
    left_safe
}
mkfifo keys
exec 3<>keys
waiting_procedure ask.lua 'operator.instruct("Look at the rim.")'
lot PCOG12864R2-O:spi "$PWD/ask.lua"
unanswered camera=close@5 --with camera=rate=5Hz

# A dot that was marked in the previous pattern was confirmed on a working bench, so it counts. The
# second question is never answered, so the checks during it reach any count of replies.
lot PCOG12864R2-O:spi "$PWD/look.lua"
echo 5,5 >&3
run 1 timeout 60 lcdqa-sim --part "$PART" --log log --fault supply=restart@250 -- \
    lcdqa test "$LOT" S1 --json --by-eye <keys
json '.verdict == "fail" and (.reason | contains("dot at 5,5") and contains("ended early"))'
left_safe
same "$(grep -c 'Does the glass show' err)" 2

# A short is the module's fault, and leaves the bench fit for the next.
lot PG12864A-O:white electrical
for short in short vop_short; do
    run 1 lcdqa-sim --part "$PART" --log log --set $short -- lcdqa test "$LOT" "A$short" "B$short" --json
    json '.verdict == "fail" and .counts and (.reason | contains("draws more than the limit"))'
    same "$(wc -l <out)" 2
    left_safe
done
