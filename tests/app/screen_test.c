#include "raster/vector.h"
#include "screen/paint.h"
#include "screen/screen.h"
#include "support/unit.h"
#include "terminal/terminal.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct bench {
    struct terminal *terminal;
    struct image image;
    struct viewport viewport;
    struct screen screen;
    struct scene scene;
};

static int set_up(void **state)
{
    struct bench *bench = calloc(1, sizeof *bench);
    assert_non_null(bench);
    bench->terminal =
        terminal_create(&(struct terminal_settings){0},
                        &(struct terminal_port){.image = &bench->image, .viewport = &bench->viewport});
    bench->scene = (struct scene){.image = &bench->image, .viewport = &bench->viewport};
    *state = bench;
    return 0;
}

static int tear_down(void **state)
{
    struct bench *bench = *state;
    terminal_destroy(bench->terminal);
    free(bench);
    return 0;
}

static const struct frame *show(struct bench *bench, const char *from_host)
{
    terminal_receive(bench->terminal, (const uint8_t *)from_host, strlen(from_host));
    terminal_view_text(bench->terminal, &bench->scene.text);
    bench->scene.pen = graphics_pen_position(bench->terminal);
    screen_compose(&bench->screen, &bench->scene);
    return &bench->screen.frame;
}

static void zoom_makes_blocks_with_a_blank_row_and_column(void **state)
{
    struct bench *bench = *state;
    show(bench, "\033*dB");
    for (int32_t size = 2; size <= ZOOM_LIMIT; size++) {
        char zoom[32];
        snprintf(zoom, sizeof zoom, "\033*d719,0o%diG", size);
        const struct frame *frame = show(bench, zoom);
        for (int32_t y = 0; y < IMAGE_HEIGHT / size * size; y++)
            for (int32_t x = 0; x < IMAGE_WIDTH / size * size; x += 7)
                assert_int_equal(frame->picture[y][x],
                                 x % size == size - 1 || y % size == size - 1 ? 0 : 255);
    }
}

static void the_crosshair_and_rubber_band_are_half_bright_and_leave_the_image_alone(void **state)
{
    struct bench *bench = *state;
    const struct frame *frame = show(bench, "\033*pa100,105 110,105a10,100Z\033*d100,100okM");
    assert_int_equal(frame->picture[359 - 105][100], HALF_BRIGHTNESS);
    assert_int_equal(frame->picture[359 - 105][101], FULL_BRIGHTNESS);
    assert_int_equal(frame->picture[359 - 100][20], HALF_BRIGHTNESS);
    assert_false(image_is_lit(&bench->image, (struct point){100, 100}));
    show(bench, "\033*dnL");
    assert_int_equal(frame->picture[359 - 105][100], FULL_BRIGHTNESS);
    assert_int_equal(frame->picture[359 - 100][20], 0);
}

static void the_picture_is_the_brightness_of_each_dot(void **state)
{
    struct bench *bench = *state;
    struct image *image = &bench->image;
    uint64_t seed = 2;
    for (int32_t i = 0; i < 600; i++) {
        const struct point from = {random_between(&seed, -9, 730), random_between(&seed, -9, 370)};
        const struct point to = {random_between(&seed, -9, 730), random_between(&seed, -9, 370)};
        vector_draw_shaded(image, from, to, (uint8_t)(i < 300 ? FULL_BRIGHTNESS : random_next(&seed)));
        if (i % 300 < 299)
            continue;
        const struct frame *frame = show(bench, "");
        for (int32_t y = 0; y < IMAGE_HEIGHT; y++)
            for (int32_t x = 0; x < IMAGE_WIDTH; x++)
                assert_int_equal(frame->picture[359 - y][x], image_brightness(image, (struct point){x, y}));
    }
}

