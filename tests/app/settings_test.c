#include "cli/options.h"
#include "cli/settings.h"
#include "jobs/terminal/options.h"
#include "support/unit.h"

#include <stdlib.h>
#include <string.h>

struct outcome {
    struct options options;
    struct terminal_options own;
    char messages[2048];
};

static void keep_message(void *context, enum severity severity, const char *message)
{
    (void)severity;
    char *messages = ((struct outcome *)context)->messages;
    snprintf(messages + strlen(messages), REPORT_LIMIT, "%s\n", message);
}

static struct outcome read_bytes(const char *bytes, size_t length)
{
    struct outcome outcome = {.options = default_options};
    struct option_set groups = {0};
    option_set_add(&groups, &display_options, &outcome.options);
    option_set_add(&groups, &terminal_settings_options, &outcome.own);
    option_set_add(&groups, &line_options, &outcome.options);
    settings_text_read((const uint8_t *)bytes, length, &groups, &(struct reporter){keep_message, &outcome});
    return outcome;
}

static struct outcome read_text(const char *text)
{
    return read_bytes(text, strlen(text));
}

static char *updated(const char *text, void *options, const struct option_group *group)
{
    char *result = NULL;
    size_t length = 0;
    FILE *file = open_memstream(&result, &length);
    assert_true(settings_text_update((const uint8_t *)text, strlen(text),
                                     (struct bound_group){group, options}, NULL, file));
    fclose(file);
    return result;
}

/* Files like this one are in users' hands: it must always read so. */
static void format_1_reads_whole(void **state)
{
    (void)state;
    const struct outcome outcome =
        read_text("[term2648]\nformat = 1\n[Display]\nscale = 3\nphosphor = amber\n"
                  "[Terminal]\nhost = hp\ntrust-host = yes\nmodel = 2392a\ntek = unscaled\nlocal-echo = yes\n"
                  "block-mode = yes\npage-mode = yes\nreturn-is-enter = yes\nbackspace = del\nreturn = crlf\n"
                  "newline-on = lf\n[Line]\nbaud = 300\ndatabits = 7\nparity = odd\nstopbits = 2\n"
                  "flow = rtscts\nno-reconnect = yes\nchar-delay = 5\nline-delay = 50\n");
    const struct terminal_settings *terminal = &outcome.own.terminal;
    const struct line_settings *line = &outcome.options.line;
    assert_string_equal(outcome.messages, "");
    assert_true(outcome.options.scale == 3 && outcome.options.phosphor == PHOSPHOR_AMBER);
    assert_true(terminal->host == HOST_HP && terminal->model == MODEL_2392A && terminal->tek == TEK_UNSCALED);
    assert_true(terminal->trust_host && terminal->local_echo && terminal->block_mode && terminal->page_mode);
    assert_true(terminal->return_is_enter && terminal->backspace == BACKSPACE_DEL);
    assert_true(terminal->return_sends == NEWLINE_CRLF && terminal->newline_on == REPAIR_LF);
    assert_true(line->baud == 300 && line->data_bits == 7 && line->parity == PARITY_ODD &&
                line->stop_bits == 2);
    assert_true(line->flow == FLOW_RTSCTS && line->no_reconnect && line->char_delay == 5 &&
                line->line_delay == 50);
}

static void every_bad_line_is_named_and_the_rest_is_used(void **state)
{
    (void)state;
    const struct outcome outcome =
        read_text("[line]\nbaud = fast\nnonsense\nbawd = 1\n[oops\nparity = even\n");
    assert_non_null(strstr(outcome.messages, "line 2: baud takes a whole number"));
    assert_non_null(strstr(outcome.messages, "line 3: not 'name = value'"));
    assert_non_null(strstr(outcome.messages, "line 4: there is no setting 'bawd'"));
    assert_non_null(strstr(outcome.messages, "line 5: not"));
    assert_int_equal(outcome.options.line.baud, 9600);
    assert_int_equal(outcome.options.line.parity, PARITY_EVEN);
}

