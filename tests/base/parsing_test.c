#include "base/csv.h"
#include "base/date.h"
#include "base/decimal.h"
#include "base/lines.h"
#include "base/swar.h"
#include "support/unit.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { TEXT_SIZE = 128 };

static void append(char result[TEXT_SIZE], struct slice text, const char *ending)
{
    const size_t used = strlen(result);
    snprintf(result + used, TEXT_SIZE - used, "%.*s%s", (int)slice_length(text), text.at, ending);
}

static void lines_are_the_same_however_the_text_is_cut(void **state)
{
    (void)state;
    static const char text[] = "a\r\nb\rc\n\n\r\r\n\n\rd";
    for (size_t size = 1; size < sizeof text; size++) {
        char result[TEXT_SIZE] = "";
        struct line_splitter splitter = {0};
        for (size_t i = 0; i < sizeof text - 1; i += size) {
            struct slice rest = {text + i, text + min_size(i + size, sizeof text - 1)};
            for (bool ends_line = true; ends_line;) {
                const struct line_piece piece = line_splitter_take(&splitter, &rest);
                ends_line = piece.ends_line;
                append(result, piece.text, ends_line ? "/" : "");
            }
        }
        assert_string_equal(result, "a/b/c//////d");
    }
}

static void a_plain_line_has_no_quotes_controls_or_high_bytes(void **state)
{
    (void)state;
    struct line_splitter splitter = {0};
    struct slice text = slice_of("1, a\t2\n\"\n\033\né\n");
    assert_true(line_splitter_take(&splitter, &text).is_plain);
    while (!slice_is_empty(text))
        assert_false(line_splitter_take(&splitter, &text).is_plain);
}

static void fields_lose_their_padding_and_quotes(void **state)
{
    (void)state;
    static const struct {
        char delimiter;
        const char *line, *fields; /* a quoted field ends in Q/ */
    } cases[] = {
        {',', " a , b\t,,", "a/b///"},
        {',', "\"a,b\" , 'c',\"d\"\"e\"", "a,bQ/cQ/d\"\"eQ/"},
        {',', "\"open,2", "\"open/2/"},
        {',', "'0012,'0034", "'0012/'0034/"},
        {'\t', "\t1\t\t2 3", "/1//2 3/"},
        {' ', " \t1  \"a b\"\t2 ", "1/a bQ/2/"},
        {';', "", "/"},
    };
    for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
        char result[TEXT_SIZE] = "";
        struct slice line = slice_of(cases[i].line);
        do {
            const struct csv_field field = csv_take_field(&line, cases[i].delimiter);
            append(result, field.text, field.is_quoted ? "Q/" : "/");
        } while (csv_take_delimiter(&line, cases[i].delimiter));
        assert_string_equal(result, cases[i].fields);
    }
    assert_int_equal(csv_scan_quotes(slice_of("1;\"a\"\"b"), false), CSV_OPEN);
    assert_int_equal(csv_scan_quotes(slice_of("c\" ,2"), true), CSV_CLOSED);
    assert_int_equal(csv_scan_quotes(slice_of("5\" disk,2"), false), CSV_CLOSED);
    assert_int_equal(csv_scan_quotes(slice_of("\"a\"b"), false), CSV_STRAY);
}

static void integers_are_held_to_their_range(void **state)
{
    (void)state;
    uint64_t wide;
    assert_true(digits_parse(slice_of("18446744073709551615"), 10, UINT64_MAX, &wide) && wide == UINT64_MAX);
    assert_false(digits_parse(slice_of("18446744073709551616"), 10, UINT64_MAX, &wide));
    assert_true(digits_parse(slice_of("fFfF"), 16, UINT16_MAX, &wide) && wide == UINT16_MAX);
    assert_false(digits_parse(slice_of("10000"), 16, UINT16_MAX, &wide));
    assert_false(digits_parse(slice_of("8"), 8, UINT16_MAX, &wide));
    int32_t value;
    assert_true(decimal_parse_integer(slice_of("-2147483648"), INT32_MIN, 0, &value) && value == INT32_MIN);
    assert_true(decimal_parse_integer(slice_of("+007"), 7, 7, &value) && value == 7);
    static const char *const bad[] = {"", "-", "+-1", "1x", "10", "-10", "4294967297"};
    for (size_t i = 0; i < ARRAY_LENGTH(bad); i++)
        assert_false(decimal_parse_integer(slice_of(bad[i]), -9, 9, &value));
    assert_int_equal(decimal_digits_value(slice_of("99999999999999999999")), INT32_MAX);
}

static void reals_agree_with_strtod(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (int i = 0; i < 50000; i++) {
        char text[TEXT_SIZE] = "";
        for (size_t k = 0; k < 1 + (size_t)i % 24; k++) {
            seed = seed * UINT64_C(6364136223846793005) + 1;
            text[k] = "012345678901234567890123456..e-+"[seed >> 59];
        }
        char *end;
        const double expected = strtod(text, &end);
        struct slice rest = slice_of(text);
        struct decimal magnitude;
        bool is_negative;
        const bool is_number = decimal_take(&rest, &magnitude, &is_negative);
        assert_ptr_equal(rest.at, end);
        assert_int_equal(is_number, end != text);
        if (is_number && isinf(expected))
            assert_true(isnan(decimal_value(&magnitude)));
        else if (is_number)
            assert_true(decimal_value(&magnitude) * (is_negative ? -1 : 1) == expected);
    }
}

static void swar_reads_digits_of_every_length(void **state)
{
    (void)state;
    for (int length = 0; length <= DECIMAL_WORD_DIGITS; length++) {
        char text[TEXT_SIZE] = "";
        snprintf(text, sizeof text, "%.*s%c9", length, "9081726354453627180", length % 2 ? '/' : ':');
        uint64_t value = 0;
        assert_ptr_equal(swar_append_digits(text, &value), text + length);
        assert_int_equal(value, strtoull(text, NULL, 10));
    }
}

static void case_is_ignored_only_for_letters(void **state)
{
    (void)state;
    assert_true(slice_starts_with_nocase(slice_of("0X1f"), "0x"));
    assert_false(slice_starts_with_nocase(slice_of("0"), "0x"));
    assert_false(slice_equals_nocase(slice_of("["), slice_of("{")));
}

static void dates_follow_the_gregorian_calendar(void **state)
{
    (void)state;
    assert_true(date_exists((struct date){2000, 2, 29}) && !date_exists((struct date){1900, 2, 29}));
    assert_int_equal(date_days((struct date){2000, 3, 1}), 951868800 / 86400);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lines_are_the_same_however_the_text_is_cut),
        cmocka_unit_test(a_plain_line_has_no_quotes_controls_or_high_bytes),
        cmocka_unit_test(fields_lose_their_padding_and_quotes),
        cmocka_unit_test(integers_are_held_to_their_range),
        cmocka_unit_test(reals_agree_with_strtod),
        cmocka_unit_test(swar_reads_digits_of_every_length),
        cmocka_unit_test(case_is_ignored_only_for_letters),
        cmocka_unit_test(dates_follow_the_gregorian_calendar),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
