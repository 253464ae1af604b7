#include "app/output.h"

#include "app/file_names.h"
#include "app/signals.h"
#include "export/format.h"
#include "fine/render.h"
#include "raster/image_canvas.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static bool has_output(const struct options *options, enum export_kind kind)
{
    for (size_t i = 0; i < options->outputs.count; i++)
        if (export_format_of(options->outputs.paths[i])->kind == kind)
            return true;
    return kind == EXPORT_PIXELS && options->display == DISPLAY_SIXEL;
}

/* SVG takes a size and a theme without cairo. */
bool output_check_renderer(const struct invocation *invocation, struct messages *messages)
{
    const struct options *options = &invocation->options;
    const struct job_type *job = invocation->subcommand->job;
    const bool is_shown = options_want_fine(options) && options->display == DISPLAY_X11;
    const bool is_used = has_output(options, EXPORT_PIXELS) || options->outputs.count == 0;
    if (!is_shown && !(options_want_fine(options) && is_used) && !has_output(options, EXPORT_PDF))
        return true;
    const bool has_own_font = job->is_crt || job->prefers_fine;
    const char *lack =
        render_lack(is_shown || (options->outputs.count > 0 && job->draw_vectors && !has_own_font));
    if (lack)
        messages_post(messages, REPORT_ERROR, "%s", lack);
    return !lack;
}

bool output_wants_vectors(const struct options *options)
{
    return has_output(options, EXPORT_LINES) || has_output(options, EXPORT_PDF) ||
           has_output(options, EXPORT_TEXT) || options_want_fine(options);
}

bool output_wants_words(const struct options *options)
{
    return has_output(options, EXPORT_WORDS);
}

struct export_request {
    const struct output *output;
    const struct export_format *format;
    bool is_snapshot;
};

static struct job *drawing_job(const struct output *output)
{
    return output->job->inset ? output->job->inset : output->job;
}

/* A saved phosphor and NO_COLOR are meant for the screen, and must not blacken a page for printing. */
static enum phosphor phosphor_for_paper(const struct invocation *invocation)
{
    for (size_t i = 0; i < invocation->arguments.given_count; i++)
        if (strcmp(invocation->arguments.given[i]->name, "phosphor") == 0)
            return invocation->options.phosphor;
    return PHOSPHOR_AUTO;
}

static struct fine_picture picture_for(const struct export_request *request)
{
    static const struct extent for_paper = {960, 540};
    static const struct extent for_screen = {1280, 720};
    const struct output *output = request->output;
    const struct options *options = &output->invocation->options;
    const bool is_for_paper = request->format->kind == EXPORT_LINES || request->format->kind == EXPORT_PDF;
    struct fine_picture picture = job_fine_picture(drawing_job(output), options);
    if (!drawing_job(output)->type->draw_vectors)
        picture.drawable = (struct drawable){draw_image_runs, output->image};
    if (is_for_paper)
        picture.style.phosphor = phosphor_for_paper(output->invocation);
    if (is_for_paper && options->theme == CHOSE_NO_THEME && picture.style.phosphor == PHOSPHOR_AUTO)
        picture.style.theme = THEME_LIGHT;
    if (output->fine->is_shown)
        picture.magnifier = output->fine->magnifier;
    picture.size = request->is_snapshot && output->fine->size.width > 0 ? output->fine->size : options->size;
    picture.follows_page = picture.size.width == 0;
    if (picture.follows_page)
        picture.size = is_for_paper ? for_paper : for_screen;
    return picture;
}

/* One bit cannot show pens, so the job draws its picture again without them. Null if memory runs out. */
static struct image *draw_without_pens(struct job *job)
{
    struct image *image = calloc(1, sizeof *image);
    if (image) {
        struct image_canvas bitmap = image_canvas_make(image);
        job->type->draw_vectors(job, &bitmap.canvas);
    }
    return image;
}

