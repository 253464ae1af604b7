/* The dots of each letter, worked out once by hint_draw and from then on only copied. */
#ifndef STROKE_LETTER_CACHE_H
#define STROKE_LETTER_CACHE_H

#include "stroke/hint.h"

struct letter_cache;

/* Null when memory runs out. */
struct letter_cache *letter_cache_create(void);
void letter_cache_destroy(struct letter_cache *cache);

/* The same as hint_draw of the word's glyph, but faster. */
void letter_cache_draw(struct letter_cache *cache, struct image *image, const struct tube *tube,
                       const struct beam *beam, uint16_t word, struct point dot, uint8_t brightness);

#endif
