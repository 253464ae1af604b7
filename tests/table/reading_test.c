/* What cases cannot show: exact conversion, and the fast path. */
#include "table/input.h"

#include <time.h>

static void add_digits(uint64_t *seed, int32_t count)
{
    while (count-- > 0)
        add((char[]){(char)random_between(seed, '0', '9'), '\0'});
}

static void add_number(uint64_t *seed, const char *mark)
{
    add((const char *[]){"", "", "", "-", "-", "+"}[random_between(seed, 0, 5)]);
    add_digits(seed, random_between(seed, 1, random_between(seed, 1, 14)));
    if (random_between(seed, 0, 3)) {
        add(mark);
        add_digits(seed, random_between(seed, 1, 18));
    }
    if (random_between(seed, 0, 3) == 0) {
        add((const char *[]){"e", "E+", "e-", "e-2"}[random_between(seed, 0, 3)]);
        add_digits(seed, random_between(seed, 1, 2));
    }
}

static void numbers_are_those_of_strtod(void **state)
{
    (void)state;
    enum { COUNT = 20000 };
    uint64_t seed = 1;
    text.length = 0;
    for (size_t i = 0; i < COUNT; i++) {
        add_number(&seed, ".");
        add("\n");
    }
    /* Just halfway between two doubles, and a hair to either side of that. */
    add("9007199254740993\n9007199254740993.001\n4503599627370497.5\n4503599627370496.501\n");
    add("1.000000000000000111\n1.000000000000000112\n2.2250738585072011e-308\n1e23\n0\n0\n0\n0\n0\n");
    struct capture *capture = read_both_ways(&no_options);
    assert_string_equal(capture->messages, "");
    assert_true(capture->row_count > COUNT);
    char *at = text.bytes;
    for (size_t i = 0; i < capture->row_count; i++)
        assert_true(is_same_value(strtod(at, &at), capture->values[2 * i + 1]));
    capture_destroy(capture);
}

struct row_style {
    const char *delimiter, *mark;
    /* n number, q quoted number, m quoted money, w word, Q quoted word, e empty, d ISO time, D other time,
     * y date, c time of day, s time stamp and number */
    const char *cells;
    const char *joint; /* between date and time */
};

static void add_one_of(uint64_t *seed, const char *const *choices, size_t count)
{
    add(choices[random_next(seed) % count]);
}

static void add_time(uint64_t *seed, const char *joint, bool is_iso)
{
    static const char *const zones[] = {"", "", "", "Z", "+05:30", "-0800"};
    char time[64];
    const int32_t day = random_between(seed, 27, 28), hour = random_between(seed, 0, 23);
    snprintf(time, sizeof time, is_iso ? "2024-02-%d%s%02d:%02d:%02d" : "%d/2/2024%s%d:%d:%d", day, joint,
             hour, random_between(seed, 0, 59), random_between(seed, 0, 59));
    add(time);
    if (random_between(seed, 0, 1)) {
        add(".");
        add_digits(seed, random_between(seed, 1, 10));
    }
    add_one_of(seed, zones, ARRAY_LENGTH(zones));
}

static void add_cell(uint64_t *seed, const struct row_style *style, char kind, bool is_odd)
{
    static const char *const words[] = {"ok", "idle", "a-rather-long-name-of-a-state", "x1", "sum2"};
    static const char *const odd_words[] = {"Total", "mean:",  "UTC",  "PM", "rows selected", "#", "// a",
                                            "sep=",  "'a",     "[a",   "a,", "a\"\"",         "",  "7",
                                            "-0500", "+01:00", "-- a", "!"};
    char formatted[32];
    const int32_t number = random_between(seed, 10, 23);
    snprintf(formatted, sizeof formatted,
             kind == 'm'   ? "$%d,250.75"
             : kind == 'y' ? "2024-02-%d"
             : kind == 'c' ? "%d:30:00.5"
                           : "%d:30:00 -> 7",
             number);
    add(is_among(kind, "qQm") ? "\"" : "");
    if (is_odd)
        add_one_of(seed, odd_words, ARRAY_LENGTH(odd_words));
    else if (is_among(kind, "nq"))
        add_number(seed, style->mark);
    else if (is_among(kind, "wQ"))
        add_one_of(seed, words, ARRAY_LENGTH(words));
    else if (is_among(kind, "mycs"))
        add(formatted);
    else if (kind != 'e')
        add_time(seed, style->joint, kind == 'd');
    add(is_among(kind, "qQm") ? "\"" : "");
}

/* After enough clean rows to settle the plan, some cells are odd and some bytes are changed or added. */
static void add_row(uint64_t *seed, const struct row_style *style, bool is_noisy)
{
    static const char *const noise[] = {" ",  "\t", ",", ";", ".",  "-", "+", "e", "e999",     "\r", "|",
                                        "\n", "\"", "%", "#", "NA", ":", "/", "x", "\xC2\xA0", "9"};
    for (const char *kind = style->cells; *kind; kind++) {
        const size_t start = text.length;
        add_cell(seed, style, *kind, is_noisy && random_between(seed, 0, 30) == 0);
        if (is_noisy && text.length > start && random_between(seed, 0, 15) == 0)
            text.bytes[start + random_next(seed) % (text.length - start)] =
                *noise[random_next(seed) % ARRAY_LENGTH(noise)];
        for (size_t side = 0; side < 2; side++) {
            if (is_noisy && random_between(seed, 0, 30) == 0)
                add_one_of(seed, noise, ARRAY_LENGTH(noise));
            if (side == 0)
                add(kind[1] ? style->delimiter : random_between(seed, 0, 1) ? "\r\n" : "\n");
        }
    }
}

