/* Where words send the beam: the worked examples of HP's manuals, and the figures of its test pictures. */
#include "stroke/bench.h"
#include "stroke/render/render.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static const struct tube hp1345a = {.model = TUBE_1345A};
static const struct tube hp1349 = {.model = TUBE_1349};
static const struct tube clipping = {.clips = true};

/* Writes what is drawn as "M512,512 512,1792". */
static struct {
    struct canvas canvas;
    char path[65536];
    struct rectangle extent;
    struct canvas_ink ink;
} drawn;

static void begin(struct canvas *canvas, const struct canvas_page *page)
{
    (void)canvas;
    assert_true(page->width == 2048 && page->height == 2048);
    drawn.path[0] = '\0';
    drawn.extent = (struct rectangle){INT32_MAX, INT32_MAX, -1, -1};
}

static void ink(struct canvas *canvas, const struct canvas_ink *new_ink)
{
    (void)canvas;
    drawn.ink = *new_ink;
}

static void note(const char *lead, int32_t x, int32_t y)
{
    const size_t used = strlen(drawn.path);
    snprintf(drawn.path + used, sizeof drawn.path - used, "%s%s%d,%d", used ? " " : "", lead, x, y);
    drawn.extent = rectangle_including(drawn.extent, (struct point){x, y});
}

static void move(struct canvas *canvas, double x, double y)
{
    (void)canvas;
    note("M", (int32_t)x, (int32_t)y);
}

static void line(struct canvas *canvas, double x, double y)
{
    (void)canvas;
    note("", (int32_t)x, (int32_t)y);
}

static const char *path_of(const struct tube *tube, const uint16_t *words, size_t count)
{
    drawn.canvas = (struct canvas){.begin = begin, .ink = ink, .move = move, .line = line};
    stroke_draw_words(&drawn.canvas, tube, BEAM_AT_POWER_ON, words, count);
    return drawn.path;
}

static void expect_rectangle(struct rectangle actual, int32_t left, int32_t bottom, int32_t right,
                             int32_t top)
{
    assert_int_equal(actual.left, left);
    assert_int_equal(actual.bottom, bottom);
    assert_int_equal(actual.right, right);
    assert_int_equal(actual.top, top);
}

static void expect_beam(int32_t x, int32_t y, const struct tube *tube, const uint16_t *words, size_t count)
{
    struct beam beam = BEAM_AT_POWER_ON;
    beam_run(&beam, tube, words, count);
    assert_int_equal(beam.at.x, x);
    assert_int_equal(beam.at.y, y);
}

static void the_boxes_of_figure_5_9(void **state)
{
    (void)state;
    assert_string_equal(
        path_of(&hp1345a, WORDS(0x7818, 0x0200, 0x1200, 0x1F00, 0x0F00, 0x1F00, 0x1A00, 0x0200, 0x1A00)),
        "M512,512 512,1792 1792,1792 1792,512 512,512");
    assert_string_equal(
        path_of(&hp1345a, WORDS(0x7818, 0x0200, 0x1200, 0x1700, 0x0F00, 0x1F00, 0x1200, 0x0200, 0x1A00)),
        "M512,1792 1792,1792 M1792,512 512,512");
}

static void the_graph_of_figure_5_11_steps_after_each_point(void **state)
{
    (void)state;
    assert_string_equal(
        path_of(&hp1345a, WORDS(0x7818, 0x0200, 0x1200, 0x2040, 0x3A80, 0x3A80, 0x3B00, 0x3A80)),
        "M512,512 512,640 576,640 640,768 704,640");
    assert_string_equal(
        path_of(&hp1345a, WORDS(0x7818, 0x0200, 0x1200, 0x2040, 0x3280, 0x3280, 0x3300, 0x3280)), "");
    expect_beam(510, 5, &hp1345a, WORDS(0x0200, 0x1200, 0x27FF, 0x3805, 0x3805, 0x3805));
    expect_beam(512, 9, &hp1345a, WORDS(0x0200, 0x1200, 0x2040, 0x3805, 0x3805, 0x1809));
}

static void the_centred_label_of_the_1349(void **state)
{
    (void)state;
    expect_beam(1211, 984, &hp1349, WORDS(0x0344, 0x13D8, 0x5931, 0x4033, 0x4034, 0x4039, 0x4041));
    expect_beam(1286, 984, &hp1345a, WORDS(0x0344, 0x13D8, 0x5931, 0x4033, 0x4034, 0x4039, 0x4041));
}

static void capitals_have_the_documented_size(void **state)
{
    (void)state;
    for (int32_t size = 0; size < 4; size++) {
        const uint16_t letter = (uint16_t)(0x4148 | size << 11);
        path_of(&hp1345a, WORDS(0x0100, 0x1100, letter));
        expect_rectangle(drawn.extent, 256, 256, 256 + 24 + 12 * size, 256 + 36 + 18 * size);
        path_of(&hp1349, WORDS(0x0100, 0x1100, letter));
        expect_rectangle(drawn.extent, 256, 256, 256 + 20 + 10 * size, 256 + 32 + 16 * size);
    }
    path_of(&hp1345a, WORDS(0x0100, 0x1100, 0x4348));
    expect_rectangle(drawn.extent, 220, 256, 256, 280);
    assert_string_equal(path_of(&hp1349, WORDS(0x0100, 0x1100, 0x410E)), "M248,256 264,256");
}

