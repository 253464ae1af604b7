/* Binary containers give the same words, are told from each other and from text, and place their faults. */
#include "stroke/container.h"

#include <string.h>

static void binary_containers_round_trip(void **state)
{
    (void)state;
    uint64_t seed = 6;
    for (size_t size = 0; size < ARRAY_LENGTH(rooms); size++) {
        const size_t count = bench_make_picture(&seed, picture, rooms[size]);
        put_words(picture, count, false);
        expect_round_trip("raw big-endian", picture, count);
        put_words(picture, count, true);
        expect_round_trip("raw little-endian", picture, count);
        for (size_t at = 0; at < count; at += 200) {
            print("%s#A", size == 1 ? "DATA " : "");
            put_words(WORDS((uint16_t)(2 * min_size(200, count - at))), false);
            put_words(picture + at, min_size(200, count - at), false);
            print("\r\n");
        }
        expect_round_trip("HP-IB blocks", picture, count);
        for (size_t at = 0; at < count; at += 200)
            put_packet(PACKET_APPEND, at % 400, picture + at, min_size(200, count - at));
        put_packet(PACKET_LOOP, true, WORDS(60));
        expect_round_trip("packets", picture, count);
    }
}

static void packets_edit_a_list(void **state)
{
    (void)state;
    assert_int_equal(packet_crc((const uint8_t *)"123456789", 9), 0x29B1); /* the standard check value */
    put_packet(PACKET_APPEND, true, WORDS(0x0700, 0x1900));
    put_packet(PACKET_REPLACE, false, WORDS(0x0100, 0x1100));
    put_packet(PACKET_APPEND, true, WORDS(0x1A00));
    put_packet(PACKET_LOOP, true, WORDS(0x1F00));
    put_packet(PACKET_STOP, true, NULL, 0);
    assert_true(bench_shows(read_file(NULL, 5), WORDS(0x0100, 0x1100, 0x1A00)));
    put_packet(PACKET_REPLACE, true, WORDS(0x0700, 0x1900));
    put_packet(PACKET_SHOW_ONCE, true, NULL, 0);
    put_packet(PACKET_CLEAR, true, NULL, 0);
    assert_true(image_is_blank(&read_file(NULL, 5)->image));
}

static void a_line_joined_inside_a_packet_is_found_out(void **state)
{
    (void)state;
    struct bench *bench = bench_start(NULL);
    put_words(picture, bench_make_picture(&(uint64_t){8}, picture, 200), true);
    reader_feed(bench->reader, (uint8_t *)file.bytes, file.length);
    reader_flush(bench->reader, false);
    assert_true(bench->count > 0);
    file.length = 0;
    put_packet(PACKET_REPLACE, true, WORDS(0x0100, 0x1100, 0x1A00));
    reader_feed(bench->reader, (uint8_t *)file.bytes, file.length);
    file.length = 0;
    bench_end(bench);
    assert_true(bench_shows(bench, WORDS(0x0100, 0x1100, 0x1A00)));
}

static void a_line_joined_in_mid_word_is_found_out(void **state)
{
    (void)state;
    const size_t count = bench_read_sample("davepl-globe.le.bin")->count;
    memcpy(picture, bench_read_sample("davepl-globe.le.bin")->words, count * sizeof picture[0]);
    for (int32_t is_little_endian = 0; is_little_endian < 2; is_little_endian++) {
        put_words(picture, count, is_little_endian);
        const struct bench *bench = bench_read(NULL, file.bytes + 1, file.length - 1, 100);
        file.length = 0;
        bench_expect_message(bench, "offset 0: the input seems to start in mid-word");
        expect_words(bench, picture + 1, count - 1);
    }
}

static void bars_and_ticks_are_not_torn_curves(void **state)
{
    (void)state;
    for (int32_t variant = 0; variant < 4; variant++) {
        const size_t count = variant < 2 ? 400 : ARRAY_LENGTH(picture);
        for (size_t i = 0; i < count; i += 4) {
            const uint16_t place = i * 4 % STROKE_SIDE;
            const uint16_t tick[] = {1030, 0x1000 | place, 1270, 0x1800 | place};
            const uint16_t bar[] = {place, 0x1000, 0x18C8, 0x7818};
            memcpy(picture + i, variant % 2 ? tick : bar, sizeof tick);
        }
        put_words(picture, count, false);
        expect_round_trip("raw big-endian", picture, count);
    }
}

