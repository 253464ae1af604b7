#!/usr/bin/env bash
# Several series, categories and histograms. A table in long format must give the picture of the same in wide.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"

plot() {
    "$TERM2648" plot "$@"
}

# The texts of the picture that have a letter, parted by bars.
names() {
    plot -o names.svg "$@"
    sed -n 's/^<text.*>\(.*[a-zA-Z].*\)<\/text>$/\1/p' names.svg | paste -sd '|'
}

# expect_picture NAME WIDE ARGUMENT...: they draw what that table does, in both views, but for the names.
expect_picture() {
    local name=$1 wide=$2 bare=(--no-legend --title '' --xlabel '' --ylabel '' --panels no)
    shift 2
    plot "${bare[@]}" -o wide.pbm -o wide.svg "$wide"
    plot "${bare[@]}" -o long.pbm -o long.svg "$@" 2>warnings
    expect_equal "$name: warnings" "" "$(cat warnings)"
    cmp -s wide.pbm long.pbm || fail "$name: the dots differ"
    sed -i 's/ stroke-width="[^"]*"//' wide.svg long.svg # which goes by a sample of the rows
    cmp -s <(sort wide.svg) <(sort long.svg) || fail "$name: the SVG differs"
}

# long FORMAT [ORDER]: three series of 1500 rows, each printed with its key, number, X and Y.
long() {
    awk -v format="$1\n" -v order="${2:-grouped}" 'BEGIN {
        split("north south west", key)
        for (i = 0; i < 4500; i++) {
            k = order == "grouped" ? int(i / 1500) + 1 : i % 3 + 1
            x = order == "grouped" ? i % 1500 : int(i / 3)
            line = format
            sub(/K/, key[k], line); sub(/N/, k, line); sub(/X/, x, line); sub(/Y/, k * 100 + x % 97 + 0.5, line)
            printf "%s", line
        }
    }'
}
seq 0 1499 | awk '{ y = $1 % 97 + 0.5; print $1, 100 + y, 200 + y, 300 + y }' >wide.txt

for order in grouped interleaved; do
    for format in K,X,Y X,K,Y 'X Y K'; do
        long "$format" $order >long.txt
        expect_picture "$format, $order" wide.txt long.txt
        expect_equal "names of $format, $order" 'north|south|west' "$(names long.txt)"
    done
    long X,Y,N $order >long.txt
    expect_picture "a number by option, $order" wide.txt --by 3 long.txt
done
for format in N,X,Y X,N,Y; do
    long $format interleaved >long.txt
    expect_picture "a number as key in $format" wide.txt long.txt
    expect_equal "its dump" "$(tr , '\t' <long.txt)" "$(plot --dump long.txt)"
done

seq 0 7499 | awk 'NR == 1 { print "run,step,loss" } { print int($1 / 2500) "," $1 % 2500 "," $1 }' >runs.csv
expect_equal "long runs with numbers" 'step|loss|run 0|run 1|run 2' "$(names runs.csv | sed 's/[0-9.]*k|//g')"

long 'K X Y' | awk '$1 != last { print (last ? "\n" : "") "# " $1 "\n# x y" } { last = $1; print $2, $3 }' >blocks.txt
expect_picture blocks wide.txt blocks.txt
expect_equal "names of blocks" 'x|y|north|south|west' "$(names blocks.txt)"
sed 's/$/\r\r/' blocks.txt >spaced.txt
expect_picture "double-spaced blocks" wide.txt spaced.txt
grep -v '#' blocks.txt >unnamed.txt
expect_equal "blocks with no names" 'block 1|block 2|block 3' "$(names unnamed.txt)"
long 'N X Y' | awk 'NR == 1 { print "v\ti" } $1 != last { print "Step Information: R=" $1 "K  (Run: " $1 "/3)" }
    { last = $1; print $2 "\t" $3 }' >steps.txt
expect_picture "SPICE steps" wide.txt steps.txt
expect_equal "names of steps" 'v|i|R=1K|R=2K|R=3K' "$(names steps.txt)"

