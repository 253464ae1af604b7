#!/usr/bin/env bash
# The real output of real programs is read as awk, or the program itself, says it should be.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"

# expect_points WHAT EXPECTED [OPTION...]: table.txt gives these points, and no message.
expect_points() {
    expect_equal "$1" "$2" "$("$TERM2648" plot --dump "${@:3}" table.txt 2>&1)"
}

seq 3000 | awk '{print $1, $1 / 8}' >table.txt
expect_points awk "$(tr ' ' '\t' <table.txt)"

mkdir -p "tree/a b" tree/2024
du tree >table.txt
expect_points du "$(awk '{print NR "\t" $1}' table.txt)"

df -P . . >table.txt
expect_points df "$(awk 'NR > 1 {print NR - 1 "\t" $3}' table.txt)" -x 0 -y Used

for day in 1 20; do TZ=EST5 date -d "@$((day * 86400))" "+%c %z,$day"; done >table.txt
expect_points date $'86400\t1\n1728000\t20'

printf 'Größe\tµ\r\n1\t−2\r\n' | iconv -f UTF-8 -t UTF-16 >table.txt
expect_points iconv $'1\t-2' -x Größe -y µ

if has_programs vmstat; then
    { vmstat && vmstat; } >table.txt
    expect_points vmstat "$(awk '$1 ~ /^[0-9]/ {print ++row "\t" $4}' table.txt)" -x 0 -y free
fi

if has_programs ps; then
    ps -o user,pid,rss,args -p $$,$PPID >table.txt
    expect_points ps "$(awk 'NR > 1 {print $2 "\t" $3}' table.txt)" -x PID -y RSS
fi

if has_programs sqlite3; then
    for mode in csv tabs list quote column box table markdown; do
        sqlite3 -header -cmd ".mode $mode" :memory: "select 'New York' city, 1 n, 2.5 'mean temp', 7 z
            union all select 'Ulm', 2, null, 8 union all select 'Room 12', 3, -14.25, null" >table.txt
        expect_points "sqlite3 in $mode mode" $'1\t2.5\t7\n2\tnan\t8\n3\t-14.25\tnan' -y 'mean temp,z'
    done
fi
