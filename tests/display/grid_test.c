#include "base/utf8.h"
#include "display/curses/grid.h"
#include "screen/cells.h"
#include "support/unit.h"

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct fixture {
    struct frame frame;
    struct grid grid;
    char row[GRID_WIDTH_LIMIT * UTF8_LONGEST + 1];
};

static int set_up(void **state)
{
    struct fixture *fixture = *state = calloc(1, sizeof *fixture);
    fixture->frame.row_count = SCREEN_ROWS + 1;
    fixture->frame.size = STANDARD_SCREEN;
    fixture->frame.magnification = 1;
    for (int32_t row = 0; row < FRAME_ROW_LIMIT; row++)
        cells_fill(fixture->frame.cells[row], SCREEN_COLUMNS, ' ', 0);
    snprintf(fixture->frame.status.source, STATUS_TEXT_SIZE, "source");
    return 0;
}

static int tear_down(void **state)
{
    grid_release(&((struct fixture *)*state)->grid);
    free(*state);
    return 0;
}

static void compose(struct fixture *fixture, int32_t width, int32_t height)
{
    if (fixture->grid.width != width || fixture->grid.height != height)
        assert_true(grid_resize(&fixture->grid, width, height, 2));
    grid_compose(&fixture->grid, &fixture->frame);
}

/* Without blanks at either end. */
static const char *row_text(struct fixture *fixture, int32_t row)
{
    size_t length = 0;
    for (int32_t column = 0; column < fixture->grid.width; column++)
        if (grid_at(&fixture->grid, row, column)->character != RIGHT_HALF)
            length += utf8_encode(grid_at(&fixture->grid, row, column)->character, fixture->row + length);
    while (length > 0 && fixture->row[length - 1] == ' ')
        length--;
    fixture->row[length] = '\0';
    return fixture->row + strspn(fixture->row, " ");
}

static void number_rows(struct frame *frame, int32_t count)
{
    for (int32_t row = 0; row < count; row++) {
        char text[16];
        snprintf(text, sizeof text, "row %d", row);
        cells_write(frame->cells[row], SCREEN_COLUMNS, text, 0);
    }
    frame->cursor_shown = true;
    frame->cursor_row = count - 1;
}

/* In dots of 7x10 a character, all lit. */
static void add_caption(struct frame *frame, int32_t x, int32_t y, enum direction direction, const char *text)
{
    const int32_t length = 7 * (int32_t)utf8_length(text);
    struct caption *caption = &frame->captions.items[frame->captions.count++];
    *caption = (struct caption){.direction = direction, .box = {x, y, x + length - 1, y + 9}};
    if (direction == DIRECTION_UP)
        caption->box = (struct rectangle){x, y, x + 9, y + length - 1};
    snprintf(caption->text, sizeof caption->text, "%s", text);
    for (struct point dot = {0, y}; dot.y <= caption->box.top; dot.y++)
        for (dot.x = x; dot.x <= caption->box.right; dot.x++)
            if (rectangle_holds(WHOLE_IMAGE, dot))
                frame->picture[IMAGE_HEIGHT - 1 - dot.y][dot.x] = UINT8_MAX;
}

static void the_status_line_gives_way_to_text_but_a_notice_does_not(void **state)
{
    struct fixture *fixture = *state;
    number_rows(&fixture->frame, 10);
    compose(fixture, 80, 24);
    assert_string_equal(row_text(fixture, 23), "source");

    number_rows(&fixture->frame, 24);
    compose(fixture, 80, 25);
    assert_string_equal(row_text(fixture, 24), "source");
    compose(fixture, 80, 24);
    assert_string_equal(row_text(fixture, 0), "row 0");
    assert_string_equal(row_text(fixture, 23), "row 23");

    snprintf(fixture->frame.status.notice, STATUS_TEXT_SIZE, "notice");
    compose(fixture, 80, 24);
    assert_string_equal(row_text(fixture, 22), "row 23");
    assert_string_equal(row_text(fixture, 23), "notice");

    fixture->frame.status.notice[0] = '\0';
    compose(fixture, 80, 24);
    assert_string_equal(row_text(fixture, 0), "row 0");
}

