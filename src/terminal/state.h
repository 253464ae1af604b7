/* The terminal from inside, for its own parts and its modules. */
#ifndef TERMINAL_STATE_H
#define TERMINAL_STATE_H

#include "base/ascii.h"
#include "screen/menu.h"
#include "terminal/cursor.h"
#include "terminal/effort.h"
#include "terminal/memory.h"
#include "terminal/modes.h"
#include "terminal/module.h"
#include "terminal/reply.h"
#include "terminal/softkeys.h"
#include "terminal/terminal.h"
#include "terminal/trace.h"
#include "terminal/transfer.h"

enum { PARSER_DEPTH = 8 }; /* the host's parser, and those of local text that runs local text */

/* What is said as a warning only once. */
enum hint { HINT_TRUST = 1, HINT_ANSI = 2, HINT_HP_HOST = 4 };

struct terminal {
    struct terminal_settings settings;
    struct terminal_port port;
    int64_t now;
    int64_t busy_until; /* the host's bytes and the text keyboard wait until then; a reset ends it */

    bool host_acts; /* what is being obeyed is the host's doing */
    unsigned hints_given;
    int64_t effort, next_effort_notice; /* see effort.h */

    struct parser parsers[PARSER_DEPTH];
    struct parser *parser; /* the one at work */
    parser_state *ground;
    struct traced_text trace;
    struct modes modes;
    struct alpha alpha;
    struct softkeys softkeys;
    struct transfer transfer;
    struct replies replies;
    struct menu menu;
    bool text_shown, text_cursor_shown;
    bool self_test_failed, device_failed; /* for the primary status */

    /* Each belongs to its module. */
    struct graphics *graphics;
    struct autoplot *autoplot;
    struct stroke_mode *stroke_mode;
    struct devices *devices;

    struct image *image;
    struct memory memory;
};

static inline bool terminal_is_busy(const struct terminal *terminal)
{
    return terminal->now < terminal->busy_until;
}

static inline bool terminal_is_2392a(const struct terminal *terminal)
{
    return terminal->settings.model == MODEL_2392A;
}

static inline bool terminal_has_unix_host(const struct terminal *terminal)
{
    return terminal->settings.host == HOST_UNIX;
}

/* True only the first time. */
bool terminal_needs_hint(struct terminal *terminal, enum hint hint);

void terminal_signal(struct terminal *terminal, enum terminal_signal signal);
void terminal_reset(struct terminal *terminal, enum reset_kind kind);

#endif
