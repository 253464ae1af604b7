/* `term2648 stroke`: the options, keys and printed output of a stroke display. */
#include "jobs/job.h"
#include "base/decimal.h"
#include "stroke/stroke.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct stroke_options {
    struct stroke_settings settings;
    const char *low_bytes_path;
    bool lists, prints_statistics;
};

#define OPTION_STRUCT struct stroke_options
#define CUSTOM(member, unit, parser) .argument = (unit), .kind = OPTION_CUSTOM, AT(member), .parse = (parser)
#define COLUMN(member) .argument = "COL", .kind = OPTION_TEXT, AT(member)

static const char *parse_byte_count(void *value, const char *text)
{
    static const char *const hex_prefixes[] = {"0x", "0X", NULL};
    struct slice digits = slice_of(text);
    slice_take_whitespace(&digits);
    slice_take(&digits, '+');
    const uint32_t radix = slice_take_any(&digits, hex_prefixes) ? 16 : 10;
    return digits_parse(digits, radix, INT64_MAX, value) ? NULL : "a number of bytes, such as 4096 or 0x1000";
}

static const char *parse_length(void *value, const char *text)
{
    const char *problem = parse_byte_count(value, text);
    return problem || *(uint64_t *)value > 0 ? problem : "at least one byte";
}

static const char *parse_pattern(void *value, const char *text)
{
    return stroke_parse_pattern(text, value) ? NULL : "1 to 16 hex words, such as 7818,0000";
}

static const char *parse_sync(void *value, const char *text)
{
    struct sync_pattern pattern;
    const bool is_word = stroke_parse_pattern(text, &pattern) && pattern.length == 1;
    const bool is_none = strcmp(text, "none") == 0;
    *(struct sync_word *)value = (struct sync_word){is_word   ? SYNC_GIVEN
                                                    : is_none ? SYNC_NONE
                                                              : SYNC_AUTO,
                                                    pattern.words[0]};
    return is_word || is_none || strcmp(text, "auto") == 0 ? NULL : "a hex word such as FFFF, auto or none";
}

static const char *const models[] = {"1345a", "1349", NULL};
static const char *const fits[] = {"aspect", "fill", NULL};
static const char *const formats[] = {"auto",    "be",  "le",  "hex",  "octal", "decimal", "hpib",
                                      "packets", "csv", "vcd", "ihex", "srec",  NULL};
static const char *const kinds[] = {"auto", "direct", "image", "log", NULL};
static const char *const edges[] = {"auto", "rising", "falling", NULL};
static const char *const frame_rules[] = {"auto", "repeat", "pause", "none", NULL};

static const struct option_spec display_specs[] = {
    {"model", .help = "the model to emulate: text size, speeds and memory",
     CHOICE(settings.tube.model, models)},
    {"fit", .help = "keep the CRT's aspect ratio, or fill the screen", CHOICE(settings.tube.fit, fits)},
    {"clip", .help = "clip at the edges instead of wrapping around", FLAG(settings.tube.clips)},
    {"list", .help = "disassemble: each word's address, value and meaning", FLAG(lists)},
    {"stats", .help = "print counts, vector length and drawing time", FLAG(prints_statistics)},
};

static const struct option_spec input_specs[] = {
    {"format", .help = "the input format", CHOICE(settings.input.format, formats), .names_format = true},
    {"kind", .help = "a direct stream, a memory image or a log of writes", CHOICE(settings.kind, kinds)},
    {"offset", .help = "skip this much of the input",
     CUSTOM(settings.input.offset, "BYTES", parse_byte_count)},
    {"length", .help = "read no more than this", CUSTOM(settings.input.length, "BYTES", parse_length)},
    {"scan", .help = "find the display lists in a ROM or disk image", FLAG(settings.scans),
     .names_format = true},
    {"low-bytes", .help = "the other ROM of a pair, if the input has the high bytes",
     PATH(low_bytes_path, "the ROM of --low-bytes")},
    {"sync", .help = "a sniffer's hex word between groups of words, auto or none",
     CUSTOM(settings.input.sync, "WORD", parse_sync)},
    {"column", .help = "a capture's word column or VCD signal, by name or number",
     COLUMN(settings.input.bus.word_column)},
    {"bits", .help = "or its data lines, from D0 to D14 or D15", .argument = "COL-COL", .kind = OPTION_TEXT,
     AT(settings.input.bus.bit_columns)},
    {"strobe", .help = "its strobe or clock column, or none", COLUMN(settings.input.bus.strobe_column)},
    {"edge", .help = "the strobe edge that latches a word", CHOICE(settings.input.bus.strobe_rule, edges)},
    {"select", .help = "its active-low device select, or none", COLUMN(settings.input.bus.select_column)},
    {"invert", .help = "the data lines are inverted", FLAG(settings.input.bus.is_inverted)},
};

