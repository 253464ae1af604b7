#!/usr/bin/env bash
# The whole round with contrib/hp-host: a form typed in the window goes to tape and comes back as a chart.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"
# shellcheck source=support/xvfb.sh
. "$TOP_SRCDIR/tests/support/xvfb.sh"

# The host waits for ENTER when the last thing it sent, after these words, is DC1.
host_waits_after() {
    grep -saq "$1" host.log && [ "$(tail -c 1 host.log)" = $'\021' ]
}

start_xvfb -screen 0 1440x900x24
open_window --host hp --left-tape rain.tap --log host.log -o screen.txt -e "$TOP_SRCDIR/contrib/hp-host"
wait_until host_waits_after 'Fill in the form'
xdotool type $'Hill Farm\t120\t90\t60\t4.5\t30\t\t15\t25\t50\t80\t100\t110'
xdotool key F12
wait_until host_waits_after 'Apr needs a whole number'
[ ! -s rain.tap ] || fail "a wrong form was stored"

xdotool type $'\t\t\t\t45 '
xdotool key KP_Enter
wait_until host_waits_after 'Stored on the left tape'

# 120 mm are 240 dots above the axis, which is on row 299. Bar n spans 25 dots from 298 + 34n.
month=0
for amount in 120 90 60 45 30 0 15 25 50 80 100 110; do
    x=$((298 + 34 * month++)) top=$((299 - 2 * amount))
    wait_until is_lit $x $top
    is_dark $x $((top - 3)) 25 3 || fail "bar $month is higher than $amount"
done

xdotool key F8
wait "$program_pid"
expect_equal messages '' "$(<stderr.txt)"
expect_in screen.txt 'Station  Hill Farm'
expect_equal 'the records' \
    'Hill Farm,Jan 120,Feb 90,Mar 60,Apr 45,May 30,Jun 0,Jul 15,Aug 25,Sep 50,Oct 80,Nov 100,Dec 110' \
    "$(grep -aoE '[A-Z][A-Za-z0-9 ]+' rain.tap | paste -sd,)"
longest=$(tr -c '\005' x <host.log | tr '\005' '\n' | wc -L)
[ "$longest" -le 80 ] || fail "the host sent $longest characters without an ENQ"
