# shellcheck shell=bash
# Bash completion. It takes commands, options, families and keys from the program's own help.
_thintrace() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} verb=${COMP_WORDS[1]} choices=
    if ((COMP_CWORD == 1)); then
        choices=$("$1" --help | awk '/^  [a-z]/ { print $1 }')
    elif [[ $word == -* ]]; then
        choices=$("$1" "$verb" --help 2>/dev/null | grep -oE -- '^  (-., )?--[a-z-]+' | grep -oE -- '--.*')
    elif [[ $before == -a || $before == --algorithm ]]; then
        choices=$("$1" list | awk 'seen && /^  [a-z]/ { print $1 } /^Algorithms/ { seen = 1 }')
    elif [[ $verb == gen || $verb == list ]] && ((COMP_CWORD == 2)); then
        choices=$("$1" list | awk -F: '/^[a-z]+:/ { print $1 }')
    elif [[ " gen solve export count sample posterior " == *" $verb "* && $COMP_CWORD -gt 2 && $word != = && $before != = && $before != -* ]]; then
        choices=$("$1" list "${COMP_WORDS[2]}" 2>/dev/null | awk -F'[ =]+' 'NR > 1 { print $2 "=" }')
        compopt -o nospace 2>/dev/null
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _thintrace thintrace
