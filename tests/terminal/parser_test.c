/* The parser alone, with no terminal: each callback writes a word to a log. */
#include "support/unit.h"
#include "terminal/parser.h"

#include <stdio.h>
#include <string.h>

struct client {
    struct parser parser;
    char log[256];
};

#define LOG(client, ...)                                                                                     \
    snprintf((client)->log + strlen((client)->log), sizeof(client)->log - strlen((client)->log), __VA_ARGS__)

static const uint8_t *on_text(void *context, const uint8_t *at, const uint8_t *end)
{
    struct client *client = context;
    (void)end;
    if (*at == '\033')
        parser_control(&client->parser, *at);
    else
        LOG(client, "%c", *at);
    return at + 1;
}

static void on_control(void *context, uint8_t code)
{
    LOG((struct client *)context, "^%c", code + '@');
}

static bool on_escape(void *context, char introducer, uint8_t final)
{
    if (final >= ' ')
        LOG((struct client *)context, "<%s%c>", introducer == ESCAPE_ALONE ? "" : ")", final);
    return final >= ' ';
}

static void on_begin(void *context, char introducer, char group)
{
    struct client *client = context;
    LOG(client, "[%c%c", introducer, group);
    if (group == 'l')
        parser_pass_body(&client->parser);
}

static bool on_command(void *context, uint8_t letter, const struct parameters *parameters)
{
    struct client *client = context;
    LOG(client, " %c", letter);
    for (size_t i = 0; i < parameters->count; i++)
        LOG(client, ":%d", parameters->values[i]);
    if (letter == 'W')
        parser_pass_data(&client->parser, (size_t)parameters->values[0]);
    return true;
}

static void on_end(void *context, bool complete)
{
    LOG((struct client *)context, "%s", complete ? "]" : " cut]");
}

static const uint8_t *on_body(void *context, const uint8_t *at, const uint8_t *end)
{
    struct client *client = context;
    if (*at != '\r')
        return on_text(context, at, end);
    parser_end_sequence(&client->parser, true);
    return at + 1;
}

static void on_data(void *context, const uint8_t *bytes, size_t length, bool is_last)
{
    for (size_t i = 0; i < length; i++)
        LOG((struct client *)context, "%02x%s", bytes[i], is_last && i + 1 == length ? "." : "");
}

/* In pieces of every size. */
static void check(const char *input, const char *expected)
{
    static const struct parser_callbacks callbacks = {on_text,    on_control, on_escape, on_begin,
                                                      on_command, on_end,     on_body,   on_data};
    const size_t length = strlen(input);
    for (size_t piece = 1; piece <= length; piece++) {
        struct client client = {.parser = {.callbacks = &callbacks, .context = &client}};
        for (size_t done = 0; done < length; done += piece) {
            const uint8_t *at = (const uint8_t *)input + done, *end = at + min_size(piece, length - done);
            while (at < end)
                at = parser_step(&client.parser, at, end);
        }
        assert_string_equal(client.log, expected);
    }
}

static void each_kind_of_sequence_reaches_its_callback(void **state)
{
    (void)state;
    check("a\033Hb\033)Bc", "a<H>b<)B>c");
    check("\033&a5y-10Cx", "[&a y:5 C:-10]x");
    check("\033*m1,2 3.9+4e99999999999Z", "[*m e:1:2:3:4 Z:2147483647]");
}

static void controls_act_within_a_sequence_and_escape_cuts_it(void **state)
{
    (void)state;
    check("\033&a1\0052C", "[&a^E C:12]");
    check("\033\005H", "^E<H>");
    check("\033&a5y\033H", "[&a y:5 cut]<H>");
}

static void the_client_can_take_a_body_or_counted_data(void **state)
{
    (void)state;
    check("\033*lA 1\rx", "[*lA 1]x");
    check("\033*b2W\033\377x", "[*b W:2]1bff.x");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_kind_of_sequence_reaches_its_callback),
        cmocka_unit_test(controls_act_within_a_sequence_and_escape_cuts_it),
        cmocka_unit_test(the_client_can_take_a_body_or_counted_data),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
