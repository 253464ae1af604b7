#include "plot/data/series.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { SORTED_SHARE = 20 }; /* X counts as sorted if no more than one step in this many goes the other way */
enum { LONG_RUN = 10 };     /* steps of X in one direction, which scattered points do not take by chance */

struct series_state {
    uint64_t serial; /* from 1; 0 before its first row */
    uint64_t row_count, rises, falls;
    double first_x, last_x;
    size_t slot;
};

void series_flush(struct series_set *set)
{
    if (set->held > 0)
        set->deliver(set->context, set->rows, set->held);
    set->held = 0;
}

static void add_trace(struct series_set *set, size_t slot, size_t column)
{
    series_flush(set);
    set->traces[set->trace_count++] = (struct series_trace){(uint8_t)slot, (uint8_t)column};
    set->slots[slot].traces[column] = (uint8_t)set->trace_count;
    set->version++;
}

/* While there is one series its traces are the table's columns, so that its rows need no spreading. */
void series_widen(struct series_set *set, size_t column_count)
{
    for (; set->column_count < column_count; set->column_count++)
        if (set->slot_count <= 1)
            add_trace(set, 0, set->column_count);
}

static void forget_keys(struct series_set *set)
{
    memset(set->states, 0, (set->keys.count + 1) * sizeof *set->states);
    intern_clear(&set->keys);
    set->current = NULL;
}

bool series_begin(struct series_set *set, bool numbers_rows)
{
    if (!set->states && !(set->states = calloc(INTERN_LIMIT + 1, sizeof *set->states)))
        return false;
    forget_keys(set);
    memset(set->slots, 0, sizeof set->slots);
    set->column_count = set->trace_count = set->slot_count = set->held = 0;
    set->series_count = set->lost_count = 0;
    set->numbers_rows = numbers_rows;
    set->part = (struct series_part){.file = set->file};
    set->is_folded = set->is_new_file = set->is_new_block = false;
    set->key[0] = '\0';
    return true;
}

static void begin_part(struct series_set *set, struct series_part part)
{
    part.number = set->part.number + 1;
    set->part = part;
    forget_keys(set);
}

void series_begin_file(struct series_set *set, const char *name, bool is_apart)
{
    set->file = name;
    set->is_new_block = false;
    if (set->series_count == 0)
        set->part.file = name;
    else if (set->rule == PARTS_BY_FILE || (is_apart && set->rule != PARTS_NEVER))
        begin_part(set, (struct series_part){.file = name});
    else
        set->is_new_file = set->rule != PARTS_NEVER;
}

/* The slots have copies of the part, which may get its number and name only when it ends. */
static void update_slots(struct series_set *set)
{
    for (size_t i = 0; i < set->slot_count; i++)
        if (set->slots[i].part.number == set->part.number)
            set->slots[i].part = set->part;
    set->version++;
}

static void begin_block(struct series_set *set, const char *name)
{
    set->part.block_number += set->part.block_number == 0;
    update_slots(set);
    struct series_part part = {.file = set->file, .block_number = set->part.block_number + 1};
    slice_copy(part.block, sizeof part.block, slice_of(name));
    begin_part(set, part);
}

void series_label(struct series_set *set, enum table_label kind, const char *name)
{
    if (kind == LABEL_SERIES) {
        slice_copy(set->key, sizeof set->key, slice_of(name));
        set->current = NULL;
    } else if (kind == LABEL_FIRST_BLOCK && !set->part.block[0]) {
        slice_copy(set->part.block, sizeof set->part.block, slice_of(name));
    } else if (kind >= LABEL_NOTE && set->rule != PARTS_NEVER) {
        slice_copy(set->block, sizeof set->block, slice_of(name));
        set->is_new_block = true;
        set->boundary = set->rule == PARTS_BY_BLOCK && kind > LABEL_NOTE ? LABEL_DATA_SET : kind;
    }
}

static struct series_state *state_of(const struct series_set *set, size_t key)
{
    return &set->states[key == NOT_INTERNED ? 0 : key + 1];
}

/* 1 if X rises, -1 if it falls, and 0 if it is in no order. */
static int direction_of(const struct series_state *series)
{
    if (series->falls * SORTED_SHARE <= series->rises)
        return 1;
    return series->rises * SORTED_SHARE <= series->falls ? -1 : 0;
}

static double *next_row(struct series_set *set, double x)
{
    if (set->held == BLOCK_ROWS)
        series_flush(set);
    double *row = set->rows + set->held++ * (1 + set->trace_count);
    row[0] = x;
    fill_absent(row + 1, set->trace_count);
    return row;
}

static void break_lines(struct series_set *set, const struct series_slot *slot, double x)
{
    double *row = next_row(set, x);
    for (size_t column = 0; column < set->column_count; column++)
        if (slot->traces[column] > 0)
            row[slot->traces[column]] = NAN;
}

