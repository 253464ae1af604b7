#!/usr/bin/env bash
# term2648 hpgl on files and pipes: its options, formats and refusals, and the plots of real instruments.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"

hpgl() {
    "$TERM2648" hpgl "$@"
}

# The height of an SVG file in per cent of its width.
height_of() {
    sed -n 's/^<svg .*width="\([0-9]*\)" height="\([0-9]*\)".*/\1 \2/p' "$1" | awk '{ printf "%.0f", 100 * $2 / $1 }'
}

printf 'IN;SP1;SC0,10,0,10;PU0,0;EA10,10;PU1,5;LBa<b & c\3SP2;PU1,1;LBsecond\3' >box.hpgl
hpgl box.hpgl -o box.svg -o box.txt -o box.pbm -o box.png -o box.six -o copy.hpgl
expect_equal labels $'a<b & c\nsecond' "$(<box.txt)"
expect_in box.svg '>a&lt;b &amp; c</text>'
expect_in copy.hpgl 'LBa<b & c'
expect_equal "height on A4" 73 "$(height_of box.svg)"
hpgl -o piped.pbm <box.hpgl
cmp box.pbm piped.pbm
iconv -t UTF-16 box.hpgl | hpgl -o wide.pbm
cmp box.pbm wide.pbm
hpgl --rotate 90 box.hpgl -o turned.svg
expect_equal "height when turned" 137 "$(height_of turned.svg)"
hpgl --model 7475a --paper b box.hpgl -o large.svg
expect_equal "height on B" 67 "$(height_of large.svg)"
hpgl --prefix 'IP0,0,5000,5000' box.hpgl -o square.svg
expect_equal "height with a prefix" 100 "$(height_of square.svg)"

if grep -q '^#define HAVE_CAIRO' "$TOP_BUILDDIR/config.h" && has_programs identify convert pdftotext; then
    expect_equal "the default view" 1280 "$(identify -format %w box.png)"
    hpgl --view dots box.hpgl -o dots.png
    expect_equal "the dots view" 720 "$(identify -format %w dots.png)"
    hpgl box.hpgl -o box.pdf
    expect_in <(pdftotext box.pdf -) second
    echo 'PM0;CI1000;CI500;PM2;FP' | hpgl --theme light --size 400x400 -o ring.png
    expect_equal "a hole and its ring" "1 0" "$(convert ring.png -format '%[fx:p{200,200}.r] %[fx:round(p{200,50}.r)]' info:)"
    # A PNG has a palette if 256 colours do, and the same pixels either way.
    { printf 'SP2;RA900,900;' && printf 'SP%s;CI400,7;PR9,9;' 1 3 4 5 6 7 8; } | hpgl --size 400x400 -o pens.png
    printf 'SP2;RA900,900' | hpgl --size 400x400 -o pen.png
    expect_equal "PNG colour types" "2 3" "$(identify -format '%[png:IHDR.color-type-orig]\n' pens.png pen.png | xargs)"
    expect_equal "the colour of pen 2" "$(convert pens.png -format '%[hex:p{340,60}]' info:)" \
        "$(convert pen.png -format '%[hex:p{200,200}]' info:)"
    # So many lines are drawn by another algorithm, to much the same effect.
    for count in 1 60000; do
        { echo 'PD' && head -n $count <(yes '9000,2000,0,0,') && echo '2000,9000'; } >lines.hpgl
        hpgl lines.hpgl -o "lines-$count.png" -o again.png 2>"lines-$count.txt"
    done
    expect_equal "warnings of thinner lines" "0 1" "$(grep -hc 'one pixel wide' lines-1.txt lines-60000.txt | xargs)"
    expect_equal "messages where lines keep their width" "" \
        "$(hpgl lines.hpgl --size 640x480 -o small.png -o lines.svg -o lines.pbm 2>&1)"
    expect_equal "pixels that differ by half" 0 \
        "$(convert lines-1.png lines-60000.png -compose difference -composite -threshold 50% -format '%[fx:round(mean*w*h)]' info:)"
fi

# Strokes stand for solid fills in HP-GL.
{ printf 'PD9000,0;PU0,0;RA1,7000;' && printf 'FP%.0s' {1..2500}; } >fills.hpgl
expect_in <(hpgl fills.hpgl -o strokes.hpgl 2>&1) "spaced more widely"
expect_equal "messages where fills are areas" "" "$(hpgl fills.hpgl -o fills.svg 2>&1)"

