/* Redrawing that the rate limit defers: the final picture is right, and does not depend on timing. */
#include "support/unit.h"
#include "terminal/devices/devices.h"
#include "terminal/rig.h"

#include <stdio.h>
#include <string.h>

/* Vector memory, as in tests/stroke/terminal.script: a jump at address 0 hides a line of 297 dots. */
#define HIDE_LINE "\033*v49152 36863Z"
#define SHOW_LINE "\033*v49152 32769Z"
#define SET_FIT "\033*v0F" /* which needs the picture painted first */
#define CORNER_DOT "\033*pa719,359dZ"

enum { LINE_DOTS = 297, MEMORY_WORDS = 4096, FLOOD = 1800, SEEDS = 25 };

static struct rig rig;

static void host(const char *text)
{
    rig_receive(&rig, text, strlen(text));
}

static int32_t count_bits(const uint8_t *bytes, size_t length)
{
    int32_t count = 0;
    for (size_t i = 0; i < length; i++)
        count += __builtin_popcount(bytes[i]);
    return count;
}

static int32_t lit_dots(void)
{
    return count_bits(rig.image.bits, sizeof rig.image.bits);
}

/* Fills vector memory, and rewrites one word of it until refreshes are deferred. The line is left hidden. */
static int flood_vector_memory(void **state)
{
    (void)state;
    rig_start(&rig, &(struct terminal_settings){.trust_host = true}, 0);
    host("\033*vc 32769 512 4608 1792 6656 36863Z\033*v49152 32774 49158");
    for (int32_t address = 6; address < MEMORY_WORDS; address++)
        host(" 0");
    host("Z");
    for (int32_t i = 0; i < FLOOD; i++)
        host("\033*v49160 0Z");
    host(SHOW_LINE);
    assert_int_equal(lit_dots(), 0);
    assert_string_equal(bytes_text(&rig.notices), "");
    return 0;
}

static int stop(void **state)
{
    (void)state;
    rig_stop(&rig);
    return 0;
}

static void a_tick_shows_it(void **state)
{
    (void)state;
    rig_pass_time(&rig, 30);
    assert_int_equal(lit_dots(), LINE_DOTS);
    assert_true(terminal_deadline(rig.terminal) == NEVER);
}

static void the_end_of_input_shows_it(void **state)
{
    (void)state;
    terminal_end_input(rig.terminal);
    assert_int_equal(lit_dots(), LINE_DOTS);
}

static void raw_words_that_are_cut_short_are_shown(void **state)
{
    (void)state;
    static const char show_line[] = "\033*v6W\xC0\x00\x80\x01", hide_line[] = "\033*v6W\xC0\x00\x8F\xFF";
    terminal_end_input(rig.terminal);
    rig_receive(&rig, hide_line, sizeof hide_line - 1);
    terminal_key(rig.terminal, (struct key){.code = HP_SOFT_RESET});
    rig_pass_time(&rig, NEVER);
    assert_int_equal(lit_dots(), 0);
    rig_receive(&rig, show_line, sizeof show_line - 1);
    terminal_end_input(rig.terminal);
    assert_int_equal(lit_dots(), LINE_DOTS);
}

static void later_drawing_goes_on_top(void **state)
{
    (void)state;
    host(CORNER_DOT);
    rig_pass_time(&rig, 30);
    assert_int_equal(lit_dots(), LINE_DOTS + 1);
    host("\033*pa0,0dZ");
    rig_pass_time(&rig, 1);
    assert_int_equal(lit_dots(), LINE_DOTS + 2);
    rig_pass_time(&rig, NEVER);
    terminal_end_input(rig.terminal);
    assert_int_equal(lit_dots(), LINE_DOTS + 2);
}

static void a_later_clear_is_final(void **state)
{
    (void)state;
    host("\033*dA");
    rig_pass_time(&rig, NEVER);
    terminal_end_input(rig.terminal);
    assert_int_equal(lit_dots(), 0);
}

static void a_change_of_model_keeps_it(void **state)
{
    (void)state;
    host("\033*v1349M");
    assert_int_equal(lit_dots(), LINE_DOTS);
}

static const char *keep_printed(void *context, const uint8_t *bytes, size_t length, size_t *written)
{
    bytes_add(context, bytes, length);
    *written = length;
    return NULL;
}

static void a_hard_copy_has_it(void **state)
{
    (void)state;
    struct bytes first = {0}, blank = {0};
    devices_connect_printer(rig.terminal, &(struct printer_medium){keep_printed, &first});
    assert_true(devices_print_picture(rig.terminal));
    host(HIDE_LINE);
    devices_connect_printer(rig.terminal, &(struct printer_medium){keep_printed, &blank});
    assert_true(devices_print_picture(rig.terminal));
    assert_int_equal(count_bits((uint8_t *)first.data, first.length) -
                         count_bits((uint8_t *)blank.data, blank.length),
                     LINE_DOTS);
    bytes_free(&first);
    bytes_free(&blank);
}

static void work_that_cannot_merge_holds_the_host_and_not_the_keys(void **state)
{
    (void)state;
    host("\033*v49152 32774Z");
    for (int32_t i = 0; i < FLOOD && rig.held.length == 0; i++)
        host("\033*v49160 0Z" SET_FIT);
    assert_true(rig.held.length > 0);
    terminal_key(rig.terminal, (struct key){.code = PC_CHARACTER, .character = 3});
    assert_string_equal(bytes_text(&rig.sent), "\003");
    host(SHOW_LINE CORNER_DOT);
    rig_pass_time(&rig, NEVER);
    assert_int_equal(lit_dots(), LINE_DOTS + 1);
}

/* A slow host leaves time for every picture. A fast one has used up both rate limits and waits only if held.
 */
