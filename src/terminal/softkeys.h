/* The eight softkeys. */
#ifndef TERMINAL_SOFTKEYS_H
#define TERMINAL_SOFTKEYS_H

#include "screen/cells.h"
#include "terminal/parser.h"

enum {
    SOFTKEY_COUNT = 8,
    SOFTKEY_LIMIT = 80, /* bytes in a definition */
    LABEL_WIDTH = 8,
    LABEL_LENGTH = LABEL_WIDTH * LABEL_ROWS,
    LABEL_SIZE = LABEL_LENGTH * 3 + UTF8_LONGEST + 1,
    MESSAGE_LIMIT = SCREEN_COLUMNS * LABEL_ROWS,
    SOFTKEY_PRESS_LIMIT = 64, /* presses that may follow from one */
};

/* By their numbers in ESC & f. */
enum softkey_type { SOFTKEY_NORMAL, SOFTKEY_LOCAL, SOFTKEY_TRANSMIT };

struct softkey {
    enum softkey_type type;
    bool is_foreign; /* an untrusted host wrote it, so it runs on that host's authority */
    size_t length;
    uint8_t bytes[SOFTKEY_LIMIT];
    char label[LABEL_SIZE]; /* UTF-8 */
};

/* Counted text on its way in: a label, a definition or a message. */
struct counted_text {
    const struct parser *source;
    size_t length;
    uint8_t bytes[MESSAGE_LIMIT];
};

enum label_set { LABELS_USER, LABELS_MODES, LABELS_NONE };

struct softkeys {
    struct softkey keys[SOFTKEY_COUNT];
    size_t transmitting; /* the key that waits for its handshake */
    int32_t depth, presses;
    struct counted_text incoming;
    enum label_set label_set;
    bool labels_locked;
    bool message_shown;
    char message[MESSAGE_LIMIT * 3 + UTF8_LONGEST + 1];
};

void softkeys_reset(struct terminal *terminal);

/* Keys count from 0. */
void softkeys_press(struct terminal *terminal, size_t index);

/* Starts on counted text. `take` passes each piece to softkeys_collect, which is true once it is whole. */
void softkeys_expect(struct terminal *terminal, int32_t count, parser_data *take);
bool softkeys_collect(struct terminal *terminal, const uint8_t *bytes, size_t length, bool is_last);

/* The definition screen. */
void softkeys_open_menu(struct terminal *terminal);
void softkeys_close_menu(struct terminal *terminal);
/* An open one must never hold a host's old definition, which accepting it would make the user's. */
void softkeys_refresh_menu(struct terminal *terminal);
void softkeys_toggle_menu(struct terminal *terminal);

extern const struct family softkey_family;

#endif
