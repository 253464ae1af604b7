#include "plot/data/store.h"

#include "plot/data/decimate.h"
#include "plot/data/lanes.h"

#include <stdlib.h>
#include <string.h>

enum { MIN_BLOCKS = 4 };

static size_t block_size(size_t width)
{
    return sizeof(struct data_block) + width * (sizeof(struct column_summary) + BLOCK_ROWS * sizeof(double));
}

static void block_empty(struct data_block *block, size_t width)
{
    block->row_count = 0;
    for (size_t column = 0; column < width; column++)
        block->summaries[column] = (struct column_summary){.range = EMPTY_RANGE};
}

/* For rows that follow those that the block counts. */
static void summarise_column(struct data_block *block, size_t width, size_t column, size_t count,
                             struct value_range range, bool has_nan)
{
    struct column_summary *summary = &block->summaries[column];
    const double *first = block->rows + block->row_count * width + column,
                 *last = first + (count - 1) * width;
    const bool was_absent = summary->absent_count == block->row_count;
    uint32_t missing = 0, absent = 0;
    for (size_t row = 0; has_nan && row < count; row++) {
        missing += isnan(first[row * width]) != 0;
        absent += is_absent(first[row * width]);
    }
    range_join(&summary->range, range);
    summary->gap_count += missing - absent;
    summary->absent_count += absent;
    if (absent == count)
        return;
    while (is_absent(*first))
        first += width;
    while (is_absent(*last))
        last -= width;
    summary->first = was_absent ? *first : summary->first;
    summary->last = *last;
}

/* Counts and summarises rows that have been written after the block's own. Two rows go at a time, since each
 * minimum must wait for the one before. */
static void block_extend(struct data_block *block, size_t width, size_t count)
{
    for (size_t column = 0; column < width && count > 0; column += 2) {
        const size_t left = min_size(column, width - 2);
        const double *values = block->rows + block->row_count * width + left;
        value_pair low = {INFINITY, INFINITY}, high = -low, other_low = low, other_high = high;
        value_pair sums = {0}; /* the cheapest way to find a NaN */
        for (size_t row = 0; row < count; row += 2) {
            const value_pair one = pair_load(values + row * width);
            const value_pair other = pair_load(values + min_size(row + 1, count - 1) * width);
            low = pair_min(one, low);
            high = pair_max(one, high);
            other_low = pair_min(other, other_low);
            other_high = pair_max(other, other_high);
            sums += one + other;
        }
        low = pair_min(other_low, low);
        high = pair_max(other_high, high);
        for (size_t lane = column - left; lane < 2; lane++)
            summarise_column(block, width, left + lane, count, (struct value_range){low[lane], high[lane]},
                             isnan(sums[lane]));
    }
    block->row_count += count;
}

/* The rows may be the block's own. */
static void block_append(struct data_block *block, size_t width, const double *rows, size_t count)
{
    memmove(block->rows + block->row_count * width, rows, count * width * sizeof *rows);
    block_extend(block, width, count);
}

/* `scratch` has room for the rows of both, for a bucket that has rows of each. */
static void merge_with_next(struct store *store, struct data_block *block, double *scratch)
{
    struct data_block *next = block->next;
    const size_t width = store->width;
    const size_t rest = block->row_count % decimate_bucket_size(width), whole = block->row_count - rest;
    const double *others = next->rows;
    if (rest > 0) {
        others = memcpy(scratch, block->rows + whole * width, rest * width * sizeof *scratch);
        memcpy(scratch + rest * width, next->rows, next->row_count * width * sizeof *scratch);
    }
    size_t kept = decimate_rows(block->rows, block->rows, whole, width);
    kept += decimate_rows(block->rows + kept * width, others, rest + next->row_count, width);
    block_empty(block, width);
    block_extend(block, width, kept);
    block->weight += next->weight;
    block->next = next->next;
    if (store->last == next)
        store->last = block;
    store->block_count--;
    pool_free(&store->pool, next);
}

