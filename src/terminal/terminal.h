/* The terminal from outside: bytes, keys and ticks go in; replies and a screen come out. */
#ifndef TERMINAL_TERMINAL_H
#define TERMINAL_TERMINAL_H

#include "base/report.h"
#include "raster/image.h"
#include "raster/viewport.h"
#include "screen/menu.h"

enum host_kind { HOST_UNIX, HOST_HP };
enum terminal_model { MODEL_2648A, MODEL_2392A };
enum tek_mode { TEK_OFF, TEK_SCALED, TEK_UNSCALED };
enum backspace_code { BACKSPACE_BS, BACKSPACE_DEL };
enum newline_code { NEWLINE_CR, NEWLINE_LF, NEWLINE_CRLF };
enum newline_repair { REPAIR_NONE, REPAIR_CR, REPAIR_LF }; /* the received code that acts as CR LF */

/* The switches, to which a hard reset returns. Zeroed, they suit a Unix host. */
struct terminal_settings {
    enum host_kind host;
    enum terminal_model model;
    enum tek_mode tek;
    bool trust_host; /* HOST_HP implies it */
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

/* Every way out of the terminal. Any function may be null; without `transmit` there is no host. */
struct terminal_port {
    struct image *image; /* these two are the caller's, and outlive the terminal */
    struct viewport *viewport;
    void (*transmit)(void *context, enum transmission kind, const uint8_t *bytes, size_t length);
    void (*signal)(void *context, enum terminal_signal signal);
    void (*trace)(void *context, const char *sequence, const char *meaning);
    void *context;
    struct reporter reporter;
};

struct terminal;

/* Null when memory runs out. */
struct terminal *terminal_create(const struct terminal_settings *settings, const struct terminal_port *port);
void terminal_destroy(struct terminal *terminal);

/* Applies the settings that differ from the last ones, and keeps the screen. */
void terminal_configure(struct terminal *terminal, const struct terminal_settings *settings);

/* Returns how much was taken: less than all only while the terminal is busy until a later tick. */
size_t terminal_receive(struct terminal *terminal, const uint8_t *bytes, size_t length);

/* No more will come: an open label or coordinate pair takes effect. */
void terminal_end_input(struct terminal *terminal);

void terminal_key(struct terminal *terminal, struct key key);

/* Types UTF-8 text, less the control characters other than tabs and line ends. */
void terminal_paste(struct terminal *terminal, const char *text, size_t length);

/* Scrolls the view back (above 0) or forward, unknown to the host. Typing returns it. */
void terminal_scroll_back(struct terminal *terminal, int32_t lines);

/* A tick may come at any time, and is due at the deadline. Ticking straight to it skips a wait. */
void terminal_tick(struct terminal *terminal, int64_t now);
int64_t terminal_deadline(const struct terminal *terminal);

/* The terminal has one menu. While it is open it gets the keys, and Escape closes it. */
struct menu *terminal_menu(struct terminal *terminal);

/* Whether the host has asked, with ESC & q, that the configuration menus stay shut. */
bool terminal_configuration_is_locked(const struct terminal *terminal);

void terminal_view_text(const struct terminal *terminal, struct text_view *view);

#endif
