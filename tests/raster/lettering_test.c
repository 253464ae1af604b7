#include "raster/lettering.h"
#include "raster/vector.h"
#include "support/unit.h"

static struct image image;
static const struct lettering plain = {.font = &graphics_font, .size = 1, .mode = DRAW_SET};

static int blank_image(void **state)
{
    (void)state;
    image_clear(&image);
    return 0;
}

static bool glyph_dot(char character, int32_t x, int32_t y)
{
    return font_glyph(&graphics_font, (uint8_t)character)[9 - y] >> (6 - x) & 1;
}

static int32_t lit_dots(void)
{
    int32_t count = 0;
    for (int32_t i = 0; i < IMAGE_DOTS; i++)
        count += image_is_lit(&image, (struct point){i % IMAGE_WIDTH, i / IMAGE_WIDTH});
    return count;
}

static void every_size_direction_and_slant_is_the_glyph_transformed(void **state)
{
    (void)state;
    for (int32_t variant = 0; variant < 8 * 4 * 2; variant++) {
        struct lettering style = plain;
        style.size = 1 + variant % 8;
        style.direction = variant / 8 % 4;
        style.slanted = variant >= 32;
        image_clear(&image);
        lettering_draw(&image, &style, (struct point){360, 180}, "gF");
        int32_t ink = 0;
        for (int32_t i = 0; i < 14 * 10 * style.size * style.size; i++) {
            const int32_t column = i % (14 * style.size) / style.size;
            const int32_t y = i / (14 * style.size);
            const int32_t x = i % (14 * style.size) + (style.slanted ? y - 2 * style.size : 0);
            const struct point turned[] = {{x, y}, {-y, x}, {-x, -y}, {y, -x}};
            const bool is_ink = glyph_dot("gF"[column / 7], column % 7, y / style.size);
            ink += is_ink;
            assert_int_equal(
                image_is_lit(&image, point_add((struct point){360, 180}, turned[style.direction])), is_ink);
        }
        assert_int_equal(lit_dots(), ink);
    }
}

/* Does to `expected` what the style does with one character, a dot at a time. */
static void draw_plainly(uint8_t expected[IMAGE_DOTS], const struct lettering *style, struct point at,
                         char character)
{
    const struct font *font = style->font;
    const int32_t size = style->size;
    for (int32_t up = 0; up < font->height * size; up++) {
        const unsigned row = font_glyph(font, (uint8_t)character)[font->height - 1 - up / size];
        for (int32_t along = 0; along < font->width * size; along++) {
            const int32_t lean = style->slanted ? up - font->descent * size : 0;
            const struct point dot = lettering_step(style->direction, at, along + lean, up);
            if (!rectangle_holds(WHOLE_IMAGE, dot))
                continue;
            uint8_t *shade = &expected[image_address(dot)];
            if (!(row >> (font->width - 1 - along / size) & 1))
                *shade = style->mode == DRAW_JAM ? 0 : *shade;
            else if (style->mode == DRAW_CLEAR || (style->mode == DRAW_COMPLEMENT && *shade > 0))
                *shade = 0;
            else if (style->mode != DRAW_NOTHING)
                *shade = FULL_BRIGHTNESS;
        }
    }
}

static void any_text_anywhere_over_any_shades_is_as_drawn_dot_by_dot(void **state)
{
    (void)state;
    static const struct font *const fonts[] = {&graphics_font, &screen_font, &small_font};
    static uint8_t expected[IMAGE_DOTS];
    uint64_t seed = 1;
    for (int32_t round = 0; round < 100; round++) {
        image_clear(&image);
        for (int32_t y = 0; y < IMAGE_HEIGHT; y++) {
            const uint8_t shade = y % 3 == 0 ? 0 : round % 2 ? 100 : FULL_BRIGHTNESS;
            vector_draw_shaded(&image, (struct point){0, y}, (struct point){IMAGE_WIDTH, y}, shade);
            memset(&expected[image_address((struct point){0, y})], shade, IMAGE_WIDTH);
        }
        for (int32_t i = 0; i < 60; i++) {
            struct lettering style = {.font = fonts[i % 3], .slanted = i % 2};
            style.size = random_between(&seed, 1, TEXT_SIZE_LIMIT);
            style.direction = random_between(&seed, DIRECTION_RIGHT, DIRECTION_DOWN);
            style.mode = random_between(&seed, DRAW_NOTHING, DRAW_JAM);
            const int32_t x = random_between(&seed, -100, IMAGE_WIDTH + 100);
            const struct point at = {x, random_between(&seed, -100, IMAGE_HEIGHT + 100)};
            const char text[] = {(char)random_between(&seed, ' ', '~'), '\0'};
            lettering_draw(&image, &style, at, text);
            draw_plainly(expected, &style, at, text[0]);
        }
        for (struct point dot = {0, 0}; dot.y < IMAGE_HEIGHT; dot.y++)
            for (dot.x = 0; dot.x < IMAGE_WIDTH; dot.x++)
                if (image_brightness(&image, dot) != expected[image_address(dot)])
                    fail_msg("round %d, dot %d,%d", round, dot.x, dot.y);
    }
}

