#!/usr/bin/env bash
# -o and --log lose nothing, whatever kind of file a name leads to.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"

echo hello >stream.hp
first_row() { head -n 1 "$1"; }

# Two names of one file are one file, whether or not it exists yet.
mkdir sub
ln -s . here
ln -s s.txt dangling.txt
for name in ./s.txt "$PWD/s.txt" sub/../s.txt here/s.txt dangling.txt; do
    expect_error 1 "is the log" "$TERM2648" play stream.hp --log "$name" -o s.txt
    expect_error 1 "is the printer's file" "$TERM2648" --printer "$name" -o s.txt -e true
    expect_error 1 "is the printer's file" "$TERM2648" --printer s.txt --log "$name" -e true
    expect_error 1 "is the left tape" "$TERM2648" --left-tape "$name" -o s.txt -e true
done
ln -s s.txt s.png
expect_error 1 "is another output" "$TERM2648" play stream.hp -o s.png -o s.txt
[ ! -e s.txt ] || fail "a refused run made a file"
cp stream.hp in.txt
# shellcheck disable=SC2094 # that is the mistake under test
expect_error 1 "is the input" "$TERM2648" play -o in.txt <in.txt
"$TERM2648" play stream.hp --log sub/s.txt -o s.txt -o ./s.txt
rm s.txt

"$TERM2648" play stream.hp -o dangling.txt
[ -L dangling.txt ] || fail "a dangling link was replaced"
expect_equal "the file behind a dangling link" hello "$(first_row s.txt)"

seq 1000 >long.txt
ln long.txt twin.txt
"$TERM2648" play stream.hp -o long.txt
cmp s.txt twin.txt || fail "a hard link was broken, or the old end was kept"

echo old >small.pbm
ln small.pbm twin.pbm
(ulimit -f 8 && expect_error 1 "File too large; the old file is unchanged" "$TERM2648" play stream.hp -o small.pbm)
expect_equal "a linked file after a failed write" old "$(cat twin.pbm)"

# What the shell has opened is added to.
ln -s /dev/stdout out.txt
ln -s /dev/fd/5 five.txt
echo before | tee appended >fifth
"$TERM2648" play stream.hp -o out.txt -o five.txt >>appended 5>>fifth
expect_equal "a >> target" "before hello" "$(xargs <appended)"
expect_equal "a 5>> target" "before hello" "$(xargs <fifth)"
"$TERM2648" play stream.hp --log /dev/stdout --display none >>appended
expect_equal "a >> target after a log" "before hello hello" "$(xargs <appended)"
expect_equal "a pipe" hello "$("$TERM2648" play stream.hp -o out.txt | xargs)"
# shellcheck disable=SC2094 # both are written
seq 2 | "$TERM2648" plot --dump -o both.txt >both.txt
expect_in both.txt 2

# A FIFO is written when its reader comes, however late.
mkfifo fifo.txt fifo.log
"$TERM2648" play stream.hp --log seen.log -o fifo.txt &
wait_until test -s seen.log
expect_equal "a FIFO" hello "$(xargs <fifo.txt)"
wait $!
"$TERM2648" play stream.hp --log fifo.log --display none &
expect_equal "a log in a FIFO" hello "$(cat fifo.log)"
wait $!

# Without a reader, SIGTERM ends the wait; the program's last resort would be SIGALRM, with status 142.
catches_sigterm() {
    # The name comes first, since until its exec the process is a shell, which catches SIGTERM too.
    [ "$(<"/proc/$1/comm")" = term2648 ] && (((0x$(awk '/^SigCgt/ { print $2 }' "/proc/$1/status") >> 14) & 1))
}
terminate() {
    "$TERM2648" play --display none "$@" 2>message.txt &
    wait_until catches_sigterm $!
    kill $!
    wait $!
    expect_in message.txt "nothing was reading from it"
}
terminate stream.hp -o fifo.txt -o other.txt
expect_equal "the file after the FIFO" hello "$(first_row other.txt)"
terminate stream.hp --log fifo.log
exec 3<>fifo.log
dd if=/dev/zero of=fifo.log bs=4096 oflag=nonblock 2>/dev/null || true
terminate stream.hp --log fifo.log
exec 3>&-

if [ "$(id -u)" -ne 0 ]; then
    skip_case "other users' files need root"
    exit 0
fi
echo old >theirs.txt
chown 1234:5678 theirs.txt
"$TERM2648" play stream.hp -o theirs.txt
expect_equal "the owner" 1234:5678 "$(stat -c %u:%g theirs.txt)"

chmod 755 .
cp "$TERM2648" term2648
mkdir -m 1777 sticky
mkdir -m 755 closed
for path in sticky/a.txt closed/a.txt; do
    install -m 666 -o 1234 /dev/null $path
    setpriv --reuid 4321 --regid 4321 --clear-groups ./term2648 play stream.hp -o $path
    expect_equal "$path" "hello 1234" "$(first_row $path) $(stat -c %u $path)"
done
expect_equal "temporary files" "" "$(find . -name '.term2648*')"
