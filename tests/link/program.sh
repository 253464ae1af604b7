#!/usr/bin/env bash
# The whole program with -e: exit statuses, the log, and the benchmark's host.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"

status_of() {
    local status=0
    "$TERM2648" "$@" 2>message.txt || status=$?
    echo "$status"
}

expect_equal "a program's status" 42 "$(status_of --display none -e sh -c 'exit 42')"
expect_equal "a killed program's status" 137 "$(status_of --display none -e sh -c 'kill -KILL $$')"
expect_error 1 "no-such-program: command not found" "$TERM2648" --display none -e no-such-program
expect_error 1 "missing: no such device" "$TERM2648" --display none ./missing
expect_error 1 "missing.txt: No such file" "$TERM2648" --display none --send missing.txt -e cat

# A log plays back to the same text and picture, at full speed and at a line's.
host='seq 300; printf "\033&a5c3Y\033&dBhere\033*pa10,10 700,300 30,340Z"'
"$TERM2648" --log session.hp -o live.txt -o live.pbm -e sh -c "$host"
expect_in live.txt "281  here"
for pace in "" --baud=115200; do
    "$TERM2648" play ${pace:+"$pace"} -o played.txt -o played.pbm session.hp
    cmp live.txt played.txt
    cmp live.pbm played.pbm
done

# A full disk is reported once, and the terminal carries on.
expect_error 1 "No space left on device" "$TERM2648" --log /dev/full -o full.txt -e sh -c "$host"
cmp live.txt full.txt

# A sent file is typed into the program.
printf 'one\rtwo\r\4' >typed.txt
"$TERM2648" --display none --send typed.txt --line-delay 1 -e sh -c 'cat >read.txt'
expect_equal "what the program read" $'one\ntwo' "$(cat read.txt)"
expect_error 1 "typed.txt: sending was cut short after" "$TERM2648" --display none --send typed.txt \
    --line-delay 60000 -e sh -c 'read -r line'

bench_host=$TOP_BUILDDIR/contrib/bench-host
"$TERM2648" -o flood.txt -e "$bench_host" flood results.txt session.hp $'\5' $'\6'
cmp live.txt flood.txt
"$TERM2648" --display none -e "$bench_host" delay results.txt 10
expect_equal "the form of the results" $'N\nN N N' "$(sed -E 's/[0-9]+\.[0-9]+/N/g' results.txt)"