mkdir runs
long 'K X Y' | awk '!seen[$1]++ { print "t,v" >"runs/" $1 ".csv" } { print $2 "," $3 >"runs/" $1 ".csv" }'
expect_picture files wide.txt runs/*.csv
expect_equal "names of files" 't|v|north.csv|south.csv|west.csv' "$(names runs/*.csv)"
cat runs/*.csv >joined.csv
expect_picture "files that were joined" wide.txt joined.csv
split -l 700 wide.txt part-
expect_picture "files that continue" wide.txt part-*
expect_equal "unless they are asked for" 'part-aa|part-ab|part-ac' "$(names -y 2 --by file part-*)"
expect_equal "no series by option" 't|v' "$(names --by none runs/*.csv)"

printf 'site,year,v\nn,1,10\nn,2,11\ns,1,20\ns,2,21\n' >small.csv
expect_equal "a dump as the rows come" $'1\t10\n2\t11\n1\t20\n2\t21' "$(plot --dump small.csv)"
expect_equal "a dump by series" $'1\t10\n2\t11\n1\tnan\t20\n2\tnan\t21' "$(plot --dump --by site small.csv)"
expect_equal "a window" $'2\t11\tnan\n1\tnan\t20\n2\tnan\t21' "$(plot --dump-shown --window 3 small.csv)"
expect_equal "a legend by option" 'year|v|one|s' "$(names --legend one small.csv)"
expect_equal "each series counts its rows" $'1\t5\tnan\n1\tnan\t7\n2\t6\tnan' \
    "$(printf 'a 5\nb 7\na 6\n' | plot --by 1 --dump-shown)"
awk -F , 'NR > 1 { print "site=" $1, "year=" $2, "v=" $3 }' small.csv >small.log
for file in small.csv small.log; do
    expect_equal "a series on the right in $file" 'year|v|n|s (right)|s' "$(names --by site -y v --y2 s $file)"
    expect_error 1 '--y2: "w" is not among' plot --by site -y v --y2 w -o names.svg $file
done
expect_error 1 'there is no column "town"' plot --by town --dump small.csv

printf 'step,train,val\n1,9,\n1,,8\n2,7,\n2,,5\n3,1,\n3,,4\n' >sparse.csv
printf '1 9 8\n2 7 5\n3 1 4\n' >dense.txt
expect_picture "joined gaps" dense.txt --join-gaps sparse.csv
printf '1 1\n2 3\n\n3 2\n4 5\n' >broken.txt
printf '1 1\n2 3\n2.5 NA\n3 2\n4 5\n' >gap.txt
plot --xmin 0 --xmax 50 -o gap.pbm gap.txt
plot --xmin 0 --xmax 50 -o broken.pbm broken.txt
cmp -s gap.pbm broken.pbm || fail "an empty line does not break the line as a gap does"

# Of 100 series the last 37 share a trace, in which a row of gaps parts each from the next.
seq 0 999 | awk '{ print "s" int($1 / 10), $1 % 10, $1 }' >many.txt
plot --dump-shown many.txt >shown.txt 2>warnings
expect_in warnings '100 series are too many for 64 traces, so the last 37 share one'
expect_equal "values of too many series" "$(seq 0 999)" "$(cut -f 2- shown.txt | tr '\t' '\n' | grep -v nan)"
expect_equal "their breaks" 36 "$(cut -f 2- shown.txt | grep -vc '[0-9]')"

seq 0 299 | awk '{ print $1 % 3, $1 ($1 % 3 == 2 ? "\n" : "") }' >mesh.txt
expect_equal "blocks with no names all share one" "$(sed '$d; s/^$/2 nan/; s/ /\t/' mesh.txt)" "$(plot --dump-shown mesh.txt 2>warnings)"
expect_in warnings '100 blocks are too many for 64 traces, so all share one'

expect_equal "extremes of each series survive decimation" '-7 8 -9 10' "$(
    seq 0 199999 | awk '{ print ($1 % 2 ? "b" : "a"), int($1 / 2), ($1 == 500 ? -7 : $1 == 9000 ? 8 : $1 == 501 ? -9 : $1 == 9001 ? 10 : 0) }' |
        plot --memory 1 --dump-shown 2>warnings |
        awk '{ for (i = 2; i < 4; i++) if ($i != "nan" && $i != 0) found[i] = found[i] " " $i } END { print substr(found[2] found[3], 2) }'
)"
expect_in warnings decimating

printf 'a 1 1\na 2 2\nb 1 5\nb 2 6\na 1 2\na 2 4\nb 1 8\nb 2 10\n' >sweeps.txt
expect_equal "sweeps of two series" $'1\t1\t3\n2\t2\t4' "$(plot --by 1 --minus-reference --dump-shown sweeps.txt)"
expect_equal "their average" $'1\t1.5\t6.5\n2\t3\t8' "$(sort -s -k 2,2 <(head -4 sweeps.txt) | cat - <(tail -4 sweeps.txt) |
    plot --by 1 --average 2 --dump-shown)"
expect_equal "blocks are sweeps when those are asked for" 1500 "$(plot --sweep --dump-shown blocks.txt | wc -l)"
awk 'BEGIN { for (i = 0; i < 200; i++) print int(i % 40 / 2), i * 37 % 101, i * i % 7 + i % 2 * 7 }' >ties.txt
expect_equal "a small whole number is no key of sweeps" "$(tail -n 40 ties.txt | tr ' ' '\t')" \
    "$(plot --sweep --dump-shown ties.txt)"

expect_equal counts 'New York, NY|a &lt; b|fig' "$(printf 'fig\nNew York, NY\na < b\nfig\n' | LC_ALL=C sort | uniq -c | names)"
printf 'team,kind,n\nred,won,12\nred,lost,3\nblue,won,7\nblue,lost,8\ngreen,won,9\ngreen,lost,6\n' >long.csv
printf 'team,won,lost\nred,12,3\nblue,7,8\ngreen,9,6\n' >wide.csv
expect_equal categories 'red|blue|green|team|won|lost' "$(names wide.csv)"
expect_equal "a guess leaves the dump alone" $'12\t3\n7\t8\n9\t6' "$(plot --dump wide.csv)"
expect_equal "a dump of bars" $'1\t12\t3\n2\t7\t8\n3\t9\t6' "$(plot --dump --style bars wide.csv)"
expect_equal "a gap in the first column" $'1\tnan\t3\n2\t7\t8\n3\t9\t6' "$(sed 's/12//' wide.csv | plot --dump-shown)"
expect_picture "categories in long format" wide.csv long.csv
printf 'red 12\nblue 7\ngreen 9\n' >won.txt
printf 'blue 8\ngreen 6\nred 3\n' >lost.txt
expect_picture "categories in two files" wide.csv won.txt lost.txt

# count FILE WIDTH: the middle and the count of each bin that is not empty, for values in thousandths.
count() {
    awk -v width="$2" '{ n[int(($1 * 1000 + 1e7 + 0.5) / width)]++ }
        END { for (i in n) print ((i + 0.5) * width - 1e7) / 1000 "\t" n[i] }' "$1" | sort -g
}
awk 'BEGIN { srand(1); for (i = 0; i < 300000; i++) printf "%.3f\n", (rand() + rand() - 1) * (1 + i / 10000) }' >values.txt
for memory in 200 1; do
    expect_equal "round bins in $memory MB" "$(count values.txt 1000)" \
        "$(plot --style histogram --memory $memory --dump-shown values.txt 2>&1 | grep -v $'\t0$')"
    expect_equal "bins between limits in $memory MB" "$(awk '$1 >= -1 && $1 <= 2 { print $1 == 2 ? 1.999 : $1 }' values.txt | count - 100)" \
        "$(plot --bins 30 --xmin -1 --xmax 2 --memory $memory --dump-shown values.txt 2>&1)"
done
expect_equal "a bin for each whole number" $'1\t1\n2\t2\n3\t0\n4\t1' "$(printf '2\n1\n4\n2\n' | plot --style histogram --dump-shown)"
expect_equal "the last bin holds the greatest" $'2.5\t5\n7.5\t6' "$(seq 0 10 | plot --bins 2 --dump-shown)"
expect_equal "a histogram of a window" $'9\t1\n10\t1' "$(seq 10 | plot --style histogram --window 2 --dump-shown)"
expect_equal "one of each series" $'12.75\t2\t0\n18.25\t0\t2' "$(plot --bins 2 --dump-shown small.csv)"
expect_equal "its names" 'v|count|n|s' "$(names --bins 2 small.csv)"
expect_error 2 '--bins is for a histogram' plot --bins 3 --style lines small.csv

long 'X Y' >restarts.txt
expect_picture "X that starts again" wide.txt restarts.txt
expect_equal "its dump" "$(tr ' ' '\t' <restarts.txt)" "$(plot --dump restarts.txt)"
expect_equal "short runs that fall" 'block 1|block 2' "$(printf '%s 1\n' 3 2 1 3 2 1 | names)"
expect_equal "a run with jitter" 'block 1|block 2' "$({ seq 30; seq 29 60; seq 60; } | sed 's/$/ 1/' | names)"
expect_equal "restarts with --by none" '' "$(names --by none restarts.txt)"
expect_equal "a loop turns back gradually" '' "$({ seq 20; seq 19 -1 1; } | sed 's/$/ 1/' | names 2>/dev/null)"
expect_equal "a closed outline" '' "$(printf '0 0\n1 2\n2 3\n3 2\n4 0\n0 0\n' | names 2>&1)"

# outlasts_overdrawing WHAT STATEMENTS: what awk prints after a zigzag is drawn, however long that is.
outlasts_overdrawing() {
    for count in 1000 100000; do
        awk 'BEGIN { print "1 0\n0.5 0.9"; for (i = 0; i < '$count'; i++) print i % 2, i % 2; '"$2"' }' |
            plot -x 1 --style lines -o zigzag-$count.pbm 2>/dev/null
    done
    cmp -s zigzag-1000.pbm zigzag-100000.pbm || fail "the limit on overdrawing lost $1"
}
awk 'BEGIN { for (i = 0; i < 100000; i++) print i % 2, i % 2 }' >zigzag.txt
for view in dots fine; do
    plot -x 1 --style lines --view $view -o zigzag.pbm -o zigzag.svg zigzag.txt 2>warnings
    expect_equal "sampling is told once, in the $view view" 1 "$(grep -c 'only some of the long lines' warnings)"
done
awk 'BEGIN { print "40 0 0 0 0"; for (i = 0; i < 30000; i++) print (x = i % 2), x, x, x, x }' >upright.txt
expect_equal "the dots of upright lines are sampled" 1 \
    "$(plot -x 1 --style lines -o upright.pbm upright.txt 2>&1 | grep -c 'only some of the long lines')"
expect_equal "but their SVG is whole" '' "$(plot -x 1 --style lines -o upright.svg upright.txt 2>&1)"
expect_equal "labels have no lines to lose" '' "$(plot -x 1 --style lines -o labels.txt zigzag.txt 2>&1)"
expect_equal "a short zigzag is whole" '' "$(head -n 50000 zigzag.txt | plot -x 1 --style lines -o zigzag.pbm 2>&1)"
outlasts_overdrawing 'a spike' 'print "0.5 9\n1 1"'
outlasts_overdrawing 'a new line between old places' 'print "0 0\n1 1\n0.5 0.9"'
outlasts_overdrawing 'short lines' 'for (i = 0; i < 200; i++) print 1 - i % 2 / 5, 1 - i / 200'

printf 'x,a,b\n1,5,\n2,,6\n3,7,\n4,,9\n5,6,\n' >turns.csv
plot -o turns.pbm turns.csv
plot --join-gaps -o joined.pbm turns.csv
cmp -s turns.pbm joined.pbm || fail "columns that take turns are not joined"

printf 'name,x,y\na,3,4\nb,1,5\nc,2,7\n' >named.csv
expect_equal "guessed categories leave the dump alone" "$(printf '3\t4\n1\t5\n2\t7')" "$(plot --dump -y y named.csv)"
expect_equal "and draw only what -y names" 'a|b|c|name|y' "$(names -y y named.csv | tr '|' '\n' | sort | paste -sd '|')"
expect_equal "remarks after X and Y are no categories" "$(printf '5\t2\n7\t3')" \
    "$(printf '5,2,low\n7,3,high\n' | plot --dump --style bars)"
expect_equal "a grid of points is one series" '' "$(awk 'BEGIN { for (i = 0; i < 60; i++) print i % 20, int(i / 20) }' | names --style points)"

expect_equal "a prefix alone follows each label" '1M|2M|3M|4M|a|b' "$(printf '4M\ta\n2M\tb\n' | names | sed 's/\.0M/M/g; s/[0-9]\.5M|//g')"
expect_equal "a header or a unit names the axis" 'M ms' "$(printf 'M\n4\n2\n' | names) $(printf '4ms\n2ms\n' | names)"
