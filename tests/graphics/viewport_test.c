#include "graphics/shorthand.h"

static void the_view_never_leaves_the_image_and_reaches_every_edge(void **state)
{
    (void)state;
    for (int32_t size = 1; size <= ZOOM_LIMIT; size++) {
        struct viewport viewport = {.zoomed = true, .zoom_size = size};
        viewport_centre_on(&viewport, (struct point){0, 0});
        struct rectangle seen = viewport_visible(&viewport);
        assert_point((struct point){seen.left, seen.bottom}, 0, 0);
        assert_point((struct point){seen.right, seen.top}, 719 / size, 359 / size);
        viewport_drag(&viewport, (struct point){719, 359}, -5000, 5000);
        seen = viewport_visible(&viewport);
        assert_point((struct point){seen.right, seen.top}, 719, 359);
        assert_point((struct point){seen.left, seen.bottom}, 719 - 719 / size, 359 - 359 / size);
    }
}

static void zooming_in_keeps_the_dot_under_the_pointer(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (int i = 0; i < 200; i++) {
        struct viewport viewport = DEFAULT_VIEWPORT;
        const int32_t x = random_between(&seed, 0, 719);
        const int32_t y = random_between(&seed, 0, 359);
        for (int32_t size = 2; size <= ZOOM_LIMIT + 2; size++) {
            viewport_zoom_at(&viewport, 1, x, y);
            assert_int_equal(viewport_magnification(&viewport), min_i32(size, ZOOM_LIMIT));
            assert_point(viewport_dot_at(&viewport, x, y), x, 359 - y);
        }
        viewport_zoom_at(&viewport, -99, x, y);
        assert_false(viewport.zoomed);
    }
}

static void dragging_carries_the_dot_along(void **state)
{
    (void)state;
    struct viewport viewport = {.zoomed = true, .zoom_size = 4};
    viewport_drag(&viewport, (struct point){300, 200}, 50, 70);
    assert_point(viewport_dot_at(&viewport, 50, 70), 300, 200);
}

static void the_view_follows_a_crosshair_that_leaves_it(void **state)
{
    (void)state;
    struct viewport viewport = {.zoomed = true, .zoom_size = 8, .corner = {100, 100}};
    viewport_move_cursor(&viewport, (struct point){120, 90});
    assert_point(viewport.corner, 100, 100);
    viewport_move_cursor(&viewport, (struct point){900, 110});
    assert_point(viewport.cursor, 719, 110);
    assert_point(viewport.corner, 630, 110);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_view_never_leaves_the_image_and_reaches_every_edge),
        cmocka_unit_test(zooming_in_keeps_the_dot_under_the_pointer),
        cmocka_unit_test(dragging_carries_the_dot_along),
        cmocka_unit_test(the_view_follows_a_crosshair_that_leaves_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
