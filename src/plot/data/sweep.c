#include "plot/data/sweep.h"

#include <stdlib.h>
#include <string.h>

enum {
    ROW_LIMIT = 1 + TABLE_TRACE_LIMIT,
    OPENING_LIMIT = 256, /* rows in which to look for the direction */
};

static void append(struct sweeps *sweeps, struct row_list *curve, const double *row)
{
    sweeps->has_dropped |= !row_list_append(curve, row, sweeps->width);
}

/* Between the nearest rows in which the column is not absent. `index` is as row_list_find gives it. */
static double read_column(const struct row_list *curve, size_t width, size_t column, double x, size_t index,
                          struct absent_run *run)
{
    if (index < curve->count && curve->rows[index * width] == x &&
        !is_absent(curve->rows[index * width + column]))
        return curve->rows[index * width + column];
    if (run->first == run->end || index < run->first || index > run->end) {
        *run = (struct absent_run){index, index};
        while (run->end < curve->count && is_absent(curve->rows[run->end * width + column]))
            run->end++;
        while (run->first > 0 && is_absent(curve->rows[(run->first - 1) * width + column]))
            run->first--;
    }
    if (run->end == curve->count)
        return NAN;
    const double *after = curve->rows + run->end * width;
    if (after[0] == x)
        return after[column];
    if (run->first == 0)
        return NAN;
    const double *before = curve->rows + (run->first - 1) * width;
    const double fraction = (x / 2 - before[0] / 2) / (after[0] / 2 - before[0] / 2);
    return before[column] * (1 - fraction) + after[column] * fraction;
}

/* The curve at a row's X, in the columns that the row has. Sweeps need not have the same X, so this
 * interpolates; beyond the ends there are gaps. Among rows of one X, the `likely` one is taken. */
static void read_at(const struct row_list *curve, size_t width, const double *row, size_t likely,
                    struct absent_runs *runs, double *found)
{
    const double x = found[0] = row[0];
    const size_t index =
        likely < curve->count && curve->rows[likely * width] == x ? likely : row_list_find(curve, width, x);
    for (size_t column = 1; column < width; column++)
        found[column] = is_absent(row[column])
                            ? row[column]
                            : read_column(curve, width, column, x, index, &runs->columns[column]);
}

static double finite_or_gap(double value)
{
    return isfinite(value) ? value : NAN;
}

/* Different series share a row if they have the same X. False if these two cannot. */
static bool merge_rows(double *row, const double *other, size_t width)
{
    if (row[0] != other[0])
        return false;
    for (size_t column = 1; column < width; column++)
        if (!is_absent(row[column]) && !is_absent(other[column]))
            return false;
    for (size_t column = 1; column < width; column++)
        row[column] = is_absent(other[column]) ? row[column] : other[column];
    return true;
}

/* Series may be swept one after the other. Rows that then come out of order wait for sort_current. */
static void insert(struct sweeps *sweeps, const double *row)
{
    struct row_list *curve = &sweeps->current;
    const size_t width = sweeps->width, count = curve->count;
    if (!sweeps->needs_sorting && count > 0 && curve->rows[(count - 1) * width] >= row[0]) {
        const size_t index = row_list_find(curve, width, nextafter(row[0], INFINITY));
        if (index > 0 && merge_rows(curve->rows + (index - 1) * width, row, width))
            return;
        sweeps->needs_sorting = index < count;
        sweeps->is_unordered |= index < count;
    }
    append(sweeps, curve, row);
}

/* By X, and then by address, which makes the sort stable. */
static int compare_rows(const void *first, const void *second)
{
    const double *one = *(const double *const *)first, *other = *(const double *const *)second;
    return one[0] < other[0] || (one[0] == other[0] && one < other) ? -1 : one != other;
}