static void the_fast_path_agrees_with_the_general_path(void **state)
{
    (void)state;
    static const struct row_style styles[] = {
        {" ", ".", "nnn", ""},   {"\t", ".", "nnn", ""},  {",", ".", "nnn", ""},   {", ", ".", "nwn", ""},
        {";", ",", "nnne", ""},  {"   ", ",", "nnn", ""}, {",", ".", "Qqq", ""},   {" ", ".", "Qnwn", ""},
        {" ", ".", "nwwn", ""},  {"|", ".", "wnn", ""},   {",", ".", "dwn", "T"},  {",", ".", "ndQn", " "},
        {";", ",", "dnn", ";"},  {" ", ".", "dnwn", " "}, {" ", ".", "dwnn", "T"}, {"\t", ".", "Dnn", " "},
        {",", ".", "snn", ""},   {",", ".", "ymn", ""},   {" ", ".", "cnn", ""},   {",", ".", "cnm", ""},
        {" ", ".", "Dnnn", " "},
    };
    uint64_t seed = 2;
    for (const struct row_style *style = styles; style < styles + ARRAY_LENGTH(styles); style++) {
        text.length = 0;
        for (const char *kind = style->cells; (style - styles) % 2 && *kind; kind++) {
            add((char[]){'c', (char)('a' + (kind - style->cells)), '\0'});
            add(kind[1] ? style->delimiter : "\n");
        }
        for (size_t row = 0; row < 5000; row++)
            add_row(&seed, style, row > 1000);
        const char *first = (char[]){(char)('1' + strcspn(style->cells, "nq")), '\0'};
        const struct table_options choices[] = {
            {0}, {.x = "0", .y = is_among(*style->cells, "dD") && *style->joint != 'T' ? "3" : first}};
        for (size_t i = 0; i < ARRAY_LENGTH(choices); i++) {
            struct capture *capture = read_both_ways(&choices[i]);
            assert_true(capture->row_count > 3000);
            capture_destroy(capture);
        }
    }
}

static void dates_are_those_of_the_c_library(void **state)
{
    (void)state;
    static const char *const formats[] = {"%Y-%m-%dT%H:%M:%SZ", "%d/%m/%Y %H:%M:%S", "%m/%d/%Y %I:%M:%S %p",
                                          "%a %b %e %H:%M:%S UTC %Y", "%a, %d %B %Y %T +0000"};
    uint64_t seed = 3;
    for (size_t format = 0; format < ARRAY_LENGTH(formats); format++) {
        text.length = 0;
        for (size_t i = 0; i < 2000; i++) {
            const time_t moment = random_between(&seed, INT32_MIN, INT32_MAX);
            char date[64], line[128];
            strftime(date, sizeof date, formats[format], gmtime(&moment));
            snprintf(line, sizeof line, "%s %lld\n", date, (long long)moment);
            add(line);
        }
        struct capture *capture = capture_read(&no_options, text.bytes, text.length, PIECE, false);
        assert_string_equal(capture->messages, "");
        assert_true(capture->x_is_time && capture->width == 2 && capture->row_count == 2000);
        for (size_t i = 0; i < capture->row_count; i++)
            assert_true(capture->values[2 * i] == capture->values[2 * i + 1]);
        capture_destroy(capture);
    }
}

static void unix_time_is_scaled_by_its_size_or_as_told(void **state)
{
    (void)state;
    static const char rows[] = "1700000000.5 1\n1700000001250 2\n1700000002500000 3\n1700000003000000000 4\n";
    static const double seconds[] = {1700000000.5, 1700000001.25, 1700000002.5, 1700000003};
    struct table_options options = {.is_x_unix_time = true};
    struct capture *capture = capture_read(&options, rows, strlen(rows), PIECE, false);
    assert_int_equal(capture->row_count, ARRAY_LENGTH(seconds));
    for (size_t i = 0; i < ARRAY_LENGTH(seconds); i++)
        assert_true(capture->values[2 * i] == seconds[i]);
    capture_destroy(capture);
    options.x_unit = TIME_UNIT_MS;
    capture = capture_read(&options, "1500 1\n", strlen("1500 1\n"), PIECE, false);
    assert_true(capture->row_count == 1 && capture->values[0] == 1.5);
    capture_destroy(capture);
}

static void option_values_are_numbers_or_plain_dates(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        double value;
    } cases[] = {{"-1.5e3", -1500},      {"1.234", 1.234},      {"2,5", 2.5},
                 {"1,234,567", 1234567}, {"1970-01-02", 86400}, {"13/01/1970 00:01", 12 * 86400 + 60},
                 {"12:30", 45000},       {"1,234", NAN},        {"03/04/2025", NAN},
                 {"5k", 5000},           {"-200n", -2e-7},      {"0dB", NAN},
                 {"inf", NAN},           {"1e999", NAN},        {"", NAN}};
    for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
        double value;
        assert_int_equal(table_parse_value(cases[i].text, &value), !isnan(cases[i].value));
        assert_true(is_same_value(cases[i].value, value));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_are_those_of_strtod),
        cmocka_unit_test(the_fast_path_agrees_with_the_general_path),
        cmocka_unit_test(dates_are_those_of_the_c_library),
        cmocka_unit_test(unix_time_is_scaled_by_its_size_or_as_told),
        cmocka_unit_test(option_values_are_numbers_or_plain_dates),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
