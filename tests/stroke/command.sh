#!/usr/bin/env bash
# `term2648 stroke` from the command line: its options, what it prints and writes, and how it fails.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"

stroke() { "$TERM2648" stroke "$@"; }
statistic() { stroke --stats "${@:2}" | sed -n "s/^$1: //p"; }

echo '7818 0200 1200 1F00 0F00 1F00 1A00 0200 1A00' >box.hex
printf '\x78\x18\x02\x00\x12\x00\x1f\x00\x0f\x00\x1f\x00\x1a\x00\x02\x00\x1a\x00' >box.be
dd if=box.be of=box.le conv=swab status=none

stroke --list box.hex >box.list
expect_equal "lines listed" 9 "$(wc -l <box.list)"
expect_in box.list '0003  1F00  PLOT Y 1792 lit, line to 512,1792'
echo 'C3EA 0200 1200' | stroke --list >log.list 2>messages.txt
expect_in log.list '03EB  1200  PLOT Y 512'

# What other programs make of the same bytes.
stroke box.be -o box.pbm
od -v -to2 box.le >od-octal
od -v -An -tu2 box.le >od-decimal
od -v -Ax -tx1z box.be >od-bytes
iconv -t UTF-16 box.hex >utf16
for file in box.hex box.le od-octal od-decimal od-bytes utf16; do
    if [[ $file == od-[od]* ]] && [ "$(printf '\1\0' | od -An -tu2)" -ne 1 ]; then
        skip_case "od is big-endian here"
        continue
    fi
    stroke "$file" -o other.pbm 2>messages.txt
    cmp box.pbm other.pbm || fail "$file draws another picture"
    expect_equal "messages for $file" "" "$(<messages.txt)"
done
rm other.pbm
stroke --offset 5 --length 0x12 -o other.pbm < <(printf 'junk!' && cat box.be && yes)
cmp box.pbm other.pbm || fail "--offset and --length draw another picture"

# 27.5 cm lit and 3.92 cm dark at 0.127 cm/us, and a microsecond for each word.
expect_equal words 9 "$(statistic words box.be)"
expect_equal frame_time_us 256 "$(statistic frame_time_us box.be)"
expect_equal vector_length_cm 27.5 "$(statistic vector_length_cm box.be)"
expect_equal format "raw little-endian" "$(statistic format box.le)"
expect_equal warning "" "$(statistic warning box.be)"
cat box.hex box.hex box.hex >three.hex
expect_equal "time of a frame that needs no dark move" 226 "$(statistic frame_time_us three.hex)"
expect_equal frames 3 "$(statistic frames --frame-start 7818,0200 three.hex)"
expect_equal frames 1 "$(statistic frames --frames none three.hex)"
for ((i = 0; i < 100; i++)); do cat box.hex; done >slow.hex
statistic warning --frames none slow.hex >warning.txt
expect_in warning.txt "would flicker"

stroke box.hex -o box.svg -o box.hpgl
expect_in box.svg 1792
expect_in box.hpgl PD

echo '7818 0200 1200 1F00 oops 0F00 1F00 1A00 0200 1A00' >bad.hex
expect_error 1 "bad.hex: line 1: 'oops'" stroke bad.hex -o other.pbm
cmp box.pbm other.pbm || fail "the words round a bad token are not drawn"
echo 'Nothing to see here' >prose.txt
expect_error 1 --format stroke --stats prose.txt
expect_error 0 "no words" stroke --list /dev/null
echo 99999999999 >huge.txt
stroke --format decimal --list huge.txt 2>messages.txt && fail "success though the only token is bad"
expect_error 2 "hex words" stroke --frame-start 78G8 box.hex
expect_error 2 "only one of" stroke --frames none --frame-end 0 box.hex
expect_error 2 "number of bytes" stroke --offset -1 box.hex

# Input that never makes sense ends by itself, with few messages.
survives() {
    local status=0
    timeout 300 "$TERM2648" stroke -o any.pbm "$@" 2>messages.txt || status=$?
    [ "$status" -le 1 ] || fail "status $status for $*"
    [ "$(wc -l <messages.txt)" -le 50 ] || fail "a flood of messages for $*"
}
LC_ALL=C awk 'BEGIN { srand(1); for (i = 0; i < 500000; i++) printf "%c", 1 + int(rand() * 255) }' >noise
head -c 2000000 /dev/zero | tr '\0' 7 >token
for format in auto be hex decimal hpib packets csv; do
    survives --format $format noise
    survives --format $format token
done
survives --format be --kind log noise
survives --format be --kind image noise
survives < <(yes 'no words here')

