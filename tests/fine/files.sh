#!/usr/bin/env bash
# The fine view in files, as other programs read them.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"
need_programs pngtopnm pamcut pamfile xmllint

# pixel FILE.png X Y: as "R G B".
pixel() {
    pngtopnm -quiet "$1" | ppmtoppm | pamcut -quiet "$2" "$3" 1 1 | pnmtoplainpnm | tail -n 1 | xargs
}

size_of() {
    pngtopnm -quiet "$1" | pamfile -size
}

# difference A.png B.png: the mean, in 255ths, after both are shrunk so that a shift of half a pixel is no matter.
difference() {
    pamarith -difference <(pngtopnm -quiet "$1" | ppmtoppm | pamscale -reduce 8 -quiet) \
        <(pngtopnm -quiet "$2" | ppmtoppm | pamscale -reduce 8 -quiet) | pamsumm -mean -brief | cut -d . -f 1
}

# Twelve level lines, 128 apart from Y 256, at each intensity and speed; then a label in two pieces.
for ((i = 0; i < 12; i++)); do
    printf '%04X 0100 %04X 0700 %04X\n' $((0x6000 + (i / 4 + 1) * 0x800 + i % 4 * 8)) $((0x1100 + 128 * i)) $((0x1900 + 128 * i))
done >lines.hex
echo '7818 0100 1780 4131 4030 4020 016C 1780 4064 4042 0500 1780 4048 407A' >>lines.hex
printf 'time,inlet °C,温度\n1,4,2\n2,6,3\n3,5,7\n' >table.csv

for size in 319x240 320x239 8193x600 600x8193 800 800x x600 -800x600 800x600x2; do
    expect_error 2 "320x240 to 8192x8192" "$TERM2648" plot --size "$size" -o refused.png table.csv
done

# Text files, SVG and the image memory need no cairo.
"$TERM2648" stroke -o labels.txt -o dots.pbm lines.hex
expect_equal "labels of a frame" $'10 dB\nHz' "$(<labels.txt)"
"$TERM2648" stroke --size 1000x800 --theme light -o fine.pbm lines.hex
cmp dots.pbm fine.pbm || fail "a .pbm is not the image memory"
"$TERM2648" plot --title 'A & B' -o labels.txt table.csv
for label in 'A & B' 'inlet °C' 温度 time 7.0; do grep -qxF "$label" labels.txt || fail "no line '$label' in: $(<labels.txt)"; done

svg() {
    xmllint --xpath "string(//*[local-name()='$1']/@$2)" picture.svg
}
"$TERM2648" stroke -o picture.svg lines.hex
expect_equal "a usual SVG" "960 730 #ffffff" "$(svg svg width) $(svg svg height) $(svg rect fill)"
expect_in picture.svg '>10 dB</text>'
"$TERM2648" stroke --size 800x480 --phosphor green -o picture.svg lines.hex
expect_equal "a green SVG" "800 480 #000000 #46ff6e" "$(svg svg width) $(svg svg height) $(svg rect fill) $(svg path stroke)"
"$TERM2648" plot --theme dark --style bars -y 2 -o picture.svg table.csv
expect_equal "a dark SVG" "#101418" "$(svg rect fill)"
expect_equal "filled bars" 3 "$(grep -c '<rect fill="#4d8dff"' picture.svg)"

mkdir -p config/term2648
printf '[Display]\nphosphor = green\n' >config/term2648/settings.ini
"$TERM2648" plot -o picture.svg table.csv
rm config/term2648/settings.ini
"$TERM2648" plot -o usual.svg table.csv
cmp picture.svg usual.svg || fail "a saved phosphor changes an SVG"

printf '\e*m100,100 300,200E\e*pa400,10 500,10Z' >filled.hp
"$TERM2648" play -o picture.svg filled.hp
expect_in picture.svg 'M400.5 349.5L500.5 349.5'

if ! grep -q '^#define HAVE_CAIRO' "$TOP_BUILDDIR/config.h"; then
    for options in '--view fine -o a.png' '--size 800x600 -o a.six' '-o a.pdf' '--view fine --display sixel'; do
        # shellcheck disable=SC2086 # several words
        expect_error 1 "need cairo" "$TERM2648" plot $options table.csv
    done
    [ ! -e a.png ] || fail "a file was made without cairo"
    skip_case "built without cairo"
    exit 0
fi

awk 'BEGIN { for (i = 0; i < 50001; i++) printf "%04X %04X\n", i % 2048, 6144 + i % 999 }' >crowded.hex
expect_error 0 "one pixel wide" "$TERM2648" stroke --format hex --frames none --size 1600x1200 -o crowded.png crowded.hex

