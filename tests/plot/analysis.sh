#!/usr/bin/env bash
# Limit lines, markers, polar plots and falling sweeps. The right values are worked out beside each case.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"

plot() {
    "$TERM2648" plot "$@"
}

# verdict STATUS TEXT ARGUMENT...
verdict() {
    expect_error "$1" "$2" plot -o verdict.txt "${@:3}"
}

# printed EXPECTED ARGUMENT...: to six digits, with rows parted by bars.
printed() {
    local rows
    rows=$(plot "${@:2}" | awk '{ for (i = 1; i <= NF; i++) if ($i != "nan") $i = sprintf("%g", $i * $i < 1e-24 ? 0 : $i); print }')
    expect_equal "${*:2}" "$1" "$(paste -sd '|' <<<"$rows")"
}

# Limits.
printf '1,1\n2,5\n3,7\n4,2\n5,6\n6,-1\n' >six.csv
verdict 0 'PASS: 6 points' --upper-limit 7 --lower-limit -1 six.csv
expect_in verdict.txt PASS
verdict 3 'FAIL: 4 of 6 points; worst: 7 at 3, above 4.5; failed at 2 to 3, at 5 to 6' --upper-limit 4.5 --lower-limit 0 six.csv
expect_in verdict.txt 'worst: 7 at 3, above 4.5'
verdict 3 'FAIL: 1 of 6 points; worst: -1 at 6, below -0.5' --upper-limit 1.5k --lower-limit -500m six.csv
verdict 1 'neither a number nor a file' --upper-limit 5kV six.csv
for format in svg hpgl; do
    verdict 3 FAIL --upper-limit 6 --marker min -o "six.$format" six.csv
    expect_in "six.$format" FAIL
    expect_in "six.$format" 'M1: -1 at 6'
done

# overloaded STATUS TEXT TABLE ARGUMENT...: the cell also gets a warning.
overloaded() {
    local status=0
    printf '%b' "$3" | plot -o verdict.txt "${@:4}" 2>message.txt || status=$?
    expect_equal "status of $3" "$1" $status
    expect_in message.txt "$2"
}
overloaded 3 'FAIL: 2 of 3 points; worst: inf at 2, above 5' '1,9\n2,inf\n3,1\n' --upper-limit 5
overloaded 0 'PASS: 3 points' '1,1\n2,-inf\n3,1\n' --upper-limit 5
overloaded 3 'worst: -inf at 2, below 0' '1,1\n2,-Inf\n3,1\n' --lower-limit 0 --join-gaps
overloaded 0 'PASS: 2 points' '1,1\n2,NA\n3,1\n' --upper-limit 5
for table in '1,1\n2,OVLD\n3,1\n4,2\n' '1\nOVLD\n1\n2\n' 't:1,v:1\nt:2,v:OVLD\nt:3,v:1\nt:4,v:2\n'; do
    overloaded 3 'FAIL: 1 of 4 points; worst: unreadable at 2, perhaps below 0' "$table" --lower-limit 0
done
for table in 't,a,b\n1,1,X\n2,2,X\n' '1 1 X\n2 2 X\n' 'a=2 b=X\na=1 b=X\n' '{"a":2,"b":"X"}\n{"a":1,"b":"X"}\n'; do
    for word in inf OVLD ovf; do
        overloaded 3 'FAIL: 2 of 4 points' "${table//X/$word}" --upper-limit 5
    done
    overloaded 0 'PASS: 4 points' "${table//X/-inf}" --upper-limit 5
    overloaded 0 'PASS: 2 points' "${table//X/ok}" --upper-limit 5
done
for table in 't,v,ups.status\n1,1,OL\n2,2,OL\n3,1,OL\n' 't,v,s\n1,1,OL\n2,2,OB\n3,1,OL\n' \
    't,v,s\n1,1,OL CHRG\n2,2,OL CHRG\n3,1,OL CHRG\n' '1 INF 1\n2 INF 2\n3 INF 1\n' \
    't=1 v=1 level=INF\nt=2 v=2 level=INF\nt=3 v=1 level=INF\n' 't=1 v=1 s=OL\nt=2 v=2 s=OB\nt=3 v=1 s=OL\n' \
    's: OL\nv: 1\ns: OB\nv: 2\ns: OL\nv: 1\n'; do
    overloaded 0 'PASS: 3 points' "$table" --upper-limit 5
