/* `term2648 stroke`: joins reader, sequencer and projector, and gives them the time and the keys. */
#include "jobs/job.h"
#include "jobs/stroke/options.h"
#include "stroke/render/listing.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    LONG_SILENCE_MS = 400,
    PAGE_SIZE_BYTES = 4096,
    NAME_SIZE = 48,
};

struct stroke_session {
    struct job job;
    struct job_setup setup;
    const struct stroke_options *options;
    struct complaints complaints;
    struct listing listing;
    struct reader *reader; /* null until there is input */
    struct projector *projector;
    struct word_sink sink;
    bool is_live, is_checking_silence, was_refused;
    enum silence awaited; /* what it will mean if nothing comes until the deadline */
    int64_t deadline;
    int64_t guess_at; /* when to tell the format from however little has come */
    struct sequencer sequencer;
};

static struct stroke_session *session_of(struct job *job)
{
    return (struct stroke_session *)job;
}

static void list_word(void *context, uint64_t address, uint16_t word)
{
    char meaning[MEANING_SIZE];
    listing_explain(context, word, meaning);
    printf("%04" PRIX64 "  %04X  %s\n", address, word, meaning);
}

static void destroy(struct job *job)
{
    struct stroke_session *session = session_of(job);
    reader_destroy(session->reader);
    projector_destroy(session->projector);
    free(session);
}

static struct job *create(const struct job_setup *setup)
{
    const struct stroke_options *options = setup->options;
    struct stroke_session *session = calloc(1, sizeof *session);
    if (!session)
        return NULL;
    session->deadline = NEVER;
    session->setup = *setup;
    session->options = options;
    session->complaints.reporter = setup->reporter;
    session->listing = (struct listing){.tube = &options->tube, .beam = BEAM_AT_POWER_ON};
    session->projector = projector_create(
        &(struct projector_settings){options->tube, setup->wants_sketch, options->prints_statistics});
    if (!session->projector) {
        destroy(&session->job);
        return NULL;
    }
    const struct sequencer_settings settings = {options->kind, options->tube.model, options->frames,
                                                options->lists ? list_word : NULL, &session->listing};
    session->sink = sequencer_start(&session->sequencer, &settings, session->projector, &session->complaints);
    return &session->job;
}

static void begin_input(struct job *job, bool is_live)
{
    static const enum strobe_rule rules[] = {STROBE_EDGE, STROBE_RISING, STROBE_FALLING};
    struct stroke_session *session = session_of(job);
    struct reader_settings settings = session->options->input;
    settings.wishes.strobe_rule = rules[session->options->edge];
    reader_destroy(session->reader);
    session->reader = reader_create(&settings, &session->sink);
    session->is_live = is_live;
    session->sequencer.framer.is_file = !is_live;
    session->guess_at = NEVER;
    session->awaited = SILENCE_GAP;
    job->is_done = !session->reader;
    if (!session->reader)
        report(&session->setup.reporter, REPORT_ERROR, "out of memory");
}

static size_t feed(struct job *job, const uint8_t *bytes, size_t length, int64_t now)
{
    struct stroke_session *session = session_of(job);
    if (!session->reader)
        return length;
    reader_feed(session->reader, bytes, length);
    job->is_done = reader_is_done(session->reader);
    if (!session->is_live)
        return length;
    if (now >= session->guess_at && reader_is_undecided(session->reader))
        reader_flush(session->reader, false);
    if (session->guess_at == NEVER || now >= session->guess_at)
        session->guess_at = now + LONG_SILENCE_MS;
    /* A read of whole pages was cut by a buffer on the way, so a pause after it is not the sender's. */
    const bool may_end_frame = length % PAGE_SIZE_BYTES != 0 || session->options->frames.rule == FRAMES_PAUSE;
    session->is_checking_silence = false;
    session->awaited = may_end_frame ? SILENCE_GAP : SILENCE_LONG;
    session->deadline = now + (may_end_frame ? session->options->frame_gap_ms : LONG_SILENCE_MS);
    return length;
}

