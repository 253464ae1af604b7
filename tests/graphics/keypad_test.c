/* What a person draws with the keys is compared with the same picture sent by a host. */
#include "graphics/shorthand.h"

static struct rig rig;
static struct rig model;

static int open_rigs(void **state)
{
    (void)state;
    rig_open(&rig, TEK_OFF, 0);
    rig_open(&model, TEK_OFF, 0);
    return 0;
}

static int close_rigs(void **state)
{
    (void)state;
    rig_stop(&rig);
    rig_stop(&model);
    return 0;
}

static void press_fast(enum key_code code)
{
    terminal_key(rig.terminal, (struct key){.code = code, .modifiers = MODIFIER_SHIFT});
}

static void type(const char *latin1)
{
    for (; *latin1 != '\0'; latin1++)
        terminal_key(rig.terminal, (struct key){PC_CHARACTER, (uint8_t)*latin1, 0});
}

static void expect_picture(const char *sequences)
{
    rig_host(&model, sequences);
    assert_false(image_is_blank(rig_image(&model)));
    assert_true(rig_draws(&rig, rig_image(&model)));
}

static void a_person_draws_and_labels_with_no_host(void **state)
{
    (void)state;
    rig_stop(&rig);
    rig_open(&rig, TEK_OFF, RIG_NO_HOST);
    rig_press(&rig, HP_MOVE);
    rig_press(&rig, HP_RUBBER_BAND);
    press_fast(HP_GRAPHICS_RIGHT);
    rig_press(&rig, HP_GRAPHICS_UP);
    assert_true(rig_viewport(&rig)->rubber_band && rig_viewport(&rig)->cursor_shown &&
                image_is_blank(rig_image(&rig)));
    assert_point(graphics_pen_position(rig.terminal), 360, 179);
    rig_press(&rig, HP_DRAW);
    press_fast(HP_GRAPHICS_DOWN);
    rig_press(&rig, HP_GRAPHICS_LEFT);
    rig_press(&rig, HP_DRAW);
    rig_press(&rig, HP_GRAPHICS_TEXT);
    type("one");
    rig_press(&rig, PC_RETURN);
    rig_press(&rig, HP_TEXT_SIZE);
    type("two");
    assert_point(rig_viewport(&rig)->cursor, 369 + 3 * 14, 160);
    expect_picture("\033*pa360,179 370,180 369,170Z\033*lone\r\n\033*m2M\033*ltwo\r");
    assert_int_equal(rig_view(&rig)->cursor_column, 0);
}

static void a_label_is_kept_from_the_host_until_escape(void **state)
{
    (void)state;
    rig_press(&rig, HP_GRAPHICS_TEXT);
    type("rm");
    rig_press(&rig, PC_RETURN);
    assert_true(graphics_takes_typing(rig.terminal));
    rig_press(&rig, PC_ESCAPE);
    type("ls");
    assert_string_equal(bytes_text(&rig.sent), "ls");
}

static void backspace_takes_back_whole_characters(void **state)
{
    (void)state;
    rig_press(&rig, HP_GRAPHICS_TEXT);
    rig_press(&rig, PC_BACKSPACE);
    type("5 \xB5x\xB5");
    rig_press(&rig, PC_BACKSPACE);
    rig_press(&rig, PC_BACKSPACE);
    type("s");
    expect_picture("\033*pa360,179Z\033*l5 µs\r");
    assert_int_equal(rig_image(&rig)->captions.count, 1);
    assert_string_equal(rig_image(&rig)->captions.items[0].text, "5 µs");
}

static void arrows_and_clicks_move_a_label(void **state)
{
    (void)state;
    rig_press(&rig, HP_GRAPHICS_TEXT);
    graphics_click(rig.terminal, (struct point){100, 100});
    rig_press(&rig, PC_UP);
    rig_press(&rig, PC_RIGHT);
    type("x");
    expect_picture("\033*pa107,110Z\033*lx\r");
}

static void size_and_angle_step_round_and_say_so(void **state)
{
    (void)state;
    for (int i = 0; i < 10; i++)
        rig_press(&rig, HP_TEXT_SIZE);
    assert_true(rig_noticed(&rig, "text size 3 of 8"));
    for (int i = 0; i < 5; i++)
        rig_press(&rig, HP_TEXT_ANGLE);
    assert_true(rig_noticed(&rig, "text angle 90 degrees, slanted"));
    rig_press(&rig, HP_GRAPHICS_TEXT);
    type("Up");
    expect_picture("\033*m3m2nO\033*pa360,179Z\033*lUp\r");
}

