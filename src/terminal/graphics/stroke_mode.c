/* ESC * v: a host sends 1345A words, which draw into the image beside its other graphics. */
#include "base/decimal.h"
#include "stroke/stroke.h"
#include "terminal/dispatch.h"
#include "terminal/graphics/graphics.h"
#include "terminal/policy.h"

#include <stdlib.h>

/*
 * Two words can ask for all vector memory to be redrawn, so refreshes are limited by a token bucket, of words
 * executed. Input refills it and time does not: the beam's state carries from one refresh to the next, so
 * which refreshes merge must not depend on timing. Painting costs far more, so it has a bucket of its own. A
 * picture that is put off may be replaced before it is painted, which does not change the final one. What is
 * drawn over it meanwhile waits in the overlay.
 */
enum {
    REFRESH_CAPACITY = 5000000,
    TOKENS_PER_REQUEST = 125,
    TOKENS_PER_WORD = 8,
    PAINT_CAPACITY = 200000000, /* these three are costs, as in policy.h */
    PAINT_PER_WORD = 500,
    WORD_DRAWING_COST = 200,
};

struct stroke_mode {
    struct tube tube;
    struct stroke_port *port;
    bool is_stale;
    bool is_deferred;    /* a refresh has yet to be done */
    bool is_unpainted;   /* the last one has yet to be painted */
    int64_t preview_due; /* when a tick shows it, or NEVER */
    struct token_bucket refreshes, paints;

    /* A number waits for what follows, which says whether it is a word or belongs to a letter. */
    bool has_number, is_in_number, is_negative;
    int32_t number;
    bool has_half;
    uint8_t half;
};

/* Once vector memory is in use it is the whole picture, since a write may take a stroke away. A preview
 * leaves the beam alone, and a deferred refresh is then still to be done. Returns the cost. */
static int64_t update_image(struct terminal *terminal, bool is_preview)
{
    struct stroke_mode *mode = terminal->stroke_mode;
    struct graphics_overlay *overlay = &terminal->graphics->overlay;
    int64_t cost = mode->is_deferred ? stroke_port_refresh(mode->port, is_preview) * WORD_DRAWING_COST : 0;
    stroke_port_flush(mode->port);
    if (mode->is_unpainted) {
        cost += stroke_port_paint(mode->port);
        overlay->drawn = 0;
    }
    overlay_replay(overlay, terminal->port.image);
    mode->is_unpainted = false;
    mode->preview_due = NEVER;
    overlay->is_open = mode->is_deferred = mode->is_deferred && is_preview;
    return cost;
}

static void catch_up(struct terminal *terminal)
{
    drawing_throttle(terminal, update_image(terminal, false));
}

static void restart_overlay(struct terminal *terminal)
{
    struct graphics_overlay *overlay = &terminal->graphics->overlay;
    overlay->is_open = terminal->stroke_mode->is_unpainted;
    overlay->count = overlay->drawn = 0;
}

static void schedule_preview(struct terminal *terminal)
{
    if (terminal->stroke_mode->preview_due == NEVER)
        terminal->stroke_mode->preview_due = drawing_deadline(terminal);
}

static void request_refresh(struct terminal *terminal)
{
    struct stroke_mode *mode = terminal->stroke_mode;
    if (!mode->is_stale)
        return;
    drawing_defer(terminal, catch_up);
    token_bucket_refill(&mode->refreshes, TOKENS_PER_REQUEST);
    mode->is_stale = false;
    mode->is_deferred = !token_bucket_allows(&mode->refreshes);
    mode->is_unpainted = true;
    restart_overlay(terminal);
    if (!mode->is_deferred)
        token_bucket_spend(&mode->refreshes, stroke_port_refresh(mode->port, false));
    if (!mode->is_deferred && token_bucket_allows(&mode->paints))
        token_bucket_spend(&mode->paints, update_image(terminal, false));
    else
        schedule_preview(terminal);
}

