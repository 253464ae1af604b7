# shellcheck shell=bash
# Sourced after shell.sh by tests of the curses display: a private tmux, and functions to drive it and read its pane.

need_programs tmux
unset LINES COLUMNS

tm() {
    tmux -u -S "${scratch:?}/tmux.socket" -f /dev/null "$@"
}
trap 'tm kill-server 2>/dev/null || true; clean_up' EXIT

# open_pane WIDTH HEIGHT COMMAND: in place of any other. Its exit status goes to status.txt, and the pane stays.
open_pane() {
    tm has-session -t idle 2>/dev/null || tm new-session -d -s idle cat \; set -g status off \; set -s escape-time 0
    tm kill-session -t test 2>/dev/null || true
    pane_count=$((${pane_count:-0} + 1))
    ln -sf "status.$pane_count" status.txt
    tm new-session -d -s test -c "$scratch" -x "$1" -y "$2" \
        bash -c "$3; echo \$? >status.$pane_count; exec cat"
}

press() {
    tm send-keys -t test "$@"
}

# pane [CAPTURE-PANE-OPTION...]
pane() {
    tm capture-pane -p -t test "$@"
}

# pane_has REGEX, and pane_lacks
pane_has() {
    pane >pane.txt
    grep -qE -- "$1" pane.txt
}

pane_lacks() {
    ! pane_has "$1"
}

# row_has ROW REGEX: rows count from 0.
row_has() {
    pane -S "$1" -E "$1" | grep -qE -- "$2"
}

# pane_is FORMAT VALUE
pane_is() {
    [ "$(tm display-message -p -t test "$1")" = "$2" ]
}

expect_exit() {
    wait_until test -s status.txt
    expect_equal "exit status" "$1" "$(<status.txt)"
}
