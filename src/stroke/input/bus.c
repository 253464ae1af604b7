#include "stroke/input/analyser.h"

#include "stroke/input/score.h"
#include "stroke/word.h"

#include <inttypes.h>
#include <math.h>

enum {
    FIRST_TRIAL = 8,     /* held samples; then at each power of two */
    STROBED_TRIAL = 128, /* the fewest from which a strobe's rule is taken early */
    LEAST_EDGES = 4,     /* of a line that only its behaviour shows to be the strobe */
    GAP_RATIO = 20,      /* to the usual time between words */
    UNITLESS_GAP_RATIO = 200,
};

#define EARLY_SCORE 0.8
#define SHORTEST_GAP 500e-6 /* seconds. The slowest vector holds up the bus for 125 us */

/* Latching. */

static bool are_active(const struct bus_latch *latch, const struct bus_sample *sample, uint32_t lines)
{
    return (((sample->levels ^ latch->active) | sample->unknown) & lines) == 0;
}

/* Returns whether the sample latches a word, which is then in `latched`. */
static bool latch_step(struct bus_latch *latch, const struct bus_sample *sample, struct bus_sample *latched)
{
    const bool is_active = are_active(latch, sample, latch->strobe | latch->gates);
    const bool is_clocked = sample->levels & ~latch->last.levels & line_bit(LINE_CLOCK);
    const bool latches = latch->rule == LATCH_LEADING   ? is_active && !latch->was_active
                         : latch->rule == LATCH_CLOCKED ? is_active && is_clocked
                         : latch->rule == LATCH_LEVEL   ? is_active
                                                        : !is_active && latch->was_active;
    if (latches)
        *latched = latch->rule == LATCH_TRAILING ? latch->last : *sample;
    latch->was_active = is_active;
    latch->last = *sample;
    return latches;
}

/* False if a data line is neither high nor low. D15 may well be unconnected. */
static bool read_word(const struct bus_decoder *bus, const struct bus_latch *latch,
                      const struct bus_sample *sample, uint16_t *word)
{
    *word = (uint16_t)((bus->settings->is_inverted ? ~sample->levels : sample->levels) & ~sample->unknown &
                       latch->data);
    /* The 1345A's memory takes a word as a pointer when its A0 line is low. */
    if (latch->pointer & ~sample->levels & ~sample->unknown)
        *word = (*word & 0x1FFF) | WORD_SET_POINTER;
    return !(sample->unknown & DATA_LINES & ~line_bit(LINE_D15));
}

static void send_event(struct bus_decoder *bus, enum bus_event event)
{
    const struct word_sink *sink = bus->batch->sink;
    batch_flush(bus->batch);
    if (sink->event)
        sink->event(sink->context, event);
}

static bool is_gap(const struct bus_decoder *bus, double interval)
{
    if (bus->time_unit > 0 && bus->settings->gap_ms > 0)
        return interval * bus->time_unit * 1000 >= bus->settings->gap_ms;
    if (bus->time_unit > 0 && interval * bus->time_unit < SHORTEST_GAP)
        return false;
    return bus->word_interval > 0 &&
           interval > bus->word_interval * (bus->time_unit > 0 ? GAP_RATIO : UNITLESS_GAP_RATIO);
}

/* The usual interval is a moving average that falls faster than it rises, as it may have begun at a gap. */
static void track_time(struct bus_decoder *bus, double time)
{
    const double interval = bus->word_count > 0 ? time - bus->word_time : NAN;
    const double usual = bus->word_interval;
    bus->word_time = time;
    if (is_gap(bus, interval)) {
        send_event(bus, BUS_GAP);
        bus->word_interval *= 2;
    } else if (interval >= 0) {
        bus->word_interval += (interval - usual) * (usual == 0 ? 1 : interval < usual ? 0.5 : 0.125);
    }
}

static void send_word(struct bus_decoder *bus, const struct bus_sample *sample)
{
    uint16_t word;
    if (read_word(bus, &bus->latch, sample, &word)) {
        track_time(bus, sample->time);
        for (uint64_t more = bus->latch.rule == LATCH_LEVEL ? sample->repeats : 0; more > 0; more--)
            batch_add(bus->batch, word);
        batch_add(bus->batch, word);
        bus->word_count++;
    } else if (bus->word_count > 0 || !bus->starts_unknown || (sample->unknown & DATA_LINES) != DATA_LINES) {
        batch_flush(bus->batch);
        faults_add(bus->batch->sink->faults, FAULT_TOKEN,
                   "line %" PRIu64 ": the strobe comes while the data lines hold no word, so it is skipped "
                   "(see --strobe and --edge)",
                   sample->line_number);
    }
}

static void decode(struct bus_decoder *bus, const struct bus_sample *sample)
{
    struct bus_latch *latch = &bus->latch;
    struct bus_sample latched;
    if (latch_step(latch, sample, &latched))
        send_word(bus, &latched);
    const bool is_reading = latch->read && are_active(latch, sample, latch->read | latch->gates);
    if (is_reading && !latch->was_reading && !latch->was_active)
        send_event(bus, BUS_READ);
    latch->was_reading = is_reading;
}

