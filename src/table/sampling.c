/* The first lines of each file are buffered as a sample, from which detect/ or named/ makes a plan. This
 * decides when to try that, and whether the plan will do. */
#include "table/state.h"

#include <inttypes.h>

enum {
    FIRST_SAMPLE_LINES = 1000, /* until the plan is certain, each later sample is four times as long */
    SMALL_SAMPLE = 32768,      /* bytes on which detection can be repeated with no visible delay */
    SETTLING_ROWS = 3,         /* fewer may be a banner with numbers in it */
    BINARY_SHARE = 50,         /* text has fewer control characters than one in this many */
    BINARY_LEAST = 8,
};

/* For a console. */
enum {
    KEPT_LINES = 64,   /* of text with no numbers, since a header may be among them */
    BOOT_NOISE = 1024, /* bytes that a boot loader may send at a speed of its own */
    FIRST_RETRY = 16,  /* lines in a row that fit no plan; then twice as many, up to the last */
    LAST_RETRY = 1024,
    OUTDATING_ROWS = 100, /* replace those of a strip chart, however many it has had */
};

#define WRONG_SPEED "not text; check the line's speed (-b), data bits and parity"

void sampling_begin(struct table *table)
{
    table->stage = STAGE_SAMPLING;
    table->next_sample_lines = FIRST_SAMPLE_LINES;
    table->preview = (struct preview_state){0};
}

/* Sets the sniffer's diagnosis and row count, whichever reader is chosen. */
static void detect(struct table *table, bool is_later_file)
{
    struct sniffer *sniffer = &table->sniffer;
    const bool follows_table = is_later_file && !table->is_first_named;
    const enum named_claim claim = survey_sample(&table->survey, &table->options, &table->sample);
    if (claim != CLAIM_ALWAYS)
        detect_table(sniffer, &table->options, &table->sample, follows_table ? &table->first_plan : NULL);
    const bool is_no_table = sniffer->diagnosis.confidence == CONFIDENCE_NO_NUMBERS;
    table->plans_named = claim == CLAIM_ALWAYS || (claim != CLAIM_NEVER && is_no_table) ||
                         (claim == CLAIM_IF_NO_HEADER && !sniffer->plan.has_header);
    /* A later file is read with the names and the plan so far. */
    const bool continues_named = is_later_file && table->is_first_named &&
                                 (table->plans_named || (claim != CLAIM_NEVER && !sniffer->plan.has_header));
    table->plans_named |= continues_named;
    if (table->plans_named) {
        sniffer->diagnosis =
            continues_named ? (struct diagnosis){.confidence = CONFIDENCE_CERTAIN} : table->survey.diagnosis;
        sniffer->row_count = table->survey.row_count;
    } else if (claim != CLAIM_NEVER && table->survey.row_count == sniffer->row_count && table->is_console) {
        diagnose(&sniffer->diagnosis, CONFIDENCE_PROVISIONAL, "the lines so far may be settings");
    }
}

/* On a console, noise does not spoil the rows that came before it. */
static bool is_binary(const struct table *table)
{
    const uint64_t controls = table->lines.control_count;
    return controls >= BINARY_LEAST && controls * BINARY_SHARE > table->sample.length &&
           !(table->is_console && table->lines.has_had_plain_run);
}

/* A console may print other things for days before its first row. */
static void sniff(struct table *table)
{
    detect(table, table->has_first_plan);
    if (!table->is_console || table->preview.has_begun || table->sample.count <= 2 * (size_t)KEPT_LINES ||
        (table->sniffer.diagnosis.confidence != CONFIDENCE_NO_NUMBERS && !is_binary(table)))
        return;
    sample_keep_last(&table->sample, KEPT_LINES);
    table->preview.sniffed_length = table->sample.length;
}

static void start_reading(struct table *table)
{
    const struct diagnosis *diagnosis = &table->sniffer.diagnosis;
    if (diagnosis->confidence == CONFIDENCE_LIKELY)
        report(&table->reporter, REPORT_WARNING, "%s", diagnosis->message);
    for (size_t i = 0; i < diagnosis->warning_count; i++)
        report(&table->reporter, REPORT_WARNING, "%s", diagnosis->warnings[i]);
    if (table->has_first_plan) {
        delivery_continue(table);
    } else {
        delivery_adopt_plan(table);
        table->first_plan = table->sniffer.plan;
        table->is_first_named = table->plans_named;
        table->has_first_plan = true;
    }
    if (table->stage == STAGE_FAILED)
        return;
    table->stage = STAGE_READING;
    delivery_read_sample(table, table->sample.count);
    sample_clear(&table->sample);
}

static void try_detection(struct table *table, bool has_ended)
{
    const struct diagnosis *diagnosis = &table->sniffer.diagnosis;
    if (table->is_console || !is_binary(table))
        sniff(table);
    const bool is_last = has_ended || sample_is_full(&table->sample);
    if (is_binary(table)) {
        if (!table->is_console)
            table_fail(table, "this is binary data, not a table; unpack it, or save it as CSV or plain text");
        else if (is_last)
            table_fail(table, "this is " WRONG_SPEED);
    } else if (diagnosis->confidence == CONFIDENCE_CERTAIN ||
               (diagnosis->confidence >= CONFIDENCE_LIKELY && is_last)) {
        start_reading(table);
    } else if (diagnosis->confidence == CONFIDENCE_NO_NUMBERS && has_ended && table->has_first_plan) {
        report(&table->reporter, REPORT_WARNING, "%s", diagnosis->message);
    } else if (diagnosis->confidence == CONFIDENCE_NO_NUMBERS && has_ended) {
        memcpy(table->no_numbers, diagnosis->message, sizeof table->no_numbers);
    } else if (is_last || (diagnosis->confidence == CONFIDENCE_ERROR &&
                           table->sniffer.row_count * 2 > table->sample.count)) {
        table_fail(table, diagnosis->message);
    }
    if (table->sample.count >= table->next_sample_lines)
        table->next_sample_lines *= 4;
}

