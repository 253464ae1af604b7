#include "support/unit.h"

#include <iconv.h>
#include <string.h>

#include "base/utf8.h"
#include "raster/font.h"

static const struct font *const fonts[] = {&screen_font, &graphics_font, &small_font};

static bool font_has(const struct font *font, uint32_t character)
{
    return character == 0xFFFD || font_glyph(font, character) != font_glyph(font, 0xFFFD);
}

static void assert_has_range(const struct font *font, uint32_t first, uint32_t last)
{
    for (uint32_t character = first; character <= last; character++)
        if (!font_has(font, character))
            fail_msg("the font of height %d lacks U+%04X", font->height, character);
}

static void assert_has_text(const struct font *font, const char *text)
{
    for (uint32_t character; (character = utf8_next(&text));)
        assert_has_range(font, character, character);
}

static void assert_distinct(const struct font *font, uint32_t first, uint32_t last)
{
    for (uint32_t one = first; one <= last; one++)
        for (uint32_t other = first; other < one; other++)
            if (font_has(font, one) && font_has(font, other) &&
                !memcmp(font_glyph(font, one), font_glyph(font, other), font->height * sizeof(uint16_t)))
                fail_msg("U+%04X looks like U+%04X at height %d", one, other, font->height);
}

/* A bit for each row. */
static uint32_t column_of(const struct font *font, uint32_t character, int32_t x)
{
    uint32_t column = 0;
    for (int32_t y = 0; y < font->height; y++)
        column |= (font_glyph(font, character)[y] >> (font->width - 1 - x) & 1U) << y;
    return column;
}

static uint32_t inked_rows(const struct font *font, uint32_t character)
{
    uint32_t rows = 0;
    for (int32_t x = 0; x < font->width; x++)
        rows |= column_of(font, character, x);
    return rows;
}

static void every_glyph_is_found_and_the_rest_are_replaced(void **state)
{
    (void)state;
    for (size_t i = 0; i < ARRAY_LENGTH(fonts); i++) {
        const struct font *font = fonts[i];
        size_t next = 0;
        for (uint32_t character = 0; character < 0x10100; character++) {
            bool listed = next < font->count && font->characters[next] == character;
            assert_ptr_equal(font_glyph(font, character),
                             listed ? font->rows + next++ * font->height : font_glyph(font, 0xFFFD));
        }
        assert_int_equal(next, font->count);
        assert_int_not_equal(inked_rows(font, UINT32_MAX), 0);
    }
}

static void the_promised_characters_are_there(void **state)
{
    (void)state;
    for (size_t i = 0; i < ARRAY_LENGTH(fonts); i++) {
        assert_has_range(fonts[i], ' ', '~');
        if (fonts[i] == &small_font)
            continue;
        assert_has_range(fonts[i], 0xA0, 0xFF);
        assert_has_range(fonts[i], 0x391, 0x3A1);
        assert_has_range(fonts[i], 0x3A3, 0x3CE);
        assert_has_text(fonts[i], "−€‘’“”–—…•←↑→↓⁰¹²³⁴⁵⁶⁷⁸⁹⁻₂≈≠≤≥∞√∂∇");
    }
    assert_has_range(&screen_font, 0x100, 0x17F);
    assert_has_range(&screen_font, 0x2400, 0x2421);
    assert_has_range(&screen_font, 0x2500, 0x259F);
    assert_has_text(&screen_font, "⎮∝⌠⌡≃≡†ϕϒ⌊⌈⌋⌉✓✗▲▶▼◀▴▸▾◂");
    for (const char *byte = "-=?DEHIJKLOPUXYZ[\\^"; *byte; byte++)
        assert_true(font_has(&screen_font, PRIVATE_LINE_DRAWING + *byte));
}

static void the_screen_has_all_that_iconv_calls_roman8(void **state)
{
    (void)state;
    iconv_t converter = iconv_open("UTF-8", "HP-ROMAN8");
    if ((intptr_t)converter == -1)
        skip();
    char roman8[0xFF - 0xA0], text[sizeof roman8 * UTF8_LONGEST] = "", *from = roman8, *to = text;
    size_t left = sizeof roman8, room = sizeof text;
    for (size_t i = 0; i < left; i++)
        roman8[i] = (char)(0xA0 + i);
    iconv(converter, &from, &left, &to, &room);
    iconv_close(converter);
    assert_int_equal(utf8_length(text), sizeof roman8);
    assert_has_text(&screen_font, text);
}

