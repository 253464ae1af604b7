#include "ui/keyboard.h"

#include "base/ascii.h"
#include "cli/settings.h"
#include "ui/key_help.h"

#include <stdio.h>
#include <stdlib.h>

static bool is_character(struct key key, uint32_t character)
{
    return key.code == PC_CHARACTER && key.character == character;
}

static bool is_prefix_key(const struct keyboard *keyboard, struct key key)
{
    const bool copies_or_pastes =
        (key.modifiers & MODIFIER_SHIFT) && (key.character == CONTROL('C') || key.character == CONTROL('V'));
    return is_character(key, keyboard->options->prefix_key) && !copies_or_pastes;
}

static bool host_takes_with_alt(const struct keyboard *keyboard, uint32_t character)
{
    return keyboard->has_host && keyboard->job->type->console->takes_with_alt(keyboard->job, character);
}

/* Whether the key is held with Alt, and that makes it a command. */
static bool has_command_modifier(const struct keyboard *keyboard, struct key key)
{
    return (key.modifiers & MODIFIER_ALT) && !keyboard->options->no_alt_keys &&
           !host_takes_with_alt(keyboard, key.character);
}

static bool is_function_key(struct key key)
{
    return key.code >= PC_F9 && key.code <= PC_F12;
}

static enum function_key_use function_key_use(const struct keyboard *keyboard)
{
    return keyboard->has_host ? keyboard->job->type->console->function_key_use(keyboard->job)
                              : FUNCTION_KEYS_LOCAL;
}

static bool host_takes_function_keys(const struct keyboard *keyboard)
{
    return function_key_use(keyboard) == FUNCTION_KEYS_HOST;
}

/* The commands that every job has. */

static void show_help(void *context);

static void quit(void *context)
{
    const struct keyboard *keyboard = context;
    keyboard->requests.quit(keyboard->requests.context);
}

static void save_snapshot(void *context)
{
    const struct keyboard *keyboard = context;
    keyboard->requests.save_snapshot(keyboard->requests.context);
}

static void toggle_full_screen(void *context)
{
    const struct keyboard *keyboard = context;
    if (keyboard->display->toggle_full_screen)
        keyboard->display->toggle_full_screen(keyboard->display);
    else
        report(&keyboard->reporter, REPORT_NOTICE, "Only a window can fill the screen");
}

static bool shows_fine(const struct keyboard *keyboard)
{
    return keyboard->fine->view->is_shown;
}

static void switch_view(void *context)
{
    const struct keyboard *keyboard = context;
    fine_window_show(keyboard->fine, !shows_fine(keyboard));
}

static void save_view(void *context)
{
    const struct keyboard *keyboard = context;
    static const struct options usual = {.view = VIEW_DOTS};
    const struct option_group only_view = {view_options.title, view_options.specs, .count = 1,
                                           .is_saved = true, .defaults = &usual};
    struct options values = {.view = shows_fine(keyboard) ? VIEW_FINE : VIEW_DOTS};
    settings_save((struct bound_group){&only_view, &values}, keyboard->options->profile, &keyboard->reporter);
}

static void show_whole_picture(void *context)
{
    fine_window_reset(((const struct keyboard *)context)->fine);
}

static int64_t last_shown_line(const struct keyboard *keyboard)
{
    const struct text_view *view = keyboard->mouse->frame->text;
    return view->top_line + view->size.height - 1;
}

static void start_search(void *context)
{
    struct keyboard *keyboard = context;
    if (keyboard->mouse->frame->text->hides_image)
        return;
    mouse_deselect(keyboard->mouse);
    search_open(&keyboard->search, keyboard->job->type->console->lines(keyboard->job),
                last_shown_line(keyboard));
}

static const struct key_binding general_bindings[] = {
    {LETTER('?'), "this help", .run = show_help},
    {KEY(PC_F10), .run = show_help},
    {LETTER('q'), "quit", .run = quit},
    {LETTER('p'), "save a snapshot as a PNG", .run = save_snapshot},
};

static const struct key_binding window_bindings[] = {
    {KEY(PC_F11), "full screen", .run = toggle_full_screen},
};

