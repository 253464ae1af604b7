#include "export/dots.h"
#include "raster/font.h"
#include "raster/palette.h"
#include "screen/paint.h"
#include "screen/screen.h"
#include "support/unit.h"

#include <math.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

struct easel {
    struct image image;
    struct viewport viewport;
    struct screen screen;
    struct scene scene;
    struct snapshot *snapshot;
};

static int set_up(void **state)
{
    struct easel *easel = *state = calloc(1, sizeof *easel);
    assert_non_null(easel);
    easel->viewport = DEFAULT_VIEWPORT;
    easel->scene.image = &easel->image;
    easel->scene.viewport = &easel->viewport;
    text_view_clear(&easel->scene.text, (struct extent){100, 30});
    return 0;
}

static int tear_down(void **state)
{
    free(((struct easel *)*state)->snapshot);
    free(*state);
    return 0;
}

static void paint(struct easel *easel)
{
    screen_compose(&easel->screen, &easel->scene);
    free(easel->snapshot);
    easel->snapshot = snapshot_take(&easel->screen.frame, 1, PHOSPHOR_AUTO);
    assert_non_null(easel->snapshot);
}

static uint32_t dot_at(const struct easel *easel, int32_t x, int32_t y)
{
    return easel->snapshot->dots[y * easel->snapshot->width + x];
}

/* The dots of a cell that are not black, as in a font. */
static uint32_t line_of(const struct easel *easel, int32_t row, int32_t column, int32_t line)
{
    uint32_t dots = 0;
    for (int32_t x = 0; x < CELL_WIDTH; x++)
        dots = dots << 1 | (dot_at(easel, column * CELL_WIDTH + x, row * CELL_HEIGHT + line) != RGB_BLACK);
    return dots;
}

static void assert_glyph(const struct easel *easel, int32_t row, int32_t column, uint32_t character)
{
    for (int32_t line = 0; line < CELL_HEIGHT; line++)
        assert_int_equal(line_of(easel, row, column, line), font_glyph(&screen_font, character)[line]);
}

static void light(struct easel *easel, int32_t x, int32_t y_from_top, uint8_t pen)
{
    const uint32_t address = image_address((struct point){x, IMAGE_HEIGHT - 1 - y_from_top});
    image_shade_dot(&easel->image, address, 0);
    easel->image.pens[address] = pen;
    easel->image.has_pens |= pen != 0;
    easel->image.age++;
}

static void ink_and_paper_follow_colours_and_attributes(void **state)
{
    static const struct {
        uint32_t foreground, background;
        uint16_t attributes;
        uint32_t ink, paper, reversed_ink, reversed_paper;
    } cases[] = {
        {0, 0, 0, 0xFFFFFF, 0, 0, 0xFFFFFF},
        {0, 0, ATTRIBUTE_HALF_BRIGHT | ATTRIBUTE_INVERSE, 0, 0x969696, 0xFFFFFF, 0x696969},
        {COLOUR_INDEXED | 196, COLOUR_INDEXED | 244, 0, 0xFF0000, 0x808080, 0xFF0000, 0x808080},
        {COLOUR_INDEXED | 67, 0, ATTRIBUTE_INVERSE, 0, 0x5F87AF, 0xFFFFFF, 0x5F87AF},
        {COLOUR_RGB | 0x010203, COLOUR_RGB, ATTRIBUTE_BOLD, 0x010203, 0, 0x010203, 0},
        {COLOUR_INDEXED | 7, 0, ATTRIBUTE_BOLD, 0xFFFFFF, 0, 0xFFFFFF, 0xFFFFFF},
        {COLOUR_RGB | 0xFF0000, COLOUR_RGB | 0x0000FF, ATTRIBUTE_HALF_BRIGHT, 0x960069, 0xFF, 0x960069, 0xFF},
    };
    struct easel *easel = *state;
    for (size_t i = 0; i < 2 * ARRAY_LENGTH(cases); i++) {
        const bool is_reversed = easel->scene.text.is_reversed = i % 2;
        easel->scene.text.rows[29][99] = (struct cell){.character = 0x2580, /* the upper half */
                                                       .foreground = cases[i / 2].foreground,
                                                       .background = cases[i / 2].background,
                                                       .attributes = cases[i / 2].attributes};
        paint(easel);
        assert_int_equal(dot_at(easel, 899, 435), is_reversed ? cases[i / 2].reversed_ink : cases[i / 2].ink);
        assert_int_equal(dot_at(easel, 899, 449),
                         is_reversed ? cases[i / 2].reversed_paper : cases[i / 2].paper);
    }
}

