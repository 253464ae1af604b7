/* Autoplot's pictures, compared with each other. autoplot.script has the menu and the messages. */
#include "plot/plotting.h"
#include "terminal/rig.h"

#include <stdio.h>

#define FIXED "\033*a0l10m0n100O"
#define ON "\033*aA"
#define OFF "\033*aB"
#define AXES "\033*aC"
#define CLEAR "\033*dA"

static struct image picture;

static void host(struct rig *rig, const char *text)
{
    rig_receive(rig, text, strlen(text));
}

static void draw(const char *stream, size_t piece)
{
    struct rig rig;
    rig_start(&rig, &(struct terminal_settings){.host = HOST_UNIX}, 0);
    rig.piece = piece;
    host(&rig, stream);
    terminal_end_input(rig.terminal);
    picture = rig.image;
    assert_null(strstr(bytes_text(&rig.notices), "autoplot"));
    rig_stop(&rig);
}

/* The first is also cut into single bytes. */
static bool look_alike(const char *stream, const char *other)
{
    static uint8_t first[sizeof picture.bits];
    draw(stream, 1);
    assert_false(image_is_blank(&picture));
    memcpy(first, picture.bits, sizeof first);
    draw(stream, 0);
    assert_memory_equal(first, picture.bits, sizeof first);
    draw(other, 0);
    return memcmp(first, picture.bits, sizeof first) == 0;
}

static const char *labels_of(const char *stream)
{
    static char text[CAPTION_LIMIT * DECFLOAT_TEXT_SIZE];
    draw(stream, 0);
    char *at = text;
    for (size_t i = 0; i < picture.captions.count; i++)
        at += sprintf(at, "%s%s", i > 0 ? " " : "", picture.captions.items[i].text);
    return text;
}

static void numbers_count_by_their_order_and_text_is_passed_over(void **state)
{
    (void)state;
    static const char plain[] = FIXED ON "1 10 5 80 9 30";
    assert_true(look_alike(FIXED ON "x=1, y=10\r\n\r\n------\r\nthen 5\r\n8\0050%; 9\033&dB30", plain));
    assert_true(look_alike(FIXED "\033*a3h3i1J" ON "10 77 1 80 77 5 30 77 9", plain));
    assert_true(look_alike(FIXED "\033*a4H" ON "1 10 2 99 5 80 6 0 9 30 10 99", plain));
    assert_true(look_alike(FIXED "\033*a2t3U" ON "1978 1\r\n2 3\r\n1 10 5 80 9 30 10 0 ", plain));
    assert_true(look_alike(FIXED "4 4 " ON "1 10 5 80 9 30" OFF "10 0 ", plain));
    assert_false(look_alike(FIXED ON "1 10 5 81 9 30", plain));
    assert_true(look_alike(FIXED "\033*a1H" ON "10 80 30", FIXED ON "1 10 2 80 3 30"));
}

static void the_display_gives_the_same_plot_as_the_line(void **state)
{
    (void)state;
    assert_true(look_alike("1 10\r\n5 80\r\n9 30" FIXED "\033*a1wA 10 0 ", FIXED ON "1 10 5 80 9 30"));
    assert_true(look_alike("\033&a77C1 10 5 80\033*a1wA", ON "1 10 5 80"));
}

static void labels_take_their_decimals_from_the_spacing_as_typed(void **state)
{
    (void)state;
    assert_string_equal(labels_of(FIXED "\033*a5p25.00rC"), "0 5 10 0.00 25.00 50.00 75.00 100.00");
    assert_string_equal(labels_of("\033*a-1l1m0n3o.5p1.rC"), "-1.0 -0.5 0.0 0.5 1.0 0 1 2 3");
    assert_string_equal(labels_of(FIXED "\033*a0.0000001p50rC"),
                        "0.0000000 2.0000000 4.0000000 6.0000000 8.0000000 10.0000000 0 50 100");
}

static void empty_limits_are_chosen_from_the_data(void **state)
{
    (void)state;
    assert_string_equal(labels_of("\033*a10p100r"
                                  "cA 3 120 28 390"),
                        "0 10 20 30 100 200 300 400");
    assert_string_equal(labels_of("\033*a0n10p100r"
                                  "A 3 120 28 390"),
                        "0 10 20 30 0 100 200 300 400");
    assert_string_equal(labels_of("3 120 28 390\033*a10p100r1wC"), "0 10 20 30 100 200 300 400");
}

static void a_second_curve_rescales_the_first_until_the_image_is_cleared(void **state)
{
    (void)state;
    assert_true(look_alike(ON "1 1 2 2" ON "1 50 9 70", ON "1 50 9 70" ON "1 1 2 2"));
    assert_false(look_alike(ON "1 1 2 2" ON "1 50 9 70", ON "1 50 9 70"));
    assert_true(look_alike(ON "1 1 2 2" OFF CLEAR ON "1 50 9 70", ON "1 50 9 70"));
}

static void each_line_type_looks_different(void **state)
{
    (void)state;
    char streams[10][64];
    for (int type = 1; type <= 9; type++) {
        sprintf(streams[type], FIXED "\033*a%dkA 1 10 9 80", type);
        for (int other = 1; other < type; other++)
            assert_false(look_alike(streams[type], streams[other]));
    }
}

static void a_flood_of_requests_draws_few_pictures_and_ends_with_the_last(void **state)
{
    (void)state;
    struct rig rig;
    rig_start(&rig, &(struct terminal_settings){.host = HOST_UNIX}, 0);
    const struct image *image = &rig.image;
    host(&rig, AXES);
    const uint64_t changes_in_a_picture = image->age;
    for (int round = 0; round < 20000; round++)
        host(&rig, "\033*a0.0000001p0.0000001qcccA 1 2 3 4");
    assert_true(image->age < 4000 * changes_in_a_picture);
    host(&rig, "\033*adA 0 0 7000 7000 ");
    rig_pass_time(&rig, NEVER);
    assert_string_equal(image->captions.items[image->captions.count - 1].text, "7000");
    rig_stop(&rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_count_by_their_order_and_text_is_passed_over),
        cmocka_unit_test(the_display_gives_the_same_plot_as_the_line),
        cmocka_unit_test(labels_take_their_decimals_from_the_spacing_as_typed),
        cmocka_unit_test(empty_limits_are_chosen_from_the_data),
        cmocka_unit_test(a_second_curve_rescales_the_first_until_the_image_is_cleared),
        cmocka_unit_test(each_line_type_looks_different),
        cmocka_unit_test(a_flood_of_requests_draws_few_pictures_and_ends_with_the_last),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
