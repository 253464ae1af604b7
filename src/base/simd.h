/* Sixteen bytes at a time, with the vector extension of GCC and Clang. */
#ifndef BASE_SIMD_H
#define BASE_SIMD_H

#include "base/basics.h"

#include <string.h>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

enum { SIMD_SIZE = 16 };

typedef uint8_t simd_bytes __attribute__((vector_size(SIMD_SIZE)));
typedef int8_t simd_signed __attribute__((vector_size(SIMD_SIZE))); /* also what a comparison gives */

static inline simd_bytes simd_load(const uint8_t *bytes)
{
    simd_bytes vector;
    memcpy(&vector, bytes, sizeof vector);
    return vector;
}

/* A bit for each byte that is negative, the first byte's lowest (movemask). */
static inline uint64_t simd_mask(simd_signed vector)
{
#ifdef __SSE2__
    return (uint32_t)_mm_movemask_epi8((__m128i)vector);
#else
    const simd_bytes weights = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
    const simd_bytes bits = (simd_bytes)(vector < 0) & weights;
    const uint64_t ones = UINT64_MAX / UINT8_MAX; /* multiplying by it sums the bytes into the top one */
    uint64_t halves[2];
    memcpy(halves, &bits, sizeof halves);
    return halves[0] * ones >> 56 | (halves[1] * ones >> 56) << 8;
#endif
}

/* A bit for each byte that is not printable ASCII. Adding 1 makes DEL negative too. */
static inline uint64_t simd_unprintable(simd_bytes vector)
{
    return simd_mask((simd_signed)(vector + 1) <= ' ');
}

#endif