/* What is drawn over a picture that has been previewed need not wait. */
static int64_t deadline(const struct terminal *terminal)
{
    const struct graphics_overlay *overlay = &terminal->graphics->overlay;
    const struct stroke_mode *mode = terminal->stroke_mode;
    return overlay->drawn < overlay->count && !mode->is_unpainted ? terminal->now : mode->preview_due;
}

static void preview(struct terminal *terminal)
{
    if (terminal->now >= deadline(terminal))
        token_bucket_spend(&terminal->drawing_limit, update_image(terminal, true));
}

static void take_word(struct terminal *terminal, uint16_t word)
{
    struct stroke_mode *mode = terminal->stroke_mode;
    drawing_defer(terminal, catch_up);
    token_bucket_refill(&mode->refreshes, TOKENS_PER_WORD);
    token_bucket_refill(&mode->paints, PAINT_PER_WORD);
    const enum port_outcome outcome = stroke_port_write(mode->port, word);
    mode->is_stale = outcome == PORT_STORED;
    mode->is_unpainted |= mode->is_deferred;
    if (outcome == PORT_BUFFERED)
        schedule_preview(terminal);
}

static int32_t take_number(struct stroke_mode *mode)
{
    const int32_t value = mode->is_negative ? -mode->number : mode->number;
    mode->has_number = mode->is_in_number = mode->is_negative = false;
    mode->number = 0;
    return value;
}

static void take_number_as_word(struct terminal *terminal)
{
    struct stroke_mode *mode = terminal->stroke_mode;
    const bool has_number = mode->has_number;
    const int32_t value = take_number(mode);
    if (!has_number)
        return;
    if (value < INT16_MIN || value > UINT16_MAX) {
        report(&terminal->port.reporter, REPORT_NOTICE,
               "ESC * v skipped a number that is not a word of 16 bits");
        return;
    }
    if (trace_is_on(terminal))
        trace_line(terminal, "stroke word", "%d", value);
    take_word(terminal, (uint16_t)value);
}

/* A capital W has ended the sequence, but a host may well close it with Z too. */
static const uint8_t *skip_closing_letter(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    (void)end;
    parser_end_sequence(dispatch_parser(terminal), true);
    return at + (*at == 'Z');
}

static void take_raw_words(struct terminal *terminal, const uint8_t *bytes, size_t length, bool is_last)
{
    struct stroke_mode *mode = terminal->stroke_mode;
    for (size_t i = 0; i < length; i++) {
        if (mode->has_half)
            take_word(terminal, (uint16_t)(mode->half << 8 | bytes[i]));
        mode->half = bytes[i];
        mode->has_half = !mode->has_half;
    }
    if (is_last && mode->has_half)
        report(&terminal->port.reporter, REPORT_NOTICE, "ESC * v W skipped an odd last byte");
    if (is_last && !terminal->dispatcher->family) {
        request_refresh(terminal);
        dispatch_enter(terminal, skip_closing_letter);
    }
}

static void reset_tube(struct terminal *terminal)
{
    struct stroke_mode *mode = terminal->stroke_mode;
    stroke_port_reset(mode->port);
    mode->is_stale = mode->is_deferred = mode->is_unpainted = false;
    mode->preview_due = NEVER;
    restart_overlay(terminal);
}

static void start_picture(struct terminal *terminal)
{
    reset_tube(terminal);
    stroke_port_begin_text(terminal->stroke_mode->port);
    image_clear(drawing_image(terminal));
}

static void choose_fit(struct terminal *terminal, const struct parameters *parameters)
{
    catch_up(terminal);
    terminal->stroke_mode->tube.fit = parameters->values[0] == 1 ? FIT_FILL : FIT_ASPECT;
}

static void choose_model(struct terminal *terminal, const struct parameters *parameters)
{
    catch_up(terminal);
    terminal->stroke_mode->tube.model = parameters->values[0] == 1349 ? TUBE_1349 : TUBE_1345A;
    reset_tube(terminal);
}