static void tick(struct job *job, int64_t now)
{
    struct stroke_session *session = session_of(job);
    if (now < session->deadline)
        return;
    /* We may have been too busy to read, so the silence must outlast one more look at the input. */
    session->is_checking_silence = !session->is_checking_silence;
    if (session->is_checking_silence) {
        session->deadline = now + 1;
        return;
    }
    const bool is_long = session->awaited == SILENCE_LONG;
    reader_flush(session->reader, is_long || session->options->frames.rule == FRAMES_PAUSE);
    sequencer_silence(&session->sequencer, session->awaited);
    session->awaited = SILENCE_LONG;
    session->deadline = is_long ? NEVER : now + LONG_SILENCE_MS;
}

static int64_t deadline(const struct job *job)
{
    return ((const struct stroke_session *)job)->deadline;
}

static void explain_frames(struct stroke_session *session)
{
    struct framer *framer = &session->sequencer.framer;
    const struct reporter *reporter = &session->setup.reporter;
    const bool was_watched = session->is_live && session->setup.has_display;
    if (framer->was_doubtful && !was_watched)
        report(reporter, REPORT_WARNING,
               "taken as %" PRIu64 " frames that begin alike, of which the last is shown; "
               "if it is one picture, use --frames none",
               projector_frame_count(session->projector));
    if (framer->dropped > 0)
        report(reporter, was_watched ? REPORT_NOTICE : REPORT_WARNING,
               "the last %zu words are not a whole frame, so the frame before them is shown; "
               "--frames none draws every word",
               framer->dropped);
    framer->was_doubtful = false;
    framer->dropped = 0;
}

static void end_input(struct job *job)
{
    struct stroke_session *session = session_of(job);
    if (!session->reader || session->awaited == SILENCE_FINAL)
        return;
    reader_finish(session->reader);
    sequencer_silence(&session->sequencer, SILENCE_FINAL);
    explain_frames(session);
    session->was_refused = session->complaints.counts[FAULT_FORMAT] > 0;
    if (session->sequencer.word_count == 0 && !session->was_refused)
        report(&session->setup.reporter,
               session->complaints.counts[FAULT_SKIPPED] > 0 ? REPORT_ERROR : REPORT_WARNING,
               "the input holds no words");
    complaints_finish(&session->complaints);
    session->awaited = SILENCE_FINAL;
    session->deadline = NEVER;
}

static void print_timing(const struct stroke_session *session, const struct statistics *statistics)
{
    const double rate = statistics_refresh_hz(statistics);
    printf("frame_time_us: %.0f\nrefresh_hz: %.1f\n", statistics->time_us, rate);
    if (session->sequencer.loop_rate > 0)
        printf("loop_hz: %d\n", session->sequencer.loop_rate);
    if (statistics->words > 0 && rate < REFRESH_ADVISED_HZ)
        printf("warning: a real %s %s flicker, as it needs %d Hz and is steady from %d Hz; "
               "use a faster writing speed or fewer vectors\n",
               tube_facts[session->options->tube.model].name, rate < REFRESH_LEAST_HZ ? "would" : "may",
               REFRESH_LEAST_HZ, REFRESH_ADVISED_HZ);
}

static void print_statistics(struct stroke_session *session)
{
    char format[NAME_SIZE] = "unknown";
    if (session->reader)
        reader_name_format(session->reader, format, sizeof format);
    sequencer_choose(&session->sequencer);
    const struct statistics frame = projector_statistics(session->projector);
    const struct {
        const char *name;
        uint64_t value;
    } counts[] = {
        {"words", session->sequencer.word_count},
        {"frames", projector_frame_count(session->projector)},
        {"frame_words", frame.words},
        {"plot_words", frame.by_kind[WORD_PLOT_X] + frame.by_kind[WORD_PLOT_Y]},
        {"graph_words", frame.by_kind[WORD_GRAPH_STEP] + frame.by_kind[WORD_GRAPH_Y]},
        {"text_words", frame.by_kind[WORD_TEXT]},
        {"condition_words", frame.by_kind[WORD_CONDITION]},
        {"lit_vectors", frame.lit_vectors},
        {"dark_moves", frame.dark_moves},
        {"unknown_characters", frame.unknown_characters},
    };
    printf("format: %s\nkind: %s\nmodel: %s\n", format, sequencer_kind_name(&session->sequencer),
           tube_facts[session->options->tube.model].name);
    for (size_t i = 0; i < ARRAY_LENGTH(counts); i++)
        printf("%s: %" PRIu64 "\n", counts[i].name, counts[i].value);
    printf("vector_length_cm: %.1f\ndark_length_cm: %.1f\n", frame.lit_length_cm, frame.dark_length_cm);
    if (frame.lit_vectors > 0)
        printf("extent: %d,%d to %d,%d\n", frame.extent.left, frame.extent.bottom, frame.extent.right,
               frame.extent.top);
    print_timing(session, &frame);
}

