/* Lists and CSV captures give the same words however they are written, and place their faults. */
#include "stroke/container.h"

#include <string.h>

static void text_containers_round_trip(void **state)
{
    (void)state;
    static const struct {
        const char *name, *head, *word, *line_end;
    } styles[] = {
        {"hex", "", "%04X ", "\n"},
        {"hex", "", "%x,", "\r"},
        {"hex", "", "%04x", ""},
        {"hex", "", "%04X;", ""},
        {"hex", "\xEF\xBB\xBF// caf\xC3\xA9\r\nconst uint16_t list[] = {\r\n", "0x%04X, ", "/* 12 */\r\n"},
        {"octal", "", "%06o\t", "\n"},
        {"decimal", "", "%d, ", ""},
        {"CSV of hex", "Row,Data\n", "0,%04X\n", ""},
        {"CSV of decimal", "word;note\r\n", "%d;\"a;b\"\r\n", ""},
    };
    uint64_t seed = 7;
    for (size_t size = 0; size < ARRAY_LENGTH(rooms); size++)
        for (size_t style = 0; style < ARRAY_LENGTH(styles); style++) {
            const size_t count = bench_make_picture(&seed, picture, min_size(rooms[size], 20000));
            print("%s", styles[style].head);
            for (size_t i = 0; i < count; i++) {
                print(styles[style].word, picture[i]);
                print("%s", i % 8 == 7 ? styles[style].line_end : "");
            }
            expect_round_trip(styles[style].name, picture, count);
        }
}

static void lists_as_people_write_them(void **state)
{
    (void)state;
    static const char *const texts[] = {
        "7818 200 1200 700 1f00 8fff",
        "7818h, 0200H, 1200h, 700h, 1F00h, 08FFFh\n",
        "box:\tDC.W $7818,$0200 ; 2 words\n* 12 more\n\t.word $1200, $700, $1F00, $8FFF\n",
        "7818 ; 512\n0200; add a face\n1200 # 1\n0700 ! 2\n1F00 -- 3\n8FFF % 4\n",
        "/* 1234\n 5678 */ static const uint16_t box[6] =\n{0x7818u, 0x200, 0x1200,\n0x700, 0x1F00, "
        "0x8FFF};\nint n = 6;",
        "words = [30744, 512, 4608, 1792, 7936, -28673]",
        "words = [0x7818,\n0x200,\n0x1200,\n0x700,\n0x1F00,\n0x8FFF]",
        "// box, hex\n7818, 0200\n1200, 0700\n1F00, 8FFF",
        "[\"0x7818\", '0x0200', \"1200\", 0700, 1F00, 8FFF]",
        "10 DATA 30744,512,4608\n20 DATA 1792,7936,36863\n",
        "30744.0\n512.0\n+4608\n1792\n7936\n\xE2\x88\x92"
        "28673\n",
        "074030 001000 011000 003400 017400 107777",
        "0o74030 0o1000 11000q 3400B 17400B %107777",
        "0111100000011000 0000001000000000 0b0001001000000000 0700 1F00 8FFF",
        "7818020012\n0007001F008\nFFF\n",
        "78 18 02 00 12 00 07\n00 1f 00 8f ff\n",
        "unsigned char a[] = {\n  0x18, 0x78, 0x00, 0x02, 0x00, 0x12, 0x00, 0x07, 0x00, 0x1f, 0xff, "
        "0x8f\n};\n",
        "00000000: 7818 0200 1200 0700  x... 12.\n00000008: 1f00 8fff            ..#.\n",
        "00000000  78 18 02 00 12 00 07 00  |x... 12.|\n00000008  1f 00 8f ff  |....|\n0000000c\n",
        "0000000 074030 001000\n0000004 011000 003400\n0000010 017400 107777\n0000014\n",
        "0 7818\n1 0200\n2 1200\n3 0700\n4 1F00\n5 8FFF\n",
        "0.10,0x7818\n0.25,0x0200\n0.31,0x1200\n0.4,0x0700\n0.55,0x1F00\n0.6,0x8FFF\n",
        "7818\xC2\xA0"
        "0200\f1200\n\n\n0700 1F00 8FFF\n\x1A",
        "Bus capture\nsep=;\n\nTime [s];\"Word (hex)\"\n0,1;7818\n0,2;200\n;\n0,3; 1200\nTime [s];Word "
        "(hex)\n1;700\n2;1F00\n3;=\"8FFF\"",
        "```\nt,word\ns,(hex)\n#N/A,7818\n1,0200\n#1,1111\n2,1200\n3,0700\n4,1F00\n5,8FFF\n```\n",
        "note,value\n\"two\nlines\",\"30,744\"\n,512\n,\"4,608\"\n,1792\n,7936\n,-28673\n",
        "n  word  meaning\n-- ----  -------\n0  7818  set condition\n1  0200  x\n2  1200\n3  0700\n4  "
        "1F00\n5  8FFF\n",
    };
    for (size_t i = 0; i < ARRAY_LENGTH(texts); i++) {
        const struct bench *bench = read_text(NULL, texts[i]);
        if (bench->message_count > 0 || bench->count != 6 ||
            memcmp(bench->words, (uint16_t[]){SHORT_LIST}, 12) != 0)
            fail_msg("%zu words, the first %04X, from:\n%s\n%s", bench->count, bench->words[0], texts[i],
                     bench->messages);
    }
    /* X rises evenly here, but it is no address. */
    expect_words(read_text(NULL, "0000 1400\n0001 1C00\n0002 1C10\n0003 1C20\n"),
                 WORDS(0, 0x1400, 1, 0x1C00, 2, 0x1C10, 3, 0x1C20));
}

