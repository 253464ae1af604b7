/* Character sets and encodings. */
#include "base/roman8.h"
#include "raster/font.h"
#include "terminal/text/text.h"

#include <string.h>

/* The alternate sets have 64 glyphs, from the space to the underscore. */
static const uint16_t math_set[] = u" √⎮§∇±∝⌠÷≃ΠΓΨ≡ΦΞ⁰¹²³⁴⁵⁶⁷⁸⁹ΩΛ∞⌡†Σ"
                                   u"¶αβψϕε∂ληιΘκωμνρπγθστξΔδχυζ↑→ϒ←↓";

static const uint16_t line_drawing_set[] = u" ┠┨┯┷╟╢╤╧║╂┿─⌊│┼╋┣┫┳┻├┤┬┴═┃━╫⌈╪╬"
                                           u"╞┗╉█▋▎└┘┐╡┬╥╥╇╈╡⌋┏┌┛┐┤╊┓▅⌉▃╡╌╨╴╥";

/* For these Unicode has only a likeness, and the font has the true shape. */
static const char own_line_shapes[] = "-=?DEHIJKLOPUXYZ[\\^";

/* DEC Special Graphics, from the underscore on. */
static const uint16_t dec_special_set[] = u" ◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·";

enum character_set charset_default_alternate(const struct terminal *terminal)
{
    return terminal_is_2392a(terminal) ? SET_LINE_DRAWING : SET_MATH;
}

struct cell charset_cell(enum character_set set, uint32_t character, uint16_t attributes)
{
    if ((set != SET_MATH && set != SET_LINE_DRAWING) || character < ' ' || character >= ASCII_DEL)
        return (struct cell){.character = character, .attributes = attributes};
    const int code = (int)(character >= '`' ? character - ('a' - 'A') : character);
    const uint16_t shown = set == SET_MATH ? math_set[code - ' '] : line_drawing_set[code - ' '];
    const bool is_own = set == SET_LINE_DRAWING && strchr(own_line_shapes, code);
    return (struct cell){.character = shown,
                         .attributes = attributes,
                         .glyph = is_own ? (uint16_t)(PRIVATE_LINE_DRAWING + code) : 0};
}

/* The upper half of Latin-1, but for five characters. */
static uint32_t dec_supplemental(uint32_t code)
{
    static const char codes[] = "(W]w}";
    const char *found = strchr(codes, (int)code);
    return found ? u"¤ŒŸœÿ"[found - codes] : code + 0x80;
}

uint32_t charset_translate(struct graphic_sets *sets, uint32_t character)
{
    const enum graphic_set set = sets->designated[sets->single_shift ? sets->single_shift : sets->shift];
    sets->single_shift = 0;
    if (set == GRAPHIC_BRITISH && character == '#')
        return u'£';
    if (set == GRAPHIC_DEC_SUPPLEMENTAL && character > ' ' && character < ASCII_DEL)
        return dec_supplemental(character);
    if (set != GRAPHIC_DEC_SPECIAL || character >= ASCII_DEL)
        return character;
    return character >= '_' ? dec_special_set[character - '_'] : character;
}

size_t charset_encode(enum encoding encoding, uint32_t character, uint8_t bytes[UTF8_LONGEST])
{
    if (encoding == ENCODING_UTF8 || character <= ASCII_DEL)
        return utf8_encode(character, (char *)bytes);
    bytes[0] = encoding == ENCODING_ROMAN8 ? roman8_encode(character) : 0;
    return bytes[0] != 0;
}

void charset_to_utf8(enum encoding encoding, const uint8_t *bytes, size_t length, char *text, size_t size)
{
    size_t used = 0;
    for (size_t i = 0; i < length && used + UTF8_LONGEST < size; i++) {
        const uint16_t character = bytes[i] > ASCII_DEL ? roman8_decode(bytes[i]) : bytes[i];
        if (encoding == ENCODING_UTF8 && bytes[i] != 0)
            text[used++] = (char)bytes[i];
        else if (character != 0)
            used += utf8_encode(character, text + used);
    }
    text[used] = '\0';
}

