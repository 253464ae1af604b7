/* Finds the columns that name series and categories: as the options say, as the first file had them, or by
 * evidence. They decide what is left for X and the traces. */
#include <stdlib.h>

#include "base/intern.h"
#include "table/detect/keys.h"

enum {
    COUNT_WIDTH = 7, /* in which uniq -c prints */
    LONG_RUN = 20,   /* rows */
    MOST_GUESSED_CATEGORIES = 500,
    MOST_BESIDE_A_SCATTER = 60, /* more named rows of several numbers are rather points than bars */
};

static struct label_column label_column(const struct table_profile *profile, size_t index)
{
    struct label_column column = {.index = index};
    slice_copy(column.name, sizeof column.name, profile->columns[index].name);
    return column;
}

/* So that it is neither chosen as X or a trace, nor reported as left out. */
static void withhold(struct table_profile *profile, size_t index)
{
    profile->columns[index] = (struct column_profile){
        .counts = {[CELL_TEXT] = 1}, .kind = CELL_TEXT, .name = profile->columns[index].name};
}

static void choose_sources(const struct sniff_input *input, struct table_profile *profile,
                           struct table_plan *plan)
{
    struct plan_labels *labels = &plan->labels;
    struct table_options options = *input->options;
    struct sniff_input changed = *input;
    changed.options = &options;
    if (labels->has_categories) {
        options.x = "0";
        labels->takes_rest = profile->delimiter == ' ' && labels->category.index + 1 >= profile->width;
        withhold(profile, labels->category.index);
    }
    memset(plan->sources, 0, sizeof plan->sources);
    plan->source_count = select_columns(&changed, profile, plan->sources);
    for (size_t i = 0; i < plan->source_count && input->diagnosis->confidence > CONFIDENCE_NO_NUMBERS; i++)
        if (plan->sources[i].column != ROW_NUMBER)
            detect_notation(&changed, profile, plan->sources, i);
    if (labels->has_categories)
        memcpy(plan->sources[0].caption, labels->category.name, NAME_SIZE);
}

/* --dump prints the X that guessed categories displace, so it stays in the rows even if -y leaves it out. */
static void choose_beside_categories(const struct sniff_input *input, struct table_profile *profile,
                                     struct table_plan *plan)
{
    const struct plan_source x = plan->sources[0];
    choose_sources(input, profile, plan);
    plan->labels.displaces_x = x.column != ROW_NUMBER && (input->options->y || !input->options->has_bars);
    if (!plan->labels.displaces_x || !input->options->y || plan->source_count > TABLE_TRACE_LIMIT)
        return;
    memmove(plan->sources + 2, plan->sources + 1, (plan->source_count++ - 1) * sizeof x);
    plan->sources[1] = x;
    plan->labels.key_value = 2;
}

static int32_t find_column(const struct table_profile *profile, struct slice item)
{
    int32_t first, last;
    if (column_range_parse(item, &first, &last) && first == last && first >= 0 &&
        (size_t)first < profile->column_count)
        return first;
    return column_find(profile, item);
}

static void take_asked_keys(const struct sniff_input *input, struct table_profile *profile,
                            struct plan_labels *labels)
{
    struct slice list = slice_of(input->options->by);
    const bool is_one_name = column_find(profile, list) != NO_COLUMN;
    do {
        const struct slice item = is_one_name ? list : column_list_take(&list);
        const int32_t index = find_column(profile, item);
        if (index == NO_COLUMN) {
            diagnose(
                input->diagnosis, CONFIDENCE_ERROR,
                "--by: there is no column \"%s\"; give a name, a number from 1 to %zu, file, block or none",
                slice_excerpt(item).text, profile->column_count);
        } else if (labels->key_count == KEY_LIMIT) {
            diagnose(input->diagnosis, CONFIDENCE_ERROR, "--by takes at most %d columns", KEY_LIMIT);
        } else {
            labels->keys[labels->key_count++] = label_column(profile, (size_t)index);
            withhold(profile, (size_t)index);
        }
    } while (!is_one_name && !slice_is_empty(list));
}

/* -x may name a column of text, or one that is mostly so. */
static void take_asked_category(const struct sniff_input *input, const struct table_profile *profile,
                                struct plan_labels *labels)
{
    const int32_t index = find_column(profile, slice_trim(slice_of(input->options->x)));
    labels->has_categories = index != NO_COLUMN && profile->columns[index].kind == CELL_TEXT;
    if (labels->has_categories)
        labels->category = label_column(profile, (size_t)index);
}

