# shellcheck shell=bash
# The reading of tables and named values, for contrib/bench-worst.

# copies COUNT TEXT
copies() {
    awk -v count="$1" -v text="$2" 'BEGIN { while (count-- > 0) printf "%s", text }'
}

worst "One cell a line, under 127 aligned columns" plot -o out.pbm \
    < <(repeated "$(copies 600 "$(copies 127 '1  ')\n$(copies 127 '2  ')\n")\n" '1\n')
worst "Short rows of cells with two delimiters" plot -o out.pbm < <(repeated '' "1,'$(copies 10 'a;11')1é\n")
worst "Sentences and numbers that never settle the format" plot -o out.pbm \
    < <(repeated '' "$(copies 8 ' Jan ')\n1 $(copies 5 '1e-320|')\n")
worst "4,000 columns with an unknown unit" plot -o out.pbm < <(repeated '' "$(copies 3999 '1x,')1x\n")
worst "2,000 columns that might be an oscilloscope's settings" plot -o out.pbm \
    < <(repeated '' "$(copies 1999 'a,1,')a,1\n")
worst "Long JSON arrays" plot -o out.pbm < <(repeated '' "{\"a\":[$(copies 1000 '1,')1]}\n")
worst "Touchstone with one digit a number" plot -o out.pbm < <(repeated '# Hz S RI R 50\n' '1 2 3\n')
expected=1 worst "--match on long lines" plot --match 'a.*b' -o out.pbm < <(repeated '' "$(copies 250000 a)\n")
worst "A console whose lines seldom fit" play --plot -o out.pbm \
    < <(repeated "$(copies 1100 'a:1,b:2\n')\n" "$(copies 128 'a:x,a\n')\na:1\n")
