#include "base/utf8.h"
#include "support/unit.h"

#include <limits.h>
#include <locale.h>
#include <wchar.h>

static void encoding_agrees_with_the_c_library(void **state)
{
    (void)state;
    if (!setlocale(LC_CTYPE, "C.UTF-8"))
        skip();
    for (uint32_t character = 1; character <= 0x10FFFF; character += character < 0x900 ? 1 : 61) {
        if (character >= 0xD800 && character <= 0xDFFF)
            continue;
        char ours[UTF8_LONGEST + 1] = "";
        char theirs[MB_LEN_MAX];
        const size_t length = utf8_encode(character, ours);
        assert_int_equal(length, wcrtomb(theirs, (wchar_t)character, NULL));
        assert_memory_equal(ours, theirs, length);
        const char *text = ours;
        assert_int_equal(utf8_next(&text), character);
        assert_int_equal(utf8_next(&text), 0);
    }
}

static void overlong_forms_surrogates_and_cut_characters_are_bad_bytes(void **state)
{
    (void)state;
    assert_int_equal(utf8_length("\xC0\x9B"), 2);
    assert_int_equal(utf8_length("\xE0\x80\x9B"), 3);
    assert_int_equal(utf8_length("\xED\xA0\x80"), 3);
    assert_int_equal(utf8_length("\xE2\x82"), 2);
}

static void a_printable_copy_escapes_controls_and_cuts_between_characters(void **state)
{
    (void)state;
    char copy[32];
    utf8_copy_printable(copy, sizeof copy, "\033[é\xFF\xC2\x9B\n");
    assert_string_equal(copy, "\\x1B[é\\xFF\\x9B\\x0A");
    utf8_copy_printable(copy, 4, "abé");
    assert_string_equal(copy, "ab");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(encoding_agrees_with_the_c_library),
        cmocka_unit_test(overlong_forms_surrogates_and_cut_characters_are_bad_bytes),
        cmocka_unit_test(a_printable_copy_escapes_controls_and_cuts_between_characters),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