static const struct key_binding view_bindings[] = {
    {LETTER('+'), "zoom in, out", .hp_key = HP_ZOOM_IN, .repeats = true},
    {LETTER('-'), .hp_key = HP_ZOOM_OUT, .repeats = true},
    {LETTER('='), "", .hp_key = HP_ZOOM_IN, .repeats = true},
    {LETTER('z'), "zoom on or off", .hp_key = HP_ZOOM},
    {LETTER('c'), "crosshair on or off", .hp_key = HP_GRAPHICS_CURSOR},
    {KEY(PC_LEFT), "move it, pan; Shift: fast", .hp_key = HP_GRAPHICS_LEFT, .repeats = true},
    {KEY(PC_RIGHT), .hp_key = HP_GRAPHICS_RIGHT, .repeats = true},
    {KEY(PC_UP), .hp_key = HP_GRAPHICS_UP, .repeats = true},
    {KEY(PC_DOWN), .hp_key = HP_GRAPHICS_DOWN, .repeats = true},
};

/* In their place, while the fine view is shown. */
static const struct key_binding fine_bindings[] = {
    {LETTER('+'), "zoom in, out", .hp_key = HP_ZOOM_IN},
    {LETTER('-'), .hp_key = HP_ZOOM_OUT},
    {LETTER('='), "", .hp_key = HP_ZOOM_IN},
    {LETTER('z'), "zoom off", .run = show_whole_picture},
    {LETTER('0'), .run = show_whole_picture},
    {LETTER('c'), "read-out on or off", .hp_key = HP_GRAPHICS_CURSOR},
    {KEY(PC_LEFT), "move it; Shift: pan", .hp_key = HP_GRAPHICS_LEFT},
    {KEY(PC_RIGHT), .hp_key = HP_GRAPHICS_RIGHT},
    {KEY(PC_UP), .hp_key = HP_GRAPHICS_UP},
    {KEY(PC_DOWN), .hp_key = HP_GRAPHICS_DOWN},
};

/* For a job that has both views. They continue the section above. */
static const struct key_binding choice_bindings[] = {
    {LETTER('v'), "fine view, or dots", .run = switch_view},
    {LETTER('V'), "always start in this view", .run = save_view},
};

/* For a job with a text screen. */
static const struct key_binding search_bindings[] = {
    {LETTER('/'), "search; ↑ older, ↓ newer", .run = start_search},
};

static const struct key_table general_keys = {"General", general_bindings, ARRAY_LENGTH(general_bindings)};
static const struct key_table window_keys = {NULL, window_bindings, ARRAY_LENGTH(window_bindings)};
static const struct key_table view_keys = {"View", view_bindings, ARRAY_LENGTH(view_bindings)};
static const struct key_table fine_keys = {"View", fine_bindings, ARRAY_LENGTH(fine_bindings)};
static const struct key_table choice_keys = {NULL, choice_bindings, ARRAY_LENGTH(choice_bindings)};
static const struct key_table search_keys = {"Scrollback", search_bindings, ARRAY_LENGTH(search_bindings)};

struct key_tables {
    const struct key_table *list[5]; /* ending in null */
};

/* Without a window, its keys are left out of the help, but still say why they do nothing. */
static struct key_tables common_keys(const struct keyboard *keyboard, bool with_window_keys)
{
    struct key_tables tables = {{&general_keys}};
    const struct key_table **next = tables.list + 1;
    if (with_window_keys)
        *next++ = &window_keys;
    *next++ = shows_fine(keyboard) ? &fine_keys : &view_keys;
    if (job_has_fine_view(keyboard->job))
        *next = with_window_keys ? &choice_keys : NULL;
    else if (keyboard->job->type->console)
        *next = &search_keys;
    return tables;
}

/* The help. */

static void show_help(void *context)
{
    struct keyboard *keyboard = context;
    const struct key_tables tables = common_keys(keyboard, keyboard->has_window);
    const struct key_help_setup setup = {
        .job = keyboard->job,
        .common_keys = tables.list,
        .prefix_key = keyboard->options->prefix_key,
        .function_keys = function_key_use(keyboard),
        .has_host = keyboard->has_host,
        .has_window = keyboard->has_window,
        .has_alt_keys = keyboard->has_window && !keyboard->options->no_alt_keys,
        .shows_fine = shows_fine(keyboard),
    };
    key_help_make(&setup, &keyboard->help);
    keyboard->shows_help = true;
}