static void a_line_that_is_down_takes_a_row_of_a_full_screen(void **state)
{
    struct fixture *fixture = *state;
    number_rows(&fixture->frame, 24);
    fixture->frame.status.is_urgent = true;
    compose(fixture, 80, 24);
    assert_string_equal(row_text(fixture, 22), "row 23");
    assert_string_equal(row_text(fixture, 23), "source");
}

static void wide_text_and_double_rows_keep_their_columns(void **state)
{
    struct fixture *fixture = *state;
    struct frame *frame = &fixture->frame;
    cells_write(frame->cells[0], 20, "😀e\u0301温x", 0);
    for (int32_t row = 1; row <= 3; row++) {
        cells_write(frame->cells[row], 20, "┌─┐A温B", 0);
        frame->row_sizes[row] = (enum row_size)row;
    }
    compose(fixture, 80, 25);
    assert_string_equal(row_text(fixture, 0), "😀e温x");
    assert_int_equal(grid_at(&fixture->grid, 0, 2)->combining[0], 0x301);
    assert_int_equal(grid_at(&fixture->grid, 0, 5)->character, 'x');
    assert_string_equal(row_text(fixture, 1), "┌───┐ A 温  B");
    assert_string_equal(row_text(fixture, 2), "┌───┐ A 温  B");
    assert_string_equal(row_text(fixture, 3), "");
    compose(fixture, 4, 25);
    assert_string_equal(row_text(fixture, 0), "😀e");
}

static void a_braille_cell_has_the_pen_of_its_main_trace(void **state)
{
    struct fixture *fixture = *state;
    struct frame *frame = &fixture->frame;
    frame->has_pens = true;
    memset(frame->picture, UINT8_MAX, sizeof frame->picture);
    memset(frame->pens[0], 1, 2);
    memset(frame->pens[1], 2, 3);
    compose(fixture, 80, 21);
    assert_int_equal(grid_at(&fixture->grid, 0, 0)->pen, 2);
    assert_int_equal(grid_at(&fixture->grid, 0, 1)->pen, 0);
}

static void a_small_window_moves_only_when_the_cursor_leaves_it(void **state)
{
    struct fixture *fixture = *state;
    number_rows(&fixture->frame, 24);
    compose(fixture, 40, 10);
    assert_string_equal(row_text(fixture, 0), "row 14");
    fixture->frame.cursor_row = 14;
    compose(fixture, 40, 10);
    assert_string_equal(row_text(fixture, 0), "row 14");
    fixture->frame.cursor_row = 13;
    compose(fixture, 40, 10);
    assert_string_equal(row_text(fixture, 0), "row 13");
}

static void a_short_window_shows_the_lit_field_of_a_menu(void **state)
{
    struct fixture *fixture = *state;
    struct frame *frame = &fixture->frame;
    frame->has_panel = true;
    for (int32_t row = 4; row < 20; row++)
        cells_write(frame->cells[row], SCREEN_COLUMNS, row == 4 ? "title" : "field", ATTRIBUTE_OPAQUE);
    cells_write(frame->cells[18], SCREEN_COLUMNS, "choice", ATTRIBUTE_OPAQUE | ATTRIBUTE_INVERSE);
    frame->cursor_row = 18;
    compose(fixture, 80, 16);
    assert_string_equal(row_text(fixture, 0), "title");
    compose(fixture, 80, 5);
    assert_string_equal(row_text(fixture, 4), "choice");
}

static void a_dotted_line_is_dim_and_a_solid_one_is_not(void **state)
{
    struct fixture *fixture = *state;
    for (int32_t x = 0; x < IMAGE_WIDTH; x++) {
        fixture->frame.picture[0][x] = x % 4 == 2 ? UINT8_MAX : 0;
        fixture->frame.picture[IMAGE_HEIGHT - 1][x] = UINT8_MAX;
    }
    compose(fixture, 80, 21);
    assert_int_equal(grid_at(&fixture->grid, 0, 40)->attributes, ATTRIBUTE_HALF_BRIGHT);
    assert_int_equal(grid_at(&fixture->grid, 19, 40)->attributes, 0);
}

