#!/usr/bin/env bash
# less, vim, nano and dialog, worked by real keys in the window.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"
# shellcheck source=support/xvfb.sh
. "$TOP_SRCDIR/tests/support/xvfb.sh"
need_programs less vim nano dialog pngtopnm
infocmp hp2648 >/dev/null 2>&1 || skip "there is no terminfo entry for hp2648"

# screen_has REGEX: the log, played again, has the text, and the window has the same dots but for the cursor.
screen_has() {
    "$TERM2648" play --scale 1 -o screen.txt -o screen.png session.log
    grep -qE -- "$1" screen.txt && shows_picture screen.png 18
}

run() {
    rm -f session.log
    open_window --log session.log -e "$@"
}

finish() {
    wait "$program_pid" || fail "the program failed: $(<stderr.txt)"
    wait_until no_window
}

start_xvfb
seq -f 'line %g' 200 >lines.txt

run less lines.txt
wait_until screen_has '^line 23$'
xdotool key slash 1 5 0 Return Up
wait_until screen_has '^line 149$'
xdotool key q
finish

run vim -u NONE -N -i NONE -n lines.txt
wait_until screen_has '^line 23$'
xdotool key Down Down Right Right i X
wait_until screen_has '^liXne 3$'
xdotool key Escape colon w q Return
finish
expect_in lines.txt 'liXne 3'

run nano -I lines.txt
wait_until screen_has 'Exit'
xdotool key Down Right Right BackSpace Y
wait_until screen_has '^lYne 2$'
xdotool key ctrl+s ctrl+x
finish
expect_in lines.txt 'lYne 2'

run sh -c 'dialog --menu Fruit 12 40 3 1 apple 2 pear 3 plum 2>choice.txt'
wait_until screen_has 'plum'
xdotool key Down Down Return
finish
expect_equal choice 3 "$(<choice.txt)"
