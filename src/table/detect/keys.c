#include "table/detect/keys.h"

#include <math.h>
#include <stdlib.h>

#include "base/intern.h"
#include "base/sort.h"
#include "table/reader.h"

enum {
    EXCEPTION_SHARE = 20, /* a key may leave one in this many of the steps that are out of order */
    LEAST_ROUNDS = 3,
};

static const double level_ratio = 4; /* of the steps in Y from row to row, to those within a series */

struct trial_reader {
    struct row_reader reader;
    struct row_batch batch;
    struct intern_table names[CANDIDATE_LIMIT];
};

static void ignore_label(void *context, enum table_label kind, const char *name)
{
    (void)context, (void)kind, (void)name;
}

static bool is_calendar_word(struct slice text)
{
    static const char *const words[] = {"mon", "monday", "sun", "sunday", "jan", "january", "q1", NULL};
    return slice_is_any_nocase(text, words);
}

/* Text comes first, so that a wide table of numbers cannot crowd it out. */
static void list_candidates(struct key_sample *evidence, const struct table_profile *profile,
                            const struct table_plan *plan)
{
    for (int pass = 0; pass < 2; pass++) {
        const size_t width = min_size(profile->width + profile->has_tail, profile->column_count);
        for (size_t i = 0; i < width && evidence->candidate_count < CANDIDATE_LIMIT; i++) {
            const struct column_profile *column = &profile->columns[i];
            const bool is_whole = column->kind == CELL_NUMBER && !column->has_fraction && profile->width > 2;
            const bool is_taken = pass == 0 ? sources_use(plan->sources, plan->source_count, (int32_t)i)
                                            : time_parts_use(&plan->sources[0].parts, (int32_t)i);
            if (is_taken || column->is_auxiliary || (pass == 0 ? column->kind != CELL_TEXT : !is_whole))
                continue;
            struct key_candidate *candidate = &evidence->candidates[evidence->candidate_count++];
            candidate->column = i;
            candidate->is_text = pass == 0;
        }
    }
}

static bool take_row(struct key_sample *evidence, struct trial_reader *trial)
{
    const struct table_row *row = &trial->reader.row;
    for (size_t i = 0; i < evidence->candidate_count; i++) {
        struct key_candidate *candidate = &evidence->candidates[i];
        struct slice text =
            candidate->column < row->count ? row->cells[candidate->column].text : slice_of("");
        if (row->delimiter == ' ' && candidate->column + 1 >= trial->reader.plan.width &&
            !slice_is_empty(text))
            text.end = row->end;
        const size_t id = intern_add(&trial->names[i], text);
        if (id == NOT_INTERNED)
            return false;
        candidate->ids[evidence->row_count] = (uint16_t)id;
        candidate->distinct_count = trial->names[i].count;
        candidate->is_calendar |= candidate->is_text && is_calendar_word(text);
    }
    evidence->x_falls |=
        evidence->row_count > 0 && trial->batch.values[0] < evidence->x[evidence->row_count - 1];
    evidence->x[evidence->row_count] = trial->batch.values[0];
    evidence->y[evidence->row_count++] = trial->batch.values[1];
    return true;
}

static bool read_rows(struct key_sample *evidence, const struct sniff_input *input,
                      const struct table_plan *plan, size_t stride)
{
    struct trial_reader *trial = calloc(1, sizeof *trial);
    if (!trial)
        return false;
    trial->batch.sink = (struct table_sink){.label = ignore_label}; /* each row is taken back at once */
    reader_reset_dates(&trial->reader, input->options);
    reader_start(&trial->reader, plan, &trial->batch);
    bool is_whole = true;
    for (size_t i = 0; i < input->sample->count && evidence->row_count < EVIDENCE_ROW_LIMIT && is_whole;
         i += stride) {
        if (input->sample->lines[i].kind != LINE_CONTENT)
            continue;
        reader_take(&trial->reader, &input->sample->lines[i].line);
        is_whole = trial->batch.held == 0 || take_row(evidence, trial);
        trial->batch.held = 0;
    }
    for (size_t i = 0; i < CANDIDATE_LIMIT; i++)
        intern_clear(&trial->names[i]);
    free(trial);
    return is_whole;
}

