#include "terminal/parser.h"

#include "terminal/state.h"
#include "terminal/text.h"
#include "terminal/trust.h"

#include <string.h>

enum { SMALL_LETTER_BIT = 0x20, STRIP_CHUNK = 256 };

static const struct parameters no_parameters;

/* Finding and running commands. */

static bool admit(struct terminal *terminal, const struct family *family, uint8_t typed,
                  const struct parameters *parameters, const char *meaning, uint8_t flags)
{
    if (terminal->port.trace)
        trace_command(terminal, family->introducer, typed, parameters, meaning);
    return !(flags & NEEDS_TRUST) || trust_allows(terminal, meaning);
}

static void run_command(struct terminal *terminal, const struct family *family, const struct command *command,
                        uint8_t typed, const struct parameters *parameters)
{
    if (family->introducer == '*' && parameters->count < command->parameter_count) {
        admit(terminal, family, typed, parameters, "skipped: too few numbers", 0);
    } else if (admit(terminal, family, typed, parameters, command->meaning, command->flags) && command->run) {
        struct parameters lettered = *parameters;
        lettered.letter = command->letter;
        command->run(terminal, &lettered);
    }
}

/* False if the family lacks the letter. */
static bool run(struct terminal *terminal, const struct family *family, uint8_t letter, uint8_t typed,
                const struct parameters *parameters)
{
    for (size_t i = 0; i < family->action_count; i++) {
        const struct bare_command *action = &family->actions[i];
        if ((uint8_t)action->letter == letter) {
            if (admit(terminal, family, typed, parameters, action->meaning, action->flags) && action->run)
                action->run(terminal);
            return true;
        }
    }
    for (size_t i = 0; i < family->command_count; i++) {
        if ((uint8_t)family->commands[i].letter == letter) {
            run_command(terminal, family, &family->commands[i], typed, parameters);
            return true;
        }
    }
    return false;
}

bool parser_run_control(struct terminal *terminal, const struct family *family, uint8_t code)
{
    return run(terminal, family, code, code, &no_parameters);
}

static bool is_in_use(const struct terminal *terminal, const struct family *family, char introducer,
                      char group)
{
    return family->introducer == introducer && family->group == group &&
           (!family->is_active || family->is_active(terminal));
}

static const struct family *find_family(const struct terminal *terminal, char introducer, char group)
{
    for (size_t m = 0; m < MODULE_COUNT; m++)
        for (size_t f = 0; f < modules[m]->family_count; f++)
            if (is_in_use(terminal, modules[m]->families[f], introducer, group))
                return modules[m]->families[f];
    return NULL;
}

/* Several families may share an introducer that has no groups. */
static bool run_escape(struct terminal *terminal, char introducer, uint8_t letter)
{
    for (size_t m = 0; m < MODULE_COUNT; m++) {
        for (size_t f = 0; f < modules[m]->family_count; f++) {
            const struct family *family = modules[m]->families[f];
            if (is_in_use(terminal, family, introducer, 0) && parser_run_control(terminal, family, letter))
                return true;
        }
    }
    return false;
}

static void trace_skipped(struct terminal *terminal, char introducer, uint8_t letter,
                          const struct parameters *parameters)
{
    if (terminal->port.trace)
        trace_command(terminal, introducer, letter, parameters, "skipped: unknown");
}

static void gather(struct gathered *gathered, char letter, const struct parameters *parameters)
{
    gathered->letters |= LETTER_BIT(letter);
    gathered->signed_letters &= ~LETTER_BIT(letter);
    gathered->signed_letters |= parameters->has_sign ? LETTER_BIT(letter) : 0;
    gathered->values[letter % 32] = parameters->count > 0 ? parameters->values[parameters->count - 1] : 0;
    gathered->last = letter;
}

void parser_run_letter(struct terminal *terminal, uint8_t letter, const struct parameters *parameters)
{
    struct parser *parser = terminal->parser;
    const struct family *family = parser->family;
    const uint8_t small = letter | SMALL_LETTER_BIT;
    if (!parameters)
        parameters = &no_parameters;
    if (parser->introducer == '&')
        gather(&parser->gathered, (char)small, parameters);
    if (parser->introducer == '*' && small == 'z') {
        if (terminal->port.trace)
            trace_command(terminal, '*', letter, parameters,
                          letter == 'Z' ? "end of the sequence" : "no operation");
    } else if (!family || !run(terminal, family, small, letter, parameters)) {
        parser->met_unknown = true;
        trace_skipped(terminal, parser->introducer, letter, parameters);
    }
    /* A command may have ended the sequence itself, by a reset. */
    if (letter != small && parser->family == family)
        parser_end_sequence(terminal, true);
}