/* The rows so far may have been part of a board's start-up, or it may have been given another program. */
static void detect_again(struct table *table)
{
    const uint64_t old_count = table->batch.row_count;
    if (table->sample.count <= old_count && table->sample.count < OUTDATING_ROWS)
        return;
    detect(table, false);
    const size_t count =
        table->sniffer.diagnosis.confidence >= CONFIDENCE_LIKELY ? table->sniffer.row_count : 0;
    if (count * 2 <= table->sample.count)
        return;
    if (count > old_count || (table->options.x_must_rise && count >= OUTDATING_ROWS)) {
        report(&table->reporter, REPORT_WARNING,
               "the rows from line %" PRIu64 " on have another format than the %" PRIu64
               " before, so the plot starts again",
               table->sample.lines[0].line.number, old_count);
        table->has_first_plan = false;
        sampling_begin(table);
    } else if (count >= OUTDATING_ROWS) {
        report(&table->reporter, REPORT_NOTICE, "The rows now have another format, and are being skipped");
    }
}

/* Samples each run of lines that the reader skips. The fast path may have taken rows since the last. */
static void read_console_line(struct table *table, const struct table_line *line)
{
    const uint64_t row_count = table->batch.row_count;
    delivery_read_line(table, line);
    const bool fits =
        table->reads_named ? table->named.message_count == 0 : table->batch.row_count > row_count;
    if (fits || row_count != table->rows_before_sample || table->sample.count == LAST_RETRY ||
        sample_is_full(&table->sample))
        sample_clear(&table->sample);
    table->rows_before_sample = row_count;
    if (fits || !sample_add(&table->sample, line))
        return;
    const size_t count = table->sample.count;
    if (count >= FIRST_RETRY && (count & (count - 1)) == 0)
        detect_again(table);
}

void sampling_take_line(void *context, const struct table_line *line)
{
    struct table *table = context;
    if (table->stage == STAGE_READING && table->is_console && !table->has_ended_file) {
        read_console_line(table, line);
    } else if (table->stage == STAGE_READING) {
        delivery_read_line(table, line);
    } else if (table->stage == STAGE_SAMPLING) {
        if (!sample_add(&table->sample, line))
            table_fail(table, "out of memory");
        else if (table->sample.count >= table->next_sample_lines || sample_is_full(&table->sample))
            try_detection(table, false);
    }
}

void sampling_end_file(struct table *table)
{
    if (table->stage == STAGE_SAMPLING)
        try_detection(table, true);
}

static void give_notice(struct table *table, const char *message)
{
    const uint64_t notice = hash_bytes(0, message, strlen(message));
    if (message[0] && notice != table->preview.notice) {
        table->preview.notice = notice;
        report(&table->reporter, REPORT_NOTICE, "%s", message);
    }
}

static bool is_sampling(const struct table *table)
{
    return table->stage == STAGE_SAMPLING && table->is_in_file && (table->is_console || !is_binary(table));
}

void sampling_settle(struct table *table)
{
    if (!is_sampling(table))
        return;
    sniff(table);
    const bool is_as_before = table->has_first_plan && table->plans_named == table->is_first_named &&
                              (table->plans_named || table->sniffer.plan.width == table->first_plan.width);
    if (table->sniffer.diagnosis.confidence >= CONFIDENCE_FEW_ROWS &&
        table->sniffer.row_count >= (is_as_before ? 1 : SETTLING_ROWS) && !is_binary(table))
        start_reading(table);
}

/* What will be a warning or an error unless a later line resolves it is, for now, a notice. */
static void update_preview(struct table *table)
{
    const struct diagnosis *diagnosis = &table->sniffer.diagnosis;
    table->preview.sniffed_length = table->sample.length;
    sniff(table);
    if (is_binary(table) || diagnosis->confidence == CONFIDENCE_NO_NUMBERS)
        return;
    give_notice(table,
                diagnosis->confidence <= CONFIDENCE_LIKELY ? diagnosis->message : diagnosis->warnings[0]);
    if (diagnosis->confidence >= CONFIDENCE_AMBIGUOUS) {
        delivery_adopt_plan(table);
        table->preview.has_begun = true;
    }
}

/* A later file has no preview, since correcting it would make the sink forget the earlier ones. */
void sampling_preview(struct table *table)
{
    const struct preview_state *preview = &table->preview;
    const size_t growth = preview->sniffed_length / (preview->sniffed_length < SMALL_SAMPLE ? 64 : 2);
    if (!is_sampling(table) || table->has_first_plan)
        return;
    if (table->sample.length > preview->sniffed_length + growth)
        update_preview(table);
    if (is_binary(table) && table->sample.length > BOOT_NOISE)
        give_notice(table, "This is " WRONG_SPEED);
    else if (!is_binary(table) && preview->has_begun)
        delivery_read_sample(table, table->sample.count);
}