static void lists_that_look_like_another_format(void **state)
{
    (void)state;
#define UPRIGHT 0x0400, 0x112C, 0x1900, 0x1753, 0x1C00, 0x1D00
    expect_words(read_text(NULL, "1024 4396 6400 5971"), (uint16_t[]){UPRIGHT}, 4);
    expect_words(read_text(NULL, "1300 5596 7644"), WORDS(1300, 5596, 7644));
    expect_words(read_text(NULL, "time,word\n0,0400\n1,112C\n2,1900\n3,1753\n4,1C00\n5,1D00"),
                 WORDS(UPRIGHT));
    print("# ");
    for (int32_t i = 0; i < 100; i++)
        print("\xD0\xAF");
    print("\n0400 112C 1900 1753 1C00 1D00");
    expect_round_trip("hex", WORDS(UPRIGHT));

#define LEVEL 0x06F9, 0x17A4, 0x2020, 0x3800, 0x3800, 0x3800 /* has the zero bytes of UTF-16 */
    put_words(WORDS(LEVEL), false);
    expect_round_trip("raw big-endian", WORDS(LEVEL));
#define AFTER_NO_OPS 0x8005, 0, 0, 0, 0, 0, 0x7818, 0x0057, 0x1300, 0x06B4, 0x1A80, 0x8FFF
    put_words(WORDS(AFTER_NO_OPS), true);
    expect_round_trip("raw little-endian", WORDS(AFTER_NO_OPS));
    put_words(WORDS(0xF818, 0x8200, 0x9200, 0x8700, 0x9F00), false); /* bit 15 floats high */
    bench_expect_message(read_file(NULL, 4), "--format");
}

static void a_list_inside_a_rom(void **state)
{
    (void)state;
    print("\x01\x02\x03\xFF\xFE");
    put_words(WORDS(SHORT_LIST, 0xDEAD), false);
    const struct bench *bench = read_file(&(struct bench_settings){.input = {.offset = 5, .length = 12}}, 4);
    expect_format(bench, "raw big-endian");
    expect_words(bench, WORDS(SHORT_LIST));
    bench_expect_message(read_text(&(struct bench_settings){.input.offset = 9}, "1234"),
                         "--offset 9 is past the end");
}

static void faults_in_binary_are_placed(void **state)
{
    (void)state;
    put_words(WORDS(0x7818, 0x0200, 0x1200, 0x0700, 0x1F00), false);
    print("\x12");
    expect_fault(read_file(NULL, 1), "offset 10: the odd last byte, 12,",
                 WORDS(0x7818, 0x0200, 0x1200, 0x0700, 0x1F00));
    print("\n#A");
    put_words(WORDS(100, SHORT_LIST), false);
    expect_fault(read_file(NULL, 1), "offset 1: the input ends inside this #A block", WORDS(SHORT_LIST));
    print("#A");
    put_words(WORDS(12, SHORT_LIST, 0x0001), false);
    expect_fault(read_file(NULL, 1), "offset 16: data outside any #A block", WORDS(SHORT_LIST));

    /* The second packet loses its last four bytes, so its count runs into the third. */
    put_packet(PACKET_APPEND, true, WORDS(0x0200));
    put_packet(PACKET_APPEND, true, WORDS(0x1111, 0x1222));
    file.length -= 4;
    put_packet(PACKET_APPEND, true, WORDS(0x1200));
    expect_fault(read_file(NULL, 1), "offset 12: the packet has a wrong CRC", WORDS(0x0200, 0x1200));
    put_packet(9, true, WORDS(0x1111));
    put_packet(PACKET_APPEND, true, WORDS(0x1200));
    expect_fault(read_file(NULL, 7), "offset 0: the packet has an unknown command", WORDS(0x1200));
    put_packet(PACKET_REPLACE, true, WORDS(0x0200, 0x1200, 0x1A00));
    file.length -= 3;
    expect_fault(read_file(NULL, 7), "offset 0: the input ends inside this packet", WORDS(0x0200, 0x1200));
}

static void what_cannot_be_told_names_the_option(void **state)
{
    (void)state;
    uint64_t seed = 9;
    for (int32_t round = 0; round < 20; round++) {
        for (int32_t i = 0; i < 200 << round / 2; i++)
            put_words(WORDS((uint16_t)random_next(&seed)), false);
        expect_fault(read_file(NULL, 512), "--format", picture, 0);
    }
    expect_fault(read_text(NULL, "Dear all,\nthe meeting is at 10 in room 4.\n"), "--format", picture, 0);
    expect_fault(read_text(NULL, "1 2 3\n5 8 13\n21 34 55\n"), "--format", picture, 0);
    expect_words(read_text(&(struct bench_settings){.input.format = FORMAT_DECIMAL}, "1 2 3 5 8 13"),
                 WORDS(1, 2, 3, 5, 8, 13));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(binary_containers_round_trip),
        cmocka_unit_test(packets_edit_a_list),
        cmocka_unit_test(a_line_joined_inside_a_packet_is_found_out),
        cmocka_unit_test(a_line_joined_in_mid_word_is_found_out),
        cmocka_unit_test(bars_and_ticks_are_not_torn_curves),
        cmocka_unit_test(lists_that_look_like_another_format),
        cmocka_unit_test(a_list_inside_a_rom),
        cmocka_unit_test(faults_in_binary_are_placed),
        cmocka_unit_test(what_cannot_be_told_names_the_option),
    };
    return cmocka_run_group_tests(tests, NULL, bench_stop);
}
