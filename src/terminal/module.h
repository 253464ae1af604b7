/* Like the real terminal, ours is a text terminal with modules plugged in. This is the socket. */
#ifndef TERMINAL_MODULE_H
#define TERMINAL_MODULE_H

#include "screen/keys.h"
#include "terminal/parser.h"

enum reset_kind { RESET_SOFT, RESET_HARD };

/* Any function may be null. */
struct module {
    const struct family *const *families;
    size_t family_count;
    bool (*create)(struct terminal *terminal); /* false when memory runs out; a hard reset follows */
    void (*destroy)(struct terminal *terminal);
    void (*reset)(struct terminal *terminal, enum reset_kind kind);
    /* The straps or the settings have changed. */
    void (*configure)(struct terminal *terminal);
    /* Sees keys before the text keyboard, locked or not. True takes the key from everyone after it. */
    bool (*key)(struct terminal *terminal, struct key key);
    /* While this returns a state, that reads what lies between sequences in place of the text screen. */
    parser_state *(*ground)(const struct terminal *terminal);
    /* Sees plain text and control codes, ESC too, on their way to the text screen. */
    void (*watch_text)(struct terminal *terminal, const uint8_t *bytes, size_t length);
    /* Sees what followed ESC [ in an ANSI sequence, such as "?38h". True spares the user the notice. */
    bool (*ansi)(struct terminal *terminal, const char *body);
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
extern const struct module text_module;     /* everything else */

/* In the order in which they are asked. */
enum { MODULE_COUNT = 5 };
extern const struct module *const modules[MODULE_COUNT];

/* Calls a function of every module that has it. */
#define MODULES_CALL(function, ...)                                                                          \
    for (size_t module_index = 0; module_index < MODULE_COUNT; module_index++)                               \
        if (modules[module_index]->function)                                                                 \
    modules[module_index]->function(__VA_ARGS__)

#endif
