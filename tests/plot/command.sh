#!/usr/bin/env bash
# `term2648 plot` from the shell: options, dumps, messages, sweeps and large inputs.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"
need_programs pamcut pamsumm pngtopam ppmhist xmllint

plot() {
    "$TERM2648" plot "$@"
}

# The words in an SVG file, parted by bars.
words() {
    sed -n 's/^<text.*>\(.*\)<\/text>$/\1/p' "$1" | paste -sd '|'
}

# lit FILE LEFT TOP WIDTH HEIGHT
lit() {
    echo $(($4 * $5 - $(pamcut "$2" "$3" "$4" "$5" "$1" | pamsumm -sum -brief)))
}

printf 'year,apples,pears\n2023,10,20\n2024,12,NA\n2025,18,19\n' >fruit.csv
expect_equal dump $'2023\t10\t20\n2024\t12\tnan\n2025\t18\t19' "$(plot --dump fruit.csv)"
expect_equal "shortest digits" $'0.1\t1e-300\n-0\t0.30000000000000004\n1e308\t-1500' \
    "$(printf '0.10 1e-300\n-0 0.30000000000000004\n1E+308 -1.5e3\n' | plot --dump)"

plot -o fruit.svg fruit.csv
expect_equal "names from the header" '2023|2024|2025|10|12|14|16|18|20|year|apples|pears' "$(words fruit.svg)"
plot -o fruit.svg --title 'A & B' --xlabel when --ylabel kg --legend 'red, green' --ymin 0 --ymax 100 fruit.csv
expect_equal "names from options" '2023|2024|2025|0|20|40|60|80|100|when|kg|A &amp; B|red|green' \
    "$(words fruit.svg)"
printf '1741046400 1\n1741050000 2\n' | plot --xtime --xmin 2025-03-03T23:30 -o time.svg
expect_in time.svg '>23:40<'
expect_in time.svg 'UTC (2025-03-03 to 2025-03-04)'
printf '1 2 3 4\n2 3 4 5\n' | plot -y 4,2 -o unnamed.svg
expect_equal "unnamed traces" 'column 4|column 2' "$(words unnamed.svg | grep -o 'column.*')"

for style in lines points linespoints steps bars; do plot --style $style -o $style.pbm fruit.csv; done
plot --grid -o grid.pbm fruit.csv
expect_equal "different pictures" 6 "$(cksum ./*.pbm | cut -d ' ' -f 1 | sort -u | wc -l)"

plot -o colour.pbm -o colour.png fruit.csv
plot --phosphor white -o white.pbm -o white.png fruit.csv
NO_COLOR=1 plot -o plain.png fruit.csv
seq 9 | plot -o one.png
colours() { pngtopam "$1" | ppmhist -noheader | wc -l; }
expect_equal "colours with two traces, --phosphor, NO_COLOR and one trace" '4 2 2 2' \
    "$(colours colour.png) $(colours white.png) $(colours plain.png) $(colours one.png)"
expect_equal "a PBM keeps its dashes" "$(cksum <white.pbm)" "$(cksum <colour.pbm)"

seq 1000 | plot --window 3 --dump-shown >window.txt
expect_equal window $'998\t998\n999\t999\n1000\t1000' "$(cat window.txt)"

printf '1 10\n2 20\n1 14\n2 28\n1 20\n2 20\n' >sweeps.txt
expect_equal "last sweep" $'1\t20\n2\t20' "$(plot --sweep --dump-shown sweeps.txt)"
expect_equal "held sweep" $'1\t14\n2\t28' "$(plot --hold 2 --dump-shown sweeps.txt)"
expect_equal average $'1\t16\n2\t22' "$(plot --average 2 --dump-shown sweeps.txt)"
expect_equal "minus the first" $'1\t10\n2\t0' "$(plot --minus-reference --dump-shown sweeps.txt)"
expect_equal "minus the second" $'1\t6\n2\t-8' "$(plot --reference 2 --minus-reference --dump-shown sweeps.txt)"
expect_error 0 'there is no reference' plot --reference 4 -o out.pbm sweeps.txt

expect_error 2 '--xmin must be less than --xmax' plot --xmin 2 --xmax 2 -o out.pbm fruit.csv
expect_error 2 'must be above 0' plot --logy --ymin 0 -o out.pbm fruit.csv
expect_error 2 'a number, or a date' plot --ymax lots -o out.pbm fruit.csv
expect_error 0 'no point lies within the limits' plot --xmin 3000 -o out.pbm fruit.csv
seq -1 5 >signed.txt
expect_error 0 'left out 2 of them' plot --logy -o out.pbm signed.txt
expect_error 1 'cannot write the points' sh -c '"$@" >/dev/full' sh "$TERM2648" plot --dump fruit.csv
# yes ends by SIGPIPE, and so only if the program gives up when its reader does.
expect_equal "dump into head" $'1\t1' "$(yes 1 | plot --dump 2>head.txt | head -n 1)"
[ ! -s head.txt ] || fail "a closed pipe was reported: $(cat head.txt)"

