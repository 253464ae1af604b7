/* The instructions that draw labels and define characters. */
#include "hpgl/labels.h"

#include "base/ascii.h"
#include "base/slice.h"
#include "base/utf8.h"
#include "hpgl/charset.h"
#include "hpgl/glyph.h"
#include "hpgl/path.h"
#include "hpgl/pen.h"
#include "hpgl/state.h"

#include <string.h>

enum { SET_SCANDINAVIAN = 3 };

static const double uc_pen_control = 99; /* and above lowers the pen; -99 and below lifts it */
static const double uc_grid_width = 4, uc_grid_height = 8; /* steps of UC across and up a capital */
static const double dl_pen_up = -128;

/* Reading text. */

struct label_cursor {
    const uint8_t *at, *end;
    const struct label_style *style;
    uint8_t slot; /* which SO and SI change */
};

/* Programs of today write UTF-8, which eight-bit text of any other kind hardly ever looks like. */
static uint32_t take_utf8(struct label_cursor *cursor)
{
    char bytes[UTF8_LONGEST + 1] = "";
    memcpy(bytes, cursor->at, min_size((size_t)(cursor->end - cursor->at), UTF8_LONGEST));
    const char *next = bytes;
    const uint32_t character = utf8_next(&next);
    if (character == REPLACEMENT_CHARACTER)
        return 0;
    cursor->at += next - bytes;
    return character;
}

/* A control code is returned as it is. */
static struct glyph take_glyph(struct label_cursor *cursor)
{
    const struct label_style *style = cursor->style;
    const uint32_t decoded = *cursor->at >= 0x80 && !style->is_eight_bit ? take_utf8(cursor) : 0;
    if (decoded != 0)
        return (struct glyph){decoded, 0};
    const uint8_t byte = *cursor->at++;
    if (byte == ASCII_SO || byte == ASCII_SI)
        cursor->slot = byte == ASCII_SO;
    if (byte == 0x80) /* the HP 3588A's space */
        return (struct glyph){' ', 0};
    if (is_control_character(byte & 0x7F))
        return (struct glyph){byte < 0x80 ? byte : ASCII_NUL, 0};
    const int32_t set = byte < 0x80           ? style->sets[cursor->slot]
                        : style->is_eight_bit ? style->sets[style->right]
                                              : SET_ROMAN_EXTENSION;
    return (struct glyph){charset_character(set, byte & 0x7F), set};
}

/* In cells and lines. */
static struct canvas_point movement_of(struct glyph glyph)
{
    switch (glyph.character) {
    case '\b':
        return XY(-1, 0);
    case '\t':
        return XY(-0.5, 0);
    case '\n':
        return XY(0, -1);
    case '\v':
        return XY(0, 1);
    default:
        return XY(is_control_character(glyph.character) ? 0 : glyph_advance(glyph), 0);
    }
}

/* Up to and including a carriage return. */
static struct label_extent measure_line(struct label_cursor *cursor)
{
    struct label_extent extent = {0};
    for (struct glyph glyph = {0}; cursor->at < cursor->end && glyph.character != '\r';) {
        glyph = take_glyph(cursor);
        const struct canvas_point move = movement_of(glyph);
        extent.width += move.x;
        extent.line_feeds -= (int32_t)move.y;
        extent.characters += !is_control_character(glyph.character);
    }
    return extent;
}

static struct label_cursor cursor_of(const struct hpgl *plotter, const uint8_t *text, size_t length)
{
    return (struct label_cursor){text, text + length, &plotter->modes.label, plotter->modes.label.left};
}

struct label_extent labels_measure_buffered(const struct hpgl *plotter)
{
    const struct label_style *style = &plotter->modes.label;
    struct label_extent whole = {0};
    for (struct label_cursor cursor = cursor_of(plotter, style->buffered, style->buffered_length);
         cursor.at < cursor.end;) {
        const struct label_extent line = measure_line(&cursor);
        whole.line_feeds += line.line_feeds;
        if (line.width > whole.width)
            whole = (struct label_extent){line.width, line.characters, whole.line_feeds};
    }
    return whole;
}

/* Drawing text. */

