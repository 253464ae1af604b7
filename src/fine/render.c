#include "fine/render.h"

#include "fine/paint.h"

#include <cairo-pdf.h>
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

static const double points_per_pixel = 72.0 / 96;

const char *render_lack(bool needs_font)
{
    return needs_font && !fonts_are_installed()
               ? "the fine view and PDF need a font, and fontconfig finds none (Debian: fonts-dejavu-core)"
               : NULL;
}

static bool same_size(struct extent a, struct extent b)
{
    return a.width == b.width && a.height == b.height;
}

static cairo_t *open_surface(cairo_surface_t *surface)
{
    cairo_t *cairo = cairo_create(surface);
    cairo_surface_destroy(surface);
    return cairo;
}

/* Brings the buffer and the coverage to that size. Null, and no pixels, when memory runs out. */
static cairo_t *open_pixels(struct pixel_buffer *buffer, struct coverage *coverage, struct extent size)
{
    const bool is_resized = !buffer->pixels || !same_size(buffer->size, size);
    bool has_coverage = same_size(coverage->size, size);
    if (!has_coverage) {
        coverage_release(coverage);
        has_coverage = coverage_open(coverage, size);
    }
    if (is_resized || !has_coverage) {
        free(buffer->pixels);
        buffer->size = size;
        buffer->pixels =
            has_coverage ? calloc((size_t)size.width * (size_t)size.height, sizeof(uint32_t)) : NULL;
    }
    if (!buffer->pixels) {
        coverage_release(coverage);
        return NULL;
    }
    return open_surface(cairo_image_surface_create_for_data((unsigned char *)buffer->pixels,
                                                            CAIRO_FORMAT_RGB24, size.width, size.height,
                                                            size.width * (int)sizeof(uint32_t)));
}

/* Files. The list is painted whenever it is full, so a picture may have any number of marks. */

struct file_render {
    const struct fine_picture *picture;
    FILE *pdf; /* one of these two is null */
    struct pixel_buffer *buffer;
    struct coverage coverage;
    struct mark_painter painter;
    bool is_open;
};

static cairo_status_t write_bytes(void *file, const unsigned char *bytes, unsigned length)
{
    return fwrite(bytes, 1, length, file) == length ? CAIRO_STATUS_SUCCESS : CAIRO_STATUS_WRITE_ERROR;
}

/* The title is left out of the metadata, where one odd character makes cairo 1.16 refuse the file. */
static cairo_t *open_pdf(FILE *file, struct extent size)
{
    cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(
        write_bytes, file, size.width * points_per_pixel, size.height * points_per_pixel);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, PACKAGE_STRING);
    cairo_t *cairo = open_surface(surface);
    cairo_scale(cairo, points_per_pixel, points_per_pixel);
    return cairo;
}

/* The surface is made here, since its size may follow the page. */
static void drain(void *context, const struct recording *recording)
{
    struct file_render *render = context;
    struct mark_painter *painter = &render->painter;
    const struct extent size = recording->placement.size;
    if (!render->is_open) {
        render->is_open = true;
        painter->coverage = render->pdf ? NULL : &render->coverage;
        painter->cairo =
            render->pdf ? open_pdf(render->pdf, size) : open_pixels(render->buffer, &render->coverage, size);
        if (painter->cairo)
            paint_background(painter, fine_rgb(render->picture->style, COLOUR_BACKGROUND));
    }
    for (size_t i = 0; painter->cairo && i < recording->count;)
        i = (size_t)(paint_mark(painter, &recording->marks[i]) - recording->marks);
}

static double measure_for_file(void *render, const char *text, enum font_face face, double em)
{
    return fonts_measure(((struct file_render *)render)->painter.fonts, text, face, em);
}

static bool succeeded(cairo_status_t status)
{
    if (status != CAIRO_STATUS_SUCCESS && status != CAIRO_STATUS_WRITE_ERROR)
        errno = status == CAIRO_STATUS_NO_MEMORY ? ENOMEM : EINVAL;
    return status == CAIRO_STATUS_SUCCESS;
}

static bool render_file(struct file_render *render)
{
    struct mark_painter *painter = &render->painter;
    struct recording recording = {.measure = measure_for_file,
                                  .drain = drain,
                                  .context = render,
                                  .is_scalable = render->pdf != NULL,
                                  .limit = MARK_LIMIT};
    cairo_status_t status = CAIRO_STATUS_NO_MEMORY;
    painter->fonts = fonts_create(!render->pdf);
    if (painter->fonts) {
        recording_add(&recording, render->picture);
        drain(render, &recording);
    }
    if (painter->cairo) {
        cairo_surface_t *surface = cairo_get_target(painter->cairo);
        paint_finish(painter);
        status = recording.has_lost_marks ? CAIRO_STATUS_NO_MEMORY : cairo_status(painter->cairo);
        cairo_surface_finish(surface);
        if (status == CAIRO_STATUS_SUCCESS)
            status = cairo_surface_status(surface);
        cairo_destroy(painter->cairo);
    }
    fonts_destroy(painter->fonts);
    coverage_release(&render->coverage);
    recording_release(&recording);
    return succeeded(status);
}

