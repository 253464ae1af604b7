/* Words as dots. */
#include "raster/vector.h"
#include "stroke/bench.h"
#include "stroke/render/render.h"

#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static struct image first, second;

static void paint(struct image *image, struct tube tube, struct intensity_buffer *buffer,
                  const uint16_t *words, size_t count)
{
    struct stroke_painter painter = {image, &tube, buffer, .beam = BEAM_AT_POWER_ON};
    image_clear(image);
    painter_paint(&painter, words, count);
    if (buffer)
        intensity_resolve(buffer, image);
}

static int32_t runs_in_row(const struct image *image, int32_t y, int32_t *dots)
{
    int32_t runs = 0;
    *dots = 0;
    for (int32_t x = 1; x < IMAGE_WIDTH; x++) {
        *dots += image_is_lit(image, (struct point){x, y});
        runs += image_is_lit(image, (struct point){x, y}) && !image_is_lit(image, (struct point){x - 1, y});
    }
    return runs;
}

static void vectors_are_the_engines_between_the_designed_dots(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (int32_t round = 0; round < 200; round++) {
        const struct tube tube = {.fit = round % 2 ? FIT_FILL : FIT_ASPECT};
        uint16_t words[40];
        struct point last = {round % 2 ? 0 : 123, 0};
        image_clear(&second);
        for (size_t i = 0; i < ARRAY_LENGTH(words); i += 2) {
            const int32_t x = random_between(&seed, 0, round % 4 < 2 ? 2047 : 40);
            const int32_t y = random_between(&seed, 0, round % 4 < 2 ? 2047 : 40);
            const struct point dot = {round % 2 ? (x * 719 + 1023) / 2047 : 123 + (x * 473 + 1023) / 2047,
                                      (y * 359 + 1023) / 2047};
            words[i] = (uint16_t)x;
            words[i + 1] = (uint16_t)(0x1800 | y);
            vector_draw(&second, &SOLID_PEN, last, dot, false);
            last = dot;
        }
        paint(&first, tube, NULL, words, ARRAY_LENGTH(words));
        assert_true(bench_images_match(&first, &second));
    }
}

static void the_crosshair_reads_a_place_that_lights_its_dot(void **state)
{
    (void)state;
    for (struct tube tube = {0}; tube.fit <= FIT_FILL; tube.fit++)
        for (int32_t x = 0; x < IMAGE_WIDTH; x++) {
            const struct point dot = {x, x / 2};
            struct point place;
            const bool is_inside = tube_place(&tube, dot, &place);
            assert_int_equal(is_inside, tube.fit == FIT_FILL || (x >= 123 && x <= 596));
            assert_true(!is_inside || (tube_holds(place) && point_equals(tube_dot(&tube, place), dot)));
        }
}

static void there_are_twelve_levels_and_the_brightest_wins(void **state)
{
    (void)state;
    const struct point dot = {123, 10};
    bool is_taken[256] = {true};
    uint8_t levels[4][4] = {0};
    for (int32_t intensity = 1; intensity < 4; intensity++)
        for (int32_t speed = 0; speed < 4; speed++) {
            paint(&first, (struct tube){0}, NULL,
                  WORDS((uint16_t)(0x6000 | intensity << 11 | speed << 3), 0x1900));
            const uint8_t level = levels[intensity][speed] = image_brightness(&first, dot);
            assert_false(is_taken[level]);
            assert_true(level > levels[intensity - 1][speed] &&
                        (speed == 0 || level > levels[intensity][speed - 1]));
            is_taken[level] = true;
        }
    assert_int_equal(levels[3][3], FULL_BRIGHTNESS);
    paint(&first, (struct tube){0}, NULL, WORDS(0x6800, 0x1900, 0x7018, 0x1800, 0x6818, 0x1900));
    assert_int_equal(image_brightness(&first, dot), levels[2][3]);
    paint(&first, (struct tube){0}, NULL, WORDS(0x6018, 0x1900, 0x4141));
    assert_true(image_is_blank(&first));
    paint(&first, (struct tube){0}, NULL, WORDS(0x7000, 0x4148));
    assert_int_equal(image_brightness(&first, (struct point){123, 0}), levels[2][3]);
}

