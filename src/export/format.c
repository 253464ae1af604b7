#include "export/format.h"

#include "export/dots.h"
#include "fine/render.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef bool snapshot_writer(FILE *file, const struct snapshot *snapshot);

static bool write_scene(FILE *file, const struct export_source *source, snapshot_writer *write)
{
    struct screen *screen = calloc(1, sizeof *screen);
    if (!screen)
        return false;
    screen_compose(screen, source->scene);
    struct snapshot *snapshot = snapshot_take(&screen->frame, source->scale, source->phosphor);
    const bool is_written = snapshot && write(file, snapshot);
    free(snapshot);
    free(screen);
    return is_written;
}

static bool write_pixels(FILE *file, const struct export_source *source, snapshot_writer *write)
{
    if (!source->is_fine)
        return write_scene(file, source, write);
    struct pixel_buffer buffer = {0};
    const bool is_written = render_pixels(&source->picture, &buffer) &&
                            write(file, &(struct snapshot){buffer.size.width, buffer.size.height, 1,
                                                           PHOSPHOR_AUTO, true, buffer.pixels});
    free(buffer.pixels);
    return is_written;
}

static bool write_png(FILE *file, const struct export_source *source)
{
    return write_pixels(file, source, export_png);
}

static bool write_sixel(FILE *file, const struct export_source *source)
{
    return write_pixels(file, source, export_sixel);
}

static bool write_pbm(FILE *file, const struct export_source *source)
{
    return export_pbm(file, source->scene->image);
}

static bool write_text(FILE *file, const struct export_source *source)
{
    return source->has_text ? export_text(file, &source->scene->text) : export_labels(file, &source->picture);
}

static bool write_svg(FILE *file, const struct export_source *source)
{
    return export_svg(file, &source->picture);
}

static bool write_pdf(FILE *file, const struct export_source *source)
{
    return render_pdf(file, &source->picture);
}

static bool write_hpgl(FILE *file, const struct export_source *source)
{
    return export_hpgl(file, source->picture.drawable);
}

static bool write_hex_words(FILE *file, const struct export_source *source)
{
    enum { WORDS_IN_LINE = 8 };
    for (size_t i = 1; i <= source->word_count; i++)
        fprintf(file, "%04X%c", source->words[i - 1],
                i % WORDS_IN_LINE == 0 || i == source->word_count ? '\n' : ' ');
    return !ferror(file);
}

static bool write_big_endian_words(FILE *file, const struct export_source *source)
{
    for (size_t i = 0; i < source->word_count; i++) {
        putc(source->words[i] >> 8, file);
        putc(source->words[i] & 0xFF, file);
    }
    return !ferror(file);
}

static const struct export_format formats[] = {
    {".png", write_png, EXPORT_PIXELS},
    {".pbm", write_pbm, EXPORT_MEMORY},
    {".txt", write_text, EXPORT_TEXT},
    {".six", write_sixel, EXPORT_PIXELS},
    {".sixel", write_sixel, EXPORT_PIXELS},
    {".svg", write_svg, EXPORT_LINES},
    {".pdf", write_pdf, EXPORT_PDF},
    {".hpgl", write_hpgl, EXPORT_LINES},
    {".hpg", write_hpgl, EXPORT_LINES},
    {".hgl", write_hpgl, EXPORT_LINES},
    {".plt", write_hpgl, EXPORT_LINES},
    {".hex", write_hex_words, EXPORT_WORDS},
    {".bin", write_big_endian_words, EXPORT_WORDS},
};

const struct export_format *export_format_of(const char *path)
{
    const char *extension = strrchr(path, '.');
    for (size_t i = 0; extension && i < ARRAY_LENGTH(formats); i++)
        if (strcasecmp(extension, formats[i].extension) == 0)
            return &formats[i];
    return NULL;
}