static const struct option_spec frame_specs[] = {
    {"frames", .help = "what ends a frame of a direct stream", CHOICE(settings.frames.rule, frame_rules)},
    {"frame-gap", .help = "the shortest pause between frames (20)",
     INTEGER(settings.frame_gap_ms, "MS", 1, 60000)},
    {"frame-start", .help = "the hex words that begin each frame",
     CUSTOM(settings.frames.start, "WORDS", parse_pattern)},
    {"frame-end", .help = "the hex words that end each frame",
     CUSTOM(settings.frames.end, "WORDS", parse_pattern)},
};

static const struct option_group groups[] = {
    {"Stroke display", SPECS(display_specs)},
    {"Stroke input", SPECS(input_specs)},
    {"Frames", SPECS(frame_specs)},
};

static const struct option_part option_parts[] = {{&groups[0], 0}, {&groups[1], 0}, {&groups[2], 0}};
static const struct stroke_options defaults = {0};

static const char *check_options(const void *values)
{
    const struct stroke_options *options = values;
    const struct framer_settings *frames = &options->settings.frames;
    const struct word_reader_settings *input = &options->settings.input;
    if ((frames->start.length > 0) + (frames->end.length > 0) + (frames->rule != FRAMES_AUTO) > 1)
        return "give only one of --frames, --frame-start and --frame-end";
    if (bus_has_named_signals(&input->bus) && input->format != FORMAT_AUTO && !format_is_text(input->format))
        return "--column, --bits, --strobe and --select are for captures, so --format must be auto, csv, "
               "vcd, hex, octal or decimal";
    const bool is_image =
        input->format == FORMAT_AUTO || format_is_raw(input->format) || format_is_records(input->format);
    if (options->settings.scans && (!is_image || format_is_raw(input->format)))
        return "--scan reads bytes in either order, so --format must be auto, ihex or srec";
    if (options->low_bytes_path && !is_image)
        return "--low-bytes is for ROM images, so --format must be auto, be, le, ihex or srec";
    if (input->bus.word_column && input->bus.bit_columns)
        return "give only one of --column and --bits";
    return NULL;
}

static bool prints(const void *values)
{
    const struct stroke_options *options = values;
    return options->lists || options->prints_statistics || options->settings.scans;
}

struct stroke_job {
    struct job job;
    struct job_setup setup;
    struct stroke_display *display;
    uint8_t *low_bytes;
    bool has_pointer;
    struct point pointer; /* on the tube, in the fine view */
};

static const struct job_setup *setup_of(const struct job *job)
{
    return &((const struct stroke_job *)job)->setup;
}

static struct stroke_display *display_of(const struct job *job)
{
    return ((const struct stroke_job *)job)->display;
}

static bool read_low_bytes(struct stroke_job *self, const char *path, struct byte_span *rom)
{
    FILE *file = fopen(path, "rbe");
    self->low_bytes = file ? malloc(ROM_LIMIT + 1) : NULL;
    if (self->low_bytes)
        *rom = (struct byte_span){self->low_bytes, fread(self->low_bytes, 1, ROM_LIMIT + 1, file)};
    const bool is_read = self->low_bytes && !ferror(file);
    if (!is_read)
        report(&self->setup.plain_reporter, REPORT_ERROR, "%s: cannot be read: %s", path, strerror(errno));
    else if (rom->length > ROM_LIMIT)
        report(&self->setup.plain_reporter, REPORT_ERROR, "%s: --low-bytes takes at most %d MiB", path,
               ROM_LIMIT >> 20);
    if (file)
        fclose(file);
    return is_read && rom->length <= ROM_LIMIT;
}

static void destroy(struct job *job)
{
    stroke_destroy(display_of(job));
    free(((struct stroke_job *)job)->low_bytes);
    free(job);
}

static struct job *create(const struct job_setup *setup)
{
    const struct stroke_options *options = setup->options;
    const struct stroke_client client = {.reporter = setup->reporter,
                                         .print_line = puts,
                                         .wants_listing = options->lists,
                                         .has_display = setup->has_display,
                                         .wants_vectors = setup->wants_vectors,
                                         .wants_statistics = options->prints_statistics,
                                         .wants_words = setup->wants_words};
    struct stroke_settings settings = options->settings;
    struct stroke_job *self = malloc(sizeof *self);
    if (!self)
        return NULL;
    *self = (struct stroke_job){.setup = *setup};
    if (!options->low_bytes_path || read_low_bytes(self, options->low_bytes_path, &settings.input.low_bytes))
        self->display = stroke_create(&settings, &client);
    if (self->display)
        return &self->job;
    destroy(&self->job);
    return NULL;
}

