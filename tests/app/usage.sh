#!/usr/bin/env bash
# The command line: help, wrong usage, and the one-line causes of failing to start.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"

"$TERM2648" --version | grep -qE '^term2648 [0-9.]+$' || fail "no version"

for subcommand in "" play plot stroke hpgl ports demo selftest; do
    "$TERM2648" $subcommand --help >help.txt
    expect_in help.txt "Usage: term2648 $subcommand"
    expect_in help.txt "Examples:"
    [ "$(wc -L <help.txt)" -le 80 ] || fail "the help of '$subcommand' is wider than 80 columns"
done

expect_error 2 "there is no option --colour" "$TERM2648" --colour
expect_error 2 "--lo is ambiguous: it could be --local-echo, --log" "$TERM2648" --lo=1
expect_error 2 "--pr needs a value" "$TERM2648" --pr
expect_error 2 "--exit takes no value" "$TERM2648" --exi=1
expect_error 2 "--exit-after takes seconds" "$TERM2648" --exit-=x
expect_error 2 "--no-local-echo takes no value" "$TERM2648" --no-l=1
expect_error 2 "--hex takes no value" "$TERM2648" --hex=1
expect_error 2 "--log- is ambiguous: it could be --log-text, --log-append" "$TERM2648" --log-
expect_error 2 " and more; see" "$TERM2648" --no-
expect_equal "--he" "$("$TERM2648" --help)" "$("$TERM2648" --he)"
expect_equal "--v" "$("$TERM2648" --version)" "$("$TERM2648" stroke --v)"
echo 1 | "$TERM2648" plot --t --v -o title.svg
expect_in title.svg ">--v<"
expect_error 2 "see 'term2648 plot --help'" "$TERM2648" plot --tek scaled
expect_error 2 "-o needs a value" "$TERM2648" play -o
expect_error 2 "--exit takes no value" "$TERM2648" play --exit=1
expect_error 2 "--parity takes none, even, odd, mark or space, not 'evn'" "$TERM2648" --parity evn
expect_error 2 "--baud takes a whole number from 1" "$TERM2648" -b 0
expect_error 2 "not '96OO'" "$TERM2648" -b 96OO
expect_error 2 ".png, .pbm" "$TERM2648" demo -o picture.jpg
expect_error 2 "'b' is one argument too many" "$TERM2648" stroke a b
expect_error 2 "'plot' must come before the options" "$TERM2648" -o a.png plot
expect_error 2 "there is no demo 'nothing'" "$TERM2648" demo nothing

expect_error 1 "missing.hp: cannot be read: No such file" "$TERM2648" play missing.hp
expect_error 1 'a\x1B[2J\x0Ab: cannot be read' "$TERM2648" play -o a.png $'a\e[2J\nb'
expect_error 1 "$scratch/no-port" "$TERM2648" --display none "$scratch/no-port"
expect_error 1 "no-such-program" "$TERM2648" --display none -e no-such-program
expect_error 1 "there is no display" "$TERM2648" demo
expect_error 1 "use --display curses" "$TERM2648" demo --display x11
[ ! -e a.png ] || fail "a run that never started wrote its output"

status=0
"$TERM2648" --help >/dev/full 2>message.txt || status=$?
expect_equal "status when standard output is full" 1 $status
expect_in message.txt "standard output: No space left"

# What follows -e is the program's, options and all, and so is the exit status.
status=0
# shellcheck disable=SC2016 # for the inner shell
"$TERM2648" -o screen.txt -e sh -c 'echo "$0 $1 $TERM"; exit 7' --help -o || status=$?
expect_equal "status of the program" 7 $status
expect_equal "first row" "--help -o hp2648" "$(head -n 1 screen.txt)"

printf one >./-a
printf ' two' >b
"$TERM2648" play b -o screen.txt -- -a b
expect_equal "files in their order" " twoone two" "$(head -n 1 screen.txt)"

printf '\e*pa1,2 30,40Z' | "$TERM2648" play --trace >trace.txt
expect_in trace.txt "lift the pen"

# shellcheck disable=SC2016 # Tektronix bytes
printf '\035 ` @ `?_' >line.tek
"$TERM2648" play line.tek -o by-name.pbm
"$TERM2648" play --tek scaled -o by-option.pbm <line.tek
cmp by-name.pbm by-option.pbm || fail "a .tek file is not taken for Tektronix"

"$TERM2648" selftest >verdict.txt 2>&1
grep -qi "passed" verdict.txt || fail "the self-test says: $(cat verdict.txt)"
