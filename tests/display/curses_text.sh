#!/usr/bin/env bash
# The curses display as a terminal: text, keys, paste, panels and small windows.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"
# shellcheck source=support/typed.sh
. "$TOP_SRCDIR/tests/support/typed.sh"
# shellcheck source=support/tmux.sh
. "$TOP_SRCDIR/tests/support/tmux.sh"

printf 'plain \e&dBinverse\e&d@ \e&dDunder\e&d@ \e&dHdim\e&d@ \e&dAblink\e&d@ né\r\n\e)B\016R,T\017' >looks.hp
open_pane 80 24 "$TERM2648 -e sh -c 'stty raw -echo; cat looks.hp; exec cat >typed.txt'"
wait_until row_has 1 '^┌─┐$'
row_has 0 '^plain inverse under dim blink né$' || fail "the text is $(pane)"
row_has 23 'help$' || fail "there is room for the status line"
pane -e >looks.txt
for look in 7minverse 4munder 2mdim 5mblink; do expect_in looks.txt "$look"; done
pane_is '#{cursor_x},#{cursor_y},#{cursor_flag}' 3,1,1 || fail "the cursor is astray"

press a é Enter C-c C-z C-\\ C-s Tab Up
expect_typed $'aé\r\003\032\034\023\t\eA'
press Escape
expect_typed $'\e'
press q M-b C-] C-]
expect_typed $'q\eb\035'
press Escape k Escape q KP5 KP-
expect_typed $'\ek\eq5-'
tm set-buffer $'one\035q\003\ntwo'
tm paste-buffer -p -t test
expect_typed $'oneq\rtwo'

press C-] '?'
wait_until row_has 0 'term2648 keys'
row_has 23 'Page 1 of' || fail "the help has no foot"
tm resize-window -t test -x 80 -y 23
wait_until row_has 22 'Page 1 of'
row_has 0 'term2648 keys' || fail "the help lost its head"
tm resize-window -t test -x 40 -y 12
wait_until row_has 11 '^└.* 1/[0-9]+: Space .*┘$'
pane_lacks 'full screen' || fail "the help lists a key that needs a window"
tm resize-window -t test -x 80 -y 23
press C-] ,
wait_until pane_has 'Return accepts'
tm resize-window -t test -x 60 -y 12
wait_until row_has 11 '^  Esc cancels   Left/Right choose, or type$'
press Escape
wait_until pane_lacks 'Return accepts'
tm resize-window -t test -x 80 -y 23
press C-] q
wait_until test -s status.txt

# A full screen keeps all its rows, but for a notice. The cursor's row stays in view at any size.
open_pane 80 24 "$TERM2648 -e sh -c 'seq 23; printf last; exec cat'"
wait_until row_has 23 '^last$'
row_has 0 '^1$' || fail "the first row is hidden"
press C-]
wait_until row_has 23 '^Command'
row_has 22 '^last$' || fail "the notice hides the cursor's row"
press Escape
wait_until row_has 0 '^1$'
tm resize-window -t test -x 1 -y 1
wait_until pane_is '#{pane_width}' 1
press x y z
tm resize-window -t test -x 30 -y 5
wait_until row_has 4 '^lastxyz$'
tm resize-window -t test -x 120 -y 40
wait_until row_has 39 'help$'
row_has 23 '^lastxyz$' || fail "the text did not come back"

open_pane 80 24 "LC_ALL=C $TERM2648 play looks.hp"
wait_until row_has 1 '^\+-\+$'
row_has 0 'blink ne$' || fail "the text is $(pane)"

open_pane 80 24 "$TERM2648 -e sh -c 'seq 999999999 & head -n 1 >line.txt; wait'"
wait_until row_has 20 '^[0-9]{4}'
press o k Enter
wait_until grep -qsx ok line.txt
press C-] q
wait_until test -s status.txt

# Nothing that a host writes, as text, label or file name, reaches the outer terminal as a sequence.
name=$'\e]2;evil\a.hp'
printf '\e]2;evil\a\e[?1000h\302\2332;evil\007\ePevil\e\\\e*pa9,9Z\e*l\302\235evil\r\e&a5r0Cend' >"$name"
open_pane 80 24 "read -r; $TERM2648 play ./?]*.hp"
tm pipe-pane -t test "cat >$scratch/outer.bin"
press Enter
wait_until grep -qsa end outer.bin
press q
expect_exit 0
! LC_ALL=C grep -qaP '\e[]P]|\xc2[\x80-\x9f]|\?1000h' outer.bin || fail "a sequence got through"