bool render_pixels(const struct fine_picture *picture, struct pixel_buffer *buffer)
{
    *buffer = (struct pixel_buffer){0};
    return render_file(&(struct file_render){.picture = picture, .buffer = buffer});
}

bool render_pdf(FILE *file, const struct fine_picture *picture)
{
    return render_file(&(struct file_render){.picture = picture, .pdf = file});
}

/* The thread. From `start` until a byte is read from the pipe, all but the owner's part is the thread's. */

struct render_thread {
    pthread_t id;
    sem_t start;
    int pipe[2];
    atomic_bool must_end, is_done;

    /* The owner's. */
    struct font_set *measuring_fonts;

    struct recording recording;
    struct extent size;
    uint32_t background;
    struct font_set *fonts;
    struct coverage coverage;
    size_t back; /* the buffer that is painted next, while the other is shown */
    struct pixel_buffer buffers[2];
};

static void paint_frame(struct render_thread *thread)
{
    const struct recording *recording = &thread->recording;
    struct mark_painter painter = {
        .cairo = open_pixels(&thread->buffers[thread->back], &thread->coverage, thread->size),
        .fonts = thread->fonts,
        .coverage = &thread->coverage,
    };
    if (!painter.cairo)
        return;
    paint_background(&painter, thread->background);
    for (size_t i = 0; i < recording->count && !thread->must_end;)
        i = (size_t)(paint_mark(&painter, &recording->marks[i]) - recording->marks);
    paint_finish(&painter);
    cairo_destroy(painter.cairo);
}

static void *run(void *context)
{
    struct render_thread *thread = context;
    while (!thread->must_end) {
        if (sem_wait(&thread->start) != 0 || thread->must_end)
            continue;
        paint_frame(thread);
        thread->is_done = true;
        if (write(thread->pipe[1], "", 1) != 1)
            break;
    }
    return NULL;
}

static double measure_for_window(void *fonts, const char *text, enum font_face face, double em)
{
    return fonts_measure(fonts, text, face, em);
}

static void release(struct render_thread *thread)
{
    for (size_t i = 0; i < 2; i++) {
        free(thread->buffers[i].pixels);
        if (thread->pipe[i] >= 0)
            close(thread->pipe[i]);
    }
    sem_destroy(&thread->start);
    fonts_destroy(thread->fonts);
    fonts_destroy(thread->measuring_fonts);
    coverage_release(&thread->coverage);
    recording_release(&thread->recording);
    free(thread);
}

/* Signals are for the loop, so the thread starts with all of them blocked. */
static bool spawn(struct render_thread *thread)
{
    sigset_t all;
    sigset_t old;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &old);
    const bool has_started = pthread_create(&thread->id, NULL, run, thread) == 0;
    pthread_sigmask(SIG_SETMASK, &old, NULL);
    return has_started;
}

struct render_thread *render_thread_create(void)
{
    struct render_thread *thread = calloc(1, sizeof *thread);
    if (!thread)
        return NULL;
    thread->pipe[0] = thread->pipe[1] = -1;
    sem_init(&thread->start, 0, 0);
    thread->fonts = fonts_create(true);
    thread->measuring_fonts = fonts_create(true);
    thread->recording = (struct recording){.measure = measure_for_window, .context = thread->measuring_fonts};
    if (thread->fonts && thread->measuring_fonts && pipe2(thread->pipe, O_CLOEXEC | O_NONBLOCK) == 0 &&
        spawn(thread))
        return thread;
    release(thread);
    return NULL;
}

void render_thread_destroy(struct render_thread *thread)
{
    if (!thread)
        return;
    thread->must_end = true;
    sem_post(&thread->start);
    pthread_join(thread->id, NULL);
    release(thread);
}

struct recording *render_thread_recording(struct render_thread *thread)
{
    thread->recording.count = 0;
    thread->recording.has_lost_marks = false;
    return &thread->recording;
}

void render_thread_start(struct render_thread *thread, struct extent size, uint32_t background)
{
    thread->size = size;
    thread->background = background;
    sem_post(&thread->start);
}

int render_thread_descriptor(const struct render_thread *thread)
{
    return thread->pipe[0];
}

const struct pixel_buffer *render_thread_collect(struct render_thread *thread)
{
    char byte = 0;
    if (!thread->is_done || read(thread->pipe[0], &byte, 1) != 1)
        return NULL;
    thread->is_done = false;
    thread->back ^= 1;
    return &thread->buffers[thread->back ^ 1];
}