static void finish(struct job *job)
{
    struct stroke_session *session = session_of(job);
    end_input(job);
    if (session->options->prints_statistics && !session->was_refused)
        print_statistics(session);
}

static void draw(struct job *job)
{
    struct stroke_session *session = session_of(job);
    sequencer_choose(&session->sequencer);
    projector_paint(session->projector, session->setup.image);
}

static void sketch(struct job *job, struct canvas *canvas)
{
    struct stroke_session *session = session_of(job);
    sequencer_choose(&session->sequencer);
    if (!projector_sketch(session->projector, canvas))
        report(&session->setup.reporter, REPORT_ERROR,
               "SVG and HP-GL take only %d words of a frame; use PNG, or --length", SKETCH_WORD_LIMIT);
}

static void describe(const struct job *job, char *text, size_t size)
{
    const struct stroke_session *session = (const struct stroke_session *)job;
    const struct viewport *viewport = session->setup.viewport;
    const struct tube *tube = &session->options->tube;
    char reading[NAME_SIZE] = "";
    char format[NAME_SIZE] = "waiting";
    char frame[NAME_SIZE] = "";
    struct point place;
    if (viewport->cursor_shown && tube_place(tube, viewport->cursor, &place))
        snprintf(reading, sizeof reading, "X %d Y %d  ", place.x, place.y);
    if (session->reader && (session->sequencer.word_count > 0 || job->is_done))
        reader_name_format(session->reader, format, sizeof format);
    if (projector_frame_count(session->projector) > 1 || projector_is_held(session->projector))
        snprintf(frame, sizeof frame, "  %s %" PRIu64,
                 projector_is_held(session->projector) ? "PAUSED at" : "frame",
                 projector_frame_number(session->projector));
    const bool has_memory = session->sequencer.memory.extent > 0;
    snprintf(text, size, "%s%s  %s%s%s%s", reading, tube_facts[tube->model].name, format,
             has_memory ? " " : "", has_memory ? sequencer_kind_name(&session->sequencer) : "", frame);
}

static void toggle_pause(void *job)
{
    struct projector *projector = session_of(job)->projector;
    projector_hold(projector, !projector_is_held(projector));
}

static void step_forward(void *job)
{
    if (!sequencer_step(&session_of(job)->sequencer, true))
        report(&session_of(job)->setup.reporter, REPORT_NOTICE, "this is the newest frame");
}

static void step_back(void *job)
{
    if (!sequencer_step(&session_of(job)->sequencer, false))
        report(&session_of(job)->setup.reporter, REPORT_NOTICE, "no earlier frame is kept");
}

static const struct key_binding bindings[] = {
    {LETTER(' '), "pause, or go on", .run = toggle_pause},
    {LETTER('.'), "next frame", .run = step_forward},
    {LETTER('b'), "frame before", .run = step_back},
};

static const struct key_table table = {"Strokes", bindings, ARRAY_LENGTH(bindings)};
static const struct key_table *const keys[] = {&table, NULL};

const struct job_type stroke_job = {
    .option_parts = stroke_option_parts,
    .option_part_count = STROKE_OPTION_PART_COUNT,
    .options_size = sizeof(struct stroke_options),
    .default_options = &stroke_default_options,
    .check_options = stroke_options_check,
    .prints = stroke_options_print,
    .keys = keys,
    .create = create,
    .destroy = destroy,
    .begin_input = begin_input,
    .feed = feed,
    .end_input = end_input,
    .finish = finish,
    .draw = draw,
    .sketch = sketch,
    .describe = describe,
    .tick = tick,
    .deadline = deadline,
};
