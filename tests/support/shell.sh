# shellcheck shell=bash
# Sourced by every shell test: a scratch directory to work in, checks, and clean-up.
set -euo pipefail

scratch=$(mktemp -d)
cd "$scratch"
export HOME=$scratch XDG_CONFIG_HOME=$scratch/config LC_ALL=C.UTF-8
unset DISPLAY TMUX

clean_up() {
    local job
    for job in $(jobs -p); do kill "$job" 2>/dev/null || true; done
    wait
    rm -rf "$scratch"
}
trap clean_up EXIT

fail() {
    echo "FAIL: $*" >&2
    exit 1
}

skip() {
    echo "SKIP: $*" >&2
    exit 77
}

need_programs() {
    local program
    for program; do command -v "$program" >/dev/null || skip "$program is not installed"; done
}

# skip_case REASON: the test goes on, and driver.sh counts a skip.
skip_case() {
    echo "[  SKIPPED ] $*" >&2
}

# has_programs PROGRAM...: the condition for a case that needs them. It counts a skip if it is false.
has_programs() {
    local program
    for program; do
        command -v "$program" >/dev/null || { skip_case "$program is not installed" && return 1; }
    done
}

# expect_equal WHAT EXPECTED ACTUAL
expect_equal() {
    [ "$2" = "$3" ] || fail "$1: expected '$2', got '$3'"
}

# expect_in FILE TEXT
expect_in() {
    grep -qF -- "$2" "$1" || fail "'$2' is not in $1, which holds: $(head -c 2000 "$1")"
}

# expect_error STATUS TEXT COMMAND...: the command ends with STATUS and one line that holds TEXT.
expect_error() {
    local expected=$1 text=$2 status=0
    shift 2
    "$@" 2>message.txt >/dev/null || status=$?
    expect_equal "status of $*" "$expected" "$status"
    expect_equal "lines in the message of $*" 1 "$(wc -l <message.txt)"
    expect_in message.txt "$text"
}

# In seconds. It only ends a wait that has hung.
longest_wait=60

# bounded PROGRAM...: for one that waits for another, with no limit of its own.
bounded() {
    timeout --foreground --verbose "$longest_wait" "$@"
}

# wait_until COMMAND...
wait_until() {
    local limit=$((SECONDS + longest_wait))
    until "$@"; do
        [ "$SECONDS" -lt "$limit" ] || fail "timed out waiting for: $*"
        sleep 0.05
    done
}