/* By name where both files have a header, and otherwise by position. */
static void find_again(const struct sniff_input *input, const struct table_profile *profile,
                       struct label_column *column)
{
    const int32_t index = profile->has_header && column->name[0]
                              ? column_find(profile, slice_of(column->name))
                              : (int32_t)column->index;
    if (index == NO_COLUMN || (size_t)index >= profile->column_count)
        diagnose(input->diagnosis, CONFIDENCE_ERROR,
                 "this file does not match the first: it lacks column %zu%s%s", column->index + 1,
                 column->name[0] ? ", " : "", column->name);
    else
        column->index = (size_t)index;
}

static void take_earlier_labels(const struct sniff_input *input, const struct table_profile *profile,
                                struct plan_labels *labels)
{
    *labels = input->earlier->labels;
    labels->has_constant = false;
    for (size_t i = 0; i < labels->key_count; i++)
        find_again(input, profile, &labels->keys[i]);
    if (labels->has_categories)
        find_again(input, profile, &labels->category);
}

/* Whether the table has nothing better for X than the names in this column. */
static bool can_be_category(const struct key_sample *evidence, const struct table_options *options,
                            const struct table_profile *profile, const struct table_plan *plan, size_t column)
{
    const struct plan_source *x = &plan->sources[0];
    if (x->column == ROW_NUMBER)
        return options->has_bars || evidence->row_count <= MOST_GUESSED_CATEGORIES;
    if (x->is_time || column > (size_t)x->column)
        return false;
    const bool is_full = profile->columns[x->column].counts[CELL_NUMBER] == profile->row_count;
    return options->has_bars || (profile->row_count > 2 && profile->row_count <= MOST_BESIDE_A_SCATTER &&
                                 (!is_full || evidence->x_falls));
}

/* A column that names each row; or two that do so together, of which the one with fewer names is a key. */
static void guess_categories(const struct key_sample *evidence, const struct table_options *options,
                             const struct table_profile *profile, struct table_plan *plan)
{
    struct plan_labels *labels = &plan->labels;
    const struct key_candidate *names = NULL;
    for (size_t i = evidence->candidate_count; i-- > 0;) {
        const struct key_candidate *candidate = &evidence->candidates[i];
        const struct column_profile *column = &profile->columns[candidate->column];
        /* Past the first column, text that begins as a number is a value that could not be read. */
        const bool is_misread = candidate->column > 0 && column->near_misses * 2 > column->counts[CELL_TEXT];
        if (candidate->is_text && !is_misread && candidate->distinct_count == evidence->row_count &&
            can_be_category(evidence, options, profile, plan, candidate->column))
            names = candidate;
    }
    if (!names && plan->sources[0].column == ROW_NUMBER && evidence->candidates[0].is_text &&
        evidence->candidate_count > 1 && evidence->candidates[1].is_text) {
        const struct key_candidate *pair = evidence->candidates;
        const bool is_asked = labels->key_count > 0;
        const size_t key = is_asked ? labels->keys[0].index == pair[1].column
                                    : pair[1].distinct_count <= pair[0].distinct_count;
        struct key_candidate both;
        keys_combine(&both, &pair[0], &pair[1], evidence->row_count);
        if (both.distinct_count == evidence->row_count && pair[key].distinct_count > 1 &&
            can_be_category(evidence, options, profile, plan, pair[1 - key].column))
            names = &pair[1 - key];
    }
    labels->has_categories = names && evidence->row_count > 1;
    if (labels->has_categories)
        labels->category = label_column(profile, names->column);
}

static void add_key(struct plan_labels *labels, const struct table_profile *profile,
                    const struct key_candidate *key)
{
    labels->keys[labels->key_count++] = label_column(profile, key->column);
}

static bool is_text_key(const struct key_sample *evidence, const struct sniff_input *input,
                        const struct table_plan *plan, const struct key_candidate *key)
{
    const size_t count = evidence->row_count;
    if (key_sorts_x(key, evidence->x, count, input->options->has_sweeps))
        return true;
    if (input->options->has_sweeps || plan->labels.has_categories || evidence->x_falls)
        return false;
    return key_takes_turns(key, evidence->y, count) ||
           (plan->sources[0].column == ROW_NUMBER && !input->options->x && key_is_grouped(key, count));
}