# Each of these small writes asks for a refresh of 4000 words. The last one must still be shown.
printf '\033*v-16384 512 4608 1792 7936Z' >line.hp
{
    printf '\033*v-16384 0Z'
    for ((i = 0; i < 3000; i++)); do printf '\033*v-12400 0Z'; done
    cat line.hp
} >writes.hp
"$TERM2648" play -o line.pbm line.hp
"$TERM2648" play -o writes.pbm writes.hp 2>messages.txt
cmp line.pbm writes.pbm || fail "the last write to vector memory is not shown"
expect_equal "messages for many refreshes" "" "$(<messages.txt)"

# So is the last of 100,000 frames of 1,000 words, each with a label.
animation() {
    awk -v first="$1" 'BEGIN { printf "\033*v49152 30744"; for (x = 0; x < 499; x++) printf " %d %d", 4 * x, 6144 + x * x % 2048
        for (i = first; i < 100000; i++) printf " 49155 %dZ\033*pa9,9Z\033*l%d\r\033*v", 6144 + i % 2048, i }'
}
"$TERM2648" play -o last.pbm <(animation 99999)
"$TERM2648" play -o all.pbm <(animation 0)
cmp last.pbm all.pbm || fail "the last frame of an animation is not shown"

# A quote that is never closed takes in the rows after it, which must not pass unreported.
printf '%s\n' word,note 0200,a 1200,b '0600,"c' 1E00,d 0100,e >open.csv
expect_error 1 'line 4: a quote is not closed' "$TERM2648" stroke --list open.csv
printf '%s\n' word,note 0200,a '1200,"b' 'b"' 0600,c '1E00,"d' '' >closed.csv
"$TERM2648" stroke --list closed.csv >closed.txt
expect_equal "words around a note of two lines" "0200 1200 0600 1E00" "$(awk '{ print $2 }' closed.txt | xargs)"

# A long frame has each character once in a vector file, and a limit to how many.
echo '0100 1100 4148 4049' >label.hex
yes '0100 1100 4148 4049' | head -n 5000 >labels.hex || true
stroke label.hex -o label.hpgl
stroke --frames none labels.hex -o labels.hpgl
cmp label.hpgl labels.hpgl || fail "a label that is drawn again is in the file again"
awk 'BEGIN { for (i = 0; i < 16385; i++) printf "%04X %04X 4148\n", 100 + i % 200, 4196 + i / 200 }' >letters.hex
expect_error 1 "16384 different characters" stroke --frames none letters.hex -o letters.hpgl
head -n 16384 letters.hex | stroke --frames none -o letters.hpgl
echo '7998 0200 1200 1F00 0700 1F00' >dashed.hex
yes "$(<dashed.hex)" | head -n 3000 >dashes.hex || true
stroke dashed.hex -o label.hpgl
stroke --frames none dashes.hex -o labels.hpgl
cmp label.hpgl labels.hpgl || fail "a dashed vector that is drawn again is in the file again"

# It is drawn from dim to bright, whatever the order of its words.
yes '7818 0200 1200 1F00 6800 0700 1F00' | head -n 3000 >layers.hex || true
stroke --frames none layers.hex -o layers.svg
expect_equal "order of brightness" "dim full" "$(awk '/<path/ { print /opacity/ ? "dim" : "full" }' layers.svg | uniq | xargs)"

# End points past the limit are still drawn, as dots.
awk 'BEGIN { print "7A98"; for (i = 0; i < 16385; i++) printf "%04X %04X\n", i % 200, 6144 + i / 200 }' >points.hex
"$TERM2648" stroke --frames none points.hex -o points.svg 2>messages.txt
expect_in messages.txt "over 16384 different dashed vectors and bright end points"
expect_equal "discs" 16384 "$(grep -c '<circle' points.svg)"
expect_equal "dots" 1 "$(grep -c '<path' points.svg)"

# An instrument that rewrites the start of a full memory: every picture counts, though not all are kept.
awk 'BEGIN { print "C000"; for (i = 0; i < 14000; i++) print i < 2000 ? "0100 1900" : "C000 0200" }' >rewrites.hex
expect_equal "frames of a long log" 12001 "$(statistic frames rewrites.hex)"

expect_equal "words between runs of semicolons" 3 "$(echo '0200;;;1200;,;1F00 ;; 1A00' | statistic words)"
# The value is 256 words, and counts as 33 of the 65,536 addresses.
printf 'DATA_RADIX=HEX;\nCONTENT BEGIN\n[0..FFFF]:%01024d;\n' 0 >range.mif
expect_equal "words of a range with a long value" $((1986 * 256)) "$(statistic words --format hex range.mif 2>messages.txt)"
expect_in messages.txt "this one is cut"