/* Finding out how the strobe works. */

/* What a line does in the held samples. */
struct line_activity {
    bool starts_high;
    size_t edges, lone_edges; /* a lone edge comes while the data is steady */
    size_t changes[2];        /* of the data, while the line stays low and high */
    size_t all_changes;
};

static struct line_activity watch_line(const struct bus_decoder *bus, uint32_t line, uint32_t data)
{
    struct line_activity activity = {0};
    const struct bus_sample *last = NULL;
    for (const struct bus_sample *sample = bus->held; sample < bus->held + bus->held_count; sample++) {
        if (sample->unknown & line)
            continue;
        const bool is_high = sample->levels & line;
        const bool has_edge = last && (sample->levels ^ last->levels) & line;
        const bool has_changed = last && (sample->levels ^ last->levels) & data;
        activity.starts_high |= !last && is_high;
        activity.edges += has_edge;
        activity.lone_edges += has_edge && !has_changed;
        activity.changes[is_high] += has_changed && !has_edge;
        activity.all_changes += has_changed;
        last = sample;
    }
    return activity;
}

static bool acts_as_strobe(const struct line_activity *activity)
{
    return activity->edges >= LEAST_EDGES && 3 * activity->lone_edges >= activity->edges &&
           2 * activity->edges >= activity->all_changes;
}

static uint32_t found_line(const struct bus_map *map, int32_t line)
{
    return map->lines[line].is_found ? line_bit(line) : 0;
}

/* Takes every sample in which the device is selected. */
static struct bus_latch plain_latch(const struct bus_decoder *bus)
{
    const struct bus_map *map = &bus->map;
    const bool has_d15 =
        map->word.is_found ? map->word.width != BUS_WIDTH - 1 : map->lines[LINE_D15].is_found;
    struct bus_latch latch = {LATCH_LEVEL,
                              .gates = found_line(map, LINE_SELECT),
                              .read = found_line(map, LINE_READ),
                              .data = DATA_LINES >> !has_d15,
                              .pointer = found_line(map, LINE_A0),
                              .last.levels = line_bit(LINE_CLOCK)};
    if (map->lines[LINE_READ].polarity != POLARITY_LOW && !watch_line(bus, latch.read, 0).starts_high)
        latch.active = latch.read;
    return latch;
}

static bool is_active_high(const struct bus_decoder *bus, int32_t line, const struct line_activity *activity)
{
    const enum signal_polarity polarity = bus->map.lines[line].polarity;
    const bool is_steadier_high = activity->changes[1] < activity->changes[0];
    const bool starts_reset =
        activity->changes[0] == activity->changes[1] && !(bus->held[0].levels & DATA_LINES);
    if (polarity != POLARITY_UNKNOWN)
        return polarity == POLARITY_USUALLY_LOW && !activity->starts_high &&
               (is_steadier_high || starts_reset);
    if ((line < LINE_STROBE || line >= LINE_SPARE) && activity->changes[0] != activity->changes[1])
        return is_steadier_high;
    return !activity->starts_high;
}

/* The reading that the strobe's name, its idle level or --edge implies. */
static struct bus_latch usual_latch(const struct bus_decoder *bus, int32_t line,
                                    struct line_activity *activity)
{
    const struct bus_signal *signal = &bus->map.lines[line];
    const enum strobe_rule edge = bus->settings->strobe_rule;
    struct bus_latch latch = plain_latch(bus);
    latch.rule = edge == STROBE_RISING && latch.gates ? LATCH_RELEASE : LATCH_LEADING;
    latch.strobe = line_bit(line);
    if (line == LINE_D15 || bus_lines_of(&bus->map, signal->key) & line_bit(LINE_D15))
        latch.data &= ~line_bit(LINE_D15);
    *activity = watch_line(bus, latch.strobe, latch.data);
    const bool is_high =
        edge == STROBE_AUTO ? is_active_high(bus, line, activity) : edge == STROBE_RISING && !latch.gates;
    latch.active |= is_high ? latch.strobe : 0;
    /* A capture may start inside a pulse, as one that was triggered on it does; but a reset bus is all 0. */
    const bool trusts_start = edge == STROBE_AUTO || (signal->polarity != POLARITY_UNKNOWN && !is_high);
    latch.was_active =
        latch.rule == LATCH_LEADING &&
        (!trusts_start || (signal->polarity != POLARITY_LOW && !(bus->held[0].levels & latch.data)));
    return latch;
}

/* The best reading of the held samples so far. */
struct latch_search {
    struct bus_latch latch;
    struct format_score score;
    double merit;
    int32_t line; /* of the strobe; 0 if none */
};

static void try_latch(const struct bus_decoder *bus, struct latch_search *search, struct bus_latch start,
                      int32_t line, double bonus)
{
    struct format_score score = {0};
    struct bus_latch latch = start;
    for (size_t i = 0; i < bus->held_count; i++) {
        struct bus_sample latched;
        uint16_t word;
        if (latch_step(&latch, &bus->held[i], &latched) && read_word(bus, &latch, &latched, &word))
            score_word(&score, word);
    }
    const bool is_first = search->merit == -HUGE_VAL;
    const double value = score_value(&score);
    if (is_first || (value + bonus > search->merit && (value >= PLAUSIBLE_SCORE || bonus > 0)))
        *search = (struct latch_search){start, score, value + bonus, line};
}

