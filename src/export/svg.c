#include "export/lines.h"

#include "export/digits.h"

#include <math.h>

enum {
    PATH_STEP_LIMIT = 20000, /* XML readers refuse an attribute of many megabytes */
    STEPS_ON_A_LINE = 8,
    RECTANGLE_LIMIT = 64, /* in one ink; the rest share a path, which takes a fifth of the bytes */
};

struct svg {
    struct canvas canvas;
    FILE *file;
    const struct fine_picture *picture;
    double y_scale, height, line_width;
    struct canvas_ink ink;
    double x, y;             /* of the pen, in the document */
    bool has_moved;          /* since the last line */
    int32_t steps;           /* in the open path; 0 if none is open */
    bool is_filling;         /* that path is of boxes */
    int32_t rectangle_count; /* in this ink */
};

static uint32_t ink_rgb(const struct svg *svg)
{
    return fine_rgb(svg->picture->style, svg->ink.colour);
}

static void write_escaped(FILE *file, const char *text)
{
    for (uint32_t character; (character = next_printable(&text)) != 0;) {
        char bytes[UTF8_LONGEST];
        if (character == '&' || character == '<' || character == '>')
            fputs(character == '&' ? "&amp;" : character == '<' ? "&lt;" : "&gt;", file);
        else
            fwrite(bytes, 1, utf8_encode(character, bytes), file);
    }
}

static double hundredths(double value)
{
    return round(value * 100) / 100 + 0.0; /* the sum turns -0 into 0 */
}

/* After a character, as %g writes a whole number of hundredths. */
static void write_coordinate(FILE *file, int before, double value)
{
    putc_unlocked(before, file);
    if (!(value >= 0 && value < 10000)) {
        fprintf(file, "%g", value);
        return;
    }
    const int32_t count = (int32_t)(value * 100 + 0.5);
    write_integer(file, count / 100);
    if (count % 100 != 0) {
        putc_unlocked('.', file);
        putc_unlocked('0' + count / 10 % 10, file);
    }
    if (count % 10 != 0)
        putc_unlocked('0' + count % 10, file);
}

static void write_pen(const struct svg *svg, char command)
{
    write_coordinate(svg->file, command, svg->x);
    write_coordinate(svg->file, ' ', svg->y);
}

/* The document keeps the page's X units, and its view box is what the pixels cover. */
static void begin(struct canvas *canvas, const struct canvas_page *page)
{
    struct svg *svg = (struct svg *)canvas;
    const struct placement placement = placement_of(svg->picture, page);
    const double scale = placement.scale.x;
    svg->y_scale = placement.scale.y / scale;
    svg->height = page->height * svg->y_scale;
    svg->line_width = placement_hairline(&placement) / scale;
    const double left = hundredths(-placement.origin.x / scale);
    const double top = hundredths(svg->height - placement.origin.y / scale);
    const double width = hundredths(placement.size.width / scale);
    const double height = hundredths(placement.size.height / scale);
    fprintf(
        svg->file,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"%g %g %g %g\"\n"
        " font-family=\"DejaVu Sans, Verdana, sans-serif\" stroke-width=\"%g\" stroke-linejoin=\"round\">\n",
        placement.size.width, placement.size.height, left, top, width, height, hundredths(svg->line_width));
    if (page->title && page->title[0]) {
        fputs("<title>", svg->file);
        write_escaped(svg->file, page->title);
        fputs("</title>\n", svg->file);
    }
    fprintf(svg->file, "<rect x=\"%g\" y=\"%g\" width=\"%g\" height=\"%g\" fill=\"#%06x\"/>\n", left, top,
            width, height, fine_rgb(svg->picture->style, COLOUR_BACKGROUND));
}

static void write_dashes(FILE *file, const struct canvas_ink *ink)
{
    uint8_t runs[DASH_RUN_LIMIT];
    const size_t count = dash_runs(ink->dash_bits, runs);
    fputs(" stroke-dasharray=\"", file);
    for (size_t i = 0; i < count; i++)
        fprintf(file, "%g%c", hundredths(runs[i] * ink->dash_period / 8), i + 1 < count ? ' ' : '"');
}

static void write_opacity(const struct svg *svg)
{
    if (svg->ink.brightness < FULL_BRIGHTNESS)
        fprintf(svg->file, " opacity=\"%.2f\"", svg->ink.brightness / (double)FULL_BRIGHTNESS);
}

static void open_path(struct svg *svg)
{
    fprintf(svg->file, "<path fill=\"none\" stroke=\"#%06x\"", ink_rgb(svg));
    if (svg->ink.width > 0)
        fprintf(svg->file, " stroke-width=\"%g\"", hundredths(svg->ink.width));
    write_opacity(svg);
    if (svg->ink.dash_bits == 0xFF)
        fputs(" stroke-linecap=\"round\"", svg->file);
    else
        write_dashes(svg->file, &svg->ink);
    fputs(" d=\"", svg->file);
    svg->has_moved = true;
}

static void close_path(struct svg *svg)
{
    if (svg->steps > 0)
        fputs("\"/>\n", svg->file);
    svg->steps = 0;
    svg->is_filling = false;
}

static void set_ink(struct canvas *canvas, const struct canvas_ink *ink)
{
    struct svg *svg = (struct svg *)canvas;
    close_path(svg);
    svg->ink = *ink;
    svg->rectangle_count = 0;
}

static void move(struct canvas *canvas, double x, double y)
{
    struct svg *svg = (struct svg *)canvas;
    svg->x = hundredths(x);
    svg->y = hundredths(svg->height - y * svg->y_scale);
    svg->has_moved = true;
}

