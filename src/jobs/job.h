/* A job is what the loop feeds: the terminal, the table plotter, the stroke display, the pen plotter. It
 * draws into an image and a viewport that it is lent. */
#ifndef JOBS_JOB_H
#define JOBS_JOB_H

#include "base/report.h"
#include "cli/command_line.h"
#include "cli/options.h"
#include "raster/canvas.h"
#include "screen/keys.h"
#include "screen/selection.h"

/* Each job embeds this as its first member. */
struct job {
    const struct job_type *type;
    bool is_done;      /* reading more input is of no use */
    struct job *inset; /* another job, whose picture this one now shows; or null */
    int exit_status;   /* for a run in which nothing else fails */
    const char *title; /* for the status line, if the job has no input to name; or null */
};

/* A page that has ended. Pages count from 1. */
struct job_page {
    size_t number;
    size_t original; /* an earlier page that has the same picture; else `number` */
    bool is_live;    /* there is no telling when the input will end */
};

/* What a job may ask of the program around it. */
struct job_owner {
    void (*ring_bell)(void *context);
    /* Throws away the input that a busy job is holding up. The log still gets it. */
    void (*drop_backlog)(void *context);
    /* Adds to the log of --log-text. */
    void (*log_text)(void *context, const char *text, size_t length);
    /* What writing to a file would clash with, as in "the log"; or null. */
    const char *(*file_conflict)(void *context, const char *path);
    /* Writes the files of -o that are due. Until it returns, the job draws that page alone. */
    void (*save_page)(void *context, const struct job_page *page);
    void *context;
};

struct job_setup {
    void *options;          /* the struct that the type's option parts filled; it outlives the job */
    void *inset_options;    /* the same for the type's inset */
    struct options *shared; /* likewise, the options that are no job's own */
    const struct arguments *arguments;
    struct image *image;
    struct viewport *viewport;
    struct reporter reporter;       /* adds the name of the input to warnings and errors */
    struct reporter plain_reporter; /* adds nothing */
    struct job_owner owner;
    int64_t now;
    bool has_display;
    bool is_cell_display; /* the display is another terminal's cells */
    bool has_colour;      /* the image's pens will be seen, so traces need no dashes */
    bool wants_picture;   /* on a display or in a file */
    bool wants_vectors;   /* a file will need `draw_vectors`; a window may call it in any case */
    bool wants_words;     /* a file will need `words` */
    /* Whether the view is now the fine one, whose frames come from `draw_vectors` alone. Null for never. */
    const bool *shows_fine;
};

/* A file or a connection whose bytes are about to come. */
struct job_input {
    const char *name; /* for messages; it outlives the job */
    bool is_live;     /* a pipe, a device or a growing file, whose timing means something */
    bool is_serial;   /* the sender did not wait for us, so it may be in the middle of something */
    bool is_console;  /* all that a board or a host prints, of which data is only a part */
    bool is_endless;  /* a serial line or a followed file: it is cut off, and does not end by itself */
};

/* A local command. The help is made from the same rows. */
struct key_binding {
    enum key_code code;
    char character;             /* for PC_CHARACTER */
    const char *help;           /* null to share the line above; empty to have none */
    void (*run)(void *context); /* for a job's key, the context is the job */
    enum key_code hp_key;       /* pressed where there is nothing to run */
    bool repeats;               /* one prefix key serves for many presses */
};

#define LETTER(letter) .code = PC_CHARACTER, .character = (letter)
#define KEY(key_code) .code = (key_code), .character = 0

/* A section of the help. */
struct key_table {
    const char *heading; /* null to continue the section before */
    const struct key_binding *bindings;
    size_t count;
};

/* Searches a list of tables that ends in null. Returns null if the key is in none. */
const struct key_binding *key_binding_find(const struct key_table *const *tables, struct key key);

/* For a job that has a text screen over its picture, and a keyboard. */
struct job_console {
    /* Fills in the text, and the pen to which the rubber band is anchored. */
    void (*view)(struct job *job, struct text_view *text, struct point *pen);
    /* Whether plain keys go to `key`, so that commands need Alt or the prefix key. */
    bool (*takes_typing)(struct job *job);
    enum function_key_use (*function_key_use)(struct job *job);
    /* Whether Alt with a command's character is typing, so that the command needs the prefix. */
    bool (*takes_with_alt)(struct job *job, uint32_t character);
    void (*key)(struct job *job, struct key key);
    void (*paste)(struct job *job, const char *text, size_t length);
    void (*scroll_back)(struct job *job, int32_t lines);
    /* Scrolls a line into view, by its absolute number. */
    void (*show_line)(struct job *job, int64_t number);
    /* The lines of the scrollback and the screen. */
    struct line_source (*lines)(struct job *job);
    void (*click)(struct job *job, struct point dot);
    bool (*awaits_click)(struct job *job);
    /* Whether the text screen follows the display's size. If so, `resize` is told each size, within the
     * limits of cells.h, and the first before the input starts. Both may be null. */
    bool (*fits_display)(struct job *job);
    void (*resize)(struct job *job, struct extent cells);
};

