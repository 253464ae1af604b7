/* The state that the parts of the terminal share. Types and inline accessors only. */
#ifndef TERMINAL_STATE_H
#define TERMINAL_STATE_H

#include "base/ascii.h"
#include "base/token_bucket.h"
#include "base/utf8.h"
#include "screen/menu.h"
#include "screen/selection.h"
#include "terminal/memory.h"
#include "terminal/module.h"
#include "terminal/settings.h"

/* Straps and modes. */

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
    MODE_ANSI = '|',
};

enum display_functions { FUNCTIONS_OBEYED, FUNCTIONS_SHOWN, FUNCTIONS_MONITORED };

struct terminal_modes {
    uint32_t straps; /* a set bit is an open switch */
    uint32_t latches;
    uint32_t user_latches; /* as the user and the settings left them */
    enum display_functions functions;
    bool host_shows_functions;
    bool has_shown_escape; /* under display functions, so that ESC Z is noticed */
    bool format;
    bool line_modify;
    bool sends_cursor; /* its address goes in front of a transfer */
    bool keyboard_locked;
    bool check_failed; /* a field refused a key, and RETURN has not come since */
    bool configuration_locked;
    bool set_by_untrusted; /* block or format mode was set by an untrusted host */
};

/* The text screen. */

/* In the order of their letters in ESC ), from @. */
enum character_set { SET_BASE, SET_MATH, SET_LINE_DRAWING, SET_LARGE };

enum encoding { ENCODING_ASCII, ENCODING_UTF8, ENCODING_ROMAN8 };

enum insertion { INSERT_OFF, INSERT_ON, INSERT_WRAPPING };

/* The alphanumeric side, as HP called it. */
struct alpha {
    struct extent size;
    int32_t top;         /* the memory row on the first screen row */
    int32_t row, column; /* of the cursor, on the screen */
    int32_t left_margin, right_margin;
    bool wrap_is_pending; /* ANSI: the last column is written, and the next character starts a new line */
    bool tab_stops[COLUMN_LIMIT];
    bool is_locked;      /* memory lock */
    int32_t locked_rows; /* 0 unless it is on */
    bool is_full;        /* under a lock on row 0: text is refused */
    bool skips_spaces;   /* the space-overwrite latch */
    enum insertion insertion;
    enum character_set alternate_set;
    int64_t scroll_ends; /* when the last smooth scroll does */
    bool is_scrolled_back;
    int64_t view_top; /* during scrollback; it counts dropped lines too, so the view holds still */
};

/* The ANSI side. */

enum graphic_set { GRAPHIC_ASCII, GRAPHIC_DEC_SPECIAL, GRAPHIC_DEC_SUPPLEMENTAL, GRAPHIC_BRITISH };

/* ISO 2022's G0 to G3. */
struct graphic_sets {
    enum graphic_set designated[4];
    uint8_t shift, single_shift; /* which is in use, and which for the next character only if not 0 */
};

struct saved_cursor {
    int32_t row, column;
    uint64_t pen;
    struct graphic_sets sets;
    bool origin_mode, wrap_is_pending;
};

/* A tab stop that ESC H set, in case ESC J follows at once and shows that it was HP's home. */
struct tentative_tab {
    bool is_open, was_set;
    int32_t row, column;
};

struct ansi_modes {
    enum dialect shown; /* the dialect that the host last showed; see terminal_dialect */
    bool has_sent_hp;   /* the host has sent a sequence that only HP has; graphics do not count */
    bool is_switched;   /* under --emulation ansi, ESC & k 0 \ has chosen HP */
    bool application_cursor, application_keypad, bracketed_paste;
    bool new_line; /* LNM: Return sends CR LF, and LF also returns the cursor */
    bool alternate_screen;
    bool origin_mode, no_wrap, reverse_video, allows_side_margins, allows_column_switch;
    uint64_t pen; /* the style of new text, in either dialect */
    int32_t scroll_top, scroll_bottom;
    struct graphic_sets sets;
    struct saved_cursor saved[2]; /* the primary screen's and the alternate's */
    struct tentative_tab tab;
};

