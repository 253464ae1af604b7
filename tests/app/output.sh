#!/usr/bin/env bash
# -o: each format as other programs read it, and what happens when it cannot be written.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"
need_programs pngtopnm pamfile pamsumm pamcut pamarith pbmtopgm sixel2png hp2xx xmllint

# dots FILE LEFT TOP WIDTH HEIGHT: the sum of brightness in part of a PNG, as a count of full dots.
dots() {
    echo $(($(pngtopnm "$1" | ppmtopgm | pamcut "${@:2}" | pamsumm -sum -brief | cut -d. -f1) / 255))
}

printf '\e*m10,20,19,24E\e*pa0,359 99,359Z\e&a3y5Cé <b>  \r\n' >stream.hp
"$TERM2648" play stream.hp -o a.pbm -o a.png -o a.txt -o a.six -o a.svg -o a.hpgl

expect_equal "the PBM" "a.pbm:	PBM raw, 720 by 360" "$(pamfile a.pbm)"
# netpbm counts white, and a lit dot is a 1, which is black.
expect_equal "lit dots in the PBM" 150 $((720 * 360 - $(pamsumm -sum -brief a.pbm | cut -d. -f1)))
expect_equal "the box in the PNG" 50 "$(dots a.png 10 335 10 5)"
expect_equal "the top line in the PNG" 100 "$(dots a.png 0 0 720 15)"
[ "$(dots a.png 45 45 45 15)" -gt 30 ] || fail "the PNG lacks the text"
expect_equal "rows of text" 24 "$(wc -l <a.txt)"
expect_equal "row 3" "     é <b>" "$(sed -n 4p a.txt)"

sixel2png -i a.six -o from-sixel.png
cmp <(pngtopnm a.png | ppmtopgm) <(pngtopnm from-sixel.png | ppmtopgm) || fail "the sixel picture differs"
"$TERM2648" play --display sixel stream.hp | cmp - a.six || fail "--display sixel differs from the file"

xmllint --noout a.svg
expect_in a.svg "M0.5 0.5L99.5 0.5"
hp2xx -q -m hpgl -f again.hpgl a.hpgl 2>hp2xx.txt
expect_equal "complaints of hp2xx" "" "$(cat hp2xx.txt)"
expect_equal "lines that hp2xx found" 6 "$(grep -o 'PD' again.hpgl | wc -l)"

# stray_dots A.pbm B.pbm: how many lit dots of A have none of B within a dot of them.
stray_dots() {
    pgmtopbm -threshold -value 0.95 < <(pnmpad -white -left 1 -right 1 -top 1 -bottom 1 "$2" | pbmtopgm 3 3) |
        pamcut 1 1 720 360 | pnminvert | pamarith -maximum - "$1" | pnminvert | pamsumm -sum -brief | cut -d. -f1
}

# Upright lines and lone dots are runs of one dot. hp2xx crops to the ink, so a border gives it the whole image.
printf '\e*pa0,0 719,0 719,359 0,359 0,0a100,20 100,300a200,50 260,340a400,100 400,100Z' >upright.hp
"$TERM2648" play upright.hp -o upright.pbm -o upright.hpgl
hp2xx -q -m pbm -d 254 -w 71.9 -f - upright.hpgl | pamcut 0 0 720 360 >rendered.pbm
expect_equal "dots that hp2xx lost" 0 "$(stray_dots upright.pbm rendered.pbm)"
expect_equal "dots that hp2xx added" 0 "$(stray_dots rendered.pbm upright.pbm)"

# The dots of the other jobs: a scatter too dense for markers, and a vector of no length.
awk 'BEGIN { for (i = 0; i < 5000; i++) print i % 100, int(i / 100) }' |
    "$TERM2648" plot --style points -o scatter.hpgl
expect_equal "dots of a scatter" 5000 "$(hp2xx -q -m hpgl -f - scatter.hpgl | tr -d '\n' | sed 's/.*SP2;//; s/SP1;.*//' | grep -o PD | wc -l)"
echo '7818 0100 1100 0200 1900 0300 1300 0300 1B00' | "$TERM2648" stroke -o dot.hpgl
expect_equal "a vector and a dot" 2 "$(hp2xx -q -m hpgl -f - dot.hpgl | grep -o PD | wc -l)"

"$TERM2648" play stream.hp --scale 3 --phosphor green -o large.png
expect_in <(pngtopnm large.png | pamfile) '2160 by 1080'
expect_equal "a green dot" "70 255 110" "$(pngtopnm large.png | pamcut 0 0 1 1 | pnmtoplainpnm | tail -n 1 | xargs)"

# Zoom and the crosshair are on the screen, and not in the image memory.
printf '\e*d15,22o4igK' | "$TERM2648" play stream.hp - -o zoomed.pbm -o zoomed.png
cmp a.pbm zoomed.pbm || fail "zoom altered the image"
cmp -s a.png zoomed.png && fail "the PNG does not show the zoom"

