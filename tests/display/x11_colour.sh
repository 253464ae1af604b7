#!/usr/bin/env bash
# The window in colour on every kind of server, and a screen that follows its size.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"
# shellcheck source=support/xvfb.sh
. "$TOP_SRCDIR/tests/support/xvfb.sh"
need_programs pngtopnm
unset NO_COLOR

# A row of a few colours, which goes as bitmaps, and one of eighty, which goes as pixels.
{
    printf '\e[?25l\e[31mred \e[1;44mbold\e[m \e[48;2;255;0;255m \e[m\r\n'
    for ((step = 0; step < 80; step++)); do printf '\e[48;2;%d;0;255m ' $((step * 3)); done
} >colours.txt
"$TERM2648" play -o colours.png colours.txt

# has_colour X Y RED GREEN BLUE: within what five bits can hold.
has_colour() {
    local red green blue
    read -r red green blue < <(screenshot_area "$1" "$2" 1 1 | pamcut -quiet 0 0 1 1 | pnmtoplainpnm | tail -n 1)
    (((red - $3) ** 2 <= 64 && (green - $4) ** 2 <= 64 && (blue - $5) ** 2 <= 64))
}

for depth in 24 16 30; do
    for sharing in +extension -extension; do
        start_xvfb -screen 0 "1500x800x$depth" "$sharing" MIT-SHM
        open_window play --scale $((depth == 30 ? 1 : 2)) colours.txt
        wait_until has_colour 85 7 255 0 255
        wait_until has_colour 365 22 120 0 255
        ((depth != 24)) || wait_until shows_picture colours.png
        close_window
        stop_xvfb
    done
done

start_xvfb
NO_COLOR=1 open_window play colours.txt
wait_until has_colour 85 7 150 150 150
close_window

open_window --scale 2 --geometry fit -e sh -c 'trap "stty size >size.txt" WINCH; stty size >size.txt; while :; do sleep 0.1; done'
wait_until grep -qsx '24 80' size.txt
xdotool windowsize "$window" $(((40 * 9 + 8) * 2 + 17)) $(((11 * 15 + 5 + 8) * 2))
wait_until grep -qsx '10 40' size.txt
close_window

open_window --scale 1 --geometry 132x43 -e cat
measure_window
expect_equal "the window's size" "$((132 * 9 + 8))x$((44 * 15 + 5 + 8))" "${window_width}x$window_height"
close_window
