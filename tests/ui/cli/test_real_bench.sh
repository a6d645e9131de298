#!/usr/bin/env bash
# The main job on realistic benches. soak_real.sh tries many more, and every part.
# Optimised: ASan replaces the XDR functions that liblxi needs for VXI-11, and crashes in them.
# shellcheck source=tests/support/real.sh
source "$(dirname "$0")/../../support/real.sh"

{
    real_bench 1 --supply DP832 --meter 34461A
    self_test
    good_lot PG12864A-O:white
    bad_module

    real_bench 2 --supply SPD3303X --meter DM3058 --link serial --tune block=yes,loss=4%
    good_lot PCOG12864R2-O:8080
    says log 'the USB bridge lost'
} >outcomes
! grep -Ev "$EXPECTED_OUTCOMES" outcomes || die "the outcomes above are wrong"
same "$(cut -d ' ' -f 1 outcomes | xargs)" \
    "self-test-passed good-pass good-pass bad-fail good-pass good-pass"
