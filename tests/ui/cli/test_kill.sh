#!/usr/bin/env bash
# A dozen of the kills that ./dev soak makes 500 of.
# Optimised: it runs so many modules that the sanitizers would take minutes.
NICENESS=0 exec bash "$(dirname "$0")/../../soak/soak_kill.sh" 12 2
