#include "stroke/stroke.h"

#include "stroke/frames/frames.h"
#include "stroke/input/input.h"
#include "stroke/scan.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    FRAME_GAP_MS = 20,
    LONG_IDLE_MS = 400,
    PAGE_BYTES = 4096,
    BACKLOG_BYTES = 8 * PAGE_BYTES, /* a read of this many shows that the sender was waiting for us */
    NAME_SIZE = 64,
    KEPT_WORD_LIMIT = 64 * 1024 * 1024
};

struct stroke_display {
    struct stroke_settings settings;
    struct stroke_client client;
    struct fault_log faults;
    struct disassembler listing;

    struct word_reader *reader; /* null until there is input */
    struct sequencer *sequencer;
    struct framer *framer;
    struct frame_store *store;
    struct list_scanner *scanner;            /* null unless it scans */
    uint64_t list_offsets[RING_FRAME_LIMIT]; /* by frame number, as in the ring */
    uint16_t *words;                         /* room for KEPT_WORD_LIMIT, if the client wants them */
    uint64_t word_count;

    bool is_live, is_paced, is_confirming_idle, was_refused;
    bool is_window_partial, has_checked_model;
    int64_t last_feed; /* a time */
    int64_t waited_ms; /* for the sender */
    uint64_t bytes_fed;
    enum line_idle pending; /* what it means if nothing comes before the deadline */
    int64_t deadline;
    int64_t detect_at; /* when to try to detect the format from what has come */
};

static void list_word(void *context, uint64_t address, uint16_t word)
{
    struct stroke_display *display = context;
    char meaning[MEANING_SIZE], line[NAME_SIZE + MEANING_SIZE];
    if (display->words && display->word_count++ < KEPT_WORD_LIMIT)
        display->words[display->word_count - 1] = word;
    if (!display->client.wants_listing)
        return;
    disassemble(&display->listing, word, meaning);
    snprintf(line, sizeof line, "%04" PRIX64 "  %04X  %s", address, word, meaning);
    display->client.print_line(line);
}

static void take_list(void *context, const struct found_list *list)
{
    struct stroke_display *display = context;
    const struct word_sink sink = sequencer_sink(display->sequencer);
    display->client.print_line(list->summary);
    store_reset_beam(display->store);
    display->listing.beam = BEAM_AT_POWER_ON;
    sink.packet(sink.context, PACKET_REPLACE, list->words, list->count);
    sequencer_idle(display->sequencer, IDLE_GAP);
    display->list_offsets[store_status(display->store).frame_count % RING_FRAME_LIMIT] = list->offset;
}

/* The first list is the place to start stepping from. */
static void finish_scan(struct stroke_display *display)
{
    scanner_finish(display->scanner);
    framer_select(display->framer);
    while (framer_step(display->framer, false))
        continue;
}

/* A window can turn to the fine view at any time, so it keeps as much as that view shows. */
static size_t vector_word_limit(const struct stroke_client *client)
{
    return client->wants_vectors ? VECTOR_WORD_LIMIT : client->has_display ? WINDOW_WORD_LIMIT : 0;
}

struct stroke_display *stroke_create(const struct stroke_settings *settings,
                                     const struct stroke_client *client)
{
    struct stroke_display *display = malloc(sizeof *display);
    if (!display)
        return NULL;
    *display = (struct stroke_display){*settings, *client, .faults.reporter = client->reporter,
                                       .listing = {.tube = &display->settings.tube, .beam = BEAM_AT_POWER_ON},
                                       .deadline = NEVER};
    display->settings.input.bus.gap_ms = settings->frame_gap_ms;
    if (settings->frame_gap_ms == 0)
        display->settings.frame_gap_ms = FRAME_GAP_MS;
    display->store = store_create(settings->tube, vector_word_limit(client), client->wants_statistics);
    display->framer = framer_create(&settings->frames, display->store);
    display->sequencer = sequencer_create(
        &(struct sequencer_settings){settings->kind, settings->tube.model,
                                     client->wants_listing || client->wants_words ? list_word : NULL,
                                     display},
        display->framer, display->store, &display->faults);
    if (settings->scans)
        display->scanner =
            scanner_create(&display->settings.tube, settings->input.offset, take_list, display);
    if (client->wants_words)
        display->words = malloc(KEPT_WORD_LIMIT * sizeof display->words[0]);
    if (display->store && display->framer && display->sequencer && (display->scanner || !settings->scans) &&
        (display->words || !client->wants_words))
        return display;
    stroke_destroy(display);
    return NULL;
}

