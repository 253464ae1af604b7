/* The options that are not a job's own. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "cli/option.h"
#include "link/link.h"
#include "screen/frame.h"

enum { OUTPUT_LIMIT = 16, SCALE_LIMIT = 8 };

enum display_kind { DISPLAY_X11, DISPLAY_CURSES, DISPLAY_SIXEL, DISPLAY_NONE, DISPLAY_UNCHOSEN };

struct output_paths {
    size_t count;
    const char *paths[OUTPUT_LIMIT];
};

struct options {
    enum display_kind display;
    struct output_paths outputs;
    bool exit_at_end;

    int32_t scale; /* 0 to suit the screen */
    enum phosphor phosphor;

    uint8_t prefix_key; /* a control code */
    bool no_alt_keys;

    struct line_settings line;

    const char *log_path;
    const char *send_path;
    int32_t replay_baud; /* 0 for full speed */
};

extern const struct options default_options;

/* Each of these fills a struct options. */
extern const struct option_group output_options, display_options, log_options;
extern const struct option_group key_options;
extern const struct option_group line_options, send_options, replay_options;

/* Whether the display shows frames as they change, and takes keys. */
static inline bool display_is_live(enum display_kind kind)
{
    return kind == DISPLAY_X11 || kind == DISPLAY_CURSES;
}

#endif
