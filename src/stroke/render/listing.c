#include "stroke/render/render.h"

#include "base/utf8.h"

#include <stdio.h>

static const char *const kind_names[WORD_KIND_COUNT] = {
    "PLOT X", "PLOT Y", "GRAPH STEP", "GRAPH Y", "TEXT", "SET CONDITION", "JUMP", "SET POINTER"};
static const char *const intensity_names[] = {"blank", "dim", "half", "full"};
static const char *const size_names[] = {"1", "1.5", "2", "2.5"};
static const char *const line_names[] = {"solid", "solid with bright ends", "long dashes", "short dashes",
                                         "end points only"};

/* Of the codes that are not characters. */
static const char *const code_names[256] = {
    [0x00] = "nothing",
    [0x01] = "logo",
    [0x03] = "nothing",
    [0x04] = "half tick up",
    [0x05] = "half tick down",
    [0x06] = "half tick left",
    [0x07] = "half tick right",
    [0x08] = "back space",
    [0x09] = "half shift down",
    [0x0A] = "line feed",
    [0x0B] = "reverse line feed",
    [0x0C] = "half shift up",
    [0x0D] = "carriage return",
    [0x0E] = "horizontal tick",
    [0x0F] = "vertical tick",
    [0x10] = "star",
    [0x11] = "ring",
    [0x5F] = "underline",
};

static void explain_text(uint16_t word, char *text, size_t size)
{
    const struct stroke_glyph *glyph = beam_glyph(word);
    const unsigned code = word & 0xFFU;
    char character[UTF8_LONGEST + 1] = "";
    utf8_encode(glyph->character, character);
    int length;
    if (code_names[code])
        length = snprintf(text, size, "%s", code_names[code]);
    else if (glyph == &stroke_placeholder || glyph->character == 0)
        length = snprintf(text, size, "%scode %02X", glyph == &stroke_placeholder ? "unknown " : "", code);
    else
        length = snprintf(text, size, "'%s'", character);
    if (word & WORD_SETS_SIZE)
        snprintf(text + length, size - (size_t)length, ", size %s, %d degrees",
                 size_names[word_text_size(word)], 90 * word_text_rotation(word));
}

static void explain_condition(const struct tube *tube, uint16_t word, char *text, size_t size)
{
    snprintf(text, size, "%s, %s, %g cm/us%s", intensity_names[word_intensity(word)],
             line_names[word_line_type(word)], tube_specs[tube->model].speeds[word_speed(word)],
             word & WORD_FORBIDDEN ? ", forbidden bit 6" : "");
}

static void explain_y(const struct disassembler *listing, uint16_t word, char *text, size_t size)
{
    const bool is_lit = word & WORD_LIT;
    if (listing->is_beam_unknown)
        snprintf(text, size, "%d %s", word_value(word), is_lit ? "lit" : "dark");
    else
        snprintf(text, size, "%d %s %d,%d", word_value(word), is_lit ? "lit, line to" : "dark, move to",
                 listing->beam.at.x, listing->beam.at.y);
}

void disassemble(struct disassembler *listing, uint16_t word, char meaning[MEANING_SIZE])
{
    const enum word_kind kind = word_kind(word);
    const int length = snprintf(meaning, MEANING_SIZE, "%s ", kind_names[kind]);
    char *rest = meaning + length;
    const size_t size = MEANING_SIZE - (size_t)length;
    if (word & WORD_FOR_MEMORY) {
        const int32_t address = word % tube_specs[listing->tube->model].memory_size;
        snprintf(rest, size, "to %04X (%d)", (unsigned)address, address);
        listing->is_beam_unknown = true;
        return;
    }
    beam_step(&listing->beam, listing->tube, word);
    listing->is_beam_unknown &= kind != WORD_PLOT_X;
    if (kind == WORD_PLOT_X)
        snprintf(rest, size, "%d%s", word_value(word), word == 0 ? ", or no-op" : "");
    else if (kind == WORD_GRAPH_STEP)
        snprintf(rest, size, "%d", listing->beam.step);
    else if (kind == WORD_TEXT)
        explain_text(word, rest, size);
    else if (kind == WORD_CONDITION)
        explain_condition(listing->tube, word, rest, size);
    else
        explain_y(listing, word, rest, size);
}
