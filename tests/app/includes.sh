#!/usr/bin/env bash
# Includes point only down the list of rooms, and the core has no I/O, clock or variables of its own.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"

declare -A may_include=(
    [display]='screen/|terminal/keys\.h|base/'
    [export]='screen/|raster/|base/'
    [link]='base/'
    [screen]='terminal/|raster/|base/'
    [terminal]='plot/|stroke/|raster/|base/'
    [plot]='raster/|base/'
    [stroke]='raster/|base/'
    [raster]='base/'
    [base]='base/'
)
for room in "${!may_include[@]}"; do
    strays=$(grep -rn '^#include "' "$TOP_SRCDIR/src/$room" |
        grep -vE "\"(config\.h|$room/|${may_include[$room]})" || true)
    expect_equal "includes that $room may not have" "" "$strays"
done

for room in screen terminal plot stroke raster base; do
    strays=$(grep -rnE '<(unistd|fcntl|poll|signal|termios|curses|sys/[a-z]+|X11/.*)\.h>|\b(clock_gettime|time|fopen|getenv|printf)\(' \
        "$TOP_SRCDIR/src/$room" --include='*.[ch]' || true)
    expect_equal "I/O in $room" "" "$strays"
    strays=$(grep -rnE '^ *static [^(]*(=|;)' "$TOP_SRCDIR/src/$room" --include='*.c' | grep -vE 'const|parser_state' || true)
    expect_equal "variables in $room" "" "$strays"
done