done
overloaded 0 'PASS: 3001 points' "$(seq -f 'v=-%g s=ok' 3000)\nv=1 s=overflow\n" -x 0 --upper-limit 5
overloaded 3 'FAIL: 2 of 4 points' 't,v,level\n1,1,inf\n2,2,inf\n' --upper-limit 5
overloaded 3 'FAIL: 2 of 2 points' 't,v\n1,+OVLD VDC\n2,#DIV/0!\n' --upper-limit 5
overloaded 3 'FAIL: 1 of 4 points; worst: b 9 at 2' 'a,b\n-inf,1\n-inf,9\n' --upper-limit 5
overloaded 3 'FAIL: 3 of 8 points' 't,a,b\n1,1,OVLD\n2,2,OVLD\n3,1,OVLD\n4,1,3\n' --upper-limit 5
overloaded 3 'FAIL: 4 of' "$(seq -f 'a=1 c=-%g' 3000)$(printf '\\na=1 c=1 b=inf%.0s' 1 2 3 4)\n" -x 0 --upper-limit 5
printed '1 1|2 2' --dump <<<$'t,a,b\n1,1,inf\n2,2,inf'
overloaded 3 'worst: b inf at 1' 'a,1,1\na,2,2\nb,1,inf\n' --by 1 --upper-limit 5
overloaded 3 'worst: inf at 2' '1,1\n2,1\n3,1\n1,1\n2,inf\n3,1\n' --minus-reference --upper-limit 5
overloaded 3 'worst: unreadable at 2' 'f,re,im\n1,1,1\n2,1,inf\n3,1,0\n' --polar --upper-limit 5

awk 'BEGIN { for (i = 1; i <= 200000; i++) print i, i == 777 ? 9 : i % 3 }' >spike.txt
verdict 3 'FAIL: 1 of 200000 points; worst: 9 at 777' --upper-limit 2 --window 10 spike.txt
verdict 3 'worst: 9 at 777' --upper-limit 2 --xmin 1000 spike.txt
expect_error 3 'FAIL: 1 of 200000' plot --upper-limit 2 --dump spike.txt
plot --lower-limit 1 --memory 1 -o verdict.txt spike.txt 2>message.txt && fail "decimation hid the failures"
expect_in message.txt 'FAIL: 66665 of 200000' # the multiples of 3, but for 777

# From 0 at X=0 to 10 at X=5, the line is 4, 6 and 10 at 2, 3 and 5. X=6 is beyond it.
printf '0,0\n5,10\n' >ramp.csv
verdict 3 'FAIL: 2 of 5 points; worst: 5 at 2, above 4; failed at 2 to 3' --upper-limit ramp.csv six.csv
printf '\xef\xbb\xbfx;limit\r\n5;10,0\r\n0;0,0' >falling.csv
verdict 3 'FAIL: 2 of 5 points; worst: 5 at 2, above 4' --upper-limit falling.csv six.csv
printf '1,9\n3,9\n3,6\n6,6\n' >step.csv
verdict 3 'FAIL: 1 of 6 points; worst: 7 at 3, above 6' --upper-limit step.csv six.csv
printf '%s\n' 1,9 3,9 3,8 3,6.5 3,20 3,8 3,9 3,7 6,7 >steps.csv
verdict 3 'FAIL: 1 of 6 points; worst: 7 at 3, above 6.5' --upper-limit steps.csv six.csv
verdict 3 'worst: 7 at 3, below 20' --lower-limit steps.csv six.csv
printf '1 5\n2 5\n\n4 6\n6 6\n' >blocks.txt
verdict 0 'PASS: 5 points' --upper-limit blocks.txt six.csv
# 10 is halfway from 1 to 100 in the logarithm, and an eleventh of the way without it.
printf '1,0\n100,22\n' >decades.csv
printf '10,5\n100,5\n' >ten.csv
verdict 3 'worst: 5 at 10, above 2;' --upper-limit decades.csv ten.csv
verdict 3 'worst: 5 at 100, below 22; failed at 10 to 100' --logx --lower-limit decades.csv ten.csv
verdict 0 PASS --logx --upper-limit decades.csv ten.csv