static void try_strobe(const struct bus_decoder *bus, struct latch_search *search, int32_t line)
{
    struct line_activity activity;
    struct bus_latch latch = usual_latch(bus, line, &activity);
    const bool is_named = line >= LINE_STROBE && line < LINE_SPARE;
    const bool is_first = search->merit == -HUGE_VAL;
    if (!is_named && !acts_as_strobe(&activity))
        return;
    /* Where the data changes during a pulse, its first sample is less likely to be right. */
    const bool is_doubted =
        !bus->map.is_strobe_a_clock && activity.changes[(latch.active & latch.strobe) != 0] > 0;
    const double margin = is_doubted ? SLIGHT_MARGIN : CLEAR_MARGIN;
    try_latch(bus, search, latch, line, is_first ? margin : SLIGHT_MARGIN / 2);
    if (bus->settings->strobe_rule != STROBE_AUTO)
        return;
    latch.was_active = false;
    struct bus_latch opposite = latch;
    opposite.active ^= latch.strobe;
    if (!latch.gates)
        try_latch(bus, search, opposite, line, 0);
    for (latch.rule = LATCH_TRAILING; latch.rule <= LATCH_LEVEL; latch.rule++)
        try_latch(bus, search, latch, line, 0);
    opposite.rule = LATCH_LEVEL;
    if (!latch.gates)
        try_latch(bus, search, opposite, line, 0);
}

static struct latch_search find_latch(const struct bus_decoder *bus)
{
    const struct bus_map *map = &bus->map;
    struct latch_search search = {.merit = -HUGE_VAL};
    for (int32_t line = LINE_STROBE; line < LINE_COUNT; line++)
        if (map->lines[line].is_found)
            try_strobe(bus, &search, line);
    if (map->may_find_strobe && map->word.is_found)
        try_strobe(bus, &search, LINE_D15);
    if (search.merit == -HUGE_VAL)
        try_latch(bus, &search, plain_latch(bus), 0, 0);
    return search;
}

static void settle(struct bus_decoder *bus, const struct latch_search *search)
{
    const struct reporter *reporter = &bus->batch->sink->faults->reporter;
    if (search->line == LINE_D15 || search->line >= LINE_SPARE)
        report(reporter, REPORT_NOTICE, "%s is taken as the strobe; see --strobe",
               search->line == LINE_D15 ? "bit 15" : bus->map.lines[search->line].name);
    if (bus->map.word.is_found && bus->map.has_rival_word)
        report(reporter, REPORT_NOTICE, "%s is taken as the data; see --column", bus->map.word.name);
    bus->latch = search->latch;
    bus->is_settled = true;
    for (size_t i = 0; i < bus->held_count; i++)
        decode(bus, &bus->held[i]);
}

void bus_take_sample(struct bus_decoder *bus, const struct bus_sample *sample)
{
    bus->time = sample->time;
    if (bus->is_settled) {
        decode(bus, sample);
        return;
    }
    struct bus_sample *last = &bus->held[bus->held_count - (bus->held_count > 0)];
    if (bus->held_count > 0 && last->levels == sample->levels && last->unknown == sample->unknown) {
        last->repeats++;
        return;
    }
    bus->held[bus->held_count++] = *sample;
    const size_t count = bus->held_count;
    if (count < FIRST_TRIAL || (count & (count - 1)) != 0)
        return;
    const struct latch_search search = find_latch(bus);
    const bool may_be_strobed =
        search.line != 0 || watch_line(bus, line_bit(LINE_D15), 0).edges > 0 || !bus->map.word.is_found;
    if (count == HELD_SAMPLE_LIMIT && search.score.words == 0) {
        /* Only other lines have changed so far. */
        bus->held[0] = *sample;
        bus->held_count = 1;
    } else if (count == HELD_SAMPLE_LIMIT ||
               (score_value(&search.score) >= EARLY_SCORE && (count >= STROBED_TRIAL || !may_be_strobed))) {
        settle(bus, &search);
    }
}

void bus_flush(struct bus_decoder *bus)
{
    if (bus->is_settled || bus->held_count == 0)
        return;
    const struct latch_search search = find_latch(bus);
    if (search.score.words > 1)
        settle(bus, &search);
}

void bus_finish(struct bus_decoder *bus)
{
    if (bus->held_count == 0)
        return;
    if (!bus->is_settled) {
        const struct latch_search search = find_latch(bus);
        settle(bus, &search);
    }
    if (bus->latch.rule == LATCH_TRAILING && bus->latch.was_active)
        send_word(bus, &bus->latch.last);
    track_time(bus, bus->time);
    if (bus->word_count == 0 && bus->latch.strobe)
        report(&bus->batch->sink->faults->reporter, REPORT_WARNING,
               "the strobe never latches a word; name another with --strobe%s",
               bus->latch.gates ? ", or ignore the device select with --select none" : "");
}
