#!/usr/bin/env bash
# Pictures in the curses display: braille, captions, piped data and the view's keys.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"
# shellcheck source=support/tmux.sh
. "$TOP_SRCDIR/tests/support/tmux.sh"

# Has a raised dot. Spelt in bytes, as a range of characters depends on the locale.
count_braille() {
    pane | LC_ALL=C grep -aoP '\xe2[\xa0-\xa3].' | wc -l
}

has_braille() {
    [ "$(count_braille)" -eq "$1" ]
}

pane_differs_from() {
    ! pane | cmp -s - "$1"
}

pane_equals() {
    pane | cmp -s - "$1"
}

# A full image is twice as wide as high, so four times as many columns as rows.
printf '\e*m0,0,719,359E' >full.hp
open_pane 80 24 "$TERM2648 play full.hp"
wait_until has_braille $((80 * 20))
tm resize-window -t test -x 200 -y 51
wait_until has_braille $((200 * 50))
tm resize-window -t test -x 200 -y 11
wait_until has_braille $((40 * 10))

# The data is on a pipe and standard output is a file, so both keys and picture use the controlling terminal.
seq 100 | awk 'BEGIN { print "seconds,volts" } { print $1 "," 1000 * sin($1 / 9) }' >wave.csv
open_pane 100 30 "cat wave.csv | $TERM2648 plot --display curses --title 'A wave' >output.txt"
wait_until pane_has '100 rows'
for caption in 'A wave' seconds -1000 ' 50 '; do expect_in pane.txt "$caption"; done
expect_equal "the upright name" volts "$(head -n -1 pane.txt | cut -c 1-4 | tr -cd '[:lower:]')"
[ "$(count_braille)" -gt 300 ] || fail "there is no curve in $(pane)"
cp pane.txt whole.txt

press c
wait_until row_has 29 'x [0-9.]+ +y '
pane >crosshair.txt
press S-Right
wait_until pane_differs_from crosshair.txt
press c + +
wait_until row_has 29 'ZOOM 3'
pane_lacks 'A wave' || fail "the zoom shows everything"
press -- - -
wait_until pane_equals whole.txt
press q
expect_exit 0
[ ! -s output.txt ] || fail "the picture went to standard output"

open_pane 100 30 "$TERM2648 plot --dump --display curses wave.csv"
expect_exit 1
wait_until pane_has 'send standard output to a file'

# The Linux console has UTF-8, but its fonts lack braille.
for setting in LC_ALL=C TERM=linux; do
    open_pane 80 24 "$setting $TERM2648 plot wave.csv"
    wait_until pane_has '100 rows'
    expect_in pane.txt '----------'
    expect_in pane.txt seconds
    ! LC_ALL=C grep -qaP '[\x80-\xff]' pane.txt || fail "with $setting there is more than ASCII"
done

open_pane 80 24 "env -u LC_ALL LANG=xx_XX.UTF-8 $TERM2648 play full.hp"
wait_until has_braille $((80 * 20))

for subcommand in demo selftest; do
    open_pane 80 24 "$TERM2648 $subcommand --display curses"
    wait_until pane_has '[a-z]'
    press q
    expect_exit 0
done
