/* A slab allocator for blocks of one size. Slabs grow large enough for huge pages. */
#ifndef PLOT_DATA_POOL_H
#define PLOT_DATA_POOL_H

#include "base/basics.h"

enum { LARGEST_SLAB = 4 << 20 };

/* Zeroed, it is empty. */
struct block_pool {
    void *(*allocate_largest)(void);     /* a slab of that size, which `free` takes; null to use malloc */
    struct pool_link *slabs, *free_list; /* the newest first */
    struct pool_link *spare_slabs;       /* while it is resized */
    size_t used;                         /* bytes of the newest slab */
};

/* `size` is the same until the pool is cleared or resized, and a megabyte at most. Null without memory. */
void *pool_allocate(struct block_pool *pool, size_t size);
void pool_free(struct block_pool *pool, void *block);

/*
 * Replaces all the blocks in use by larger ones, which `copy` fills in. It takes no more than a slab beyond
 * what the old or the new blocks need. False when memory runs out, after which only pool_clear may follow.
 */
bool pool_resize(struct block_pool *pool, void **blocks, size_t count, size_t size,
                 void (*copy)(void *to, const void *from, const void *context), const void *context);

void pool_clear(struct block_pool *pool);

#endif