echo old >kept.pbm
chmod 640 kept.pbm
ln -s kept.pbm link.pbm
status=0
(ulimit -f 8 && "$TERM2648" play stream.hp -o link.pbm 2>message.txt) || status=$?
expect_equal "status of a failed write" 1 $status
expect_in message.txt "link.pbm: cannot be written: File too large; the old file is unchanged"
expect_equal "the old file" old "$(cat kept.pbm)"
expect_equal "temporary files" "" "$(find . -name '.term2648*')"
"$TERM2648" play stream.hp -o link.pbm
cmp a.pbm kept.pbm || fail "the file behind the link was not written"
expect_equal "its mode" 640 "$(stat -c %a kept.pbm)"

expect_error 1 "nowhere/a.png: cannot be written: No such file" "$TERM2648" play stream.hp -o nowhere/a.png
seq 3 >table.txt
expect_error 1 "table.txt: is the input" "$TERM2648" plot table.txt -o table.txt
expect_error 1 "stream.hp: is the input" "$TERM2648" play stream.hp --log stream.hp -o a.png
for option in --send --left-tape --right-tape --printer; do
    expect_error 1 "table.txt: is the" "$TERM2648" "$option" table.txt -o ./table.txt -e true
    expect_error 1 "table.txt: is the" "$TERM2648" "$option" table.txt --log ./table.txt -e true
done
expect_equal "the file that had two uses" "1 2 3" "$(xargs <table.txt)"
expect_error 1 "new.txt: is the log" "$TERM2648" play stream.hp --log new.txt -o new.txt
expect_error 1 "no-port: " "$TERM2648" no-port
expect_error 1 "no-words.bin: " "$TERM2648" stroke no-words.bin
echo "no numbers here" >words.csv
expect_error 1 "words.csv" "$TERM2648" plot words.csv -o kept.pbm
cmp a.pbm kept.pbm || fail "a failed plot replaced a good picture"

# A signal writes what has come so far.
for signal in INT TERM HUP; do
    rm -f pipe seen.log signalled.txt
    mkfifo pipe
    "$TERM2648" play --log seen.log -o signalled.txt pipe &
    exec 3>pipe
    echo "before $signal" >&3
    wait_until test -s seen.log
    kill -$signal $!
    wait $!
    exec 3>&-
    expect_equal "the screen after SIG$signal" "before $signal" "$(head -n 1 signalled.txt)"
done

# Also when the reader of standard output has stopped. The trace of one read is more than a pipe holds.
mkfifo stuck
exec 3<>stuck
printf '\e&dB%.0s' {1..10000} >long.hp
echo end >>long.hp
"$TERM2648" play --trace -o stuck.txt long.hp >stuck &
read -r <&3
kill $!
wait $!
exec 3>&-
expect_equal "the screen behind a stuck reader" end "$(head -n 1 stuck.txt)"

# An endless trace ends when it cannot be written, unless a log is still of use.
expect_error 1 "standard output" bash -c "yes $'\e&dB' 2>&- | '$TERM2648' play --trace >/dev/full"
"$TERM2648" play --trace --log whole.log long.hp long.hp long.hp | true
expect_equal "the log of a trace that nobody read" $((3 * $(wc -c <long.hp))) "$(wc -c <whole.log)"

# Users' text stays text.
title=$'<x>&\x03;PU0,0;\e.(é'
seq 5 | "$TERM2648" plot --title "$title" -o title.svg -o title.hpgl
xmllint --noout title.svg
expect_in title.svg '&lt;x&gt;&amp;'
grep -q $'\e' title.hpgl && fail "an escape reached the plotter"
grep -q $'\x03;PU0,0' title.hpgl && fail "a title ended its own label"
expect_equal "labels and their ends" "$(grep -c ';LB' title.hpgl)" "$(tr -cd '\003' <title.hpgl | wc -c)"

# With no display nothing holds a flood back, so the total of its work is limited.
scrolls() {
    printf '\e[?69h\e[2;511s\e[160;2H'
    head -c "$1" /dev/zero | tr '\0' '\n'
    printf '\e[Hend'
}
scrolls 30000 | "$TERM2648" play --geometry 512x160 -o held.txt
expect_equal "the text after a flood within the limit" end "$(head -1 held.txt)"
{ printf start && scrolls 3000000; } >flood.hp
expect_error 1 "redraw or search too much" "$TERM2648" play --geometry 512x160 -o flood.txt flood.hp
expect_equal "what was shown before the stop" s "$(head -1 flood.txt)"
scrolls 70000 | "$TERM2648" play --trust-host --geometry 512x160 -o flood.txt
expect_equal "the text after a trusted flood" end "$(head -1 flood.txt)"

for opener in ']0;' P _; do
    printf 'a\e%s%0200000d\e\\b' "$opener" 0 | "$TERM2648" play --emulation ansi -o string.txt
    expect_equal "the text around a string that spans reads" ab "$(head -1 string.txt)"
done

printf 'a\e@' >first.hp
printf b >second.hp
timeout 20 "$TERM2648" play -o wait.txt first.hp second.hp
expect_equal "the text after a read that ends in a wait" ab "$(head -1 wait.txt)"
