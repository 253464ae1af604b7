/* Vector memory, and telling direct streams, memory images and write logs apart. */
#include "stroke/bench.h"

#include <string.h>

#define LINE_A 0x0100, 0x1100, 0x0300, 0x1900
#define LINE_B 0x0500, 0x1500, 0x0700, 0x1D00

static const struct bench_settings hp1349 = {.tube.model = TUBE_1349};
static uint16_t dump[3 * LARGE_MEMORY];

static void fill(uint16_t word)
{
    for (size_t i = 0; i < ARRAY_LENGTH(dump); i++)
        dump[i] = word;
}

static void place(size_t address, const uint16_t *words, size_t count)
{
    memcpy(dump + address, words, count * sizeof words[0]);
}

static void expect(const struct bench *bench, const char *kind, const uint16_t *words, size_t count)
{
    assert_string_equal(sequencer_summary(bench->sequencer).kind, kind);
    assert_string_equal(bench->messages, "");
    assert_true(bench_shows(bench, words, count));
}

static void the_memory_map_of_the_manuals(void **state)
{
    (void)state;
    fill(0x8FFF);
    place(0, WORDS(0x83EA, LINE_A, 0x0000, 0x83EA));
    place(1002, WORDS(LINE_B));
    expect(bench_show(NULL, dump, SMALL_MEMORY), "memory image", WORDS(LINE_B));
    dump[0] = 0x8001;
    expect(bench_show(NULL, dump, SMALL_MEMORY), "memory image", WORDS(LINE_A, LINE_B));

    struct bench *bench = bench_start(&hp1349);
    bench_send(bench, WORDS(0xC000, 0x83EA, LINE_A, 0x83EA, 0xC3EA, LINE_B, 0x9FFF));
    sequencer_idle(bench->sequencer, IDLE_GAP);
    bench_draw(bench);
    expect(bench, "write log", WORDS(LINE_B));
    bench_send(bench, WORDS(0xC000, 0x8001));
    bench_end(bench);
    expect(bench, "write log", WORDS(LINE_A, LINE_B));
}

static void unused_memory_may_hold_anything(void **state)
{
    (void)state;
    uint64_t seed = 3;
    for (size_t i = 0; i < SMALL_MEMORY; i++)
        dump[i] = (uint16_t)random_next(&seed);
    place(0, WORDS(LINE_A, 0x8FFF));
    dump[SMALL_MEMORY - 1] = 0;
    expect(bench_show(NULL, dump, SMALL_MEMORY), "memory image", WORDS(LINE_A));
    expect(bench_show(NULL, dump, 3000), "memory image", WORDS(LINE_A));
    fill(0xFFFF);
    place(0, WORDS(LINE_A));
    expect(bench_show(NULL, dump, 100), "memory image", WORDS(LINE_A));
}

static void a_loop_ends_the_frame(void **state)
{
    (void)state;
    expect(bench_show(NULL, WORDS(LINE_A, 0x8000, LINE_B)), "memory image", WORDS(LINE_A));
    expect(bench_show(NULL, WORDS(LINE_A, 0x8004, LINE_B)), "memory image", WORDS(LINE_A));
    expect(bench_show(NULL, WORDS(0x8006, LINE_A, 0xA000, LINE_B, 0x8001)), "memory image",
           WORDS(LINE_A, LINE_B));
}

static void state_carries_over_from_one_refresh_to_the_next(void **state)
{
    (void)state;
    expect(bench_show(NULL, WORDS(LINE_A, 0x6818, 0x8FFF)), "memory image", WORDS(0x6818, LINE_A));
    expect(bench_show(NULL, WORDS(LINE_A, 0x6818)), "direct stream", WORDS(LINE_A));
}

static void the_pointer_wraps_and_the_last_word_is_run(void **state)
{
    (void)state;
    expect(bench_show(NULL, WORDS(0xFFFE, 0x0700, 0x1D00, 0x0500, 0x1500, 0x8FFE)), "write log",
           WORDS(LINE_B));
}

static void a_1349_has_twice_the_memory(void **state)
{
    (void)state;
    fill(0x9FFF);
    place(0, WORDS(0x9001, LINE_A));
    place(0x1001, WORDS(LINE_B));
    expect(bench_show(&hp1349, dump, LARGE_MEMORY), "memory image", WORDS(LINE_B));
    const struct bench *bench = bench_show(NULL, dump, SMALL_MEMORY);
    bench_expect_message(bench, "9001 is for address 4097");
    assert_true(bench_shows(bench, WORDS(LINE_A)));
    bench = bench_show(NULL, dump, LARGE_MEMORY);
    bench_expect_message(bench, "--model 1349");
    assert_true(bench_shows(bench, WORDS(LINE_B)));
}

