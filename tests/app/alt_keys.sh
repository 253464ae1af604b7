#!/usr/bin/env bash
# Which keys with Alt reach the host from the window.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"
# shellcheck source=support/xvfb.sh
. "$TOP_SRCDIR/tests/support/xvfb.sh"

# expect_sent TEXT KEYS OPTION...: the text is as cat -v shows it.
expect_sent() {
    local expected=$1 keys
    read -ra keys <<<"$2"
    shift 2
    rm -f sent
    open_window "$@" -e sh -c 'stty raw -echo; exec cat >sent'
    wait_until test -e sent
    xdotool key "${keys[@]}" period
    wait_until grep -qF . sent
    expect_equal "${keys[*]} with $*" "$expected." "$(cat -v sent)"
    close_window
}

start_xvfb
expect_sent '^[/^[b' 'alt+slash alt+Z alt+t alt+b' --emulation auto
expect_sent '^[/^[H^[O^[P^[V^[Z' 'alt+slash alt+H alt+O alt+P alt+V alt+Z alt+t' --emulation hp
expect_sent '^[Z' 'alt+Z' --host hp
expect_sent '^[t^[q' 'alt+t alt+q' --no-alt-keys
expect_sent '' 'ctrl+bracketright slash a Escape' --emulation hp
