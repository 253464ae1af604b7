#include "terminal/dispatch.h"

#include "terminal/policy.h"

#include <string.h>

enum { STRIP_CHUNK = 256 };

static const struct parameters no_parameters;

/* Finding and running commands. */

static struct route **bucket_for(struct terminal *terminal, char introducer, char group, uint8_t letter)
{
    return &terminal->route_buckets[(uint32_t)(introducer * 97 + group * 131 + letter) % ROUTE_BUCKETS];
}

static void add_routes(struct terminal *terminal, const struct family *family, size_t *count)
{
    for (size_t i = 0; i < family->action_count + family->command_count && *count < ROUTE_LIMIT; i++) {
        struct route *route = &terminal->routes[(*count)++];
        route->family = family;
        if (i < family->action_count)
            route->action = &family->actions[i];
        else
            route->command = &family->commands[i - family->action_count];
        route->letter = (uint8_t)(route->action ? route->action->letter : route->command->letter);
        struct route **link = bucket_for(terminal, family->introducer, family->group, route->letter);
        while (*link)
            link = &(*link)->next;
        *link = route;
    }
}

static inline bool trace_and_check(struct terminal *terminal, const struct family *family, uint8_t typed,
                                   const struct parameters *parameters, const char *meaning, uint8_t flags)
{
    if (family->is_hp && !(flags & CLASHES))
        dispatch_show_dialect(terminal, DIALECT_HP);
    if (trace_is_on(terminal) && !(flags & IS_PREFIX))
        trace_command(terminal, family->introducer, typed, parameters, meaning);
    return !(flags & NEEDS_TRUST) || trust_allows(terminal, meaning);
}

static inline void run_route(struct terminal *terminal, const struct route *route, uint8_t typed,
                             const struct parameters *parameters)
{
    const struct family *family = route->family;
    const struct bare_command *action = route->action;
    const struct family_command *command = route->command;
    if (action) {
        if (trace_and_check(terminal, family, typed, parameters, action->meaning, action->flags) &&
            action->run)
            action->run(terminal);
    } else if (family->introducer == '*' && family->group && parameters->count < command->parameter_count) {
        trace_and_check(terminal, family, typed, parameters, "skipped: too few numbers", 0);
    } else if (trace_and_check(terminal, family, typed, parameters, command->meaning, command->flags) &&
               command->run) {
        struct parameters lettered;
        if (parameters->letter != command->letter) {
            lettered = *parameters;
            lettered.letter = command->letter;
            parameters = &lettered;
        }
        command->run(terminal, parameters);
    }
}

/* False if the family lacks the letter. */
static inline bool run(struct terminal *terminal, const struct family *family, uint8_t letter, uint8_t typed,
                       const struct parameters *parameters)
{
    const struct route *route = *bucket_for(terminal, family->introducer, family->group, letter);
    while (route && (route->family != family || route->letter != letter))
        route = route->next;
    if (route)
        run_route(terminal, route, typed, parameters);
    return route != NULL;
}

bool dispatch_run_control(struct terminal *terminal, const struct family *family, uint8_t code)
{
    return run(terminal, family, code, code, &no_parameters);
}

static inline bool is_active(const struct terminal *terminal, const struct family *family)
{
    const bool is_hp_only = family->is_hp || (family->introducer == '&' && !family->is_also_ansi);
    return (!is_hp_only || dispatch_obeys_hp(terminal)) &&
           (!family->is_active || family->is_active(terminal));
}

/* Returns the route that it ran, or null. */
static inline const struct route *run_active(struct terminal *terminal, char introducer, char group,
                                             uint8_t letter, const struct parameters *parameters)
{
    const struct route *route = *bucket_for(terminal, introducer, group, letter);
    while (route && (route->letter != letter || route->family->introducer != introducer ||
                     route->family->group != group || !is_active(terminal, route->family)))
        route = route->next;
    if (route)
        run_route(terminal, route, letter, parameters);
    return route;
}

bool dispatch_run_escape(struct terminal *terminal, char introducer, uint8_t letter)
{
    return run_active(terminal, introducer, 0, letter, &no_parameters) != NULL;
}

bool dispatch_run_sequence(struct terminal *terminal, char marker, const struct parameters *parameters)
{
    return run_active(terminal, '[', marker, (uint8_t)parameters->letter, parameters) != NULL;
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
    const struct route *route = run_active(context, introducer, 0, final, &no_parameters);
    if (route && !route->family->keeps_ground && dispatch_parser(context)->state == PARSER_GROUND)
        dispatch_choose_ground(context);
    else if (!route && final >= ' ' && final != ASCII_DEL)
        trace_command(context, introducer, final, NULL, "skipped: unknown");
    return route != NULL;
}

static void on_begin(void *context, char introducer, char group)
{
    struct terminal *terminal = context;
    const struct family *family = terminal->grouped[introducer == '*'][group & 31];
    if (introducer == '&')
        dispatch_show_dialect(terminal, DIALECT_HP);
    family = terminal->dispatcher->family = family && is_active(terminal, family) ? family : NULL;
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
    if (!family || !family->keeps_ground)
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
    for (size_t level = 0; level < PARSER_COUNT; level++)
        terminal->dispatchers[level].parser = (struct parser){.callbacks = &callbacks, .context = terminal};
    terminal->dispatcher = terminal->dispatchers;
    for (size_t m = 0, count = 0; m < MODULE_COUNT; m++) {
        for (size_t f = 0; f < terminal->modules[m]->family_count; f++) {
            const struct family *family = terminal->modules[m]->families[f];
            if (family->introducer == '&' || family->introducer == '*')
                terminal->grouped[family->introducer == '*'][family->group & 31] = family;
            add_routes(terminal, family, &count);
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
    for (size_t level = 0; level < PARSER_COUNT; level++) {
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

static bool is_at_deepest_level(const struct terminal *terminal)
{
    return (terminal->dispatcher - terminal->dispatchers) % PARSER_DEPTH == PARSER_DEPTH - 1;
}

bool dispatch_feed_local(struct terminal *terminal, const uint8_t *bytes, size_t length, bool as_host)
{
    if (is_at_deepest_level(terminal))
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
    return !is_at_deepest_level(terminal) && terminal->dispatcher[1].parser.state != PARSER_GROUND;
}
