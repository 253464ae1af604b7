#!/usr/bin/env bash
# The window shows the right pixels at every size, on every kind of server.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"
# shellcheck source=support/xvfb.sh
. "$TOP_SRCDIR/tests/support/xvfb.sh"
need_programs pngtopnm xprop

# Text, a half-bright word, a filled rectangle and a slanting line; then a few changes.
printf 'Hello \e&dHhalf\e&d@\e*m100,100,199,149E\e*pa0,0 719,359Z' >first.hp
printf '\e&a12r70CMore\e*m2a300,200,303,203E\e&a0r1C \e*m1a120,110,130,120E' >second.hp
"$TERM2648" play --scale 1 -o first.png first.hp
cat first.hp second.hp | "$TERM2648" play --scale 1 -o second.png

has_scale() {
    measure_window
    [ "$scale" -eq "$1" ]
}

# The count of programs that have the window's shared memory attached.
sharers() {
    awk -v owner="$program_pid" '$5 == owner { count = $7 } END { print count + 0 }' /proc/sysvipc/shm
}

# check_drawing SHARERS [COMMAND-PREFIX...]
check_drawing() {
    local expected_sharers=$1
    shift
    rm -f input && mkfifo input
    "$@" "$TERM2648" play --display x11 <input &
    program_pid=$!
    exec 8>input
    find_window
    cat first.hp >&8
    wait_until shows_picture first.png
    if [ -e /proc/sysvipc/shm ]; then
        expect_equal "users of shared memory" "$expected_sharers" "$(sharers)"
    else
        skip_case "there is no /proc/sysvipc/shm"
    fi

    xdotool windowsize "$window" 1500 800
    wait_until has_scale 2
    wait_until shows_picture first.png
    cat second.hp >&8
    wait_until shows_picture second.png

    xdotool windowsize "$window" 2200 1150
    wait_until has_scale 3
    wait_until shows_picture second.png
    xdotool windowunmap --sync "$window" windowsize "$window" 1001 500 windowmap --sync "$window"
    wait_until shows_picture second.png
    expect_equal "what is lit in the margin" 0 "$(screenshot | pamcut -quiet -width 140 | pamsumm -quiet -max -brief)"
    exec 8>&-
    close_window
}

start_xvfb -screen 0 2300x1200x24
check_drawing 2
# A server that offers shared memory but cannot reach ours, as across ssh.
if unshare --ipc true 2>/dev/null; then check_drawing 0 unshare --ipc; else skip_case "unshare --ipc is not allowed"; fi
stop_xvfb
start_xvfb -screen 0 2300x1200x24 -extension MIT-SHM
check_drawing 0
stop_xvfb

for depth in 16 30; do
    start_xvfb -screen 0 "800x600x$depth"
    open_window play --phosphor green first.hp
    wait_until is_lit 150 230
    read -r red green blue < <(screenshot_area 150 230 1 1 | pnmtoplainpnm | tail -n 1)
    ((green == 255 && red > 55 && red < 85 && blue > 95 && blue < 125)) ||
        fail "green at depth $depth is $red $green $blue"
    expect_equal "pixels in the rectangle" 5000 "$(lit_pixels 100 210 100 50)"
    close_window
    stop_xvfb
done

start_xvfb -screen 0 800x600x8
expect_error 1 "not TrueColor" "$TERM2648" play --display x11 first.hp
stop_xvfb

# expect_default_scale SCALE
expect_default_scale() {
    open_window play first.hp
    has_scale "$1" || fail "the scale is $scale and not $1"
    ((frame_left > 0 && frame_top > 0)) || fail "there is no margin"
    close_window
}

start_xvfb -screen 0 1920x1080x24
expect_default_scale 2
xprop -root -f RESOURCE_MANAGER 8s -set RESOURCE_MANAGER 'Xft.dpi: 9600'
expect_default_scale 2
stop_xvfb
start_xvfb -screen 0 1600x900x24
expect_default_scale 1
xprop -root -f RESOURCE_MANAGER 8s -set RESOURCE_MANAGER 'Xft.dpi: 192'
expect_default_scale 2
stop_xvfb
start_xvfb -screen 0 3840x2160x16
expect_default_scale 4