static void sort_current(struct sweeps *sweeps)
{
    if (!sweeps->needs_sorting)
        return;
    const struct row_list unsorted = sweeps->current;
    sweeps->current.rows = NULL;
    sweeps->current.count = sweeps->current.capacity = 0;
    sweeps->needs_sorting = false;
    const double **order = (const double **)calloc(unsorted.count + 1, sizeof *order);
    sweeps->has_dropped |= !order;
    if (order) {
        for (size_t i = 0; i < unsorted.count; i++)
            order[i] = unsorted.rows + i * sweeps->width;
        qsort((void *)order, unsorted.count, sizeof *order, compare_rows);
        for (size_t i = 0; i < unsorted.count; i++)
            insert(sweeps, order[i]);
    }
    free((void *)order);
    free(unsorted.rows);
}

/* An exponential moving average. Until there are F sweeps it is their plain mean, to avoid a bias to the
 * first. */
static void add_row(struct sweeps *sweeps, const double *input)
{
    const int32_t factor = min_i32(sweeps->averaged + 1, sweeps->average_factor);
    if (factor <= 1) {
        insert(sweeps, input);
        return;
    }
    double row[ROW_LIMIT];
    read_at(&sweeps->last, sweeps->width, input, sweeps->is_unordered ? SIZE_MAX : sweeps->current.count,
            &sweeps->runs_in_last, row);
    for (size_t column = 1; column < sweeps->width; column++) {
        if (isnan(row[column]))
            row[column] = input[column];
        else if (!isnan(input[column]))
            row[column] = finite_or_gap(row[column] + (input[column] / factor - row[column] / factor));
    }
    insert(sweeps, row);
}

/* Walks the current sweep and the last together, in order of X. */
struct overlay_cursor {
    size_t current, last;
};

static bool has_reached(const struct sweeps *sweeps, size_t column, double x)
{
    return sweeps->current.count > 0 && sweeps->begun >> (column - 1) & 1 && x <= sweeps->last_x[column - 1];
}

/* As on the instrument, each trace keeps the last sweep where the current one has not yet reached. */
static bool next_overlaid(const struct sweeps *sweeps, struct overlay_cursor *cursor, double *row)
{
    const struct row_list *current = &sweeps->current, *last = &sweeps->last;
    const size_t width = sweeps->width;
    bool has_row = false;
    while (!has_row && (cursor->current < current->count || cursor->last < last->count)) {
        const double own_x =
            cursor->current < current->count ? current->rows[cursor->current * width] : INFINITY;
        const double old_x = cursor->last < last->count ? last->rows[cursor->last * width] : INFINITY;
        has_row = cursor->current < current->count && own_x <= old_x;
        if (has_row)
            memcpy(row, current->rows + cursor->current++ * width, width * sizeof *row);
        else
            fill_absent(row, width);
        if (own_x < old_x)
            break;
        const double *old = last->rows + cursor->last++ * width;
        row[0] = old_x;
        for (size_t column = 1; column < width; column++) {
            if (!is_absent(old[column]) && !has_reached(sweeps, column, old_x)) {
                row[column] = old[column];
                has_row = true;
            }
        }
    }
    return has_row;
}

static void replace_with_overlay(struct sweeps *sweeps, struct row_list *curve)
{
    struct row_list overlay = {.count = 0};
    double row[ROW_LIMIT];
    sort_current(sweeps);
    for (struct overlay_cursor cursor = {0, 0}; next_overlaid(sweeps, &cursor, row);)
        append(sweeps, &overlay, row);
    free(curve->rows);
    *curve = overlay;
}

void sweeps_store_reference(struct sweeps *sweeps)
{
    replace_with_overlay(sweeps, &sweeps->reference);
}

static size_t count_values(const struct row_list *curve, size_t width)
{
    size_t count = 0;
    for (size_t i = 0; i < curve->count * width; i++)
        count += i % width > 0 && !is_absent(curve->rows[i]);
    return count;
}

