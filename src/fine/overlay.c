#include "fine/overlay.h"

#include "base/utf8.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    LEAST_EM = 12,
    LEAST_HELP_EM = 7,
    EMS_IN_HEIGHT = 58,
    NOTICE_LINE_LIMIT = 6,
    HELP_COLUMN_LIMIT = 3,
    BOX_OPACITY = 40,
};

struct overlay_type {
    double em;
    uint8_t colour;
    enum alignment along;
    bool is_bold;
};

static double em_for(struct extent window)
{
    return max_i32(min_i32(window.height, window.width) / EMS_IN_HEIGHT, LEAST_EM);
}

int32_t overlay_status_height(struct extent window)
{
    return (int32_t)(1.7 * em_for(window));
}

static double width_of(struct canvas *canvas, const char *text, double em)
{
    return canvas->measure(canvas, text, em, false);
}

static void write_text(struct canvas *canvas, struct overlay_type style, double x, double y, const char *text)
{
    canvas->ink(canvas, &SOLID_INK(style.colour));
    canvas->text(canvas,
                 &(struct canvas_text){.x = x,
                                       .y = y,
                                       .along = style.along,
                                       .across = ALIGN_MIDDLE,
                                       .font_size = style.em,
                                       .is_bold = style.is_bold},
                 text);
}

static void fill_box(struct canvas *canvas, uint8_t colour, uint8_t opacity, struct canvas_box box)
{
    struct canvas_ink ink = SOLID_INK(colour);
    ink.brightness = opacity;
    canvas->ink(canvas, &ink);
    canvas->fill(canvas, box);
}

/* One pixel wide, just inside the box. */
static void outline(struct canvas *canvas, uint8_t colour, struct canvas_box box)
{
    fill_box(canvas, colour, FULL_BRIGHTNESS,
             (struct canvas_box){box.left, box.bottom, box.left + 1, box.top});
    canvas->fill(canvas, (struct canvas_box){box.right - 1, box.bottom, box.right, box.top});
    canvas->fill(canvas, (struct canvas_box){box.left, box.bottom, box.right, box.bottom + 1});
    canvas->fill(canvas, (struct canvas_box){box.left, box.top - 1, box.right, box.top});
}

/* The status line. */

static void clear_foot(struct canvas *canvas, double height)
{
    fill_box(canvas, COLOUR_BACKGROUND, FULL_BRIGHTNESS, (struct canvas_box){0, 0, canvas->width, height});
    fill_box(canvas, COLOUR_GRID, FULL_BRIGHTNESS, (struct canvas_box){0, height - 1, canvas->width, height});
}

/* Moves the words that fit, and at least one, from `rest` to `line`. */
static void take_line(struct canvas *canvas, const char **rest, double room, double em,
                      char line[STATUS_TEXT_SIZE])
{
    size_t length = 0;
    for (size_t end = 0; (*rest)[end]; length = end) {
        end += strspn(*rest + end, " ");
        end += strcspn(*rest + end, " ");
        snprintf(line, STATUS_TEXT_SIZE, "%.*s", (int)end, *rest);
        if (length > 0 && width_of(canvas, line, em) > room)
            break;
    }
    line[length] = '\0';
    *rest += length + strspn(*rest + length, " ");
}

/* A long one grows upwards, over the picture. */
static void draw_notice(struct canvas *canvas, const char *notice, double em, double height)
{
    char lines[NOTICE_LINE_LIMIT][STATUS_TEXT_SIZE];
    const double pitch = round(1.3 * em);
    int32_t count = 0;
    while (*notice && count < NOTICE_LINE_LIMIT)
        take_line(canvas, &notice, canvas->width - em, em, lines[count++]);
    clear_foot(canvas, height + (count - 1) * pitch);
    for (int32_t i = 0; i < count; i++)
        write_text(canvas, (struct overlay_type){.em = em}, em / 2, height / 2 + (count - 1 - i) * pitch,
                   lines[i]);
}