/* As it was left for the alternate screen. */
struct primary_screen {
    struct extent size;
    int32_t count, top, row, column;
};

/* The pages in a row that were cleared without having scrolled. */
struct cleared_pages {
    int64_t top; /* the absolute line that was at the top after the last */
    int32_t count;
};

enum noise_state { NOISE_NONE, NOISE_SUSPECTED, NOISE_FOUND };

/* See ansi/noise.c. */
struct noise_filter {
    enum noise_state state;
    int32_t evidence, clean_bytes;
    size_t continuations; /* bytes that the open UTF-8 character still needs */
    uint8_t previous;
    bool holds_escape, has_passed_escape;
    int64_t ends; /* if nothing more comes */
};

/* See text/unicode.c. */
enum { CHARACTER_CACHE_BITS = 13, CHARACTER_CACHE_SIZE = 1 << CHARACTER_CACHE_BITS };

struct cached_character {
    uint32_t key;
    uint16_t high[2]; /* of its cells, as a line has them */
    uint8_t text[2];
    uint16_t width;
    uint32_t padding; /* to a size that is a power of two */
};

/* See ansi/rendition.c. */
enum { RENDITION_CACHE_BITS = 10 };

struct cached_rendition {
    uint64_t key[2], keep, set;
};

/* Replies to the host. */

enum { REPLY_SIZE = 96 }; /* bytes in a reply that is made when it is queued */

/* In order of priority. A new reply replaces a waiting one of its kind. */
enum reply_kind {
    REPLY_PRIMARY_STATUS,
    REPLY_SECONDARY_STATUS,
    REPLY_DEVICE_STATUS,
    REPLY_CURSOR_SENSE,
    REPLY_SOFTKEY,
    REPLY_ENTER,
    REPLY_DISPLAY,      /* ESC d */
    REPLY_DEVICE_DATA,  /* a tape record */
    REPLY_COMPLETION,   /* S, F or U */
    REPLY_GRAPHICS,     /* identity and graphics status; the host's echo of it is hidden */
    REPLY_GRAPHICS_KEY, /* the same, when a key or a click brings it about */
    REPLY_KIND_COUNT,
};

/* Makes a reply at its release, with reply_send. It may queue another, which waits for its own handshake. */
typedef void reply_producer(struct terminal *terminal);

struct reply {
    bool is_pending;
    bool is_announced; /* its DC2 has gone */
    bool is_terminated;
    reply_producer *produce; /* null for the bytes below */
    size_t length;
    uint8_t bytes[REPLY_SIZE];
};

struct replies {
    struct reply of_kind[REPLY_KIND_COUNT];
    bool triggered; /* a DC1 has come and is not used up */
    bool releasing;
    bool hiding_echo;
    enum reply_kind sending;
};

/* Input. */

/* A stack of parsers is the host's, and those of local text that runs local text. What devices send to the
 * display has a second stack, so that keys do not disturb its open sequence. */
enum { PARSER_DEPTH = 8, PARSER_COUNT = 2 * PARSER_DEPTH };

enum { CSI_PARAMETER_LIMIT = 32, CSI_PARAMETER_MAXIMUM = 65535, CSI_TEXT_SIZE = 64 };

/* An open ANSI control sequence. A parameter that is missing is 0. */
struct control_sequence {
    uint32_t count;                          /* of parameters, at least 1 */
    uint32_t subparameters;                  /* a bit for each that follows a colon */
    int32_t values[CSI_PARAMETER_LIMIT + 1]; /* the last takes those that are too many */
    char marker;                             /* its private marker or intermediate byte, or 0 */
    bool has_intermediate, is_malformed;
    size_t length;
    char text[CSI_TEXT_SIZE]; /* for the trace */
};

