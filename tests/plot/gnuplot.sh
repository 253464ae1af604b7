#!/usr/bin/env bash
# In the same frame and limits, our curve and gnuplot's lie within a dot of each other.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"
need_programs gnuplot pnmtoplainpnm

# The lit dots as "x y", from the bottom left.
dots() {
    pnmtoplainpnm "$1" | tail -n +3 | tr -cd 01 | fold -w 720 |
        awk '{ for (x = 0; x < 720; x++) if (substr($0, x + 1, 1) == "1") print x, 360 - NR }'
}

# compare NAME GNUPLOT-SETTINGS GNUPLOT-STYLE OPTION...
compare() {
    local name=$1 settings=$2 style=$3 left bottom right top
    shift 3
    "$TERM2648" plot -o ours.pbm "$@" data.txt
    dots ours.pbm >ours.txt
    read -r left bottom right top < <(awk '
        { columns[$1]++; rows[$2]++ }
        END {
            for (x = 719; x >= 0; x--) if (columns[x] > 320) { left = x; right = right ? right : x }
            for (y = 359; y >= 0; y--) if (rows[y] > 620) { bottom = y; top = top ? top : y }
            print left, bottom, right, top
        }' ours.txt)
    gnuplot -e "set term pbm size 720,360; set output 'theirs.pbm'; unset border; unset tics; unset key; set clip two;
        set margins at screen $left.0/719, at screen $right.0/719, at screen $bottom.0/359, at screen $top.0/359;
        $settings; plot 'data.txt' with $style lt -1"
    dots theirs.pbm >theirs.txt
    awk -v l="$left" -v b="$bottom" -v r="$right" -v t="$top" '
        { lit[FILENAME, $1, $2] }
        $1 > l + 1 && $1 < r - 1 && $2 > b + 1 && $2 < t - 1 { n++; file[n] = FILENAME; x[n] = $1; y[n] = $2 }
        END {
            for (i = 1; i <= n; i++) {
                other = file[i] == "ours.txt" ? "theirs.txt" : "ours.txt"
                near = 0
                for (d = 0; d < 9; d++) near += (other, x[i] + d % 3 - 1, y[i] + int(d / 3) - 1) in lit
                if (!near) { print file[i], x[i], y[i]; strays++ }
            }
            exit n < 1000 || strays > n / 200
        }' ours.txt theirs.txt || fail "$name differs from gnuplot's"
}

awk 'BEGIN { for (i = 1; i <= 90; i++) print i, 50 + 45 * sin(i / 4) }' >data.txt
compare "a clipped curve" 'set xrange [10.5:80]; set yrange [20:90]' lines --xmin 10.5 --xmax 80 --ymin 20 --ymax 90
compare steps 'set xrange [10.5:80]; set yrange [0:100]' steps --style steps --xmin 10.5 --xmax 80 --ymin 0 --ymax 100
compare "a curve on logarithmic axes" 'set logscale xy; set xrange [1:100]; set yrange [3:200]' lines \
    --logx --logy --xmin 1 --xmax 100 --ymin 3 --ymax 200
