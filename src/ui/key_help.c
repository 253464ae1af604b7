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

static void add_word(struct help_line *line, const char *word)
{
    const size_t used = strlen(line->keys);
    snprintf(line->keys + used, sizeof line->keys - used, "%s%s", used > 0 ? " " : "", word);
}

/* Among keys that work with Alt, the prefix key stands before those that do not. */
static void add_key_name(const struct key_help_setup *setup, struct help_line *line,
                         const struct key_binding *binding)
{
    static const char *const names[PC_F12 + 1] = {
        [PC_RETURN] = "Return", [PC_UP] = "↑",         [PC_DOWN] = "↓",         [PC_RIGHT] = "→",
        [PC_LEFT] = "←",        [PC_PAGE_UP] = "PgUp", [PC_PAGE_DOWN] = "PgDn", [PC_PAUSE] = "Pause",
        [PC_F9] = "F9",         [PC_F10] = "F10",      [PC_F11] = "F11",        [PC_F12] = "F12",
        [PC_HOME] = "Home",     [PC_END] = "End",
    };
    const char letter[] = {binding->character, '\0'};
    const char *name = names[binding->code] ? names[binding->code] : letter[0] == ' ' ? "Space" : letter;
    const struct key_name prefix = control_key_name(setup->prefix_key);
    if (setup->has_alt_keys && setup->has_host &&
        setup->job->type->console->takes_with_alt(setup->job, (uint8_t)binding->character) &&
        !strstr(line->keys, prefix.text))
        add_word(line, prefix.text);
    add_word(line, name);
}

/* A section for each table of a list that ends in null. */
static void help_add_keys(const struct key_help_setup *setup, const struct key_table *const *tables,
                          struct help *help)
{
    for (; *tables; tables++) {
        struct help_line *line =
            (*tables)->heading ? add_line(help, "", (*tables)->heading) : &help->lines[help->line_count - 1];
        for (size_t i = 0; i < (*tables)->count; i++) {
            const struct key_binding *binding = &(*tables)->bindings[i];
            if (binding->help && !binding->help[0])
                continue;
            if (binding->help)
                line = add_line(help, "", binding->help);
            add_key_name(setup, line, binding);
        }
    }
}

static void help_add_mouse(const struct job_type *type, bool has_host, struct help *help)
{
    const bool has_text = type->console != NULL;
    const bool has_traces = type->gesture && !type->is_crt;
    add_line(help, "", "Mouse");
    add_line(help, "wheel", has_text ? "zoom; Shift: scroll back" : "zoom");
    add_line(help, "drag",
             has_text     ? "select, or pan if zoomed"
             : has_traces ? "zoom to a box, or pan"
                          : "pan");
    add_line(help, "click", has_traces ? "read out; legend: hide" : "place the crosshair");
    if (has_host) {
        add_line(help, "middle", "paste the selection");
        add_line(help, "Ctrl+Shift", "with C, V: copy, paste");
    }
}

static void help_add_fine_mouse(struct help *help)
{
    add_line(help, "", "Mouse");
    add_line(help, "wheel", "zoom");
    add_line(help, "drag", "zoom to a box");
    add_line(help, "right drag", "pan");
    add_line(help, "2 clicks", "zoom off");
}

static void explain_pressing(const struct key_help_setup *setup, char *note, size_t size)
{
    static const char *const function_keys[] = {
        [FUNCTION_KEYS_LOCAL] = "F9-F12 work on their own.",
        [FUNCTION_KEYS_PREFIXED] = "After it, F9-F12 go to the host.",
        [FUNCTION_KEYS_HOST] = "F9-F12 now need the prefix.",
    };
    const struct key_name prefix = control_key_name(setup->prefix_key);
    if (!setup->has_host)
        snprintf(note, size, "Close this help, and then press a key on its own.");
    else
        snprintf(note, size,
                 setup->has_alt_keys ? "Hold Alt, or first press the prefix %s. %s"
                                     : "Press %s and then one of these keys. %s",
                 prefix.text, function_keys[setup->function_keys]);
}

void key_help_make(const struct key_help_setup *setup, struct help *help)
{
    const struct job_type *type = setup->job->type;
    *help = (struct help){.title = "term2648 keys"};
    explain_pressing(setup, help->note, sizeof help->note);
    help_add_keys(setup, setup->common_keys, help);
    if (setup->shows_fine)
        help_add_fine_mouse(help);
    else if (setup->has_window)
        help_add_mouse(type, setup->has_host, help);
    help_add_keys(setup, type->keys, help);
}