printf 't,a,b\n1,1,10\n2,2,20\n' >two.csv
printf 't,b\n1,15\n2,15\n' >named.csv
verdict 3 'FAIL: 1 of 2 points; worst: b 10 at 1, below 15' --lower-limit named.csv two.csv
printf '1,2,20\n2,2,20\n' >ordered.csv
verdict 0 'PASS: 4 points' --upper-limit ordered.csv two.csv
printf 'x,min,Max (V)\n1,0,6\n6,0,6\n' >both.csv
verdict 3 'FAIL: 2 of 6 points; worst: 7 at 3, above 6; failed at 3, at 6' --upper-limit both.csv --lower-limit both.csv six.csv
printf 't,a,bb\n1,5,5\n2,5,5\n' >misspelt.csv
plot --upper-limit misspelt.csv -o verdict.txt two.csv 2>message.txt
expect_in message.txt 'column 3 (bb) limits no trace'

seq 0 299 | awk 'BEGIN { print "t a b" } { print $1 % 3, 0, ($1 == 31 ? 9 : 0) ($1 % 3 == 2 ? "\n" : "") }' >mesh.txt
plot --upper-limit 5 -o verdict.txt mesh.txt 2>message.txt && fail "a mesh passed"
expect_in message.txt 'worst: b 9 at 1, above 5; failed b at 1'

verdict 1 'NOT TESTED' --upper-limit ramp.csv ten.csv
verdict 1 '--upper-limit missing: neither a number nor a file' --upper-limit missing six.csv
printf '1,1\n3,1\n2,1\n' >unsorted.csv
verdict 1 'sort the rows' --upper-limit unsorted.csv six.csv
printf '4\n5\n6\n' >column.txt
verdict 1 '--lower-limit column.txt: no numbers' --lower-limit column.txt six.csv

# A signal ends a live test, and the verdict stands.
mkfifo pipe
"$TERM2648" plot --dump --upper-limit 0 pipe >seen.txt 2>message.txt &
tester=$!
exec 3>pipe
cat six.csv >&3
wait_until test -s seen.txt
kill -TERM $tester
status=0
wait $tester || status=$?
exec 3>&-
expect_equal "status after a signal" 3 $status

# Sweeps, which fall. The second is above the first by 0.1, which no double holds.
printf '3,1\n2,9\n1,1\n3,1.1\n2,2\n1,1\n' >sweeps.csv
printed '3 1.1|2 2|1 1' --sweep --dump-shown sweeps.csv
printed '3 1.1 1 0.1|2 2 9 -7|1 1 1 0' --show-difference --dump-shown sweeps.csv
printed '3 1.05|2 5.5|1 1' --average 2 --sweep-direction down --dump-shown sweeps.csv
verdict 0 'PASS: 3 points' --reference 1 --upper-limit 2 sweeps.csv
verdict 0 'PASS: 3 points' --minus-reference --upper-limit 0.1 sweeps.csv
verdict 3 'worst: difference -7 at 2, below -1' --minus-reference --show-difference --lower-limit -1 sweeps.csv
expect_error 3 'worst: 5.5 at 2' plot --average 2 --upper-limit 5 --dump sweeps.csv
verdict 1 'NOT TESTED: no sweep came after' --minus-reference --upper-limit 99 six.csv
plot --minus-reference --reference 3 --upper-limit 99 -o verdict.txt sweeps.csv 2>message.txt && fail "passed with no reference"
expect_in message.txt 'NOT TESTED: no sweep came after'
printf 'x,y\n1,1\n2,1\n3,9\n1,8\n' >cut.csv
status=0
plot --sweep --upper-limit 5 -o verdict.txt cut.csv 2>message.txt || status=$?
expect_equal "status of a sweep that is cut short" 3 $status
expect_in message.txt 'FAIL: 2 of 3 points; worst: 9 at 3'