# A page that is too long to draw again still gets a notice of its missing scale.
{ printf 'PU10,%s;LBoverlap\3' 10 20 30 40 && printf 'PU470,390;%.0s' {1..7000}; } >unscaled.hpgl
hpgl unscaled.hpgl -o unscaled.svg 2>messages.txt
expect_in messages.txt "try --prefix 'SC0,480,0,400;'"
# So does one with a prefix for some other purpose.
hpgl --prefix SP2 unscaled.hpgl -o unscaled.svg 2>messages.txt
expect_in messages.txt "try adding to the --prefix 'SC0,480,0,400;'"
expect_equal "messages with an empty prefix" "" "$(hpgl --prefix ';' unscaled.hpgl -o unscaled.svg 2>&1)"

cp box.svg kept.svg
printf 'x,y\n1,2\n' >table.csv
expect_error 1 "no HP-GL" hpgl table.csv -o kept.svg
expect_error 1 "not HP-GL" hpgl "$TOP_SRCDIR/LICENSE" -o kept.svg
gzip -k box.hpgl
expect_error 1 "zcat FILE | term2648 hpgl" hpgl box.hpgl.gz -o kept.svg
expect_error 2 "7470A" hpgl --model 7470a --paper a3 box.hpgl
if has_programs graph gnuplot; then
    # Without its pen widths, this HP-GL/2 is the plot that graph makes for a 7550A.
    seq 4 | graph -T hpgl | hpgl -o two.pbm 2>messages.txt
    expect_in messages.txt "instructions of HP-GL/2"
    seq 4 | HPGL_VERSION=1.5 graph -T hpgl | hpgl -o one.pbm
    cmp one.pbm two.pbm
    seq 4 | graph -T hpgl -F Univers >two.hpgl
    expect_error 1 "HP-GL/2 (it has SD)" hpgl two.hpgl -o kept.svg
    gnuplot -e 'set term pcl5; plot x' >five.pcl
    expect_error 1 "HP-GL/2" hpgl five.pcl -o kept.svg
    gnuplot -e 'set term hpljii; plot x' >raster.pcl
    expect_error 1 "PCL raster" hpgl raster.pcl -o kept.svg
fi
cmp box.svg kept.svg

if [ -z "${TERM2648_SAMPLES:-}" ]; then
    skip_case "there are no samples"
    exit
fi
# The heights are those of pictures that were model-labelled as whole and in proportion.
while IFS='|' read -r name height label message; do
    hpgl "$TERM2648_SAMPLES/hpgl/$name" -o sample.svg -o sample.txt 2>messages.txt
    expect_equal "height of $name" "$height" "$(height_of sample.svg)"
    [ -z "$label" ] || expect_in sample.txt "$label"
    if [ -n "$message" ]; then
        expect_in messages.txt "$message"
    else
        expect_equal "messages of $name" "" "$(<messages.txt)"
    fi
done <<'END'
advantest-r9211e.plt|72|R9211E DIGITAL SPECTRUM ANALYZER
autocad.hpgl|86
bk-2012.plt|73|A: Frequency Response, Magn dB re 1.000V
hp3562a.plt|69|Ya=-69.941 dB
hp3588a.plt|73|Center: 2 500 Hz|--prefix 'SC0,480,0,400;'
hp4145b.plt|65|2N3904
hp4195a-smith.plt|89|START   1 000 000.000 Hz|circles are not round
hp5372a.plt|84|HP 5372A Frequency And Time Interval Analyzer
hp8563e.plt|76|ATTEN 30dB
hp8566b.plt|76|STOP 108.0 MHz
hp8591e-pcl.plt|77|CENTER 1.3
hp8595e.hpgl|81|MKR 88.5
hp8753a-smith.plt|80|CH1
journal-fig2.hpgl|76
lecroy-9354am.plt|68|14-Jul-04|CS (unknown character set)
tek-2430a.plt|80|VERT
tek-2784.plt|91|Tektronix     2784
tek-tds420a.hpgl|142
tek-tds784d.plt|74
wiltron-562.plt|73|562 Ramp OUTPUT active|RM (unknown), SC (parameter out of range)
windows-driver.hpgl|66|Seite 1
END