static double linear(uint8_t value)
{
    return value <= 10 ? value / 255.0 / 12.92 : pow((value / 255.0 + 0.055) / 1.055, 2.4);
}

/* WCAG 2's relative luminance, plus its allowance for flare. */
static double luminance(uint32_t rgb)
{
    const struct colour colour = colour_from_rgb(rgb);
    return 0.2126 * linear(colour.red) + 0.7152 * linear(colour.green) + 0.0722 * linear(colour.blue) + 0.05;
}

static void the_palette_is_legible_and_each_colour_is_its_own_nearest(void **state)
{
    (void)state;
    for (int32_t index = 1; index < NAMED_COLOURS; index++)
        assert_true(luminance(indexed_rgb((uint8_t)index)) / luminance(RGB_BLACK) >= 4.5);
    const struct cell_colours mc = cell_colours(
        &(struct cell){.foreground = COLOUR_INDEXED | 7, .background = COLOUR_INDEXED | 4}, false);
    assert_true(luminance(mc.ink) / luminance(mc.paper) >= 4.5);
    const struct cell_colours title = cell_colours(
        &(struct cell){.foreground = COLOUR_INDEXED | 4, .background = COLOUR_INDEXED | 7}, false);
    assert_true(luminance(title.paper) / luminance(title.ink) >= 4.5);
    for (int32_t index = NAMED_COLOURS; index < INDEXED_COLOURS; index++)
        assert_int_equal(nearest_index(indexed_rgb((uint8_t)index), 256), index);
    for (int32_t index = 0; index < NAMED_COLOURS; index++)
        assert_int_equal(nearest_index(indexed_rgb((uint8_t)index), 16) % BASIC_COLOURS,
                         index % BASIC_COLOURS);
}

static void monochrome_keeps_highlights_and_drops_pens(void **state)
{
    static const struct {
        uint8_t foreground, background;
        uint32_t ink, paper;
    } cases[] = {{4, 0, 0xFFFFFF, 0}, {7, 4, 0xFFFFFF, 0}, {8, 0, 0x969696, 0},
                 {0, 6, 0, 0x969696}, {0, 7, 0, 0xFFFFFF}, {15, 1, 0, 0x969696}};
    struct easel *easel = *state;
    easel->scene.is_monochrome = true;
    light(easel, 300, 300, 2);
    for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
        easel->scene.text.rows[0][0] = (struct cell){.character = 0x2580,
                                                     .foreground = COLOUR_INDEXED | cases[i].foreground,
                                                     .background = COLOUR_INDEXED | cases[i].background};
        paint(easel);
        assert_int_equal(dot_at(easel, 0, 0), cases[i].ink);
        assert_int_equal(dot_at(easel, 0, 14), cases[i].paper);
    }
    assert_int_equal(dot_at(easel, 300, 300), RGB_WHITE);
}

static void pens_show_under_the_top_left_and_when_zoomed(void **state)
{
    struct easel *easel = *state;
    light(easel, 1, 1, 1);
    light(easel, 719, 359, 2);
    light(easel, 2, 1, 0);
    paint(easel);
    assert_true(easel->snapshot->width == 900 && easel->snapshot->height == 450);
    assert_int_equal(dot_at(easel, 1, 1), palette_rgb(THEME_DARK, 1));
    assert_int_equal(dot_at(easel, 719, 359), palette_rgb(THEME_DARK, 2));
    assert_int_equal(dot_at(easel, 2, 1), RGB_WHITE);

    const uint64_t age = easel->screen.frame.age;
    light(easel, 1, 1, 3);
    paint(easel);
    assert_true(easel->screen.frame.row_ages[0] > age && easel->screen.frame.row_ages[1] <= age);

    easel->viewport.zoomed = true;
    easel->viewport.zoom_size = 4;
    paint(easel);
    assert_int_equal(dot_at(easel, 6, 6), palette_rgb(THEME_DARK, 3));
    assert_int_equal(dot_at(easel, 7, 6), RGB_BLACK);
    easel->scene.text.is_reversed = true;
    paint(easel);
    assert_int_equal(dot_at(easel, 6, 6), palette_rgb(THEME_LIGHT, 3));
    assert_int_equal(dot_at(easel, 8, 6), RGB_BLACK);
}

static void a_letter_with_an_accent_is_the_precomposed_letter(void **state)
{
    static const uint32_t composed[] = {0xE9, 0xC9, 0xEF, 0xE5, 0xE7, 0x160, 0x439, 'x'};
    struct easel *easel = *state;
    assert_int_equal(cells_write(easel->scene.text.rows[0], 20,
                                 "e\u0301E\u0301i\u0308a\u030Ac\u0327S\u030C\u0438\u0306x\uFE0F", 0),
                     8);
    paint(easel);
    for (int32_t column = 0; column < 8; column++)
        assert_glyph(easel, 0, column, composed[column]);
}

