/* Scraps of graphics sequences in any order must give the same result however the stream is cut. */
#include "graphics/shorthand.h"

static void make_noise(uint64_t *seed, struct bytes *noise)
{
    static const char *const scraps[] = {
        "\033*p",    "\033*p",   "\033*pi",    "\033*d",     "\033*m",     "\033*l", "\033*s",   "\033*t",
        "\033*dS",   "\033*dT",  "\033&s1p0Q", "\033&s0p1Q", "\033&s0p0Q", "\033\f", "\033\005", "\033\032",
        "\033[?38h", "\033\003", "\033",       "\034",       "\035",       "\035",   "\036",     "\037",
        "\r",        "\n",       "\b",         "\005",       "\021",       "1",      "2",        "3",
        "4",         "8",        "16",         "200,100",    "-16384",     "99999",  ",",        " ",
        "^",         "Z",        "µ",          "\177",       "%a(B",       "/z5K",
    };
    for (int i = 0; i < 600; i++) {
        const uint8_t letter = (uint8_t)random_between(seed, 'a', 't');
        if (random_between(seed, 0, 3) == 0)
            bytes_add(noise, &letter, 1);
        else
            bytes_add_text(noise, scraps[random_next(seed) % ARRAY_LENGTH(scraps)]);
    }
}

static void cutting_the_stream_changes_nothing(void **state)
{
    (void)state;
    uint64_t seed = 1;
    int pictures = 0;
    for (int round = 0; round < 200; round++) {
        struct bytes noise = {0};
        struct rig rigs[2];
        make_noise(&seed, &noise);
        for (size_t i = 0; i < ARRAY_LENGTH(rigs); i++) {
            rig_start(&rigs[i], &(struct terminal_settings){.host = round % 2 ? HOST_HP : HOST_UNIX}, 0);
            rigs[i].piece = i;
            rig_receive(&rigs[i], noise.data, noise.length);
            rig_pass_time(&rigs[i], NEVER);
            terminal_end_input(rigs[i].terminal);
        }
        assert_true(rig_draws(&rigs[0], rig_image(&rigs[1])));
        assert_string_equal(bytes_text(&rigs[0].sent), bytes_text(&rigs[1].sent));
        assert_memory_equal(rig_view(&rigs[0])->rows, rig_view(&rigs[1])->rows, sizeof rigs[0].view.rows);
        pictures += !image_is_blank(rig_image(&rigs[0]));
        rig_stop(&rigs[0]);
        rig_stop(&rigs[1]);
        bytes_free(&noise);
    }
    assert_true(pictures > 100);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(cutting_the_stream_changes_nothing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