static void it_reads_however_it_was_saved(void **state)
{
    (void)state;
    static const char *const texts[] = {"\xEF\xBB\xBF[Line]\r\nbaud=300\r\n", "[Line]\rbaud = 300",
                                        "# caf\xE9\n  [LINE]\n  stopbits = 1\n\tBaud : 300 ; slow\n"};
    for (size_t i = 0; i < ARRAY_LENGTH(texts); i++) {
        assert_string_equal(read_text(texts[i]).messages, "");
        assert_int_equal(read_text(texts[i]).options.line.baud, 300);
    }
    static const char utf16[] = "\xFF\xFE[\0L\0i\0n\0e\0]\0\n\0b\0a\0u\0d\0=\0"
                                "5\0";
    assert_int_equal(read_bytes(utf16, sizeof utf16 - 1).options.line.baud, 5);
}

static void values_may_be_spelt_as_in_other_programs(void **state)
{
    (void)state;
    const struct outcome outcome =
        read_text("[Terminal]\nmodel = \"2392A\"\nlocal-echo = True\npage-mode = 'on'\n"
                  "block-mode = 1\nblock-mode = off\ntrust-host = \"\n");
    const struct terminal_settings *terminal = &outcome.own.terminal;
    assert_string_equal(outcome.messages,
                        "line 7: trust-host takes yes or no, not '\"'; the line is ignored\n");
    assert_true(terminal->model == MODEL_2392A && terminal->local_echo && terminal->page_mode);
    assert_false(terminal->block_mode || terminal->trust_host);
}

static void saving_keeps_comments_other_sections_and_unknown_lines(void **state)
{
    (void)state;
    struct options options = default_options;
    options.line.baud = 1200;
    char *text =
        updated("; mine\n[Line]\nbaud = 300\nfuture = 1\n[Terminal]\nhost = hp\n", &options, &line_options);
    assert_non_null(strstr(text, "[term2648]\nformat = 1\n"));
    assert_non_null(strstr(text, "; mine\n[Line]\nbaud = 1200\n"));
    assert_non_null(strstr(text, "future = 1\n[Terminal]\nhost = hp\n"));
    assert_null(strstr(text, "300"));
    char *again = updated(text, &options, &line_options);
    assert_string_equal(again, text);
    free(again);
    free(text);
}

static void the_format_rises_only_for_something_new(void **state)
{
    (void)state;
    static const char old[] = "[term2648]\nformat = 1\n";
    struct terminal_options own = terminal_default_options;
    struct options options = default_options;
    char *usual = updated(old, &own, &terminal_settings_options);
    assert_true(strstr(usual, old) && strstr(usual, "host = unix\n"));
    assert_false(strstr(usual, "auto") || strstr(usual, "geometry"));
    char *same = updated(usual, &options, &key_options);
    assert_string_equal(same, usual);

    own.terminal.emulation = EMULATION_ANSI;
    char *newer = updated(usual, &own, &terminal_settings_options);
    assert_true(strstr(newer, "[term2648]\nformat = 2\n") && strstr(newer, "emulation = ansi\n"));
    assert_string_equal(read_text(newer).messages, "");
    free(newer);
    free(same);
    free(usual);
}

static void a_later_format_is_used_as_far_as_it_is_known(void **state)
{
    (void)state;
    const struct outcome outcome = read_text("[term2648]\nformat = 3\n[Line]\nbaud = 300\n");
    assert_non_null(strstr(outcome.messages, "later term2648"));
    assert_int_equal(outcome.options.line.baud, 300);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(format_1_reads_whole),
        cmocka_unit_test(every_bad_line_is_named_and_the_rest_is_used),
        cmocka_unit_test(it_reads_however_it_was_saved),
        cmocka_unit_test(values_may_be_spelt_as_in_other_programs),
        cmocka_unit_test(saving_keeps_comments_other_sections_and_unknown_lines),
        cmocka_unit_test(the_format_rises_only_for_something_new),
        cmocka_unit_test(a_later_format_is_used_as_far_as_it_is_known),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
