#include "ui/ui.h"

#include "base/utf8.h"
#include "screen/menu.h"
#include "screen/screen.h"

#include <stdlib.h>
#include <unistd.h>

/* Milliseconds. */
enum {
    BLINK_TIME = 500,
    CURSOR_BLINKS_FOR = 10000, /* then it stays lit, and we sleep */
    BELL_GAP = 200,
    QUIET_TIME = 8,          /* a pause this long ends a burst, which is then shown whole */
    QUIET_AFTER_KEY = 1,     /* an echo is short, and someone is waiting for it */
    ECHO_TIME = 100,         /* for how long after a key the shorter pause applies */
    LONGEST_STALE = 33,      /* the longest wait for a pause: two refreshes at 60 Hz */
    LONGEST_STALE_FINE = 16, /* the fine view waits for its thread as well */
    SHARE_FOR_INPUT = 4,     /* a factor: if frames are slow, input gets this many times as long */
};

/* Frame pacing: when what has changed is worth showing. */
struct pacer {
    bool is_stale; /* something has happened since the last frame */
    int64_t stale_since, touched_at, keyed_at;
    int64_t frame_cost;  /* the time that the last frame took */
    int64_t next_change; /* of what changes by itself: blinking, and notices */
};

struct ui {
    struct ui_setup setup;
    struct display *display;
    struct keyboard keyboard;
    struct mouse mouse;
    struct fine_window fine;
    struct pacer pacer;
    bool must_ring, is_closed;
    int64_t rung_at;
    struct screen screen;
    struct scene scene;
};

static void pacer_touch(struct pacer *pacer, int64_t now)
{
    if (!pacer->is_stale)
        pacer->stale_since = now;
    pacer->is_stale = true;
    pacer->touched_at = now;
}

/* The user has done something, and is waiting to see it. */
static void pacer_touch_urgently(struct pacer *pacer, int64_t now)
{
    pacer->keyed_at = now;
    pacer_touch(pacer, now);
}

/* When the next frame is due. */
static int64_t frame_deadline(const struct ui *ui)
{
    const struct pacer *pacer = &ui->pacer;
    const bool is_fine = ui->setup.fine->is_shown;
    if (is_fine && ui->fine.is_painting)
        return NEVER;
    if (!pacer->is_stale)
        return pacer->next_change;
    const int64_t quiet = pacer->stale_since - pacer->keyed_at < ECHO_TIME ? QUIET_AFTER_KEY : QUIET_TIME;
    return min_i64(pacer->touched_at + quiet,
                   pacer->stale_since + (is_fine ? LONGEST_STALE_FINE : LONGEST_STALE)) +
           SHARE_FOR_INPUT * (pacer->frame_cost > QUIET_TIME ? pacer->frame_cost : 0);
}

/* Events from the display. */

static void take_key(void *context, struct key key)
{
    struct ui *ui = context;
    pacer_touch_urgently(&ui->pacer, ui->setup.clock());
    /* The answer to the last key would hide the status that this one changes. With a host, most keys are only
     * typing. */
    if (!ui->setup.has_host)
        messages_dismiss(ui->setup.messages);
    keyboard_handle(&ui->keyboard, key);
}

static void take_mouse(void *context, struct mouse_event event)
{
    struct ui *ui = context;
    const int64_t now = ui->setup.clock();
    if (ui->setup.fine->is_shown)
        fine_window_mouse(&ui->fine, event, now);
    if (ui->setup.fine->is_shown || mouse_handle(&ui->mouse, event, now))
        pacer_touch_urgently(&ui->pacer, now);
}

static void take_paste(void *context, const char *text, size_t length)
{
    struct ui *ui = context;
    keyboard_paste(&ui->keyboard, text, length);
    ui_notify(ui, UI_STATUS);
}

static void take_deselection(void *context)
{
    struct ui *ui = context;
    mouse_deselect(&ui->mouse);
    ui_notify(ui, UI_STATUS);
}

static void take_notice(void *context, const char *message)
{
    messages_post(((struct ui *)context)->setup.messages, REPORT_NOTICE, "%s", message);
}

static void take_resizing(void *context)
{
    ui_notify(context, UI_STATUS);
}

static void take_closing(void *context, const char *failure)
{
    struct ui *ui = context;
    if (failure)
        messages_post(ui->setup.messages, REPORT_ERROR, "%s", failure);
    ui->is_closed = true;
    ui->setup.requests.quit(ui->setup.requests.context);
}

/* Frames. */

