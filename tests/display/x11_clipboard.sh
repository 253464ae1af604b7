#!/usr/bin/env bash
# Selecting, copying and pasting between the window and xclip.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"
# shellcheck source=support/typed.sh
. "$TOP_SRCDIR/tests/support/typed.sh"
# shellcheck source=support/xvfb.sh
. "$TOP_SRCDIR/tests/support/xvfb.sh"
need_programs xclip pgmnoise pnmtopng

selection_is() {
    [ "$(bounded xclip -o -selection "$1" 2>/dev/null)" = "$2" ]
}

is_offered() {
    bounded xclip -o -selection "$1" -t "$2" 2>/dev/null | cmp -s - offer.txt
}

# offer SELECTION TARGET: of standard input.
offer() {
    cat >offer.txt
    xclip -quiet -selection "$1" -t "$2" offer.txt >/dev/null 2>&1 &
    wait_until is_offered "$1" "$2"
}

start_xvfb
open_window -e sh -c 'stty raw -echo; printf "alpha béta gamma\r\nsecond"; exec cat >typed.txt'
wait_until is_lit 0 15 50 15

move_mouse 56 7
xdotool mousedown 1
move_mouse 50 22
xdotool mouseup 1
wait_until selection_is primary $'béta gamma\nsecond'

move_mouse 20 7
xdotool click --repeat 2 --delay 1 1
wait_until selection_is primary alpha
xdotool key ctrl+shift+c
wait_until selection_is clipboard alpha
xdotool click 2
expect_typed alpha

printf 'für\e[2J\003 you\n' | offer clipboard UTF8_STRING
xdotool key ctrl+shift+v
expect_typed $'für[2J you\r'

# The highlight goes when another program takes PRIMARY, but not CLIPBOARD. A cell's top line has no glyph.
is_lit 0 0 45 1 || fail "the selection is not highlighted"
printf 'caf\351' | offer primary STRING
wait_until is_dark 0 0 45 1
xdotool key shift+Insert
expect_typed café

xdotool key dead_acute e
expect_typed é

# xclip uses INCR only for more than we take, so a long paste comes from the probe.
seq -s ' ' 50000 | tr -d '\n' >offer.txt
"$TOP_BUILDDIR/tests/display/x11_probe" offer.txt >/dev/null &
probe=$(xdotool search --sync --onlyvisible --name '^probe$')
xdotool windowmove "$probe" 860 500 windowfocus --sync "$probe" key c
wait_until is_offered clipboard UTF8_STRING
xdotool windowfocus --sync "$window" key ctrl+shift+v
expect_typed "$(<offer.txt)"

# A picture gives a notice, and none of it is typed.
is_dark 200 365 200 15 || fail "there is a notice already"
pgmnoise -randomseed 1 150 150 | pnmtopng | offer clipboard image/png
xdotool key ctrl+shift+v
wait_until is_lit 200 365 200 15
xdotool key x
expect_typed x