bool sweeps_complete(struct sweeps *sweeps)
{
    const size_t count = count_values(&sweeps->current, sweeps->width);
    if (count == 0 || count >= count_values(&sweeps->last, sweeps->width))
        return false;
    replace_with_overlay(sweeps, &sweeps->current);
    return count_values(&sweeps->current, sweeps->width) > count;
}

static void replace_last(struct sweeps *sweeps)
{
    sort_current(sweeps);
    sweeps->is_unordered = false;
    sweeps->runs_in_last = (struct absent_runs){0};
    const struct row_list spare = {sweeps->last.rows, 0, sweeps->last.capacity};
    sweeps->last = sweeps->current;
    sweeps->current = spare;
}

void sweeps_finish(struct sweeps *sweeps)
{
    if (sweeps->current.count == 0)
        return;
    replace_last(sweeps);
    sweeps->averaged = min_i32(sweeps->averaged + 1, sweeps->average_factor);
    if (sweeps->count == sweeps->reference_at)
        sweeps_store_reference(sweeps);
    if (sweeps->count == sweeps->hold_at)
        sweeps->is_held = true;
}

void sweeps_hold(struct sweeps *sweeps, bool is_held)
{
    if (is_held && !sweeps->is_held) {
        replace_with_overlay(sweeps, &sweeps->current);
        replace_last(sweeps);
        sweeps->is_skipping = true;
    }
    sweeps->is_held = is_held;
}

/* X falls within one of the series that the row has a value of. */
static bool begins_sweep(const struct sweeps *sweeps, const double *row)
{
    for (size_t column = 1; column < sweeps->width; column++)
        if (!is_absent(row[column]) && (sweeps->begun >> (column - 1) & 1) &&
            row[0] < sweeps->last_x[column - 1])
            return true;
    return sweeps->count == 0;
}

static void take_row(struct sweeps *sweeps, const double *input)
{
    double row[ROW_LIMIT];
    memcpy(row, input, sweeps->width * sizeof *row);
    row[0] = sweeps_fall(sweeps) ? -row[0] : row[0];
    if (begins_sweep(sweeps, row)) {
        sweeps->begun = 0;
        sweeps_finish(sweeps);
        sweeps->count++;
        sweeps->is_skipping = sweeps->is_held;
    }
    for (size_t column = 1; column < sweeps->width; column++) {
        if (!is_absent(row[column])) {
            sweeps->last_x[column - 1] = row[0];
            sweeps->begun |= UINT64_C(1) << (column - 1);
        }
    }
    if (!sweeps->is_skipping)
        add_row(sweeps, row);
}

/* One step may be the jump to a new sweep, so it takes two in a row, of one series, to show the direction. */
static enum sweep_direction direction_of(const struct row_list *rows, size_t width)
{
    for (size_t column = 1; column < width; column++) {
        double last_x = NAN, last_step = 0;
        for (const double *row = rows->rows; row < rows->rows + rows->count * width; row += width) {
            const double step = row[0] - last_x;
            if (is_absent(row[column]) || step == 0)
                continue;
            if ((step > 0 && last_step > 0) || (step < 0 && last_step < 0))
                return step > 0 ? SWEEP_UP : SWEEP_DOWN;
            last_x = row[0];
            last_step = step;
        }
    }
    return rows->count < OPENING_LIMIT ? SWEEP_AUTO : SWEEP_UP;
}

static void take_opening_row(struct sweeps *sweeps, const double *row)
{
    append(sweeps, &sweeps->opening, row);
    sweeps->found = direction_of(&sweeps->opening, sweeps->width);
    if (sweeps->found != SWEEP_DOWN) {
        take_row(sweeps, row);
        return;
    }
    const struct row_list opening = sweeps->opening;
    sweeps->opening.rows = NULL;
    sweeps_clear(sweeps);
    sweeps->found = SWEEP_DOWN;
    for (size_t i = 0; i < opening.count; i++)
        take_row(sweeps, opening.rows + i * sweeps->width);
    free(opening.rows);
}