/* The control code that a picture stands for; any other character itself. */
static uint32_t charset_sendable(uint32_t character)
{
    if (character >= CONTROL_PICTURES && character < CONTROL_PICTURES + ' ')
        return character - CONTROL_PICTURES;
    return character == DELETE_PICTURE ? ASCII_DEL : character;
}

/* Lines of memory, turned back into the bytes that would rebuild them. */

struct line_encoder {
    uint8_t *at;
    int32_t attributes, set, alternate_set; /* as the bytes so far leave them */
};

static void add(struct line_encoder *encoder, const char *prefix, int32_t last)
{
    while (*prefix)
        *encoder->at++ = (uint8_t)*prefix++;
    *encoder->at++ = (uint8_t)last;
}

static void add_enhancement(struct line_encoder *encoder, int32_t mark)
{
    const int32_t attributes = mark & ~ENHANCEMENT_REPEATED;
    if (mark != attributes && attributes == encoder->attributes)
        return;
    if (attributes == ATTRIBUTE_HIDDEN)
        add(encoder, "\033&d", 'S');
    else
        add(encoder, (attributes & ATTRIBUTE_HIDDEN) ? "\033&ds" : "\033&d",
            '@' + (attributes & ~ATTRIBUTE_HIDDEN));
    encoder->attributes = attributes;
}

static void add_set(struct line_encoder *encoder, int32_t set)
{
    if (set == encoder->set)
        return;
    if (set != SET_BASE && set != encoder->alternate_set) {
        add(encoder, "\033)", '@' + set);
        encoder->alternate_set = set;
    }
    add(encoder, "", set == SET_BASE ? ASCII_SI : ASCII_SO);
    encoder->set = set;
}

static void add_marks(struct line_encoder *encoder, const struct display_line *line, int32_t column)
{
    for (enum mark_kind kind = MARK_ENHANCEMENT; kind < MARK_STOP; kind++) {
        const int32_t mark = line_mark(line, column, kind);
        if (mark == NO_MARK)
            continue;
        if (kind == MARK_ENHANCEMENT)
            add_enhancement(encoder, mark);
        else if (kind == MARK_SET)
            add_set(encoder, mark);
        else
            add(encoder, "\033", mark);
    }
}

/* In UTF-8. Returns the length. */
static size_t encode_combining(const struct display_line *line, int32_t column, char *text)
{
    size_t length = 0;
    for (size_t i = 0; (line_code(line, column) & CODE_COMBINED) && i < COMBINING_LIMIT; i++)
        if (line->combining[column][i] != 0)
            length += utf8_encode(line->combining[column][i], text + length);
    return length;
}

size_t encode_span(const struct terminal *terminal, const struct display_line *line, int32_t start,
                   int32_t end, bool with_marks, uint8_t bytes[TEXT_ENCODED_SIZE])
{
    struct line_encoder encoder = {.alternate_set = (int32_t)terminal->alpha.alternate_set};
    const enum encoding encoding = terminal_encoding(terminal);
    encoder.at = bytes;
    for (int32_t column = start; column < end; column++) {
        if (with_marks)
            add_marks(&encoder, line, column);
        if (line_code(line, column) & CODE_TAIL)
            continue;
        const size_t length =
            charset_encode(encoding, charset_sendable(line_character(line, column)), encoder.at);
        encoder.at += length;
        if (length == 0)
            add(&encoder, "", '?');
        if (encoding == ENCODING_UTF8)
            encoder.at += encode_combining(line, column, (char *)encoder.at);
    }
    if (with_marks && end == line->length && start <= end)
        add_marks(&encoder, line, end);
    return (size_t)(encoder.at - bytes);
}

size_t text_of_line(const struct terminal *terminal, int32_t row, char text[TEXT_LINE_SIZE])
{
    size_t length = 0;
    const struct display_line *line = memory_line(&terminal->memory, row);
    for (int32_t column = 0; column < line->length; column++) {
        if (line_code(line, column) & CODE_TAIL)
            continue;
        const enum character_set set = (enum character_set)line_mark_in_effect(line, column, MARK_SET);
        length += utf8_encode(charset_cell(set, line_character(line, column), 0).character, text + length);
        length += encode_combining(line, column, text + length);
    }
    text[length] = '\0';
    return length;
}