static void alignment_puts_that_part_of_the_box_on_the_point(void **state)
{
    (void)state;
    struct lettering style = plain;
    const struct point at = {100, 100};
    assert_memory_equal(&(struct rectangle[]){lettering_box(&style, at, "µs")},
                        &((struct rectangle){100, 100, 113, 109}), sizeof(struct rectangle));
    style.along = style.across = ALIGN_MIDDLE;
    assert_int_equal(lettering_box(&style, at, "ab").left, 93);
    assert_int_equal(lettering_box(&style, at, "ab").bottom, 95);
    style.along = style.across = ALIGN_END;
    assert_int_equal(lettering_box(&style, at, "ab").right, 100);
    assert_int_equal(lettering_box(&style, at, "ab").top, 100);
}

static void jam_replaces_the_cell_and_set_overstrikes(void **state)
{
    (void)state;
    struct lettering jam = plain;
    jam.mode = DRAW_JAM;
    lettering_draw(&image, &plain, (struct point){5, 5}, "-");
    const int32_t dash = lit_dots();
    lettering_draw(&image, &plain, (struct point){5, 5}, "O");
    assert_true(lit_dots() > dash);
    lettering_draw(&image, &jam, (struct point){5, 5}, "-");
    assert_int_equal(lit_dots(), dash);
}

static void text_over_a_dim_stroke_is_brightest(void **state)
{
    (void)state;
    struct lettering style = plain;
    style.size = 3;
    vector_draw_shaded(&image, (struct point){0, 16}, (struct point){20, 16}, 100);
    lettering_draw(&image, &style, (struct point){0, 0}, "U");
    for (int32_t x = 0; x <= 20; x++)
        assert_int_equal(image_brightness(&image, (struct point){x, 16}),
                         glyph_dot('U', x / 3, 5) ? 255 : 100);
}

static void text_off_the_edge_is_lost_and_does_not_wrap(void **state)
{
    (void)state;
    const struct point end = lettering_draw(&image, &plain, (struct point){713, 100}, " MMM");
    lettering_draw(&image, &plain, (struct point){-21, 100}, "MMM");
    lettering_draw(&image, &plain, (struct point){100, 360}, "MMM");
    assert_int_equal(end.x, 741);
    assert_true(image_is_blank(&image));
}

static void text_that_carries_on_is_one_caption_and_text_on_top_replaces_it(void **state)
{
    (void)state;
    for (enum direction direction = DIRECTION_RIGHT; direction <= DIRECTION_DOWN; direction++) {
        struct lettering style = plain;
        style.direction = direction;
        image_clear(&image);
        struct point at = lettering_draw(&image, &style, (struct point){100, 100}, "two");
        at = lettering_draw(&image, &style, at, " ");
        lettering_draw(&image, &style, at, "words");
        assert_int_equal(image.captions.count, 1);
        assert_string_equal(image.captions.items[0].text, "two words");
        lettering_draw(&image, &style, (struct point){100, 100}, "new words");
        assert_int_equal(image.captions.count, 1);
        assert_string_equal(image.captions.items[0].text, "new words");
    }
}

static void erased_text_loses_its_caption(void **state)
{
    (void)state;
    struct lettering style = plain;
    const struct point at = {100, 100};
    lettering_draw(&image, &plain, (struct point){300, 300}, "stays");
    for (style.mode = DRAW_CLEAR; style.mode <= DRAW_COMPLEMENT; style.mode += 2) {
        lettering_draw(&image, &plain, at, "goes");
        lettering_draw(&image, &style, at, "goes");
        assert_int_equal(image.captions.count, 1);
    }
    lettering_draw(&image, &plain, at, "goes");
    vector_fill(&image, &(struct pen){.mode = DRAW_CLEAR}, (struct rectangle){0, 0, 200, 200});
    assert_int_equal(image.captions.count, 1);
    assert_string_equal(image.captions.items[0].text, "stays");
}

static void dark_text_on_a_lit_ground_has_a_caption(void **state)
{
    (void)state;
    struct lettering style = plain;
    style.mode = DRAW_CLEAR;
    vector_fill(&image, &SOLID_PEN, WHOLE_IMAGE);
    lettering_draw(&image, &style, (struct point){100, 100}, "inverse");
    assert_int_equal(image.captions.count, 1);
}

static void captions_stop_at_their_limit(void **state)
{
    (void)state;
    for (int32_t i = 0; i < CAPTION_LIMIT + 20; i++)
        lettering_draw(&image, &plain, (struct point){i % 30 * 20, i / 30 * 12}, "x");
    assert_int_equal(image.captions.count, CAPTION_LIMIT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(every_size_direction_and_slant_is_the_glyph_transformed, blank_image),
        cmocka_unit_test(any_text_anywhere_over_any_shades_is_as_drawn_dot_by_dot),
        cmocka_unit_test_setup(alignment_puts_that_part_of_the_box_on_the_point, blank_image),
        cmocka_unit_test_setup(jam_replaces_the_cell_and_set_overstrikes, blank_image),
        cmocka_unit_test_setup(text_over_a_dim_stroke_is_brightest, blank_image),
        cmocka_unit_test_setup(text_off_the_edge_is_lost_and_does_not_wrap, blank_image),
        cmocka_unit_test_setup(text_that_carries_on_is_one_caption_and_text_on_top_replaces_it, blank_image),
        cmocka_unit_test_setup(erased_text_loses_its_caption, blank_image),
        cmocka_unit_test_setup(dark_text_on_a_lit_ground_has_a_caption, blank_image),
        cmocka_unit_test_setup(captions_stop_at_their_limit, blank_image),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
