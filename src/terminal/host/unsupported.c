/* Skips sequences that are meant for other terminals. */
#include "terminal/dispatch.h"
#include "terminal/host/host.h"
#include "terminal/policy.h"
#include "terminal/text/text.h"

#include <string.h>

static void suggest_term(struct terminal *terminal)
{
    if (terminal->host_acts && warn_once(terminal, WARNING_ANSI))
        TERMINAL_WARNING(terminal, "skipped an ANSI sequence; set TERM=%s on the host",
                         terminal_is_2392a(terminal) ? "hp2622" : "hp2648");
}

static void skip_ansi(struct terminal *terminal, const char *body)
{
    /* Readline and nano switch bracketed paste on and off whatever TERM says. */
    bool is_expected = strncmp(body, "?2004", strlen("?2004")) == 0;
    trace_line(terminal, "ANSI sequence", "ESC [ %s", body);
    for (size_t m = 0; m < MODULE_COUNT; m++)
        is_expected |= terminal->modules[m]->ansi && terminal->modules[m]->ansi(terminal, body);
    if (!is_expected)
        suggest_term(terminal);
}

static const uint8_t *read_ansi(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    char *body = terminal->dispatcher->sequence.text;
    const size_t length = strlen(body);
    (void)end;
    if (is_pacing_or_padding(*at)) {
        dispatch_control(terminal, *at);
        return at + 1;
    }
    if (*at < ' ' || *at > ASCII_DEL) {
        parser_end_sequence(dispatch_parser(terminal), false);
        return at;
    }
    if (length + 1 < NUMBER_TEXT_SIZE)
        body[length] = (char)*at;
    if (*at >= '@') {
        skip_ansi(terminal, body);
        parser_end_sequence(dispatch_parser(terminal), true);
    }
    return at + 1;
}

/* Through BEL or CR. ESC and LF end it too, and are obeyed, so that a false start costs a line at most. */
static const uint8_t *skip_string(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    for (; at < end; at++) {
        if (*at == '\a' || *at == '\r' || *at == '\n' || *at == ASCII_ESC) {
            parser_end_sequence(dispatch_parser(terminal), true);
            return *at == '\a' || *at == '\r' ? at + 1 : at;
        }
        dispatch_control(terminal, *at);
    }
    return at;
}

/* Before a digit, ESC ] is xterm's way to set a title. Otherwise it ends a field. */
static const uint8_t *read_after_bracket(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    (void)end;
    if (*at >= '0' && *at <= '9') {
        suggest_term(terminal);
        dispatch_enter(terminal, skip_string);
    } else {
        form_end_field(terminal);
        parser_end_sequence(dispatch_parser(terminal), true);
    }
    return at;
}

static const uint8_t *skip_letter(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    (void)end;
    parser_end_sequence(dispatch_parser(terminal), true);
    return *at < ' ' ? at : at + 1;
}

static void begin_ansi(struct terminal *terminal)
{
    memset(terminal->dispatcher->sequence.text, 0, NUMBER_TEXT_SIZE);
    dispatch_enter(terminal, read_ansi);
}

static void begin_title(struct terminal *terminal)
{
    dispatch_enter(terminal, read_after_bracket);
}

static void begin_designation(struct terminal *terminal)
{
    dispatch_enter(terminal, skip_letter);
}

static const struct bare_command ansi_actions[] = {
    {'[', begin_ansi, "skip an ANSI sequence", OUR_OWN},
    {']', begin_title, "before a digit, skip an xterm title; else end a field", OUR_OWN},
    {'(', begin_designation, "skip the letter of an ANSI character set", OUR_OWN},
};

static bool skips_ansi(const struct terminal *terminal)
{
    return terminal_has_unix_host(terminal) && !terminal_obeys_ansi(terminal);
}

const struct family skipped_ansi_family = {
    ESCAPE_ALONE, 0, "Under --host unix --emulation hp", ACTIONS(ansi_actions), .is_active = skips_ansi,
};

static void begin_command_line(struct terminal *terminal)
{
    dispatch_enter(terminal, skip_string);
}

static const struct bare_command command_line_actions[] = {
    {',', begin_command_line, "skip a 2647A command line, through CR", 0},
};

const struct family command_line_family = {ESCAPE_ALONE, 0, "Other models", ACTIONS(command_line_actions),
                                           .is_hp = true};

static void skip_raster_row(struct terminal *terminal, const struct parameters *parameters)
{
    dispatch_take_data(terminal, (size_t)max_i32(parameters->values[0], 0), NULL);
}

static const struct family_command raster_commands[] = {
    {'w', 1, skip_raster_row, "skip a raster row of n bytes", UNCONFIRMED},
};

const struct family raster_family = {'*', 'b', "Other models", COMMANDS(raster_commands)};
