#!/usr/bin/env bash
# Timestamps, the hex dump, the text log and appending.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"
# shellcheck source=support/tmux.sh
. "$TOP_SRCDIR/tests/support/tmux.sh"

without_times() {
    sed -E 's/\[[0-2][0-9]:[0-5][0-9]:[0-6][0-9]\.[0-9]{3}\]/T/g' "$@"
}

# expect_text INPUT LOG [OPTION...]: both as for printf %b. A slow line cuts the input elsewhere.
expect_text() {
    printf '%b' "$1" >input
    for pace in "" --baud=9600; do
        "$TERM2648" play ${pace:+"$pace"} --log-text text.log --log raw.log -o screen.txt "${@:3}" input
        expect_equal "the text of $1" "$(printf '%b.' "$2")" "$(without_times text.log && echo .)"
        cmp input raw.log
    done
}

expect_text '\e[1;32mgreen\e[0m\ta\r\n\r\n\e&dBinverse\e&d@ é\r\nprompt> ' 'green\ta\n\ninverse é\nprompt> \n'
expect_text 'a\e*pa0,0 9,9Z\e*llabel\rb\a\0\r\n' 'ab\n'
expect_text '\e]0;title\aa\eP1+r\e\\b\r\n' 'ab\n' --emulation ansi
expect_text 'lx\b \bs\r\n10%\r100%\r\nprint(45)\e[3D12)\e[K\r\n' 'ls\n100%\nprint(12)\n'
expect_text 'one\e&a5c3Ytwo\e[9;9Hthree' 'one\ntwo\nthree\n'
expect_text 'bad \xff \xc2\x9b\r\n' 'bad \xef\xbf\xbd \n'
expect_text 'one\rtwo\r' 'one\ntwo\n' --newline-on cr
long=$(printf 'x%.0s' {1..200})
expect_text "$long\r\n" "T $long\n" --timestamp
expect_text 'one\ntwo\n' 'T one\nT two\n' --timestamp
expect_text '\e[31mé\r\n\r\n10%\r100%\r\n\e*pa0,0\r\n9,9Zb' 'T é\n\nT 100%\nT b\n' --timestamp
expect_equal "the screen" $'T é\n\nT 100%\nT b' "$(without_times screen.txt)"

# Line editors count columns from the margin, and know nothing of a timestamp.
for move in '\r\e[4C' '\e[5G' '\e[999D\e[4C' '\r\eC\eC\eC\eC' '\b\b'; do
    expect_text "> abcd${move}X\r\nnext" 'T > abXd\nT next\n' --timestamp
done
expect_text 'old\r\e[2Knew\r\r\nnext' 'T new\nT next\n' --timestamp
expect_text "${long:0:70}\rY\r\n" "T ${long:0:65}Yxxxx\n" --timestamp

printf 'é%.0s' {1..5000} >wide
echo >>wide
"$TERM2648" play --log-text text.log wide
cmp wide text.log

# Three bytes edit a row of 500 columns. Only so many are read back, and later text earns more.
{ printf '\e[1;500H' && printf 'a\b\n%.0s' {1..50000} && printf '\r\n%s\r\nlx\bs\r\n' "$long$long"; } >edits
"$TERM2648" play --geometry 512x4 --log-text text.log edits 2>message.txt
expect_in message.txt "the host edits too many long lines"
expect_equal "the first and last lines" "$(printf '%500s\nls' a)" "$(sed -n '1p;$p' text.log)"
expect_equal "the edited lines" 50000 "$(grep -c 'a$' text.log)"
[ "$(wc -c <text.log)" -lt $((16000000 + 9 * $(wc -c <edits))) ] || fail "the text log is too long"

# Hours of a program like htop, which changes two digits in each wide row, stay within that limit.
printf '\e[1;50H1\e[230G2\e[2;50H3\e[230G4%.0s' {1..50000} | "$TERM2648" play --geometry 240x4 --log-text text.log
expect_equal "the rows of a monitor" "$(printf '%50s%180s\n' 1 2 3 4)" "$(sort -u text.log)"

# Skipped pauses are no real time, so they do not allow a second self-test.
{ printf '\ez' && printf '\e@%.0s' {1..100} && printf '\ezend'; } >pauses
"$TERM2648" play -o screen.txt pauses
expect_equal "self-tests" "1 end" "$(grep -c 'self-test passed' screen.txt) $(grep . screen.txt | tail -n 1)"

# The picture and the replies are those of a run without timestamps.
printf 'a\r\n\e*pa0,0\r\n700,300Z\r\n\e*dSlabel\r\nmore\e*dT\r\n' >picture.hp
"$TERM2648" play -o plain.pbm picture.hp
"$TERM2648" play --timestamp -o stamped.pbm picture.hp
cmp plain.pbm stamped.pbm
for option in --timestamp --hex; do
    "$TERM2648" --host hp $option --display none -e sh -c 'stty raw -echo; printf "a\r\n\005"; head -c 1 >reply'
    expect_equal "the reply under $option" $'\6' "$(cat reply)"
done

dump='00000000  41 1b 5b 33 31 6d ff 0d 0a 30 31 32 33 34 35 36 A.[31m...0123456\n00000010  37 38 '$(printf '%42s' '')'78\n'
expect_text 'A\e[31m\xff\r\n012345678' "$dump" --hex
expect_equal "the screen" "$(printf '%b' "$dump")" "$(cat screen.txt)"
expect_text 'abcde' '00000000  61 62 63 64 abcd\n00000004  65          e\n' --hex --geometry 40x10

# Appending, and what a log must not replace.
echo line >input
echo old | tee raw.log >text.log
"$TERM2648" play --log-append --log raw.log --log-text text.log input
expect_equal "the logs" $'old\nline\nold\nline' "$(cat raw.log text.log)"
expect_error 1 "input: is the input" "$TERM2648" play --log-text input input
expect_error 1 "is the log" "$TERM2648" play --log raw.log --log-text ./raw.log input
expect_error 1 "is the text log" "$TERM2648" play -o screen.txt --log-text ./screen.txt input
expect_error 1 "no such device" "$TERM2648" --log-text text.log ./missing
expect_equal "the log after a failed connect" $'old\nline' "$(cat text.log)"
expect_error 1 "No space left on device" "$TERM2648" play --log-text /dev/full input

# By key, and in the middle of a sequence, which still takes effect.
mkfifo feed
exec 3<>feed
open_pane 100 30 "$TERM2648 play --display curses -o keys.pbm feed"
printf 'plain\r\n\e*pa0,0 ' >&3
wait_until pane_has plain
press H
wait_until pane_has 'Hex on'
printf '9,9Z' >&3
wait_until pane_has '39 2c 39 5a +9,9Z'
press H Z
wait_until pane_has 'Timestamps on'
printf 'later' >&3
wait_until pane_has '\.[0-9]{3}\] later'
press q
expect_exit 0
printf '\e*pa0,0 9,9Z' | "$TERM2648" play -o plain.pbm
cmp plain.pbm keys.pbm
