#include "stroke/glow.h"

#include <string.h>

enum { SPRITE_REACH = 60 }; /* dots from its origin that no letter exceeds */

static const struct point scratch_origin = {SPRITE_REACH, SPRITE_REACH};

static struct rectangle lit_area(const struct image *scratch)
{
    struct rectangle area = rectangle_between(scratch_origin, scratch_origin);
    for (struct point dot = {0}; dot.y < 2 * SPRITE_REACH; dot.y++)
        for (dot.x = 0; dot.x < 2 * SPRITE_REACH; dot.x++)
            if (image_is_lit(scratch, dot))
                area = rectangle_including(area, dot);
    return area;
}

static void cut_sprite(struct sprite *sprite, struct image *scratch, const struct tube *tube,
                       const struct beam *beam, uint16_t word)
{
    /* Letters that are as tall as a capital all take the same rows, so the processor can foresee the loop. */
    image_clear(scratch);
    hint_draw(scratch, tube, beam, beam_glyph('H'), scratch_origin, FULL_BRIGHTNESS);
    hint_draw(scratch, tube, beam, beam_glyph(word), scratch_origin, FULL_BRIGHTNESS);
    const struct rectangle area = lit_area(scratch);
    image_clear(scratch);
    hint_draw(scratch, tube, beam, beam_glyph(word), scratch_origin, FULL_BRIGHTNESS);

    sprite->is_cut = true;
    sprite->strips = (area.right - area.left) / SPRITE_WIDTH + 1;
    sprite->rows = area.top - area.bottom + 1;
    sprite->corner = area.left - SPRITE_REACH - (area.top - SPRITE_REACH) * IMAGE_WIDTH;
    sprite->room = (struct rectangle){SPRITE_REACH - area.left, SPRITE_REACH - area.bottom,
                                      IMAGE_WIDTH - 1 + SPRITE_REACH - area.right,
                                      IMAGE_HEIGHT - 1 + SPRITE_REACH - area.top};
    if (sprite->strips * sprite->rows > SPRITE_ROW_LIMIT) {
        sprite->room.right = -1;
        return;
    }
    for (int32_t row = 0; row < sprite->strips * sprite->rows; row++)
        for (int32_t column = 0; column < SPRITE_WIDTH; column++)
            sprite->masks[row][column] = image_brightness(
                scratch, (struct point){area.left + row / sprite->rows * SPRITE_WIDTH + column,
                                        area.top - row % sprite->rows});
}

/* Compilers make one vector operation of this. */
static void light_row(uint8_t *restrict dots, const uint8_t *restrict mask, uint8_t brightness)
{
    for (size_t i = 0; i < SPRITE_WIDTH; i++) {
        const uint8_t light = mask[i] & brightness;
        dots[i] = dots[i] > light ? dots[i] : light;
    }
}

bool glow_letter(struct glow *glow, const struct tube *tube, const struct beam *beam, uint16_t word,
                 struct point dot, uint8_t brightness)
{
    struct sprite *sprite = &glow->sprites->by_style[beam->text_size][beam->text_rotation][word & 0xFF];
    if (!sprite->is_cut)
        cut_sprite(sprite, &glow->sprites->scratch, tube, beam, word);
    if (!rectangle_holds(sprite->room, dot))
        return false;
    const int32_t strips = sprite->strips;
    const int32_t rows = sprite->rows;
    uint8_t *corner = &glow->dots[(int32_t)image_address(dot) + sprite->corner];
    for (int32_t strip = 0; strip < strips; strip++, corner += SPRITE_WIDTH)
        for (int32_t row = 0; row < rows; row++)
            light_row(corner + row * IMAGE_WIDTH, sprite->masks[strip * rows + row], brightness);
    return true;
}

void glow_clear(struct glow *glow)
{
    memset(glow->dots, 0, sizeof glow->dots);
}

void glow_develop(const struct glow *glow, struct image *image)
{
    static const uint8_t dark[8];
    bool is_shaded = false;
    for (uint32_t start = 0; start < IMAGE_DOTS; start += sizeof dark) {
        if (memcmp(&glow->dots[start], dark, sizeof dark) == 0)
            continue;
        for (uint32_t address = start; address < start + sizeof dark; address++)
            if (glow->dots[address] > 0) {
                image_shade_dot(image, address, FULL_BRIGHTNESS - glow->dots[address]);
                is_shaded |= glow->dots[address] != FULL_BRIGHTNESS;
            }
    }
    image->shaded |= is_shaded;
    image->age++;
}
