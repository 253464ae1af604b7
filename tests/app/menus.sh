#!/usr/bin/env bash
# The settings, mount and send menus by real keystrokes, and what a later run makes of what they saved.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"
# shellcheck source=support/tmux.sh
. "$TOP_SRCDIR/tests/support/tmux.sh"
settings=$XDG_CONFIG_HOME/term2648/settings.ini

echo "from a file" >message
open_pane 100 30 "$TERM2648 -e cat"
wait_until pane_has 'cat'

press C-] ,
wait_until pane_has 'Line settings'
press C-u fast Enter
wait_until pane_has 'Speed in baud: give a whole number'
press C-u 1200 Up Right Enter
wait_until pane_has 'Saved in'
expect_in "$settings" "format = 1"
expect_in "$settings" "baud = 1200"

press C-] '\;'
wait_until pane_has 'Terminal settings'
press Down Down Down Down Right Up Up Up Up Up Right Enter
wait_until grep -q 'model = 2392a' "$settings"
expect_in "$settings" "baud = 1200"

press C-] o
wait_until pane_has 'Left tape'
press nowhere/a.tap Enter
wait_until pane_has 'nowhere.a.tap: '
press C-u new.tap Enter
wait_until test -e new.tap

press C-] F
wait_until pane_has 'Send a file'
press message Enter
wait_until row_has 1 '^ *from a file'

press C-] p
wait_until test -s term2648-1.png
press C-] q
expect_exit 0

term_of() {
    "$TERM2648" "$@" -o screen.txt -e printenv TERM
    head -n 1 screen.txt
}
expect_equal "TERM with the saved model" hp2622 "$(term_of)"
expect_equal "TERM when an option overrides it" hp2648 "$(term_of --model 2648a)"

echo "baud = slow" >>"$settings"
expect_equal "TERM despite a bad line" hp2622 "$(term_of 2>message.txt)"
expect_in message.txt "settings.ini: line $(wc -l <"$settings"): "

# Quitting works whatever the host has done: here it locks the keyboard and floods.
open_pane 100 30 "$TERM2648 --host hp -e sh -c 'printf \"\\033c\\033&k1B\"; yes flood' 2>/dev/null"
wait_until pane_has 'flood'
press C-] q
expect_exit 0

# A hard reset frees a terminal that has an hour of pauses yet to sit through.
printf '\e@%.0s' {1..3600} >pauses.hp
open_pane 100 30 "$TERM2648 --log reset.log -e sh -c 'cat pauses.hp; touch sent; exec cat'"
wait_until test -e sent
wait_until pane_has LOCKED
press C-] R free Enter
wait_until row_has 1 '^free$'
cmp -n 7200 pauses.hp reset.log || fail "the log lacks what the reset dropped"