/* An open OSC, DCS, APC, PM or SOS. */
struct control_string {
    char opener;
    bool ends_at_line_end, holds_escape;
    int32_t command; /* the number that an OSC starts with */
    bool has_command;
    size_t length;
    int64_t ends; /* if nothing more comes */
};

/* A parser, and what the command tables have made of its open sequence. */
struct dispatcher {
    struct parser parser;
    const struct family *family; /* null if none is open */
    byte_reader *body;
    data_reader *take_data;
    bool is_user; /* the bytes come from the user, not the host */
    struct control_sequence sequence;
    struct control_string string;
    char partial[UTF8_LONGEST + 1]; /* of a UTF-8 character */
};

enum { ROUTE_LIMIT = 768, ROUTE_BUCKETS = 2048 };

/* A row of a command table, in the hash table of them all. A chain has the order of the modules. */
struct route {
    const struct family *family;
    const struct family_command *command; /* one of these two is null */
    const struct bare_command *action;
    struct route *next;
    uint8_t letter;
};

enum { TRACE_TEXT_LIMIT = 64 };

/* Text is held until something else comes, so that how it arrived makes no difference. */
struct traced_text {
    int64_t due; /* a prompt is traced then, though nothing follows it */
    size_t length;
    char text[TRACE_TEXT_LIMIT + UTF8_LONGEST + 1];
};

/* Softkeys. */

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
    bool is_untrusted; /* an untrusted host wrote it, so it runs on that host's authority */
    size_t length;
    uint8_t bytes[SOFTKEY_LIMIT];
    char label[LABEL_SIZE]; /* UTF-8 */
};

/* Counted text on its way in: a label, a definition or a message. */
struct counted_text {
    const struct dispatcher *source;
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

/* Timestamps, the hex dump and the text log. */

enum { TRANSCRIPT_LINE_LIMIT = 4096, HEX_ROW_LIMIT = 16 };

struct hex_row {
    char label[TIMESTAMP_SIZE];
    size_t length, limit;
    uint8_t bytes[HEX_ROW_LIMIT];
    struct text_place end; /* where showing it left the cursor */
    uint32_t offset;       /* of the next byte in the dump */
};

struct transcript {
    bool has_timestamps;
    bool has_line;    /* text has come since the last line end */
    bool is_edited;   /* the cursor was moved in it, so only the screen has the result */
    bool is_split;    /* it was too long to hold, and its start has been logged */
    bool is_indented; /* the cursor was in column 0, and has been put after the timestamp */
    int32_t indent;   /* the width of the timestamp at the start of the first row, or 0 */
    int64_t first_line;
    struct text_place line_start, text_end; /* the cursor after the last line end, and the last text */
    struct text_place filter_end;           /* and after the last text or control code */
    size_t length;
    char text[TRANSCRIPT_LINE_LIMIT + UTF8_LONGEST + 1];
    struct hex_row hex;
};

/* A line can be printed when the cursor leaves it, or when it is dropped from a full memory. */
enum printer_logging { LOG_NOTHING, LOG_BOTTOM, LOG_TOP };

struct terminal {
    struct terminal_settings settings;
    struct terminal_port port;
    int64_t now;
    int64_t busy_until; /* the host's bytes and the text keyboard wait until then; a reset ends it */
    int64_t held_until; /* if it is the same, only the host waits */

    bool host_acts; /* what is being obeyed comes from the host */
    unsigned warnings_given;

    /* See policy.h. */
    struct token_bucket request_limit, drawing_limit, text_log_limit;
    int64_t work; /* in nanoseconds */
    int64_t next_limit_warning;
    int64_t skipped_time; /* how far `now` is ahead of the caller's clock */
    void (*deferred_drawing)(struct terminal *terminal);

