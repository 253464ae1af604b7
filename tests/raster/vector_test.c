/* The vector engine against Bresenham's algorithm at its plainest: every dot is visited, seen or not. */
#include "raster/vector.h"
#include "support/unit.h"

#include <stdlib.h>
#include <string.h>

static struct image image;
static struct image expected;

static int blank_images(void **state)
{
    (void)state;
    image_clear(&image);
    image_clear(&expected);
    return 0;
}

static void oracle_dot(enum drawing_mode mode, struct point dot, bool ink)
{
    if (dot.x < 0 || dot.x > 719 || dot.y < 0 || dot.y > 359)
        return;
    const int address = (359 - dot.y) * 720 + dot.x;
    const bool was_lit = expected.bits[address / 8] >> (7 - address % 8) & 1;
    const bool becomes[] = {[DRAW_NOTHING] = was_lit,
                            [DRAW_CLEAR] = was_lit && !ink,
                            [DRAW_SET] = was_lit || ink,
                            [DRAW_COMPLEMENT] = was_lit != ink,
                            [DRAW_JAM] = ink};
    if (becomes[mode] != was_lit)
        expected.bits[address / 8] ^= 0x80 >> address % 8;
    if (ink && mode != DRAW_NOTHING)
        expected.dimming[address] = 0;
}

static bool oracle_ink(struct pen *pen, struct point dot, bool is_diagonal)
{
    if (pen->style == PEN_DASHED) {
        const bool ink = pen->dashes.bits >> (7 - pen->phase / pen->dashes.scale) & 1;
        pen->phase = (pen->phase + 1) % (8U * pen->dashes.scale);
        return ink;
    }
    return pen->style != PEN_AREA || is_diagonal || (pen->area[dot.y & 7] >> (7 - (dot.x & 7)) & 1);
}

static void oracle_vector(struct pen *pen, struct point from, struct point to, bool joined)
{
    const int width = abs(to.x - from.x);
    const int height = abs(to.y - from.y);
    const int major = width > height ? width : height;
    const int minor = width > height ? height : width;
    int discriminant = 2 * minor - major;
    struct point dot = from;
    for (int i = 0; i <= major; i++) {
        if ((i > 0 || !joined) && (pen->style != PEN_POINTS || i == major))
            oracle_dot(pen->mode, dot, oracle_ink(pen, dot, minor > 0));
        if (discriminant >= 0 || width > height)
            dot.x += to.x < from.x ? -1 : 1;
        if (discriminant >= 0 || width <= height)
            dot.y += to.y < from.y ? -1 : 1;
        discriminant += discriminant < 0 ? 2 * minor : 2 * minor - 2 * major;
    }
}

static void draw_both(struct pen *pen, struct point from, struct point to, bool joined)
{
    struct pen oracle_pen = *pen;
    oracle_vector(&oracle_pen, from, to, joined);
    vector_draw(&image, pen, from, to, joined);
    assert_int_equal(pen->phase, oracle_pen.phase);
}

static bool images_agree(void)
{
    return memcmp(image.bits, expected.bits, sizeof image.bits) == 0;
}

static struct pen random_pen(uint64_t *seed)
{
    struct pen pen = {.mode = random_between(seed, DRAW_NOTHING, DRAW_JAM),
                      .style = random_between(seed, 0, 1) ? PEN_SOLID
                                                          : random_between(seed, PEN_DASHED, PEN_POINTS),
                      .dashes = {random_next(seed) & 0xFF, random_between(seed, 1, 16)}};
    if (random_between(seed, 0, 9) == 0)
        pen.dashes.scale = random_between(seed, UINT8_MAX - 200, UINT8_MAX);
    pen.phase = random_next(seed) % (8U * pen.dashes.scale);
    for (size_t row = 0; row < sizeof pen.area; row++)
        pen.area[row] = random_next(seed) & 0xFF;
    return pen;
}

static struct point random_point(uint64_t *seed, int32_t margin)
{
    const int32_t x = random_between(seed, -margin, 719 + margin);
    return (struct point){x, random_between(seed, -margin, 359 + margin)};
}

static void draw_random_vectors(uint64_t seed, int count, int32_t margin, int32_t reach)
{
    for (int i = 0; i < count; i++) {
        struct pen pen = random_pen(&seed);
        const struct point from = random_point(&seed, margin);
        struct point to = random_point(&seed, margin);
        if (reach > 0)
            to = (struct point){from.x + to.x % reach - reach / 2, from.y + to.y % reach - reach / 2};
        if (i % 16 == 0)
            to.x = from.x;
        if (i % 15 == 0)
            to.y = from.y;
        draw_both(&pen, from, to, random_between(&seed, 0, 1));
        if (!images_agree())
            fail_msg("%d,%d to %d,%d in mode %d, style %d", from.x, from.y, to.x, to.y, pen.mode, pen.style);
    }
}

