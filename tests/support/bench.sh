# shellcheck shell=bash
# Sourced by the tests that edit the simulator's bench file. Source it after lib.sh.

# under SECTION LINE...: a sed command that adds the lines to that section.
under() {
    local section=$1 IFS=$'\n'
    shift
    local lines="$*"
    echo "/^\[$section\]/a ${lines//$'\n'/\\n}"
}

# section NAME LINE...: a sed command that adds a whole section.
section() {
    local IFS=$'\n'
    local lines="[$1]$IFS${*:2}"
    echo "\$a ${lines//$'\n'/\\n}"
}

# "${EDITING[@]}" EDITS COMMAND...: under lcdqa-sim, applies sed commands to the bench file first.
# shellcheck disable=SC2016
EDITING=(bash -c 'sed -i "$0" "$LCDQA_BENCH" && exec "$@"')

# edited [SIMULATOR OPTION]... -- COMMAND...: as lcdqa-sim --part $PART, once the sed commands in
# $EDITS have been applied to its bench file.
edited() {
    local options=()
    while [[ $1 != -- ]]; do
        options+=("$1")
        shift
    done
    lcdqa-sim --part "$PART" "${options[@]}" -- "${EDITING[@]}" "$EDITS" "${@:2}"
}