void stroke_destroy(struct stroke_display *display)
{
    if (!display)
        return;
    reader_destroy(display->reader);
    free(display->sequencer);
    free(display->framer);
    free(display->scanner);
    free(display->words);
    store_destroy(display->store);
    free(display);
}

bool stroke_begin_input(struct stroke_display *display, bool is_live)
{
    reader_destroy(display->reader);
    display->reader = reader_create(&display->settings.input, sequencer_sink(display->sequencer));
    framer_set_is_paced(display->framer, false);
    display->is_paced = false;
    display->last_feed = NEVER;
    display->waited_ms = 0;
    display->bytes_fed = 0;
    display->has_checked_model = false;
    display->is_live = is_live;
    display->detect_at = NEVER;
    display->pending = IDLE_GAP;
    if (!display->reader)
        report(&display->client.reporter, REPORT_ERROR, "out of memory");
    else if (display->scanner)
        reader_divert(display->reader, scanner_sink(display->scanner));
    return display->reader != NULL;
}

/*
 * A fast pipe is read as a file would be, also on a busy machine. So time counts only if it left no backlog,
 * and one stall counts for little. The real bus carries at most 1400 bytes a millisecond.
 */
static void track_pace(struct stroke_display *display, size_t length, int64_t now)
{
    enum { FASTEST_PACE = 2000, LONGEST_WAIT_MS = LONG_IDLE_MS / 4 };
    if (length < BACKLOG_BYTES && display->last_feed != NEVER)
        display->waited_ms += min_i64(now - display->last_feed, LONGEST_WAIT_MS);
    display->last_feed = now;
    display->bytes_fed += length;
    display->is_paced |= display->waited_ms >= LONG_IDLE_MS &&
                         display->bytes_fed / FASTEST_PACE < (uint64_t)display->waited_ms;
    framer_set_is_paced(display->framer, display->is_paced);
}

/* A short pause after a full buffer, which is usually whole pages, is not the sender's. */
static bool may_be_cut_by_buffer(const struct stroke_display *display, size_t length)
{
    const bool expects_pauses = display->is_paced || display->settings.input.bus.gap_ms > 0;
    return length % PAGE_BYTES == 0 || (length > PAGE_BYTES && !expects_pauses);
}

static void check_model(struct stroke_display *display)
{
    if (!display->has_checked_model && display->settings.tube.model == TUBE_1345A &&
        store_needs_1349(display->store)) {
        report(&display->client.reporter, REPORT_WARNING,
               "text runs off the edge, but would fit in the smaller letters of --model 1349");
        display->has_checked_model = true;
    }
}

bool stroke_feed(struct stroke_display *display, const uint8_t *bytes, size_t length, int64_t now)
{
    if (!display->reader)
        return false;
    if (display->is_live)
        track_pace(display, length, now);
    reader_feed(display->reader, bytes, length);
    if (!display->is_live)
        return !reader_is_done(display->reader);
    if (now >= display->detect_at && length < BACKLOG_BYTES) {
        reader_flush(display->reader, false);
        check_model(display);
    }
    if (display->detect_at == NEVER || now >= display->detect_at)
        display->detect_at = now + LONG_IDLE_MS;
    const bool may_end_frame =
        !may_be_cut_by_buffer(display, length) || display->settings.frames.rule == FRAMES_PAUSE;
    display->is_confirming_idle = false;
    display->pending = may_end_frame ? IDLE_GAP : IDLE_LONG;
    display->deadline = now + (may_end_frame ? display->settings.frame_gap_ms : LONG_IDLE_MS);
    return !reader_is_done(display->reader);
}

void stroke_tick(struct stroke_display *display, int64_t now)
{
    if (now < display->deadline)
        return;
    /* We may have been too busy to read, so the line must still be idle after one more poll. */
    display->is_confirming_idle = !display->is_confirming_idle;
    if (display->is_confirming_idle) {
        display->deadline = now + 1;
        return;
    }
    const bool is_long = display->pending == IDLE_LONG;
    reader_flush(display->reader, is_long || display->settings.frames.rule == FRAMES_PAUSE);
    sequencer_idle(display->sequencer, display->pending);
    display->pending = IDLE_LONG;
    display->deadline = is_long ? NEVER : now + LONG_IDLE_MS;
}

int64_t stroke_deadline(const struct stroke_display *display)
{
    return display->deadline;
}

static void report_framing(struct stroke_display *display)
{
    const struct framing_result result = framer_take_result(display->framer);
    const bool was_watched = display->is_live && display->client.has_display;
    if (result.is_ambiguous && !was_watched)
        report(&display->client.reporter, REPORT_WARNING,
               "taken as %" PRIu64 " frames that begin alike, of which the last is shown; "
               "if it is one picture, use --frames none",
               store_status(display->store).frame_count);
    if (result.dropped > 0)
        report(&display->client.reporter, was_watched ? REPORT_NOTICE : REPORT_WARNING,
               "the last %zu words are not a whole frame, so the frame before them is shown; "
               "--frames none draws every word",
               result.dropped);
}