    const struct terminal_module *const *modules;
    const struct family *grouped[2][32]; /* those of ESC & and of ESC *, by group letter */
    struct route routes[ROUTE_LIMIT], *route_buckets[ROUTE_BUCKETS];
    struct dispatcher dispatchers[PARSER_COUNT];
    struct dispatcher *dispatcher; /* the current one */
    byte_reader *ground;
    void (*show_dialect)(struct terminal *terminal, enum dialect dialect); /* the ANSI module's */
    struct traced_text trace;
    struct terminal_modes modes;
    struct alpha alpha;
    struct ansi_modes ansi;
    struct primary_screen primary;
    struct cleared_pages cleared;
    struct noise_filter noise;
    struct softkeys softkeys;
    int32_t transfer_row, transfer_column; /* of the cursor, when the key that transmits was pressed */
    struct replies replies;
    struct menu menu;
    bool text_shown, text_cursor_shown;
    bool self_test_failed, device_failed; /* for the primary status */

    /* Each belongs to its module. */
    struct graphics *graphics;
    struct tek *tek;
    struct autoplot *autoplot;
    struct stroke_mode *stroke_mode;
    struct devices *devices;

    struct transcript transcript;
    byte_reader *filter_text; /* sees plain text first, while the transcript needs it; else null */

    enum printer_logging logging;
    void (*log_line)(struct terminal *terminal, int32_t row);

    struct display_memory memory;
    struct cached_character characters[CHARACTER_CACHE_SIZE];
    struct cached_rendition renditions[1 << RENDITION_CACHE_BITS];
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

static inline enum emulation terminal_emulation(const struct terminal *terminal)
{
    if (terminal->settings.emulation == EMULATION_ANSI)
        return terminal->ansi.is_switched ? EMULATION_AUTO : EMULATION_ANSI;
    return terminal_has_unix_host(terminal) ? terminal->settings.emulation : EMULATION_HP;
}

/* How the sequences that clash are read. The user's local keys always speak HP. */
static inline enum dialect terminal_dialect(const struct terminal *terminal)
{
    return terminal->dispatcher->is_user ? DIALECT_HP : terminal->ansi.shown;
}

static inline bool terminal_obeys_ansi(const struct terminal *terminal)
{
    return terminal_emulation(terminal) != EMULATION_HP;
}

static inline bool terminal_speaks_ansi(const struct terminal *terminal)
{
    return terminal_dialect(terminal) == DIALECT_ANSI;
}

static inline void terminal_signal(struct terminal *terminal, enum terminal_signal signal)
{
    if (terminal->port.signal)
        terminal->port.signal(terminal->port.context, signal);
}

#define TERMINAL_NOTICE(terminal, ...) report(&(terminal)->port.reporter, REPORT_NOTICE, __VA_ARGS__)
#define TERMINAL_WARNING(terminal, ...) report(&(terminal)->port.reporter, REPORT_WARNING, __VA_ARGS__)

/* For a notice: as in "Ctrl+] r". */
static inline struct key_name terminal_command_key(const struct terminal *terminal, char letter)
{
    return command_key_name(terminal->port.prefix_key ? *terminal->port.prefix_key : NO_PREFIX_KEY, letter);
}

static inline bool strap_is_open(const struct terminal *terminal, enum strap strap)
{
    return (terminal->modes.straps & LETTER_BIT(strap)) != 0;
}

static inline bool mode_is_on(const struct terminal *terminal, enum mode mode)
{
    return (terminal->modes.latches & LETTER_BIT(mode)) != 0;
}

/* Whether there is a host, and the REMOTE key is down. */
static inline bool modes_is_online(const struct terminal *terminal)
{
    return terminal->port.transmit && mode_is_on(terminal, MODE_REMOTE);
}

static inline bool modes_is_block_page(const struct terminal *terminal)
{
    return mode_is_on(terminal, MODE_BLOCK) && strap_is_open(terminal, STRAP_PAGE);
}

static inline enum encoding terminal_encoding(const struct terminal *terminal)
{
    if (terminal_has_unix_host(terminal))
        return ENCODING_UTF8;
    return terminal_is_2392a(terminal) && mode_is_on(terminal, MODE_EIGHT_BIT) ? ENCODING_ROMAN8
                                                                               : ENCODING_ASCII;
}

#endif
