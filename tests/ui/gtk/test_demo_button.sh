#!/usr/bin/env bash
# On a first start, Try the Demo tests a simulated lot in a second window, with records of its own.
source "$(dirname "$0")/../../support/lib.sh"
source "$SOURCE_DIR/tests/support/window.sh"

export HOME=$SCRATCH XDG_CACHE_HOME=$SCRATCH/cache
screen 1024x600
window lcdqa-gui
await 'page welcome'
first=$FOUND
press alt+d
await ready

# Both windows write to one trace, and have one title.
has_second() { search_windows '^lcdqa' && second=$(grep -vx "$first" <<<"$FOUND"); }
eventually has_second
xdotool windowmove "$second" 0 0 windowfocus --sync "$second"
look demo
scan SN0001
await 'question *'
press Escape
await 'verdict aborted SN0001'
kill "$(xdotool getwindowpid "$second")"
await 'demo ended'
close_window
never_says out alert

run 0 lcdqa history SN0001 --db cache/lcdqa/demo/demo.db
run 0 lcdqa lot list
says out 'No lot matches'
[[ ! -e $XDG_CONFIG_HOME/lcdqa/bench.ini ]] || die "the demo has left a bench file"
