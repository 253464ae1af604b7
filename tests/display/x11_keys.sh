#!/usr/bin/env bash
# How the window decodes keys in several layouts.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"
# shellcheck source=support/xvfb.sh
. "$TOP_SRCDIR/tests/support/xvfb.sh"
need_programs setxkbmap

start_probe() {
    env "$@" "$TOP_BUILDDIR/tests/display/x11_probe" >keys.txt &
    program_pid=$!
    find_window
    seen=0
}

has_lines() {
    [ "$(wc -l <keys.txt)" -ge "$1" ]
}

# expect_key REPORT KEY...: numbers are X key codes, so that the layout decides what they mean.
expect_key() {
    local expected=$1
    shift
    xdotool key "$@"
    wait_until has_lines $((++seen))
    expect_equal "$*" "$expected" "$(tail -n "+$seen" keys.txt)"
}

# The German layout's dead acute, E, Q and AltGr; the left Alt.
acute=21 e=26 q=24 alt_gr=108 alt=64

start_xvfb
start_probe
expect_key U+0061 a
expect_key Shift+U+0041 shift+a
expect_key Ctrl+U+0003 ctrl+c
expect_key Ctrl+Shift+U+0003 ctrl+shift+c
expect_key Ctrl+U+0000 ctrl+space
expect_key Ctrl+U+001D ctrl+bracketright
expect_key Alt+U+0068 alt+h
expect_key Shift+Tab shift+Tab
expect_key Ctrl+Alt+Up ctrl+alt+Up
expect_key Up KP_Up
expect_key F12 96
close_window

# Neither the locale nor an input method that is named but not running may get in the way.
for setting in LC_ALL=C.UTF-8 LC_ALL=C LC_ALL=xx_XX.UTF-8 XMODIFIERS=@im=absent; do
    setxkbmap -layout de -option compose:menu
    start_probe "$setting"
    expect_key U+00E9 $acute $e
    expect_key U+0040 $alt_gr+$q
    expect_key U+20AC $alt_gr+$e
    expect_key U+00E6 Multi_key a e
    close_window
done

setxkbmap -layout ru,us
start_probe
expect_key U+0439 $q
expect_key Alt+U+0071 $alt+$q
expect_key Ctrl+U+0011 ctrl+$q