static void hidden_text_stays_hidden(void **state)
{
    struct fixture *fixture = *state;
    cells_write(fixture->frame.cells[0], SCREEN_COLUMNS, "secret", ATTRIBUTE_HIDDEN | ATTRIBUTE_INVERSE);
    compose(fixture, 80, 24);
    assert_string_equal(row_text(fixture, 0), "");
}

static void corner_dots_reach_the_corners_and_the_shape_is_kept(void **state)
{
    struct fixture *fixture = *state;
    fixture->frame.picture[0][0] = fixture->frame.picture[IMAGE_HEIGHT - 1][IMAGE_WIDTH - 1] = UINT8_MAX;
    compose(fixture, 200, 51);
    assert_int_equal(grid_at(&fixture->grid, 0, 0)->character, 0x2801);
    assert_int_equal(grid_at(&fixture->grid, 49, 199)->character, 0x2880);
    compose(fixture, 200, 11);
    assert_int_equal(grid_at(&fixture->grid, 0, 80)->character, 0x2801);
    assert_int_equal(grid_at(&fixture->grid, 9, 119)->character, 0x2880);
}

static void with_more_than_a_prompt_the_picture_lies_under_the_text(void **state)
{
    struct fixture *fixture = *state;
    fixture->frame.picture[IMAGE_HEIGHT - 1][IMAGE_WIDTH - 1] = UINT8_MAX;
    number_rows(&fixture->frame, 1);
    compose(fixture, 200, 51);
    assert_int_equal(grid_at(&fixture->grid, 49, 199)->character, 0x2880);
    number_rows(&fixture->frame, 2);
    compose(fixture, 200, 51);
    assert_int_equal(grid_at(&fixture->grid, 23, 79)->character, 0x2880);
    compose(fixture, 80, 24);
    assert_int_equal(grid_at(&fixture->grid, 22, 79)->character, 0x2880);
    compose(fixture, 40, 11);
    assert_int_equal(grid_at(&fixture->grid, 9, 39)->character, 0x2880);
}

static void a_crowded_word_moves_along_rather_than_onto_a_line(void **state)
{
    struct fixture *fixture = *state;
    add_caption(&fixture->frame, 90, 346, DIRECTION_RIGHT, "a long name that grows");
    add_caption(&fixture->frame, 252, 346, DIRECTION_RIGHT, "short");
    memset(fixture->frame.picture[25], UINT8_MAX, IMAGE_WIDTH);
    compose(fixture, 80, 21);
    assert_string_equal(row_text(fixture, 0), "a long name that grows short");
}

static void a_caption_takes_the_place_of_its_dots(void **state)
{
    struct fixture *fixture = *state;
    add_caption(&fixture->frame, 360, 346, DIRECTION_RIGHT, "温度 in °C");
    add_caption(&fixture->frame, 600, 0, DIRECTION_UP, "Up");
    compose(fixture, 80, 21);
    assert_string_equal(row_text(fixture, 0), "温度 in °C");
    assert_string_equal(row_text(fixture, 1), "");
    assert_string_equal(row_text(fixture, 18), "U");
    assert_string_equal(row_text(fixture, 19), "p");
}

static void crowded_numbers_are_dropped_and_crowded_words_move(void **state)
{
    struct fixture *fixture = *state;
    for (int32_t i = 0; i < 4; i++)
        add_caption(&fixture->frame, 90 + 36 * i, 4, DIRECTION_RIGHT,
                    (const char *[]){"1000", "2000", "3000", "4000"}[i]);
    add_caption(&fixture->frame, 360, 350, DIRECTION_RIGHT, "first of a legend");
    add_caption(&fixture->frame, 360, 340, DIRECTION_RIGHT, "second of a legend");
    compose(fixture, 80, 21);
    assert_string_equal(row_text(fixture, 19), "1000    3000");
    assert_string_equal(row_text(fixture, 0), "first of a legend");
    assert_string_equal(row_text(fixture, 1), "second of a legend");
}