/* Returns when the status line will next change by itself. */
static int64_t describe(struct ui *ui, struct status *status, int32_t columns, int64_t now)
{
    const struct job *job = ui->setup.job;
    char text[STATUS_TEXT_SIZE] = "";
    status->is_urgent = ui->setup.describe_input(ui->setup.requests.context, text, sizeof text);
    utf8_copy_printable(status->source, sizeof status->source, job->title ? job->title : text);
    text[0] = '\0';
    job->type->describe(job, text, sizeof text);
    utf8_copy_printable(status->modes, sizeof status->modes, text);
    const int64_t next_change = messages_show(ui->setup.messages, status, columns, now);
    keyboard_describe(&ui->keyboard, status, columns);
    return next_change;
}

/* Resizes a text screen that follows the display. Returns whether it did. */
static bool follow_display(struct ui *ui)
{
    struct job *job = ui->setup.job;
    const struct job_console *console = job->type->console;
    const struct text_view *view = &ui->scene.text;
    ui->display->is_followed = console && console->fits_display && console->fits_display(job);
    if (!ui->display->is_followed)
        return false;
    const struct extent room = ui->display->room(ui->display);
    const struct extent size = {
        clamp_i32(room.width, COLUMN_MINIMUM, COLUMN_LIMIT),
        clamp_i32(room.height - (view->has_labels ? LABEL_ROWS : 0), ROW_MINIMUM, ROW_LIMIT),
    };
    if (size.width == view->size.width && size.height == view->size.height)
        return false;
    console->resize(job, size);
    return true;
}

/* The part of the screen that is seen. A window shows 80x24 at least; in a short terminal the help takes the
 * row of the status line too. */
static struct extent part_seen(struct ui *ui)
{
    const struct extent size = ui->scene.text.size, room = ui->display->room(ui->display);
    const struct extent least =
        ui->keyboard.has_window
            ? STANDARD_SCREEN
            : (struct extent){COLUMN_MINIMUM, clamp_i32(room.height + 1, ROW_MINIMUM, SCREEN_ROWS)};
    return (struct extent){min_i32(size.width, max_i32(room.width, least.width)),
                           min_i32(size.height, max_i32(room.height, least.height))};
}

static void compose(struct ui *ui, int64_t now)
{
    const bool blinks = ui->display && !ui->display->blinks_itself;
    /* The cursor's blinking starts again with each change, so that it is lit whenever it moves. */
    const int64_t still_for = now - ui->pacer.touched_at;
    const bool cursor_blinks = blinks && still_for < CURSOR_BLINKS_FOR;
    struct scene *scene = &ui->scene;
    job_view(ui->setup.job, ui->setup.image, ui->setup.viewport, scene);
    if (ui->display && follow_display(ui))
        job_view(ui->setup.job, ui->setup.image, ui->setup.viewport, scene);
    const struct extent seen = ui->keyboard.help.room = ui->display ? part_seen(ui) : scene->text.size;
    if (scene->text.menu) /* again, since the terminal does not know how much of its screen is seen */
        menu_view(scene->text.menu, seen, &scene->text);
    scene->is_monochrome = ui->setup.options->is_monochrome;
    scene->text_cursor = !(cursor_blinks && still_for / BLINK_TIME % 2 == 1);
    scene->blink_dark = blinks && now / BLINK_TIME % 2 == 1;
    scene->help = ui->keyboard.shows_help ? &ui->keyboard.help : NULL;
    int64_t next_change =
        min_i64(mouse_follow(&ui->mouse, &scene->text, now), describe(ui, &scene->status, seen.width, now));
    scene->selection = ui->mouse.selection;
    search_highlight(&ui->keyboard.search, &scene->text);
    screen_compose(&ui->screen, scene);

    if (cursor_blinks && ui->screen.has_text_cursor)
        next_change = min_i64(next_change, now + BLINK_TIME - still_for % BLINK_TIME);
    if (blinks && ui->screen.has_blinking_text)
        next_change = min_i64(next_change, now + BLINK_TIME - now % BLINK_TIME);
    ui->pacer.next_change = next_change;
}

static void draw_frame(struct ui *ui, int64_t now)
{
    struct job *job = ui->setup.job;
    if (ui->setup.fine->is_shown) {
        struct status status = {0};
        fine_window_draw_picture(&ui->fine);
        ui->pacer.next_change = describe(ui, &status, SCREEN_COLUMNS, now);
        fine_window_draw_overlay(&ui->fine, &status, ui->keyboard.shows_help ? &ui->keyboard.help : NULL);
        return;
    }
    if (job->type->draw)
        job->type->draw(job);
    compose(ui, now);
    ui->display->show(ui->display);
}