static void faults_are_placed_and_the_rest_is_drawn(void **state)
{
    (void)state;
    const struct bench *bench = bench_show(NULL, WORDS(LINE_A, 0x8F00, LINE_B));
    bench_expect_message(bench, "address 0004: 8F00 jumps to 0F00 (3840), out of the data");
    assert_true(bench_shows(bench, WORDS(LINE_A, LINE_B)));

    bench = bench_show(NULL, WORDS(LINE_A, 0x8005, 0x8006, LINE_B));
    bench_expect_message(bench, "address 0004: 8005 jumps onto another jump");
    assert_true(bench_shows(bench, WORDS(LINE_A, LINE_B)));

    bench = bench_show(NULL, WORDS(LINE_A, 0x7858, LINE_B));
    bench_expect_message(bench, "address 0004: SET CONDITION 7858 has bit 6 set");
    assert_true(bench_shows(bench, WORDS(LINE_A, LINE_B)));
    assert_int_equal(bench_show(NULL, WORDS(0x7858, LINE_A, 0x8FFF))->message_count, 1);
    assert_int_equal(bench_show(NULL, WORDS(LINE_A, 0x8005, 0x7858))->message_count, 1);

    fill(0);
    place(0x3000, WORDS(0x8100, 0x1100, 0x0300, 0x1900));
    bench = bench_show(NULL, dump, ARRAY_LENGTH(dump));
    bench_expect_message(bench, "address 3000: 8100 has bit 15 set");
    assert_true(bench_shows(bench, WORDS(LINE_A)));
}

static void the_user_may_name_the_kind(void **state)
{
    (void)state;
    expect(bench_show(&(struct bench_settings){.kind = KIND_DIRECT}, WORDS(0x8100, 0x9100, 0x8300, 0x9900)),
           "direct stream", WORDS(LINE_A));
    expect(bench_show(&(struct bench_settings){.kind = KIND_IMAGE}, WORDS(LINE_A, 0x8FFF, 0xC000, LINE_B)),
           "memory image", WORDS(LINE_A));
    expect(bench_show(NULL, WORDS(LINE_A, 0x8FFF, 0xC000, LINE_B)), "write log", WORDS(LINE_B));
    expect(bench_show(&(struct bench_settings){.kind = KIND_LOG}, WORDS(LINE_A, 0x6818)), "write log",
           WORDS(0x6818, LINE_A));
}

static void a_live_image_is_shown_before_it_ends(void **state)
{
    (void)state;
    struct bench *bench = bench_start(NULL);
    bench_send(bench, WORDS(LINE_A, 0x8FFF, LINE_B));
    sequencer_idle(bench->sequencer, IDLE_GAP);
    bench_draw(bench);
    expect(bench, "memory image", WORDS(LINE_A));
    bench_send(bench, WORDS(0xC004, 0x0000));
    bench_end(bench);
    expect(bench, "write log", WORDS(LINE_A, LINE_B));
    assert_int_equal(bench->count, 11);
}

static void a_flood_of_writes_to_address_0_merges(void **state)
{
    (void)state;
    enum { WRITES = 12000, FILLED = 4000 };
    static uint16_t words[FILLED + 2 * WRITES] = {WORD_SET_POINTER, 0x0000, 0x1200, 0x0300, 0x1A00};
    for (size_t i = 0; i < WRITES; i++) {
        words[FILLED + 2 * i] = WORD_SET_POINTER;
        words[FILLED + 2 * i + 1] = i + 1 < WRITES ? 0x0100 : 0x0200;
    }
    const struct bench *bench = bench_show(NULL, words, ARRAY_LENGTH(words));
    /* 4 Mi and 32 Mi visits, at 3,999 a refresh, and what the words earn. */
    assert_in_range(store_status(bench->store).frame_count, 9440, 9500);
    assert_true(bench_shows(bench, WORDS(0x0200, 0x1200, 0x0300, 0x1A00)));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_memory_map_of_the_manuals),
        cmocka_unit_test(unused_memory_may_hold_anything),
        cmocka_unit_test(a_loop_ends_the_frame),
        cmocka_unit_test(state_carries_over_from_one_refresh_to_the_next),
        cmocka_unit_test(the_pointer_wraps_and_the_last_word_is_run),
        cmocka_unit_test(a_1349_has_twice_the_memory),
        cmocka_unit_test(faults_are_placed_and_the_rest_is_drawn),
        cmocka_unit_test(the_user_may_name_the_kind),
        cmocka_unit_test(a_live_image_is_shown_before_it_ends),
        cmocka_unit_test(a_flood_of_writes_to_address_0_merges),
    };
    return cmocka_run_group_tests(tests, NULL, bench_stop);
}