static void report_darkness(struct stroke_display *display)
{
    const struct stream_summary stream = sequencer_summary(display->sequencer);
    if (stream.word_count == 0 || stream.is_misread || display->faults.counts[FAULT_TOKEN] > 0 ||
        !store_is_dark(display->store))
        return;
    report(&display->client.reporter, REPORT_WARNING, "nothing in the picture is lit; %s",
           stream.uses_memory ? "if the words are not for vector memory, use --kind direct"
           : store_status(display->store).frame_count > 1
               ? "it is the last frame, and --frames none draws them all"
               : "--list shows the words, and if they are wrong see --format, or a capture's --bits and "
                 "--strobe");
}

void stroke_end_input(struct stroke_display *display)
{
    if (!display->reader || display->pending == IDLE_FINAL)
        return;
    reader_finish(display->reader);
    if (display->scanner)
        finish_scan(display);
    sequencer_idle(display->sequencer, IDLE_FINAL);
    report_framing(display);
    report_darkness(display);
    check_model(display);
    display->was_refused = display->faults.counts[FAULT_FORMAT] > 0;
    if (sequencer_summary(display->sequencer).word_count == 0 && !display->was_refused)
        report(&display->client.reporter,
               display->faults.counts[FAULT_SKIPPED] > 0 ? REPORT_ERROR : REPORT_WARNING,
               display->scanner ? "no display list is found" : "the input holds no words");
    faults_finish(&display->faults);
    display->pending = IDLE_FINAL;
    display->deadline = NEVER;
}

void stroke_paint(struct stroke_display *display, struct image *image)
{
    framer_select(display->framer);
    display->is_window_partial = false;
    store_paint(display->store, image);
}

#define USE_DOTS "use a PNG with --view dots, or --length"

void stroke_draw_vectors(struct stroke_display *display, struct canvas *canvas)
{
    framer_select(display->framer);
    const struct frame_excess excess = store_draw_vectors(display->store, canvas);
    const struct reporter *reporter = &display->client.reporter;
    if (canvas->is_window) {
        display->is_window_partial = excess.words || excess.characters || excess.vectors;
        return;
    }
    if (canvas->has_thinned_lines)
        report(reporter, REPORT_WARNING,
               "the frame has so many words that its lines are drawn one pixel wide; SVG keeps their width");
    if (excess.words)
        report(reporter, REPORT_ERROR, "only the dots take more than %zu words of a frame; " USE_DOTS,
               vector_word_limit(&display->client));
    if (excess.characters)
        report(reporter, REPORT_ERROR,
               "the frame has over %d different characters, and the rest are left out; " USE_DOTS,
               CANVAS_DETAIL_LIMIT);
    if (excess.vectors)
        report(reporter, REPORT_WARNING,
               "the frame has over %d different dashed vectors and bright end points, and the rest are "
               "plain; " USE_DOTS,
               CANVAS_DETAIL_LIMIT);
}

PRINTF_LIKE(2) static void append(char text[STROKE_STATISTICS_SIZE], const char *format, ...)
{
    const size_t used = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + used, STROKE_STATISTICS_SIZE - used, format, arguments);
    va_end(arguments);
}