/* A key that is new to the part is a new series anyway, and a single row has no direction. */
static void cross_boundary(struct series_set *set, double x)
{
    const size_t key = intern_find(&set->keys, slice_of(set->key));
    const struct series_state *before = state_of(set, key);
    const enum table_label boundary = set->is_new_file ? LABEL_BLOCK : set->boundary;
    const bool is_known = key != NOT_INTERNED && before->row_count > (set->is_new_file ? 0 : 1);
    const int direction = direction_of(before);
    const bool restarts = direction == 0 ? boundary > LABEL_NOTE : (x - before->last_x) * direction < 0;
    const bool is_new = (is_known && restarts) || (key != NOT_INTERNED && boundary == LABEL_DATA_SET);
    if (is_new && set->is_new_file) {
        begin_part(set, (struct series_part){.file = set->file});
    } else if (is_new) {
        begin_block(set, set->block);
    } else if (key != NOT_INTERNED && boundary == LABEL_BREAK && !set->joins_gaps && !set->numbers_rows) {
        break_lines(set, &set->slots[before->slot], before->last_x);
    }
    set->is_new_file = set->is_new_block = false;
}

size_t series_fold_row(const struct series_set *set, const double *wide, double *row)
{
    size_t slot = 0;
    row[0] = wide[0];
    fill_absent(row + 1, set->column_count);
    for (size_t i = 0; i < set->trace_count; i++) {
        if (!is_absent(wide[i + 1])) {
            row[set->traces[i].column + 1] = wide[i + 1];
            slot = set->traces[i].slot;
        }
    }
    return slot;
}

/* So many blocks without names are the strokes of one figure, as of a map or a mesh. */
static void fold_blocks(struct series_set *set)
{
    for (size_t i = 0; i < set->slot_count; i++)
        if (set->slots[i].key[0] || set->slots[i].part.block[0] || set->slots[i].part.block_number == 0)
            return;
    series_flush(set);
    set->fold(set->context);
    const struct series_slot *last = &set->slots[set->slot_count - 1];
    set->slots[0].last_series = last->last_series;
    set->slots[0].last_x = last->last_x;
    set->slots[0].series_count = set->series_count;
    set->slot_count = 1;
    set->trace_count = set->column_count;
    set->is_folded = true;
}

/* The last slot for which there are traces takes all the series from then on. */
static void find_series(struct series_set *set)
{
    const size_t key = intern_add(&set->keys, slice_of(set->key));
    struct series_state *series = set->current = state_of(set, key);
    if (series->serial > 0 && key != NOT_INTERNED)
        return;
    const bool has_own_slots = set->series_count == set->slot_count && !set->is_folded;
    const bool has_room =
        set->trace_count + set->column_count <= TABLE_TRACE_LIMIT && set->slot_count < TABLE_TRACE_LIMIT;
    if (set->slot_count > 0 && has_own_slots && !has_room && set->fold)
        fold_blocks(set);
    if (set->slot_count == 0 || (has_own_slots && has_room)) {
        struct series_slot *slot = &set->slots[set->slot_count++];
        slot->part = set->part;
        memcpy(slot->key, set->key, sizeof slot->key);
    }
    *series = (struct series_state){.serial = ++set->series_count, .slot = set->slot_count - 1};
    set->slots[series->slot].series_count++;
    set->version++;
}

/* For a step against the direction of X. An outline or a hysteresis loop turns back gradually. */
static bool starts_again(const struct series_set *set, const struct series_state *series, double x)
{
    const uint64_t steps = series->rises + series->falls;
    return set->rule == PARTS_BY_EVIDENCE && steps >= (set->x_restarts ? 1 : LONG_RUN) && !set->keeps_parts &&
           fabs(x - series->last_x) > fabs(series->last_x - series->first_x) / 2;
}

/* Returns how many rows it took: all, or those before X starts again. */
static size_t follow_x(const struct series_set *set, const double *rows, size_t count)
{
    const size_t width = 1 + set->column_count;
    struct series_state series = *set->current;
    if (series.row_count == 0)
        series.first_x = series.last_x = rows[0];
    size_t i = 0;
    /* Nearly every table rises throughout, so that has a loop of its own. */
    for (; series.falls == 0 && i < count && series.last_x < rows[i * width]; i++)
        series.last_x = rows[i * width];
    series.rises += i;
    for (; i < count; i++) {
        const double x = rows[i * width];
        if ((x - series.last_x) * direction_of(&series) < 0 && starts_again(set, &series, x))
            break;
        series.rises += x > series.last_x;
        series.falls += x < series.last_x;
        series.last_x = x;
    }
    series.row_count += i;
    *set->current = series;
    return i;
}

