#include "export/format.h"

#include "export/dots.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool write_snapshot(FILE *file, const struct export_source *source,
                           bool (*export)(FILE *file, const struct snapshot *snapshot))
{
    struct screen *screen = calloc(1, sizeof *screen);
    if (!screen)
        return false;
    screen_compose(screen, source->scene);
    struct snapshot *snapshot = snapshot_take(&screen->frame, source->scale, source->phosphor);
    const bool is_written = snapshot && export(file, snapshot);
    free(snapshot);
    free(screen);
    return is_written;
}

static bool write_png(FILE *file, const struct export_source *source)
{
    return write_snapshot(file, source, export_png);
}

static bool write_sixel(FILE *file, const struct export_source *source)
{
    return write_snapshot(file, source, export_sixel);
}

static bool write_pbm(FILE *file, const struct export_source *source)
{
    return export_pbm(file, source->scene->image);
}

static bool write_text(FILE *file, const struct export_source *source)
{
    return export_text(file, &source->scene->text);
}

static bool write_svg(FILE *file, const struct export_source *source)
{
    return export_svg(file, source->drawable);
}

static bool write_hpgl(FILE *file, const struct export_source *source)
{
    return export_hpgl(file, source->drawable);
}

static const struct export_format formats[] = {
    {".png", write_png, false},   {".pbm", write_pbm, false},     {".txt", write_text, false},
    {".six", write_sixel, false}, {".sixel", write_sixel, false}, {".svg", write_svg, true},
    {".hpgl", write_hpgl, true},  {".hpg", write_hpgl, true},     {".hgl", write_hpgl, true},
    {".plt", write_hpgl, true},
};

const struct export_format *export_format_of(const char *path)
{
    const char *extension = strrchr(path, '.');
    for (size_t i = 0; extension && i < ARRAY_LENGTH(formats); i++)
        if (strcasecmp(extension, formats[i].extension) == 0)
            return &formats[i];
    return NULL;
}
