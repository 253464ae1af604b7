#!/usr/bin/env bash
# However the program ends, the outer terminal is as it was.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"
# shellcheck source=support/tmux.sh
. "$TOP_SRCDIR/tests/support/tmux.sh"

printf 'shown' >text.hp
cat >run.sh <<'END'
ulimit -c 0
echo before
stty -g >modes.before
sh -c 'echo $$ >pid.txt; exec "$TERM2648" play -o saved.txt --display curses text.hp' 2>stderr.txt
status=$?
stty -g >modes.after
exit $status
END

start() {
    rm -f saved.txt modes.*
    open_pane 80 24 "bash run.sh"
    wait_until row_has 0 shown
    pane_is '#{alternate_on}#{cursor_flag}#{keypad_flag}' 101 || fail "the display did not take the terminal"
}

expect_restored() {
    wait_until test -s status.txt
    cmp modes.before modes.after || fail "$1 left the modes changed"
    wait_until pane_is '#{alternate_on}#{cursor_flag}#{keypad_flag}' 010
    wait_until pane_has before
    tm set-buffer pasted
    tm paste-buffer -p -t test
    wait_until pane_has pasted
    pane_lacks '200~' || fail "$1 left pastes marked"
}

for key in q C-c; do
    start
    press "$key"
    expect_restored "$key"
    expect_exit 0
done

for signal in TERM HUP INT QUIT SEGV ABRT; do
    start
    kill -s "$signal" "$(<pid.txt)"
    expect_restored "SIG$signal"
done

# While it is stopped, another program has the terminal.
start
kill -STOP "$(<pid.txt)"
terminal=$(tm display-message -p -t test '#{pane_tty}')
stty -F "$terminal" sane
printf '\e[H\e[2J' >"$terminal"
wait_until pane_lacks shown
kill -CONT "$(<pid.txt)"
wait_until row_has 0 shown
press q
expect_restored "a stop"

# The terminal goes away, and no SIGHUP says so.
is_gone() {
    ! grep -qsE '^State:\s+[^Z]' "/proc/$(<pid.txt)/status"
}
open_pane 80 24 "trap '' HUP; bash run.sh"
wait_until row_has 0 shown
tm kill-session -t test
wait_until grep -q "hung up" stderr.txt
wait_until is_gone
expect_in saved.txt shown

open_pane 80 24 "TERM=dumb bash run.sh"
expect_exit 1
expect_in stderr.txt "TERM=dumb cannot move its cursor"
open_pane 80 24 "TERM=nonesuch bash run.sh"
expect_exit 1
expect_in stderr.txt "TERM=nonesuch is not a known type"
expect_error 1 "there is no terminal" setsid -w "$TERM2648" play --display curses text.hp </dev/null
