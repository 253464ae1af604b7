# shellcheck shell=bash
# Completion for term2648. It learns the subcommands, the options and their choices from the program's own --help.

_term2648() {
    local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    local subcommands subcommand='' help borrowed='' value words
    subcommands=$("$1" --help 2>/dev/null | awk '!NF { on = 0 } on { printf "%s ", $1 } /^Subcommands/ { on = 1 }')
    [[ $COMP_CWORD -gt 1 && " $subcommands" == *" ${COMP_WORDS[1]} "* ]] && subcommand=${COMP_WORDS[1]}
    help=$("$1" ${subcommand:+"$subcommand"} --help 2>/dev/null)
    [[ $help != *"term2648 plot --help"* ]] || borrowed=$("$1" plot --help 2>/dev/null)
    if [[ $word == = ]]; then
        word=
    elif [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    value=$(awk -v option="$previous" '/^ +-/ {
        sub(/^ +/, ""); sub(/  .*/, "")
        if (NF <= 3 && ($1 == option || $1 == option "," || $2 == option) && $NF !~ /^-/) { print $NF; exit }
    }' <<<"$help"$'\n'"$borrowed")

    COMPREPLY=()
    if [[ -z $subcommand && $previous == -e ]]; then
        mapfile -t COMPREPLY < <(compgen -c -- "$word")
        return
    elif [[ $previous == --profile ]]; then
        # Not through compgen -W, which would expand what the file holds.
        while IFS= read -r value; do
            [[ $value == "$word"* ]] && COMPREPLY+=("$(printf %q "$value")")
        done < <(sed -n 's/^[[:space:]]*\[profile  *\(.*\)\].*/\1/Ip' \
            "${XDG_CONFIG_HOME:-$HOME/.config}/term2648/settings.ini" 2>/dev/null)
        return
    elif [[ $value == *\|* ]]; then
        words=$(tr '|' '\n' <<<"$value" | grep -v '[[:upper:]]') # not a placeholder, such as COLSxROWS
    elif [[ -n $value ]]; then
        return # the shell offers file names
    elif [[ $word == -* ]]; then
        words=$(grep -oE '^ +(-.,)?( --[a-z0-9-]+)+' <<<"$help" | grep -oE -- '--[^ ]*')
    elif [[ $subcommand == demo ]]; then
        words=$(sed -n '1s/.*\[\(.*\)\]$/\1/p' <<<"$help" | tr -d '|')
    elif [[ $COMP_CWORD -eq 1 ]]; then
        words=$subcommands
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

complete -o default -F _term2648 term2648