static void line_types(void **state)
{
    (void)state;
    static const struct {
        uint16_t condition;
        int32_t runs, least_dots, most_dots, dots_above;
    } types[] = {
        {0x7818, 1, 372, 373, 0},  {0x7898, 1, 373, 374, 1}, {0x7918, 26, 180, 192, 0},
        {0x7998, 62, 180, 192, 0}, {0x7A98, 1, 3, 3, 1},
    };
    for (size_t i = 0; i < ARRAY_LENGTH(types); i++) {
        int32_t dots;
        /* 1610 units: just short of 26 long periods and of 62 short ones. */
        paint(&first, (struct tube){0}, NULL, WORDS(types[i].condition, 0x0000, 0x1400, 1610, 0x1C00));
        assert_int_equal(runs_in_row(&first, 180, &dots), types[i].runs);
        assert_in_range(dots, types[i].least_dots, types[i].most_dots);
        runs_in_row(&first, 181, &dots);
        assert_int_equal(dots, types[i].dots_above);
    }
}

static void a_letter_has_one_shape_wherever_it_is(void **state)
{
    (void)state;
    paint(&first, (struct tube){0}, NULL, WORDS(0x0100, 0x1100, 0x4142));
    const struct rectangle model = bench_lit_area(&first);
    assert_int_equal(model.right - model.left + 1, 5);
    assert_int_equal(model.top - model.bottom + 1, 7);
    for (uint16_t shift = 1; shift < 24; shift++) {
        paint(&second, (struct tube){0}, NULL, WORDS(0x0100 + shift, 0x1100 + shift, 0x4142));
        const struct rectangle area = bench_lit_area(&second);
        for (int32_t i = 0; i < 6 * 8; i++)
            assert_int_equal(image_is_lit(&first, (struct point){model.left + i % 6, model.bottom + i / 6}),
                             image_is_lit(&second, (struct point){area.left + i % 6, area.bottom + i / 6}));
    }
}

static void no_two_of_the_smallest_letters_look_alike(void **state)
{
    (void)state;
    for (struct tube tube = {0}; tube.model <= TUBE_1349; tube.model++)
        for (uint16_t a = 0x4121; a < 0x417E; a++) {
            paint(&first, tube, NULL, WORDS(0x0100, 0x1100, a));
            for (uint16_t b = a + 1; b < 0x417E; b++) {
                paint(&second, tube, NULL, WORDS(0x0100, 0x1100, b));
                if (bench_images_match(&first, &second))
                    fail_msg("'%c' and '%c' have the same dots", a & 0xFF, b & 0xFF);
            }
        }
}

static void a_descender_at_the_edge_wraps_unless_clipped(void **state)
{
    (void)state;
    paint(&first, (struct tube){0}, NULL, WORDS(0x0100, 0x1000, 0x4170));
    assert_true(bench_lit_area(&first).top > 350);
    paint(&first, (struct tube){.clips = true}, NULL, WORDS(0x0100, 0x1000, 0x4170));
    assert_in_range(bench_lit_area(&first).top, 3, 5);
}

static void the_intensity_buffer_draws_what_the_plain_painter_does(void **state)
{
    (void)state;
    static uint16_t words[600];
    uint64_t seed = 2;
    static struct glyph_cache glyphs;
    static struct intensity_buffer buffer = {.glyphs = &glyphs};
    for (int32_t round = 0; round < 160; round++) {
        const struct tube tube = {(enum tube_model)(round / 20 % 2), (enum tube_fit)(round / 40 % 2),
                                  round / 80};
        const size_t count = bench_make_picture(&seed, words, ARRAY_LENGTH(words));
        for (size_t i = 0; i < count; i++)
            if (word_kind(words[i]) == WORD_TEXT && round % 2)
                words[i] ^= random_next(&seed) & 0x180;
            else if (word_kind(words[i]) == WORD_CONDITION && round % 3 == 0)
                words[i] = 0x7818;
        paint(&first, tube, NULL, words, count);
        if (round % 20 == 0)
            memset(&glyphs, 0, sizeof glyphs);
        intensity_clear(&buffer);
        paint(&second, tube, &buffer, words, count);
        assert_true(bench_images_match(&first, &second));
    }
}