static void expect_raw_words(struct terminal *terminal, const struct parameters *parameters)
{
    terminal->stroke_mode->has_half = false;
    if (parameters->values[0] > 0)
        dispatch_take_data(terminal, (size_t)parameters->values[0], take_raw_words);
}

/* ESC * v: every number that none of these takes is a word. */
static const struct family_command stroke_commands[] = {
    {'f', 1, choose_fit, "0 keeps the tube's shape, 1 fills the screen", OUR_OWN},
    {'m', 1, choose_model, "model, 1345 or 1349", OUR_OWN},
    {'w', 1, expect_raw_words, "n bytes of big-endian words follow", OUR_OWN},
};

static const struct bare_command stroke_actions[] = {
    {'c', start_picture, "clear the image for a new picture; each plain number is a word", OUR_OWN},
};

static void run_letter(struct terminal *terminal, uint8_t letter)
{
    struct stroke_mode *mode = terminal->stroke_mode;
    struct parameters parameters = {0};
    for (size_t i = 0; i < ARRAY_LENGTH(stroke_commands) && mode->has_number; i++)
        if (stroke_commands[i].letter == (letter | 0x20))
            parameters.values[parameters.count++] = take_number(mode);
    take_number_as_word(terminal);
    parser_put_letter(dispatch_parser(terminal), letter, &parameters);
}

static const uint8_t *read_words(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    struct stroke_mode *mode = terminal->stroke_mode;
    while (at < end) {
        const uint8_t byte = *at++;
        if (byte >= '0' && byte <= '9') {
            if (mode->has_number && !mode->is_in_number)
                take_number_as_word(terminal);
            mode->has_number = mode->is_in_number = true;
            mode->number = decimal_push_digit(mode->number, byte - '0', INT32_MAX);
        } else if (byte >= '@' && byte <= '~') {
            run_letter(terminal, byte);
            break;
        } else if (byte < ' ' && (byte < '\t' || byte > '\r')) {
            dispatch_control(terminal, byte);
            break;
        } else if (byte == '-') {
            take_number_as_word(terminal);
            mode->is_negative = true;
        } else {
            mode->is_in_number = false;
        }
    }
    return at;
}

static void begin_words(struct terminal *terminal)
{
    stroke_port_begin_text(terminal->stroke_mode->port);
}

static void finish_words(struct terminal *terminal, bool complete)
{
    (void)complete;
    take_number_as_word(terminal);
    request_refresh(terminal);
}

static const struct family stroke_family = {
    '*',
    'v',
    "1345A stroke words",
    COMMANDS(stroke_commands),
    ACTIONS(stroke_actions),
    .begin = begin_words,
    .finish = finish_words,
    .body = read_words,
};

static bool create(struct terminal *terminal)
{
    struct stroke_mode *mode = terminal->stroke_mode = calloc(1, sizeof *mode);
    if (!mode)
        return false;
    mode->port = stroke_port_create(&mode->tube, terminal->port.image);
    mode->refreshes = token_bucket_full(REFRESH_CAPACITY);
    mode->paints = token_bucket_full(PAINT_CAPACITY);
    return mode->port != NULL;
}

static void destroy(struct terminal *terminal)
{
    if (terminal->stroke_mode)
        free(terminal->stroke_mode->port);
    free(terminal->stroke_mode);
}

static void reset(struct terminal *terminal, enum reset_kind kind)
{
    if (kind == RESET_SOFT) {
        request_refresh(terminal);
        return;
    }
    terminal->stroke_mode->tube = (struct tube){0};
    reset_tube(terminal);
}

static const struct family *const families[] = {&stroke_family};

/* Raw words follow the end of their sequence, so if a reset or the end of input cuts them short, that must
 * ask for their refresh. */
const struct terminal_module stroke_module = {
    FAMILIES(families),           .create = create, .destroy = destroy,   .reset = reset,
    .end_input = request_refresh, .tick = preview,  .deadline = deadline,
};
