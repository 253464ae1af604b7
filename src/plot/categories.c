#include "plot/categories.h"

#include "base/utf8.h"

#include <stdio.h>
#include <string.h>

enum {
    ROW_LIMIT = 3,
    MEASURED_LIMIT = 256,
};

static const double shortest_in_cells = 12; /* characters, below which names are left out and not shortened */
static const double height_fraction = 0.36; /* of the area, at most */

const char *category_at(const struct plot *plot, double x)
{
    return x >= 1 && x <= (double)plot->category_count && x == floor(x) ? plot->category_names[(size_t)x - 1]
                                                                        : NULL;
}

static bool uses_dot_matrix(const struct plot_layout *layout)
{
    return !layout_is_fine(layout) && !layout->metrics.is_cell_display;
}

/* If one name needs the title's font, all get it. */
static void choose_font(struct plot_layout *layout, const struct plot *plot)
{
    const struct plot_metrics *metrics = &layout->metrics;
    struct category_layout *names = &layout->categories;
    for (size_t i = 0; i < min_size(plot->category_count, MEASURED_LIMIT) && uses_dot_matrix(layout); i++)
        if (metrics_dot_font(metrics, TEXT_LABEL, plot->category_names[i]) == &screen_font)
            names->role = TEXT_TITLE;
    names->text_height = names->role == TEXT_TITLE ? metrics->title_height : metrics->text_height;
    names->line_height = max_i32(metrics->line_height, names->text_height);
}

/* Where the dot-matrix font lacks a letter, the category's number tells the name from others like it. */
static void write_name(const struct plot_layout *layout, const struct plot *plot, size_t index,
                       char text[PLOT_TEXT_SIZE])
{
    const char *name = plot->category_names[index];
    const bool is_legible =
        !uses_dot_matrix(layout) ||
        dot_font_has(metrics_dot_font(&layout->metrics, layout->categories.role, name), name);
    const int length = is_legible ? 0 : snprintf(text, PLOT_TEXT_SIZE, "%zu:", index + 1);
    utf8_copy_printable(text + length, PLOT_TEXT_SIZE - (size_t)length, name);
}

static int32_t widest_name(const struct plot_layout *layout, const struct plot *plot)
{
    const struct category_layout *names = &layout->categories;
    const size_t stride = (names->end - names->first) / MEASURED_LIMIT + 1;
    int32_t widest = 0;
    for (size_t i = names->first; i < names->end; i += stride) {
        char text[PLOT_TEXT_SIZE];
        write_name(layout, plot, i, text);
        widest = max_i32(widest, metrics_text_width(&layout->metrics, layout->categories.role, text));
    }
    return widest;
}

/* Takes as many words as fit the room. False, taking none, if the first does not. */
static bool take_words(const struct plot_layout *layout, int32_t room, const char **rest,
                       char line[PLOT_TEXT_SIZE])
{
    size_t fitting = 0;
    for (size_t end = 0; (*rest)[end]; fitting = end) {
        end += strspn(*rest + end, " ");
        end += strcspn(*rest + end, " ");
        snprintf(line, PLOT_TEXT_SIZE, "%.*s", (int)end, *rest);
        if (metrics_text_width(&layout->metrics, layout->categories.role, line) > room)
            break;
    }
    line[fitting] = '\0';
    *rest += fitting + strspn(*rest + fitting, " ");
    return fitting > 0;
}

/* The most lines that a name takes; INT32_MAX if one has a word that is wider than the room. */
static int32_t wrapped_lines(const struct plot_layout *layout, const struct plot *plot, int32_t room)
{
    int32_t most = 1;
    for (size_t i = layout->categories.first; i < layout->categories.end; i++) {
        char text[PLOT_TEXT_SIZE], line[PLOT_TEXT_SIZE];
        write_name(layout, plot, i, text);
        int32_t count = 0;
        for (const char *rest = text; *rest; most = max_i32(most, ++count))
            if (!take_words(layout, room, &rest, line))
                return INT32_MAX;
    }
    return most;
}

static int32_t right_edge(const struct plot_layout *layout)
{
    return layout->legend.is_beside ? layout->frame.right : layout->area.right - 1;
}

/* How many categories it takes to span that length. */
static size_t span_of(double length, double pitch)
{
    return (size_t)fmin(fmax(ceil(length / pitch), 1), INT32_MAX);
}

