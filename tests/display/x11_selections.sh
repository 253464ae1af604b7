#!/usr/bin/env bash
# The ICCCM's rules for selections: which types are pasted, and what a requestor gets.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"
# shellcheck source=support/xvfb.sh
. "$TOP_SRCDIR/tests/support/xvfb.sh"
need_programs xclip pgmnoise pnmtopng
peer=$TOP_BUILDDIR/tests/display/x11_peer
no_text='notice: There is no text to paste' not_text='notice: Nothing was pasted: it is not plain text'

# start_probe FILE: which the key c copies.
start_probe() {
    "$TOP_BUILDDIR/tests/display/x11_probe" "$1" >>events.txt &
    program_pid=$!
    find_window
}

has_event() {
    [ "$(wc -l <events.txt)" -gt 0 ]
}

# expect_paste WHAT EVENT
expect_paste() {
    : >events.txt
    xdotool key v
    wait_until has_event
    expect_equal "$1" "$2" "$(head -c 1000000 events.txt)"
}

is_offered() {
    bounded xclip -o -selection clipboard -t "$1" 2>/dev/null | cmp -s - "$2"
}

# from_xclip TYPE FILE EVENT
from_xclip() {
    xclip -quiet -selection clipboard -t "$1" "$2" >/dev/null 2>&1 &
    wait_until is_listed "$1"
    wait_until is_offered "$1" "$2"
    expect_paste "$2 as $1" "$3"
    is_offered "$1" "$2" || fail "the owner of $2 no longer answers"
}

is_listed() {
    bounded xclip -o -selection clipboard -t TARGETS 2>/dev/null | grep -xF "$1" >/dev/null
}

# from_peer EVENT TARGETS REPLY...
from_peer() {
    rm -f owned.txt
    "$peer" own "${@:2}" >owned.txt &
    wait_until test -s owned.txt
    expect_paste "${*:2}" "$1"
}

start_xvfb
printf 'café €' >text.txt
start_probe text.txt
expect_paste "no owner" "$no_text"

for type in UTF8_STRING 'text/plain;charset=utf-8' 'text/plain;charset=UTF-8' text/plain TEXT; do
    from_xclip "$type" text.txt 'paste: café €'
done
for type in image/svg+xml text/html application/octet-stream; do from_xclip $type text.txt "$not_text"; done
pgmnoise -randomseed 1 150 150 | pnmtopng >small.png
pgmnoise -randomseed 1 1500 1500 | pnmtopng >large.png
for type in image/png UTF8_STRING STRING; do
    for file in small.png large.png; do from_xclip $type $file "$not_text"; done
done
printf 'ended\0' >nul.txt
from_xclip UTF8_STRING nul.txt 'paste: ended'
seq -s ' ' 400000 >huge.txt
from_xclip UTF8_STRING huge.txt 'notice: Nothing was pasted: the text is over 1 MiB. Use --send FILE'

for way in whole incr; do
    from_peer 'paste: best é' image/png,STRING,UTF8_STRING image/png image/png $way PNG \
        STRING STRING $way worse UTF8_STRING UTF8_STRING $way 'best é'
    from_peer 'paste: next é' UTF8_STRING,STRING STRING STRING $way $'next \351'
    from_peer 'paste: unlisted' - STRING STRING $way unlisted
    from_peer "$not_text" UTF8_STRING UTF8_STRING image/png $way PNG
    from_peer "$not_text" - UTF8_STRING image/png $way PNG
done
from_peer "$no_text" UTF8_STRING

# As the owner. A time of 0 is CurrentTime.
xdotool key c
wait_until is_listed MULTIPLE
expect_paste "our own text" 'paste: café €'
expect_equal TARGETS 'ATOM TARGETS MULTIPLE TIMESTAMP UTF8_STRING TEXT STRING' "$("$peer" get 0 TARGETS)"
read -r type since < <("$peer" get 0 TIMESTAMP)
expect_equal "the type of TIMESTAMP" INTEGER "$type"
expect_equal "a request at the time of the copy" 'UTF8_STRING café €' "$("$peer" get "$since" TEXT)"
expect_equal "a request from before the copy" refused "$("$peer" get $((since - 1)) TEXT)"
expect_equal "an unknown target" refused "$("$peer" get 0 image/png)"
expect_equal MULTIPLE $'UTF8_STRING café €\nrefused\nSTRING caf\351 ?\nINTEGER '"$since" \
    "$("$peer" get 0 UTF8_STRING image/png STRING TIMESTAMP)"
expect_equal "MULTIPLE with no list" refused "$("$peer" get 0 MULTIPLE)"
expect_equal "MULTIPLE within MULTIPLE" $'refused\nUTF8_STRING café €' "$("$peer" get 0 MULTIPLE TEXT)"
close_window

seq -s ' ' 50000 | tr -d '\n' >long.txt
start_probe long.txt
xdotool key c
wait_until is_offered UTF8_STRING long.txt
expect_paste "our own long text" "paste: $(<long.txt)"
"$peer" get 0 UTF8_STRING STRING >both.txt
printf 'INCR %s\n' "$(<long.txt)" "$(<long.txt)" | cmp - both.txt || fail "two INCR transfers at once"
close_window

seq -f 'línea %g' 20000 >accented.txt
iconv -f utf-8 -t latin1 accented.txt >latin1.txt
start_probe accented.txt
xdotool key c
wait_until is_offered UTF8_STRING accented.txt
is_offered STRING latin1.txt || fail "a long text was not converted to Latin-1"