static void text_in_utf16(void **state)
{
    (void)state;
    for (int32_t variant = 0; variant < 4; variant++) {
        put_words((uint16_t[]){0xFEFF}, variant / 2, variant % 2);
        for (const char *at = "7818 0200 1200\r\n0700 1F00 8FFF\r\n"; *at; at++)
            put_words(WORDS((uint16_t)*at), variant % 2);
        expect_round_trip("hex", WORDS(SHORT_LIST));
    }
}

/* Each character of `pattern` is a row for each word: the strobe's level, in capitals if the word is on the
 * bus. */
static void put_capture(const char *strobe_name, const char *pattern, const uint16_t *words, size_t count)
{
    print("Time [s]");
    for (int32_t bit = BUS_WIDTH - 1; bit >= 0; bit--)
        print(",D%d", bit);
    print(",%s\n", strobe_name);
    for (size_t i = 0; i < count; i++)
        for (const char *row = pattern; *row; row++) {
            const uint16_t bus = *row <= 'Z' ? words[i] : (uint16_t)~words[i];
            print("%zu.5", i);
            for (int32_t bit = BUS_WIDTH - 1; bit >= 0; bit--)
                print(",%d", bus >> bit & 1);
            print(",%d\n", (*row | 0x20) == 'h');
        }
}

static void captures_take_a_word_for_each_strobe(void **state)
{
    (void)state;
    static const char *const strobes[][2] = {{"strobe", "LH"}, {"CLK", "lHHl"},      {"strobe", "HL"},
                                             {"DAV", "hLLh"},  {"nWR", "Lh"},        {"strobe", "H"},
                                             {"strobe", "Hl"}, {"Channel 16", "LHL"}};
    for (size_t i = 0; i < ARRAY_LENGTH(strobes); i++) {
        put_capture(strobes[i][0], strobes[i][1],
                    WORDS(0x7818, 0x0200, 0x1200, 0x4141, 0x4141, 0x0700, 0x1F00));
        expect_round_trip("CSV of bits", WORDS(0x7818, 0x0200, 0x1200, 0x4141, 0x4141, 0x0700, 0x1F00));
    }
    struct bench_settings chosen = {.input = {.format = FORMAT_HEX, .bus = {STROBE_FALLING, "3", "Go"}}};
    expect_words(read_text(&chosen, "go,a,b\n1,1,2\n0,3,4\n1,5,6\n0,7,8\n"), WORDS(4, 8));
    chosen.input.bus.strobe_column = NULL;
    expect_words(read_text(&chosen, "1,1,2\n0,3,4\n"), WORDS(2, 4));
    expect_words(read_text(NULL, "A0,data\n0,0010\n1,0200\n1,1200\n"), WORDS(0xC010, 0x0200, 0x1200));
}

static void captures_may_be_quoted_padded_and_titled(void **state)
{
    (void)state;
    static const char *const texts[] = {
        "Capture of data\nt\tword\tCLK\n0\t7818\t0\n1\t7818\t1\n2\t0200\t0\n3\t0200\t1\n",
        "word,note\n=\"7818\",\"two\nlines\"\n'0200,a;\"b\n",
        "\"t\",\"word\"\n\"0\",\"7818\"\xC2\xA0\n\"1\",\"0200\"\x1A",
    };
    for (size_t i = 0; i < ARRAY_LENGTH(texts); i++)
        expect_words(read_text(NULL, texts[i]), WORDS(0x7818, 0x0200));
}

static void faults_in_text_are_placed(void **state)
{
    (void)state;
    expect_fault(read_text(NULL, "7818 0200\r\n\r\n1200 12G4 0700\r1F00 8FFF"),
                 "line 3: '12G4' is not a hex word", WORDS(SHORT_LIST));
    expect_fault(read_text(NULL, "30744 512 4608\n65536 1792 7936 36863"), "line 2: '65536' is not a decimal",
                 WORDS(SHORT_LIST));
    expect_fault(read_text(NULL, "7818 0200 1200\nnow add the top line\n0700 1F00 8FFF"), "line 2: 'now'",
                 WORDS(SHORT_LIST));
    expect_fault(read_text(NULL, "78180200120007001F008FFF12\n"), "line 1: the last byte, 12,",
                 WORDS(SHORT_LIST));
    expect_fault(read_text(NULL, "t,word\n1,7818\n2,0200\n3,1200\n4,1.00E+40\n5,0700\n6,1F00\n7,8FFF"),
                 "line 5: '1.00E+40'", WORDS(SHORT_LIST));
    expect_fault(read_text(NULL, "word,clk\n0,0\n0200,1\n0,0\n0,2\n1200,1\n"),
                 "line 5, column 2: '2' is not 0 or 1", WORDS(0x0200, 0x1200));

    const struct bench *bench = read_text(NULL, "My first box\n7818 0200 1200 0700 1F00 8FFF");
    bench_expect_message(bench, "line 1: 'My'");
    assert_int_equal(bench->error_count, 0);
    for (int32_t i = 0; i < 100; i++)
        print("0200 1200 oops\n");
    bench = read_file(NULL, 64);
    assert_int_equal(bench->message_count, FAULT_REPORT_LIMIT + 1);
    bench_expect_message(bench, "100 bad tokens in all");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(text_containers_round_trip),
        cmocka_unit_test(lists_as_people_write_them),
        cmocka_unit_test(text_in_utf16),
        cmocka_unit_test(captures_take_a_word_for_each_strobe),
        cmocka_unit_test(captures_may_be_quoted_padded_and_titled),
        cmocka_unit_test(faults_in_text_are_placed),
    };
    return cmocka_run_group_tests(tests, NULL, bench_stop);
}