static void codes_move_the_beam(void **state)
{
    (void)state;
    static const struct {
        uint16_t word;
        int32_t x, y;
    } moves[] = {
        {0x4100, 0, 0},  {0x4101, 108, 0}, {0x4108, -36, 0},   {0x4109, 0, -18},   {0x410A, 0, -72},
        {0x410B, 0, 72}, {0x410C, 0, 18},  {0x4110, 0, 0},     {0x415F, 0, 0},     {0x417E, 112, 0},
        {0x4341, 0, 36}, {0x4541, -36, 0}, {0x4741, 0, -36},   {0x430A, 72, 0},    {0x5E41, 36, 0},
        {0x41C1, 36, 0}, {0x41A8, 0, 0},   {0x410D, -1024, 0}, {0x430D, 0, -1024}, {0x450D, 1023, 0},
    };
    for (size_t i = 0; i < ARRAY_LENGTH(moves); i++)
        expect_beam(1024 + moves[i].x, 1024 + moves[i].y, &hp1345a, WORDS(0x0400, 0x1400, moves[i].word));
    expect_beam(1024, 960, &hp1349, WORDS(0x0400, 0x1400, 0x410A));
    assert_string_equal(path_of(&hp1345a, WORDS(0x0400, 0x1400, 0x4120, 0x415F)), "M1024,1014 1060,1014");
}

static void a_stroke_past_an_edge_wraps_or_is_clipped(void **state)
{
    (void)state;
    assert_string_equal(path_of(&hp1345a, WORDS(0x07D0, 0x1000, 0x205E, 0x3000, 0x3864)), "M2000,0 46,100");
    assert_string_equal(path_of(&clipping, WORDS(0x07D0, 0x1000, 0x205E, 0x3000, 0x3864, 0x3864)),
                        "M2000,0 2047,50");
    assert_string_equal(path_of(&hp1345a, WORDS(0x0002, 0x1100, 0x4106)), "M2,256 2042,256");
    assert_string_equal(path_of(&clipping, WORDS(0x0002, 0x1100, 0x4106)), "M2,256 0,256");
}

static void a_canvas_gets_brightness_and_dashes(void **state)
{
    (void)state;
    assert_string_equal(path_of(&hp1345a, WORDS(0x7100, 0x1900, 0x1A00)), "M0,0 0,256 M0,256 0,512");
    assert_true(drawn.ink.dash_period == 62 && drawn.ink.dash_bits == 0xF0 && drawn.ink.brightness < 255);
    assert_string_equal(path_of(&hp1345a, WORDS(0x6018, 0x1900, 0x4141, 0x7818, 0x1A00)), "M36,256 0,512");
}

static void the_parts_of_the_test_pictures(void **state)
{
    (void)state;
    path_of(&hp1345a,
            WORDS(0x0016, 0x1396, 0x517E, 0x517E, 0x517E, 0x517E, 0x517E, 0x517E, 0x517E, 0x517E, 0x517E));
    expect_rectangle(drawn.extent, 22, 918, 2026, 1130);
    path_of(&hp1345a, WORDS(0x046A, 0x1016, 0x537E, 0x537E, 0x537E, 0x537E));
    expect_rectangle(drawn.extent, 918, 22, 1130, 906);
    path_of(&hp1345a, WORDS(0x0716, 0x16BE, 0x519B));
    expect_rectangle(drawn.extent, 1814, 1726, 2046, 2046);

    uint16_t trace[17] = {0x0063, 0x1190, 0x283F, 0x30FA};
    for (size_t i = 4; i < ARRAY_LENGTH(trace); i++)
        trace[i] = 0x3900;
    assert_memory_equal(path_of(&hp1345a, trace, ARRAY_LENGTH(trace)), "M99,250 ", 8);
    assert_int_equal(drawn.extent.right, 918);
}

static void the_counts_of_the_alignment_picture(void **state)
{
    (void)state;
    struct bench *bench = bench_read_sample("hp1345a-primary.be.bin");
    const struct frame_statistics counted = store_statistics(bench->store);
    assert_int_equal(counted.words, 171);
    assert_int_equal(counted.by_kind[WORD_PLOT_X] + counted.by_kind[WORD_PLOT_Y], 110);
    assert_int_equal(counted.by_kind[WORD_GRAPH_STEP] + counted.by_kind[WORD_GRAPH_Y], 15);
    assert_int_equal(counted.by_kind[WORD_TEXT], 37);
    assert_int_equal(counted.by_kind[WORD_CONDITION], 9);
    assert_int_equal(counted.lit_vectors, 46);
    expect_rectangle(counted.extent, 10, 10, 2038, 2038);
}