# Rows come out while the pipe is still open.
mkfifo slow
plot --dump <slow >slow.txt &
exec 7>slow
printf 't v\n1 5\n2 6\n3 7\n' >&7
wait_until grep -q 7 slow.txt
echo '4 8' >&7
wait_until grep -q 8 slow.txt
exec 7>&-
wait $!
expect_equal "a slow pipe" $'1\t5\n2\t6\n3\t7\n4\t8' "$(cat slow.txt)"

printf ' x | y\n---+---\n 1 | 2\n 2 | 3\n(2 rows)\n\nTime: 0.4 ms\n' >timed.txt
expect_equal "a footer has no remedy" 'term2648: timed.txt: skipped 1 row, on line 7: "Time: 0.4 ms"' \
    "$(plot -o out.pbm timed.txt 2>&1)"

# The terminal's autoplot reads a tape as it reads the line.
printf '\033*a2wA' | "$TERM2648" play --trust-host --left-tape sweeps.txt -o tape.pbm
{ printf '\033*aA' && cat sweeps.txt; } | "$TERM2648" play -o line.pbm
[ "$(lit tape.pbm 100 50 500 250)" -gt 500 ] || fail "nothing was plotted from tape"
cmp tape.pbm line.pbm || fail "the tape's plot is not the line's"

# One row in 600,000 reaches the top half, whether or not the rest are decimated.
awk 'BEGIN { for (i = 1; i <= 600000; i++) print i, i == 123457 ? 100 : i % 11 }' >spike.txt
plot -o whole.pbm -o whole.svg spike.txt
expect_error 0 'decimating them' plot --memory 1 -o decimated.pbm spike.txt
for picture in whole.pbm decimated.pbm; do
    expect_equal "dots of the spike in a row of $picture" 1 "$(lit $picture 100 30 550 1)"
done
cmp whole.pbm decimated.pbm || fail "decimating changed the picture"
[ "$(wc -c <whole.svg)" -lt 500000 ] || fail "the SVG is too large"

# A shaded scatter has tens of thousands of boxes.
awk 'BEGIN { srand(1); for (i = 0; i < 100000; i++) print rand(), rand() }' >cloud.txt
plot -o cloud.svg cloud.txt
xmllint --noout cloud.svg
boxes=$(grep -o 'h-[0-9]*z' cloud.svg | wc -l)
[ "$boxes" -gt 20000 ] || fail "the scatter has only $boxes boxes"
[ "$(wc -c <cloud.svg)" -lt $((25 * boxes)) ] || fail "the SVG of a scatter is too large"

# Only a lone dot is lengthened for the plotter, not the start of a line.
printf '1 1\n2 3\n3 2\n' | plot -o line.hpgl
grep -A 1 'SP2;' line.hpgl | grep -Eq '^PU([0-9]+,[0-9]+);PD\1,' || fail "the line does not start at its first point"

# Two scales, in each kind of file.
printf 'day,close,volume\n1,10.5,8000000\n2,14.5,6000000\n3,9.25,7000000\n' >stock.csv
plot -o stock.svg -o stock.hpgl stock.csv
for label in 12 7.0M; do
    grep -q ">$label<" stock.svg || fail "the SVG of two panels lacks $label"
    grep -q "LB$label" stock.hpgl || fail "the HP-GL of two panels lacks $label"
done
plot --panels no -o stock.svg stock.csv
! grep -q '>12<' stock.svg || fail "--panels no has an axis for the price"
plot -y close --y2 3 -o stock.svg stock.csv
grep -q '>volume (right)<' stock.svg || fail "--y2 did not add its column"
expect_equal "a column by number in -y and by name in --y2" 3 "$(plot -y 2,3 --y2 volume --dump stock.csv | awk 'END { print NF }')"
expect_equal "the same under --columns" "$(printf '1\t2\t3')" "$(plot --columns 3 -y 2-3 --y2 3 --dump <<<'1 2 3')"
expect_error 1 '"price" is not among' plot --y2 price -o stock.svg stock.csv
expect_error 2 'no right axis' plot --y2min 0 -o stock.svg stock.csv
printf 'f,gain,phase\n1,100,-5\n10,1,-90\n' >bode.csv
expect_equal "a linear right axis beside --logy" "" "$(plot --logy --y2 phase -o bode.svg bode.csv 2>&1)"
