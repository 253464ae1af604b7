#!/usr/bin/env bash
# The printer on a pipe whose reader pauses, and a hard copy as netpbm decodes it.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"
need_programs thinkjettopbm pnmtoplainpnm

terminal=("$TERM2648" --display none --trust-host)
seq -f '%070g' 3000 >lines
mkfifo pipe

# Starts printing `lines` to a pipe that is full of NULs. Its reader, descriptor 3, reads nothing yet.
start_printing() {
    rm -f host.log
    exec 4<>pipe
    exec 3<pipe 4>&-
    dd if=/dev/zero of=pipe bs=4096 oflag=nonblock 2>/dev/null || true
    "${terminal[@]}" --printer pipe --log host.log -e sh -c 'stty -echo; printf "\033&p11C"; cat lines' \
        2>messages 3<&- &
    printing=$!
    wait_until has_received_a_line
}

has_received_a_line() {
    [ -f host.log ] && [ "$(wc -l <host.log)" -gt 0 ]
}

start_printing
tr -d '\r\0' <&3 >paper
wait $printing
cmp lines paper
expect_equal messages '' "$(<messages)"

# Printed bytes that never arrive are an error, whether the reader goes or we do.
start_printing
exec 3<&-
if wait $printing; then fail "a closed pipe gave status 0"; fi
expect_in messages 'Broken pipe'

start_printing
kill -TERM $printing
wait $printing
expect_in messages 'bytes were not printed'
exec 3<&-

# ESC ETB appends a page with the dots that -o saves.
printf '\035 \140 @7\177?_ \140?_\035*\140*@\037Hard copy\033\027' >plot.tek
"${terminal[@]}" --tek scaled --printer page.pcl -o saved.pbm -e cat plot.tek
thinkjettopbm page.pcl | pnmtoplainpnm >printed.txt
pnmtoplainpnm saved.pbm | cmp - printed.txt
[ "$(tr -cd 1 <printed.txt | wc -c)" -gt 500 ] || fail "the page is blank"
