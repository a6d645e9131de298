# shellcheck shell=bash
# Bash completion for lcdqa, lcdqa-gui and lcdqa-sim. Commands and options come from --help.

# _lcdqa_offer WORD: keeps the lines of standard input that start with WORD.
_lcdqa_offer() {
    local line
    while read -r line; do
        [[ $line != "$1"* ]] || COMPREPLY+=("$line")
    done
}

_lcdqa_commands() { "$1" --help | sed -n 's/^  \([a-z]\+\( [a-z]\+\)\?\)  .*/\1/p'; }

_lcdqa() {
    local program=$1 word=$2 before=$3 first=${COMP_WORDS[1]} command=()
    COMPREPLY=()
    if [[ $before == --part || ($before == parts && $word != -*) ]]; then
        # Bash breaks words at a colon, so the options are left to the user.
        _lcdqa_offer "$word" < <(lcdqa parts 2>/dev/null | sed '1d; s/[: ].*//' | sort -u)
        return
    fi

    if [[ ${program##*/} == lcdqa && $first =~ ^[a-z]*$ ]]; then
        if ((COMP_CWORD == 1)); then
            _lcdqa_offer "$word" < <(_lcdqa_commands "$program" | cut -d' ' -f1 | sort -u)
        elif ((COMP_CWORD == 2)); then
            _lcdqa_offer "$word" < <(_lcdqa_commands "$program" | sed -n "s/^$first //p")
        fi
        command=("$first")
        ! _lcdqa_commands "$program" | grep -qxF -- "$first ${COMP_WORDS[2]:-}" || command+=("${COMP_WORDS[2]}")
    fi
    if [[ $word == -* ]]; then
        _lcdqa_offer "$word" < <("$program" "${command[@]}" --help 2>/dev/null |
            sed -n 's/^  \(-., \)\?\(--[a-z-]*\).*/\2/p')
    fi
}

complete -o default -F _lcdqa lcdqa lcdqa-gui lcdqa-sim