void ui_update(struct ui *ui)
{
    if (!ui || ui->is_closed)
        return;
    fine_window_collect(&ui->fine);
    const int64_t now = ui->setup.clock();
    if (ui->setup.messages->is_new)
        pacer_touch(&ui->pacer, now);
    ui->setup.messages->is_new = false;
    if (now < frame_deadline(ui))
        return;
    draw_frame(ui, now);
    if (ui->must_ring && now - ui->rung_at >= BELL_GAP) {
        ui->display->bell(ui->display);
        ui->rung_at = now;
    }
    ui->must_ring = ui->pacer.is_stale = false;
    ui->pacer.frame_cost = ui->setup.clock() - now;
}

void ui_notify(struct ui *ui, enum ui_change change)
{
    if (!ui)
        return;
    if (change == UI_RESIZED && ui->display->resized)
        ui->display->resized(ui->display);
    ui->must_ring |= change == UI_BELL;
    pacer_touch(&ui->pacer, ui->setup.clock());
}

/* The loop. */

int ui_descriptor(const struct ui *ui)
{
    return ui && !ui->is_closed ? ui->display->descriptor : -1;
}

int ui_frame_descriptor(const struct ui *ui)
{
    return ui && !ui->is_closed ? fine_window_descriptor(&ui->fine) : -1;
}

int64_t ui_deadline(const struct ui *ui)
{
    if (!ui || ui->is_closed)
        return NEVER;
    return ui->setup.messages->is_new || ui->display->is_pending(ui->display) ? 0 : frame_deadline(ui);
}

void ui_handle_events(struct ui *ui, bool is_readable)
{
    if (ui && !ui->is_closed && (is_readable || ui->display->is_pending(ui->display)))
        ui->display->pump(ui->display);
}

/* Opening. */

static struct display *open_window(const struct display_settings *settings, char error[DISPLAY_ERROR_SIZE])
{
#ifdef HAVE_X11
    return x11_open(settings, error);
#else
    (void)settings;
    snprintf(error, DISPLAY_ERROR_SIZE, "this term2648 was built without X11; use --display curses");
    return NULL;
#endif
}

static void connect_parts(struct ui *ui)
{
    const struct ui_setup *setup = &ui->setup;
    const struct reporter reporter = messages_reporter(setup->messages);
    ui->mouse = (struct mouse){
        .job = setup->job,
        .viewport = setup->viewport,
        .frame = &ui->screen.frame,
        .reporter = reporter,
        .explains_wheel = setup->has_host,
    };
    ui->fine = (struct fine_window){
        .options = setup->options,
        .job = setup->job,
        .view = setup->fine,
        .viewport = setup->viewport,
        .reporter = reporter,
    };
    ui->keyboard = (struct keyboard){
        .options = setup->options,
        .job = setup->job,
        .viewport = setup->viewport,
        .mouse = &ui->mouse,
        .fine = &ui->fine,
        .reporter = reporter,
        .requests = setup->requests,
        .has_host = setup->has_host,
        .has_window = setup->options->display == DISPLAY_X11,
    };
}

struct ui *ui_open(const struct ui_setup *setup)
{
    char error[DISPLAY_ERROR_SIZE] = "out of memory";
    struct ui *ui = calloc(1, sizeof *ui);
    if (ui) {
        ui->setup = *setup;
        connect_parts(ui);
        const struct display_settings settings = {
            .title = setup->title,
            .scale = setup->options->scale,
            .phosphor = setup->options->phosphor,
            .is_monochrome = setup->options->is_monochrome,
            .starts_with_pixels = setup->fine->is_shown,
            .size = setup->options->size,
            .is_full_screen = setup->options->is_full_screen,
            .frame = &ui->screen.frame,
            .events = {take_key, take_mouse, take_paste, take_deselection, take_notice, take_closing,
                       take_resizing, ui},
        };
        compose(ui, setup->clock()); /* a window takes its size from the frame */
        ui->display = ui->keyboard.has_window ? open_window(&settings, error) : curses_open(&settings, error);
    }
    if (!ui || !ui->display) {
        messages_post(setup->messages, REPORT_ERROR, "%s", error);
        free(ui);
        return NULL;
    }
    ui->keyboard.display = ui->mouse.display = ui->fine.display = ui->display;
    compose(ui, setup->clock()); /* so that the host is told the right size from the start */
    ui->display->show(ui->display);
    if (!ui->keyboard.has_window && isatty(STDERR_FILENO))
        messages_hold(setup->messages);
    /* A terminal need not say that it lacks a view that is only the default. */
    if (options_want_fine(setup->options) && (ui->keyboard.has_window || !setup->job->type->prefers_fine))
        fine_window_show(&ui->fine, true);
    ui_notify(ui, UI_STATUS);
    return ui;
}

void ui_close(struct ui *ui)
{
    if (!ui)
        return;
    ui->display->close(ui->display);
    fine_window_close(&ui->fine);
    mouse_close(&ui->mouse);
    messages_release(ui->setup.messages);
    free(ui);
}
