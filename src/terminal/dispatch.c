#include "terminal/dispatch.h"

#include "terminal/policy.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { STRIP_CHUNK = 256, TRACE_DELAY = 100 };

static const struct parameters no_parameters;

/* Tracing. */

void trace_flush(struct terminal *terminal)
{
    struct traced_text *trace = &terminal->trace;
    if (trace->length == 0)
        return;
    char quoted[sizeof trace->text + 2];
    trace->text[trace->length] = '\0';
    trace->length = 0;
    snprintf(quoted, sizeof quoted, "\"%s\"", trace->text);
    terminal->port.trace(terminal->port.context, quoted, "text");
}

void trace_character(struct terminal *terminal, uint32_t character)
{
    struct traced_text *trace = &terminal->trace;
    if (!trace_is_on(terminal))
        return;
    trace->due = terminal->now + TRACE_DELAY;
    trace->length += utf8_encode(character, trace->text + trace->length);
    if (trace->length >= TRACE_TEXT_LIMIT)
        trace_flush(terminal);
}

void trace_line(struct terminal *terminal, const char *meaning, const char *format, ...)
{
    if (!trace_is_on(terminal))
        return;
    char sequence[REPORT_LIMIT], printable[REPORT_LIMIT];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(sequence, sizeof sequence, format, arguments);
    va_end(arguments);
    utf8_copy_printable(printable, sizeof printable, sequence);
    trace_flush(terminal);
    terminal->port.trace(terminal->port.context, printable, meaning);
}

static void add_word(char name[SEQUENCE_NAME_SIZE], const char *word)
{
    const size_t length = strlen(name);
    if (*word)
        snprintf(name + length, SEQUENCE_NAME_SIZE - length, "%s%s", length > 0 ? " " : "", word);
}

static void add_byte(char name[SEQUENCE_NAME_SIZE], uint8_t byte)
{
    static const char *const names[] = {
        "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS",  "HT",  "LF",
        "VT",  "FF",  "CR",  "SO",  "SI",  "DLE", "DC1", "DC2", "DC3", "DC4", "NAK",
        "SYN", "ETB", "CAN", "EM",  "SUB", "ESC", "FS",  "GS",  "RS",  "US",  "SP",
    };
    if (byte < ARRAY_LENGTH(names))
        add_word(name, names[byte]);
    else
        add_word(name, byte == ASCII_DEL ? "DEL" : (const char[]){(char)byte, '\0'});
}

void trace_spell(char name[SEQUENCE_NAME_SIZE], char introducer, char group, const char *numbers,
                 uint8_t letter)
{
    name[0] = '\0';
    if (introducer != NO_ESCAPE)
        add_byte(name, ASCII_ESC);
    if (introducer != NO_ESCAPE && introducer != ESCAPE_ALONE)
        add_byte(name, (uint8_t)introducer);
    if (group)
        add_byte(name, (uint8_t)group);
    add_word(name, numbers);
    add_byte(name, letter);
}

static void trace_control_sequence(struct terminal *terminal, uint8_t final, const char *meaning)
{
    const char *text = terminal->dispatcher->sequence.text;
    const bool is_private = text[0] > ';';
    char name[SEQUENCE_NAME_SIZE];
    trace_spell(name, '[', (char)(is_private ? text[0] : 0), text + is_private, final);
    trace_line(terminal, meaning, "%s", name);
}

void trace_command(struct terminal *terminal, char introducer, uint8_t letter,
                   const struct parameters *parameters, const char *meaning)
{
    if (!trace_is_on(terminal))
        return;
    char numbers[PARAMETER_LIMIT * sizeof "-2147483648," + NUMBER_TEXT_SIZE] = "", name[SEQUENCE_NAME_SIZE];
    size_t length = 0;
    if (introducer == '[') {
        trace_control_sequence(terminal, letter, meaning);
        return;
    }
    for (size_t i = 0; parameters && i < parameters->count; i++) {
        if (i + 1 == parameters->count && parameters->text[0])
            snprintf(numbers + length, sizeof numbers - length, "%s", parameters->text);
        else
            length += (size_t)snprintf(numbers + length, sizeof numbers - length,
                                       i + 1 < parameters->count ? "%d," : "%d", parameters->values[i]);
    }
    const bool has_group = introducer == '&' || introducer == '*';
    trace_spell(name, introducer, (char)(has_group ? terminal->dispatcher->parser.group : 0), numbers,
                letter);
    trace_line(terminal, meaning, "%s", name);
}

/* Finding and running commands. */

void dispatch_show_dialect(struct terminal *terminal, enum dialect dialect)
{
    if (terminal_emulation(terminal) == EMULATION_AUTO && dispatch_is_from_host(terminal))
        MODULES_CALL(show_dialect, terminal, dialect);
}

