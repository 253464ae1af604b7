#include "export/lines.h"

#include "base/utf8.h"

#include <math.h>

enum {
    SHOWN_WIDTH = 960,       /* CSS pixels */
    PATH_STEP_LIMIT = 20000, /* XML readers refuse an attribute of many megabytes */
    STEPS_ON_A_LINE = 8,
};

static const double monospace_advance = 0.6; /* of the font size */

/* Black, then hues that stay apart for colour-blind readers too. */
static const char *const colours[] = {"#000",    "#1560a8", "#d2491a", "#13865a", "#a4429b",
                                      "#b8860b", "#2a9fc4", "#7a4a24", "#666"};

struct svg {
    struct canvas canvas;
    FILE *file;
    double y_scale, height, line_width;
    struct canvas_ink ink;
    double x, y;    /* of the pen, in the document */
    bool has_moved; /* since the last line */
    int32_t steps;  /* in the open path; 0 if none is open */
};

static const char *ink_colour(const struct canvas_ink *ink)
{
    return ink->colour == 0 ? colours[0] : colours[1 + (ink->colour - 1U) % (ARRAY_LENGTH(colours) - 1)];
}

static void write_escaped(FILE *file, const char *text)
{
    for (uint32_t character; (character = utf8_next(&text)) != 0;) {
        char bytes[UTF8_LONGEST];
        if (is_control_character(character) || character == 0xFFFE || character == 0xFFFF)
            character = REPLACEMENT_CHARACTER;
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

static void begin(struct canvas *canvas, const struct canvas_page *page)
{
    struct svg *svg = (struct svg *)canvas;
    svg->height = page->width * page->aspect;
    svg->y_scale = svg->height / page->height;
    svg->line_width = page->width / IMAGE_WIDTH;
    /* The margin keeps a line along an edge whole. */
    const double margin = hundredths(svg->line_width);
    const double width = hundredths(page->width + 2 * margin);
    const double height = hundredths(svg->height + 2 * margin);
    fprintf(svg->file,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%.0f\" viewBox=\"%g %g %g %g\"\n"
            " font-family=\"DejaVu Sans Mono, Menlo, Consolas, monospace\" stroke-width=\"%g\""
            " stroke-linejoin=\"round\">\n",
            SHOWN_WIDTH, SHOWN_WIDTH * height / width, -margin, -margin, width, height, margin);
    if (page->title && page->title[0]) {
        fputs("<title>", svg->file);
        write_escaped(svg->file, page->title);
        fputs("</title>\n", svg->file);
    }
    fprintf(svg->file, "<rect x=\"%g\" y=\"%g\" width=\"%g\" height=\"%g\" fill=\"#fff\"/>\n", -margin,
            -margin, width, height);
}

/* SVG wants the lengths of a dash, a gap, a dash and so on. */
static void write_dashes(FILE *file, const struct canvas_ink *ink)
{
    fputs(" stroke-dasharray=\"", file);
    int32_t bit = 7;
    while (bit >= 0) {
        for (int32_t wanted = 1; wanted >= 0; wanted--) {
            int32_t run = 0;
            for (; bit >= 0 && (ink->dash_bits >> bit & 1) == wanted; bit--)
                run++;
            fprintf(file, "%g%s", hundredths(run * ink->dash_period / 8), wanted || bit >= 0 ? " " : "\"");
        }
    }
}

static void write_opacity(const struct svg *svg)
{
    if (svg->ink.brightness < FULL_BRIGHTNESS)
        fprintf(svg->file, " opacity=\"%.2f\"", (double)svg->ink.brightness / FULL_BRIGHTNESS);
}

static void open_path(struct svg *svg)
{
    fprintf(svg->file, "<path fill=\"none\" stroke=\"%s\"", ink_colour(&svg->ink));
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
}

static void set_ink(struct canvas *canvas, const struct canvas_ink *ink)
{
    struct svg *svg = (struct svg *)canvas;
    close_path(svg);
    svg->ink = *ink;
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
    if (svg->steps == 0)
        open_path(svg);
    else if (svg->steps % STEPS_ON_A_LINE == 0)
        fputc('\n', svg->file);
    if (svg->has_moved)
        fprintf(svg->file, "M%g %g", svg->x, svg->y);
    move(canvas, x, y);
    svg->has_moved = false;
    fprintf(svg->file, "L%g %g", svg->x, svg->y);
    if (++svg->steps == PATH_STEP_LIMIT)
        close_path(svg);
}

static void write_text(struct canvas *canvas, const struct canvas_text *place, const char *text)
{
    static const char *const anchors[] = {"start", "middle", "end"};
    struct svg *svg = (struct svg *)canvas;
    close_path(svg);
    move(canvas, place->x, place->y);
    fprintf(svg->file, "<text x=\"%g\" y=\"%g\" font-size=\"%g\" text-anchor=\"%s\" fill=\"%s\"", svg->x,
            hundredths(svg->y - export_baseline(place)), hundredths(place->cell_width / monospace_advance),
            anchors[place->along], ink_colour(&svg->ink));
    write_opacity(svg);
    if (place->direction != DIRECTION_RIGHT)
        fprintf(svg->file, " transform=\"rotate(%d %g %g)\"", -90 * (int32_t)place->direction, svg->x,
                svg->y);
    fputs(" xml:space=\"preserve\">", svg->file);
    write_escaped(svg->file, text);
    fputs("</text>\n", svg->file);
}

bool export_svg(FILE *file, struct drawable drawable)
{
    struct svg svg = {
        .canvas = {.begin = begin, .ink = set_ink, .move = move, .line = line, .text = write_text},
        .file = file,
        .ink = SOLID_INK(0),
    };
    drawable.draw(drawable.context, &svg.canvas);
    close_path(&svg);
    return fputs("</svg>\n", file) >= 0;
}