static void zoom_centres_on_the_crosshair_and_arrows_pan(void **state)
{
    (void)state;
    rig_host(&rig, "\033*pa0,0 719,359Z\033*d200,100oK");
    for (int i = 0; i < 3; i++)
        rig_press(&rig, HP_ZOOM_IN);
    assert_int_equal(viewport_magnification(rig_viewport(&rig)), 4);
    assert_point(viewport_dot_at(rig_viewport(&rig), 360, 180), 200, 100);
    press_fast(HP_GRAPHICS_LEFT);
    rig_press(&rig, HP_ZOOM_OUT);
    rig_press(&rig, HP_ZOOM);
    assert_int_equal(viewport_magnification(rig_viewport(&rig)), 1);
    rig_press(&rig, HP_ZOOM);
    assert_int_equal(viewport_magnification(rig_viewport(&rig)), 3);
    assert_point(viewport_dot_at(rig_viewport(&rig), 360, 180), 190, 100);
    expect_picture("\033*pa0,0 719,359Z");
}

static void with_no_crosshair_zoom_goes_to_the_middle(void **state)
{
    (void)state;
    rig_press(&rig, HP_ZOOM);
    assert_int_equal(viewport_magnification(rig_viewport(&rig)), 2);
    assert_point(viewport_dot_at(rig_viewport(&rig), 360, 180), 360, 179);
}

static void the_host_can_centre_the_zoom_away_from_the_crosshair(void **state)
{
    (void)state;
    rig_host(&rig, "\033*d10,10o400,200j8iG");
    assert_point(viewport_dot_at(rig_viewport(&rig), 360, 180), 400, 200);
    rig_host(&rig, "\033*d100,90O");
    assert_point(viewport_dot_at(rig_viewport(&rig), 360, 180), 100, 90);
}

static void switches_by_key_and_by_host_leave_the_image(void **state)
{
    (void)state;
    rig_host(&rig, "\033*dB");
    rig_press(&rig, HP_GRAPHICS_PICTURE);
    rig_press(&rig, HP_TEXT_PICTURE);
    rig_press(&rig, HP_GRAPHICS_CURSOR);
    assert_true(!rig_viewport(&rig)->picture_shown && !rig_view(&rig)->shown &&
                rig_viewport(&rig)->cursor_shown);
    rig_host(&rig, "\033*dcelR");
    assert_true(rig_viewport(&rig)->picture_shown && rig_view(&rig)->shown && !rig_view(&rig)->cursor_shown &&
                !rig_viewport(&rig)->cursor_shown);
    rig_host(&rig, "\033*ddfM");
    assert_true(!rig_viewport(&rig)->picture_shown && !rig_view(&rig)->shown &&
                rig_viewport(&rig)->cursor_shown && rig_viewport(&rig)->rubber_band);
    rig_host(&rig, "\033*deqN");
    assert_true(rig_view(&rig)->cursor_shown && !rig_viewport(&rig)->rubber_band);
    expect_picture("\033*dB");
    rig_press(&rig, HP_CLEAR_IMAGE);
    assert_true(image_is_blank(rig_image(&rig)));
}

static void a_click_answers_a_cursor_read_once(void **state)
{
    (void)state;
    rig_host(&rig, "\033*s4^");
    assert_true(graphics_awaits_cursor(rig.terminal) && rig_viewport(&rig)->cursor_shown);
    graphics_click(rig.terminal, (struct point){12, 345});
    graphics_click(rig.terminal, (struct point){1, 1});
    assert_string_equal(bytes_text(&rig.sent), "+00012,+00345,032\r");
}

static void a_click_in_tektronix_mode_names_a_place_that_draws_on_that_dot(void **state)
{
    (void)state;
    rig_host(&rig, "\033&s1P");
    for (int32_t y = 0; y < IMAGE_HEIGHT; y++) {
        rig_host(&rig, "\033\032");
        graphics_click(rig.terminal, (struct point){y + 100, y});
        const char *place = bytes_text(&rig.sent) + rig.sent.length - 5;
        rig_host(&rig, (char[]){'\035', place[2], (char)(place[3] + 0x40), place[0], (char)(place[1] + 0x20),
                                '\0'});
        assert_point(graphics_pen_position(rig.terminal), y + 100, y);
    }
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, open_rigs, close_rigs)

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_person_draws_and_labels_with_no_host),
        TEST(a_label_is_kept_from_the_host_until_escape),
        TEST(backspace_takes_back_whole_characters),
        TEST(arrows_and_clicks_move_a_label),
        TEST(size_and_angle_step_round_and_say_so),
        TEST(zoom_centres_on_the_crosshair_and_arrows_pan),
        TEST(with_no_crosshair_zoom_goes_to_the_middle),
        TEST(the_host_can_centre_the_zoom_away_from_the_crosshair),
        TEST(switches_by_key_and_by_host_leave_the_image),
        TEST(a_click_answers_a_cursor_read_once),
        TEST(a_click_in_tektronix_mode_names_a_place_that_draws_on_that_dot),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
