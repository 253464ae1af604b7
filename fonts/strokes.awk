# Compiles the stroke font to C. README.md describes its file.
# Usage: LC_ALL=C awk -f common.awk -f strokes.awk FILE

function pair(text,    parts) {
    if (split(text, parts, ",") != 2)
        fail("'" text "' is not of the form X,Y")
    return integer(parts[1], -127, 127) ", " integer(parts[2], -127, 127)
}

function add_step(step) {
    steps[step_total++] = step
    step_count[code]++
}

function add_steps_of(other,    i) {
    if (!(other in heading) || other == code)
        fail("'" other "' is not defined yet")
    for (i = 0; i < step_count[other]; i++)
        add_step(steps[first_step[other] + i])
}

function read_strokes(    i, points) {
    for (i = 4; i <= NF + 1; i++) {
        if (i <= NF && $i != "/" && $i !~ /^@/) {
            add_step("{" pair($i) ", " (points++ ? "true" : "false") "}")
            continue
        }
        if (points == 1)
            fail("a stroke needs two points; for a dot, give the same one twice")
        points = 0
        if ($i ~ /^@/)
            add_steps_of(substr($i, 2))
    }
}

function initializer(key) {
    return sprintf("{true, %s, %d, %d}", heading[key], first_step[key], step_count[key])
}

NF == 0 { next }

{
    code = $1 ""
    if (NF < 3 || code !~ /^([0-9A-F][0-9A-F]|other)$/)
        fail("expected: CODE CHARACTER MOVE STROKE / STROKE ...")
    if (code in heading)
        fail("'" code "' is already defined")
    heading[code] = sprintf("%s, 0x%04X", pair($3), $2 == "none" ? 0 : character_code($2))
    first_step[code] = step_total
    read_strokes()
}

END {
    if (failed)
        exit 1
    if (!("other" in heading))
        fail("the font lacks the glyph 'other', which stands in for undefined codes")

    print "/* Made by fonts/strokes.awk. Do not edit. */\n#include \"stroke/beam.h\"\n"
    print "const struct stroke_glyph stroke_glyphs[256] = {"
    for (number = 0; number < 256; number++)
        if ((code = sprintf("%02X", number)) in heading)
            print "    [0x" code "] = " initializer(code) ","
    print "};\n\nconst struct stroke_glyph stroke_placeholder = " initializer("other") ";\n"
    print "const struct glyph_step stroke_glyph_steps[] = {"
    for (number = 0; number < step_total; number++)
        print "    " steps[number] ","
    print "};"
}
