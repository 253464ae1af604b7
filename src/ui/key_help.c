#include "ui/key_help.h"

#include <stdio.h>
#include <string.h>

static struct help_line *add_line(struct help *help, const char *keys, const char *text)
{
    help->line_count = min_size(help->line_count + 1, HELP_LINE_LIMIT);
    struct help_line *line = &help->lines[help->line_count - 1];
    snprintf(line->keys, sizeof line->keys, "%s", keys);
    line->text = text;
    return line;
}

static void add_key_name(struct help_line *line, const struct key_binding *binding)
{
    static const char *const names[PC_F12 + 1] = {
        [PC_RETURN] = "Return", [PC_UP] = "↑",         [PC_DOWN] = "↓",         [PC_RIGHT] = "→",
        [PC_LEFT] = "←",        [PC_PAGE_UP] = "PgUp", [PC_PAGE_DOWN] = "PgDn", [PC_PAUSE] = "Pause",
        [PC_F9] = "F9",         [PC_F10] = "F10",      [PC_F11] = "F11",        [PC_F12] = "F12",
    };
    const char letter[] = {binding->character, '\0'};
    const char *name = names[binding->code] ? names[binding->code] : letter[0] == ' ' ? "Space" : letter;
    const size_t used = strlen(line->keys);
    snprintf(line->keys + used, sizeof line->keys - used, "%s%s", used > 0 ? " " : "", name);
}

void help_add_keys(const struct key_table *const *tables, struct help *help)
{
    for (; *tables; tables++) {
        struct help_line *line = add_line(help, "", (*tables)->heading);
        for (size_t i = 0; i < (*tables)->count; i++) {
            const struct key_binding *binding = &(*tables)->bindings[i];
            if (binding->help && !binding->help[0])
                continue;
            if (binding->help)
                line = add_line(help, "", binding->help);
            add_key_name(line, binding);
        }
    }
}

void help_add_mouse(bool has_text, bool has_host, struct help *help)
{
    add_line(help, "", "Mouse");
    add_line(help, "wheel", has_text ? "zoom; Shift: scroll back" : "zoom");
    add_line(help, "drag", has_text ? "select, or pan if zoomed" : "pan");
    add_line(help, "click", "place the crosshair");
    if (has_host) {
        add_line(help, "middle", "paste the selection");
        add_line(help, "Ctrl+Shift", "with C, V: copy, paste");
    }
}
