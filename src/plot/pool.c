#include "plot/pool.h"

#include <stdlib.h>

enum { LARGEST_SLAB = 16 << 20, GROWTH = 8 };

struct pool_link {
    _Alignas(double) struct pool_link *next;
};

static void push(struct pool_link **list, void *memory)
{
    struct pool_link *link = memory;
    link->next = *list;
    *list = link;
}

static bool add_slab(struct pool *pool, size_t item_size)
{
    const size_t size =
        sizeof(struct pool_link) + item_size + min_size(GROWTH * pool->slab_size, LARGEST_SLAB);
    char *slab = malloc(size);
    if (!slab)
        return false;
    if (pool->prepare_slab)
        pool->prepare_slab(slab, size);
    push(&pool->slabs, slab);
    pool->slab_size = size;
    pool->used = sizeof(struct pool_link);
    return true;
}

void *pool_take(struct pool *pool, size_t size)
{
    struct pool_link *spare = pool->spares;
    if (spare) {
        pool->spares = spare->next;
        return spare;
    }
    if (pool->used + size > pool->slab_size && !add_slab(pool, size))
        return NULL;
    pool->used += size;
    return (char *)pool->slabs + pool->used - size;
}

void pool_give_back(struct pool *pool, void *item)
{
    push(&pool->spares, item);
}

void pool_clear(struct pool *pool)
{
    while (pool->slabs) {
        struct pool_link *slab = pool->slabs;
        pool->slabs = slab->next;
        free(slab);
    }
    *pool = (struct pool){.prepare_slab = pool->prepare_slab};
}
