# shellcheck shell=bash
# Sourced after shell.sh by tests of the window: a private X server, and functions to drive it and take screenshots.
# Positions are in dots of the frame, from its top left, whatever the window's scale and margin.

grep -q '^#define HAVE_X11' "$TOP_BUILDDIR/config.h" || skip "built without X11"
need_programs Xvfb xdotool xwd xwdtopnm pamcut

# Its --sync would wait for ever.
xdotool() {
    bounded xdotool "$@"
}

# start_xvfb [XVFB-OPTION...]: sets DISPLAY and $xvfb_pid. A later -screen overrides the first.
# shellcheck disable=SC2120 # the options are optional
start_xvfb() {
    : >display-number
    Xvfb -displayfd 9 -nolisten tcp -noreset -screen 0 1600x900x24 "$@" 9>display-number >xvfb.log 2>&1 &
    xvfb_pid=$!
    wait_until test -s display-number
    DISPLAY=:$(<display-number)
    export DISPLAY
}

window_exists() {
    window=$(xdotool search --onlyvisible --classname '^term2648$' 2>/dev/null | tail -n 1)
    [ -n "$window" ]
}

# find_window: waits for the program's window, sets $window, and gives it the keyboard.
find_window() {
    wait_until window_exists
    xdotool windowfocus "$window"
}

# open_window ARG...: starts the program in the background as $program_pid, with its messages in stderr.txt.
open_window() {
    local subcommand=()
    case ${1:-} in play | plot | stroke | demo | selftest) subcommand=("$1") && shift ;; esac
    "$TERM2648" "${subcommand[@]}" --display x11 "$@" 2>stderr.txt &
    program_pid=$!
    find_window
}

# close_window: ends what open_window started.
close_window() {
    kill "$program_pid" 2>/dev/null || true
    wait "$program_pid" || true
    wait_until no_window
}

# stop_xvfb: so that another can be started.
stop_xvfb() {
    kill "$xvfb_pid"
    wait "$xvfb_pid" || true
}

no_window() {
    ! window_exists
}

# A model with softkey labels has 30 more; a test of one sets this.
frame_height=380

# Sets $window_width, $window_height, $scale, and $frame_left and $frame_top in pixels.
measure_window() {
    local size
    size=$(xdotool getwindowgeometry "$window" | sed -n 's/.*Geometry: //p')
    window_width=${size%x*} window_height=${size#*x}
    scale=$((window_width / 720 < window_height / frame_height ? window_width / 720 : window_height / frame_height))
    frame_left=$(((window_width - 720 * scale) / 2)) frame_top=$(((window_height - frame_height * scale) / 2))
}

# screenshot: the whole window, as a PPM on standard output.
screenshot() {
    xwd -silent -nobdrs -id "$window" | xwdtopnm -quiet | pamdepth -quiet 255
}

# screenshot_area X Y WIDTH HEIGHT: likewise, for a part of the frame.
screenshot_area() {
    measure_window
    screenshot | pamcut -quiet $((frame_left + $1 * scale)) $((frame_top + $2 * scale)) $(($3 * scale)) $(($4 * scale))
}

# brightness X Y: of the green in one dot, from 0 to 255.
brightness() {
    screenshot_area "$1" "$2" 1 1 | pamchannel -quiet 1 | pamsumm -quiet -max -brief
}

# lit_pixels X Y WIDTH HEIGHT: how many are half bright or more.
lit_pixels() {
    screenshot_area "$@" | pamchannel -quiet 1 | pamfunc -quiet -subtractor 64 | pamfunc -quiet -max 1 |
        pamsumm -quiet -sum -brief
}

# is_lit X Y [WIDTH HEIGHT] and is_dark, for wait_until.
is_lit() {
    [ "$(lit_pixels "$1" "$2" "${3:-1}" "${4:-1}")" -gt 0 ]
}

is_dark() {
    [ "$(lit_pixels "$1" "$2" "${3:-1}" "${4:-1}")" -eq 0 ]
}

# move_mouse X Y
move_mouse() {
    measure_window
    xdotool mousemove --window "$window" $((frame_left + $1 * scale)) $((frame_top + $2 * scale))
}

# shows_picture FILE.png [DOTS]: the 720x360 dots above the status line are the file's, but for at most DOTS.
shows_picture() {
    measure_window
    screenshot_area 0 0 720 360 >seen.ppm || return
    pngtopnm -quiet "$1" | ppmtoppm | pamdepth -quiet 255 | pamcut -quiet 0 0 720 360 |
        pamenlarge -quiet "$scale" >wanted.ppm || return
    local allowed=$((${2:-0} * scale * scale * 3))
    [ "$(cmp -l seen.ppm wanted.ppm 2>&1 | head -n $((allowed + 1)) | wc -l)" -le "$allowed" ]
}
