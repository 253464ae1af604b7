#include "stroke/letter_cache.h"

#include <stdlib.h>
#include <string.h>

enum {
    SPRITE_REACH = 60,     /* dots from its origin that no letter exceeds */
    POOL_SIZE = 256 * 1024 /* dots; the whole font in every size and rotation needs fewer */
};

struct sprite {
    bool is_cut;
    int32_t first, count;
    struct rectangle room; /* the origins from which all of it is on the image */
};

struct letter_cache {
    struct tube tube; /* that the sprites were cut for */
    struct sprite by_style[4][4][256];
    int32_t used;
    int32_t pool[POOL_SIZE]; /* addresses, counted from the origin's */
    struct image scratch;
};

struct letter_cache *letter_cache_create(void)
{
    return calloc(1, sizeof(struct letter_cache));
}

void letter_cache_destroy(struct letter_cache *cache)
{
    free(cache);
}

static void forget(struct letter_cache *cache)
{
    memset(cache->by_style, 0, sizeof cache->by_style);
    cache->used = 0;
}

static void cut_sprite(struct letter_cache *cache, struct sprite *sprite, const struct tube *tube,
                       const struct beam *beam, uint16_t word)
{
    const struct point origin = {SPRITE_REACH, SPRITE_REACH};
    if (cache->used > POOL_SIZE - 4 * SPRITE_REACH * SPRITE_REACH)
        forget(cache);
    image_clear(&cache->scratch);
    hint_draw(&cache->scratch, tube, beam, beam_glyph(word), origin, FULL_BRIGHTNESS);

    *sprite = (struct sprite){.is_cut = true, .first = cache->used, .room = WHOLE_IMAGE};
    /* Column by column, so that neighbours in the list are in different bytes and need not wait in turn. */
    for (int32_t x = -SPRITE_REACH; x < SPRITE_REACH; x++)
        for (int32_t y = -SPRITE_REACH; y < SPRITE_REACH; y++) {
            if (!image_is_lit(&cache->scratch, point_add(origin, (struct point){x, y})))
                continue;
            cache->pool[cache->used++] = x - y * IMAGE_WIDTH;
            sprite->room = rectangle_overlap(
                sprite->room, (struct rectangle){-x, -y, IMAGE_WIDTH - 1 - x, IMAGE_HEIGHT - 1 - y});
        }
    sprite->count = cache->used - sprite->first;
}

void letter_cache_draw(struct letter_cache *cache, struct image *image, const struct tube *tube,
                       const struct beam *beam, uint16_t word, struct point dot, uint8_t brightness)
{
    if (tube->model != cache->tube.model || tube->fit != cache->tube.fit) {
        forget(cache);
        cache->tube = *tube;
    }
    struct sprite *sprite = &cache->by_style[beam->text_size][beam->text_rotation][word & 0xFF];
    if (!sprite->is_cut)
        cut_sprite(cache, sprite, tube, beam, word);
    if (!rectangle_holds(sprite->room, dot)) {
        hint_draw(image, tube, beam, beam_glyph(word), dot, brightness);
        return;
    }
    const int32_t origin = (int32_t)image_address(dot);
    const int32_t *offsets = &cache->pool[sprite->first];
    const int32_t count = sprite->count;
    for (int32_t i = 0; i < count; i++)
        image_shade_dot(image, (uint32_t)(origin + offsets[i]), FULL_BRIGHTNESS - brightness);
    image->shaded |= brightness != FULL_BRIGHTNESS;
    image->age++;
}
