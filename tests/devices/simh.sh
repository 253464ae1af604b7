#!/usr/bin/env bash
# SIMH's own programs read an image of ours, and write one that we read.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"
need_programs mtdump pdp11

# With no handshake each answer is one line; the host waits for the last, to the identity request.
"$TERM2648" --display none --trust-host --right-tape ours.tap -e bash -c \
    'stty -echo; printf "\033&p3Wabc\033&p4Wabcd\033&p5C\033&p1Wz\033&p5C\033*s^"; grep -q 2648A'
expect_equal 'what mtdump finds' 'length = 3,length = 4,end of tape file 1,length = 1,end of tape file 2' \
    "$(mtdump ours.tap | grep -oE 'length = [0-9]+|end of tape file [0-9]+' | paste -sd,)"

# A PDP-11 writes "Hello" and a file mark through its TM11 controller, whose registers begin at 172520.
program=(
    012737 177773 172524 # the byte count, negated
    012737 002000 172526 # the address of the data
    012737 060005 172522 # write
    105737 172522 100375 # wait until ready
    012737 060007 172522 # write a file mark
    105737 172522 100375 000000
)
{
    printf '%s\n' 'set tm enabled' 'attach tm0 theirs.tap' 'd 2000 062510' 'd 2002 066154' 'd 2004 000157'
    for i in "${!program[@]}"; do printf 'd %o %s\n' $((512 + 2 * i)) "${program[i]}"; done
    printf '%s\n' 'go 1000' quit
} >write.simh
pdp11 write.simh </dev/null >simh.log
printf '\033&p3dM' | "$TERM2648" play --host hp --left-tape theirs.tap -o screen.txt 2>messages
expect_equal 'the record from SIMH' Hello "$(cat screen.txt messages)"
