#include "terminal/enhancement.h"

#include "terminal/state.h"
#include "terminal/text.h"

/* The 2648A keeps look and set in one marker byte, so writing either half pins the other too. */
static void place_marker(struct terminal *terminal, enum mark_kind kind, int32_t value)
{
    struct line *line = cursor_line(terminal);
    const int32_t column = terminal->alpha.column;
    const enum mark_kind other = kind == MARK_LOOK ? MARK_SET : MARK_LOOK;
    line_set_mark(line, column, kind, value);
    if (!terminal_is_2392a(terminal) && line_mark(line, column, other) == NO_MARK)
        line_set_mark(line, column, other,
                      line_in_force(line, column, other) | (other == MARK_LOOK ? LOOK_REPEATED : 0));
}

void enhancement_shift_out(struct terminal *terminal)
{
    place_marker(terminal, MARK_SET, (int32_t)terminal->alpha.alternate_set);
}

/* Hosts scatter SI freely. One that ends nothing is not kept, lest it come back in a transfer. */
void enhancement_shift_in(struct terminal *terminal)
{
    const struct line *line = memory_line(&terminal->memory, text_cursor_row(terminal));
    for (int32_t column = terminal->alpha.column; column >= 0; column--) {
        if (line_mark(line, column, MARK_SET) > SET_BASE) {
            place_marker(terminal, MARK_SET, SET_BASE);
            return;
        }
    }
}

static void enhance(struct terminal *terminal, bool complete)
{
    const struct parser *parser = terminal->parser;
    if (!complete || parser->met_unknown)
        return;
    const bool is_hidden = gathered_has(&parser->gathered, 's') && terminal_is_2392a(terminal);
    const int32_t look = parser->gathered.last == 's' ? 0 : parser->gathered.last - '`';
    place_marker(terminal, MARK_LOOK, look | (is_hidden ? ATTRIBUTE_HIDDEN : 0));
}

/* ESC & d: the letter is @ plus the sum of the looks. */
static const struct bare_command enhancement_actions[] = {
    {'`', NULL, "end the enhancement", 0},
    {'a', NULL, "blinking", 0},
    {'b', NULL, "inverse", 0},
    {'c', NULL, "blinking inverse", 0},
    {'d', NULL, "underlined", 0},
    {'e', NULL, "blinking underlined", 0},
    {'f', NULL, "inverse underlined", 0},
    {'g', NULL, "blinking inverse underlined", 0},
    {'h', NULL, "half-bright", 0},
    {'i', NULL, "half-bright blinking", 0},
    {'j', NULL, "half-bright inverse", 0},
    {'k', NULL, "half-bright blinking inverse", 0},
    {'l', NULL, "half-bright underlined", 0},
    {'m', NULL, "half-bright blinking underlined", 0},
    {'n', NULL, "half-bright inverse underlined", 0},
    {'o', NULL, "half-bright blinking inverse underlined", 0},
    {'s', NULL, "hidden, alone or before another letter (2392A)", 0},
};

const struct family enhancement_family = {
    .introducer = '&',
    .group = 'd',
    .name = "Enhancement",
    ACTIONS(enhancement_actions),
    .finish = enhance,
};

static void choose_set(struct terminal *terminal, const struct parameters *parameters)
{
    terminal->alpha.alternate_set = (enum character_set)(parameters->letter - '@');
}

/* ESC ): what SO will shift to. */
static const struct command set_commands[] = {
    {'@', 0, choose_set, "alternate set: the base set", UNCONFIRMED},
    {'A', 0, choose_set, "alternate set: math", UNCONFIRMED},
    {'B', 0, choose_set, "alternate set: line drawing", 0},
    {'C', 0, choose_set, "alternate set: large characters, shown as the base set", UNCONFIRMED},
};

const struct family character_set_family = {
    .introducer = ')',
    .name = "Character set",
    COMMANDS(set_commands),
};
