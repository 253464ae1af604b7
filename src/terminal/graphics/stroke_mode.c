/* ESC * v: a host sends 1345A words, which draw into the image beside its other graphics. */
#include "stroke/frames/memory.h"
#include "stroke/render/painter.h"
#include "terminal/dispatch.h"
#include "terminal/rate_limit.h"
#include "terminal/trace.h"

#include <stdlib.h>

enum {
    NUMBER_CEILING = 100 * 1000 * 1000, /* a larger number sticks here */
    /* Two words can ask for all memory to be redrawn. A host that sends whole frames pays its way. */
    EFFORT_OF_VISIT = 4,
    EFFORT_PAID_BY_WORD = 32,
};

struct stroke_mode {
    struct tube tube;
    struct painter painter;
    struct vector_memory memory; /* holds the picture's words, in case one turns out to be for memory */
    bool uses_memory, is_stale;
    int64_t written; /* words since the last refresh */
    struct refresh refresh;

    /* A number waits for what follows, which says whether it is a word or belongs to a letter. */
    bool has_number, is_in_number, is_negative;
    int32_t number;
    bool has_half;
    uint8_t half;
};

static void take_word(struct stroke_mode *mode, uint16_t word)
{
    memory_write(&mode->memory, word);
    mode->written++;
    mode->uses_memory |= word >= WORD_FOR_MEMORY;
    mode->is_stale = mode->uses_memory;
    if (!mode->uses_memory)
        painter_paint(&mode->painter, &word, 1);
}

/* Once vector memory is in use it is the whole picture, since a write may take a stroke away. */
static void show_memory(struct terminal *terminal)
{
    struct stroke_mode *mode = terminal->stroke_mode;
    if (!mode->is_stale || !rate_limit_allows(terminal, "a refresh of vector memory"))
        return;
    memory_refresh(&mode->memory, &mode->refresh, NULL);
    beam_run(&mode->painter.beam, &mode->tube, mode->refresh.words, mode->refresh.count);
    image_clear(terminal->port.image);
    painter_paint(&mode->painter, mode->refresh.words, mode->refresh.count);
    const int64_t cost = (int64_t)mode->refresh.visits * EFFORT_OF_VISIT;
    rate_limit_spend(terminal, cost - min_i64(cost, mode->written * EFFORT_PAID_BY_WORD));
    mode->written = 0;
    mode->is_stale = false;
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
    take_word(mode, (uint16_t)value);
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
            take_word(mode, (uint16_t)(mode->half << 8 | bytes[i]));
        mode->half = bytes[i];
        mode->has_half = !mode->has_half;
    }
    if (is_last && mode->has_half)
        report(&terminal->port.reporter, REPORT_NOTICE, "ESC * v W skipped an odd last byte");
    if (is_last && !terminal->dispatcher->family) {
        show_memory(terminal);
        dispatch_enter(terminal, skip_closing_letter);
    }
}

static void reset_tube(struct stroke_mode *mode)
{
    mode->painter.beam = BEAM_AT_POWER_ON;
    mode->uses_memory = mode->is_stale = false;
    memory_clear(&mode->memory, tube_facts[mode->tube.model].memory_size);
}

static void start_picture(struct terminal *terminal)
{
    reset_tube(terminal->stroke_mode);
    terminal->stroke_mode->painter.captioned = 0;
    image_clear(terminal->port.image);
}

static void choose_fit(struct terminal *terminal, const struct parameters *parameters)
{
    terminal->stroke_mode->tube.fit = parameters->values[0] == 1 ? FIT_FILL : FIT_ASPECT;
}

static void choose_model(struct terminal *terminal, const struct parameters *parameters)
{
    struct stroke_mode *mode = terminal->stroke_mode;
    mode->tube.model = parameters->values[0] == 1349 ? TUBE_1349 : TUBE_1345A;
    reset_tube(mode);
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
    {'w', 1, expect_raw_words, "so many bytes of big-endian words follow", OUR_OWN},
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
            mode->number = min_i32(mode->number * 10 + (byte - '0'), NUMBER_CEILING);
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
    terminal->stroke_mode->painter.captioned = 0;
}

static void finish_words(struct terminal *terminal, bool complete)
{
    (void)complete;
    take_number_as_word(terminal);
    show_memory(terminal);
}

static const struct family stroke_family = {'*',
                                            'v',
                                            "1345A stroke words",
                                            COMMANDS(stroke_commands),
                                            ACTIONS(stroke_actions),
                                            .begin = begin_words,
                                            .finish = finish_words,
                                            .body = read_words};

static bool create(struct terminal *terminal)
{
    struct stroke_mode *mode = terminal->stroke_mode = calloc(1, sizeof *mode);
    if (mode)
        mode->painter = (struct painter){.image = terminal->port.image, .tube = &mode->tube};
    return mode != NULL;
}

static void destroy(struct terminal *terminal)
{
    free(terminal->stroke_mode);
}

static void reset(struct terminal *terminal, enum reset_kind kind)
{
    if (kind != RESET_HARD)
        return;
    terminal->stroke_mode->tube = (struct tube){0};
    reset_tube(terminal->stroke_mode);
}

static const struct family *const families[] = {&stroke_family};

const struct terminal_module stroke_module = {.families = families,
                                              .family_count = ARRAY_LENGTH(families),
                                              .create = create,
                                              .destroy = destroy,
                                              .reset = reset};
