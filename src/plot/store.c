#include "plot/store.h"

#include "plot/thin.h"

#include <stdlib.h>
#include <string.h>

enum { FEWEST_BLOCKS = 4 };

static size_t block_size(size_t width)
{
    return sizeof(struct block) + width * (sizeof(struct summary) + BLOCK_ROWS * sizeof(double));
}

static void block_empty(struct block *block, size_t width)
{
    block->row_count = 0;
    for (size_t column = 0; column < width; column++)
        block->summaries[column] = (struct summary){.range = EMPTY_RANGE};
}

/* The rows may be the block's own. */
static void block_append(struct block *block, size_t width, const double *rows, size_t count)
{
    double *added = memmove(block->rows + block->row_count * width, rows, count * width * sizeof *rows);
    block->row_count += count;
    for (size_t column = 0; column < width; column++) {
        struct summary summary = block->summaries[column];
        for (size_t at = column; at < count * width; at += width) {
            range_include(&summary.range, added[at]);
            summary.gap_count += isnan(added[at]) != 0;
        }
        summary.first = block->rows[column];
        summary.last = added[(count - 1) * width + column];
        block->summaries[column] = summary;
    }
}

/* `scratch` has room for the rows of both. */
static void merge_with_next(struct store *store, struct block *block, double *scratch)
{
    struct block *next = block->next;
    const size_t width = store->width;
    memcpy(scratch, block->rows, block->row_count * width * sizeof *scratch);
    memcpy(scratch + block->row_count * width, next->rows, next->row_count * width * sizeof *scratch);
    const size_t kept = thin_rows(scratch, block->row_count + next->row_count, width);
    block_empty(block, width);
    block_append(block, width, scratch, kept);
    block->weight += next->weight;
    block->next = next->next;
    if (store->last == next)
        store->last = block;
    store->block_count--;
    pool_give_back(&store->pool, next);
}

/* Light blocks merge first, so that old rows and new end up equally dense. */
static bool thin_to(struct store *store, size_t block_count)
{
    double *scratch = malloc(store->width * 2 * BLOCK_ROWS * sizeof *scratch);
    if (!scratch)
        return false;
    if (store->heaviest == 0)
        store->heaviest = 2 * BLOCK_ROWS;
    while (store->block_count > block_count) {
        const size_t before = store->block_count;
        for (struct block *block = store->first; block && block->next && store->block_count > block_count;
             block = block->next)
            if (block->weight + block->next->weight <= store->heaviest)
                merge_with_next(store, block, scratch);
        if (store->block_count == before)
            store->heaviest *= 2;
    }
    free(scratch);
    return true;
}

static bool add_block(struct store *store)
{
    const size_t size = block_size(store->width);
    if (store->block_count >= FEWEST_BLOCKS && (store->block_count + 1) * size > store->memory_limit &&
        !thin_to(store, store->block_count - 1 - store->block_count / 16))
        return false;
    struct block *block = pool_take(&store->pool, size);
    if (!block)
        return false;
    *block = (struct block){.rows = (double *)&block->summaries[store->width]};
    block_empty(block, store->width);
    *(store->last ? &store->last->next : &store->first) = block;
    store->last = block;
    store->block_count++;
    return true;
}

static void drop_first_block(struct store *store)
{
    struct block *block = store->first;
    store->first = block->next;
    store->weight -= block->weight;
    store->block_count--;
    pool_give_back(&store->pool, block);
}

static void keep_window(struct store *store)
{
    while (store->weight - store->first->weight >= store->window)
        drop_first_block(store);
    struct block *block = store->first;
    const uint64_t row_weight = block->weight / block->row_count;
    const size_t dropped =
        min_size((size_t)((store->weight - store->window) / row_weight), block->row_count - 1);
    const size_t kept = block->row_count - dropped;
    block_empty(block, store->width);
    block_append(block, store->width, block->rows + dropped * store->width, kept);
    block->weight -= dropped * row_weight;
    store->weight -= dropped * row_weight;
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
        if (store->window > 0 && store->weight > store->window)
            keep_window(store);
        rows += part * store->width;
        count -= part;
    }
    return true;
}

void store_clear(struct store *store)
{
    pool_clear(&store->pool);
    store->first = store->last = NULL;
    store->block_count = 0;
    store->weight = store->heaviest = 0;
}

static bool range_covers(struct range outer, struct range inner)
{
    return inner.low >= outer.low && inner.high <= outer.high;
}

static void include_rows(struct bounds *bounds, const struct block *block, size_t width, struct bounds filter)
{
    for (const double *row = block->rows; row < block->rows + block->row_count * width; row += width) {
        if (!range_holds(filter.x, row[0]))
            continue;
        range_include(&bounds->x, row[0]);
        for (size_t column = 1; column < width; column++)
            if (range_holds(filter.y, row[column]))
                range_include(&bounds->y, row[column]);
    }
}

struct bounds store_bounds(const struct store *store, struct bounds filter)
{
    struct bounds bounds = {EMPTY_RANGE, EMPTY_RANGE};
    for (const struct block *block = store->first; block; block = block->next) {
        struct bounds own = {block->summaries[0].range, EMPTY_RANGE};
        if (own.x.high < filter.x.low || own.x.low > filter.x.high)
            continue;
        for (size_t column = 1; column < store->width; column++)
            range_join(&own.y, block->summaries[column].range);
        if (block->summaries[0].gap_count == 0 && range_covers(filter.x, own.x) &&
            range_covers(filter.y, own.y)) {
            range_join(&bounds.x, own.x);
            range_join(&bounds.y, own.y);
        } else {
            include_rows(&bounds, block, store->width, filter);
        }
    }
    return bounds;
}
