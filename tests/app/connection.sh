#!/usr/bin/env bash
# TERM, --wait, --exit-after, profiles, and releasing the port.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"
# shellcheck source=support/tmux.sh
. "$TOP_SRCDIR/tests/support/tmux.sh"
need_programs socat flock

told() {
    # shellcheck disable=SC2016
    "$TERM2648" "$@" -o screen.txt -e sh -c 'echo $TERM $(stty size)'
    head -n 1 screen.txt
}
expect_equal "by default" "hp2648 24 80" "$(told)"
expect_equal "under ansi" "xterm-256color 43 132" "$(told --emulation ansi --geometry 132x43)"

# Silence counts only once the send is over.
printf 'one\ntwo\n' >script
"$TERM2648" --send script --line-delay 300 --exit-after 0.1 -e sh -c 'trap "" HUP; exec cat >heard' 2>message.txt
expect_in message.txt "sent 8 bytes"
wait_until cmp -s script heard
for seconds in "" . -1 1e3 1s 1000001; do
    expect_error 2 "takes seconds" "$TERM2648" --exit-after "$seconds" -e cat
done

# A board that appears later, then is released to another program, which holds it for a while.
expect_error 1 "not a terminal device" "$TERM2648" --wait --display none ./script
open_pane 100 30 "$TERM2648 --wait ./board"
wait_until pane_has 'waiting: no such device'
press early
socat PTY,link=board,rawer,ignoreeof EXEC:cat &
wait_until row_has 0 early
flock -n board true && fail "the port is not locked"
press C-] O
wait_until pane_has 'Ctrl\+\] O takes it back'
exec 3<>board
flock -n 3 || fail "the port was not released"
expect_error 1 busy "$TERM2648" --display none ./board
press C-] O
wait_until pane_has 'waiting: busy'
exec 3>&-
wait_until pane_has 'connected again'
press again
wait_until row_has 0 earlyagain
"$TERM2648" --wait --send script --exit-after 0 ./board 2>waiter.txt &
wait_until grep -q 'busy.*waiting for it' waiter.txt
press C-] q
expect_exit 0
wait $!

# A server that starts later, on a port that was just free.
socat -d -d -lf server.log TCP-LISTEN:0,bind=127.0.0.1 EXEC:true &
wait_until grep -qs 'listening on' server.log
port=$(sed -n 's/.*listening on.*:\([0-9]*\)$/\1/p' server.log)
kill $!
wait $! || true
"$TERM2648" --wait --no-reconnect -o served.txt "tcp://127.0.0.1:$port" 2>refused.txt &
wait_until grep -q 'connection refused; waiting' refused.txt
socat -u OPEN:script "TCP-LISTEN:$port,bind=127.0.0.1,reuseaddr"
wait $!
expect_in served.txt two

# Profiles lie between the rest of the file and the command line.
settings=$XDG_CONFIG_HOME/term2648/settings.ini
expect_error 2 "add a section [profile esp]" "$TERM2648" --profile esp
mkdir -p "${settings%/*}"
cat >"$settings" <<'END'
[term2648]
format = 1
[Terminal]
model = 2392a
[profile wide]
geometry = 132x43
[profile esp]
device = ~/board
baud = 115200
emulation = ansi
log-text = ~/esp.log
END
expect_equal "without a profile" "hp2622 24 80" "$(told 2>&1)"
expect_equal "with one" "hp2622 43 132" "$(told --profile wide)"
expect_equal "with an option too" "hp2622 30 90" "$(told --geometry 90x30 --profile wide)"
expect_equal "with a program for its device" "xterm-256color 24 80" "$(told --profile esp)"
expect_error 2 "there is no profile 'pico'; it has wide, esp" "$TERM2648" --profile pico

open_pane 100 30 "$TERM2648 --profile esp"
wait_until pane_has 'board 115200'
press hello C-] , C-u 300 Up Right Enter
wait_until pane_has 'Saved in the profile esp'
wait_until pane_has hello
press C-] q
expect_exit 0
expect_in esp.log hello
expect_in "$settings" "format = 2"
expect_equal "the saved speed" $'[profile esp]\nbaud = 300' "$(grep -B 1 baud "$settings")"

# A format that a profile gives counts as given, so what looks like HP-GL is still read.
mkdir -p other/term2648
printf '[profile csv]\ndelimiter = ,\nskip = 1\n' >other/term2648/settings.ini
printf 'PU0,0;PD1,1;\n1,2\n3,4\n' | XDG_CONFIG_HOME=$PWD/other "$TERM2648" plot --profile csv --dump >rows 2>messages
expect_equal "the rows" "1 2 3 4" "$(xargs <rows)"

# Some other file in place of the settings does not bury the user, nor hide an error.
seq 1000 >other/term2648/settings.ini
XDG_CONFIG_HOME=$PWD/other "$TERM2648" --profile csv 2>messages && fail "a missing profile was taken"
expect_equal "messages" 22 "$(wc -l <messages)"
expect_in messages "more bad lines are ignored"
expect_in messages "there is no profile 'csv'"

# shellcheck source=../contrib/term2648.bash
. "$TOP_SRCDIR/contrib/term2648.bash"
COMP_WORDS=(term2648 --profile "") COMP_CWORD=2
set +eu
_term2648 "$TERM2648"
expect_equal "completion" "wide esp" "${COMPREPLY[*]}"
