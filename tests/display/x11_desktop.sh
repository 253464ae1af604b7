#!/usr/bin/env bash
# The window among others: its names, full screen, the focus, floods, and every way to end.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"
# shellcheck source=support/xvfb.sh
. "$TOP_SRCDIR/tests/support/xvfb.sh"
need_programs openbox xprop

has_width() {
    measure_window
    [ "$window_width" -eq "$1" ]
}

has_height() {
    measure_window
    [ "$window_height" -eq "$1" ]
}

has_manager() {
    xprop -root _NET_SUPPORTED | grep -q _NET_WM_STATE_FULLSCREEN
}

has_focus() {
    [ "$(xdotool getwindowfocus)" = "$1" ]
}

expect_error 1 "DISPLAY is not set" "$TERM2648" play --display x11 /dev/null

mkdir -p config/openbox
cat >config/openbox/rc.xml <<'END'
<openbox_config xmlns="http://openbox.org/3.4/rc">
  <keyboard><keybind key="A-F4"><action name="Close"/></keybind></keyboard>
</openbox_config>
END
start_xvfb
openbox --sm-disable --startup 'touch managed' >/dev/null 2>&1 &
wait_until test -e managed
wait_until has_manager

printf '\e*m0,0,719,359E' >größe.hp
open_window play größe.hp
xprop -id "$window" >properties.txt
expect_in properties.txt '_NET_WM_NAME(UTF8_STRING) = "term2648 play größe.hp"'
expect_in properties.txt "\"$(sed -n 's/^StartupWMClass=//p' "$TOP_SRCDIR/contrib/term2648.desktop")\""
expect_in properties.txt 'Icon (48 x 48)'
if has_programs desktop-file-validate; then desktop-file-validate "$TOP_SRCDIR/contrib/term2648.desktop"; fi

xdotool key F11
wait_until has_width 1600
wait_until is_lit 719 359
expect_equal "scale in full screen" 2 "$scale"
xdotool key F11
wait_until has_width 728
xdotool key alt+F4
wait "$program_pid" || fail "closing the window is no failure"
wait_until no_window

# New data leaves the focus where it is.
mkfifo input
exec 8<>input
open_window play input
watched=$window watched_pid=$program_pid
"$TOP_BUILDDIR/tests/display/x11_probe" >/dev/null &
probe_pid=$!
probe=$(xdotool search --sync --onlyvisible --name '^probe$')
xdotool windowmove "$probe" 860 500 windowmove "$watched" 0 0 windowactivate --sync "$probe"
printf '\a\e*m0,0,9,9E' >&8
wait_until is_lit 5 355
has_focus "$probe" || fail "an update took the focus"
kill "$probe_pid" "$watched_pid"
wait_until no_window

# The window grows when the model changes to one with softkey labels.
open_window -e cat
xdotool key alt+semicolon Down Down Down Down Right Return
frame_height=410
wait_until is_lit 0 360 720 30
wait_until has_height 418
frame_height=380
close_window

# Keys reach the host, and our own keys work, in a flood.
open_window -e sh -c 'yes flood & head -n 1 >line.txt; wait'
wait_until is_lit 0 300 45 15
xdotool key o k Return
wait_until grep -qsx ok line.txt
xdotool key alt+q
wait "$program_pid" || true
stop_xvfb

# A server that stands still holds up neither the host nor, afterwards, the last frame.
mkfifo go
start_xvfb -extension MIT-SHM
open_window -e sh -c 'echo ready; cat go; seq 2000000; printf "%70s" end; touch finished; exec cat'
wait_until is_lit 18 0 27 12
kill -STOP "$xvfb_pid"
: >go
(wait_until test -e finished) || stalled=yes
kill -CONT "$xvfb_pid"
[ -z "${stalled:-}" ] || fail "the host waited for the X server"
wait_until is_lit 603 345 27 12
close_window
stop_xvfb

# Losing the server is a failure, but the picture and the log are whole.
start_xvfb
open_window -o lost.txt --log lost.log -e sh -c 'echo last words; exec cat'
wait_until is_lit 50 0 40 15
xdotool key x
wait_until is_lit 0 15 9 12
stop_xvfb
status=0
wait "$program_pid" || status=$?
expect_equal status 1 "$status"
expect_equal message "term2648: the connection to the X server was lost" "$(<stderr.txt)"
expect_in lost.txt "last words"
expect_in lost.log "last words"
