#!/usr/bin/env bash
# Selecting across screens in the window, and the keys that only a window can tell apart.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"
# shellcheck source=support/typed.sh
. "$TOP_SRCDIR/tests/support/typed.sh"
# shellcheck source=support/xvfb.sh
. "$TOP_SRCDIR/tests/support/xvfb.sh"
need_programs xclip

selection_is() {
    [ "$(bounded xclip -o 2>/dev/null)" = "$1" ]
}

# Selected blanks are all lit, and others all dark.
shows_first_line() {
    local lit
    lit=$(lit_pixels 600 0 50 15)
    [ "$lit" -gt 0 ] && [ "$lit" -lt $((50 * 15 * scale * scale)) ]
}

# The first line is the only one that reaches the right of the screen, and it wraps.
{ printf 'w%.0s' {1..79} && echo '漢字 é 🙂 end' && seq 60; } >text.txt
start_xvfb
open_window --emulation ansi -e sh -c 'cat text.txt; stty raw -echo; printf "\033=\033[?1h\033[?2004hlast"; exec cat >typed.txt'
wait_until is_lit 18 345 18 10

# A drag past the top scrolls by itself.
xdotool windowmove "$window" 0 100
move_mouse 300 335
xdotool mousedown 1
move_mouse 0 -20
wait_until shows_first_line
xdotool mouseup 1
wait_until selection_is "$(<text.txt)"

# So does the wheel, and the selection follows.
move_mouse 0 50
xdotool mousedown 1
move_mouse 100 50
xdotool click 5
wait_until is_lit 600 30 50 15
xdotool mouseup 1
wait_until selection_is "$(seq 2 5)"

xdotool key Up ctrl+Right KP_Add KP_Enter click 2
expect_typed $'\eOA\e[1;5C\eOk\eOM\e[200~2\r3\r4\r5\e[201~'
