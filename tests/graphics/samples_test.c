/* Streams from real plotting programs, each with a picture of its solid lines that was made elsewhere. */
#include "graphics/shorthand.h"

#include <stdlib.h>

static uint8_t bytes[1 << 16];

static size_t load(const char *name, const char *extension)
{
    const char *directory = getenv("TERM2648_SAMPLES");
    if (!directory)
        skip();
    char path[4096];
    snprintf(path, sizeof path, "%s/graphics/%s%s", directory, name, extension);
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    const size_t length = fread(bytes, 1, sizeof bytes, file);
    fclose(file);
    assert_in_range(length, 1, sizeof bytes - 1);
    return length;
}

static void expect_label(const struct rig *rig, const char *label)
{
    for (size_t i = 0; i < rig->image.captions.count; i++)
        if (strstr(rig->image.captions.items[i].text, label))
            return;
    fail_msg("no label says \"%s\"", label);
}

static void check_sample(void **state)
{
    const char *const *words = *state;
    const size_t length = load(words[0], ".hp");
    struct rig whole;
    struct rig in_bytes;
    rig_open(&whole, TEK_OFF, 0);
    rig_open(&in_bytes, TEK_OFF, 0);
    terminal_receive(whole.terminal, bytes, length);
    for (size_t i = 0; i < length; i++) {
        terminal_receive(in_bytes.terminal, &bytes[i], 1);
        rig_host(&in_bytes, "\005");
    }
    terminal_end_input(whole.terminal);
    terminal_end_input(in_bytes.terminal);
    assert_true(rig_draws(&whole, rig_image(&in_bytes)));

    const uint8_t *solid = bytes + load(words[0], ".solid.pbm") - sizeof rig_image(&whole)->bits;
    for (size_t i = 0; i < sizeof rig_image(&whole)->bits; i++)
        if (solid[i] & ~rig_image(&whole)->bits[i])
            fail_msg("a dot is missing near %zu,%zu", i % IMAGE_ROW_BYTES * 8,
                     IMAGE_HEIGHT - 1 - i / IMAGE_ROW_BYTES);
    for (words++; *words; words++)
        expect_label(&whole, *words);
    char text[ROW_TEXT_SIZE];
    for (size_t row = 0; row < SCREEN_ROWS; row++)
        assert_string_equal(row_text(rig_view(&whole)->rows[row], text), "");
    rig_stop(&whole);
    rig_stop(&in_bytes);
}

#define SAMPLE(name, ...)                                                                                    \
    {                                                                                                        \
        name, check_sample, NULL, NULL, (const char *[])                                                     \
        {                                                                                                    \
            name, __VA_ARGS__, NULL                                                                          \
        }                                                                                                    \
    }

int main(void)
{
    const struct CMUnitTest tests[] = {
        SAMPLE("bsdplot-graph", "damped sine", "0 -x- 20"),
        SAMPLE("bsdplot-linemodes", "solid", "dotted", "shortdashed", "longdashed", "dotdashed"),
        SAMPLE("gnuplot-hp2623A-surface", "-0.4", "-8"),
        SAMPLE("gnuplot-hp2623A-waves", "volts", "time", "cosine", "envelope"),
        SAMPLE("gnuplot-hp2648-surface", "Surface", "0.8"),
        SAMPLE("gnuplot-hp2648-waves", "Damped waves", "volts", "time", "cosine"),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
