# shellcheck shell=bash
# Bash completion for texgenlint. The build puts _texgenlint_table in front of this.

# Adds what compgen offers for the word at the cursor.
_texgenlint_offer() {
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen "$@" -- "$current")
}

_texgenlint_offer_paths() {
    compopt -o filenames 2>/dev/null
    _texgenlint_offer "$@"
}

_texgenlint_offer_value() {
    case $1 in
    FILE) _texgenlint_offer_paths -f ;;
    DIR) _texgenlint_offer_paths -d ;;
    RULE) _texgenlint_offer -W "$(_texgenlint_table rules)" ;;
    *'|'*) _texgenlint_offer -W "${1//|/ }" ;;
    esac
}

# Takes the command, and how many operands it has already.
_texgenlint_offer_operand() {
    case $1,$2 in
    run,*) _texgenlint_offer_paths -c ;;
    replay,0) _texgenlint_offer_paths -o plusdirs -f -X '!*.trace' ;;
    report,* | diff,[01]) _texgenlint_offer_paths -f ;;
    explain,0) _texgenlint_offer_value RULE ;;
    esac
}

_texgenlint() {
    local current=${COMP_WORDS[COMP_CWORD]} command=${COMP_WORDS[1]}
    local index word awaited='' options_ended='' operands=0
    COMPREPLY=()
    if ((COMP_CWORD == 1)); then
        _texgenlint_offer -W "$(_texgenlint_table commands) --help --version"
        return
    fi
    for ((index = 2; index < COMP_CWORD; index++)); do
        word=${COMP_WORDS[index]}
        if [[ $awaited ]]; then
            [[ $word == = ]] || awaited='' # bash makes three words of --name=value
        elif [[ $word == -- ]]; then
            options_ended=yes
        elif [[ $word == -* && ! $options_ended ]]; then
            awaited=$(_texgenlint_table "value-of-$command$word")
        elif [[ $command == run ]]; then
            _texgenlint_offer_paths -f # the program's own arguments
            return
        else
            operands=$((operands + 1))
        fi
    done
    if [[ $awaited ]]; then
        current=${current#=}
        _texgenlint_offer_value "$awaited"
    elif [[ $current == -* && ! $options_ended ]]; then
        _texgenlint_offer -W "$(_texgenlint_table "options-of-$command")"
    else
        _texgenlint_offer_operand "$command" "$operands"
    fi
}

complete -F _texgenlint texgenlint