/* Blocks of low weight merge first, so that old rows and new end up equally dense. */
static bool decimate_to(struct store *store, size_t block_count)
{
    double *scratch = malloc(store->width * 2 * BLOCK_ROWS * sizeof *scratch);
    if (!scratch)
        return false;
    store->generation++;
    if (store->merge_limit == 0)
        store->merge_limit = 2 * BLOCK_ROWS;
    while (store->block_count > block_count) {
        const size_t before = store->block_count;
        for (struct data_block *block = store->first;
             block && block->next && store->block_count > block_count; block = block->next)
            if (block->weight + block->next->weight <= store->merge_limit)
                merge_with_next(store, block, scratch);
        if (store->block_count == before)
            store->merge_limit *= 2;
    }
    free(scratch);
    return true;
}

static void block_begin(struct data_block *block, size_t width)
{
    *block = (struct data_block){.rows = (double *)&block->summaries[width]};
    block_empty(block, width);
}

static void link_block(struct store *store, struct data_block *block)
{
    *(store->last ? &store->last->next : &store->first) = block;
    store->last = block;
    store->block_count++;
}

static bool add_block(struct store *store)
{
    const size_t size = block_size(store->width);
    if (store->block_count >= MIN_BLOCKS && (store->block_count + 1) * size > store->memory_limit &&
        !decimate_to(store, store->block_count - 1 - store->block_count / 16))
        return false;
    struct data_block *block = pool_allocate(&store->pool, size);
    if (!block)
        return false;
    block_begin(block, store->width);
    link_block(store, block);
    return true;
}

static void drop_first_block(struct store *store)
{
    struct data_block *block = store->first;
    store->generation++;
    store->first = block->next;
    store->weight -= block->weight;
    store->block_count--;
    pool_free(&store->pool, block);
}

static void trim_to_window(struct store *store)
{
    store->generation++;
    struct data_block *block = store->first;
    const uint64_t row_weight = block->weight / block->row_count;
    const size_t dropped =
        min_size((size_t)((store->weight - store->window) / row_weight), block->row_count - 1);
    const size_t kept = block->row_count - dropped;
    block_empty(block, store->width);
    block_append(block, store->width, block->rows + dropped * store->width, kept);
    block->weight -= dropped * row_weight;
    store->weight -= dropped * row_weight;
}

bool store_has_room(const struct store *store, size_t count, size_t width)
{
    return (store->block_count + count / BLOCK_ROWS + 1) * block_size(width) <= store->memory_limit;
}

bool store_append(struct store *store, const double *rows, size_t count)
{
    while (count > 0) {
        if ((!store->last || store->last->row_count == BLOCK_ROWS) && !add_block(store))
            return false;
        const size_t part = min_size(count, BLOCK_ROWS - store->last->row_count);
        block_append(store->last, store->width, rows, part);
        store->last->weight += part;
        store->weight += part;
        while (store->window > 0 && store->weight - store->first->weight >= store->window)
            drop_first_block(store);
        rows += part * store->width;
        count -= part;
    }
    if (store->window > 0 && store->weight > store->window)
        trim_to_window(store);
    return true;
}

/* The context is the old width and the new. */
static void copy_wider(void *to, const void *from, const void *context)
{
    const size_t *widths = context;
    const struct data_block *block = from;
    struct data_block *wide = to;
    block_begin(wide, widths[1]);
    wide->row_count = block->row_count;
    wide->weight = block->weight;
    memcpy(wide->summaries, block->summaries, widths[0] * sizeof *block->summaries);
    for (size_t column = widths[0]; column < widths[1]; column++)
        wide->summaries[column].absent_count = (uint32_t)block->row_count;
    for (size_t row = 0; row < block->row_count; row++) {
        memcpy(wide->rows + row * widths[1], block->rows + row * widths[0], widths[0] * sizeof *block->rows);
        fill_absent(wide->rows + row * widths[1] + widths[0], widths[1] - widths[0]);
    }
}

