/* What a terminal is created with: its settings and its callbacks. */
#ifndef TERMINAL_SETTINGS_H
#define TERMINAL_SETTINGS_H

#include "base/report.h"
#include "raster/image.h"
#include "raster/viewport.h"

enum host_kind { HOST_UNIX, HOST_HP };
enum emulation { EMULATION_AUTO, EMULATION_HP, EMULATION_ANSI };
enum terminal_model { MODEL_2648A, MODEL_2392A };
enum tek_mode { TEK_OFF, TEK_SCALED, TEK_UNSCALED };
enum backspace_code { BACKSPACE_AUTO, BACKSPACE_BS, BACKSPACE_DEL };
enum newline_code { NEWLINE_CR, NEWLINE_LF, NEWLINE_CRLF };
enum newline_repair { REPAIR_NONE, REPAIR_CR, REPAIR_LF }; /* the received code that acts as CR LF */

/* The switches, to which a hard reset returns. Zeroed, they suit a Unix host. */
struct terminal_settings {
    enum host_kind host;
    enum terminal_model model;
    enum emulation emulation; /* HOST_HP turns EMULATION_AUTO into EMULATION_HP */
    struct extent size;       /* of the text screen, in cells; zero for 80x24 */
    enum tek_mode tek;
    bool trust_host; /* HOST_HP implies it */
    bool term_is_hp; /* the local program was given an HP terminal's name in TERM */
    bool local_echo;
    bool block_mode;
    bool page_mode; /* strap D */
    bool return_is_enter;
    enum backspace_code backspace;
    enum newline_code return_sends;
    enum newline_repair newline_on;
};

enum transmission {
    TRANSMIT_ANSWER, /* ACK and other fixed replies: they go at once, ahead of paced text */
    TRANSMIT_TEXT,   /* keys and transfers, in order and paced */
};

enum terminal_signal { SIGNAL_BELL, SIGNAL_BREAK, SIGNAL_DISCONNECT };

enum { TIMESTAMP_SIZE = sizeof "[23:59:59.999] " };

/* Every way out of the terminal. Any function may be null; without `transmit` there is no host. */
struct terminal_port {
    struct image *image; /* these two are the caller's, and outlive the terminal */
    struct viewport *viewport;
    void (*transmit)(void *context, enum transmission kind, const uint8_t *bytes, size_t length);
    void (*signal)(void *context, enum terminal_signal signal);
    void (*trace)(void *context, const char *sequence, const char *meaning);
    void (*timestamp)(void *context, char text[TIMESTAMP_SIZE]);
    void (*log_text)(void *context, const char *text, size_t length); /* UTF-8, with no sequences */
    void *context;
    struct reporter reporter;
    const uint8_t *prefix_key; /* for notices that name a command; null if commands need no prefix */
};

enum self_test_result { SELF_TEST_NOT_RUN, SELF_TEST_RUNNING, SELF_TEST_PASSED, SELF_TEST_FAILED };

#endif
