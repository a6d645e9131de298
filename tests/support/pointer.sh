# shellcheck shell=bash
# Clicks on the window's texts and icons by name. Source it after window.sh, before `window`.

export LCDQA_LAYOUT=$SCRATCH/layout

# place_of TEXT [N]: sets PLACE to the title of the window that shows TEXT (a glob), and the x and y
# there, of the Nth such text from the end. A dialog and a menu come last.
place_of() {
    local title x y text places=()
    while IFS=$'\t' read -r title x y text; do
        # shellcheck disable=SC2053
        [[ $text != $1 ]] || places+=("$x $y $title")
    done <"$LCDQA_LAYOUT"
    ((${#places[@]} >= ${2:-1})) && PLACE=${places[-${2:-1}]}
}

# shows TEXT: waits until the window shows a text whose first line matches the glob.
shows() { eventually place_of "$1"; }

# click_on TEXT [N]: once the window shows it. The pointer arrives first and then clicks, as a hand's
# does: GTK can lose a click that comes with a jump, after a list has closed.
click_on() {
    local x y title id
    nap 0.5
    eventually place_of "$@"
    read -r x y title <<<"$PLACE"
    eventually search_windows "^${title//[?.]/.}\$"
    id=${FOUND%%$'\n'*}
    xdotool windowfocus "$id" mousemove --window "$id" "$((x - 2))" "$y" sleep 0.1 \
        mousemove --window "$id" "$x" "$y" sleep 0.1 click 1
}

# tap_in TEXT N: types capitals and digits with the keypad of the Nth text field from the end.
tap_in() {
    local i
    click_on input-keyboard-symbolic "$2"
    for ((i = 0; i < ${#1}; i++)); do click_on "${1:i:1}"; done
    click_on Enter
}