static void begin_input(struct job *job, const struct job_input *input)
{
    job->is_done = !stroke_begin_input(display_of(job), input->is_live);
}

static size_t feed(struct job *job, const uint8_t *bytes, size_t length, int64_t now)
{
    job->is_done = !stroke_feed(display_of(job), bytes, length, now);
    return length;
}

static void end_input(struct job *job)
{
    stroke_end_input(display_of(job));
}

static void finish(struct job *job)
{
    const struct stroke_options *options = setup_of(job)->options;
    char text[STROKE_STATISTICS_SIZE];
    end_input(job);
    if (!options->prints_statistics)
        return;
    stroke_format_statistics(display_of(job), text);
    fputs(text, stdout);
}

static void tick(struct job *job, int64_t now)
{
    stroke_tick(display_of(job), now);
}

static int64_t deadline(const struct job *job)
{
    return stroke_deadline(display_of(job));
}

static void draw(struct job *job)
{
    stroke_paint(display_of(job), setup_of(job)->image);
}

static void draw_vectors(struct job *job, struct canvas *canvas)
{
    stroke_draw_vectors(display_of(job), canvas);
}

static const uint16_t *words(struct job *job, size_t *count)
{
    return stroke_words(display_of(job), count);
}

/* It takes none, so that the fine view magnifies the page and draws the crosshair. */
static bool note_pointer(struct job *job, const struct gesture *gesture)
{
    struct stroke_job *self = (struct stroke_job *)job;
    if (gesture->kind == GESTURE_HOVER || gesture->kind == GESTURE_CLICK || gesture->kind == GESTURE_LEAVE) {
        self->has_pointer = gesture->kind != GESTURE_LEAVE;
        self->pointer = (struct point){(int32_t)lround(gesture->at.x), (int32_t)lround(gesture->at.y)};
    }
    return false;
}

static void describe(const struct job *job, char *text, size_t size)
{
    const struct stroke_job *self = (const struct stroke_job *)job;
    const struct viewport *viewport = self->setup.viewport;
    struct point place = self->pointer;
    const bool has_place =
        self->setup.shows_fine && *self->setup.shows_fine
            ? self->has_pointer
            : viewport->cursor_shown && stroke_place_of(self->display, viewport->cursor, &place);
    stroke_describe(self->display, has_place ? &place : NULL, text, size);
}

static void switch_model(void *job)
{
    stroke_switch_model(display_of(job));
}

static void toggle_pause(void *job)
{
    stroke_toggle_pause(display_of(job));
}

static bool scans(const struct job *job)
{
    const struct stroke_options *options = setup_of(job)->options;
    return options->settings.scans;
}

static void step_forward(void *job)
{
    if (!stroke_step(display_of(job), true))
        report(&setup_of(job)->reporter, REPORT_NOTICE,
               scans(job) ? "this is the last list" : "this is the newest frame");
}

static void step_back(void *job)
{
    if (!stroke_step(display_of(job), false))
        report(&setup_of(job)->reporter, REPORT_NOTICE, "no earlier %s is kept",
               scans(job) ? "list" : "frame");
}

static const struct key_binding bindings[] = {
    {LETTER(' '), "pause or resume", .run = toggle_pause},
    {LETTER('.'), "next frame or list", .run = step_forward},
    {LETTER('b'), "previous frame or list", .run = step_back},
    {LETTER('m'), "model: 1345A or 1349", .run = switch_model},
};

static const struct key_table table = {"Strokes", bindings, ARRAY_LENGTH(bindings)};
static const struct key_table *const keys[] = {&table, NULL};

const struct job_type stroke_job = {
    .option_parts = option_parts,
    .option_part_count = ARRAY_LENGTH(option_parts),
    .options_size = sizeof(struct stroke_options),
    .default_options = &defaults,
    .check_options = check_options,
    .prints = prints,
    .is_crt = true,
    .keys = keys,
    .create = create,
    .destroy = destroy,
    .begin_input = begin_input,
    .feed = feed,
    .end_input = end_input,
    .finish = finish,
    .draw = draw,
    .draw_vectors = draw_vectors,
    .words = words,
    .gesture = note_pointer,
    .describe = describe,
    .tick = tick,
    .deadline = deadline,
};