static struct canvas_point at_margin(const struct hpgl *plotter, const struct character_cell *cell)
{
    return xy_step(plotter->at, cell->direction,
                   xy_dot(xy_subtract(plotter->margin, plotter->at), cell->direction));
}

/* From the pen to the start of a line, as LO asks. The space after the last character does not count. */
static struct canvas_point origin_shift(const struct label_style *style, const struct character_cell *cell,
                                        struct label_cursor line)
{
    if (style->origin == 1)
        return XY(0, 0);
    const int32_t column = (style->origin % STAND_OFF_ORIGINS - 1) / 3;
    const int32_t row = (style->origin % STAND_OFF_ORIGINS - 1) % 3;
    const double stand_off = style->origin > STAND_OFF_ORIGINS ? 0.5 : 0;
    const struct canvas_point upright = xy_left(cell->direction);
    const struct canvas_point height = xy_scale(upright, xy_dot(cell->place.height, upright));
    const struct canvas_point length =
        xy_step(cell->place.width, cell->place.advance, measure_line(&line).width - 1);
    const struct canvas_point along =
        xy_step(xy_scale(length, -column / 2.0), cell->place.width, stand_off * (1 - column));
    return xy_step(along, height, -row / 2.0 + stand_off * (1 - row));
}

static enum hpgl_error draw_label(struct hpgl *plotter, const uint8_t *text, size_t length)
{
    struct label_style *style = &plotter->modes.label;
    const struct character_cell cell = glyph_cell(plotter);
    struct label_cursor cursor = cursor_of(plotter, text, length);
    enum hpgl_error error = ERROR_NONE;
    while (cursor.at < cursor.end) {
        const struct canvas_point shift = origin_shift(style, &cell, cursor);
        struct glyph glyph = {0};
        plotter->at = xy_add(plotter->at, shift);
        while (cursor.at < cursor.end && glyph.character != '\r') {
            glyph = take_glyph(&cursor);
            if (is_control_character(glyph.character)) {
                const struct canvas_point move = movement_of(glyph);
                plotter->at = xy_step(xy_step(plotter->at, cell.place.advance, move.x), cell.line, move.y);
            } else if (!glyph_draw(plotter, &cell, glyph)) {
                error = ERROR_WORK;
            }
        }
        plotter->at = xy_subtract(plotter->at, shift);
        /* Only a label that runs to the right of the pen leaves it at its end. */
        if (glyph.character == '\r' || style->origin % STAND_OFF_ORIGINS > 3)
            plotter->at = at_margin(plotter, &cell);
    }
    style->left = cursor.slot;
    return error;
}

static enum hpgl_error buffer_label(struct hpgl *plotter, const struct parameter_list *given)
{
    struct label_style *style = &plotter->modes.label;
    style->buffered_length = min_size(given->count, BUFFERED_LABEL_LIMIT);
    memcpy(style->buffered, given->text, style->buffered_length);
    return ERROR_NONE;
}

/* The HP 8566B writes each zero as CS3;LB[ for the slash of the Scandinavian letter. Text in that language
 * has the letter in a longer label, in the alternate set, or straight after another letter. */
static bool is_slashed_zero(const struct hpgl *plotter, const struct parameter_list *given)
{
    const struct label_style *style = &plotter->modes.label;
    const bool is_in_word = !xy_equals(plotter->at, plotter->margin) && plotter->last_character <= '~' &&
                            is_letter((char)plotter->last_character);
    return style->left == 0 && style->sets[0] == SET_SCANDINAVIAN && given->count == 2 &&
           given->text[0] == '[' && given->text[1] == ASCII_ETX && !is_in_word;
}

static enum hpgl_error label(struct hpgl *plotter, const struct parameter_list *given)
{
    buffer_label(plotter, given);
    return is_slashed_zero(plotter, given) ? draw_label(plotter, (const uint8_t *)"0", 1)
                                           : draw_label(plotter, given->text, given->count);
}

static enum hpgl_error print_buffered_label(struct hpgl *plotter, const struct parameter_list *given)
{
    (void)given;
    const struct label_style *style = &plotter->modes.label;
    if (!spend_work(plotter, 32 * (double)style->buffered_length))
        return ERROR_WORK;
    return draw_label(plotter, style->buffered, style->buffered_length);
}

