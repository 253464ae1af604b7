/* The options that are not a job's own. */
#ifndef APP_OPTIONS_H
#define APP_OPTIONS_H

#include "app/option.h"
#include "link/link.h"
#include "screen/frame.h"
#include "terminal/terminal.h"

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

    struct terminal_settings terminal;
    struct line_settings line;

    const char *log_path;
    bool trace;
    const char *left_tape, *right_tape, *printer;
    const char *send_path;
    int32_t replay_baud; /* 0 for full speed */
};

extern const struct options default_options;

/* Each of these fills a struct options. */
extern const struct option_group output_options, look_options, terminal_options, record_options;
extern const struct option_group line_options, host_options, replay_options;

#endif
