/* Input that passes a limit of the table reader. */
#include "table/input.h"

#include "table/detect/sample.h"
#include "table/lines.h"

static void fill_with(const char *pattern)
{
    for (text.length = 0; text.length < PIECE;)
        add(pattern);
}

/* Feeds the text over and over, as an endless pipe would, until the reader gives up. */
static void expect_refusal(const struct table_options *options, size_t most_bytes, const char *message)
{
    struct capture *capture = capture_create(options);
    for (size_t fed = 0; !table_has_failed(capture->table); fed += text.length) {
        assert_true(fed <= most_bytes);
        capture_feed(capture, text.bytes, text.length, PIECE, false);
    }
    table_finish(capture->table);
    assert_non_null(strstr(capture->messages, message));
    assert_string_equal(strchr(capture->messages, '\n'), "\n");
    capture_destroy(capture);
}

static void endless_input_is_refused(void **state)
{
    (void)state;
    fill_with("7");
    expect_refusal(&no_options, LINE_LIMIT, "error: line 1 is longer than 256 KB");
    expect_refusal(&(struct table_options){.columns = 1}, 0, "error: line 1: a number is longer than 80");
    fill_with("1 ");
    expect_refusal(&no_options, LINE_LIMIT, "use --columns 1");
    add("\n");
    expect_refusal(&no_options, SAMPLE_BYTE_LIMIT, "error: line 1 has more than 4096 columns");
    fill_with("y\n");
    expect_refusal(&no_options, SAMPLE_BYTE_LIMIT, "error: no numbers to plot: line 1 reads \"y\"");
    uint64_t seed = 4;
    for (text.length = 0; text.length < TEXT_SIZE;)
        text.bytes[text.length++] = (char)random_next(&seed);
    expect_refusal(&no_options, 0, "error: this is binary data");
}

static void traces_past_the_limit_are_left_out_with_a_warning(void **state)
{
    (void)state;
    text.length = 0;
    for (size_t i = 0; i < TABLE_COLUMN_LIMIT; i++)
        add("1 ");
    struct capture *capture = read_both_ways(&no_options);
    assert_int_equal(capture->width, 1 + TABLE_TRACE_LIMIT);
    assert_string_equal(capture->messages,
                        "warning: only the first 64 of 4095 traces are plotted; choose with -y\n");
    capture_destroy(capture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(endless_input_is_refused),
        cmocka_unit_test(traces_past_the_limit_are_left_out_with_a_warning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