static void different_characters_look_different(void **state)
{
    (void)state;
    assert_distinct(&small_font, ' ', '~');
    assert_distinct(&graphics_font, ' ', '~');
    assert_distinct(&graphics_font, 0xA0, 0xFF);
    assert_distinct(&graphics_font, 0x100, 0x17F);
    assert_distinct(&graphics_font, 0x391, 0x3CE);
    assert_distinct(&screen_font, ' ', '~');
    assert_distinct(&screen_font, 0xA0, 0xFF);
    assert_distinct(&screen_font, 0x100, 0x17F);
    assert_distinct(&screen_font, 0x386, 0x3D5);
    assert_distinct(&screen_font, 0x2400, 0x259F);
    assert_distinct(&screen_font, PRIVATE_LINE_DRAWING, PRIVATE_LINE_DRAWING + 0x5F);
}

static void letters_keep_to_their_lines_and_apart(void **state)
{
    (void)state;
    for (uint32_t capital = 'A'; capital <= 'Z'; capital++) {
        assert_int_equal(inked_rows(&screen_font, capital), capital == 'Q' ? 0x3FF8 : 0x0FF8);
        assert_int_equal(inked_rows(&graphics_font, capital), 0xFE);
    }
    for (const char *letter = "gjpqy"; *letter; letter++) {
        assert_int_equal(inked_rows(&screen_font, *letter) >> 12, 3);
        assert_int_equal(inked_rows(&graphics_font, *letter) >> 8, 3);
    }
    for (uint32_t character = ' '; character <= '~'; character++) {
        assert_int_equal(column_of(&screen_font, character, 0) | column_of(&screen_font, character, 8), 0);
        assert_int_equal(font_glyph(&screen_font, character)[14], 0); /* the underline */
        assert_int_equal(column_of(&graphics_font, character, 0), 0);
    }
}

static void assert_joined(uint32_t left_or_above, uint32_t next, bool sideways)
{
    const struct font *font = &screen_font;
    uint32_t leaving = sideways ? column_of(font, left_or_above, 8) : font_glyph(font, left_or_above)[14];
    uint32_t entering = sideways ? column_of(font, next, 0) : font_glyph(font, next)[0];
    if (leaving != entering || !leaving)
        fail_msg("U+%04X does not join U+%04X", left_or_above, next);
}

static void lines_join_across_cells(void **state)
{
    (void)state;
    static const char *const frames[][3] = {
        {"┌─┬┐", "├─┼┤", "└─┴┘"},      {"┏━┳┓", "┣━╋┫", "┗━┻┛"}, {"╔═╦╗", "╠═╬╣", "╚═╩╝"},
        {"╒═╤╕", "╞═╪╡", "╘═╧╛"},      {"╓─╥╖", "╟─╫╢", "╙─╨╜"}, {"┍━┯┑", "┝━┿┥", "┕━┷┙"},
        {"┎─┰┒", "┠─╂┨", "┖─┸┚"},      {"╭─┬╮", "├─┼┤", "╰─┴╯"}, {"┏━┱┐", "┣━╉┤", "┗━┹┘"},
        {"┌─┲┓", "├─╊┫", "└─┺┛"},      {"┏━┳┓", "┡━╇┩", "└─┴┘"}, {"┌─┬┐", "┢━╈┪", "┗━┻┛"},
        {"╔═╦╗", "╠═\uE03F╣", "╚═╩╝"},
    };
    for (size_t i = 0; i < ARRAY_LENGTH(frames); i++) {
        uint32_t cells[3][4];
        for (size_t y = 0; y < 3; y++) {
            const char *text = frames[i][y];
            for (size_t x = 0; x < 4; x++) {
                cells[y][x] = utf8_next(&text);
                if (x > 0)
                    assert_joined(cells[y][x - 1], cells[y][x], true);
                if (y > 0 && x != 1)
                    assert_joined(cells[y - 1][x], cells[y][x], false);
            }
        }
    }
    for (const char *byte = "HJKL\\"; *byte; byte++)
        assert_joined(0x2500, PRIVATE_LINE_DRAWING + *byte, true);
    for (const char *byte = "UI[O-P"; *byte; byte++)
        assert_joined(0x2502, PRIVATE_LINE_DRAWING + *byte, false);
    assert_joined(0x2320, 0x23AE, false);
    assert_joined(0x23AE, 0x2321, false);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_glyph_is_found_and_the_rest_are_replaced),
        cmocka_unit_test(the_promised_characters_are_there),
        cmocka_unit_test(the_screen_has_all_that_iconv_calls_roman8),
        cmocka_unit_test(different_characters_look_different),
        cmocka_unit_test(letters_keep_to_their_lines_and_apart),
        cmocka_unit_test(lines_join_across_cells),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