static bool is_missing(const struct series_set *set, double value)
{
    return isnan(value) && !(set->keeps_unreadable && unreadable_sides(value));
}

static void spread_row(struct series_set *set, const double *row, uint64_t number)
{
    const struct series_state *series = set->current;
    struct series_slot *slot = &set->slots[series->slot];
    const double *values = row + 1;
    for (size_t column = 0; column < set->column_count; column++)
        if (slot->traces[column] == 0 && !is_missing(set, values[column]) &&
            set->trace_count < TABLE_TRACE_LIMIT)
            add_trace(set, series->slot, column);
    const bool is_numbered = set->numbers_rows && (set->series_count > 1 || set->key[0]);
    double *wide = next_row(set, is_numbered ? (double)number : row[0]);
    for (size_t column = 0; column < set->column_count; column++) {
        if (slot->traces[column] == 0)
            set->lost_count += !is_missing(set, values[column]);
        else if (!set->joins_gaps || !is_missing(set, values[column]))
            wide[slot->traces[column]] = values[column];
    }
}

/* Rows that need no spreading. A few are held, since each delivery has its own cost. */
static void pass_on(struct series_set *set, const double *rows, size_t count)
{
    const size_t width = 1 + set->column_count;
    if (set->held + count < BLOCK_ROWS) {
        memcpy(set->rows + set->held * width, rows, count * width * sizeof *rows);
        set->held += count;
    } else {
        series_flush(set);
        set->deliver(set->context, rows, count);
    }
}

/* Returns how many rows belong to the series of the first. */
static size_t add_run(struct series_set *set, const double *rows, size_t count)
{
    const size_t width = 1 + set->column_count;
    if (set->is_new_file || set->is_new_block)
        cross_boundary(set, rows[0]);
    if (!set->current)
        find_series(set);
    const uint64_t rows_before = set->current->row_count;
    count = follow_x(set, rows, count);
    if (count == 0)
        return 0;
    struct series_slot *slot = &set->slots[set->current->slot];
    if (slot->last_series != 0 && slot->last_series != set->current->serial)
        break_lines(set, slot, slot->last_x);
    slot->last_series = set->current->serial;
    if (set->series_count == 1 && !set->joins_gaps) {
        pass_on(set, rows, count);
    } else {
        for (size_t i = 0; i < count; i++)
            spread_row(set, rows + i * width, rows_before + i + 1);
    }
    slot->last_x = set->numbers_rows ? (double)set->current->row_count : set->current->last_x;
    return count;
}

void series_add(struct series_set *set, const double *rows, size_t count)
{
    for (size_t done = add_run(set, rows, count); done < count;) {
        begin_block(set, "");
        done += add_run(set, rows + done * (1 + set->column_count), count - done);
    }
}

/* Without the directories that all files share. Null if all are one file. */
static const char *file_name(const struct series_set *set, const char *path)
{
    size_t shared = strlen(path);
    bool is_needed = false;
    for (size_t i = 0; i < set->slot_count; i++) {
        const struct series_part *other = &set->slots[i].part;
        is_needed |= other->file != set->slots[0].part.file ||
                     (other->block_number == 0 && other->number != set->slots[0].part.number);
        while (strncmp(path, other->file, shared) != 0)
            shared--;
    }
    while (shared > 0 && path[shared - 1] != '/')
        shared--;
    return is_needed ? path + shared : NULL;
}

static void append_word(char *text, size_t size, const char *word)
{
    const size_t length = strlen(text);
    if (word && word[0] && length + 1 < size) {
        text[length] = ' ';
        slice_copy(text + length + (length > 0), size - length - 1, slice_of(word));
    }
}

void series_write_name(const struct series_set *set, size_t index, char *text, size_t size)
{
    const struct series_slot *slot = &set->slots[index];
    if (slot->series_count > 1) {
        snprintf(text, size, "%" PRIu64 " %s", slot->series_count, index > 0 ? "others" : "series");
        return;
    }
    char number[SERIES_NAME_SIZE];
    snprintf(number, sizeof number, "block %" PRIu64, slot->part.block_number);
    bool has_other_keys = false;
    for (size_t i = 0; i < set->slot_count; i++)
        has_other_keys |= strcmp(set->slots[i].key, slot->key) != 0;
    text[0] = '\0';
    append_word(text, size, file_name(set, slot->part.file));
    if (slot->part.block_number > 0)
        append_word(text, size, slot->part.block[0] ? slot->part.block : number);
    if (has_other_keys && slot->key[0] && !slot->key[strspn(slot->key, "0123456789.+-")])
        append_word(text, size, set->key_name);
    if (has_other_keys)
        append_word(text, size, slot->key[0] || text[0] ? slot->key : "(none)");
}

void series_release(struct series_set *set)
{
    intern_clear(&set->keys);
    free(set->states);
}
