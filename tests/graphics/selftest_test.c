#include "graphics/shorthand.h"
#include "terminal/terminal.h"

static struct rig rig;

static int open_rig(void **state)
{
    (void)state;
    rig_open(&rig, TEK_OFF, 0);
    return 0;
}

static int close_rig(void **state)
{
    (void)state;
    rig_stop(&rig);
    return 0;
}

/* False once the test is over. */
static bool tick(void)
{
    terminal_tick(rig.terminal, terminal_deadline(rig.terminal));
    return terminal_self_test_result(rig.terminal) == SELF_TEST_RUNNING;
}

static bool is_lit(int32_t x, int32_t y)
{
    return image_is_lit(rig_image(&rig), (struct point){x, y});
}

static void run_with_stuck_dot(struct point dot, bool value)
{
    rig_press(&rig, HP_SELF_TEST);
    do
        image_write_word(rig_image(&rig), false, DRAW_JAM, image_address(dot), UINT64_C(1) << 63,
                         -(uint64_t)value);
    while (tick());
}

static void it_passes_and_puts_the_picture_back(void **state)
{
    (void)state;
    rig_host(&rig, "\033*pa5,5 9,5Z\033*d3iG");
    rig_host(&rig, "\033z");
    bool was_all_lit = false;
    uint32_t zooms = 0;
    int pans = 0;
    for (int32_t left = 0; tick(); left = rig_viewport(&rig)->corner.x) {
        was_all_lit |= is_lit(0, 0) && is_lit(719, 359);
        zooms |= 1U << viewport_magnification(rig_viewport(&rig));
        pans += rig_viewport(&rig)->cursor_shown && rig_viewport(&rig)->corner.x > left;
    }
    assert_true(was_all_lit);
    assert_int_equal(zooms, 1 << 1 | 1 << 2 | 1 << 4 | 1 << 8);
    assert_true(pans > 20);
    assert_int_equal(terminal_self_test_result(rig.terminal), SELF_TEST_PASSED);
    assert_true(rig_noticed(&rig, terminal_self_test_summary(rig.terminal)));
    assert_true(is_lit(7, 5) && !is_lit(360, 180));
    assert_int_equal(viewport_magnification(rig_viewport(&rig)), 3);
}

static void a_stuck_bit_is_located(void **state)
{
    (void)state;
    run_with_stuck_dot((struct point){123, 45}, true);
    assert_int_equal(terminal_self_test_result(rig.terminal), SELF_TEST_FAILED);
    assert_true(rig_noticed(&rig, "self-test failed: dot 123,45 is stuck at 1 (word 14137, memory pack 11)"));

    for (int32_t corner = 0; corner < 8; corner++) {
        const struct point dot = {corner % 2 * 719, corner / 2 % 2 * 359};
        char place[64];
        snprintf(place, sizeof place, "dot %d,%d is stuck at %d", dot.x, dot.y, corner / 4);
        run_with_stuck_dot(dot, corner / 4);
        assert_non_null(strstr(terminal_self_test_summary(rig.terminal), place));
    }
}

static void the_primary_status_tells_of_a_failure(void **state)
{
    (void)state;
    enum { SELF_TEST_BYTE = 7, PASSED = 2 };
    rig_host(&rig, "\033^");
    assert_true(rig.sent.data[SELF_TEST_BYTE] & PASSED);
    run_with_stuck_dot((struct point){1, 1}, false);
    bytes_drop(&rig.sent, rig.sent.length);
    rig_host(&rig, "\033^");
    assert_false(rig.sent.data[SELF_TEST_BYTE] & PASSED);
}

static void escape_stop_and_reset_end_it(void **state)
{
    (void)state;
    const enum key_code keys[] = {PC_ESCAPE, HP_STOP, HP_SOFT_RESET};
    rig_host(&rig, "\033*pa5,5 9,5Z");
    for (size_t i = 0; i < ARRAY_LENGTH(keys); i++) {
        rig_host(&rig, "\033z");
        assert_true(tick() && tick());
        rig_press(&rig, keys[i]);
        assert_int_equal(terminal_self_test_result(rig.terminal), SELF_TEST_NOT_RUN);
        assert_true(is_lit(7, 5) && !is_lit(0, 0));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(it_passes_and_puts_the_picture_back, open_rig, close_rig),
        cmocka_unit_test_setup_teardown(a_stuck_bit_is_located, open_rig, close_rig),
        cmocka_unit_test_setup_teardown(the_primary_status_tells_of_a_failure, open_rig, close_rig),
        cmocka_unit_test_setup_teardown(escape_stop_and_reset_end_it, open_rig, close_rig),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