static void any_pen_lights_bresenhams_dots(void **state)
{
    (void)state;
    draw_random_vectors(1, 10000, 0, 0);
    draw_random_vectors(2, 10000, 4, 21);
}

static void a_clipped_vector_keeps_its_dots_and_its_phase(void **state)
{
    (void)state;
    draw_random_vectors(3, 6000, 300, 0);
    draw_random_vectors(4, 600, 16384, 0);
}

/* The fixed-point steps depend only on the slope, so this leaves none of them untried. */
static void every_slope_on_the_screen_is_exact(void **state)
{
    (void)state;
    struct pen pen = {.mode = DRAW_COMPLEMENT};
    struct pen dashed = {DRAW_COMPLEMENT, PEN_DASHED, .dashes = {0xEB, 3}};
    for (int32_t y = 0; y < IMAGE_HEIGHT; y++) {
        for (int32_t x = 0; x < IMAGE_WIDTH; x++) {
            const struct point near = {0, x % 2 ? 0 : y};
            const struct point far = {x, y - near.y};
            draw_both(&pen, near, far, false);
            draw_both(&pen, far, near, true);
            if ((x + y) % 7 == 0)
                draw_both(&dashed, x % 3 ? near : far, x % 3 ? far : near, y % 2);
        }
        if (!images_agree())
            fail_msg("a vector that rises %d dots", y);
    }
}

static void short_vectors_in_the_corners_stay_inside(void **state)
{
    (void)state;
    struct pen pen = {.mode = DRAW_COMPLEMENT};
    for (int32_t corner = 0; corner < 4; corner++) {
        const struct point from = {corner % 2 * 719, corner / 2 * 359};
        for (int32_t i = 0; i < 19 * 19; i++) {
            draw_both(&pen, from, point_add(from, (struct point){i % 19 - 9, i / 19 - 9}), false);
            assert_true(images_agree());
        }
    }
    static const uint8_t blank[sizeof image.slack];
    assert_memory_equal(image.slack, blank, sizeof blank);
}

static void a_tie_takes_the_diagonal_step(void **state)
{
    (void)state;
    struct pen pen = SOLID_PEN;
    vector_draw(&image, &pen, (struct point){0, 0}, (struct point){2, 1}, false);
    vector_draw(&image, &pen, (struct point){12, 1}, (struct point){10, 0}, false);
    assert_true(image_is_lit(&image, (struct point){1, 1}));
    assert_true(image_is_lit(&image, (struct point){11, 0}));
}

static void the_largest_coordinates_are_clipped_exactly(void **state)
{
    (void)state;
    struct pen pen = SOLID_PEN;
    const int32_t far = COORDINATE_LIMIT;
    vector_draw(&image, &pen, (struct point){-far, -far}, (struct point){far, far}, false);
    vector_draw(&image, &pen, (struct point){far, 100}, (struct point){-far, 101}, false);
    vector_draw(&image, &pen, (struct point){-far, far}, (struct point){far, far - 1}, false);
    oracle_vector(&pen, (struct point){0, 0}, (struct point){359, 359}, false);
    oracle_vector(&pen, (struct point){1, 100}, (struct point){719, 100}, false);
    oracle_dot(DRAW_SET, (struct point){0, 101}, true);
    assert_true(images_agree());
}

static void fill_both(struct pen *pen, struct point a, struct point b)
{
    vector_fill(&image, pen, (struct rectangle){a.x, a.y, b.x, b.y});
    const struct rectangle area = rectangle_between(a, b);
    pen->style = pen->style == PEN_POINTS ? PEN_SOLID : pen->style;
    for (int32_t y = area.bottom; y <= area.top; y++) {
        pen->phase = 0;
        oracle_vector(pen, (struct point){area.left, y}, (struct point){area.right, y}, false);
    }
}

static void a_fill_is_its_rows(void **state)
{
    (void)state;
    uint64_t seed = 5;
    for (int i = 0; i < 150; i++) {
        struct pen pen = random_pen(&seed);
        const struct point a = random_point(&seed, 60);
        const struct point b = i % 2 ? random_point(&seed, 60) : point_add(a, (struct point){i % 11, 3});
        fill_both(&pen, a, b);
        assert_true(images_agree());
    }
}

