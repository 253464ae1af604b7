#include "screen/selection.h"

#include <string.h>

struct text_place text_place_at(const struct text_view *view, int32_t x, int32_t y)
{
    const int32_t row = clamp_i32(y / CELL_HEIGHT, 0, view->size.height - 1);
    const int32_t scale = row_stretch(view->row_sizes[row]);
    return (struct text_place){view->top_line + row,
                               clamp_i32(x / (CELL_WIDTH * scale), 0, view->size.width / scale - 1)};
}

/* Reading lines. */

/* A wide character that does not fit in the last column leaves a blank there, which is not text. */
static bool ends_in_padding(const struct text_reader *reader)
{
    const struct text_line *line = &reader->line;
    const struct cell *last = &line->cells[line->width - 1];
    struct text_line next;
    return line->wraps && last->character == ' ' && !(last->attributes & ATTRIBUTE_WIDE_TAIL) &&
           reader->source.read(reader->source.context, reader->number + 1, &next) &&
           (next.cells[0].attributes & ATTRIBUTE_WIDE);
}

const struct text_line *text_reader_line(struct text_reader *reader, int64_t number)
{
    if (!reader->is_loaded || reader->number != number) {
        reader->number = number;
        reader->is_loaded = reader->source.read(reader->source.context, number, &reader->line);
        if (reader->is_loaded && ends_in_padding(reader))
            reader->line.width--;
    }
    return reader->is_loaded ? &reader->line : NULL;
}

/* A blank where there is none. */
static struct cell text_reader_cell(struct text_reader *reader, struct text_place place)
{
    const struct text_line *line = text_reader_line(reader, place.line);
    return line && place.column < line->width ? line->cells[place.column] : BLANK_CELL;
}

bool text_reader_step(struct text_reader *reader, struct text_place *place, int32_t direction)
{
    const int32_t column = place->column + direction;
    const struct text_line *line = text_reader_line(reader, place->line - (column < 0 ? 1 : 0));
    if (line && column >= 0 && column < line->width)
        place->column = column;
    else if (!line || !line->wraps)
        return false;
    else if (column < 0)
        *place = (struct text_place){place->line - 1, line->width - 1};
    else
        *place = (struct text_place){place->line + 1, 0};
    return true;
}

/* Selecting. */

/* A word includes the punctuation of paths and URLs. */
static bool grows_over(enum selection_unit unit, struct cell cell)
{
    if (unit != SELECT_WORDS)
        return unit == SELECT_LINES;
    if (cell.attributes & (ATTRIBUTE_HIDDEN | ATTRIBUTE_WIDE_TAIL))
        return !(cell.attributes & ATTRIBUTE_HIDDEN);
    return cell.character > 0x7F || !strchr(" \"'()<>[]{}|,;", (int)cell.character);
}

static struct text_place grow(struct text_reader *reader, enum selection_unit unit, struct text_place place,
                              int32_t direction)
{
    for (struct text_place next = place;
         text_reader_step(reader, &next, direction) && grows_over(unit, text_reader_cell(reader, next));)
        place = next;
    if (text_reader_cell(reader, place).attributes & (direction < 0 ? ATTRIBUTE_WIDE_TAIL : ATTRIBUTE_WIDE))
        text_reader_step(reader, &place, direction);
    return place;
}

void selection_extend(struct selection *selection, struct line_source source, struct text_place head)
{
    struct text_reader reader = {.source = source};
    const struct text_place anchor = selection->anchor;
    const bool is_backward = head.line != anchor.line ? head.line < anchor.line : head.column < anchor.column;
    selection->first = grow(&reader, selection->unit, is_backward ? head : anchor, -1);
    selection->last = grow(&reader, selection->unit, is_backward ? anchor : head, 1);
}

struct column_span {
    int32_t start, end;
};

static struct column_span selected_columns(const struct selection *selection, int64_t line, int32_t width)
{
    if (selection->unit == SELECT_NOTHING || line < selection->first.line || line > selection->last.line)
        return (struct column_span){0, 0};
    return (struct column_span){line == selection->first.line ? selection->first.column : 0,
                                line == selection->last.line ? min_i32(selection->last.column + 1, width)
                                                             : width};
}

void selection_highlight(const struct selection *selection, struct text_view *view)
{
    for (int32_t row = 0; row < view->size.height; row++) {
        const struct column_span span = selected_columns(selection, view->top_line + row, view->size.width);
        for (int32_t column = span.start; column < span.end; column++)
            view->rows[row][column].attributes ^= ATTRIBUTE_INVERSE;
    }
}

bool selection_text(const struct selection *selection, struct line_source source, char *text, size_t size)
{
    struct text_reader reader = {.source = source};
    size_t length = 0;
    bool fits = true;
    for (int64_t number = selection->first.line; fits && number <= selection->last.line; number++) {
        const struct text_line *line = text_reader_line(&reader, number);
        if (!line)
            continue;
        const struct column_span span = selected_columns(selection, number, line->width);
        for (int32_t column = span.start; fits && column < span.end; column++) {
            fits = length + CELL_TEXT_SIZE + sizeof "\n" <= size;
            length += fits ? cell_text(&line->cells[column], &text[length]) : 0;
        }
        while ((!line->wraps || number == selection->last.line) && length > 0 && text[length - 1] == ' ')
            length--;
        if (fits && !line->wraps && span.start < span.end && span.end == line->width)
            text[length++] = '\n';
    }
    text[length] = '\0';
    return fits;
}