# Markers. The range is 100, so the dip of 5 beside the top parts no peaks, and nor is the last row one.
printf '%s\n' 0 100 90.5 95.5 10 60 5 80 20 85 | awk '{ print NR * 10, $1, -$1 }' >peaks.txt
printed '1 20 100|2 80 80|3 60 60|4 10 0|5 30 90.5' --dump-markers --marker max --marker next --marker next --marker min --marker 33 peaks.txt
printed '1 20 100|2 40 95.5' --dump-markers --marker max --marker next --excursion 4 peaks.txt
printed '1 80 80|2 -60 -180' --dump-markers --delta --marker 80 --marker min@3 peaks.txt
printed '1 60 60' --dump-markers --marker max --xmin 50 --xmax 70 peaks.txt
expect_error 0 '"volts" is not among' plot --dump-markers --marker max@volts peaks.txt
expect_error 2 'max, next, min or an X' plot --marker top peaks.txt

# Polar plots: -6.0206 dB is a half, and 3 + 4j is 5 at 53.1301 degrees.
polar() {
    printf '%b' "$2" >polar.csv
    printed "$1" --polar --dump-shown "${@:3}" polar.csv
}
polar '1 0 0.5|2 -10 0' 'f,S21 (dB),S21 phase\n1,-6.0206,90\n2,20,180\n'
polar '1 0 2|2 -3 0' 'f,angle (rad),mag\n1,1.5707963267948966,2\n2,3.141592653589793,3\n'
polar '1 4 3|2 2 1' 'f,Im(z),Re(z)\n1,3,4\n2,1,2\n'
polar '1 3 4|2 -1 2|3 5 0|4 0 1' '3,4\n-1,2\n5,0\n0,1\n'
polar '0 2 0 1 0|90 0 3 0 4' 'theta,a,b\n0,2,1\n90,3,4\n'
polar '1 0 2|2 3 0' '1,2,90\n2,3,0\n' --polar-form ma
# The mean of 170 and -170 degrees is near 180, and not 0.
polar '1 -0.984808 0|2 1 0' 'f,mag,deg\n1,1,170\n2,1,0\n1,1,-170\n2,1,0\n' --average 2
printf '# Hz S RI R 50\n1 3 4\n2 0 1\n' >port.s1p
printed '1 1 13.9794 53.1301' --polar --marker max --dump-markers port.s1p
verdict 3 'FAIL: 1 of 2 points' --polar --upper-limit 0 port.s1p
printf 'f,gain (dB)\n1,2\n2,3\n' >gain.csv
verdict 1 '--polar cannot draw "gain (dB)"' --polar gain.csv
verdict 2 'a polar plot has no' --polar --logy port.s1p

# A circle of points is as wide as it is high: in the plotter's units, and in SVG of any shape.
awk 'BEGIN { print "f,mag,deg"; for (i = 0; i <= 360; i++) print i ",0.8," i }' >circle.csv
# Takes X and Y in turn.
is_round() {
    awk '{ v[NR % 2] = $1; a = NR % 2; if (NR < 3 || $1 < low[a]) low[a] = $1; if (NR < 3 || $1 > high[a]) high[a] = $1 }
        END { ratio = (high[0] - low[0]) / (high[1] - low[1]); exit !(NR > 300 && ratio > 0.998 && ratio < 1.002) }'
}
plot --polar -o circle.hpgl circle.csv
tr -d '\n' <circle.hpgl | sed 's/.*SP2;//; s/SP[0-9].*//' | grep -oE 'PD[0-9,]+' | grep -oE '[0-9]+' | is_round || fail "not round in HP-GL"
# Of the first trace.
svg_points() {
    tr -d '\n' <"$1" | grep -o '<path[^>]*stroke="#1d4ad7"[^>]*' | sed 's/.* d="//' | grep -oE '[0-9.]+'
}
for size in 900x300 400x900; do
    plot --polar --theme light --size $size -o circle.svg circle.csv
    svg_points circle.svg | is_round || fail "not round in an SVG of $size"
done
# A chord at 3 from the centre of a ring of 5 is cut to a length of 8, beside a diameter of 10.
printf 'f,re,im\n1,-9,3\n2,9,3\n3,,\n4,0,-20\n5,0,20\n' >chord.csv
plot --polar --ymax 10 --magnify 2 -o chord.svg chord.csv
expect_equal "clipping at the ring" 0.80 "$(svg_points chord.svg |
    awk '{ v[NR] = $1 } END { printf "%.2f", (v[3] - v[1]) / (v[6] - v[NR]) }')"
