#include "export/lines.h"

#include "base/ascii.h"
#include "base/roman8.h"
#include "base/utf8.h"
#include "export/digits.h"

#include <math.h>

/* Plotter units are 0.025 mm. */
enum { PAPER_WIDTH = 10000, PAPER_HEIGHT = 7500, PEN_COUNT = 8, POINTS_ON_A_LINE = 6 };
static const double units_per_cm = 400;

enum line_type {
    LINE_SOLID,
    LINE_DOTS,
    LINE_SHORT_DASHES,
    LINE_LONG_DASHES,
    LINE_DASH_DOT,
    LINE_DASH_DOT_DOT = 6
};

struct hpgl_writer {
    struct canvas canvas;
    FILE *file;
    double x_scale, y_scale;
    int32_t pen;
    enum line_type line_type;
    double dash_length; /* per cent of the paper's diagonal */
    int32_t points;     /* in the open PD; 0 if none is open */
    struct point at;    /* of the pen, in plotter units */
    bool is_pen_down;
    bool is_dot; /* the pen has not moved since it went down */
};

static void end_points(struct hpgl_writer *hpgl)
{
    if (hpgl->points > 0)
        fputs(";\n", hpgl->file);
    hpgl->points = 0;
}

static void write_point(FILE *file, const char *before, struct point point)
{
    while (*before)
        putc_unlocked(*before++, file);
    write_integer(file, point.x);
    putc_unlocked(',', file);
    write_integer(file, point.y);
}

static void add_point(struct hpgl_writer *hpgl, struct point point)
{
    write_point(hpgl->file, hpgl->points == 0 ? "PD" : ",", point);
    if (++hpgl->points == POINTS_ON_A_LINE)
        end_points(hpgl);
}

/* A dot is one unit long, since hp2xx skips a line of no length. */
static void end_stroke(struct hpgl_writer *hpgl)
{
    if (hpgl->is_dot)
        add_point(hpgl, (struct point){hpgl->at.x + 1, hpgl->at.y});
    end_points(hpgl);
    hpgl->is_pen_down = hpgl->is_dot = false;
}

static void begin(struct canvas *canvas, const struct canvas_page *page)
{
    struct hpgl_writer *hpgl = (struct hpgl_writer *)canvas;
    const double width = fmin(PAPER_WIDTH, (double)PAPER_HEIGHT / page->aspect);
    hpgl->x_scale = width / page->width;
    hpgl->y_scale = width * page->aspect / page->height;
    /* Character set 7 is the upper half of Roman8. */
    fprintf(hpgl->file, "IN;IP0,0,%d,%d;CA7;SP%d;PA;\n", PAPER_WIDTH, PAPER_HEIGHT, hpgl->pen);
}

/* The nearest of the plotter's fixed patterns, and how often it repeats within ours. */
static enum line_type nearest_line_type(uint8_t bits, int32_t *repeats)
{
    int32_t lit = 0;
    int32_t marks = 0;
    for (int32_t bit = 0; bit < 8; bit++) {
        lit += bits >> bit & 1;
        marks += (bits >> bit & 3) == 1;
    }
    *repeats = 1;
    if (lit == 8)
        return LINE_SOLID;
    if (lit == marks) {
        *repeats = max_i32(marks, 1);
        return LINE_DOTS;
    }
    if (marks == 1)
        return lit > 4 ? LINE_LONG_DASHES : LINE_SHORT_DASHES;
    return marks == 2 ? LINE_DASH_DOT : LINE_DASH_DOT_DOT;
}

static void set_ink(struct canvas *canvas, const struct canvas_ink *ink)
{
    struct hpgl_writer *hpgl = (struct hpgl_writer *)canvas;
    const int32_t pen = ink->colour == 0 ? 1 : 2 + (ink->colour - 1) % (PEN_COUNT - 1);
    int32_t repeats = 1;
    const enum line_type type = nearest_line_type(ink->dash_bits, &repeats);
    const double length = type == LINE_SOLID ? 0
                                             : 100 * ink->dash_period * hpgl->x_scale / repeats /
                                                   hypot(PAPER_WIDTH, PAPER_HEIGHT);
    if (pen != hpgl->pen) {
        end_stroke(hpgl);
        fprintf(hpgl->file, "PU;SP%d;\n", pen);
    }
    if (type != hpgl->line_type || length != hpgl->dash_length) {
        end_points(hpgl);
        if (type == LINE_SOLID)
            fputs("LT;\n", hpgl->file);
        else
            fprintf(hpgl->file, "LT%d,%.3f;\n", (int32_t)type, length);
    }
    hpgl->pen = pen;
    hpgl->line_type = type;
    hpgl->dash_length = length;
}

static struct point in_plotter_units(const struct hpgl_writer *hpgl, double x, double y)
{
    return (struct point){(int32_t)lround(x * hpgl->x_scale), (int32_t)lround(y * hpgl->y_scale)};
}

