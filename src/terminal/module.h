/* How a part plugs into the terminal: tables of commands, grouped in families, and hooks. No code. */
#ifndef TERMINAL_MODULE_H
#define TERMINAL_MODULE_H

#include "screen/keys.h"
#include "terminal/parser.h"

struct terminal;

enum command_flag {
    UNCONFIRMED = 1, /* no HP manual or client of the time shows it */
    NEEDS_TRUST = 2, /* runs only if trust_allows */
    OUR_OWN = 4,     /* real terminals skip it */
    CLASHES = 8,     /* HP and ANSI read it differently, so it shows neither dialect */
    IS_PREFIX = 16,  /* it only starts a longer sequence, and is neither traced nor listed */
};

enum dialect { DIALECT_HP, DIALECT_ANSI };

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the order is that of a row in the manual */
struct family_command {
    char letter;             /* in lower case, but for the two-character escapes */
    uint8_t parameter_count; /* with fewer, an ESC * command is skipped */
    void (*run)(struct terminal *terminal, const struct parameters *parameters);
    const char *meaning; /* for --trace and the manual */
    uint8_t flags;
};

/* A command that takes no numbers. */
/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): likewise */
struct bare_command {
    char letter;
    void (*run)(struct terminal *terminal);
    const char *meaning;
    uint8_t flags;
};

/* A mode that ESC [ n h sets and ESC [ n l resets. */
struct numbered_mode {
    int32_t number;
    void (*set)(struct terminal *terminal, bool on);
    const char *meaning;
};

/* Takes bytes from `at`, which is before `end`, and returns where it stopped. */
typedef const uint8_t *byte_reader(struct terminal *terminal, const uint8_t *at, const uint8_t *end);

/* Takes counted bytes, in pieces. */
typedef void data_reader(struct terminal *terminal, const uint8_t *bytes, size_t length, bool is_last);

/* The introducer of a family of control codes. Like an ESCAPE_ALONE family, it has no group letter. */
enum { NO_ESCAPE = 1 };

struct family {
    char introducer; /* the byte after ESC, or ESCAPE_ALONE or NO_ESCAPE */
    char group;      /* after ESC [, the private marker or intermediate byte */
    const char *name;
    const struct family_command *commands;
    size_t command_count;
    const struct bare_command *actions;
    size_t action_count;
    const struct numbered_mode *modes;
    size_t mode_count;
    bool is_hp;        /* it shows that dialect, and --emulation ansi lacks it; so for all of ESC &, */
    bool is_also_ansi; /* but for a family that has this */
    bool keeps_ground; /* dispatch_choose_ground need not follow its commands */
    /* The rest may be null, and so may a `run`. */
    void (*begin)(struct terminal *terminal);
    /* Not `complete` when ESC, a reset or the end of input cut it short. */
    void (*finish)(struct terminal *terminal, bool complete);
    /* For a body that is more than numbers and letters, in place of the parser's own state. */
    byte_reader *body;
    /* While this is false the family is skipped. */
    bool (*is_active)(const struct terminal *terminal);
};

#define COMMANDS(table) .commands = (table), .command_count = ARRAY_LENGTH(table)
#define ACTIONS(table) .actions = (table), .action_count = ARRAY_LENGTH(table)
#define MODES(table) .modes = (table), .mode_count = ARRAY_LENGTH(table)
#define FAMILIES(table) .families = (table), .family_count = ARRAY_LENGTH(table)

enum reset_kind { RESET_SOFT, RESET_HARD };

/* Any function may be null. */
struct terminal_module {
    const struct family *const *families;
    size_t family_count;
    bool (*create)(struct terminal *terminal);  /* false when memory runs out; a hard reset follows */
    void (*destroy)(struct terminal *terminal); /* also if `create` failed, or was not reached */
    void (*reset)(struct terminal *terminal, enum reset_kind kind);
    /* After a soft reset: ends whatever else a host may have left on. See terminal_restore. */
    void (*restore)(struct terminal *terminal);
    /* The straps or the settings have changed. */
    void (*configure)(struct terminal *terminal);
    /* Sees keys before the text keyboard, locked or not. True consumes the key. */
    bool (*key)(struct terminal *terminal, struct key key);
    /* The first reader that a module returns gets the bytes between sequences. */
    byte_reader *(*ground)(const struct terminal *terminal);
    /* Sees plain text and control codes, ESC too, on their way to the text screen. */
    void (*watch_text)(struct terminal *terminal, const uint8_t *bytes, size_t length);
    /* Required with that: whether it needs to. It may become true only where `ground` is asked again. */
    bool (*is_watching)(const struct terminal *terminal);
    /* Sees what followed ESC [ in "?38h", "?38l" and "2J", and in any sequence that --emulation hp skips.
     * True suppresses the warning about that. */
    bool (*ansi)(struct terminal *terminal, const char *body);
    void (*end_input)(struct terminal *terminal);
    void (*tick)(struct terminal *terminal);
    int64_t (*deadline)(const struct terminal *terminal);
    /* A word for the status line while one of its modes is on; else null. */
    const char *(*mode_name)(const struct terminal *terminal);
    /* Writes what a dot stands for, if it has drawn axes. */
    void (*read_dot)(const struct terminal *terminal, struct point dot, char *text, size_t size);
};

/* In the order in which they are asked, which terminal.c sets. The text module is last. */
enum { MODULE_COUNT = 6 };

/* Calls a hook of every module that has it. The terminal is the first argument. */
#define MODULES_CALL(hook, ...)                                                                              \
    for (size_t module_index = 0; module_index < MODULE_COUNT; module_index++)                               \
        if (terminal->modules[module_index]->hook)                                                           \
    terminal->modules[module_index]->hook(__VA_ARGS__)

extern const struct terminal_module graphics_module; /* ESC * and Tektronix mode */
extern const struct terminal_module autoplot_module; /* ESC * a */
extern const struct terminal_module stroke_module;   /* ESC * v */
extern const struct terminal_module device_module;   /* ESC & p */
extern const struct terminal_module ansi_module;     /* ESC [ and its kin */
extern const struct terminal_module text_module;     /* everything else */
extern const struct terminal_module *const terminal_modules[MODULE_COUNT];

#endif