static void text_is_kept_as_captions(void **state)
{
    (void)state;
    paint(&first, (struct tube){0}, NULL,
          WORDS(0x0100, 0x1100, 0x4135, 0x4030, 0x4020, 0x401B, 0x0400, 0x1400, 0x4B55, 0x4070));
    assert_int_equal(first.captions.count, 2);
    assert_string_equal(first.captions.items[0].text, "50 \xCE\xA9");
    assert_string_equal(first.captions.items[1].text, "Up");
    assert_int_equal(first.captions.items[1].direction, DIRECTION_UP);
}

enum { REFERENCE_WIDTH = 1040, REFERENCE_HEIGHT = 794, REFERENCE_MARGIN = 8, NEARNESS = 2 };

static bool has_light_near(const struct image *image, struct point dot)
{
    for (int32_t y = dot.y - NEARNESS; y <= dot.y + NEARNESS; y++)
        for (int32_t x = dot.x - NEARNESS; x <= dot.x + NEARNESS; x++)
            if (rectangle_holds(WHOLE_IMAGE, (struct point){x, y}) &&
                image_is_lit(image, (struct point){x, y}))
                return true;
    return false;
}

static double share_near(const struct image *image, const struct image *other)
{
    double lit = 0;
    double near = 0;
    for (struct point dot = {0}; dot.y < IMAGE_HEIGHT; dot.y++)
        for (dot.x = 0; dot.x < IMAGE_WIDTH; dot.x++) {
            lit += image_is_lit(image, dot);
            near += image_is_lit(image, dot) && has_light_near(other, dot);
        }
    return near / lit;
}

/* The picture is another program's, with the real character ROM's glyphs. */
static void the_alignment_picture_is_the_one_known(void **state)
{
    (void)state;
    static uint8_t grey[REFERENCE_HEIGHT][REFERENCE_WIDTH];
    char path[4096];
    const struct bench *bench = bench_read_sample("hp1345a-primary.hex");
    png_image png = {.version = PNG_IMAGE_VERSION};
    snprintf(path, sizeof path, "%s/stroke/hp1345a-primary.png", getenv("TERM2648_SAMPLES"));
    assert_true(png_image_begin_read_from_file(&png, path));
    assert_true(png.width == REFERENCE_WIDTH && png.height == REFERENCE_HEIGHT);
    png.format = PNG_FORMAT_GRAY;
    assert_true(png_image_finish_read(&png, NULL, grey, 0, NULL));

    image_clear(&first);
    for (int32_t y = REFERENCE_MARGIN; y < REFERENCE_HEIGHT - REFERENCE_MARGIN; y++)
        for (int32_t x = REFERENCE_MARGIN; x < REFERENCE_WIDTH - REFERENCE_MARGIN; x++) {
            const struct point place = {(x - REFERENCE_MARGIN) * 2,
                                        2047 - (y - REFERENCE_MARGIN) * 2048 / 778};
            const struct point dot = tube_dot(&(struct tube){0}, place);
            vector_draw_shaded(&first, dot, dot, grey[y][x]);
        }
    assert_true(share_near(&bench->image, &first) > 0.999);
    assert_true(share_near(&first, &bench->image) > 0.999);
}

