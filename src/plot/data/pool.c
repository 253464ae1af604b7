#include "plot/data/pool.h"

#include <stdlib.h>

enum { GROWTH = 8 };

/* At the start of a slab or a free block. */
struct pool_link {
    _Alignas(double) struct pool_link *next;
    size_t size, block_count; /* of a slab; its blocks are counted only for resizing */
};

static void push(struct pool_link **list, void *memory, size_t size)
{
    struct pool_link *link = memory;
    *link = (struct pool_link){*list, size, 0};
    *list = link;
}

static struct pool_link *pop(struct pool_link **list)
{
    struct pool_link *link = *list;
    *list = link->next;
    return link;
}

static bool add_slab(struct block_pool *pool, size_t block_size)
{
    const size_t wanted =
        sizeof(struct pool_link) + block_size + GROWTH * (pool->slabs ? pool->slabs->size : 0);
    const bool is_largest = wanted > LARGEST_SLAB / 2;
    const size_t size = is_largest ? LARGEST_SLAB : wanted;
    void *slab = is_largest && pool->spare_slabs        ? pop(&pool->spare_slabs)
                 : is_largest && pool->allocate_largest ? pool->allocate_largest()
                                                        : malloc(size);
    if (!slab)
        return false;
    push(&pool->slabs, slab, size);
    pool->used = sizeof(struct pool_link);
    return true;
}

void *pool_allocate(struct block_pool *pool, size_t size)
{
    if (pool->free_list)
        return pop(&pool->free_list);
    if ((!pool->slabs || pool->used + size > pool->slabs->size) && !add_slab(pool, size))
        return NULL;
    pool->used += size;
    return (char *)pool->slabs + pool->used - size;
}

void pool_free(struct block_pool *pool, void *block)
{
    push(&pool->free_list, block, 0);
}

static bool slab_holds(const struct pool_link *slab, const void *block)
{
    return (uintptr_t)block - (uintptr_t)slab < slab->size;
}

static struct pool_link *pop_emptiest(struct pool_link **slabs)
{
    struct pool_link **emptiest = slabs;
    for (; *slabs; slabs = &(*slabs)->next)
        emptiest = (*slabs)->block_count < (*emptiest)->block_count ? slabs : emptiest;
    return pop(emptiest);
}

static void free_slabs(struct pool_link **slabs)
{
    while (*slabs)
        free(pop(slabs));
}

/* The emptiest slabs go first, and are used again for the blocks of the fuller ones. */
bool pool_resize(struct block_pool *pool, void **blocks, size_t count, size_t size,
                 void (*copy)(void *to, const void *from, const void *context), const void *context)
{
    struct pool_link *old = pool->slabs;
    pool->slabs = pool->free_list = NULL;
    for (struct pool_link *slab = old; slab; slab = slab->next)
        for (size_t i = 0; i < count; i++)
            slab->block_count += slab_holds(slab, blocks[i]);
    bool is_whole = true;
    while (old) {
        struct pool_link *slab = pop_emptiest(&old);
        for (size_t i = 0; i < count && is_whole; i++) {
            if (!slab_holds(slab, blocks[i]))
                continue;
            const void *from = blocks[i];
            blocks[i] = pool_allocate(pool, size);
            is_whole = blocks[i] != NULL;
            if (is_whole)
                copy(blocks[i], from, context);
        }
        if (slab->size == LARGEST_SLAB)
            push(&pool->spare_slabs, slab, LARGEST_SLAB);
        else
            free(slab);
    }
    free_slabs(&pool->spare_slabs);
    return is_whole;
}

void pool_clear(struct block_pool *pool)
{
    free_slabs(&pool->slabs);
    *pool = (struct block_pool){.allocate_largest = pool->allocate_largest};
}