/* What the user does to the fine view, in the units of the page that the job last drew for the window.
 * Clicks, boxes and steps also come from the dots view, in dots. */
enum gesture_kind {
    GESTURE_HOVER,
    GESTURE_LEAVE, /* the mouse is off the picture */
    GESTURE_CLICK,
    GESTURE_DRAG,  /* a box that is still being dragged in the dots view, where the job draws it */
    GESTURE_BOX,   /* dragged between `from` and `at` */
    GESTURE_ZOOM,  /* in by `steps`, or out if they are negative, about `at` */
    GESTURE_PAN,   /* what was at `from` goes to `at` */
    GESTURE_STEP,  /* an arrow key; `at` is its direction, and `steps` its length in units if above 1 */
    GESTURE_RESET, /* show everything; for a double click, `at` is its place */
};

struct gesture {
    enum gesture_kind kind;
    struct canvas_point at, from;
    int32_t steps;
};

/* Functions whose comment starts with "?" may be null. */
struct job_type {
    const struct option_part *option_parts;
    size_t option_part_count;
    size_t options_size;
    const void *default_options;
    const struct job_type *inset; /* a job that it can run inside itself, and whose options it takes */
    /* ? Lets the operands set options. Returns null, or the first that is wrong. */
    const char *(*read_operands)(void *options, const struct arguments *arguments);
    /* ? Null if the options agree with each other; else what is wrong, which is a usage error. */
    const char *(*check_options)(const void *options);
    /* ? Whether they ask for text on standard output. By default no display opens then. */
    bool (*prints)(const void *options);
    bool prints_beside_window; /* but a window does, since that text is only a commentary */
    bool needs_no_display;     /* it is of use even if nothing is shown or saved */
    bool prefers_fine; /* its picture is all strokes, so the fine view is the default and needs no font */
    bool is_crt;       /* its fine view is a vector tube: on black, and alone on a full screen */
    bool reads_hpgl;   /* the others refuse it, or warn of it */

    const struct key_table *const *keys; /* ending in null */
    const struct job_console *console;   /* or null */

    struct job *(*create)(const struct job_setup *setup); /* null after an error, or if memory runs out */
    void (*destroy)(struct job *job);

    /* ? Says what the other end should know, before a link is opened. */
    void (*prepare_link)(struct job *job, struct link_setup *setup);
    /* ? Lends the link to a job that talks back; null takes it away. */
    void (*attach)(struct job *job, struct link *link);
    void (*begin_input)(struct job *job, const struct job_input *input); /* ? */
    /* ? The next bytes do not continue the last: the link has reconnected, or a followed file is new. */
    void (*resume_input)(struct job *job);
    /* Returns how much it took. The rest is offered again after a tick. */
    size_t (*feed)(struct job *job, const uint8_t *bytes, size_t length, int64_t now);
    void (*end_input)(struct job *job); /* ? */
    /* After the last input, or when the user quits: the last output and messages. */
    void (*finish)(struct job *job);
    /* ? Whether it is still working on input that it has taken. Files are written once it is not. */
    bool (*is_busy)(const struct job *job);

    /* Comes on every turn of the loop, and at the deadline at the latest, which may be NEVER. */
    void (*tick)(struct job *job, int64_t now);
    int64_t (*deadline)(const struct job *job);

    /* ? Brings the image up to date. It comes before each frame and before files are written. */
    void (*draw)(struct job *job);
    /* ? The picture at full resolution, if there is more to it than the image. */
    void (*draw_vectors)(struct job *job, struct canvas *canvas);
    /* ? For a job that calls `save_page`, whose names of -o may therefore hold a number. */
    size_t (*page_count)(const struct job *job);
    /* ? The display words that it has decoded, for a .hex or .bin file. */
    const uint16_t *(*words)(struct job *job, size_t *count);
    /* ? Returns whether it took the gesture. If not, the fine view magnifies and moves the page itself. */
    bool (*gesture)(struct job *job, const struct gesture *gesture);
    /* For the status line: the format, the modes, and the crosshair's reading if it is shown. */
    void (*describe)(const struct job *job, char *text, size_t size);
};

struct scene;

/* Starts a scene with what the job shows, and nothing else. */
void job_view(struct job *job, const struct image *image, const struct viewport *viewport,
              struct scene *scene);

/* What `draw_vectors` draws, as the window shows it. Its size is left to the caller. */
struct fine_picture job_fine_picture(struct job *job, const struct options *options);

extern const struct job_type terminal_job, play_job, self_test_job, demo_job, plot_job, stroke_job, hpgl_job;

#endif
