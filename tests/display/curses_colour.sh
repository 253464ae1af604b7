#!/usr/bin/env bash
# The curses display in colour and at other sizes, in terminals of several kinds.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"
# shellcheck source=support/tmux.sh
. "$TOP_SRCDIR/tests/support/tmux.sh"
need_programs infocmp
unset NO_COLOR COLORTERM

printf '\e[31mred\e[m \e[38;5;208morange\e[m \e[38;2;10;200;30mgreen\e[m \e[30;47mbar\e[m\r\n' >colours.txt
printf '\360\237\230\200e\314\201\346\270\251|' >>colours.txt

# expect_looks ENVIRONMENT TEXT...
expect_looks() {
    open_pane 80 25 "env -u COLORTERM $1 $TERM2648 play colours.txt"
    wait_until row_has 1 $'^\360\237\230\200e\314\201\346\270\251\\|$'
    pane -e >looks.txt
    for look in "${@:2}"; do expect_in looks.txt "$look"; done
}

expect_looks TERM=xterm-256color 31mred '38;5;208morange' '38;5;40mgreen' 47mbar
expect_looks TERM=xterm 31mred 33morange 32mgreen 47mbar
if infocmp tmux-direct >/dev/null 2>&1; then
    expect_looks "TERM=tmux-256color COLORTERM=truecolor" 31mred '38;2;255;135;0morange' '38;2;10;200;30mgreen'
else
    skip_case "there is no terminfo entry for tmux-direct"
fi
expect_looks "TERM=xterm-256color NO_COLOR=1" 'red orange green' 7mbar
expect_looks TERM=vt100 'red orange green' 7mbar

seq 100 | awk '{ print $1, $1, 100 - $1 }' >two.txt
open_pane 80 25 "env -u COLORTERM TERM=xterm-256color $TERM2648 plot two.txt"
wait_until pane_has '100 rows'
pane -e >looks.txt
for look in '38;5;63m' '38;5;208m'; do expect_in looks.txt "$look"; done

# The host knows the size from the start, and each new one.
open_pane 100 31 "$TERM2648 --geometry fit -e sh -c 'trap \"stty size\" WINCH; stty size; while :; do sleep 0.1; done'"
wait_until row_has 0 '^30 100$'
tm resize-window -t test -x 50 -y 12
wait_until row_has 1 '^11 50$'
press C-] '?'
wait_until row_has 10 '^└.* 1/[0-9]+: Space .*┘$'

# A host that has filled the screen does not hide that it is out of reach.
open_pane 80 24 "$TERM2648 -e sh -c 'seq 23; printf \"last\\033&k0R\"; exec cat' "
wait_until row_has 23 'LOCAL'
row_has 22 '^last$' || fail "the status line hides the cursor's row"

if has_programs socat; then
    { seq 23 && printf last; } | sed '$!s/$/\r/' >full.txt
    socat PTY,link=board,rawer,wait-slave SYSTEM:'until test -e boot; do sleep 0.1; done; cat full.txt; exec cat' &
    board=$!
    wait_until test -e board
    open_pane 80 24 "$TERM2648 ./board"
    wait_until row_has 23 '^board'
    : >boot
    wait_until row_has 23 '^last$'
    kill "$board"
    wait_until row_has 23 '^board +waiting'
fi