static void key_in_help(struct keyboard *keyboard, struct key key)
{
    const bool is_back = key.code == PC_PAGE_UP || key.code == PC_LEFT;
    const bool is_on = is_character(key, ' ') || key.code == PC_PAGE_DOWN || key.code == PC_RIGHT;
    const int32_t page_count = shows_fine(keyboard) ? 1 : help_page_count(&keyboard->help);
    if (page_count > 1 && (is_back || is_on))
        keyboard->help.page = (keyboard->help.page + (is_on ? 1 : page_count - 1)) % page_count;
    else
        keyboard->shows_help = false;
}

/* Commands. */

struct found_command {
    const struct key_binding *binding; /* null if the key is no command */
    void *context;
};

static struct found_command find_command(struct keyboard *keyboard, struct key key)
{
    const struct key_binding *own = key_binding_find(keyboard->job->type->keys, key);
    const struct key_tables common = common_keys(keyboard, true);
    return own ? (struct found_command){own, keyboard->job}
               : (struct found_command){key_binding_find(common.list, key), keyboard};
}

/* Returns whether it is an arrow key that the job takes, to move a read-out of its own. */
static bool offer_step(struct job *job, struct key hp_key)
{
    if (!job->type->gesture || hp_key.code < HP_GRAPHICS_UP || hp_key.code > HP_GRAPHICS_LEFT)
        return false;
    const struct point step = key_step(hp_key, (struct point){0, 0});
    return job->type->gesture(
        job, &(struct gesture){GESTURE_STEP, {step.x, step.y}, .steps = abs(step.x + step.y)});
}

/* Returns whether the key was a command. */
static bool run_command(struct keyboard *keyboard, struct key key)
{
    const struct found_command command = find_command(keyboard, key);
    if (!command.binding)
        return false;
    const struct job_console *console = keyboard->job->type->console;
    const struct key hp_key = {command.binding->hp_key, 0, key.modifiers & MODIFIER_SHIFT};
    if (command.binding->run)
        command.binding->run(command.context);
    else if (console)
        console->key(keyboard->job, hp_key);
    else if (shows_fine(keyboard))
        fine_window_key(keyboard->fine, (struct key){hp_key.code, 0, key.modifiers});
    else if (!offer_step(keyboard->job, hp_key))
        key_adjust_viewport(hp_key, keyboard->viewport);
    return true;
}

/* Returns whether the key was the prefix key, or went with it. */
static bool follow_prefix(struct keyboard *keyboard, struct key key)
{
    const enum prefix_state state = keyboard->prefix;
    keyboard->prefix = PREFIX_NONE;
    if (is_prefix_key(keyboard, key)) {
        if (state != PREFIX_PRESSED)
            keyboard->prefix = PREFIX_PRESSED;
        return state != PREFIX_PRESSED; /* the second one goes to the host */
    }
    if (state == PREFIX_NONE)
        return false;
    if (state == PREFIX_PRESSED && is_function_key(key) &&
        function_key_use(keyboard) == FUNCTION_KEYS_PREFIXED) {
        keyboard->job->type->console->key(keyboard->job, key);
        return true;
    }
    const struct key_binding *binding = find_command(keyboard, key).binding;
    if (binding && binding->repeats)
        keyboard->prefix = PREFIX_REPEATING;
    else if (state == PREFIX_REPEATING)
        return key.code == PC_ESCAPE;
    if (!run_command(keyboard, key) && key.code != PC_ESCAPE)
        report(&keyboard->reporter, REPORT_NOTICE, "That key is no command; %s lists them",
               command_key_name(keyboard->options->prefix_key, '?').text);
    return true;
}

