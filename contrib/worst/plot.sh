# shellcheck shell=bash
# Drawing and analysing rows, for contrib/bench-worst.

# rows STATEMENTS: runs them in awk for i = 0, 1, 2 and so on.
rows() {
    awk 'function digit() { return int(rand() * 10) }
        function digits(   text, k) { for (k = 0; k < 64; k++) text = text " " digit(); return text }
        BEGIN { for (i = 0; ; i++) { '"$1"' } }'
}
keyed='printf "%c %d\n", 48 + i % 64, digit()'
zigzag='print i % 2 digits()'

expected=3 worst "64 series in turn, against a limit" plot --by 1 --upper-limit 1 -o out.png < <(rows "$keyed")
worst "64 series in a short window" plot --by 1 --window 255 -o out.png < <(rows "$keyed")
worst "64 series, dumped by series" plot --by 1 --dump < <(rows "$keyed")
worst "One long series, and then 63 short ones" plot --by block -o out.pbm \
    < <(rows 'print digit() (i > 1470000 && i % 300 == 0 ? "\n\n" : "")')
expected=3 worst "63 short series, and then a long one" plot --by block --upper-limit 1 --magnify 2 -o out.pbm \
    < <(rows 'print digit() (i < 189 && i % 3 == 2 ? "\n\n" : "")')
worst "64 traces that cross the frame in each row" plot -x 1 --style steps -o out.pbm < <(rows "$zigzag")
worst "The same, in the fine view" plot -x 1 --style lines --view fine -o out.png < <(rows "$zigzag")
worst "The same, as bars" plot -x 1 --style bars -o out.hpgl < <(rows "$zigzag")
worst "64 noisy traces at 3840x2160" plot -x 0 --size 3840x2160 -o out.png < <(rows 'print digits()')
worst "Sweeps of 64 series, averaged and subtracted" plot --by 1 --average 4 --show-difference -o out.pbm \
    < <(rows 'printf "%c %d %d\n", 48 + i % 64, int(i / 64) % 2, digit()')
worst "Numbers that are slow to print" plot --dump < <(rows 'print digit() "e" 30 + i % 270')
