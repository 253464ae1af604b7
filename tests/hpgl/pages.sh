#!/usr/bin/env bash
# Numbered files, the keys for pages, and how the other subcommands recognise HP-GL.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"
# shellcheck source=support/tmux.sh
. "$TOP_SRCDIR/tests/support/tmux.sh"

printf 'IN;SP1;PA0,0;EA4000,2000;PA500,%s;LB%s\003PG;' 1500 one 1000 two 500 three >three.plt

# No file is overwritten, and the files of a page have one number.
echo old >p-002.txt
ln -s nowhere p-003.svg
"$TERM2648" hpgl -o 'p-%03d.txt' -o 'p-%03d.svg' three.plt 2>messages
expect_equal "files" "p-001.svg p-001.txt p-002.txt p-003.svg p-004.svg p-004.txt p-005.svg p-005.txt" "$(echo p-*)"
expect_equal "contents" "one old two three" "$(cat p-*.txt | xargs)"
expect_in messages "saved page 2 as p-004.txt"
"$TERM2648" hpgl -o 'p-%03d.txt' -o 'p-%03d.svg' three.plt 2>messages
expect_equal "after a second run" "one old two three one two three" "$(cat p-*.txt | xargs)"

# Two runs at once.
for _ in 1 2; do "$TERM2648" hpgl -o 'both-%d.txt' three.plt{,,,} 2>/dev/null & done
wait
expect_equal "pages of two runs" "8 one 8 three 8 two" "$(cat both-* | sort | uniq -c | xargs)"

# Each format has the page alone.
head -c $(($(wc -c <three.plt) / 3)) three.plt >first.plt
for format in png pbm svg hpgl six; do
    "$TERM2648" hpgl -o "f%d.$format" three.plt
    "$TERM2648" hpgl -o "alone.$format" first.plt
    cmp "f1.$format" "alone.$format"
    ! cmp -s "f1.$format" "f2.$format" || fail "two pages have the same $format"
done

printf 'BF;SP1;LBa\003PG;LBb\003RP2;' | "$TERM2648" hpgl -o '100%%-%s-%d.txt'
expect_equal "replots" "a b a b a b" "$(cat 100%-%s-?.txt | xargs)"
expect_error 0 "there are 3 pages, and last.txt holds only the last" "$TERM2648" hpgl -o last.txt three.plt
expect_equal "a plain name" three "$(<last.txt)"
expect_error 1 "none/1.png: cannot be written" "$TERM2648" hpgl -o 'none/%d.png' three.plt
expect_error 2 "takes seconds" "$TERM2648" hpgl --idle soon three.plt
seq 3 | "$TERM2648" plot -o 'table-%d.txt'
[ -e 'table-%d.txt' ] || fail "plot has no pages, so its names are as they are given"

# A pause in a pipe ends a page only with --idle.
{ printf 'SP1;LBa\003' && wait_until test -e idle1.txt && printf 'LBb\003'; } |
    "$TERM2648" hpgl --idle 0.1 -o 'idle%d.txt'
expect_equal "pages of a pipe" b "$(<idle2.txt)"

# Keys.
open_pane 120 40 "$TERM2648 hpgl three.plt"
# after KEY STATUS LABELS
after() {
    press "$1"
    wait_until pane_has "$2 *\$|$2  "
    wait_until shows "$3"
}
shows() {
    [ "$(pane -E 37 | grep -owE 'one|two|three' | xargs)" = "$1" ]
}
wait_until pane_has 'page 3/3'
after b 'page 2/3' two
after Home 'page 1/3' one
after o 'page 1/3 held' one
after End 'page 3/3 over 1' 'one three'
after PPage 'page 2/3 over 1' 'one two'
after u 'page 2/3' two
after . 'page 3/3' three
press .
wait_until pane_has 'This is the last page'
# The next key takes that notice away in the same frame.
press b
wait_until shows two
pane_has 'page 2/3' || fail "an old notice hides the page number"
press '?'
wait_until pane_has 'overlay: hold this page'

mkfifo slow
open_pane 120 40 "$TERM2648 hpgl --display curses -o 'key-%d.txt' slow"
exec 3>slow
printf 'SP1;LBopen\003' >&3
wait_until pane_has 'page 1/1  PLOTTING'
press e
wait_until pane_has 'Saved page 1 as key-1.txt'
expect_equal "the page that a key ended" open "$(<key-1.txt)"
exec 3>&-

# Recognition.
printf 'PU0,0;PD100,100;' >short.plt
printf 'IN\nSP1\nPU0,0\nPD100,100\n' >lines.plt
printf 'SP1;LBtext alone\003' >label.plt
iconv -t UTF-16 three.plt >wide.plt
gzip <three.plt >three.plt.gz
printf '\eE\e&l1O\n\e%%0BINNP8SP1SD1,277,2,1;SS;UL2,8,8,9;UL3,6,6,6;' >wrapped.pcl
shopt -s nullglob
for file in three.plt.gz wrapped.pcl short.plt label.plt lines.plt wide.plt alone.hpgl "${TERM2648_SAMPLES:-none}"/hpgl/*.{plt,hpgl}; do
    expect_error 1 "'term2648 hpgl' draws it" "$TERM2648" plot -o last.txt "$file"
    expect_error 1 "'term2648 hpgl' draws it" "$TERM2648" stroke -o last.txt "$file"
    "$TERM2648" play --display none "$file" 2>messages
    expect_in messages "'term2648 hpgl' draws it"
done
expect_equal "the file of a refused input" three "$(<last.txt)"
printf 'PU0,0;PD1,1;\n1,2\n3,4\n' | "$TERM2648" plot --delimiter , --skip 1 --dump >rows 2>messages
expect_equal "with a format given" "1 2 3 4" "$(xargs <rows)"
expect_in messages "'term2648 hpgl' draws it"

is_not_hpgl() {
    "$TERM2648" play --display none "$1" 2>messages || true
    ! grep -q HP-GL messages || fail "$1 was taken for HP-GL: $(head -c 200 "$1")"
}
for text in 'PA,1,2\nSC,3,4\nIN,5,6\nCA,7,8\nPR,9,10\nPD,1,2\n' 'PA 1 2\nSC 3 4\nIN 5 6\nCA 7 8\nPD 1 2\nPU 1 2\n' \
    'PA;1;2\nSC;3;4\nIN;5;6\nCA;7;8\nPD;1;2\nPU;1;2\nSP;1;2\nLT;1;2\nRO;1;2\n' 'PA0,1,2\nPD2,0,5\nPA1,1,3\nPD3,1,1\n' \
    'PA;PD;PU;SP;IN;CA;SC;PR;LT;RO\n1;2;3;4;5;6;7;8;9;10\n' 'pa=1;pd=2;pu=3;sp=4;\n' 'sp 20,21 in 5 pd 1,2 pu 3,4\n' \
    '$ cat plot.hpgl\nIN;SP1;PU0,0;PD1,1;\n' '\033[1mIN;SP1;PU0,0;PD1,1;'; do
    printf '%b' "$text" >other
    is_not_hpgl other
done
for file in "${TERM2648_SAMPLES:-none}"/{graphics,text,stroke,hosts}/*; do is_not_hpgl "$file"; done
