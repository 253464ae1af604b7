#!/usr/bin/env bash
# Tektronix files must give the picture that plotutils' tek2plot reads from them. Its lines, points and
# labels are redrawn as HP vectors: ours must light all that is solid, and nothing that tek2plot lacks.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"
need_programs tek2plot

# as_hp least|most: the last page that has a drawing, from a metafile, whose Y starts at 488.
as_hp() {
    awk -v extent="$1" '
        function dot(x, y) { return int(x / 8) "," int((y - 488) * 59 / 512) }
        /^o/ { if (page != "") last = page; page = ""; style = "solid" }
        /^f/ { style = substr($0, 2) }
        /^7/ { pitch = $2 * 0.6 }
        /^[)!]/ && (style == "solid" || extent == "most" || $1 == "!") {
            page = page "\033*pa" ($1 == "!" ? dot($2, $3) : dot(x, y)) " " dot($2, $3) "Z"
        }
        /^[$)!]/ { x = $2; y = $3 }
        /^T/ && extent == "most" {
            width = (length($0) - 3) * pitch
            page = page "\033*m" dot(x, y - 24) " " dot(x + width + 8, y + 64) "E"
            x += width
        }
        END { printf "%s", page != "" ? page : last }'
}

# expect_within SMALL.pbm LARGE.pbm WHAT. A dot may be one row out: tek2plot forgets the extra address byte
# after each point, while we keep it, as programs that leave it out expect.
expect_within() {
    local strays
    strays=$(tail -qc 32400 "$2" "$1" | od -An -v -tu1 -w90 | awk '
        function lit(byte, bit) { return int(byte / bit) % 2 }
        NR <= 360 { for (i = 1; i <= NF; i++) large[NR, i] = $i; next }
        {
            row = NR - 360
            for (i = 1; i <= NF; i++)
                for (bit = 1; bit <= $i && $i != large[row, i]; bit *= 2)
                    count += lit($i, bit) && !(lit(large[row - 1, i], bit) + lit(large[row, i], bit) + lit(large[row + 1, i], bit))
        }
        END { print count + 0 }')
    expect_equal "$3" 0 "$strays"
}

compare() {
    local name=$1 extent
    tek2plot -T meta -O "$name" >meta.txt
    for extent in least most; do
        as_hp "$extent" <meta.txt >"$extent.hp"
        [ -s "$extent.hp" ] || fail "tek2plot found no drawing in $name"
        "$TERM2648" play -o "$extent.pbm" "$extent.hp"
    done
    "$TERM2648" play --tek scaled -o ours.pbm "$name"
    expect_within least.pbm ours.pbm "dots of tek2plot's that $name lacks"
    expect_within ours.pbm most.pbm "dots of $name that tek2plot lacks"
    echo "agreed: $name"
}

# Points, increments with the pen down and up, and each line style.
printf '\034!a"A"b#B\035%%a%%A\036P%s %sP%s' AAAAAAAAAAAAEEEEEEEEEEEEEEEE DDDDDDDDDDDDDDDDDDDDDDDD BBBBBBBBBBJJJJJJJJJJ >4014.tek
printf '\035\033a)a!A)a/A\035\033b*a!A*a/A\035\033c+a!A+a/A\035\033d,a!A,a/A\035\033`-a!A.a/A\037' >>4014.tek
compare 4014.tek

if has_programs graph; then
    seq 0 60 | awk '{ print $1, sin($1 / 5) }' | TERM=xterm graph -T tek -L 'A title' -g 3 -m 3 -S 4 >graph.tek
    compare graph.tek
fi

for file in /usr/share/doc/plotutils/tek2plot/*.tek* "${TERM2648_SAMPLES:-TERM2648_SAMPLES}"/graphics/*.tek; do
    [ -f "$file" ] || { skip_case "there is no $file" && continue; }
    name=$(basename "$file" .gz)
    # One file ends by clearing its picture.
    gzip -cdf "$file" | LC_ALL=C sed -z 's/\x1b\x0c.\{0,4\}$//' >"$name"
    compare "$name"
done