static void play_random_stream(uint64_t seed, bool is_slow)
{
    static const char *const pieces[] = {
        "\033*aA",        "\033*aA",       "\033*aB",
        "\033*aC",        "\033*aD",       "\033*a0l10m0n100O",
        "\033*a1W",       "\033*a0W",      "\033*a1v3K",
        "1 20 3 40\r\n",  "5 90 9 10\r\n", "70 700\r\n",
        "\033H\033J",     "\033*dA",       "\033*m3A\033*pa0,0 700,300Z",
        SHOW_LINE,        HIDE_LINE,       "\033*v49152 32774 49158 25048Z",
        "\033*v49158 0Z", "\033*v1F",
    };
    flood_vector_memory(NULL);
    for (int32_t i = 0; i < FLOOD && !is_slow; i++)
        host("\033*aC");
    host("\033*dA\033*aA\033*aB");
    for (int32_t i = 0; i < 14; i++) {
        host(pieces[random_next(&seed) % ARRAY_LENGTH(pieces)]);
        if (is_slow)
            rig_pass_time(&rig, 5000);
        while (rig.held.length > 0)
            rig_pass_time(&rig, 1);
    }
    terminal_end_input(rig.terminal);
}

static void timing_makes_no_difference(void **state)
{
    (void)state;
    static uint8_t slow[sizeof rig.image.bits];
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        play_random_stream(seed, true);
        memcpy(slow, rig.image.bits, sizeof slow);
        rig_stop(&rig);
        play_random_stream(seed, false);
        if (memcmp(slow, rig.image.bits, sizeof slow) != 0)
            fail_msg("seed %d", (int)seed);
        rig_stop(&rig);
    }
}

static void assert_same_picture(const struct image *a, const struct image *b)
{
    for (struct point dot = {0}; dot.y < IMAGE_HEIGHT; dot.y++)
        for (dot.x = 0; dot.x < IMAGE_WIDTH; dot.x++)
            if (image_brightness(a, dot) != image_brightness(b, dot))
                fail_msg("dot %d,%d", dot.x, dot.y);
    assert_int_equal(a->captions.count, b->captions.count);
    for (size_t i = 0; i < a->captions.count; i++)
        assert_string_equal(a->captions.items[i].text, b->captions.items[i].text);
}

static void draw_over_a_frame(uint64_t seed, bool waits)
{
    static const char *const pieces[] = {
        "\033*m1A",         "\033*m2A",       "\033*m3A",         "\033*m4A",
        "\033*m1B",         "\033*m5B",       "\033*lAB c\r",     "\033*pa230,85Z",
        "\033*pg9,2 30,1Z", "\033*pg3,1dZ",   "\033*dSxy\033*dT", "\033*m300,80,400,95E",
        "\033*m2m1N",       "\033*pf500,91Z", "\033*dA",          SHOW_LINE,
    };
    flood_vector_memory(NULL);
    host("\033*v49152 32774 49158 26648 512 4608 1792 6656 16705Z" SET_FIT);
    host("\033*v49152 32774Z");
    const int32_t count = seed % 8 ? 30 : 3000; /* the longer overflows the overlay */
    for (int32_t i = 0; i < count; i++) {
        const char *piece = pieces[random_next(&seed) % (ARRAY_LENGTH(pieces) - (i > 9 ? 2 : 0))];
        host(waits ? "" : SET_FIT);
        while (rig.held.length > 0)
            rig_pass_time(&rig, 1);
        host(piece);
    }
    terminal_end_input(rig.terminal);
}

static void drawing_that_waits_gives_the_same_picture(void **state)
{
    (void)state;
    static struct image at_once;
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        draw_over_a_frame(seed, false);
        at_once = rig.image;
        rig_stop(&rig);
        draw_over_a_frame(seed, true);
        assert_same_picture(&at_once, &rig.image);
        rig_stop(&rig);
    }
}

/* Of 297 dots each, so that the last ones go through the intensity buffer. */
static void draw_many_lines(void)
{
    host("\033*v26648 512 4608");
    for (int32_t i = 0; i < 2000; i++)
        host(" 1792 6656 512 6656");
    host(" 30744 0 4096 6144Z");
}

static void many_direct_words_are_shown_and_drawn_over(void **state)
{
    (void)state;
    rig_start(&rig, &(struct terminal_settings){0}, 0);
    draw_many_lines();
    rig_pass_time(&rig, 30);
    assert_int_equal(lit_dots(), LINE_DOTS + 1);
    draw_many_lines();
    host("\033*m3A\033*pa123,0dZ");
    rig_pass_time(&rig, NEVER);
    assert_int_equal(lit_dots(), LINE_DOTS);
    draw_many_lines();
    host("\033*vC");
    terminal_end_input(rig.terminal);
    assert_int_equal(lit_dots(), 0);
    rig_stop(&rig);
}

#define AFTER_FLOOD(test) cmocka_unit_test_setup_teardown(test, flood_vector_memory, stop)

int main(void)
{
    const struct CMUnitTest tests[] = {
        AFTER_FLOOD(a_tick_shows_it),
        AFTER_FLOOD(the_end_of_input_shows_it),
        AFTER_FLOOD(raw_words_that_are_cut_short_are_shown),
        AFTER_FLOOD(later_drawing_goes_on_top),
        AFTER_FLOOD(a_later_clear_is_final),
        AFTER_FLOOD(a_change_of_model_keeps_it),
        AFTER_FLOOD(a_hard_copy_has_it),
        AFTER_FLOOD(work_that_cannot_merge_holds_the_host_and_not_the_keys),
        cmocka_unit_test(timing_makes_no_difference),
        cmocka_unit_test(drawing_that_waits_gives_the_same_picture),
        cmocka_unit_test(many_direct_words_are_shown_and_drawn_over),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