static void line(struct canvas *canvas, double x, double y)
{
    struct svg *svg = (struct svg *)canvas;
    if (svg->is_filling)
        close_path(svg);
    if (svg->steps == 0)
        open_path(svg);
    else if (svg->steps % STEPS_ON_A_LINE == 0)
        fputc('\n', svg->file);
    if (svg->has_moved)
        write_pen(svg, 'M');
    move(canvas, x, y);
    svg->has_moved = false;
    write_pen(svg, 'L');
    if (++svg->steps == PATH_STEP_LIMIT)
        close_path(svg);
}

/* Shapes. */

static void open_shape(struct svg *svg, const char *element)
{
    close_path(svg);
    fprintf(svg->file, "<%s fill=\"#%06x\"", element, ink_rgb(svg));
    write_opacity(svg);
}

static void add_box_to_path(struct svg *svg, double width, double height)
{
    if (!svg->is_filling) {
        open_shape(svg, "path");
        fputs(" d=\"", svg->file);
        svg->is_filling = true;
    } else if (svg->steps % STEPS_ON_A_LINE == 0) {
        fputc('\n', svg->file);
    }
    fprintf(svg->file, "M%g %gh%gv%gh-%gz", svg->x, svg->y, width, height, width);
    if (++svg->steps == PATH_STEP_LIMIT)
        close_path(svg);
}

static void fill(struct canvas *canvas, struct canvas_box box)
{
    struct svg *svg = (struct svg *)canvas;
    const double width = hundredths(fabs(box.right - box.left));
    const double height = hundredths(fabs(box.top - box.bottom) * svg->y_scale);
    move(canvas, fmin(box.left, box.right), fmax(box.bottom, box.top));
    if (svg->rectangle_count == RECTANGLE_LIMIT) {
        add_box_to_path(svg, width, height);
        return;
    }
    svg->rectangle_count++;
    open_shape(svg, "rect");
    fprintf(svg->file, " x=\"%g\" y=\"%g\" width=\"%g\" height=\"%g\"/>\n", svg->x, svg->y, width, height);
}

/* As a line, since boxes side by side would show seams. */
static void span(struct canvas *canvas, const struct canvas_span *span)
{
    const struct svg *svg = (struct svg *)canvas;
    const double inset = fmin(svg->ink.width, span->high - span->low) / 2;
    move(canvas, span->x, span->low + inset);
    line(canvas, span->x, span->high - inset);
}

static void polygon(struct canvas *canvas, const struct canvas_point *corners, size_t count)
{
    struct svg *svg = (struct svg *)canvas;
    open_shape(svg, "polygon");
    fputs(" fill-rule=\"evenodd\" points=", svg->file);
    for (size_t i = 0; i < count; i++) {
        move(canvas, corners[i].x, corners[i].y);
        write_coordinate(svg->file, i == 0 ? '"' : i % STEPS_ON_A_LINE == 0 ? '\n' : ' ', svg->x);
        write_coordinate(svg->file, ',', svg->y);
    }
    fputs("\"/>\n", svg->file);
}

static void disc(struct canvas *canvas, struct canvas_point centre, double radius)
{
    struct svg *svg = (struct svg *)canvas;
    open_shape(svg, "circle");
    move(canvas, centre.x, centre.y);
    fprintf(svg->file, " cx=\"%g\" cy=\"%g\" r=\"%g\"/>\n", svg->x, svg->y,
            hundredths(radius > 0 ? radius : (double)SPOT_HAIRLINES * svg->line_width));
}

/* Text. */

static void write_element(struct svg *svg, const struct canvas_text *place, const char *text, bool is_hidden)
{
    static const char *const anchors[] = {"start", "middle", "end"};
    close_path(svg);
    move(&svg->canvas, place->x, place->y);
    fprintf(svg->file, "<text x=\"%g\" y=\"%g\" font-size=\"%g\" text-anchor=\"%s\" fill=\"#%06x\"", svg->x,
            hundredths(svg->y - text_baseline(place)), hundredths(text_em(place)), anchors[place->along],
            ink_rgb(svg));
    if (place->font_size <= 0)
        fputs(" font-family=\"DejaVu Sans Mono, Menlo, Consolas, monospace\"", svg->file);
    if (place->is_bold)
        fputs(" font-weight=\"bold\"", svg->file);
    if (is_hidden)
        fputs(" fill-opacity=\"0\"", svg->file);
    else
        write_opacity(svg);
    if (place->direction != DIRECTION_RIGHT)
        fprintf(svg->file, " transform=\"rotate(%d %g %g)\"", -90 * (int32_t)place->direction, svg->x,
                svg->y);
    fputs(" xml:space=\"preserve\">", svg->file);
    write_escaped(svg->file, text);
    fputs("</text>\n", svg->file);
}

static void write_text(struct canvas *canvas, const struct canvas_text *place, const char *text)
{
    write_element((struct svg *)canvas, place, text, false);
}

static void write_caption(struct canvas *canvas, const struct canvas_text *place, const char *text)
{
    write_element((struct svg *)canvas, place, text, true);
}

bool export_svg(FILE *file, const struct fine_picture *picture)
{
    struct svg svg = {
        .canvas = {.begin = begin,
                   .ink = set_ink,
                   .move = move,
                   .line = line,
                   .text = write_text,
                   .fill = fill,
                   .span = span,
                   .polygon = polygon,
                   .disc = disc,
                   .caption = write_caption,
                   .width = picture->size.width,
                   .height = picture->size.height,
                   .is_monochrome = picture->style.phosphor != PHOSPHOR_AUTO},
        .file = file,
        .picture = picture,
        .ink = SOLID_INK(0),
    };
    picture->drawable.draw(picture->drawable.context, &svg.canvas);
    close_path(&svg);
    return fputs("</svg>\n", file) >= 0;
}