struct key_sample *keys_collect(const struct sniff_input *input, const struct table_profile *profile,
                                const struct table_plan *plan, size_t stride)
{
    struct key_sample *evidence = calloc(1, sizeof *evidence);
    if (!evidence)
        return NULL;
    list_candidates(evidence, profile, plan);
    if (evidence->candidate_count > 0 && read_rows(evidence, input, plan, stride))
        return evidence;
    free(evidence);
    return NULL;
}

/* Rows with the same first cell are chained, so that only they are searched. */
void keys_combine(struct key_candidate *both, const struct key_candidate *first,
                  const struct key_candidate *second, size_t row_count)
{
    uint16_t latest[EVIDENCE_ROW_LIMIT] = {0};
    uint16_t earlier[EVIDENCE_ROW_LIMIT];
    both->is_text = true;
    both->is_calendar = first->is_calendar || second->is_calendar;
    both->distinct_count = 0;
    for (size_t row = 0; row < row_count; row++) {
        size_t link = latest[first->ids[row]];
        while (link > 0 && second->ids[link - 1] != second->ids[row])
            link = earlier[link - 1];
        both->ids[row] = link > 0 ? both->ids[link - 1] : (uint16_t)both->distinct_count++;
        if (link > 0)
            continue;
        earlier[row] = latest[first->ids[row]];
        latest[first->ids[row]] = (uint16_t)(row + 1);
    }
}

struct step_counts {
    size_t rises, falls, ties;
    double distance;
};

/* From each row to the next of its key, or with no key to the next of all. */
static struct step_counts count_steps(const struct key_candidate *key, const double *values, size_t row_count)
{
    struct step_counts counts = {0};
    uint16_t latest[EVIDENCE_ROW_LIMIT] = {0};
    for (size_t row = 0; row < row_count; row++) {
        uint16_t *link = &latest[key ? key->ids[row] : 0];
        const double step = *link > 0 ? values[row] - values[*link - 1] : NAN;
        counts.rises += step > 0;
        counts.falls += step < 0;
        counts.ties += step == 0;
        counts.distance += isnan(step) ? 0 : fabs(step);
        *link = (uint16_t)(row + 1);
    }
    return counts;
}

bool key_sorts_x(const struct key_candidate *key, const double *x, size_t row_count, bool x_restarts)
{
    if (key->distinct_count < 2 || key->distinct_count * 2 > row_count)
        return false;
    const struct step_counts all = count_steps(NULL, x, row_count);
    const struct step_counts own = count_steps(key, x, row_count);
    const bool rises = own.rises >= own.falls;
    const size_t turns = rises ? all.falls : all.rises;
    const size_t own_turns = x_restarts ? 0 : min_size(own.rises, own.falls);
    if (own.ties * 4 > own.rises + own.falls)
        return false;
    if (all.ties * 4 >= row_count && (own.ties + own_turns) * EXCEPTION_SHARE <= all.ties)
        return true;
    return !x_restarts && turns > 0 && own_turns * EXCEPTION_SHARE <= turns;
}

bool keys_share_x(const double *x, size_t row_count)
{
    double sorted[EVIDENCE_ROW_LIMIT];
    memcpy(sorted, x, row_count * sizeof *x);
    sort_doubles(sorted, row_count);
    return count_steps(NULL, sorted, row_count).ties * 3 >= row_count;
}

bool key_takes_turns(const struct key_candidate *key, const double *y, size_t row_count)
{
    const size_t period = key->distinct_count;
    if (period < 2 || row_count < LEAST_ROUNDS * period || key->is_calendar)
        return false;
    size_t changes = 0;
    size_t out_of_turn = 0;
    for (size_t row = 1; row < row_count; row++) {
        changes += key->ids[row] != key->ids[row - 1];
        out_of_turn += row >= period && key->ids[row] != key->ids[row - period];
    }
    return changes * 3 >= row_count &&
           (out_of_turn * EXCEPTION_SHARE <= row_count ||
            count_steps(key, y, row_count).distance * level_ratio < count_steps(NULL, y, row_count).distance);
}

bool key_is_grouped(const struct key_candidate *key, size_t row_count)
{
    for (size_t row = 1; row < row_count; row++)
        if (key->ids[row] < key->ids[row - 1])
            return false;
    return key->distinct_count > 1 && key->distinct_count * LEAST_ROUNDS <= row_count;
}