static void a_wide_character_takes_two_cells_or_none(void **state)
{
    struct easel *easel = *state;
    struct text_view *view = &easel->scene.text;
    assert_int_equal(cells_write(view->rows[0], 20, "温x😀温", 0), 7);
    view->rows[0][6] = cell_of('y', 0);
    paint(easel);
    for (int32_t column = 0; column <= 3; column += 3) {
        assert_int_equal(line_of(easel, 0, column, 7), 0x040);
        assert_int_equal(line_of(easel, 0, column + 1, 7), 0x004);
    }
    assert_glyph(easel, 0, 2, 'x');
    assert_glyph(easel, 0, 5, ' ');
    assert_glyph(easel, 0, 6, 'y');

    assert_int_equal(cells_write(view->rows[1], 4, "温度計", 0), 3);
    assert_int_equal(view->rows[1][2].character, ELLIPSIS);
}

static void double_rows_are_the_normal_row_enlarged(void **state)
{
    struct easel *easel = *state;
    struct text_view *view = &easel->scene.text;
    for (int32_t row = 0; row < 4; row++) {
        cells_fill(view->rows[row], 100, 'R', ATTRIBUTE_UNDERLINE);
        cells_write(view->rows[row], 20, "Big 温g", ATTRIBUTE_BOLD);
        view->row_sizes[row] = (enum row_size)row;
    }
    paint(easel);
    for (int32_t x = 0; x < 900; x++) {
        for (int32_t y = 0; y < CELL_HEIGHT; y++)
            assert_int_equal(dot_at(easel, x, CELL_HEIGHT + y), dot_at(easel, x / 2, y));
        for (int32_t y = 0; y < 2 * CELL_HEIGHT; y++)
            assert_int_equal(dot_at(easel, x, 2 * CELL_HEIGHT + y), dot_at(easel, x / 2, y / 2));
    }
}

static bool has_text(const struct frame *frame, const char *wanted)
{
    for (int32_t row = 0; row < frame->size.height; row++) {
        char text[COLUMN_LIMIT * CELL_TEXT_SIZE + 1] = "";
        size_t length = 0;
        for (int32_t column = 0; column < frame->size.width; column++)
            length += cell_text(&frame->cells[row][column], text + length);
        if (strstr(text, wanted))
            return true;
    }
    return false;
}

static void at_any_size_each_line_of_the_help_is_on_one_page(void **state)
{
    static struct help help = {.title = "keys", .note = "note", .line_count = 70};
    static const struct extent sizes[] = {{20, 4},  {41, 7},   {79, 8},   {80, 24},
                                          {80, 60}, {132, 24}, {512, 160}};
    struct easel *easel = *state;
    for (size_t i = 0; i < help.line_count; i++) {
        help.lines[i].text = "what it does";
        if (i % 14 > 0)
            snprintf(help.lines[i].keys, HELP_KEYS_SIZE, "<%zu>", i);
    }
    easel->scene.help = &help;
    for (size_t size = 0; size < ARRAY_LENGTH(sizes); size++) {
        int32_t counts[HELP_LINE_LIMIT] = {0};
        help.room = sizes[size];
        text_view_clear(&easel->scene.text, help.room);
        for (help.page = 0; help.page < help_page_count(&help); help.page++) {
            screen_compose(&easel->screen, &easel->scene);
            for (size_t i = 0; i < help.line_count; i++)
                counts[i] += has_text(&easel->screen.frame, help.lines[i].keys);
        }
        for (size_t i = 0; i < help.line_count; i++)
            assert_true(i % 14 == 0 || counts[i] == 1);
    }
    assert_int_equal(help_page_count(&help), 1);
}

static void no_word_of_the_help_is_cut(void **state)
{
    static struct help help = {
        .title = "keys",
        .note = "Hold Alt with these keys, or press the prefix key first. Four need neither.",
        .line_count = 3,
        .lines = {{"", "Line"},
                  {"Ctrl+] Z H", "release the port and take it back afterwards"},
                  {"Ctrl+] F V Pause", "send or receive something"}},
    };
    static const char *const words[] = {"neither.", "release", "afterwards", "Ctrl+] F V Pause", "something"};
    struct easel *easel = *state;
    easel->scene.help = &help;
    for (int32_t width = COLUMN_MINIMUM; width <= 130; width++) {
        help.room = (struct extent){width, SCREEN_ROWS};
        text_view_clear(&easel->scene.text, help.room);
        screen_compose(&easel->screen, &easel->scene);
        for (size_t i = 0; i < ARRAY_LENGTH(words); i++)
            assert_true(has_text(&easel->screen.frame, words[i]));
        for (int32_t row = 0; row < SCREEN_ROWS; row++)
            for (int32_t column = 0; column < width; column++)
                assert_int_not_equal(easel->screen.frame.cells[row][column].character, ELLIPSIS);
    }
}

