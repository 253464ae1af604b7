/* What every unit test needs: cmocka, and random numbers that are the same on every run. */
#ifndef TESTS_SUPPORT_UNIT_H
#define TESTS_SUPPORT_UNIT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

/* A 64-bit linear congruential generator; only its good upper half is used. */
static inline uint32_t random_next(uint64_t *seed)
{
    *seed = *seed * UINT64_C(6364136223846793005) + 1;
    return (uint32_t)(*seed >> 32);
}

/* From `low` to `high`, both included. */
static inline int32_t random_between(uint64_t *seed, int32_t low, int32_t high)
{
    return (int32_t)(low + (int64_t)random_next(seed) % ((int64_t)high - low + 1));
}

#endif