/* One column if that is enough, with the fewest values; else two. */
static void guess_text_keys(const struct key_sample *evidence, const struct sniff_input *input,
                            const struct table_profile *profile, struct table_plan *plan)
{
    const struct key_candidate *end = evidence->candidates;
    while (end < evidence->candidates + evidence->candidate_count && end->is_text)
        end++;
    const struct key_candidate *best = NULL;
    for (const struct key_candidate *key = evidence->candidates; key < end; key++)
        if ((!best || key->distinct_count < best->distinct_count) && is_text_key(evidence, input, plan, key))
            best = key;
    if (best)
        add_key(&plan->labels, profile, best);
    for (const struct key_candidate *first = evidence->candidates; first < end; first++) {
        for (const struct key_candidate *second = first + 1; second < end && plan->labels.key_count == 0;
             second++) {
            struct key_candidate both;
            keys_combine(&both, first, second, evidence->row_count);
            if (key_sorts_x(&both, evidence->x, evidence->row_count, input->options->has_sweeps)) {
                add_key(&plan->labels, profile, first);
                add_key(&plan->labels, profile, second);
            }
        }
    }
}

/*
 * Whole numbers are a key only where the series share their X, or follow each other in long runs. If the key
 * was taken for X, as in "run, step, loss", the first trace is the true X. A key stays in the rows, since
 * --dump prints it.
 */
static void guess_numeric_key(const struct key_sample *evidence, const struct sniff_input *input,
                              const struct table_profile *profile, struct table_plan *plan)
{
    const struct key_candidate *best = NULL;
    size_t best_value = 0;
    for (size_t i = 0; i < evidence->candidate_count; i++) {
        const struct key_candidate *key = &evidence->candidates[i];
        size_t value = 0;
        for (size_t source = 0; source < plan->source_count; source++)
            value = plan->sources[source].column == (int32_t)key->column ? source + 1 : value;
        const bool is_asked = value == 1 ? input->options->x || input->options->y : input->options->y != NULL;
        const double *x = value == 1 ? evidence->y : evidence->x;
        if (key->is_text || (value > 0 && (is_asked || plan->source_count < 3)) ||
            key->distinct_count * 3 > evidence->row_count ||
            (best && key->distinct_count >= best->distinct_count))
            continue;
        const bool has_long_runs =
            key_is_grouped(key, evidence->row_count) && key->distinct_count * LONG_RUN <= evidence->row_count;
        /* Sweeps share their X in any case, so that is no evidence. */
        const bool shares_x = input->options->has_sweeps
                                  ? key_takes_turns(key, evidence->y, evidence->row_count)
                                  : keys_share_x(x, evidence->row_count);
        if (key_sorts_x(key, x, evidence->row_count, input->options->has_sweeps) &&
            (shares_x || has_long_runs)) {
            best = key;
            best_value = value;
        }
    }
    if (!best)
        return;
    add_key(&plan->labels, profile, best);
    plan->labels.key_value = best_value;
}

static void note_constant(const struct key_sample *evidence, struct table_plan *plan)
{
    if (plan->sources[0].column == ROW_NUMBER || evidence->x_falls)
        return;
    for (size_t i = evidence->candidate_count; i-- > 0;) {
        if (evidence->candidates[i].distinct_count == 1) {
            plan->labels.has_constant = true;
            plan->labels.constant = evidence->candidates[i].column;
        }
    }
}

/* The series that share a category are told apart as if it were X. */
static void take_categories_as_x(struct key_sample *evidence, size_t column)
{
    for (size_t i = 0; i < evidence->candidate_count; i++)
        for (size_t row = 0; row < evidence->row_count && evidence->candidates[i].column == column; row++)
            evidence->x[row] = evidence->candidates[i].ids[row];
}

static void guess_keys(struct key_sample *evidence, const struct sniff_input *input,
                       const struct table_profile *profile, struct table_plan *plan)
{
    if (plan->labels.has_categories)
        take_categories_as_x(evidence, plan->labels.category.index);
    guess_text_keys(evidence, input, profile, plan);
    if (plan->labels.key_count == 0)
        guess_numeric_key(evidence, input, profile, plan);
    /* The first series may fill the first rows, if the sample has grown. */
    const size_t stride = input->sample->count / EVIDENCE_ROW_LIMIT + 1;
    struct key_sample *spread =
        stride > 1 && !plan_has_labels(&plan->labels) ? keys_collect(input, profile, plan, stride) : NULL;
    if (spread)
        guess_numeric_key(spread, input, profile, plan);
    free(spread);
    if (!plan_has_labels(&plan->labels))
        note_constant(evidence, plan);
}