static void at_any_size_the_cursor_is_in_view_and_no_cell_is_a_control(void **state)
{
    struct fixture *fixture = *state;
    struct frame *frame = &fixture->frame;
    static const char *const texts[] = {"-1.5", "a\033[2J\302\233b", "温度", "e\314\201", " ",
                                        "",     "\377 a long name"};
    uint64_t seed = 7;
    for (int round = 0; round < 400; round++) {
        frame->captions.count = 0;
        for (int i = 0; i < 12; i++)
            add_caption(frame, random_between(&seed, -50, 750), random_between(&seed, -50, 400),
                        (enum direction)random_between(&seed, 0, 3),
                        texts[random_next(&seed) % ARRAY_LENGTH(texts)]);
        frame->cells[round % SCREEN_ROWS][round % SCREEN_COLUMNS].character = (uint16_t)round;
        frame->row_count = SCREEN_ROWS + 1 + round % 2 * LABEL_ROWS;
        frame->status.notice[0] = round % 3 ? '\0' : '!';
        frame->cursor_shown = true;
        frame->cursor_row = random_between(&seed, 0, SCREEN_ROWS - 1);
        frame->cursor_column = random_between(&seed, 0, SCREEN_COLUMNS - 1);
        compose(fixture, random_between(&seed, 1, 1 + round), random_between(&seed, 1, 1 + round / 4));

        const struct grid *grid = &fixture->grid;
        assert_in_range(grid->cursor_row, 0, grid->height - 1);
        assert_in_range(grid->cursor_column, 0, grid->width - 1);
        for (int32_t i = 0; i < grid->width * grid->height; i++)
            assert_true(grid->cells[i].character == RIGHT_HALF ||
                        !is_control_character(grid->cells[i].character));
    }
}

static void every_character_has_a_printable_ascii_fallback(void **state)
{
    (void)state;
    for (uint32_t character = 0; character <= UINT16_MAX; character++)
        assert_in_range(grid_to_ascii(character), ' ', '~');
    const char *rest = "┌─┬│┘éÑÿ←⠒⡇⡜⢣⣀⣿";
    for (const char *expected = "+-+|+eNy<-|/\\_#"; *expected; expected++)
        assert_int_equal(grid_to_ascii(utf8_next(&rest)), *expected);
}

#define WITH_FIXTURE(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void)
{
    enum { SKIPPED = 77 };
    if (!setlocale(LC_CTYPE, "C.UTF-8"))
        return SKIPPED;
    const struct CMUnitTest tests[] = {
        WITH_FIXTURE(the_status_line_gives_way_to_text_but_a_notice_does_not),
        WITH_FIXTURE(a_line_that_is_down_takes_a_row_of_a_full_screen),
        WITH_FIXTURE(wide_text_and_double_rows_keep_their_columns),
        WITH_FIXTURE(a_braille_cell_has_the_pen_of_its_main_trace),
        WITH_FIXTURE(a_small_window_moves_only_when_the_cursor_leaves_it),
        WITH_FIXTURE(a_short_window_shows_the_lit_field_of_a_menu),
        WITH_FIXTURE(a_dotted_line_is_dim_and_a_solid_one_is_not),
        WITH_FIXTURE(hidden_text_stays_hidden),
        WITH_FIXTURE(corner_dots_reach_the_corners_and_the_shape_is_kept),
        WITH_FIXTURE(with_more_than_a_prompt_the_picture_lies_under_the_text),
        WITH_FIXTURE(a_crowded_word_moves_along_rather_than_onto_a_line),
        WITH_FIXTURE(a_caption_takes_the_place_of_its_dots),
        WITH_FIXTURE(crowded_numbers_are_dropped_and_crowded_words_move),
        WITH_FIXTURE(at_any_size_the_cursor_is_in_view_and_no_cell_is_a_control),
        cmocka_unit_test(every_character_has_a_printable_ascii_fallback),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
