#!/usr/bin/env bash
# XMODEM, YMODEM and ZMODEM, against lrzsz at the far end of each kind of link.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"
# shellcheck source=support/tmux.sh
. "$TOP_SRCDIR/tests/support/tmux.sh"
need_programs sz rz socat

# Every byte value, and the pairs that telnet changes, in whole blocks: XMODEM pads the last.
printf '%b' "$(printf '\\x%02x' {0..255})" >values
printf '\r\n\r\0\377\377\021\023%.0s' {1..32} >>values
for _ in {1..40}; do cat values; done >sample.bin

send() {
    "$TERM2648" --display none --exit-after 60 --no-reconnect --send sample.bin --protocol "$@"
}

# serve COMMAND: for one connection, at $port.
serve() {
    rm -f server.log
    socat -d -d -lf server.log TCP-LISTEN:0,bind=127.0.0.1 SYSTEM:"$1" 2>/dev/null &
    wait_until grep -qs 'listening on' server.log
    port=$(sed -n 's/.*listening on.*:\([0-9]*\)$/\1/p' server.log)
}

for protocol in xmodem ymodem zmodem; do
    name=
    [ $protocol != xmodem ] || name=sample.bin
    receiver="cd far && rz -q --$protocol $name"
    for kind in program device tcp; do
        rm -rf far && mkdir far
        case $kind in
        program) send $protocol -e sh -c "stty raw -echo; $receiver | cat" 2>message.txt ;;
        device)
            # The terminal waits for the line, and its flow control must not eat XON and XOFF.
            socat PTY,link=line,rawer,wait-slave,pty-interval=0.05 SYSTEM:"$receiver" 2>/dev/null &
            send $protocol --wait --flow xonxoff ./line 2>message.txt
            ;;
        tcp)
            serve "$receiver"
            send $protocol "tcp://127.0.0.1:$port" 2>message.txt
            ;;
        esac
        wait
        expect_in message.txt "sample.bin: sent 20480 bytes by ${protocol^^}"
        cmp sample.bin far/sample.bin
    done
done

# Telnet doubles IAC and, outside binary mode, follows every CR with NUL.
printf '\r\n\377' >short.bin
printf '\025' >nak
serve 'cat nak; head -c 11 >wire'
"$TERM2648" --display none --no-reconnect --send short.bin --protocol xmodem "telnet://127.0.0.1:$port" 2>message.txt &&
    fail "a transfer that the host cut short succeeded"
expect_in message.txt "XMODEM send failed: the connection ended"
expect_equal "the start of a block" " 01 01 fe 0d 00 0a ff ff 1a 1a 1a" "$(od -An -tx1 wire)"

# A receiver whose last ACK is lost: its prompt ends the transfer, and the shell gets no second Ctrl+D.
"$TERM2648" --send short.bin --protocol xmodem --exit-after 0.5 -o screen.txt -e sh -c 'stty raw -echo; cat nak
    head -c 132 >block; printf "\006"; head -c 1 >end; printf "prompt"; exec cat >more' 2>message.txt
expect_in message.txt "sent 3 bytes by XMODEM"
expect_equal "what followed the block" $'\4' "$(cat end more 2>/dev/null)"
expect_in screen.txt prompt

# Failures name their cause.
expect_error 1 "the host refused it" send zmodem -e sh -c 'stty raw -echo; cd far; rz -q | cat'
expect_error 1 "XMODEM send failed: the host cancelled it" "$TERM2648" --send sample.bin --protocol xmodem --exit-after 0 \
    -e sh -c 'stty raw -echo; cat nak; head -c 132 >block; printf "\030\030\030"; exec cat >more'
expect_error 1 "install the package lrzsz" env PATH=/nowhere "$TERM2648" --send sample.bin --protocol zmodem -e /bin/cat
expect_error 1 "absent: No such file" "$TERM2648" --send absent --protocol ymodem -e cat
expect_error 1 "only a regular file" "$TERM2648" --send /dev/null --protocol xmodem -e cat

# An offer starts nothing. Once it is taken, the host chooses no directory, hides nothing and replaces nothing.
mkdir -p here far/deep
echo mine >here/sample.bin
echo hidden >far/.profile
echo deep >far/deep/run
chmod 755 far/deep/run
open_pane 100 30 "cd here; $TERM2648 --log ../raw.log -e sh -c 'cd ../far; stty raw -echo
    sz -q -f sample.bin .profile deep/run $scratch/values | cat; read -r _
    sx -q sample.bin | cat; read -r _; sb -q ../short.bin | cat; exec cat'; cd .."
wait_until pane_has 'offers a file by ZMODEM; Ctrl\+\] V'
expect_equal "the files before the key" sample.bin "$(ls -A here)"
press C-] V Enter
wait_until pane_has 'Received by ZMODEM'
expect_equal "the files" "_profile run sample.bin sample.bin.1 values" "$(cd here && LC_ALL=C && shopt -s dotglob && echo *)"
expect_equal "the old file" mine "$(cat here/sample.bin)"
cmp sample.bin here/sample.bin.1
[ ! -x here/run ] || fail "a received file is executable"
[ "$(wc -c <raw.log)" -lt 1000 ] || fail "the transfer is in the log"

press C-j C-] V sample.bin Down Left Left Enter
wait_until pane_has 'XMODEM carries no name'
press C-u by-x.bin Enter
wait_until pane_has 'Received by XMODEM'
cmp sample.bin here/by-x.bin
press C-j C-] V Down Right Enter
wait_until pane_has 'Received by YMODEM'
cmp short.bin here/short.bin

# Keys stay off the line during a transfer, and a cancel frees it.
open_pane 100 30 "$TERM2648 -e sh -c 'stty raw -echo; exec cat >heard'"
wait_until test -e heard
press C-] F sample.bin Down Right Enter '#'
wait_until pane_has 'a file transfer has the line'
wait_until pane_has 'XMODEM sending: waiting for the host.*Ctrl\+\] C cancels'
press C-] C
wait_until pane_has 'XMODEM send was cancelled'
press free
wait_until grep -q free heard
expect_equal "what the host heard" CCCCCCCCCCbbbbbbbbbbfree "$(tr '\030\b' Cb <heard)"
press C-] q
expect_exit 0

# After a cancel the host's prompt is shown.
open_pane 100 30 "$TERM2648 -e sh -c 'stty raw -echo; head -c 20 >abort; printf \"\\030\\bready> \"; exec cat'"
wait_until test -e abort
press C-] F sample.bin Down Right Enter
wait_until pane_has 'XMODEM sending'
press C-] C
wait_until row_has 0 'ready>'
press C-] q
expect_exit 0

# Progress is redrawn though the host prints nothing. Each block waits for a line from `gate`.
head -c 8192 sample.bin >eight.bin
mkfifo gate
exec 3<>gate
open_pane 100 30 "$TERM2648 --send eight.bin --protocol xmodem -e sh -c 'stty raw -echo; read -r _ <gate; cat nak
    while read -r _; do head -c 132 >block </dev/tty; printf \"\\006\"; done <gate'"
wait_until pane_has 'XMODEM sending: waiting for the host'
seq 34 >&3
wait_until pane_has 'XMODEM sending 50%'
press C-] q
expect_exit 1