static void the_samples_are_alike_in_every_container(void **state)
{
    (void)state;
    static const char *const pairs[][2] = {{"davepl-globe.le.bin", "davepl-globe.serial.bin"},
                                           {"hp1345a-primary.be.bin", "hp1345a-primary.hex"},
                                           {"hp1345a-focus.be.bin", "hp1345a-focus.hex"}};
    for (size_t i = 0; i < ARRAY_LENGTH(pairs); i++) {
        first = bench_read_sample(pairs[i][0])->image;
        const struct bench *bench = bench_read_sample(pairs[i][1]);
        assert_false(image_is_blank(&first));
        assert_true(bench_images_match(&first, &bench->image));
        assert_true(bench_shows(bench, bench->words, bench->count));
        assert_string_equal(bench->messages, "");
    }
}

static int32_t runs_in_letter(enum tube_model model, uint16_t condition, uint16_t letter)
{
    int32_t dots;
    paint(&first, (struct tube){.model = model, .fit = FIT_FILL}, NULL,
          WORDS(condition, 0x0200, 0x1400, letter));
    return runs_in_row(&first, bench_lit_area(&first).bottom, &dots);
}

static void text_takes_the_line_type(void **state)
{
    (void)state;
    enum { SOLID = 0x7818, DASHES = 0x7998, DOTS = 0x7A98, LARGEST_L = 0x594C, LARGE_L = 0x514C };
    assert_int_equal(runs_in_letter(TUBE_1349, SOLID, LARGEST_L), 1);
    assert_int_equal(runs_in_letter(TUBE_1349, DOTS, LARGEST_L), 1);
    assert_true(runs_in_letter(TUBE_1349, DASHES, LARGEST_L) > 1);
    assert_true(runs_in_letter(TUBE_1349, DASHES, LARGE_L) > 1);
    assert_true(runs_in_letter(TUBE_1345A, DASHES, LARGEST_L) > 1);
    assert_int_equal(runs_in_letter(TUBE_1345A, DASHES, LARGE_L), 1);
}

static void runs_have_the_dots_of_plain_lines(void **state)
{
    (void)state;
    static struct intensity_buffer buffer;
    uint64_t seed = 3;
    for (int32_t round = 0; round < 600; round++) {
        const struct tube tube = {.fit = (enum tube_fit)(round % 2)};
        const int32_t side = random_between(&seed, 0, 2047);
        const int32_t other = clamp_i32(side + random_between(&seed, -200, 200) * (round % 5 > 0), 0, 2047);
        const int32_t start = round % 7 ? random_between(&seed, 0, 2047) : 0;
        const int32_t end = round % 7 ? random_between(&seed, 0, 2047) : 2047;
        const bool is_upright = round / 2 % 2;
        const uint16_t words[] = {
            (uint16_t)(0x7000 | (round / 4 % 4) << 7), (uint16_t)(is_upright ? side : start),
            (uint16_t)(0x1000 | (is_upright ? start : side)), (uint16_t)(is_upright ? other : end),
            (uint16_t)(0x1800 | (is_upright ? end : other))};
        paint(&first, tube, NULL, words, ARRAY_LENGTH(words));
        intensity_clear(&buffer);
        paint(&second, tube, &buffer, words, ARRAY_LENGTH(words));
        assert_true(bench_images_match(&first, &second));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(text_takes_the_line_type),
        cmocka_unit_test(vectors_are_the_engines_between_the_designed_dots),
        cmocka_unit_test(the_crosshair_reads_a_place_that_lights_its_dot),
        cmocka_unit_test(there_are_twelve_levels_and_the_brightest_wins),
        cmocka_unit_test(line_types),
        cmocka_unit_test(a_letter_has_one_shape_wherever_it_is),
        cmocka_unit_test(no_two_of_the_smallest_letters_look_alike),
        cmocka_unit_test(a_descender_at_the_edge_wraps_unless_clipped),
        cmocka_unit_test(the_intensity_buffer_draws_what_the_plain_painter_does),
        cmocka_unit_test(text_is_kept_as_captions),
        cmocka_unit_test(the_alignment_picture_is_the_one_known),
        cmocka_unit_test(the_samples_are_alike_in_every_container),
        cmocka_unit_test(runs_have_the_dots_of_plain_lines),
    };
    return cmocka_run_group_tests(tests, NULL, bench_stop);
}
