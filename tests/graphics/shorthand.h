/* Short words for what the graphics tests do with a rig. */
#ifndef TESTS_GRAPHICS_SHORTHAND_H
#define TESTS_GRAPHICS_SHORTHAND_H

#include "support/unit.h"
#include "terminal/rig.h"

#include <stdio.h>
#include <string.h>

static inline void rig_open(struct rig *rig, enum tek_mode tek, unsigned options)
{
    rig_start(rig, &(struct terminal_settings){.tek = tek}, options);
}

static inline void rig_host(struct rig *rig, const char *text)
{
    rig_receive(rig, text, strlen(text));
}

static inline void rig_press(struct rig *rig, enum key_code code)
{
    terminal_key(rig->terminal, (struct key){.code = code});
}

static inline struct image *rig_image(struct rig *rig)
{
    return &rig->image;
}

static inline struct viewport *rig_viewport(struct rig *rig)
{
    return &rig->viewport;
}

static inline bool rig_draws(const struct rig *rig, const struct image *expected)
{
    return memcmp(rig->image.bits, expected->bits, sizeof expected->bits) == 0;
}

static inline bool rig_noticed(const struct rig *rig, const char *text)
{
    return strstr(bytes_text(&rig->notices), text) != NULL;
}

static inline void assert_point(struct point point, int32_t x, int32_t y)
{
    assert_int_equal(point.x, x);
    assert_int_equal(point.y, y);
}

#endif