static void shaded_vectors_light_the_same_dots(void **state)
{
    (void)state;
    uint64_t seed = 6;
    struct pen pen = SOLID_PEN;
    for (int i = 0; i < 300; i++) {
        const struct point from = random_point(&seed, 100);
        const struct point to = random_point(&seed, 100);
        vector_draw_shaded(&image, from, to, random_between(&seed, 1, FULL_BRIGHTNESS));
        oracle_vector(&pen, from, to, false);
    }
    assert_true(images_agree());
}

static void pens_and_dim_strokes_mix_in_any_order(void **state)
{
    (void)state;
    uint64_t seed = 7;
    for (int i = 0; i < 3000; i++) {
        const struct point from = random_point(&seed, 50);
        const struct point to = random_point(&seed, 50);
        const uint8_t brightness = random_between(&seed, 1, FULL_BRIGHTNESS);
        vector_draw_shaded(&image, from, to, brightness);
        vector_draw_shaded(&expected, from, to, brightness);
        struct pen pen = random_pen(&seed);
        const struct point start = random_point(&seed, 50);
        draw_both(&pen, start, random_point(&seed, 50), false);
        if (i % 100 == 0)
            fill_both(&pen, from, to);
    }
    for (struct point dot = {0, 0}; dot.y < IMAGE_HEIGHT; dot.y++)
        for (dot.x = 0; dot.x < IMAGE_WIDTH; dot.x++)
            assert_int_equal(image_brightness(&image, dot), image_brightness(&expected, dot));
}

static void the_brightest_stroke_wins_and_a_pen_is_brightest(void **state)
{
    (void)state;
    struct pen pen = SOLID_PEN;
    struct pen eraser = {.mode = DRAW_CLEAR};
    vector_draw(&image, &pen, (struct point){0, 0}, (struct point){0, 0}, false);
    vector_draw_shaded(&image, (struct point){0, 0}, (struct point){9, 0}, 100);
    vector_draw_shaded(&image, (struct point){2, 0}, (struct point){2, 0}, 50);
    vector_draw_shaded(&image, (struct point){3, 0}, (struct point){4, 0}, 200);
    vector_draw(&image, &eraser, (struct point){4, 0}, (struct point){5, 0}, false);
    vector_draw_shaded(&image, (struct point){4, 0}, (struct point){4, 0}, 20);
    vector_draw(&image, &pen, (struct point){6, 0}, (struct point){6, 9}, false);
    vector_fill(&image, &pen, (struct rectangle){8, 0, 8, 0});
    const uint8_t brightness[] = {255, 100, 100, 200, 20, 0, 255, 100, 255, 100};
    for (int32_t x = 0; x < 10; x++)
        assert_int_equal(image_brightness(&image, (struct point){x, 0}), brightness[x]);
    image_clear(&image);
    assert_true(image_is_blank(&image));
    assert_false(image.shaded);
}

static void a_patterned_fill_brightens_only_its_ink(void **state)
{
    (void)state;
    const struct pen pen = {.mode = DRAW_SET, .style = PEN_AREA, .area = {0xAA, 0x55}};
    for (int32_t y = 0; y < 3; y++)
        vector_draw_shaded(&image, (struct point){0, y}, (struct point){20, y}, 100);
    vector_fill(&image, &pen, (struct rectangle){3, 0, 17, 2});
    for (int32_t y = 0; y < 3; y++) {
        for (int32_t x = 0; x <= 20; x++) {
            const bool is_ink = x >= 3 && x <= 17 && x % 2 == y;
            assert_int_equal(image_brightness(&image, (struct point){x, y}), is_ink ? 255 : 100);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(a_patterned_fill_brightens_only_its_ink, blank_images),
        cmocka_unit_test_setup(any_pen_lights_bresenhams_dots, blank_images),
        cmocka_unit_test_setup(a_clipped_vector_keeps_its_dots_and_its_phase, blank_images),
        cmocka_unit_test_setup(every_slope_on_the_screen_is_exact, blank_images),
        cmocka_unit_test_setup(short_vectors_in_the_corners_stay_inside, blank_images),
        cmocka_unit_test_setup(a_tie_takes_the_diagonal_step, blank_images),
        cmocka_unit_test_setup(the_largest_coordinates_are_clipped_exactly, blank_images),
        cmocka_unit_test_setup(a_fill_is_its_rows, blank_images),
        cmocka_unit_test_setup(shaded_vectors_light_the_same_dots, blank_images),
        cmocka_unit_test_setup(pens_and_dim_strokes_mix_in_any_order, blank_images),
        cmocka_unit_test_setup(the_brightest_stroke_wins_and_a_pen_is_brightest, blank_images),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