void categories_arrange(struct plot_layout *layout, const struct plot *plot)
{
    const struct plot_metrics *metrics = &layout->metrics;
    const struct value_range x = layout->x.limits;
    const double count = (double)plot->category_count;
    struct category_layout *names = &layout->categories;
    *names = (struct category_layout){.first = (size_t)fmin(fmax(ceil(x.low) - 1, 0), count),
                                      .end = (size_t)fmin(fmax(floor(x.high), 0), count),
                                      .step = 1};
    choose_font(layout, plot);
    const double pitch = (layout->limits.right - layout->limits.left) / fmax(x.high - x.low, 1);
    const double digit = metrics_digit_width(metrics);
    const int32_t most = (int32_t)(height_fraction * (layout->area.top - layout->area.bottom));
    const int32_t row_limit = clamp_i32(most / names->line_height, 1, ROW_LIMIT);
    const int32_t widest = widest_name(layout, plot);
    /* The last name cannot spread past the edge, so it needs that much more room on its other side. */
    const double overhang = fmax(widest - pitch - 2 * (right_edge(layout) - layout->limits.right), 0);
    const size_t rows = span_of(widest + overhang + digit, pitch);
    const int32_t lines = wrapped_lines(layout, plot, (int32_t)(pitch - digit));
    if (rows > 1 && lines <= row_limit) {
        names->is_wrapped = true;
        names->row_count = 1;
        names->room = (int32_t)(pitch - digit);
        names->height = names->text_height + (lines - 1) * names->line_height;
        return;
    }
    /* Text that reads upward needs height, and a terminal cannot turn its letters. */
    const bool can_turn = !plot->is_cell_display && most >= fmin(widest, shortest_in_cells * digit);
    if (can_turn && rows > 2 && (widest <= most || row_limit * pitch - digit < most)) {
        names->step = span_of(names->text_height, pitch);
        names->height = max_i32(min_i32(widest, most), names->text_height);
        names->room = names->height;
        return;
    }
    names->row_count = (int32_t)min_size(rows, (size_t)row_limit);
    names->step = span_of(fmin(widest, shortest_in_cells * digit) + digit, names->row_count * pitch);
    names->room = (int32_t)((double)names->step * names->row_count * pitch - digit);
    names->height = names->text_height + (names->row_count - 1) * names->line_height;
}

/* Centred under its tick, as nearly as the edges allow. */
static void draw_level(struct canvas *canvas, const struct plot_layout *layout, struct point at,
                       const char *name)
{
    const int32_t reach = layout->categories.room / 2 + 1; /* rounding must not shorten a name */
    const struct rectangle room = {max_i32(at.x - reach, layout->area.left + 1), 0,
                                   min_i32(at.x + reach, right_edge(layout)), 0};
    char text[PLOT_TEXT_SIZE];
    const int32_t width =
        metrics_shorten(&layout->metrics, layout->categories.role, name, room.right - room.left, text);
    at.x = layout_centred((struct rectangle){at.x, 0, at.x, 0}, width, room);
    metrics_write(canvas, &layout->metrics,
                  (struct plot_text_style){layout->categories.role, DIRECTION_RIGHT, ALIGN_MIDDLE, ALIGN_END,
                                           COLOUR_TEXT},
                  in_subpixels(canvas, at), text);
}

static void draw_wrapped(struct canvas *canvas, const struct plot_layout *layout, struct point at,
                         const char *name)
{
    for (char line[PLOT_TEXT_SIZE]; take_words(layout, layout->categories.room, &name, line);
         at.y -= layout->categories.line_height)
        draw_level(canvas, layout, at, line);
}

static void draw_upward(struct canvas *canvas, const struct plot_layout *layout, struct point at,
                        const char *name)
{
    char text[PLOT_TEXT_SIZE];
    metrics_shorten(&layout->metrics, layout->categories.role, name, layout->categories.room, text);
    metrics_write(
        canvas, &layout->metrics,
        (struct plot_text_style){layout->categories.role, DIRECTION_UP, ALIGN_END, ALIGN_MIDDLE, COLOUR_TEXT},
        in_subpixels(canvas, at), text);
}

void categories_draw(struct canvas *canvas, const struct canvas_ink *tick_ink, const struct plot *plot,
                     const struct plot_layout *layout)
{
    const struct plot_metrics *metrics = &layout->metrics;
    const struct category_layout *names = &layout->categories;
    const struct scale scale = layout_x_scale(layout, 1);
    for (size_t i = names->first, number = 0; i < names->end; i += names->step, number++) {
        const struct point tick = {scale_map(&scale, (double)(i + 1)), layout->frame.bottom};
        canvas_line(canvas, tick_ink, in_subpixels(canvas, tick),
                    in_subpixels(canvas, (struct point){tick.x, tick.y - metrics->tick_length}));
        const int32_t row = (int32_t)number % max_i32(names->row_count, 1);
        char name[PLOT_TEXT_SIZE];
        write_name(layout, plot, i, name);
        (names->is_wrapped      ? draw_wrapped
         : names->row_count > 0 ? draw_level
                                : draw_upward)(
            canvas, layout, (struct point){tick.x, tick.y - metrics->label_drop - row * names->line_height},
            name);
    }
}
