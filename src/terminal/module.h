/* Like the real terminal, ours is a text terminal with modules plugged in. This is the socket. */
#ifndef TERMINAL_MODULE_H
#define TERMINAL_MODULE_H

#include "terminal/keys.h"
#include "terminal/parser.h"

enum reset_kind { RESET_SOFT, RESET_HARD };

/* Any function may be null. */
struct module {
    const struct family *const *families;
    size_t family_count;
    bool (*create)(struct terminal *terminal); /* false when memory runs out; a hard reset follows */
    void (*destroy)(struct terminal *terminal);
    void (*reset)(struct terminal *terminal, enum reset_kind kind);
    /* Sees keys before the text keyboard, locked or not. True takes the key from everyone after it. */
    bool (*key)(struct terminal *terminal, struct key key);
    /* While this returns a state, that reads what lies between sequences in place of the text screen. */
    parser_state *(*ground)(const struct terminal *terminal);
    /* Sees the host's plain text and control codes on their way to the text screen. */
    void (*watch_text)(struct terminal *terminal, const uint8_t *bytes, size_t length);
    void (*end_input)(struct terminal *terminal);
    void (*tick)(struct terminal *terminal);
    int64_t (*deadline)(const struct terminal *terminal);
    /* A word for the status line while one of its modes is on; else null. */
    const char *(*mode_name)(const struct terminal *terminal);
};

extern const struct module graphics_module; /* ESC * and Tektronix mode */
extern const struct module autoplot_module; /* ESC * a */
extern const struct module stroke_module;   /* ESC * v */
extern const struct module device_module;   /* ESC & p */

#endif
