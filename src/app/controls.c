#include "app/controls.h"

#include "app/keymap.h"
#include "app/session.h"
#include "terminal/graphics.h"
#include "terminal/menu.h"

enum { COMMAND_KEY = ']' & 0x1F };

static bool is_character(struct key key, uint32_t character)
{
    return key.code == PC_CHARACTER && key.character == character;
}

static const char *how_to_press(const struct session *session)
{
    if (!session_has_host(session))
        return "Press these keys as they are.";
    return session->options->display == DISPLAY_X11
               ? "Hold Alt with these keys, or press Ctrl+] first. F9 to F12 need neither."
               : "Press Ctrl+] and then one of these keys. F9 to F12 work on their own.";
}

void controls_show_help(struct session *session)
{
    struct controls *controls = &session->controls;
    controls->help = (struct help){.title = "term2648 keys", .note = how_to_press(session)};
    keymap_describe(session, &controls->help);
    controls->shows_help = true;
}

static void key_in_help(struct controls *controls, struct key key)
{
    const bool is_back = key.code == PC_PAGE_UP || key.code == PC_LEFT;
    const bool is_on = is_character(key, ' ') || key.code == PC_PAGE_DOWN || key.code == PC_RIGHT;
    const int32_t page_count = help_page_count(&controls->help);
    if (page_count > 1 && (is_back || is_on))
        controls->help.page = (controls->help.page + (is_on ? 1 : page_count - 1)) % page_count;
    else
        controls->shows_help = false;
}

static void run(struct session *session, const struct binding *binding, struct key key)
{
    if (binding->run)
        binding->run(session);
    else
        terminal_key(session->terminal, (struct key){binding->hp_key, 0, key.modifiers & MODIFIER_SHIFT});
}

/* Returns whether the key was a command. */
static bool run_command(struct session *session, struct key key)
{
    for (size_t i = 0; session->job && i < session->job_type->key_count; i++) {
        if (is_character(key, (uint8_t)session->job_type->keys[i].character)) {
            session->job_type->keys[i].run(session->job);
            return true;
        }
    }
    const struct binding *binding = keymap_find(session, key);
    if (binding)
        run(session, binding, key);
    return binding != NULL;
}

/* Returns whether the key was taken by the command key's business. */
static bool follow_command_key(struct session *session, struct key key)
{
    struct controls *controls = &session->controls;
    const enum command_state state = controls->command;
    controls->command = COMMAND_NONE;
    if (is_character(key, COMMAND_KEY)) {
        if (state != COMMAND_AWAITED)
            controls->command = COMMAND_AWAITED;
        return state != COMMAND_AWAITED; /* the second one goes to the host */
    }
    if (state == COMMAND_NONE)
        return false;
    const struct binding *binding = keymap_find(session, key);
    if (binding && binding->repeats)
        controls->command = COMMAND_REPEATING;
    else if (state == COMMAND_REPEATING)
        return key.code == PC_ESCAPE;
    if (!run_command(session, key) && key.code != PC_ESCAPE)
        messages_post(&session->messages, REPORT_NOTICE, "That key is no command; Ctrl+] then ? lists them");
    return true;
}

/* The keys that every desktop terminal has, and the function keys that the HP keyboard leaves free. */
static bool run_desktop_key(struct session *session, struct key key)
{
    const uint8_t both = MODIFIER_CONTROL | MODIFIER_SHIFT;
    const bool has_both = (key.modifiers & both) == both;
    const bool has_shift = key.modifiers == MODIFIER_SHIFT;
    if (has_both && is_character(key, 'C' & 0x1F))
        pointing_copy(session);
    else if (has_both && is_character(key, 'V' & 0x1F))
        pointing_paste(session, SELECTION_CLIPBOARD);
    else if (has_shift && key.code == PC_INSERT)
        pointing_paste(session, SELECTION_PRIMARY);
    else if ((has_shift && (key.code == PC_PAGE_UP || key.code == PC_PAGE_DOWN)) || key.code == PC_PAUSE ||
             (key.code >= PC_F9 && key.code <= PC_F12))
        run_command(session, key);
    else
        return false;
    return true;
}

static void type(struct session *session, struct key key)
{
    session->controls.pointing.selection.unit = SELECT_NOTHING;
    /* Alt with a key that is not ours means what it does in other terminals. */
    if ((key.modifiers & MODIFIER_ALT) && (key.code == PC_CHARACTER || key.code == PC_BACKSPACE) &&
        !terminal_menu(session->terminal)->open)
        terminal_key(session->terminal, (struct key){.code = PC_ESCAPE});
    key.modifiers &= (uint8_t)~MODIFIER_ALT;
    terminal_key(session->terminal, key);
}

void controls_key(struct session *session, struct key key)
{
    session->viewer.keyed_at = session->now;
    viewer_touch(session);
    /* Whoever has just read a command in the help can give it from there. */
    if (is_character(key, COMMAND_KEY) || (key.modifiers & MODIFIER_ALT))
        session->controls.shows_help = false;
    if (session->controls.shows_help) {
        key_in_help(&session->controls, key);
        return;
    }
    if (follow_command_key(session, key) || run_desktop_key(session, key))
        return;
    const bool is_typing = session_has_host(session) || terminal_menu(session->terminal)->open ||
                           graphics_takes_typing(session->terminal);
    if (is_typing) {
        if (!(key.modifiers & MODIFIER_ALT) || !run_command(session, key))
            type(session, key);
    } else if (is_character(key, 'C' & 0x1F)) {
        session->must_quit = true;
    } else if (key.code == PC_F1) {
        controls_show_help(session);
    } else {
        run_command(session, key);
    }
}

const char *controls_hint(const struct session *session)
{
    if (!session_has_host(session))
        return "? help  q quit";
    return session->options->display == DISPLAY_X11 ? "F10 help" : "Ctrl+] ? help";
}

void controls_prompt(const struct controls *controls, struct status *status)
{
    if (controls->command == COMMAND_AWAITED) {
        snprintf(status->notice, sizeof status->notice, "Command: ? lists them, q quits, Esc cancels");
        status->notice_page = 0;
    } else if (controls->command == COMMAND_REPEATING) {
        snprintf(status->source, sizeof status->source, "Command repeats; Esc ends it");
    }
}
