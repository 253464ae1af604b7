/* The graphics keypad, with which a person can draw and label a picture with no host. */
#ifndef TERMINAL_GRAPHICS_KEYS_H
#define TERMINAL_GRAPHICS_KEYS_H

#include "raster/lettering.h"
#include "screen/keys.h"

struct terminal;

/* What has been typed since the pen last jumped, kept so that Backspace can take it back. */
struct typed_label {
    bool is_open;
    char text[CAPTION_TEXT_SIZE];
    struct point start, end;
    struct lettering style;
};

/* True if the key was the keypad's, or went to a label or to a host that waited for it. */
bool graphics_key(struct terminal *terminal, struct key key);

#endif
