/* The directives that check the text screen and what the terminal has given out. */
#include "screen/menu.h"
#include "terminal/script.h"

#include <stdio.h>
#include <string.h>

static const struct text_view *view_of(struct script *script)
{
    return rig_view(script_rig(script));
}

static void expect_text(struct script *script, const char *what, const char *actual)
{
    script_compare(script, what, script_string(script), actual, strlen(actual));
}

/* The label rows follow the screen's: as 24 and 25, at the usual size. */
static const struct cell *read_row(struct script *script)
{
    const struct text_view *view = view_of(script);
    const int32_t row = script_number(script, 0, view->size.height + LABEL_ROWS - 1);
    return row < view->size.height ? view->rows[row] : view->labels[row - view->size.height];
}

static int32_t width_of(struct script *script, const struct cell *cells)
{
    const struct text_view *view = &script_rig(script)->view;
    return cells == view->labels[0] || cells == view->labels[1] ? SCREEN_COLUMNS : view->size.width;
}

static void row(struct script *script)
{
    char text[ROW_TEXT_SIZE];
    const struct cell *cells = read_row(script);
    expect_text(script, "row", cells_text(cells, width_of(script, cells), text));
}

static void blank(struct script *script)
{
    const struct text_view *view = view_of(script);
    char text[ROW_TEXT_SIZE];
    for (int32_t row = 0; row < view->size.height; row++)
        if (*cells_text(view->rows[row], view->size.width, text))
            script_fail(script, "row %d shows \"%s\"", row, text);
}

static void shows(struct script *script)
{
    const struct text_view *view = view_of(script);
    const char *wanted = bytes_text(script_string(script));
    char text[ROW_TEXT_SIZE];
    for (int32_t row = 0; row < view->size.height; row++)
        if (strstr(cells_text(view->rows[row], view->size.width, text), wanted))
            return;
    script_fail(script, "no row shows \"%s\"", wanted);
}

static void spell_colour(uint32_t colour, char text[sizeof "#rrggbb"])
{
    if (colour == COLOUR_DEFAULT)
        snprintf(text, sizeof "#rrggbb", "-");
    else if (colour & COLOUR_RGB)
        snprintf(text, sizeof "#rrggbb", "#%06x", colour & COLOUR_VALUE);
    else
        snprintf(text, sizeof "#rrggbb", "%u", colour & UINT8_MAX);
}

static void colours(struct script *script)
{
    const struct cell *cells = read_row(script);
    const struct cell *cell = &cells[script_number(script, 0, width_of(script, cells) - 1)];
    char foreground[sizeof "#rrggbb"], background[sizeof "#rrggbb"], both[sizeof "#rrggbb on #rrggbb"];
    spell_colour(cell->foreground, foreground);
    spell_colour(cell->background, background);
    snprintf(both, sizeof both, "%s on %s", foreground, background);
    expect_text(script, "colours", both);
}

static void row_size(struct script *script)
{
    const enum row_size size = view_of(script)->row_sizes[script_number(script, 0, ROW_LIMIT - 1)];
    if ((enum row_size)script_choice(script, "normal wide top bottom") != size)
        script_fail(script, "the size is number %d", size);
}

static void expect_look(struct script *script, enum attribute attribute)
{
    const struct cell *cells = read_row(script);
    const int32_t width = width_of(script, cells);
    bool wanted[COLUMN_LIMIT] = {false};
    while (script_has_more(script) && !script_take(script, "none")) {
        int32_t first = script_number(script, 0, width - 1), last = first;
        if (*script->at == '-') {
            script->at++;
            last = script_number(script, first, width - 1);
        }
        while (first <= last)
            wanted[first++] = true;
    }
    for (int32_t column = 0; column < width; column++)
        if (wanted[column] != ((cells[column].attributes & attribute) != 0))
            script_fail(script, "column %d %s that attribute", column, wanted[column] ? "lacks" : "has");
}

static void bold(struct script *script)
{
    expect_look(script, ATTRIBUTE_BOLD);
}

static void blinking(struct script *script)
{
    expect_look(script, ATTRIBUTE_BLINK);
}

static void inverse(struct script *script)
{
    expect_look(script, ATTRIBUTE_INVERSE);
}

static void underlined(struct script *script)
{
    expect_look(script, ATTRIBUTE_UNDERLINE);
}

static void half_bright(struct script *script)
{
    expect_look(script, ATTRIBUTE_HALF_BRIGHT);
}

static void expect_flag(struct script *script, const char *words, bool actual)
{
    if ((script_choice(script, words) == 1) != actual)
        script_fail(script, "it is the other of: %s", words);
}

static void cursor(struct script *script)
{
    const struct text_view *view = view_of(script);
    if (script_has_more(script) && *script->at > '9') {
        expect_flag(script, "hidden shown", view->cursor_shown);
        return;
    }
    const int32_t row = script_number(script, 0, ROW_LIMIT - 1),
                  column = script_number(script, 0, COLUMN_LIMIT - 1);
    if (row != view->cursor_row || column != view->cursor_column)
        script_fail(script, "the cursor is at %d %d", view->cursor_row, view->cursor_column);
}

static void text(struct script *script)
{
    expect_flag(script, "hidden shown", view_of(script)->shown);
}

static void configuration(struct script *script)
{
    expect_flag(script, "free locked", terminal_configuration_is_locked(script_rig(script)->terminal));
}

static void lag(struct script *script)
{
    if (script_number(script, 0, INT32_MAX) != view_of(script)->scroll_lag)
        script_fail(script, "the lag is %d", view_of(script)->scroll_lag);
}

static void modes(struct script *script)
{
    expect_text(script, "modes", view_of(script)->modes);
}

static void sent(struct script *script)
{
    struct bytes *sent = &script_rig(script)->sent;
    script_compare(script, "sent", script_string(script), bytes_text(sent), sent->length);
    bytes_free(sent);
}

/* Takes the first line from a list of them; "none" asks that there be no more. */
static void expect_line(struct script *script, struct bytes *lines, bool in_part)
{
    if (script_take(script, "none")) {
        if (lines->length > 0)
            script_fail(script, "expected none, but got: %s", lines->data);
        return;
    }
    const struct bytes *wanted = script_string(script);
    const char *line = bytes_text(lines);
    const size_t length = strcspn(line, "\n");
    if (!in_part || !memmem(line, length, bytes_text(wanted), wanted->length))
        script_compare(script, "the next line", wanted, line, length);
    bytes_drop(lines, min_size(length + 1, lines->length));
}

static void notice(struct script *script)
{
    expect_line(script, &script_rig(script)->notices, true);
}

static void signalled(struct script *script)
{
    expect_line(script, &script_rig(script)->signals, false);
}

static void trace(struct script *script)
{
    if (script->options & RIG_TRACING)
        expect_line(script, &script_rig(script)->trace, false);
    else
        script->at = "";
}

const struct directive text_directives[] = {
    {"row", row},
    {"blank", blank},
    {"shows", shows},
    {"colours", colours},
    {"size", row_size},
    {"bold", bold},
    {"blinking", blinking},
    {"inverse", inverse},
    {"underlined", underlined},
    {"half-bright", half_bright},
    {"cursor", cursor},
    {"text", text},
    {"configuration", configuration},
    {"lag", lag},
    {"modes", modes},
    {"sent", sent},
    {"notice", notice},
    {"signal", signalled},
    {"trace", trace},
    {NULL, NULL},
};