/* The keys that every desktop terminal has, and the function keys that the HP keyboard leaves free. */
static bool run_desktop_key(struct keyboard *keyboard, struct key key)
{
    const uint8_t both = MODIFIER_CONTROL | MODIFIER_SHIFT;
    const bool has_both = (key.modifiers & both) == both;
    const bool has_shift = key.modifiers == MODIFIER_SHIFT;
    if (has_both && is_character(key, CONTROL('C')))
        mouse_copy(keyboard->mouse, SELECTION_CLIPBOARD);
    else if (has_both && is_character(key, CONTROL('V')))
        mouse_paste(keyboard->mouse, SELECTION_CLIPBOARD);
    else if (has_shift && key.code == PC_INSERT)
        mouse_paste(keyboard->mouse, SELECTION_PRIMARY);
    else if ((has_shift && (key.code == PC_PAGE_UP || key.code == PC_PAGE_DOWN)) || key.code == PC_PAUSE ||
             (is_function_key(key) && !host_takes_function_keys(keyboard)))
        run_command(keyboard, key);
    else
        return false;
    return true;
}

static void show_match(const struct keyboard *keyboard)
{
    if (keyboard->search.is_open && keyboard->search.has_match)
        keyboard->job->type->console->show_line(keyboard->job, keyboard->search.match.line);
}

/* Returns whether a search is open. A command that opens a menu ends it. */
static bool resume_search(struct keyboard *keyboard)
{
    keyboard->search.is_open &= !keyboard->mouse->frame->text->hides_image;
    if (keyboard->search.is_open)
        search_refresh(&keyboard->search, last_shown_line(keyboard));
    return keyboard->search.is_open;
}

/* Returns whether a search took the key. */
static bool key_in_search(struct keyboard *keyboard, struct key key)
{
    if (!resume_search(keyboard))
        return false;
    if (has_command_modifier(keyboard, key) || key.code == PC_PAGE_UP || key.code == PC_PAGE_DOWN) {
        run_command(keyboard, key);
    } else {
        search_key(&keyboard->search, key);
        show_match(keyboard);
    }
    return true;
}

void keyboard_paste(struct keyboard *keyboard, const char *text, size_t length)
{
    const struct job_console *console = keyboard->job->type->console;
    if (resume_search(keyboard)) {
        search_paste(&keyboard->search, text, length);
        show_match(keyboard);
    } else if (console) {
        console->paste(keyboard->job, text, length);
    }
}

void keyboard_handle(struct keyboard *keyboard, struct key key)
{
    /* Whoever has just read a command in the help can give it from there. */
    if (is_prefix_key(keyboard, key) || has_command_modifier(keyboard, key))
        keyboard->shows_help = false;
    if (keyboard->shows_help) {
        key_in_help(keyboard, key);
        return;
    }
    if (follow_prefix(keyboard, key) || run_desktop_key(keyboard, key) || key_in_search(keyboard, key))
        return;
    const struct job_console *console = keyboard->job->type->console;
    if (console && console->takes_typing(keyboard->job)) {
        if (has_command_modifier(keyboard, key) && !is_function_key(key) && run_command(keyboard, key))
            return;
        mouse_deselect(keyboard->mouse);
        console->key(keyboard->job, key);
    } else if (is_character(key, CONTROL('C'))) {
        quit(keyboard);
    } else if (key.code == PC_F1) {
        show_help(keyboard);
    } else {
        run_command(keyboard, key);
    }
}

void keyboard_describe(const struct keyboard *keyboard, struct status *status, int32_t columns)
{
    status->keeps_hint = keyboard->has_window && job_has_fine_view(keyboard->job);
    if (status->keeps_hint)
        snprintf(status->hint, sizeof status->hint, "v %s  ? help  q quit",
                 shows_fine(keyboard) ? "dots" : "fine");
    else if (!keyboard->has_host)
        snprintf(status->hint, sizeof status->hint, "? help  q quit");
    else if (keyboard->has_window && !host_takes_function_keys(keyboard))
        snprintf(status->hint, sizeof status->hint, "F10 help");
    else
        snprintf(status->hint, sizeof status->hint, "%s help",
                 command_key_name(keyboard->options->prefix_key, '?').text);
    if (keyboard->prefix == PREFIX_PRESSED) {
        snprintf(status->notice, sizeof status->notice, "Command: ? lists them, q quits, Esc cancels");
        status->notice_page = 0;
    } else if (keyboard->prefix == PREFIX_REPEATING) {
        snprintf(status->source, sizeof status->source, "Command repeats; Esc ends it");
    } else if (keyboard->search.is_open) {
        search_describe(&keyboard->search, columns, status->notice);
        status->notice_page = 0;
    }
}
