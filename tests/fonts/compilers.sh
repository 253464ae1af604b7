#!/usr/bin/env bash
# The font compilers give the right bits, and name the line of every mistake.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"

# compile dots|strokes LINE...
compile() {
    printf '%s\n' "${@:2}" >font.txt
    LC_ALL=C awk -v font=test -f "$TOP_SRCDIR/fonts/common.awk" -f "$TOP_SRCDIR/fonts/$1.awk" font.txt
}

dots() {
    compile dots 'cell 4 3 0' 'area 1 1 2 2' 'U+FFFD = :dot' '## #. .#' '## .# ..' "$@"
}

dots '// a comment' $'same €==\r' 'add :dot 1 -1 é==' >font.c
expect_in font.c '/* U+003D */ 0x000, 0x004, 0x002,'
expect_in font.c '/* U+20AC */ 0x000, 0x004, 0x002,'
expect_in font.c '/* U+00E9 */ 0x001, 0x004, 0x002,'
expect_in font.c 'test = {4, 3, 0, 4,'

expect_error 1 "font.txt:6: 'U+003D' is already defined at font.txt:3" dots U+003D '##' '##'
expect_error 1 "font.txt:7: '###' is not 2 dots" dots a '###' '##'
expect_error 1 "font.txt:8: '#o' is not 2 dots" dots a '##' '#o'
expect_error 1 'font.txt:7: expected a row of 2' dots 'a b' '##' '## ##'
expect_error 1 'font.txt:8: expected a row of 1' dots a '##' '' b
expect_error 1 "font.txt:6: '##' is neither one character" dots '##'
expect_error 1 'cut short' dots a '##'
expect_error 1 "'b' is not defined yet" dots 'same a=b'
expect_error 1 'NEW=OLD' dots 'same a'
expect_error 1 'out of the cell' dots 'add :dot 2 0 a=='
expect_error 1 "'4' is not a whole number from 1 to 3" dots 'area 1 1 4 1'
expect_error 1 'lacks U+FFFD' compile dots 'cell 4 3 0'

strokes() {
    compile strokes 'other none 18,0' '01 β 9,-1  0,0 1,2 / 3,4 5,6' "$@"
}

strokes '1E none 0,0  @01 7,7 8,8' >font.c
expect_in font.c '[0x01] = {true, 9, -1, 0x03B2, 0, 4}'
expect_in font.c '[0x1E] = {true, 0, 0, 0x0000, 4, 6}'
expect_equal 'the beam' 'false true false true false true false true false true' \
    "$(sed -n 's/^    {.* \([a-z]*\)},$/\1/p' font.c | xargs)"

expect_error 1 "font.txt:3: '01' is already defined" strokes '01 none 0,0'
expect_error 1 'needs two points' strokes '02 none 0,0  1,1 / 2,2 3,3'
expect_error 1 'X,Y' strokes '02 none 0,0  1,1 2'
expect_error 1 "'200' is not a whole number" strokes '02 none 0,0  1,1 2,200'
expect_error 1 "'03' is not defined yet" strokes '02 none 0,0  @03'
expect_error 1 'expected: CODE' strokes '100 none 0,0'