void detect_sources(const struct sniff_input *input, struct table_profile *profile, struct table_plan *plan)
{
    const struct table_options *options = input->options;
    struct plan_labels *labels = &plan->labels;
    const struct diagnosis before = *input->diagnosis;
    if (input->earlier) {
        take_earlier_labels(input, profile, labels);
    } else {
        if (options->x)
            take_asked_category(input, profile, labels);
        if (options->by)
            take_asked_keys(input, profile, labels);
    }
    if (input->diagnosis->confidence == CONFIDENCE_ERROR && before.confidence != CONFIDENCE_ERROR)
        return;
    choose_sources(input, profile, plan);
    if (input->diagnosis->confidence <= CONFIDENCE_NO_NUMBERS)
        return;
    struct key_sample *evidence = keys_collect(input, profile, plan, 1);
    if (!evidence)
        return;
    if (!input->earlier && !options->x && !options->has_sweeps) {
        guess_categories(evidence, options, profile, plan);
        if (labels->has_categories) {
            *input->diagnosis = before;
            choose_beside_categories(input, profile, plan);
        }
    }
    if (input->earlier && !plan_has_labels(labels))
        note_constant(evidence, plan);
    else if (!input->earlier && !options->by && !options->has_no_keys)
        guess_keys(evidence, input, profile, plan);
    free(evidence);
    if (labels->key_count == 1)
        memcpy(labels->key_name, labels->keys[0].name, NAME_SIZE);
}

/* What follows a count as uniq -c prints it; false if the line is not so. */
static bool take_count(struct slice *line, double *count)
{
    const char *start = line->at;
    while (slice_take(line, ' '))
        continue;
    const struct slice digits = slice_take_digits(line);
    *count = slice_length(digits) > 9 ? 0 : decimal_digits_value(digits);
    return *count > 0 && line->at - start == max_i32(COUNT_WIDTH, (int32_t)slice_length(digits)) &&
           (slice_take(line, ' ') || slice_is_empty(*line));
}

/* A table of numbers that is printed in the same width has fractions, more columns, or a rising X. */
static bool is_counts(const struct sniff_input *input, struct intern_table *names)
{
    bool rises = true, has_numbers = false, has_padding = false;
    double last = 0;
    for (size_t i = 0; i < input->sample->count; i++) {
        struct slice line = input->sample->lines[i].line.text;
        double count;
        if (input->sample->lines[i].kind == LINE_EMPTY)
            continue;
        has_padding |= slice_first(line) == ' ';
        const size_t known = names->count;
        if (!take_count(&line, &count) || intern_add(names, line) != known)
            return false;
        row_split_simply(input->row, ' ', line);
        const size_t values = row_read_all(input->row);
        struct slice digits = line;
        slice_take_digits(&digits);
        if (values > 0 && !slice_is_empty(digits) &&
            (values == input->row->count || input->row->cells[0].kind == CELL_TIME))
            return false;
        has_numbers |= values > 0;
        rises &= count >= last;
        last = count;
    }
    return has_padding && names->count > 1 && !(rises && has_numbers);
}

bool detect_counts(const struct sniff_input *input, struct table_plan *plan)
{
    const struct table_options *options = input->options;
    struct intern_table names = {0};
    const bool is_found = !options->x && !options->y && !options->by && !options->delimiter &&
                          !options->has_sweeps && options->header != HEADER_YES &&
                          (!input->earlier || input->earlier->labels.has_categories) &&
                          is_counts(input, &names);
    intern_clear(&names);
    if (!is_found || (input->earlier && input->earlier->source_count != 2))
        return false;
    sniff_line(input, input->sample->count - 1, &(struct table_dialect){.delimiter = ' '});
    *plan = (struct table_plan){
        .labels = {.has_categories = true, .takes_rest = true, .category = {.index = 1}},
        .dialect = {.delimiter = ' '},
        .width = 1,
        .has_tail = true,
        .skips_totals = row_is_total(input->row),
        .source_count = 2,
        .sources = {{.column = ROW_NUMBER}, {.column = 0, .mark = DECIMAL_POINT}},
    };
    return true;
}
