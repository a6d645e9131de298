#!/usr/bin/env bash
# lcdqa dots, on photographs of real glass. They are other people's, and are not in the repository.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../../support/lib.sh"

PAIRS=$SOURCE_DIR/../shared/photos/pairs
[[ -d $PAIRS ]] || skip "the photographs are not here"

# judge STATUS PART NAME STATE
judge() { run "$1" lcdqa dots --part "$2" --off "$PAIRS/$3-off.jpg" --on "$PAIRS/$3-$4.jpg" --json; }
dots_are() { json "[.defects[] | select(.x != null or .y != null) | [.kind, .x, .y]] == $1"; }

judge 0 PG12864A-O:none sarijen on
judge 1 PG12864A-O:none sarijen dead
dots_are '[["missing_dot", 40, 20]]'

# The marks on this one's protective film break the rules for spots.
judge 1 PCOG12864R2-O:spi bitbank on
dots_are '[]'
json .may_be_dust
judge 1 PCOG12864R2-O:spi bitbank dead
dots_are '[["missing_dot", 40, 20]]'

judge 3 PG12864A-O:white nick on
says err "cannot be compared"