static enum hpgl_error define_terminator(struct hpgl *plotter, const struct parameter_list *given)
{
    struct label_style *style = &plotter->modes.label;
    style->terminator = (uint8_t)parameter_or(given, 0, ASCII_ETX);
    style->terminator_mode = given->count < 2         ? TERMINATOR_BY_LANGUAGE
                             : given->numbers[1] == 0 ? TERMINATOR_DRAWN
                                                      : TERMINATOR_HIDDEN;
    return ERROR_NONE;
}

/* With the pen down it draws, which the HP 3562A uses for its root sign. */
static enum hpgl_error character_plot(struct hpgl *plotter, const struct parameter_list *given)
{
    const struct character_cell cell = glyph_cell(plotter);
    const struct canvas_point margin = plotter->margin;
    const struct canvas_point along = given->count == 0
                                          ? at_margin(plotter, &cell)
                                          : xy_step(plotter->at, cell.place.advance, given->numbers[0]);
    path_move(plotter, xy_step(along, cell.line, parameter_or(given, 1, -1)),
              plotter->is_pen_down && given->count > 0);
    plotter->margin = margin;
    return ERROR_NONE;
}

/* Characters of the user's own. */

static enum hpgl_error user_character(struct hpgl *plotter, const struct parameter_list *given)
{
    const struct character_cell cell = glyph_cell(plotter);
    struct canvas_point step = {0, 0};
    bool is_down = false;
    size_t i = 0;
    for (; i < given->count; i++) {
        const struct canvas_point from = glyph_point(plotter, &cell, step.x, step.y);
        if (fabs(given->numbers[i]) >= uc_pen_control) {
            is_down = given->numbers[i] > 0;
        } else if (++i < given->count) {
            step =
                xy_add(step, XY(given->numbers[i - 1] / uc_grid_width, given->numbers[i] / uc_grid_height));
        }
        if (is_down)
            pen_draw_solid(plotter, from, glyph_point(plotter, &cell, step.x, step.y));
    }
    plotter->at = given->count == 0 ? at_margin(plotter, &cell) : xy_add(plotter->at, cell.place.advance);
    return i > given->count ? ERROR_COUNT : ERROR_NONE;
}

static enum hpgl_error download_character(struct hpgl *plotter, const struct parameter_list *given)
{
    const double *n = given->numbers;
    for (size_t i = 0; given->count == 0 && i < ARRAY_LENGTH(plotter->downloaded); i++)
        plotter->downloaded[i].count = 0;
    if (given->count == 0)
        return ERROR_NONE;
    if (n[0] < '!' || n[0] > '~')
        return ERROR_RANGE;
    struct downloaded_glyph glyph = {0};
    for (size_t i = 1; i < given->count; i += 2) {
        const bool is_drawn = i > 1 && n[i] != dl_pen_up;
        i += n[i] == dl_pen_up;
        if (i + 1 >= given->count)
            return ERROR_COUNT;
        if (fabs(n[i]) > INT8_MAX || fabs(n[i + 1]) > INT8_MAX)
            return ERROR_RANGE;
        if (glyph.count == DOWNLOADED_STEP_LIMIT)
            return ERROR_BUFFER;
        glyph.steps[glyph.count++] = (struct glyph_step){(int8_t)n[i], (int8_t)n[i + 1], is_drawn};
    }
    plotter->downloaded[(size_t)n[0] - ' '] = glyph;
    return ERROR_NONE;
}

static const struct instruction rows[] = {
    {"LB", "Label", HP_7470A, TAKES_TEXT, 0, label},
    {"DT", "Define label terminator", HP_7470A, TAKES_CHARACTER, FROM(0), define_terminator},
    {"BL", "Buffer label", HP_7550A, TAKES_TEXT, 0, buffer_label},
    {"PB", "Print buffered label", HP_7550A, TAKES_NOTHING, 0, print_buffered_label},
    {"CP", "Character plot", HP_7470A, TAKES_NUMBERS, COUNT(0) | FROM(2), character_plot},
    {"UC", "User-defined character", HP_7470A, TAKES_NUMBERS, FROM(0), user_character},
    {"DL", "Define downloadable character", HP_7550A, TAKES_NUMBERS, FROM(0), download_character},
};

const struct instruction_group label_group = {rows, ARRAY_LENGTH(rows)};