/* The end of a source says the most: the file's own name, the speed, the progress. */
static void draw_source(struct canvas *canvas, const char *source, double room, double em, double y)
{
    char text[STATUS_TEXT_SIZE + UTF8_LONGEST];
    snprintf(text, sizeof text, "%s", source);
    for (double excess; *source && (excess = width_of(canvas, text, em) - room) > 0;) {
        for (int32_t cut = 0; cut <= (int32_t)(excess / em); cut++)
            utf8_next(&source);
        snprintf(text, sizeof text, "…%s", source);
    }
    if (*source)
        write_text(canvas, (struct overlay_type){.em = em, .colour = COLOUR_LABEL}, em / 2, y, text);
}

/* Two spaces separate the items, which in a proportional font is too little. They become an em space. */
static void widen_gaps(char wide[2 * STATUS_TEXT_SIZE], const char *text)
{
    for (const char *gap; (gap = strstr(text, "  ")) != NULL; text = gap + 2)
        wide = stpcpy(mempcpy(wide, text, (size_t)(gap - text)), "\u2003");
    memcpy(wide, text, strlen(text) + 1);
}

/* The modes hold the read-out, so the hint and then the source are dropped to make room. */
static void draw_status(struct canvas *canvas, const struct status *status)
{
    const struct extent window = {canvas->width, canvas->height};
    const double em = em_for(window);
    const double height = overlay_status_height(window);
    char modes_text[2 * STATUS_TEXT_SIZE];
    char hint_text[2 * STATUS_TEXT_SIZE];
    widen_gaps(modes_text, status->modes);
    widen_gaps(hint_text, status->hint);
    const double modes = width_of(canvas, modes_text, em);
    const double hint = width_of(canvas, hint_text, em) + 1.5 * em;
    double right = window.width - em / 2;
    if (status->notice[0] || modes > window.width - em) {
        draw_notice(canvas, status->notice[0] ? status->notice : status->modes, em, height);
        return;
    }
    clear_foot(canvas, height);
    if (modes + hint <= window.width - em) {
        write_text(canvas, (struct overlay_type){em, COLOUR_LABEL, ALIGN_END, false}, right, height / 2,
                   hint_text);
        right -= hint;
    }
    write_text(canvas, (struct overlay_type){em, COLOUR_TEXT, ALIGN_END, false}, right, height / 2,
               modes_text);
    draw_source(canvas, status->source, right - modes - 2 * em, em, height / 2);
}

/* The help: whole sections down each column, in the largest type with which all of it fits. */

struct help_panel {
    double em, pitch;
    int32_t columns, rows;
    struct point slots[HELP_LINE_LIMIT]; /* column and row */
    double key_widths[HELP_COLUMN_LIMIT], text_widths[HELP_COLUMN_LIMIT];
    double width, height;
};

static bool is_heading(const struct help_line *line)
{
    return !line->keys[0];
}

/* Returns the number of columns that it takes. */
static int32_t place_lines(const struct help *help, struct help_panel *layout)
{
    struct point slot = {0, 0};
    for (size_t i = 0; i < help->line_count; i++, slot.y++) {
        size_t end = i + 1;
        while (is_heading(&help->lines[i]) && end < help->line_count && !is_heading(&help->lines[end]))
            end++;
        slot.y += is_heading(&help->lines[i]) && slot.y > 0;
        if (slot.y > 0 && slot.y + (int32_t)(end - i) > layout->rows)
            slot = (struct point){slot.x + 1, 0};
        layout->slots[i] = slot;
    }
    return slot.x + 1;
}

static void lay_out_help(struct canvas *canvas, const struct help *help, double em, int32_t columns,
                         struct help_panel *layout)
{
    *layout =
        (struct help_panel){.em = em, .pitch = round(em * (em < (double)LEAST_EM ? 1.2 : 1.45)), .rows = 1};
    while ((layout->columns = place_lines(help, layout)) > columns)
        layout->rows++;
    for (size_t i = 0; i < help->line_count; i++) {
        const int32_t column = layout->slots[i].x;
        layout->key_widths[column] =
            fmax(layout->key_widths[column], width_of(canvas, help->lines[i].keys, em));
        layout->text_widths[column] =
            fmax(layout->text_widths[column], width_of(canvas, help->lines[i].text, em));
    }
    const double gap = em < (double)LEAST_EM ? em / 2 : 1.5 * em;
    layout->width = gap;
    for (int32_t column = 0; column < layout->columns; column++) {
        layout->key_widths[column] += gap / 2 + 2;
        layout->text_widths[column] += gap;
        layout->width += layout->key_widths[column] + layout->text_widths[column];
    }
    layout->height = (layout->rows + 2) * layout->pitch + gap;
}

