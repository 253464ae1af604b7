/* The trace colours, as readers with each kind of colour blindness see them. */
#include "display/curses/colours.h"
#include "raster/palette.h"
#include "support/unit.h"

#include <math.h>

struct triple {
    double at[3];
};

struct colour_matrix {
    double at[3][3];
};

/* Normal vision, and Machado, Oliveira and Fernandes's (2009) protanopia, deuteranopia and tritanopia. */
static const struct colour_matrix visions[] = {
    {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}},
    {{{0.1523, 1.0526, -0.2049}, {0.1145, 0.7863, 0.0992}, {-0.0039, -0.0481, 1.0520}}},
    {{{0.3673, 0.8606, -0.2280}, {0.2801, 0.6725, 0.0474}, {-0.0118, 0.0429, 0.9689}}},
    {{{1.2555, -0.0767, -0.1788}, {-0.0784, 0.9308, 0.1476}, {0.0047, 0.6914, 0.3039}}},
};

/* From linear sRGB to XYZ, relative to the D65 white. */
static const struct colour_matrix to_xyz = {
    {{0.4339, 0.3762, 0.1899}, {0.2126, 0.7152, 0.0722}, {0.0177, 0.1095, 0.8728}}};

static struct triple multiply(const struct colour_matrix *matrix, struct triple in)
{
    struct triple out;
    for (size_t i = 0; i < 3; i++) {
        const double *row = matrix->at[i];
        out.at[i] = fmin(fmax(row[0] * in.at[0] + row[1] * in.at[1] + row[2] * in.at[2], 0), 1);
    }
    return out;
}

static struct triple seen_xyz(uint32_t rgb, const struct colour_matrix *vision)
{
    struct triple linear;
    for (size_t i = 0; i < 3; i++) {
        const double value = (rgb >> (16 - 8 * i) & 0xFF) / 255.0;
        linear.at[i] = value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
    }
    return multiply(&to_xyz, multiply(vision, linear));
}

/* CIE76: the distance in CIELAB. */
static double difference(uint32_t a, uint32_t b, const struct colour_matrix *vision)
{
    const struct triple ends[] = {seen_xyz(a, vision), seen_xyz(b, vision)};
    double steps[3] = {0};
    for (size_t i = 0; i < 6; i++) {
        const double value = ends[i / 3].at[i % 3];
        steps[i % 3] += (i < 3 ? 1 : -1) * (value > 0.008856 ? cbrt(value) : 7.787 * value + 16.0 / 116);
    }
    return hypot(116 * steps[1], hypot(500 * (steps[0] - steps[1]), 200 * (steps[1] - steps[2])));
}

/* As WCAG defines it. */
static double contrast(enum theme theme, uint8_t colour)
{
    const double ink = seen_xyz(palette_rgb(theme, colour), visions).at[1] + 0.05;
    const double paper = seen_xyz(palette_rgb(theme, COLOUR_BACKGROUND), visions).at[1] + 0.05;
    return fmax(ink / paper, paper / ink);
}

static void the_simulation_confuses_red_with_green(void **state)
{
    (void)state;
    assert_true(fabs(difference(0x000000, 0xFFFFFF, visions) - 100) < 0.1);
    assert_true(difference(0xD62728, 0x2CA02C, &visions[0]) > 100);
    assert_true(difference(0xD62728, 0x2CA02C, &visions[2]) < 10);
}

static void any_two_traces_differ_for_every_reader(void **state)
{
    (void)state;
    for (enum theme theme = THEME_DARK; theme <= THEME_LIGHT; theme++)
        for (size_t i = 0; i < ARRAY_LENGTH(visions); i++)
            for (uint8_t a = 1; a <= (uint8_t)TRACE_COLOUR_COUNT; a++)
                for (uint8_t b = 1; b < a; b++)
                    assert_true(difference(palette_rgb(theme, a), palette_rgb(theme, b), &visions[i]) >= 20);
}

static void traces_and_text_stand_out_from_the_background(void **state)
{
    (void)state;
    for (enum theme theme = THEME_DARK; theme <= THEME_LIGHT; theme++) {
        for (uint8_t trace = 1; trace <= (uint8_t)TRACE_COLOUR_COUNT; trace++)
            assert_true(contrast(theme, trace) >= 2.6);
        assert_true(contrast(theme, COLOUR_TEXT) >= 7 && contrast(theme, COLOUR_LABEL) >= 7);
        assert_true(contrast(theme, COLOUR_GRID) < 1.5);
    }
}

static uint32_t terminal_rgb(uint8_t pen)
{
    return indexed_rgb((uint8_t)tty_pen_colour(&(struct tty_colours){.indexed_count = INDEXED_COLOURS}, pen));
}

static void in_a_terminal_traces_differ_and_show_on_black_and_on_white(void **state)
{
    (void)state;
    for (uint8_t a = 1; a <= (uint8_t)TRACE_COLOUR_COUNT; a++) {
        const double ink = seen_xyz(terminal_rgb(a), visions).at[1] + 0.05;
        assert_true(ink / 0.05 >= 3.5 && 1.05 / ink >= 2.3);
        for (size_t i = 0; i < ARRAY_LENGTH(visions); i++)
            for (uint8_t b = 1; b < a; b++)
                assert_true(difference(terminal_rgb(a), terminal_rgb(b), &visions[i]) >= 20);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_simulation_confuses_red_with_green),
        cmocka_unit_test(any_two_traces_differ_for_every_reader),
        cmocka_unit_test(traces_and_text_stand_out_from_the_background),
        cmocka_unit_test(in_a_terminal_traces_differ_and_show_on_black_and_on_white),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
