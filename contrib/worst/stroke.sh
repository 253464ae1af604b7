# shellcheck shell=bash
# The stroke display, for contrib/bench-worst.

# words HEAD UNIT: big-endian words, from awk statements that call put(). UNIT is repeated without end.
words() {
    LC_ALL=C awk "function put(w) { printf \"%c%c\", int(w / 256), w % 256 }
        function any(n) { return int(rand() * n) }
        BEGIN { srand(1); $1; while (1) { $2 } }" 2>/dev/null || true
}
dashed='put(31128)'
diagonals() { words "$dashed; put(9215)" 'put(14336 + any(200)); put(16128 + any(256))'; }
wrapped_text() { words "$dashed" 'put(30 + any(30)); put(4096 + any(2048)); for (i = 0; i < 50; i++) put(23329 + any(94))'; }
one_frame=(stroke --format be --frames none --fit fill)

worst "Long dashed 1345A vectors" "${one_frame[@]}" -o out.pbm < <(diagonals)
worst "The same in SVG" "${one_frame[@]}" -o out.svg < <(diagonals)
worst "The same in the fine view" "${one_frame[@]}" --view fine -o out.png < <(diagonals)
worst "The same in PDF" "${one_frame[@]}" -o out.pdf < <(diagonals)
worst "Vectors of two brightnesses in turn" "${one_frame[@]}" --view fine -o out.png \
    < <(words 'put(9215)' 'put(30744); put(14336 + any(200)); put(28688); put(16128 + any(256))')
worst "Large dashed text that wraps around an edge" "${one_frame[@]}" -o out.pbm < <(wrapped_text)
worst "The same from a host" play -o out.pbm < <(printf '\e*v1f3000000W' && wrapped_text)
worst "The same, with a complemented dot after each 100 letters" play -o out.pbm < <(words 'printf "\033*m3A"' '
    printf "\033*v206W"; put(31128); put(30 + any(30)); put(4096 + any(2048))
    for (i = 0; i < 100; i++) put(23329 + any(94)); printf "\033*pa9,9dZ"')
worst "The dashed logo, wrapped" "${one_frame[@]}" -o out.pbm \
    < <(words "$dashed" 'put(30 + any(30)); put(4096 + any(2048)); for (i = 0; i < 50; i++) put(23297)')
worst "An animation in vector memory with a label on each frame" play -o out.pbm \
    < <(repeated "\e*v49152 $(printf '0 6144 2047 8191 %.0s' {1..1000})Z" '\e*v49152 9Z\e*lx\r')
worst "Small writes to a full vector memory" stroke --format be -o out.pbm \
    < <(words 'put(49152); for (i = 0; i < 4000; i++) put(16705)' 'put(49152); put(any(2048))')
worst "A table that looks like a list, for --scan" stroke --scan < <(repeated '' '\x01\x01\x11\x11')
expected=1 worst "Bad rows in a capture of 250 columns" stroke -o out.pbm \
    < <(repeated "$(seq -f D%g -s , 0 15),$(seq -f c%gx -s , 233),DAV\n$(printf '0,%.0s' {1..249})1\n" 'x\n')
