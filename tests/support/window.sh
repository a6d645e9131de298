# shellcheck shell=bash
# Drives the real window under Xvfb, with real key presses. Source it after lib.sh.
#
#   screen 1024x600
#   window lcdqa-sim --part PG12864A-O:white -- lcdqa-gui
#   await 'start ready'; scan SN0001; answer space; shot FILE.png; close_window

export G_DEBUG=fatal-criticals G_MESSAGES_DEBUG=lcdqa-state GDK_BACKEND=x11 GSK_RENDERER=cairo
export GTK_A11Y=none GSETTINGS_BACKEND=memory GIO_USE_VFS=local ADW_DISABLE_PORTAL=1
export DBUS_SESSION_BUS_ADDRESS=disabled: LC_ALL=C.UTF-8
# Mesa is slow to load and leaks; GLib's own allocator would hide widgets from the sanitizer.
export G_SLICE=always-malloc
if pkg-config --atleast-version=4.16 gtk4; then
    # This GTK loses a list for each mnemonic. It has no frame pointers, so no suppression can name it.
    export GDK_DISABLE=gl LSAN_OPTIONS=${LSAN_OPTIONS:-}:detect_leaks=0
else
    export GDK_DEBUG=gl-disable
fi
unset WAYLAND_DISPLAY
# Drawn in software, animations would take most of a test's time.
mkdir -p "$XDG_CONFIG_HOME/gtk-4.0"
printf '[Settings]\ngtk-enable-animations=false\ngtk-cursor-blink=false\n' \
    >"$XDG_CONFIG_HOME/gtk-4.0/settings.ini"
SCREEN_PID='' WINDOW_PID=''
trap 'kill $WINDOW_PID $SCREEN_PID 2>/dev/null || true; wait; rm -rf "$SCRATCH"' EXIT

# nap SECONDS: unlike sleep, it starts no process.
mkfifo silence
exec {SILENCE}<>silence
nap() { read -rt "$1" -u "$SILENCE" || true; }

# screen WIDTHxHEIGHT: starts an X server of our own, in place of the last.
screen() {
    [[ -z $SCREEN_PID ]] || kill "$SCREEN_PID"
    SCREEN_SIZE=$1
    rm -f display && mkfifo display
    Xvfb -displayfd 3 -screen 0 "$1x24" -nolisten tcp -noreset -extension GLX 3>display 2>/dev/null &
    SCREEN_PID=$!
    read -r DISPLAY <display
    export DISPLAY=:$DISPLAY
}

# search_windows REGEX [XDOTOOL_COMMAND...]: sets FOUND to the visible windows with such a title, or
# to what the command prints. It fails if there is none, and also if any window closes during the
# search, so call it with `eventually`.
search_windows() { FOUND=$(xdotool search --onlyvisible --name "$@" 2>/dev/null); }

# window COMMAND...: starts what opens the window, and makes that fill the screen.
window() {
    local id
    : >out
    "$@" >>out 2>err &
    WINDOW_PID=$!
    exec {TRACE}<out
    eventually search_windows '^lcdqa'
    id=$FOUND
    xdotool windowmove "$id" 0 0 windowsize "$id" "${SCREEN_SIZE%x*}" "${SCREEN_SIZE#*x}" \
        windowfocus --sync "$id" mousemove 0 0
}

close_window() {
    kill "$WINDOW_PID"
    wait "$WINDOW_PID" || die "the window ended with status $?"
    WINDOW_PID=''
}

# await PATTERN...: waits for the next gui_trace() line that matches one of the globs, and leaves it
# in STATE.
await() {
    local piece line='' pattern tries=10000
    while ((tries-- > 0)); do
        while IFS= read -r piece <&"$TRACE"; do
            line+=$piece
            STATE=${line#*lcdqa-state-DEBUG: *: } line=''
            for pattern; do
                # shellcheck disable=SC2053
                [[ $STATE != $pattern ]] || return 0
            done
        done
        line+=$piece
        kill -0 "$WINDOW_PID" 2>/dev/null || die "the window has gone, and never showed: $*"
        nap "${POLL:-0.03}"
    done
    die "the window never showed: $*"
}

# press KEY...: at a person's pace.
press() {
    local key script=()
    for key; do
        script+=(sleep 0.12 key --delay 0 "$key")
    done
    xdotool "${script[@]}"
}

# scan TEXT [ENDING]: types at a scanner's speed, and ends with ENDING or else Return. If the X
# server pauses in the middle, the window asks for the scan again, and it is repeated.
scan() {
    STATE=''
    until [[ $STATE == 'scan whole' ]]; do
        nap 0.3
        xvfb-scanner "$1${2:-$'\r'}"
        ((${#1} >= 4)) || return 0 # so short a scan may pass for typing
        await 'scan whole' 'scan broken'
    done
}

# answer KEY...: once a prompt takes answers.
answer() {
    await 'prompt ready'
    press "$@"
}

# After an answer that fails the module.
confirm_failure() {
    await confirming
    answer space
}

# Has the station show the contrast on both sides, so that the next Space chooses it.
compare_contrast() {
    await 'question Adjust*'
    answer space
    await 'prompt ready'
}

# pass_by_eye: answers for a good KS0108 module in the procedure `incoming`, with five keys.
pass_by_eye() {
    compare_contrast
    press space
    await 'pattern 9 of 9'
    answer space
    await 'question Is the module free*'
    answer space
    await 'question Is only the top left*'
    answer space
}

click() { xdotool mousemove "$1" "$2" click 1; }

# shot FILE.png: once the picture has settled, which takes SETTLE seconds.
shot() {
    nap "${SETTLE:-0.6}"
    import -silent -window root "$1"
}

# turn_to TITLE: gives that window the keyboard, as a window manager would when a dialog opens or
# closes.
turn_to() {
    eventually search_windows "^$1"
    timeout 60 xdotool windowfocus --sync "${FOUND%%$'\n'*}" || die "$1 did not take the keyboard"
}

# fits NAME: fails if a window needs more room than the screen has.
fits() {
    local key size
    nap 0.2
    eventually search_windows . getwindowgeometry %@
    while read -r key size; do
        [[ $key == Geometry: ]] || continue
        ((${size%x*} <= ${SCREEN_SIZE%x*} && ${size#*x} <= ${SCREEN_SIZE#*x})) || die "$1 needs $size pixels"
    done <<<"$FOUND"
}

# look NAME: checks that this state fits the screen, and keeps a picture of it if the folder SHOTS is
# named.
look() {
    [[ -z ${SHOTS:-} ]] || shot "$SHOTS/$1-$SCREEN_SIZE.png"
    fits "$1"
}