static void only_the_rows_that_change_grow_older(void **state)
{
    struct bench *bench = *state;
    const uint64_t mark = show(bench, "text")->age;
    assert_int_equal(show(bench, "\rtext")->age, mark);
    const struct frame *frame = show(bench, "\033*pa5,0 9,0Z");
    for (int32_t row = 0; row < frame->row_count; row++)
        assert_int_equal(frame->row_ages[row] > mark, row == SCREEN_ROWS - 1);
}

static void painting_only_newer_rows_gives_the_whole_picture(void **state)
{
    static const char *const pieces[] = {
        "words\r\n", "\033&dA",   "\033&dJ", "\033&a5y5C", "\033H\033J",  "\033L",   "\033*pa0,0 700,300Z",
        "\033*dA",   "\033*d3iG", "\033*dH", "\033*dK",    "\033*d9,30P", "\033*dL", "\033*dF",
        "\033*dE",   "\033*dD",   "\033*dC",
    };
    static uint32_t kept[IMAGE_HEIGHT + CELL_HEIGHT + STATUS_MARGIN][IMAGE_WIDTH];
    static uint32_t fresh[ARRAY_LENGTH(kept)][IMAGE_WIDTH];
    struct bench *bench = *state;
    uint64_t seed = 1;
    uint64_t mark = 0;
    for (int32_t step = 0; step < 400; step++) {
        bench->scene.blink_dark = random_between(&seed, 0, 1);
        bench->scene.text_cursor = random_between(&seed, 0, 3) > 0;
        const struct frame *frame = show(bench, pieces[random_next(&seed) % ARRAY_LENGTH(pieces)]);
        for (int32_t row = 0; row < frame->row_count; row++) {
            frame_paint_row(frame, row, fresh[frame_row_top(frame, row)]);
            if (frame->row_ages[row] > mark)
                frame_paint_row(frame, row, kept[frame_row_top(frame, row)]);
        }
        mark = frame->age;
        assert_true(memcmp(kept, fresh, sizeof kept) == 0);
    }
}

static void assert_status(const struct status *status, const char *expected)
{
    struct cell cells[SCREEN_COLUMNS];
    const int32_t width = (int32_t)strlen(expected);
    status_lay_out(status, cells, width);
    for (int32_t i = 0; i < width; i++)
        assert_int_equal(cells[i].character, expected[i] == '~' ? 0x2026 : expected[i]);
}

static void the_status_line_gives_up_the_hint_first_and_pages_a_long_notice(void **state)
{
    (void)state;
    struct status status = {.source = "/dev/ttyUSB0 9600", .modes = "BLOCK", .hint = "help"};
    assert_status(&status, "/dev/ttyUSB0 9600    BLOCK  help");
    assert_status(&status, "/dev/ttyUSB0 9600   BLOCK");
    assert_status(&status, "~tyUSB0 9600  BLOCK");
    assert_status(&status, "~");
    snprintf(status.notice, sizeof status.notice, "one two three four");
    assert_status(&status, "one two ~   ");
    status.notice_page = 1;
    assert_status(&status, "three four  ");
    assert_int_equal(notice_page_count(status.notice, 18), 1);
    assert_int_equal(notice_page_count(status.notice, 12), 2);
    assert_int_equal(notice_page_count(status.notice, 7), 4);
    assert_int_equal(notice_page_count("", 12), 0);
}

int main(void)
{
#define WITH_BENCH(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)
    const struct CMUnitTest tests[] = {
        WITH_BENCH(zoom_makes_blocks_with_a_blank_row_and_column),
        WITH_BENCH(the_crosshair_and_rubber_band_are_half_bright_and_leave_the_image_alone),
        WITH_BENCH(the_picture_is_the_brightness_of_each_dot),
        WITH_BENCH(only_the_rows_that_change_grow_older),
        WITH_BENCH(painting_only_newer_rows_gives_the_whole_picture),
        cmocka_unit_test(the_status_line_gives_up_the_hint_first_and_pages_a_long_notice),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