static bool trace_and_check(struct terminal *terminal, const struct family *family, uint8_t typed,
                            const struct parameters *parameters, const char *meaning, uint8_t flags)
{
    if (family->is_hp && !(flags & CLASHES))
        dispatch_show_dialect(terminal, DIALECT_HP);
    if (terminal->port.trace && !(flags & IS_PREFIX))
        trace_command(terminal, family->introducer, typed, parameters, meaning);
    return !(flags & NEEDS_TRUST) || trust_allows(terminal, meaning);
}

static void run_command(struct terminal *terminal, const struct family *family,
                        const struct family_command *command, uint8_t typed,
                        const struct parameters *parameters)
{
    if (family->introducer == '*' && family->group && parameters->count < command->parameter_count) {
        trace_and_check(terminal, family, typed, parameters, "skipped: too few numbers", 0);
    } else if (trace_and_check(terminal, family, typed, parameters, command->meaning, command->flags) &&
               command->run) {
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
            if (trace_and_check(terminal, family, typed, parameters, action->meaning, action->flags) &&
                action->run)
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

bool dispatch_run_control(struct terminal *terminal, const struct family *family, uint8_t code)
{
    return run(terminal, family, code, code, &no_parameters);
}

bool dispatch_run_command(struct terminal *terminal, const struct family *family, uint8_t letter,
                          const struct parameters *parameters)
{
    return run(terminal, family, letter, letter, parameters);
}

static bool is_active(const struct terminal *terminal, const struct family *family)
{
    if (!family)
        return false;
    const bool is_hp_only = family->is_hp || (family->introducer == '&' && !family->is_also_ansi);
    return (!is_hp_only || dispatch_obeys_hp(terminal)) &&
           (!family->is_active || family->is_active(terminal));
}

/* Several families may share an introducer that has no groups. */
bool dispatch_run_escape(struct terminal *terminal, char introducer, uint8_t letter)
{
    for (const struct family *const *at = terminal->ungrouped; *at; at++)
        if ((*at)->introducer == introducer && is_active(terminal, *at) &&
            dispatch_run_control(terminal, *at, letter))
            return true;
    return false;
}

void dispatch_choose_ground(struct terminal *terminal)
{
    /* Display functions override every other mode, so then only the text module is asked. */
    size_t m = terminal->modes.functions == FUNCTIONS_OBEYED ? 0 : MODULE_COUNT - 1;
    for (terminal->ground = NULL; !terminal->ground; m++)
        if (terminal->modules[m]->ground)
            terminal->ground = terminal->modules[m]->ground(terminal);
}

/* The parser's callbacks. */

/* Drops the host's echo of a graphics reply. */
static const uint8_t *hide_echo(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    static const char ends_echo[] = {'\a', '\b',      '\t',     '\n',     '\v',
                                     '\r', ASCII_ESC, ASCII_GS, ASCII_RS, ASCII_US};
    for (; at < end; at++) {
        if (memchr(ends_echo, *at, sizeof ends_echo)) {
            terminal->replies.hiding_echo = false;
            return *at == '\r' || *at == '\n' ? at + 1 : at;
        }
        if (*at < ' ')
            dispatch_control(terminal, *at);
    }
    return at;
}

static const uint8_t *on_text(void *context, const uint8_t *at, const uint8_t *end)
{
    struct terminal *terminal = context;
    if (terminal->replies.hiding_echo && dispatch_is_from_host(terminal))
        return hide_echo(terminal, at, end);
    return terminal->ground(terminal, at, end);
}

static void on_control(void *context, uint8_t code)
{
    if (code == ASCII_ENQ || code == ASCII_DC1)
        dispatch_run_escape(context, NO_ESCAPE, code);
}

static bool on_escape(void *context, char introducer, uint8_t final)
{
    const bool is_known = dispatch_run_escape(context, introducer, final);
    if (is_known)
        dispatch_choose_ground(context);
    else if (final >= ' ' && final != ASCII_DEL)
        trace_command(context, introducer, final, NULL, "skipped: unknown");
    return is_known;
}

static void on_begin(void *context, char introducer, char group)
{
    struct terminal *terminal = context;
    const struct family *family = terminal->grouped[introducer == '*'][group % 32];
    if (introducer == '&')
        dispatch_show_dialect(terminal, DIALECT_HP);
    family = terminal->dispatcher->family = is_active(terminal, family) ? family : NULL;
    if (family && family->body)
        dispatch_enter(terminal, family->body);
    if (family && family->begin)
        family->begin(terminal);
}

static bool on_command(void *context, uint8_t letter, const struct parameters *parameters)
{
    struct terminal *terminal = context;
    const struct family *family = terminal->dispatcher->family;
    const char introducer = dispatch_parser(terminal)->introducer;
    const uint8_t small = letter | ('a' - 'A');
    if (introducer == '*' && small == 'z') {
        if (trace_is_on(terminal))
            trace_command(terminal, '*', letter, parameters,
                          letter == 'Z' ? "end of the sequence" : "no operation");
    } else if (!family || !run(terminal, family, small, letter, parameters)) {
        trace_command(terminal, introducer, letter, parameters, "skipped: unknown");
        return false;
    }
    return true;
}

static void on_end(void *context, bool complete)
{
    struct terminal *terminal = context;
    const struct family *family = terminal->dispatcher->family;
    terminal->dispatcher->family = NULL;
    if (family && family->finish)
        family->finish(terminal, complete);
    dispatch_choose_ground(terminal);
}

static const uint8_t *on_body(void *context, const uint8_t *at, const uint8_t *end)
{
    struct terminal *terminal = context;
    return terminal->dispatcher->body(terminal, at, end);
}

static void on_data(void *context, const uint8_t *bytes, size_t length, bool is_last)
{
    struct terminal *terminal = context;
    if (terminal->dispatcher->take_data)
        terminal->dispatcher->take_data(terminal, bytes, length, is_last);
}

void dispatch_start(struct terminal *terminal)
{
    static const struct parser_callbacks callbacks = {on_text,    on_control, on_escape, on_begin,
                                                      on_command, on_end,     on_body,   on_data};
    for (size_t level = 0; level < PARSER_DEPTH; level++)
        terminal->dispatchers[level].parser = (struct parser){.callbacks = &callbacks, .context = terminal};
    terminal->dispatcher = terminal->dispatchers;
    for (size_t m = 0, count = 0; m < MODULE_COUNT; m++) {
        for (size_t f = 0; f < terminal->modules[m]->family_count; f++) {
            const struct family *family = terminal->modules[m]->families[f];
            if (family->introducer == '&' || family->introducer == '*')
                terminal->grouped[family->introducer == '*'][family->group % 32] = family;
            else if (family->introducer != '[' && count < UNGROUPED_LIMIT)
                terminal->ungrouped[count++] = family;
        }
    }
}

void dispatch_enter(struct terminal *terminal, byte_reader *body)
{
    terminal->dispatcher->body = body;
    parser_pass_body(dispatch_parser(terminal));
}

void dispatch_take_data(struct terminal *terminal, size_t count, data_reader *take)
{
    terminal->dispatcher->take_data = take;
    parser_pass_data(dispatch_parser(terminal), count);
    if (count == 0 && take)
        take(terminal, (const uint8_t *)"", 0, true);
}

/* Feeding. */

static void abandon(struct dispatcher *dispatcher)
{
    parser_reset(&dispatcher->parser);
    dispatcher->partial[0] = '\0';
}

void dispatch_reset(struct terminal *terminal)
{
    struct dispatcher *const current = terminal->dispatcher;
    for (size_t level = 0; level < PARSER_DEPTH; level++) {
        terminal->dispatcher = &terminal->dispatchers[level];
        abandon(terminal->dispatcher);
    }
    terminal->dispatcher = current;
}

/* `stripped` is null, or the same bytes without bit 8. */
static size_t feed(struct terminal *terminal, const uint8_t *bytes, const uint8_t *stripped, size_t length)
{
    struct parser *parser = dispatch_parser(terminal);
    const bool is_host = dispatch_is_from_host(terminal);
    size_t done = 0;
    while (done < length && !dispatch_must_pause(terminal)) {
        if (is_host && !mode_is_on(terminal, MODE_REMOTE))
            return length;
        const bool strips =
            stripped && parser->data_left == 0 && terminal_encoding(terminal) == ENCODING_ASCII;
        const uint8_t *from = strips ? stripped : bytes;
        done = (size_t)(parser_step(parser, from + done, from + length) - from);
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

size_t dispatch_feed_host(struct terminal *terminal, const uint8_t *bytes, size_t length)
{
    terminal->host_acts = true;
    const size_t taken = feed_for_host_kind(terminal, bytes, length);
    terminal->host_acts = false;
    return taken;
}

bool dispatch_feed_local(struct terminal *terminal, const uint8_t *bytes, size_t length, bool as_host)
{
    if (terminal->dispatcher == &terminal->dispatchers[PARSER_DEPTH - 1])
        return false;
    const bool host_acted = terminal->host_acts;
    struct dispatcher *dispatcher = ++terminal->dispatcher;
    terminal->host_acts |= as_host;
    /* What the host began must not be completed on the user's authority. */
    if (dispatcher->is_user == terminal->host_acts)
        abandon(dispatcher);
    dispatcher->is_user = !terminal->host_acts;
    feed_for_host_kind(terminal, bytes, length);
    terminal->dispatcher--;
    terminal->host_acts = host_acted;
    return true;
}

bool dispatch_local_is_in_sequence(const struct terminal *terminal)
{
    return terminal->dispatcher < &terminal->dispatchers[PARSER_DEPTH - 1] &&
           terminal->dispatcher[1].parser.state != PARSER_GROUND;
}