void sweeps_add(struct sweeps *sweeps, const double *rows, size_t count)
{
    for (const double *row = rows; row < rows + count * sweeps->width; row += sweeps->width) {
        if (isnan(row[0]))
            continue;
        if (sweeps->direction == SWEEP_AUTO && sweeps->found == SWEEP_AUTO)
            take_opening_row(sweeps, row);
        else
            take_row(sweeps, row);
    }
}

void sweeps_widen(struct sweeps *sweeps, size_t width)
{
    struct row_list *curves[] = {&sweeps->last, &sweeps->current, &sweeps->reference, &sweeps->opening};
    for (size_t i = 0; i < ARRAY_LENGTH(curves); i++) {
        const struct row_list narrow = *curves[i];
        const size_t count = min_size(narrow.count, ROW_LIST_VALUE_LIMIT / width);
        double *rows = realloc(narrow.rows, (count + 1) * width * sizeof *rows);
        *curves[i] = rows ? (struct row_list){rows, count, count} : (struct row_list){narrow.rows, 0, 0};
        widen_rows(curves[i]->rows, curves[i]->count, sweeps->width, width);
        sweeps->has_dropped |= curves[i]->count < narrow.count;
    }
    sweeps->width = width;
    sweeps->runs_in_last = (struct absent_runs){0};
}

size_t sweeps_set_count(const struct sweeps *sweeps)
{
    const size_t room = TABLE_TRACE_LIMIT / (sweeps->width - 1);
    if (sweeps->reference.count == 0)
        return 1;
    return sweeps->shows_all && room >= 3 ? 3 : !sweeps->subtracts && room >= 2 ? 2 : 1;
}

/* Puts the reference and the difference after the input. */
static void compare(const struct sweeps *sweeps, double *row, size_t index, struct absent_runs *runs)
{
    const size_t count = sweeps->width - 1;
    const bool replaces_input = sweeps->subtracts && sweeps_set_count(sweeps) == 1;
    double reference[ROW_LIMIT];
    read_at(&sweeps->reference, sweeps->width, row, index, runs, reference);
    for (size_t column = 1; column < sweeps->width; column++) {
        const double input = row[column];
        row[count + column] = reference[column];
        row[replaces_input ? column : 2 * count + column] =
            isnan(input) ? input : finite_or_gap(input - reference[column]);
    }
}

bool sweeps_show(struct sweeps *sweeps, struct store *store)
{
    enum { BATCH_ROWS = 32 };
    store_clear(store);
    store->width = 1 + sweeps_set_count(sweeps) * (sweeps->width - 1);
    double rows[(BATCH_ROWS + 2) * ROW_LIMIT], *row = rows; /* `compare` writes up to three sets */
    size_t count = 0;
    struct absent_runs runs = {0};
    sort_current(sweeps);
    for (struct overlay_cursor cursor = {0, 0}; next_overlaid(sweeps, &cursor, row);) {
        if (sweeps->reference.count > 0)
            compare(sweeps, row, count, &runs);
        row[0] = sweeps_fall(sweeps) ? -row[0] : row[0];
        if (++count % BATCH_ROWS == 0 && !store_append(store, rows, BATCH_ROWS))
            return false;
        row = rows + count % BATCH_ROWS * store->width;
    }
    return store_append(store, rows, count % BATCH_ROWS);
}

void sweeps_clear(struct sweeps *sweeps)
{
    double *const buffers[] = {sweeps->last.rows, sweeps->current.rows, sweeps->reference.rows,
                               sweeps->opening.rows};
    const struct sweeps settings = {
        .width = sweeps->width,
        .average_factor = sweeps->average_factor,
        .subtracts = sweeps->subtracts,
        .reference_at = sweeps->reference_at,
        .hold_at = sweeps->hold_at,
        .shows_all = sweeps->shows_all,
        .direction = sweeps->direction,
    };
    memcpy(sweeps, &settings, sizeof settings);
    for (size_t i = 0; i < ARRAY_LENGTH(buffers); i++)
        free(buffers[i]);
}