/* The time of a vector of so many inches at 0.1 in/us. */
static double vector_time_us(double inches)
{
    const double height = fmin(inches * 2.54 * 0.6 * (double)STROKE_SIDE / TUBE_HEIGHT_CM, STROKE_SIDE - 1);
    const struct point far = {(int32_t)fmin(inches * 2.54 * 0.8 * (double)STROKE_SIDE / TUBE_WIDTH_CM, 2047),
                              (int32_t)height};
    struct beam beam = BEAM_AT_POWER_ON;
    struct frame_statistics counted = {0};
    beam_run(&beam, &hp1345a, WORDS(0x7810, (uint16_t)far.x));
    statistics_add(&counted, &hp1345a, beam, WORDS((uint16_t)(0x1800 | far.y)));
    /* The grid has no vector of just that length, so the part of the time that goes by length is scaled. */
    const double actual = hypot(far.x / 163.84, far.y / 215.58) / 2.54;
    return 1 + (counted.time_us - 1) * inches / actual;
}

static void figure_5_29_of_the_designers_manual(void **state)
{
    (void)state;
    static const double inches[] = {0.1, 0.5, 2, 6};
    static const int32_t vectors[4][4] = {
        {8330, 7530, 6730, 5930}, {2770, 2510, 2240, 1970}, {790, 710, 640, 560}, {270, 240, 220, 190}};
    struct frame_statistics text = {0};
    for (size_t column = 0; column < 4; column++) {
        for (size_t row = 0; row < 4; row++)
            assert_int_equal((int32_t)((16670 - text.time_us) / vector_time_us(inches[row]) / 10) * 10,
                             vectors[row][column]);
        for (size_t i = 0; i < 100; i++)
            statistics_add(&text, &hp1345a, BEAM_AT_POWER_ON, WORDS(0x4141));
    }
}

static void each_model_has_its_own_speeds(void **state)
{
    (void)state;
    struct frame_statistics slow = {0};
    struct frame_statistics fast = {0};
    statistics_add(&slow, &hp1345a, BEAM_AT_POWER_ON, WORDS(0x7818, 0x0400, 0x1800));
    statistics_add(&fast, &hp1349, BEAM_AT_POWER_ON, WORDS(0x7800, 0x0400, 0x1000));
    assert_float_equal(slow.time_us, (3 + 6.25 / 0.127), 0.001);
    assert_float_equal(fast.time_us, (3 + 6.25 / 0.69), 0.001);
}

static void the_listing_explains_each_word(void **state)
{
    (void)state;
    static const struct {
        uint16_t word;
        const char *meaning;
    } lines[] = {
        {0x6998, "SET CONDITION dim, short dashes, 0.127 cm/us"},
        {0x7800, "SET CONDITION full, solid, 0.508 cm/us"},
        {0x7000, "SET CONDITION half, solid, 0.508 cm/us"},
        {0x7100, "SET CONDITION half, long dashes, 0.508 cm/us"},
        {0x7AD8, "SET CONDITION full, end points only, 0.127 cm/us, forbidden bit 6"},
        {0x0F00, "PLOT X 1792"},
        {0x1200, "PLOT Y 512 dark, move to 1792,512"},
        {0x27FF, "GRAPH STEP -1"},
        {0x3280, "GRAPH Y 640 dark, move to 1792,640"},
        {0x3A80, "GRAPH Y 640 lit, line to 1791,640"},
        {0x5B1B, "TEXT '\xCE\xA9', size 2.5, 90 degrees"},
        {0x400A, "TEXT line feed"},
        {0x40C1, "TEXT unknown code C1"},
        {0x83EA, "JUMP to 03EA (1002)"},
        {0x1A00, "PLOT Y 512 lit"},
        {0xFFFF, "SET POINTER to 0FFF (4095)"},
    };
    struct disassembler listing = {.tube = &hp1345a, .beam = BEAM_AT_POWER_ON};
    for (size_t i = 0; i < ARRAY_LENGTH(lines); i++) {
        char meaning[MEANING_SIZE];
        disassemble(&listing, lines[i].word, meaning);
        assert_string_equal(meaning, lines[i].meaning);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_boxes_of_figure_5_9),
        cmocka_unit_test(the_graph_of_figure_5_11_steps_after_each_point),
        cmocka_unit_test(the_centred_label_of_the_1349),
        cmocka_unit_test(capitals_have_the_documented_size),
        cmocka_unit_test(codes_move_the_beam),
        cmocka_unit_test(a_stroke_past_an_edge_wraps_or_is_clipped),
        cmocka_unit_test(a_canvas_gets_brightness_and_dashes),
        cmocka_unit_test(the_parts_of_the_test_pictures),
        cmocka_unit_test(the_counts_of_the_alignment_picture),
        cmocka_unit_test(figure_5_29_of_the_designers_manual),
        cmocka_unit_test(each_model_has_its_own_speeds),
        cmocka_unit_test(the_listing_explains_each_word),
    };
    return cmocka_run_group_tests(tests, NULL, bench_stop);
}
