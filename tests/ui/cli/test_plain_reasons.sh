#!/usr/bin/env bash
# A person at a terminal reads why a module failed in plain words, and a script reads the stored reason.
source "$(dirname "$0")/../../support/lib.sh"

PART=PG12864A-O:white
TEST="lcdqa-sim --part $PART --set dead_dot=5,7 -- lcdqa test L"
run 0 lcdqa lot open L --part $PART --size 8

run 1 script -qec "$TEST S1" /dev/null </dev/null
says out 'Wrong dots: 1 (none allowed)'
says out 'Missing dot at column 5, row 7'
never_says out '≤ 0 '

run 1 sh -c "$TEST S2 --brief"
says out 'patterns: missing dot at 5,7'
