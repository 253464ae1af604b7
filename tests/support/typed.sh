# shellcheck shell=bash
# For tests whose host copies its input to typed.txt.

# expect_typed TEXT: all that the host has had since the last call.
expect_typed() {
    printf '%s' "$1" >>expected.txt
    wait_until cmp -s expected.txt typed.txt
}