static void move(struct canvas *canvas, double x, double y)
{
    struct hpgl_writer *hpgl = (struct hpgl_writer *)canvas;
    end_stroke(hpgl);
    hpgl->at = in_plotter_units(hpgl, x, y);
    write_point(hpgl->file, "PU", hpgl->at);
    putc_unlocked(';', hpgl->file);
}

static void line(struct canvas *canvas, double x, double y)
{
    struct hpgl_writer *hpgl = (struct hpgl_writer *)canvas;
    const struct point to = in_plotter_units(hpgl, x, y);
    hpgl->is_dot = (hpgl->is_dot || !hpgl->is_pen_down) && point_equals(to, hpgl->at);
    hpgl->at = to;
    hpgl->is_pen_down = true;
    add_point(hpgl, to);
}

/* One byte for a character, and never a control code: those would end the label or command the plotter. */
static uint8_t label_byte(uint32_t character)
{
    static const struct {
        uint32_t character;
        uint8_t byte;
    } look_alikes[] = {{0x2212, '-'}, {0x2013, '-'}, {0x2014, '-'}, {0x2018, '\''}, {0x2019, '\''},
                       {0x201C, '"'}, {0x201D, '"'}, {0x00D7, 'x'}, {0x00B5, 'u'},  {0x03BC, 'u'},
                       {0x00B2, '2'}, {0x00B3, '3'}, {0x00B7, '.'}, {0x2026, '~'},  {0x00A0, ' '}};
    if (is_control_character(character))
        return '?';
    if (character < 0x80)
        return (uint8_t)character;
    for (size_t i = 0; i < ARRAY_LENGTH(look_alikes); i++)
        if (look_alikes[i].character == character)
            return look_alikes[i].byte;
    return roman8_encode(character) != 0 ? roman8_encode(character) : '?';
}

static void write_characters(FILE *file, const char *text)
{
    fputs("LB", file);
    for (uint32_t character; (character = utf8_next(&text)) != 0;) {
        const uint8_t byte = label_byte(character);
        if (byte < 0x80)
            fputc(byte, file);
        else
            fprintf(file, "%c%c%c", ASCII_SO, byte & 0x7F, ASCII_SI);
    }
    fputc(ASCII_ETX, file);
}

static void write_text(struct canvas *canvas, const struct canvas_text *place, const char *text)
{
    static const struct point headings[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    struct hpgl_writer *hpgl = (struct hpgl_writer *)canvas;
    const struct point heading = headings[place->direction];
    const double along = place->cell_width * (1.0 / 6 - (double)utf8_length(text) * (double)place->along / 2);
    const double across = text_baseline(place);
    move(canvas, place->x + along * heading.x - across * heading.y,
         place->y + (along * heading.y + across * heading.x) * hpgl->x_scale / hpgl->y_scale);

    /* SI takes the size of a capital, and the plotter advances by one and a half of its width. */
    const double cm = hpgl->x_scale / units_per_cm;
    fprintf(hpgl->file, "DI%d,%d;SI%.3f,%.3f;", heading.x, heading.y, place->cell_width / 1.5 * cm,
            place->cell_width * 1.1 * cm);
    write_characters(hpgl->file, text);
    fputc('\n', hpgl->file);
}

/* Text with a character that Roman8 lacks is left as strokes, which keep its shape. */
static bool write_label(struct canvas *canvas, const struct canvas_label *place, const char *text)
{
    struct hpgl_writer *hpgl = (struct hpgl_writer *)canvas;
    const double width = hypot(place->width.x, place->width.y);
    const struct canvas_point run = {place->width.x / width, place->width.y / width};
    const double height = run.x * place->height.y - run.y * place->height.x;
    const double slant = (run.x * place->height.x + run.y * place->height.y) / height;
    const double extra = (run.x * place->advance.x + run.y * place->advance.y) / (1.5 * width) - 1;
    const double cm = hpgl->x_scale / units_per_cm;
    const char *rest = text;
    for (uint32_t character; (character = utf8_next(&rest)) != 0;)
        if (character >= 0x80 && roman8_encode(character) != label_byte(character))
            return false;
    if (!isfinite(slant + extra))
        return false;
    const bool is_plain = fabs(slant) + fabs(extra) < 1e-6;
    move(canvas, place->origin.x, place->origin.y);
    fprintf(hpgl->file, "DI%.5f,%.5f;SI%.5f,%.5f;", run.x, run.y, width * cm, height * cm);
    if (!is_plain)
        fprintf(hpgl->file, "SL%.4f;ES%.4f;", slant, extra);
    write_characters(hpgl->file, text);
    fputs(is_plain ? "\n" : "SL;ES;\n", hpgl->file);
    return true;
}

bool export_hpgl(FILE *file, struct drawable drawable)
{
    struct hpgl_writer hpgl = {
        .canvas = {.begin = begin,
                   .ink = set_ink,
                   .move = move,
                   .line = line,
                   .text = write_text,
                   .label = write_label},
        .file = file,
        .pen = 1,
    };
    drawable.draw(drawable.context, &hpgl.canvas);
    end_stroke(&hpgl);
    return fputs("PU;SP0;\n", file) >= 0;
}
