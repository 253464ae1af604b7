#!/usr/bin/env bash
# In the window, with an untrusted host: mount a tape from the menu, then RECORD, REWIND and READ.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"
# shellcheck source=support/xvfb.sh
. "$TOP_SRCDIR/tests/support/xvfb.sh"

start_xvfb -screen 0 1440x900x24
open_window -o screen.txt -e sh -c 'echo "worth keeping"; exec cat >typed'
wait_until is_lit 90 0 27 15
xdotool key alt+o
xdotool type notes.tap
xdotool key Return
wait_until test -e notes.tap
xdotool key alt+4 alt+5 alt+3
wait_until is_lit 90 15 27 15
close_window

expect_equal 'the screen' $'worth keeping\nworth keeping' "$(<screen.txt)"
printf '\17\0\0\0worth keeping\r\n\0\17\0\0\0\0\0\0\0' | cmp - notes.tap
[ ! -s typed ] || fail "the tape was typed to the shell"
