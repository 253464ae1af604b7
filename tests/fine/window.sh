#!/usr/bin/env bash
# The fine view in the real window: it must show what a file of the same size holds.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"
# shellcheck source=support/xvfb.sh
. "$TOP_SRCDIR/tests/support/xvfb.sh"
need_programs pngtopnm

echo '7818 0100 1100 0700 1900 0700 1F00 0100 1F00 0100 1900 0700 1F00 0200 1600 4148 4050' >box.hex
awk 'BEGIN { for (i = 0; i < 300; i++) print i, sin(i / 20), cos(i / 9) }' >waves.txt

if has_programs tmux; then
    # shellcheck source=support/tmux.sh
    . "$TOP_SRCDIR/tests/support/tmux.sh"
    open_pane 160 30 "'$TERM2648' stroke --display curses box.hex"
    wait_until pane_has 'q quit'
    press v
    wait_until pane_has 'too coarse for the fine view'
fi

start_xvfb
if ! grep -q '^#define HAVE_CAIRO' "$TOP_BUILDDIR/config.h"; then
    expect_error 1 "need cairo" "$TERM2648" stroke --view fine box.hex
    skip_case "built without cairo"
    exit 0
fi

# shows FILE.png [TOLERANCE]: the top left of the window is that picture.
shows() {
    local width height
    read -r width height < <(pngtopnm -quiet "$1" | pamfile -size)
    screenshot | pamcut -quiet 0 0 "$width" "$height" >seen.ppm 2>/dev/null || return
    [ "$(pngtopnm -quiet "$1" | ppmtoppm | pamarith -difference - seen.ppm | pamsumm -max -brief)" -le "${2:-0}" ]
}

differs_from() {
    ! shows "$1"
}

# resize WIDTH HEIGHT ARG...: the picture must be laid out afresh, above a status line of 20 pixels.
resize() {
    xdotool windowsize "$window" "$1" "$2"
    "$TERM2648" "${@:3}" --size "$1x$(($2 - 20))" -o wanted.png
    wait_until shows wanted.png
}

mouse() {
    xdotool mousemove --window "$window" "$@"
}

is_green_at() {
    [ "$(screenshot | pamcut -quiet "$1" "$2" 3 3 | pamchannel -quiet 1 | pamsumm -max -brief)" -gt 200 ]
}

xdotool mousemove 1599 899
"$TERM2648" stroke -o dots.png box.hex
open_window stroke --scale 1 box.hex
wait_until shows_picture dots.png
xdotool key v
resize 900 640 stroke box.hex
resize 320 260 stroke box.hex
resize 662 520 stroke box.hex

# A box around the top left corner, at 85,64, magnifies four times about its middle.
mouse 25 14 mousedown 1
mouse 145 114 mouseup 1
xdotool mousemove 1599 899
wait_until is_green_at 330 249
xdotool key p
wait_until test -s term2648-1.png
expect_equal "a snapshot's size" "662 500" "$(pngtopnm term2648-1.png | pamfile -size)"
wait_until shows term2648-1.png
xdotool key z
wait_until shows wanted.png
for gesture in 'key plus' 'key question' 'key c'; do
    # shellcheck disable=SC2086 # several words
    xdotool $gesture
    wait_until differs_from wanted.png
    if [ "$gesture" = 'key c' ]; then xdotool key c; else xdotool key z; fi
    wait_until shows wanted.png
done
xdotool key V
wait_until grep -qsx 'view = fine' config/term2648/settings.ini
xdotool key v
wait_until shows_picture dots.png
close_window
rm config/term2648/settings.ini

open_window plot --size 800x600 waves.txt
resize 700 500 plot waves.txt
mouse 300 200 click 4
xdotool mousemove 1599 899
wait_until differs_from wanted.png
xdotool key z
wait_until shows wanted.png
close_window
stop_xvfb

# On a small monitor it fills the screen, with nothing else. These servers share no memory, as a remote one cannot.
for screen in 640x480x24:0 800x480x16:8; do
    start_xvfb -screen 0 "${screen%:*}" -extension MIT-SHM
    "$TERM2648" stroke --size "${screen%x*}" --phosphor amber -o wanted.png box.hex
    open_window stroke --view fine --full-screen --phosphor amber box.hex
    wait_until shows wanted.png "${screen#*:}"
    xdotool key plus
    wait_until differs_from wanted.png
    xdotool key minus
    wait_until shows wanted.png "${screen#*:}"
    close_window
    stop_xvfb
done

if has_programs openbox; then
    start_xvfb -screen 0 1024x768x24
    openbox >/dev/null 2>&1 &
    wait_until eval 'xprop -root _NET_SUPPORTED | grep -q FULLSCREEN'
    "$TERM2648" stroke --size 1024x768 -o wanted.png box.hex
    open_window stroke --view fine --full-screen box.hex
    wait_until shows wanted.png
    xdotool key F11
    wait_until differs_from wanted.png
    close_window
fi