static void change_something(struct easel *easel, uint64_t *seed)
{
    struct text_view *view = &easel->scene.text;
    const int32_t row = random_between(seed, 0, view->size.height - 1),
                  column = random_between(seed, 0, view->size.width - 1);
    const int32_t choice = random_between(seed, 0, 19);
    if (choice == 0)
        text_view_clear(view, (struct extent){random_between(seed, 20, 100), random_between(seed, 4, 30)});
    view->is_reversed ^= choice == 1;
    view->has_labels ^= choice == 2;
    easel->scene.is_monochrome ^= choice == 3;
    easel->scene.blink_dark ^= choice == 4;
    view->scroll_lag = choice == 5 ? 7 : 0;
    if (choice == 6)
        view->row_sizes[row] = (enum row_size)random_between(seed, 0, 3);
    if (choice == 7)
        light(easel, column * 7, row * 12, (uint8_t)random_between(seed, 0, 9));
    if (choice > 7)
        view->rows[row][column] = (struct cell){.character = (uint32_t)random_between(seed, ' ', 0x3000),
                                                .background = COLOUR_INDEXED | (uint8_t)random_next(seed),
                                                .attributes = (uint16_t)random_next(seed)};
    view->cursor_shown = easel->scene.text_cursor = true;
    view->cursor_row = row;
    view->cursor_column = column;
}

static void painting_only_newer_rows_is_enough_whatever_changes(void **state)
{
    static uint32_t kept[33][CELL_HEIGHT * 900];
    struct easel *easel = *state;
    const struct frame *frame = &easel->screen.frame;
    uint64_t seed = 3;
    for (int32_t step = 0; step < 600; step++) {
        const uint64_t mark = frame->age;
        change_something(easel, &seed);
        paint(easel);
        const int32_t count = CELL_HEIGHT * frame_width(frame);
        for (int32_t row = 0; row < frame->row_count - 1; row++) {
            if (frame->row_ages[row] > mark)
                frame_paint_row(frame, row, kept[row]);
            assert_true(memcmp(kept[row], easel->snapshot->dots + row * count,
                               (size_t)count * sizeof(uint32_t)) == 0);
        }
    }
}

static void a_png_has_every_colour_and_text_every_character(void **state)
{
    struct easel *easel = *state;
    struct text_view *view = &easel->scene.text;
    text_view_clear(view, (struct extent){20, 4});
    cells_write(view->rows[0], 20, "😀e\u0301温!", 0);
    view->rows[3][19].background = COLOUR_RGB | 0x123456;
    paint(easel);
    easel->snapshot->scale = 2;
    FILE *file = tmpfile();
    assert_true(file && export_png(file, easel->snapshot));
    rewind(file);
    static uint8_t pixels[120][360][3];
    png_image png = {.version = PNG_IMAGE_VERSION};
    assert_true(png_image_begin_read_from_stdio(&png, file) && png.width == 360 && png.height == 120);
    assert_true(png_image_finish_read(&png, NULL, pixels, 0, NULL));
    assert_memory_equal(pixels[119][359], "\x12\x34\x56", 3);
    fclose(file);

    char text[64] = "";
    file = fmemopen(text, sizeof text, "w");
    assert_true(file && export_text(file, view));
    fclose(file);
    assert_string_equal(text, "😀e\u0301温!\n\n\n\n");
}

#define WITH_EASEL(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        WITH_EASEL(ink_and_paper_follow_colours_and_attributes),
        cmocka_unit_test(the_palette_is_legible_and_each_colour_is_its_own_nearest),
        WITH_EASEL(monochrome_keeps_highlights_and_drops_pens),
        WITH_EASEL(pens_show_under_the_top_left_and_when_zoomed),
        WITH_EASEL(a_letter_with_an_accent_is_the_precomposed_letter),
        WITH_EASEL(a_wide_character_takes_two_cells_or_none),
        WITH_EASEL(double_rows_are_the_normal_row_enlarged),
        WITH_EASEL(at_any_size_each_line_of_the_help_is_on_one_page),
        WITH_EASEL(no_word_of_the_help_is_cut),
        WITH_EASEL(painting_only_newer_rows_is_enough_whatever_changes),
        WITH_EASEL(a_png_has_every_colour_and_text_every_character),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
