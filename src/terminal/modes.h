/* Straps and latching modes, and the sequences that set them. */
#ifndef TERMINAL_MODES_H
#define TERMINAL_MODES_H

#include "terminal/parser.h"
#include "terminal/terminal.h"

/* Straps go by their letters in ESC & s, and modes by theirs in ESC & k. */
enum strap {
    STRAP_SEND_KEYS = 'a',
    STRAP_SPACE_OVERWRITE = 'b',
    STRAP_NO_WRAP = 'c',
    STRAP_PAGE = 'd',
    STRAP_NO_HANDSHAKE = 'g',
    STRAP_NO_DC2 = 'h',
    STRAP_AUTO_TERMINATE = 'j',
    STRAP_CLEAR_TERMINATOR = 'k',
    STRAP_NO_SELF_TEST = 'l',
    STRAP_WRAPPING_KEYS = 'm',
    STRAP_PRINT_ESCAPES = 'n',
    STRAP_TEK_SCALED = 'p',
    STRAP_TEK_UNSCALED = 'q',
};

enum mode {
    MODE_AUTO_LF = 'a',
    MODE_BLOCK = 'b',
    MODE_CAPS_LOCK = 'c',
    MODE_MARGIN_BELL = 'd',
    MODE_EIGHT_BIT = 'i',
    MODE_AUTO_LOCK = 'k',
    MODE_LOCAL_ECHO = 'l',
    MODE_MODIFY_ALL = 'm',
    MODE_CAPS = 'p',
    MODE_REMOTE = 'r',
    MODE_SMOOTH_SCROLL = '{',
};

enum display_functions { FUNCTIONS_OBEYED, FUNCTIONS_SHOWN, FUNCTIONS_MONITORED };

struct modes {
    uint32_t straps; /* a set bit is an open switch */
    uint32_t latches;
    enum display_functions functions;
    bool has_shown_escape; /* under display functions, so that ESC Z is noticed */
    bool format;
    bool line_modify;
    bool sends_cursor; /* its address goes in front of a transfer */
    bool keyboard_locked;
    bool check_failed; /* a field refused a key, and RETURN has not come since */
    bool configuration_locked;
    bool imposed; /* block or format mode was an untrusted host's doing */
};

bool strap_is_open(const struct terminal *terminal, enum strap strap);
void strap_set(struct terminal *terminal, enum strap strap, bool open);
bool mode_is_on(const struct terminal *terminal, enum mode mode);
void mode_set(struct terminal *terminal, enum mode mode, bool on);

/* Whether there is a host, and the REMOTE key is down. */
bool modes_is_online(const struct terminal *terminal);
bool modes_is_block_page(const struct terminal *terminal);
enum tek_mode modes_tek(const struct terminal *terminal);

/* Sets straps and modes from the settings: those that differ from `old`, or all if that is null. */
void modes_configure(struct terminal *terminal, const struct terminal_settings *old);

extern const struct family latch_family, strap_family, lock_family, video_family, prefix_family;

#endif
