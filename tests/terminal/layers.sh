#!/usr/bin/env bash
# Within src/terminal, includes point only down the order that terminal.h states.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"

order=(parser styles line memory settings module state policy trace dispatch text host ansi devices graphics tek
    autoplot keyboard text_module graphics_module terminal transcript)
declare -A rank
for i in "${!order[@]}"; do
    rank[${order[i]}]=$i
done

count=0
while IFS=: read -r file line; do
    from=${file#"$TOP_SRCDIR/src/terminal/"} && from=${from%%[/.]*}
    to=${line#*\"terminal/} && to=${to%%[/.]*}
    [ -n "${rank[$from]:-}" ] || fail "$from has no place in the order"
    [ "${rank[$to]}" -le "${rank[$from]}" ] || fail "$file includes from $to, which is above it"
    count=$((count + 1))
done < <(grep -r '^#include "terminal/' "$TOP_SRCDIR/src/terminal")
[ $count -ge 50 ] || fail "only $count includes were found"
