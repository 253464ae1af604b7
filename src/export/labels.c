#include "export/lines.h"

struct label_writer {
    struct canvas canvas;
    FILE *file;
};

static void ignore_page(struct canvas *canvas, const struct canvas_page *page)
{
    (void)canvas, (void)page;
}

static void ignore_point(struct canvas *canvas, double x, double y)
{
    (void)canvas, (void)x, (void)y;
}

static void ignore_box(struct canvas *canvas, struct canvas_box box)
{
    (void)canvas, (void)box;
}

static void ignore_span(struct canvas *canvas, const struct canvas_span *span)
{
    (void)canvas, (void)span;
}

static void ignore_polygon(struct canvas *canvas, const struct canvas_point *corners, size_t count)
{
    (void)canvas, (void)corners, (void)count;
}

static void ignore_disc(struct canvas *canvas, struct canvas_point centre, double radius)
{
    (void)canvas, (void)centre, (void)radius;
}

static void write_label(struct canvas *canvas, const struct canvas_text *place, const char *text)
{
    (void)place;
    FILE *file = ((struct label_writer *)canvas)->file;
    if (!text[0])
        return;
    for (uint32_t character; (character = next_printable(&text)) != 0;) {
        char bytes[UTF8_LONGEST];
        fwrite(bytes, 1, utf8_encode(character, bytes), file);
    }
    fputc('\n', file);
}

bool export_labels(FILE *file, const struct fine_picture *picture)
{
    struct label_writer writer = {
        .canvas = {.begin = ignore_page,
                   .ink = canvas_ignore_ink,
                   .move = ignore_point,
                   .line = ignore_point,
                   .text = write_label,
                   .fill = ignore_box,
                   .span = ignore_span,
                   .polygon = ignore_polygon,
                   .disc = ignore_disc,
                   .caption = write_label,
                   .width = picture->size.width,
                   .height = picture->size.height},
        .file = file,
    };
    picture->drawable.draw(picture->drawable.context, &writer.canvas);
    return !ferror(file);
}