static bool write_picture(FILE *file, void *context)
{
    const struct export_request *request = context;
    const struct output *output = request->output;
    const bool drops_pens = request->format->kind == EXPORT_MEMORY && output->image->has_pens &&
                            drawing_job(output)->type->draw_vectors;
    struct image *one_bit = drops_pens ? draw_without_pens(drawing_job(output)) : NULL;
    struct scene *scene = drops_pens && !one_bit ? NULL : malloc(sizeof *scene);
    if (!scene) {
        free(one_bit);
        return false;
    }
    job_view(output->job, one_bit ? one_bit : output->image, output->viewport, scene);
    scene->is_monochrome = output->invocation->options.is_monochrome;
    struct export_source source = {
        .scene = scene,
        .picture = picture_for(request),
        .is_fine = output->fine->is_shown,
        .has_text = output->job->type->console || !output->job->type->draw_vectors,
        .scale = max_i32(output->invocation->options.scale, 1),
        .phosphor = output->invocation->options.phosphor,
    };
    if (request->format->kind == EXPORT_WORDS)
        source.words = output->job->type->words(output->job, &source.word_count);
    const bool is_written = request->format->write(file, &source);
    free(scene);
    free(one_bit);
    return is_written;
}

static bool write_file(const struct output *output, const char *path, bool is_snapshot)
{
    struct export_request request = {output, export_format_of(path), is_snapshot};
    const struct output_result result = output_file_replace(path, write_picture, &request, &output->waiter);
    if (result.error != 0)
        messages_post(output->messages, is_snapshot ? REPORT_WARNING : signals_severity_of(result.error),
                      "%s: cannot be written: %s%s", path, output_file_strerror(result.error),
                      result.is_intact ? "; the old file is unchanged" : "");
    return result.error == 0;
}

/* Dots that no file gets are not drawn, as that takes time and may warn of what they leave out. */
static void update_image(const struct output *output)
{
    struct job *job = output->job;
    const struct options *options = &output->invocation->options;
    const bool has_pixels = has_output(options, EXPORT_PIXELS);
    const bool may_be_blank = output->messages->has_failed && (options->outputs.count > 0 || has_pixels);
    const bool needs_dots = job->type->console || !job->type->draw_vectors || may_be_blank ||
                            has_output(options, EXPORT_MEMORY) || (has_pixels && !output->fine->is_shown);
    if (job->type->draw && needs_dots)
        job->type->draw(job);
}

static void write_plain_names(const struct output *output)
{
    const struct output_paths *outputs = &output->invocation->options.outputs;
    for (size_t i = 0; i < outputs->count; i++)
        if (!file_name_is_numbered(output->invocation, outputs->paths[i]))
            write_file(output, outputs->paths[i], false);
}

static void warn_of_unsaved_pages(const struct output *output, size_t count)
{
    const char *path = file_name_find(output->invocation, false);
    if (count < 2 || !path || file_name_find(output->invocation, true))
        return;
    const char *extension = strrchr(path, '.');
    messages_post(output->messages, REPORT_WARNING,
                  "there are %zu pages, and %s holds only the last; -o '%.*s-%%d%s' saves them all", count,
                  path, (int)(extension - path), path, extension);
}

void output_write_all(const struct output *output)
{
    const struct options *options = &output->invocation->options;
    struct job *job = output->job;
    if (job->type->page_count) {
        const size_t count = job->type->page_count(job);
        if (count == 0 || (!file_name_find(output->invocation, false) && options->display != DISPLAY_SIXEL))
            return;
        warn_of_unsaved_pages(output, count);
    }
    update_image(output);
    /* What a job could make nothing of must not replace a good picture. */
    if (output->messages->has_failed &&
        (job->is_done || (!job->type->console && image_is_blank(output->image))))
        return;
    write_plain_names(output);
    /* A failure of the stream itself is reported when standard output is flushed. */
    if (options->display == DISPLAY_SIXEL &&
        !write_picture(stdout, &(struct export_request){output, export_format_of(".six"), false}) &&
        !ferror(stdout))
        messages_post(output->messages, REPORT_ERROR, "the picture cannot be printed: %s", strerror(errno));
    fflush(stdout);
}

int output_create(const struct output *output, const char *path)
{
    update_image(output);
    return output_file_create(path, write_picture,
                              &(struct export_request){output, export_format_of(path), false});
}

void output_write_live_page(const struct output *output, size_t number)
{
    if (!file_name_find(output->invocation, false))
        return;
    warn_of_unsaved_pages(output, number);
    update_image(output);
    write_plain_names(output);
}

void output_save_snapshot(const struct output *output)
{
    char path[32];
    uint32_t number = 0;
    do
        snprintf(path, sizeof path, "term2648-%u.png", ++number);
    while (file_name_is_taken(output->invocation, path));
    if (write_file(output, path, true))
        messages_post(output->messages, REPORT_NOTICE, "Saved the screen as %s", path);
}