/* Numbers. */

static void clear_parameters(struct parser *parser)
{
    parser->parameters = no_parameters;
    parser->number_part = BETWEEN_NUMBERS;
    parser->text_length = 0;
}

static void begin_number(struct parser *parser, uint8_t first)
{
    struct parameters *parameters = &parser->parameters;
    if (parameters->count == PARAMETER_LIMIT) {
        parser->number_part = IN_SURPLUS_NUMBER;
        return;
    }
    parameters->count++;
    parameters->has_sign = first == '+' || first == '-';
    parser->is_negative = first == '-';
    parser->number_part = IN_WHOLE_PART;
    parser->text_length = 0;
}

static void add_to_number(struct parser *parser, uint8_t byte)
{
    struct parameters *parameters = &parser->parameters;
    const bool is_digit = byte >= '0' && byte <= '9', is_sign = byte == '+' || byte == '-';
    if (!is_digit && !is_sign && byte != '.') {
        parser->number_part = BETWEEN_NUMBERS;
        parser->met_unknown |= byte != ' ' && byte != ',';
        return;
    }
    if (is_sign || parser->number_part == BETWEEN_NUMBERS)
        begin_number(parser, byte);
    if (parser->number_part == IN_SURPLUS_NUMBER)
        return;
    if (parser->text_length + 1 < NUMBER_TEXT_SIZE) {
        parameters->text[parser->text_length++] = (char)byte;
        parameters->text[parser->text_length] = '\0';
    }
    if (byte == '.') {
        parser->number_part = IN_FRACTION;
    } else if (is_digit && parser->number_part == IN_WHOLE_PART) {
        int32_t *value = &parameters->values[parameters->count - 1];
        const int64_t size =
            min_i64((parser->is_negative ? -(int64_t)*value : *value) * 10 + (byte - '0'), INT32_MAX);
        *value = (int32_t)(parser->is_negative ? -size : size);
    }
}

/* The states. */

const uint8_t *parser_read_parameters(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    struct parser *parser = terminal->parser;
    for (; at < end; at++) {
        if (*at < ' ' || *at >= ASCII_DEL) {
            parser_control(terminal, *at);
            return at + 1;
        }
        if (*at >= '@') {
            const struct parameters parameters = parser->parameters;
            clear_parameters(parser);
            parser_run_letter(terminal, *at, &parameters);
            return at + 1;
        }
        add_to_number(parser, *at);
    }
    return at;
}

static void open_family(struct terminal *terminal, char group)
{
    struct parser *parser = terminal->parser;
    const struct family *family = find_family(terminal, parser->introducer, group);
    parser->group = group;
    parser->family = family;
    parser->met_unknown = false;
    parser->gathered.letters = parser->gathered.signed_letters = 0;
    parser->state = family && family->body ? family->body : parser_read_parameters;
    clear_parameters(parser);
    if (family && family->begin)
        family->begin(terminal);
}

static const uint8_t *read_group(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    (void)end;
    if (*at < ' ' || *at >= ASCII_DEL) {
        parser_control(terminal, *at);
    } else if (*at >= '`') {
        open_family(terminal, (char)*at);
    } else if (*at != ' ') {
        /* With no group letter this is already the body, of a sequence that nobody knows. */
        open_family(terminal, 0);
        return at;
    }
    return at + 1;
}

/* The byte after ESC or ESC ). A control code that no family claims leaves the sequence waiting. */
static const uint8_t *read_final(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    struct parser *parser = terminal->parser;
    const char introducer = parser->introducer;
    (void)end;
    if (introducer == ESCAPE_ALONE && (*at == '&' || *at == '*' || *at == ')')) {
        parser->introducer = (char)*at;
        parser->state = *at == ')' ? read_final : read_group;
        return at + 1;
    }
    parser->state = NULL;
    clear_parameters(parser);
    if (run_escape(terminal, introducer, *at)) {
        parser_choose_ground(terminal);
    } else if (*at < ' ' || *at == ASCII_DEL) {
        parser->state = read_final;
        parser_control(terminal, *at);
    } else {
        trace_skipped(terminal, introducer, *at, NULL);
    }
    return at + 1;
}

static const uint8_t *read_data(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    struct parser *parser = terminal->parser;
    const size_t length = min_size(parser->data_left, (size_t)(end - at));
    parser->data_left -= length;
    if (parser->take_data)
        parser->take_data(terminal, at, length, parser->data_left == 0);
    return at + length;
}

