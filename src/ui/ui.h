/* The user interface: a display that shows a job, and gives it keys and the mouse. */
#ifndef UI_UI_H
#define UI_UI_H

#include "ui/keyboard.h"
#include "ui/messages.h"

struct ui_setup {
    const struct options *options; /* with a live display chosen */
    const char *title;
    struct job *job;
    const struct image *image;
    struct viewport *viewport;
    struct fine_view *fine;
    struct messages *messages;
    bool has_host;
    int64_t (*clock)(void);
    struct ui_requests requests;
    /* Names the input for the status line, and returns whether its line is down. It gets the context of the
     * requests. */
    bool (*describe_input)(void *context, char *text, size_t size);
};

struct ui;

/* Null, after a message, if the display cannot be opened. */
struct ui *ui_open(const struct ui_setup *setup);

/* The rest take null, for a run with no display. */
void ui_close(struct ui *ui);

/* The loop polls both descriptors until the deadline at most, and calls the last two on every turn. */
int ui_descriptor(const struct ui *ui);
int ui_frame_descriptor(const struct ui *ui); /* readable when a frame of the fine view has been painted */
int64_t ui_deadline(const struct ui *ui);
void ui_handle_events(struct ui *ui, bool is_readable);
void ui_update(struct ui *ui); /* shows a frame if one is due */

/* What may have changed. */
enum ui_change {
    UI_STATUS,  /* anything at all */
    UI_RESIZED, /* the outer terminal */
    UI_BELL,
};

void ui_notify(struct ui *ui, enum ui_change change);

#endif