void stroke_format_statistics(struct stroke_display *display, char text[STROKE_STATISTICS_SIZE])
{
    char format[NAME_SIZE] = "unknown";
    text[0] = '\0';
    if (display->was_refused)
        return;
    if (display->reader)
        reader_name_format(display->reader, format, sizeof format);
    framer_select(display->framer);
    const char *model = tube_specs[display->settings.tube.model].name;
    const struct stream_summary stream = sequencer_summary(display->sequencer);
    const struct frame_statistics frame = store_statistics(display->store);
    const double rate = statistics_refresh_hz(&frame);
    append(text, "format: %s\nkind: %s\nmodel: %s\n", format, stream.kind, model);
    append(text, "words: %" PRIu64 "\n", stream.word_count);
    append(text, "frames: %" PRIu64 "\n", store_status(display->store).frame_count + stream.skipped_frames);
    append(text, "frame_words: %" PRIu64 "\n", frame.words);
    append(text, "plot_words: %" PRIu64 "\n", frame.by_kind[WORD_PLOT_X] + frame.by_kind[WORD_PLOT_Y]);
    append(text, "graph_words: %" PRIu64 "\n", frame.by_kind[WORD_GRAPH_STEP] + frame.by_kind[WORD_GRAPH_Y]);
    append(text, "text_words: %" PRIu64 "\n", frame.by_kind[WORD_TEXT]);
    append(text, "condition_words: %" PRIu64 "\n", frame.by_kind[WORD_CONDITION]);
    append(text, "lit_vectors: %" PRIu64 "\n", frame.lit_vectors);
    append(text, "dark_moves: %" PRIu64 "\n", frame.dark_moves);
    append(text, "unknown_characters: %" PRIu64 "\n", frame.unknown_characters);
    append(text, "vector_length_cm: %.1f\ndark_length_cm: %.1f\n", frame.lit_length_cm, frame.dark_length_cm);
    if (frame.lit_vectors > 0)
        append(text, "extent: %d,%d to %d,%d\n", frame.extent.left, frame.extent.bottom, frame.extent.right,
               frame.extent.top);
    append(text, "frame_time_us: %.0f\nrefresh_hz: %.1f\n", frame.time_us, rate);
    if (stream.loop_rate > 0)
        append(text, "loop_hz: %d\n", stream.loop_rate);
    if (frame.words > 0 && rate < (double)REFRESH_ADVISED_HZ)
        append(text,
               "warning: a real %s %s flicker, as it needs %d Hz and is steady from %d Hz; "
               "use a faster writing speed or fewer vectors\n",
               model, rate < (double)REFRESH_LEAST_HZ ? "would" : "may", REFRESH_LEAST_HZ,
               REFRESH_ADVISED_HZ);
}

const uint16_t *stroke_words(struct stroke_display *display, size_t *count)
{
    *count = display->word_count < KEPT_WORD_LIMIT ? (size_t)display->word_count : KEPT_WORD_LIMIT;
    if (*count < display->word_count)
        report(&display->client.reporter, REPORT_ERROR,
               "only the first %zu words are saved; take the rest with --offset", *count);
    return display->words;
}

bool stroke_place_of(const struct stroke_display *display, struct point dot, struct point *place)
{
    return tube_place(&display->settings.tube, dot, place);
}

void stroke_describe(const struct stroke_display *display, const struct point *place, char *text, size_t size)
{
    const struct tube *tube = &display->settings.tube;
    const struct stream_summary stream = sequencer_summary(display->sequencer);
    const struct store_status store = store_status(display->store);
    char readout[NAME_SIZE] = "";
    char format[NAME_SIZE] = "waiting";
    char frame[NAME_SIZE] = "";
    if (place && tube_holds(*place))
        snprintf(readout, sizeof readout, "X %d Y %d  ", place->x, place->y);
    if (display->reader && (stream.word_count > 0 || reader_is_done(display->reader)))
        reader_name_format(display->reader, format, sizeof format);
    if (display->scanner && store.frame_number > 0)
        snprintf(frame, sizeof frame, "  list %" PRIu64 " of %" PRIu64 " at offset %" PRIu64,
                 store.frame_number, store.frame_count,
                 display->list_offsets[store.frame_number % RING_FRAME_LIMIT]);
    else if (store.frame_count > 1 || store.is_held)
        snprintf(frame, sizeof frame, "  %s %" PRIu64, store.is_held ? "PAUSED at" : "frame",
                 store.frame_number);
    snprintf(text, size, "%s%s  %s%s%s%s%s", readout, tube_specs[tube->model].name, format,
             stream.uses_memory ? " " : "", stream.uses_memory ? stream.kind : "", frame,
             display->is_window_partial ? "  PARTIAL" : "");
}

void stroke_toggle_pause(struct stroke_display *display)
{
    store_hold(display->store, !store_status(display->store).is_held);
}

bool stroke_step(struct stroke_display *display, bool forward)
{
    return framer_step(display->framer, forward);
}

void stroke_switch_model(struct stroke_display *display)
{
    struct tube *tube = &display->settings.tube;
    tube->model = tube->model == TUBE_1345A ? TUBE_1349 : TUBE_1345A;
    store_set_model(display->store, tube->model);
    sequencer_set_model(display->sequencer, tube->model);
}

bool stroke_parse_pattern(const char *text, struct sync_pattern *pattern)
{
    *pattern = (struct sync_pattern){0};
    while (*(text += strspn(text, ", ")) != '\0') {
        const struct slice token = {text, text + strcspn(text, ", ")};
        if (pattern->length == PATTERN_LIMIT || !numeral_to_word(token, 16, &pattern->words[pattern->length]))
            return false;
        pattern->ignored[pattern->length++] = WORD_FOR_MEMORY;
        text = token.end;
    }
    return pattern->length > 0;
}
