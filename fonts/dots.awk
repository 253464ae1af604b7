# Compiles the files of one dot font to C. README.md describes them.
# Usage: LC_ALL=C awk -v font=C_NAME -f common.awk -f dots.awk FILE...

# A glyph is known by its code; a part, which only goes into other glyphs, by its ":name".
function key_of(name) {
    return name ~ /^:[A-Za-z]/ ? name : character_code(name)
}

function define(name,    key) {
    key = key_of(name)
    if (key in place_of)
        fail("'" name "' is already defined at " place_of[key])
    place_of[key] = FILENAME ":" FNR
    return key
}

function existing(name,    key) {
    key = key_of(name)
    if (!(key in place_of))
        fail("'" name "' is not defined yet")
    return key
}

function overlay(key, source, right, down,    x, y) {
    for (y = 0; y < height; y++)
        for (x = 0; x < width; x++) {
            if (!((source, x, y) in lit))
                continue
            if (x + right < 0 || x + right >= width || y + down < 0 || y + down >= height)
                fail("the mark is moved out of the cell")
            lit[key, x + right, y + down] = 1
        }
}

# NEW=OLD defines NEW as a copy of OLD.
function copy(pair,    equals, source, key) {
    equals = index(substr(pair, 2), "=") + 1
    if (equals == 1)
        fail("'" pair "' is not of the form NEW=OLD")
    source = existing(substr(pair, equals + 1))
    key = define(substr(pair, 1, equals - 1))
    overlay(key, source, 0, 0)
    return key
}

function read_picture_row(    i, x) {
    if (NF != strip_length || FNR == 1)
        fail("expected a row of " strip_length " pictures; each is " area_height " rows high")
    for (i = 1; i <= NF; i++) {
        if ($i !~ /^[.#]+$/ || length($i) != area_width)
            fail("'" $i "' is not " area_width " dots, each # or .")
        for (x = 0; x < area_width; x++)
            if (substr($i, x + 1, 1) == "#")
                lit[strip[i], area_left + x, area_top + area_height - rows_wanted] = 1
    }
    rows_wanted--
}

function print_rows(code,    x, y, bits) {
    printf "    /* U+%04X */", code
    for (y = 0; y < height; y++) {
        bits = 0
        for (x = 0; x < width; x++)
            bits = bits * 2 + ((code, x, y) in lit)
        printf " 0x%03X,", bits
    }
    print ""
}

rows_wanted > 0 { read_picture_row(); next }

NF == 0 { next }

$1 == "cell" && NF == 4 && !width {
    width = integer($2, 1, 16)
    height = integer($3, 1, 32)
    descent = integer($4, 0, height - 1)
    next
}

!width { fail("a font begins with: cell WIDTH HEIGHT DESCENT") }

$1 == "area" && NF == 5 {
    area_left = integer($2, 0, width - 1)
    area_top = integer($3, 0, height - 1)
    area_width = integer($4, 1, width - area_left)
    area_height = integer($5, 1, height - area_top)
    next
}

$1 == "same" {
    for (field = 2; field <= NF; field++)
        copy($field)
    next
}

$1 == "add" && NF > 4 {
    for (field = 5; field <= NF; field++)
        overlay(copy($field), existing($2), integer($3, -width, width), integer($4, -height, height))
    next
}

{
    if (!area_width)
        fail("pictures need a line before them: area LEFT TOP WIDTH HEIGHT")
    for (field = 1; field <= NF; field++)
        strip[field] = define($field)
    strip_length = NF
    rows_wanted = area_height
}

END {
    if (failed)
        exit 1
    if (rows_wanted > 0)
        fail("the last pictures are cut short")
    if (!(65533 in place_of))
        fail("the font lacks U+FFFD, which stands in for missing characters")
    for (code = 0; code < 65536; code++)
        if (code in place_of)
            codes[count++] = code

    print "/* Made by fonts/dots.awk. Do not edit. */\n#include \"raster/font.h\"\n"
    print "static const uint16_t characters[] = {"
    for (glyph = 0; glyph < count; glyph++)
        printf "    0x%04X,\n", codes[glyph]
    print "};\n\nstatic const uint16_t rows[] = {"
    for (glyph = 0; glyph < count; glyph++)
        print_rows(codes[glyph])
    printf "};\n\nconst struct font %s = {%d, %d, %d, %d, characters, rows};\n", font, width, height, descent, count
}