static bool widen_blocks(struct store *store, size_t width, void **blocks)
{
    size_t count = 0;
    for (struct data_block *block = store->first; block; block = block->next)
        blocks[count++] = block;
    if (!pool_resize(&store->pool, blocks, count, block_size(width), copy_wider,
                     (size_t[]){store->width, width}))
        return false;
    store->first = store->last = NULL;
    store->block_count = 0;
    for (size_t i = 0; i < count; i++)
        link_block(store, blocks[i]);
    return true;
}

bool store_widen(struct store *store, size_t width)
{
    const size_t room = store->memory_limit / block_size(width);
    void **blocks = (void **)calloc(store->block_count + 1, sizeof *blocks);
    const bool fits = store->block_count <= room || store->block_count <= MIN_BLOCKS;
    const bool is_whole = blocks && (fits || decimate_to(store, room > MIN_BLOCKS ? room : MIN_BLOCKS)) &&
                          widen_blocks(store, width, blocks);
    free((void *)blocks);
    store->width = width;
    store->generation++;
    if (!is_whole)
        store_clear(store);
    return is_whole;
}

bool store_copy(struct store *copy, const struct store *store)
{
    *copy =
        (struct store){.width = store->width, .memory_limit = SIZE_MAX, .generation = copy->generation + 1};
    for (const struct data_block *block = store->first; block; block = block->next)
        if (!store_append(copy, block->rows, block->row_count))
            return false;
    return true;
}

void store_clear(struct store *store)
{
    pool_clear(&store->pool);
    store->first = store->last = NULL;
    store->block_count = 0;
    store->weight = store->merge_limit = 0;
    store->generation++;
}

struct store_version store_version_of(const struct store *store)
{
    struct store_version version = {store, store->generation, 0};
    for (const struct data_block *block = store->first; block; block = block->next)
        version.row_count += block->row_count;
    return version;
}

static void include_rows(struct bounds *bounds, const struct data_block *block, size_t width,
                         struct bounds filter, uint64_t traces)
{
    for (const double *row = block->rows; row < block->rows + block->row_count * width; row += width) {
        if (!range_holds(filter.x, row[0]))
            continue;
        range_include(&bounds->x, row[0]);
        for (uint64_t rest = traces; rest != 0; rest &= rest - 1)
            if (range_holds(filter.y, row[1 + traces_first(rest)]))
                range_include(&bounds->y, row[1 + traces_first(rest)]);
    }
}

struct bounds store_bounds(const struct store *store, struct bounds filter, uint64_t traces)
{
    struct bounds bounds = {EMPTY_RANGE, EMPTY_RANGE};
    traces &= traces_below(store->width - 1);
    for (const struct data_block *block = store->first; block; block = block->next) {
        struct bounds own = {block->summaries[0].range, EMPTY_RANGE};
        if (!range_meets(own.x, filter.x))
            continue;
        for (uint64_t rest = traces; rest != 0; rest &= rest - 1)
            range_join(&own.y, block->summaries[1 + traces_first(rest)].range);
        if (block->summaries[0].gap_count == 0 && range_covers(filter.x, own.x) &&
            range_covers(filter.y, own.y)) {
            range_join(&bounds.x, own.x);
            range_join(&bounds.y, own.y);
        } else {
            include_rows(&bounds, block, store->width, filter, traces);
        }
    }
    return bounds;
}

bool row_list_append(struct row_list *list, const double *row, size_t width)
{
    const size_t size = width * sizeof *row;
    if (list->count == list->capacity) {
        const size_t capacity = min_size(2 * list->capacity + BLOCK_ROWS, ROW_LIST_VALUE_LIMIT / width);
        double *rows = capacity > list->capacity ? realloc(list->rows, capacity * size) : NULL;
        if (!rows)
            return false;
        *list = (struct row_list){rows, list->count, capacity};
    }
    memcpy(list->rows + list->count++ * width, row, size);
    return true;
}

size_t row_list_find(const struct row_list *list, size_t width, double x)
{
    size_t low = 0;
    for (size_t high = list->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (list->rows[middle * width] < x)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}
