#include "support/unit.h"

#include <string.h>

#include "base/transcode.h"

struct output {
    char text[256];
    const char *last_piece;
};

static void collect(void *context, const char *text, size_t length)
{
    struct output *output = context;
    assert_true(strlen(output->text) + length < sizeof output->text);
    memcpy(output->text + strlen(output->text), text, length);
    output->last_piece = text;
}

/* One transcoder reads the bytes in pieces of every size, each time as another file. */
static void expect_text(const char *bytes, size_t length, const char *expected)
{
    struct output output;
    struct transcoder *transcoder = transcoder_create(collect, &output);
    for (size_t size = 1; size <= length; size++) {
        output = (struct output){0};
        for (size_t at = 0; at < length; at += size)
            transcoder_feed(transcoder, (const uint8_t *)bytes + at, min_size(size, length - at));
        transcoder_finish(transcoder);
        assert_string_equal(output.text, expected);
    }
    transcoder_destroy(transcoder);
}

#define EXPECT_TEXT(bytes, expected) expect_text(bytes, sizeof(bytes) - 1, expected)

static void utf8_loses_only_its_marks(void **state)
{
    (void)state;
    EXPECT_TEXT("5", "5");
    EXPECT_TEXT("\xEF\xBB\xBFµ €\r\n\xEF\xBB\xBF😀", "µ €\r\n😀");
}

static void what_is_not_utf8_is_windows_1252(void **state)
{
    (void)state;
    EXPECT_TEXT("\x80 5 \xB0\x43\ncaf\xE9", "€ 5 °C\ncafé");
    EXPECT_TEXT("é\xE9\xE9 \xE2\x82", "ééé â‚");
    EXPECT_TEXT("a\x81", "a\uFFFD");
}

static void utf16_is_known_with_or_without_a_mark(void **state)
{
    (void)state;
    EXPECT_TEXT("\xFF\xFEx\0\x3D\xD8\x00\xDE\n\0", "x😀\n");
    EXPECT_TEXT("\xFE\xFF\0x\xD8\x3D\xDE\x00\0\n", "x😀\n");
    EXPECT_TEXT("\x12\x22x\0\n\0y\0", "−x\ny");
    EXPECT_TEXT("\n\0x\0", "\nx");
    EXPECT_TEXT("\0x\0\n", "x\n");
}

static void broken_utf16_is_replaced(void **state)
{
    (void)state;
    EXPECT_TEXT("\xFF\xFE\x3D\xD8x\0y", "\uFFFDx\uFFFD");
}

static void ascii_is_neither_held_up_nor_copied(void **state)
{
    (void)state;
    static const char line[] = "1\n";
    struct output output = {0};
    struct transcoder *transcoder = transcoder_create(collect, &output);
    transcoder_feed(transcoder, (const uint8_t *)line, strlen(line));
    assert_string_equal(output.text, line);
    transcoder_feed(transcoder, (const uint8_t *)line, strlen(line));
    assert_ptr_equal(output.last_piece, line);
    transcoder_destroy(transcoder);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(utf8_loses_only_its_marks),
        cmocka_unit_test(what_is_not_utf8_is_windows_1252),
        cmocka_unit_test(utf16_is_known_with_or_without_a_mark),
        cmocka_unit_test(broken_utf16_is_replaced),
        cmocka_unit_test(ascii_is_neither_held_up_nor_copied),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
