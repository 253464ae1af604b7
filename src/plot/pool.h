/* Many items of one size, cut from slabs that are large enough for huge pages. */
#ifndef PLOT_POOL_H
#define PLOT_POOL_H

#include "base/basics.h"

/* Zeroed, it is empty. */
struct pool {
    void (*prepare_slab)(char *slab, size_t size); /* for advice to the system; may be null */
    struct pool_link *slabs, *spares;
    size_t slab_size; /* of the newest, */
    size_t used;      /* and how much of that is taken */
};

/* `size` is a multiple of that of a double, and the same until pool_clear. Null when memory runs out. */
void *pool_take(struct pool *pool, size_t size);

void pool_give_back(struct pool *pool, void *item);

/* Frees every item. */
void pool_clear(struct pool *pool);

#endif
