/* A terminal on the bench: everything that comes out of it is kept for a test to look at. */
#ifndef TESTS_TERMINAL_RIG_H
#define TESTS_TERMINAL_RIG_H

#include "terminal/terminal.h"

/* Grows as needed, and always has a NUL after its bytes. */
struct bytes {
    char *data;
    size_t length;
};

void bytes_add(struct bytes *bytes, const void *data, size_t length);
void bytes_add_text(struct bytes *bytes, const char *text);
void bytes_drop(struct bytes *bytes, size_t count); /* from the front */
const char *bytes_text(const struct bytes *bytes);
void bytes_free(struct bytes *bytes);

enum rig_option { RIG_TRACING = 1, RIG_NO_HOST = 2 };

struct rig {
    struct terminal *terminal;
    struct image image;
    struct viewport viewport;
    int64_t now;
    size_t piece;      /* the most that is delivered at once; 0 for no limit */
    struct bytes held; /* from the host, while the terminal is busy */
    struct bytes sent;
    struct bytes notices, signals, trace; /* a line each; the trace has a tab before each meaning */
    struct text_view view;
};

void rig_start(struct rig *rig, const struct terminal_settings *settings, unsigned options);
void rig_stop(struct rig *rig);

void rig_receive(struct rig *rig, const void *data, size_t length);

/* Ticks at each deadline on the way. NEVER runs on until the terminal waits for nothing. */
void rig_pass_time(struct rig *rig, int64_t duration);

const struct text_view *rig_view(struct rig *rig);

enum { ROW_TEXT_SIZE = COLUMN_LIMIT * CELL_TEXT_SIZE + 1 };

/* In UTF-8, without trailing spaces. */
const char *cells_text(const struct cell *cells, int32_t count, char text[ROW_TEXT_SIZE]);
const char *row_text(const struct cell cells[SCREEN_COLUMNS], char text[ROW_TEXT_SIZE]);

#endif
