#!/usr/bin/env bash
# Zoom, pan, the crosshair and the help, by key and mouse, change the view and never the image.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"
# shellcheck source=support/xvfb.sh
. "$TOP_SRCDIR/tests/support/xvfb.sh"

# A square of 10x10 dots in the middle.
printf '\e*m355,175,364,184E' >square.hp
"$TERM2648" play -o before.pbm --scale 1 -o before.png square.hp

has_brightness() {
    local level
    level=$(brightness "$1" "$2")
    ((level >= $3 && level <= $4))
}

# has_lit_dots COUNT X Y WIDTH HEIGHT
has_lit_dots() {
    local count=$1
    shift
    [ "$(lit_pixels "$@")" -eq $((count * 4)) ]
}

start_xvfb
open_window play --scale 2 -o after.pbm square.hp
wait_until has_lit_dots 100 0 0 720 360

xdotool key question
wait_until is_lit 0 0 720 15
xdotool key Escape
wait_until shows_picture before.png

# The crosshair is half bright, and goes where the mouse clicks.
xdotool key c
move_mouse 100 100
xdotool click 1
wait_until has_brightness 110 100 90 190
has_brightness 100 110 90 190 || fail "the crosshair has no upright"
xdotool key Down
wait_until has_brightness 110 101 90 190
is_dark 110 100 || fail "the crosshair left a trace"
move_mouse 360 180
xdotool click 1 key c
wait_until shows_picture before.png

# At 3x each dot is a square of 2x2, and then a blank row and column.
xdotool key plus plus
wait_until has_lit_dots 400 340 160 40 40
is_dark 0 0 720 160 || fail "the zoom is off centre"
xdotool key minus minus
wait_until shows_picture before.png

# The wheel keeps the dot under the mouse in its place, which here is the square's top left.
move_mouse 355 175
xdotool click --repeat 2 --delay 1 4
wait_until has_lit_dots 400 352 172 36 36
xdotool mousedown 1
move_mouse 205 85
xdotool mouseup 1
wait_until has_lit_dots 400 202 82 36 36
is_dark 300 130 100 100 || fail "the drag left the square behind"
xdotool click --repeat 2 --delay 1 5
wait_until shows_picture before.png

xdotool key p
wait_until test -s term2648-1.png
xdotool key q
wait "$program_pid"
cmp before.pbm after.pbm

# Without a picture the wheel scrolls back: only the first line is long.
open_window -e sh -c 'printf "%070d\n" 0; seq 25; echo "ready ready"; exec cat'
wait_until is_lit 54 330 45 15
is_dark 300 0 100 360 || fail "the first line is still in view"
move_mouse 300 200
xdotool click --repeat 2 --delay 1 4
wait_until is_lit 300 0 100 15
close_window

# With one it takes Shift, but the way forward, where there is no zoom to undo, does not.
open_window -e sh -c 'printf "%070d\n" 0; seq 25; cat square.hp; exec cat'
wait_until is_lit 355 175 10 10
move_mouse 300 200
xdotool keydown Shift_L click --repeat 2 --delay 1 4 keyup Shift_L
wait_until is_lit 300 0 100 15
xdotool click --repeat 2 --delay 1 5
wait_until is_dark 300 0 100 15
