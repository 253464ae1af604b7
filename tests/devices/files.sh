#!/usr/bin/env bash
# Tapes and the printer on real files: a kill, a full disk, locks, protection and bad names.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"

# A host that sends each argument and a DC1, and notes each answer. At `wait` it stays until hung up on.
cat >host <<'END'
stty raw -echo
for request; do
    if [ "$request" = wait ]; then : >waiting; exec cat; fi
    printf '\033&p%b\021' "$request"
    answer=
    while byte=$(dd bs=1 count=1 2>/dev/null) && [ -n "$byte" ] && [ "$byte" != $'\r' ]; do answer+=$byte; done
    printf '%s ' "$answer" >>answers
done
END
terminal=("$TERM2648" --display none --host hp)

expect_answers() {
    expect_equal "$1" "$2 " "$(<answers)"
    rm answers
}

# A missing image is created, and what was answered with S survives a kill.
"${terminal[@]}" --right-tape new.tap -e bash host 'Wodd\r\n' 'Weven\r\n' 5C wait &
writer=$!
wait_until test -e waiting
expect_error 1 'new.tap: cannot be the left tape: it is mounted already' "${terminal[@]}" --left-tape new.tap -e true
expect_error 1 'mounted already' "${terminal[@]}" --printer new.tap -e true
kill -KILL $writer
wait $writer || true
expect_answers writing 'S S S'
printf '\5\0\0\0odd\r\n\0\5\0\0\0\6\0\0\0even\r\n\6\0\0\0\0\0\0\0' >expected.tap
cmp new.tap expected.tap
echo before >paper
"${terminal[@]}" --left-tape new.tap --printer paper -e bash host R 4dB
expect_answers 'reading after the kill' 'odd S'
expect_equal 'the printer appends' $'before\neven\r' "$(<paper)"

# A host may end while its tape is still being shown, and the tape may end within a label.
{ seq 30000 && printf '\e*pa9,9Z\e*lend'; } >long.txt
printf '\e&p3dM' >request
"$TERM2648" play --trust-host --left-tape long.txt -o long.pbm -o screen.txt request
expect_equal 'the last line of a long tape' 30000 "$(grep . screen.txt | tail -n 1)"
printf '\e*pa9,9Z\e*lend' | "$TERM2648" play -o label.pbm -
cmp long.pbm label.pbm

# The disk fills at 1024 bytes: within a record at the end of the tape, and then within one that replaces another.
long=$(printf '%0230d' 0)
"${terminal[@]}" --right-tape full.tap -e bash host "W$long\n" "W$long\n" "W$long\n" "W$long\n" 'Wlast\n'
expect_answers filling 'S S S S S'
cp full.tap before.tap
(ulimit -f 1 && "${terminal[@]}" --right-tape full.tap -e bash host 2u3C "W$long\n" 2u-1p1C "W$long\n" 2>messages)
expect_answers 'a full disk' 'S F S F'
expect_in messages 'right tape: File too large'
cmp full.tap before.tap

# A tape without write permission is protected, even from the superuser.
chmod a-w new.tap
"${terminal[@]}" --left-tape new.tap --right-tape new.tap -e bash host R 'Wx\n' 2>messages
expect_answers 'a protected tape' 'odd F'
expect_in messages write-protected
chmod u+w new.tap

# A recording may read a tape, but never writes or creates anything.
printf '\033&p3dF\033&p1dWx\n\033&p0C\033&p6C\0330' >recording
"$TERM2648" play --host hp --left-tape new.tap --printer unmade -o screen.txt recording 2>messages
expect_equal 'the tape on the screen' $'odd\neven' "$(<screen.txt)"
cmp new.tap expected.tap
expect_error 1 'No such file' "$TERM2648" play --left-tape unmade -o screen.txt recording
[ ! -e unmade ] || fail "play created a file"

printf 'text\n' >text
"${terminal[@]}" --left-tape text --right-tape text -e bash host R 2sR
expect_answers 'one text in both drives' 'text text'

mkfifo pipe
head -c $((2 * 1024 * 1024 + 4)) /dev/zero >large.tap
expect_error 1 'not a regular file' "${terminal[@]}" --left-tape pipe -e true
expect_error 1 'nothing is reading' "${terminal[@]}" --printer pipe -e true
expect_error 1 'cannot be created' "${terminal[@]}" --left-tape no/such.tap -e true
expect_error 1 '2 MiB' "${terminal[@]}" --left-tape large.tap -e true

# Autoplot draws the same picture from a tape as from the line.
printf '1 10\n2 40\n3 20\n' >points
printf '\033*a2h1i2j2wA' | "$TERM2648" play --trust-host --left-tape points -o from-tape.pbm
printf '\033*a2h1i2j0wA%s\n\033*aB' "$(<points)" | "$TERM2648" play -o from-line.pbm
"$TERM2648" play -o blank.pbm </dev/null
cmp from-tape.pbm from-line.pbm
if cmp -s from-tape.pbm blank.pbm; then fail "autoplot drew nothing"; fi
