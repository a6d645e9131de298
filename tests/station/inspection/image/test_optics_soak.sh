#!/usr/bin/env bash
# The first few modules of the long evaluation.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../../../support/lib.sh"

run 0 "$(dirname "$(command -v lcdqa)")/../tests/soak_dots" 10 0
says out 'Named and placed: 5 of 5'
