/* One random path, in each of HP's seven formats and in Tektronix addresses, must be the same picture. */
#include "graphics/shorthand.h"
#include "raster/vector.h"

enum { PATH_LENGTH = 1500 };

static const struct point origin = {300, -40};

static struct stop {
    struct point at;
    bool is_move;
} path[PATH_LENGTH];

static char stream[PATH_LENGTH * 24];
static size_t stream_length;

static void make_path(uint64_t *seed, struct rectangle bounds, int32_t reach)
{
    struct point at = {0, 0};
    for (size_t i = 0; i < PATH_LENGTH; i++) {
        at.x += random_between(seed, -reach, reach);
        at.y += random_between(seed, -reach, reach);
        at = rectangle_nearest(bounds, at);
        path[i] = (struct stop){at, i == 0 || random_between(seed, 0, 9) == 0};
    }
    stream_length = 0;
}

static void put(int byte)
{
    stream[stream_length++] = (char)byte;
}

static void put_text(const char *text)
{
    while (*text != '\0')
        put(*text++);
}

static void put_coordinate(int32_t value, int32_t bytes)
{
    if (bytes == 0)
        stream_length += (size_t)sprintf(stream + stream_length, "%d,", value);
    while (bytes-- > 0)
        put(' ' + (int)((uint32_t)value >> 5 * bytes & 31));
}

/* In complement mode a dot too many shows as well as a dot too few. Tracing takes the slower ways. */
static void expect_path(enum tek_mode tek)
{
    static struct image expected;
    struct pen pen = {.mode = DRAW_COMPLEMENT};
    image_clear(&expected);
    for (size_t i = 1; i < PATH_LENGTH; i++)
        if (!path[i].is_move)
            vector_draw(&expected, &pen, path[i - 1].at, path[i].at, !path[i - 1].is_move);

    for (size_t way = 0; way < 4; way++) {
        struct rig rig;
        rig_open(&rig, tek, way == 3 ? RIG_TRACING : 0);
        rig.piece = (size_t[]){0, 1, 13, 0}[way];
        rig_host(&rig, "\033*m3A");
        rig_receive(&rig, stream, stream_length);
        terminal_end_input(rig.terminal);
        assert_true(rig_draws(&rig, &expected));
        rig_stop(&rig);
    }
}

static void every_hp_format_draws_the_path(void **state)
{
    (void)state;
    static const struct {
        char letter, base;
        int32_t bytes, reach, least;
    } formats[] = {{'f', '0', 0, 400, -500}, {'g', 'p', 0, 400, -500}, {'h', 'o', 0, 400, -500},
                   {'i', '0', 2, 400, 0},    {'j', 'p', 1, 15, -9},    {'k', 'p', 3, 400, -500},
                   {'l', 'o', 3, 400, -500}};
    uint64_t seed = 1;
    for (size_t f = 0; f < ARRAY_LENGTH(formats); f++) {
        make_path(&seed, (struct rectangle){formats[f].least, formats[f].least, 1023, 600}, formats[f].reach);
        put_text("\033*m300,-40J\033*p");
        put(formats[f].letter);
        struct point base = formats[f].base == 'o' ? origin : (struct point){0, 0};
        for (size_t i = 0; i < PATH_LENGTH; i++) {
            put_text(path[i].is_move ? "a" : "");
            put_coordinate(path[i].at.x - base.x, formats[f].bytes);
            put_coordinate(path[i].at.y - base.y, formats[f].bytes);
            base = formats[f].base == 'p' ? path[i].at : base;
        }
        expect_path(TEK_OFF);
    }
}

/* Bytes that have not changed are left out now and then, as the rules allow. */
static void put_address(uint64_t *seed, struct point to, struct point from)
{
    const bool in_full = random_between(seed, 0, 2) == 0;
    const bool extra = to.x % 4 != from.x % 4 || to.y % 4 != from.y % 4;
    const bool high_x = in_full || to.x / 128 != from.x / 128;
    if (in_full || to.y / 128 != from.y / 128)
        put(0x20 + to.y / 128);
    if (extra)
        put(0x60 + to.y % 4 * 4 + to.x % 4);
    if (extra || high_x || to.y / 4 % 32 != from.y / 4 % 32)
        put(0x60 + to.y / 4 % 32);
    if (high_x)
        put(0x20 + to.x / 128);
    put(0x40 + to.x / 4 % 32);
}

static void tektronix_addresses_draw_the_path(void **state)
{
    (void)state;
    uint64_t seed = 2;
    for (int round = 0; round < 12; round++) {
        const enum tek_mode tek = round % 2 ? TEK_SCALED : TEK_UNSCALED;
        const int32_t grain = round / 2 % 2 ? 1 : 4; /* a 4014's, or a 4010's */
        make_path(&seed, (struct rectangle){0, 0, 4095 / grain, 3200 / grain},
                  (int32_t[]){12, 150, 2000}[round / 4]);
        put_text("\033*m300,-40J");
        struct point from = {0, 0};
        for (size_t i = 0; i < PATH_LENGTH; i++) {
            const struct point to = {path[i].at.x * grain, path[i].at.y * grain};
            put_text(path[i].is_move ? "\035" : "");
            put_address(&seed, to, from);
            from = to;
            path[i].at = tek == TEK_SCALED ? (struct point){to.x / 8, to.y * 59 / 512}
                                           : (struct point){to.x / 4 - origin.x, to.y / 4 - origin.y};
        }
        expect_path(tek);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_hp_format_draws_the_path),
        cmocka_unit_test(tektronix_addresses_draw_the_path),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
