#!/usr/bin/env bash
# Thousands of random shifts at two stations, against a separate model of the rules for a lot.
source "$(dirname "$0")/../support/lib.sh"

"$(dirname "$(command -v lcdqa)")/../tests/test_shifts" "${1:-5000}" "${2:-1}"