/* The height that leaves the status line in sight. */
static double room_for_help(const struct canvas *canvas)
{
    return canvas->height - overlay_status_height((struct extent){canvas->width, canvas->height});
}

static void fit_help(struct canvas *canvas, const struct help *help, struct help_panel *layout)
{
    static const int32_t column_counts[] = {2, HELP_COLUMN_LIMIT, 1, 2};
    for (int32_t em = (int32_t)em_for((struct extent){canvas->width, canvas->height}) + 2;
         em >= LEAST_HELP_EM; em--) {
        for (size_t i = 0; i < ARRAY_LENGTH(column_counts); i++) {
            lay_out_help(canvas, help, em, column_counts[i], layout);
            if (layout->width <= canvas->width && layout->height <= room_for_help(canvas))
                return;
        }
    }
}

static void draw_help(struct canvas *canvas, const struct help *help)
{
    struct help_panel layout = {0};
    fit_help(canvas, help, &layout);
    const double em = layout.em;
    const double margin = layout.height - (layout.rows + 2) * layout.pitch;
    const double left = round(fmax(canvas->width - layout.width, 0) / 2);
    const double top = canvas->height - round(fmax(room_for_help(canvas) - layout.height, 0) / 2);
    const struct canvas_box panel = {left, round(top - layout.height), round(left + layout.width), top};
    fill_box(canvas, COLOUR_BACKGROUND, FULL_BRIGHTNESS, panel);
    outline(canvas, COLOUR_AXIS, panel);
    write_text(canvas, (struct overlay_type){em, COLOUR_LABEL, ALIGN_MIDDLE, false}, left + layout.width / 2,
               panel.bottom + (margin + layout.pitch) / 2, "Any key closes this");
    for (size_t i = 0; i < help->line_count; i++) {
        const struct help_line *line = &help->lines[i];
        const struct point slot = layout.slots[i];
        const double y = top - margin / 2 - (slot.y + 0.75) * layout.pitch;
        double x = left + margin;
        for (int32_t column = 0; column < slot.x; column++)
            x += layout.key_widths[column] + layout.text_widths[column];
        write_text(canvas, (struct overlay_type){.em = em, .is_bold = is_heading(line)}, x, y,
                   is_heading(line) ? line->text : line->keys);
        if (!is_heading(line))
            write_text(canvas, (struct overlay_type){.em = em, .colour = COLOUR_LABEL},
                       x + layout.key_widths[slot.x], y, line->text);
    }
}

/* Marks. */

static void draw_crosshair(struct canvas *canvas, struct point pixel)
{
    const double arm = 2 * em_for((struct extent){canvas->width, canvas->height});
    const double x = pixel.x;
    const double y = canvas->height - 1 - pixel.y;
    fill_box(canvas, COLOUR_TEXT, HALF_BRIGHTNESS, (struct canvas_box){x - arm, y, x + 1 + arm, y + 1});
    canvas->fill(canvas, (struct canvas_box){x, y - arm, x + 1, y + 1 + arm});
}

static void draw_box(struct canvas *canvas, const struct point corners[2])
{
    const struct rectangle pixels = rectangle_between(corners[0], corners[1]);
    const struct canvas_box box = {pixels.left, canvas->height - 1 - pixels.top, pixels.right + 1,
                                   canvas->height - pixels.bottom};
    fill_box(canvas, COLOUR_LABEL, BOX_OPACITY, box);
    outline(canvas, COLOUR_LABEL, box);
}

void overlay_draw(void *context, struct canvas *canvas)
{
    const struct overlay *overlay = context;
    const double width = canvas->width;
    const double height = canvas->height;
    canvas->begin(canvas, &(struct canvas_page){width, height, height / width, .title = NULL});
    if (overlay->crosshair)
        draw_crosshair(canvas, *overlay->crosshair);
    if (overlay->box)
        draw_box(canvas, overlay->box);
    if (overlay->status)
        draw_status(canvas, overlay->status);
    if (overlay->help)
        draw_help(canvas, overlay->help);
}