/* Going from state to state. */

void parser_enter(struct terminal *terminal, parser_state *state)
{
    terminal->parser->state = state;
}

void parser_take_data(struct terminal *terminal, size_t count, parser_data *take)
{
    terminal->parser->data_left = count;
    terminal->parser->take_data = take;
    if (count == 0 && take)
        take(terminal, (const uint8_t *)"", 0, true);
}

void parser_choose_ground(struct terminal *terminal)
{
    parser_state *ground = terminal->modes.functions == FUNCTIONS_OBEYED ? NULL : text_read_literally;
    for (size_t m = 0; m < MODULE_COUNT && !ground; m++)
        if (modules[m]->ground)
            ground = modules[m]->ground(terminal);
    terminal->ground = ground ? ground : text_read;
}

void parser_end_sequence(struct terminal *terminal, bool complete)
{
    struct parser *parser = terminal->parser;
    const struct family *family = parser->family;
    parser->family = NULL;
    parser->state = NULL;
    if (family && family->finish)
        family->finish(terminal, complete);
    parser_choose_ground(terminal);
}

void parser_control(struct terminal *terminal, uint8_t code)
{
    struct parser *parser = terminal->parser;
    if (code == ASCII_ENQ || code == ASCII_DC1) {
        parser_run_control(terminal, &control_family, code);
    } else if (code == ASCII_ESC) {
        if (parser->family)
            parser_end_sequence(terminal, false);
        parser->introducer = ESCAPE_ALONE;
        parser->state = read_final;
    }
}

static void abandon(struct terminal *terminal)
{
    parser_end_sequence(terminal, false);
    terminal->parser->state = NULL;
    terminal->parser->data_left = 0;
    terminal->parser->partial[0] = '\0';
}

void parser_reset(struct terminal *terminal)
{
    struct parser *const at_work = terminal->parser;
    for (size_t level = 0; level < PARSER_DEPTH; level++) {
        terminal->parser = &terminal->parsers[level];
        abandon(terminal);
    }
    terminal->parser = at_work;
}

/* `stripped` is null, or the same bytes without bit 8. */
static size_t feed(struct terminal *terminal, const uint8_t *bytes, const uint8_t *stripped, size_t length)
{
    struct parser *parser = terminal->parser;
    const bool is_host = parser == terminal->parsers;
    size_t done = 0;
    while (done < length && !(is_host && terminal_is_busy(terminal))) {
        if (is_host && !(terminal->modes.latches & LETTER_BIT(MODE_REMOTE)))
            return length;
        parser_state *state = parser->state;
        if (parser->data_left > 0)
            state = read_data;
        else if (!state)
            state = is_host && terminal->replies.hiding_echo ? reply_hide_echo : terminal->ground;
        const uint8_t *from =
            stripped && state != read_data && charset_encoding(terminal) == ENCODING_ASCII ? stripped : bytes;
        done = (size_t)(state(terminal, from + done, from + length) - from);
    }
    return done;
}

static size_t feed_for_host_kind(struct terminal *terminal, const uint8_t *bytes, size_t length)
{
    if (terminal_has_unix_host(terminal))
        return feed(terminal, bytes, NULL, length);
    size_t done = 0;
    while (done < length) {
        uint8_t stripped[STRIP_CHUNK];
        const size_t count = min_size(length - done, sizeof stripped);
        for (size_t i = 0; i < count; i++)
            stripped[i] = bytes[done + i] & ASCII_DEL;
        const size_t taken = feed(terminal, bytes + done, stripped, count);
        done += taken;
        if (taken < count)
            break;
    }
    return done;
}

size_t parser_feed_host(struct terminal *terminal, const uint8_t *bytes, size_t length)
{
    terminal->host_acts = true;
    const size_t taken = feed_for_host_kind(terminal, bytes, length);
    terminal->host_acts = false;
    return taken;
}

bool parser_feed_local(struct terminal *terminal, const uint8_t *bytes, size_t length)
{
    if (terminal->parser == &terminal->parsers[PARSER_DEPTH - 1])
        return false;
    struct parser *parser = ++terminal->parser;
    /* What the host began must not be completed on the user's authority. */
    if (parser->is_user == terminal->host_acts)
        abandon(terminal);
    parser->is_user = !terminal->host_acts;
    feed_for_host_kind(terminal, bytes, length);
    terminal->parser--;
    return true;
}
