#include "app/output.h"

#include "app/replace.h"
#include "app/session.h"
#include "export/dots.h"
#include "export/lines.h"
#include "export/text.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

static bool write_snapshot(FILE *file, struct session *session,
                           bool (*export)(FILE *file, const struct snapshot *snapshot))
{
    screen_compose(&session->screen, session->terminal, &(struct scene){0});
    struct snapshot *snapshot = snapshot_take(&session->screen.frame, max_i32(session->options->scale, 1),
                                              session->options->phosphor);
    const bool is_written = snapshot && export(file, snapshot);
    free(snapshot);
    return is_written;
}

static void draw_sketch(void *context, struct canvas *canvas)
{
    struct session *session = context;
    if (session->job)
        session->job_type->sketch(session->job, canvas);
    else
        sketch_image(terminal_image(session->terminal), canvas);
}

static bool write_png(FILE *file, void *session)
{
    return write_snapshot(file, session, export_png);
}

static bool write_sixel(FILE *file, void *session)
{
    return write_snapshot(file, session, export_sixel);
}

static bool write_pbm(FILE *file, void *context)
{
    const struct session *session = context;
    return export_pbm(file, terminal_image(session->terminal));
}

static bool write_text(FILE *file, void *context)
{
    const struct session *session = context;
    struct text_view view;
    terminal_view_text(session->terminal, &view);
    return export_text(file, (const struct cell *)view.rows);
}

static bool write_svg(FILE *file, void *session)
{
    return export_svg(file, (struct sketch){draw_sketch, session});
}

static bool write_hpgl(FILE *file, void *session)
{
    return export_hpgl(file, (struct sketch){draw_sketch, session});
}

static const struct format {
    const char *extension;
    bool (*write)(FILE *file, void *session);
    bool is_sketch;
} formats[] = {
    {".png", write_png, false},   {".pbm", write_pbm, false},     {".txt", write_text, false},
    {".six", write_sixel, false}, {".sixel", write_sixel, false}, {".svg", write_svg, true},
    {".hpgl", write_hpgl, true},  {".hpg", write_hpgl, true},     {".hgl", write_hpgl, true},
    {".plt", write_hpgl, true},
};

static const struct format *format_of(const char *path)
{
    const char *extension = strrchr(path, '.');
    for (size_t i = 0; extension && i < ARRAY_LENGTH(formats); i++)
        if (strcasecmp(extension, formats[i].extension) == 0)
            return &formats[i];
    return NULL;
}

bool output_knows_format(const char *path)
{
    return format_of(path) != NULL;
}

bool output_is_sketch(const char *path)
{
    return format_of(path)->is_sketch;
}

bool output_write(struct session *session, const char *path)
{
    const int error = replace_file(path, format_of(path)->write, session);
    if (error != 0)
        messages_post(&session->messages, REPORT_ERROR, "%s: cannot be written: %s%s", path, strerror(error),
                      access(path, F_OK) == 0 ? "; the old file is unchanged" : "");
    return error == 0;
}

void output_print_sixel(struct session *session)
{
    /* A failure of the stream itself is reported when standard output is flushed. */
    if (!write_sixel(stdout, session) && !ferror(stdout))
        messages_post(&session->messages, REPORT_ERROR, "the picture cannot be printed: %s", strerror(errno));
}

void output_save_picture(struct session *session)
{
    char path[32];
    uint32_t number = 0;
    do
        snprintf(path, sizeof path, "term2648-%u.png", ++number);
    while (access(path, F_OK) == 0);
    const int error = replace_file(path, write_png, session);
    if (error == 0)
        messages_post(&session->messages, REPORT_NOTICE, "Saved the screen as %s", path);
    else
        messages_post(&session->messages, REPORT_WARNING, "%s: cannot be written: %s", path, strerror(error));
}