# With 1028 rows, Y is near row 1026 - Y / 2. Each line must fill a row of its own.
"$TERM2648" stroke --size 1400x1028 -o lines.png lines.hex
levels=()
pngtopnm -quiet lines.png | ppmtopgm | pamcut -left 700 -width 1 >column.pgm
for ((i = 0; i < 12; i++)); do levels+=("$(pamcut -top $((896 - 64 * i)) -height 4 column.pgm | pamsumm -max -brief)"); done
expect_equal "the twelve brightnesses" "88 99 116 153 119 134 158 208 146 164 193 255" "${levels[*]}"
expect_equal "beside a line" "0 0 0" "$(pixel lines.png 700 900)"
"$TERM2648" stroke --size 1400x1028 --phosphor amber -o amber.png lines.hex
expect_equal "amber" "255 184 40" "$(pixel amber.png 700 194)"
"$TERM2648" stroke --size 1400x1028 --theme light -o light.png lines.hex
expect_equal "paper and ink" "255 255 255, 26 30 36" "$(pixel light.png 0 0), $(pixel light.png 700 194)"
"$TERM2648" stroke --size 2052x516 --fit fill -o filled.png lines.hex
expect_equal "the ends of a line with --fit fill" "0 0 0, 255 255 255" "$(pixel filled.png 255 98), $(pixel filled.png 260 98)"

"$TERM2648" stroke --view fine -o usual.png lines.hex
expect_equal "the usual size of a frame" "1280 973" "$(size_of usual.png)"
"$TERM2648" plot --theme light -o usual.png table.csv
expect_equal "the usual size of a plot" "1280 720" "$(size_of usual.png)"
for size in 320x240 8192x240 321x2001; do
    "$TERM2648" plot --size $size -o sized.png table.csv
    expect_equal "the size" "${size/x/ }" "$(size_of sized.png)"
done
printf '[Display]\nview = fine\n' >config/term2648/settings.ini
"$TERM2648" plot -o saved.png table.csv
"$TERM2648" plot --view dots -o dots.png table.csv
expect_equal "a saved view, and --view dots" "1280 720, 720 360" "$(size_of saved.png), $(size_of dots.png)"
rm config/term2648/settings.ini

# Bad UTF-8, a noncharacter and controls must not make cairo give up.
"$TERM2648" plot --size 640x480 --title $'a\xff\xef\xbf\xbe\e\nb' -o odd.png -o odd.pdf table.csv
echo '<fontconfig/>' >no-fonts.conf
FONTCONFIG_FILE=$PWD/no-fonts.conf expect_error 1 "need a font" "$TERM2648" plot --view fine -o a.png table.csv
ln -s /dev/full full.pdf
expect_error 1 "No space left" "$TERM2648" plot -o full.pdf table.csv

# Each format must show what the PNG does.
"$TERM2648" plot --size 800x600 --theme dark --style bars --title Cooling -o p.png -o p.pdf -o p.svg -o p.six table.csv
"$TERM2648" plot --size 800x600 --style bars --title Cooling --display sixel table.csv | cmp - p.six ||
    fail "--display sixel differs from the file"
if has_programs sixel2png; then
    sixel2png -i p.six -o from-sixel.png
    expect_equal "sixel's difference" 0 "$(difference p.png from-sixel.png)"
fi
if has_programs rsvg-convert; then
    rsvg-convert -o from-svg.png p.svg
    expect_equal "SVG's difference" 0 "$(difference p.png from-svg.png)"
fi
if has_programs pdftoppm pdftotext; then
    pdftoppm -r 96 -png -singlefile p.pdf from-pdf
    [ "$(difference p.png from-pdf.png)" -le 1 ] || fail "the PDF differs from the PNG"
    pdftotext p.pdf text.txt
    for label in Cooling 'inlet °C'; do expect_in text.txt "$label"; done
    if [ -n "$(fc-list ':charset=6e29 5ea6')" ]; then expect_in text.txt 温度; else skip_case "no Chinese font"; fi
    "$TERM2648" play -o filled.pdf filled.hp
    lightest=$(pdftoppm -r 384 -aaVector no -gray -x 800 -y 1000 -W 10 -H 300 filled.pdf | pamsumm -max -brief)
    [ "$lightest" -lt 64 ] || fail "a filled area in the terminal's PDF has stripes"
    "$TERM2648" plot --size 800x600 --phosphor white -o dashed.png -o dashed.pdf table.csv
    pdftoppm -r 96 -png -singlefile dashed.pdf from-pdf
    [ "$(difference dashed.png from-pdf.png)" -le 1 ] || fail "dashes in the PDF differ from those in the PNG"
    "$TERM2648" stroke -o frame.pdf lines.hex
    expect_in <(pdftotext frame.pdf -) '10 dB'
fi
