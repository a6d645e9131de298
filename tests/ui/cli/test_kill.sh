#!/usr/bin/env bash
# Runs 12 of the 500 kills of ./dev soak.
# Optimised: it runs so many modules that the sanitizers would take minutes.
NICENESS=0 exec bash "$(dirname "$0")/../../soak/soak_kill.sh" 12 2
