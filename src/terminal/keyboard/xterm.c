/* The key codes of xterm and the VT220, and when they are sent in place of HP's. */
#include "terminal/host/host.h"
#include "terminal/keyboard/keyboard.h"
#include "terminal/text/text.h"

#include <stdio.h>

bool xterm_keys_are_on(const struct terminal *terminal)
{
    if (terminal_emulation(terminal) != EMULATION_AUTO)
        return terminal_emulation(terminal) == EMULATION_ANSI;
    return terminal_dialect(terminal) == DIALECT_ANSI ||
           !(terminal->ansi.has_sent_hp || terminal->settings.term_is_hp);
}

/* A boot menu, or mc under TERM=vt220, wants these keys too, but has no alternate screen to show it by. */
enum function_key_use xterm_function_key_use(const struct terminal *terminal)
{
    if (terminal_emulation(terminal) == EMULATION_HP || !typing_is_sent(terminal) || terminal->menu.open)
        return FUNCTION_KEYS_LOCAL;
    if (terminal->ansi.alternate_screen)
        return FUNCTION_KEYS_HOST;
    return xterm_keys_are_on(terminal) ? FUNCTION_KEYS_PREFIXED : FUNCTION_KEYS_LOCAL;
}

/* A key sends ESC [ or ESC O and its letter, or else ESC [, its number and ~. */
static const struct xterm_key {
    char letter;
    uint8_t number;
} xterm_keys[PC_F12 + 1] = {
    [PC_UP] = {'A', 1},      [PC_DOWN] = {'B', 1},      [PC_RIGHT] = {'C', 1},   [PC_LEFT] = {'D', 1},
    [PC_HOME] = {'H', 1},    [PC_END] = {'F', 1},       [PC_INSERT] = {'~', 2},  [PC_DELETE] = {'~', 3},
    [PC_PAGE_UP] = {'~', 5}, [PC_PAGE_DOWN] = {'~', 6}, [PC_F1] = {'P', 1},      [PC_F1 + 1] = {'Q', 1},
    [PC_F1 + 2] = {'R', 1},  [PC_F1 + 3] = {'S', 1},    [PC_F1 + 4] = {'~', 15}, [PC_F1 + 5] = {'~', 17},
    [PC_F1 + 6] = {'~', 18}, [PC_F8] = {'~', 19},       [PC_F9] = {'~', 20},     [PC_F10] = {'~', 21},
    [PC_F11] = {'~', 23},    [PC_F12] = {'~', 24},
};

enum { SEQUENCE_SIZE = sizeof "\033[255;8~" };

/* In application keypad mode. The letters from j to y are in the order of ASCII from *. 0 for other keys. */
static char keypad_letter(struct key key)
{
    if (key.code == PC_KEYPAD_ENTER)
        return 'M';
    if (key.code != PC_CHARACTER)
        return 0;
    return (char)(key.character >= '*' && key.character <= '9' ? key.character - '*' + 'j'
                  : key.character == '='                       ? 'X'
                                                               : 0);
}

/* Returns the length, which is 0 for a key that is no sequence. */
static int spell_key(const struct ansi_modes *modes, struct key key, char text[SEQUENCE_SIZE])
{
    const struct xterm_key code = key.code <= PC_F12 ? xterm_keys[key.code] : (struct xterm_key){0, 0};
    const int parameter = 1 + (key.modifiers & MODIFIER_SHIFT ? 1 : 0) +
                          (key.modifiers & MODIFIER_ALT ? 2 : 0) + (key.modifiers & MODIFIER_CONTROL ? 4 : 0);
    if ((key.modifiers & MODIFIER_KEYPAD) && modes->application_keypad && keypad_letter(key))
        return snprintf(text, SEQUENCE_SIZE, "\033O%c", keypad_letter(key));
    if (key.code == PC_TAB && (key.modifiers & MODIFIER_SHIFT))
        return snprintf(text, SEQUENCE_SIZE, "\033[Z");
    if (!code.letter)
        return 0;
    if (parameter > 1)
        return snprintf(text, SEQUENCE_SIZE, "\033[%d;%d%c", code.number, parameter, code.letter);
    if (code.letter == '~')
        return snprintf(text, SEQUENCE_SIZE, "\033[%d~", code.number);
    const bool is_ss3 = key.code >= PC_F1 || modes->application_cursor;
    return snprintf(text, SEQUENCE_SIZE, "\033%c%c", is_ss3 ? 'O' : '[', code.letter);
}

/* HP's End and F1 to F8 are a shell's Alt+F and Alt+p to Alt+w, with a Return. Strap A asks for them. But
 * HP's terminfo entries have no End key, so a program that we gave one opens the strap and knows only
 * xterm's. */
static bool sends_xterm_code(const struct terminal *terminal, struct key key)
{
    const bool is_auto = terminal_emulation(terminal) == EMULATION_AUTO;
    const bool spares_shell = is_auto && !strap_is_open(terminal, STRAP_SEND_KEYS);
    if (key.code >= PC_F9)
        return xterm_function_key_use(terminal) != FUNCTION_KEYS_LOCAL;
    if (key.code >= PC_F1)
        return (xterm_keys_are_on(terminal) || spares_shell) &&
               softkey_is_free(terminal, (size_t)(key.code - PC_F1));
    const bool is_plain_end = key.code == PC_END && !(key.modifiers & MODIFIER_CONTROL);
    return xterm_keys_are_on(terminal) ||
           (is_plain_end && (spares_shell || (is_auto && terminal->settings.term_is_hp)));
}

/* Local echo moves the cursor for an arrow, as a host's echo would; the other codes mean nothing on a screen.
 */
bool xterm_key(struct terminal *terminal, struct key key)
{
    static void (*const moves[])(struct terminal *) = {cursor_up, cursor_down, cursor_right, cursor_left};
    char text[SEQUENCE_SIZE];
    const int length = spell_key(&terminal->ansi, key, text);
    if (length == 0 || !typing_is_sent(terminal) || !sends_xterm_code(terminal, key))
        return false;
    reply_send_keys(terminal, (const uint8_t *)text, (size_t)length);
    if (mode_is_on(terminal, MODE_LOCAL_ECHO) && key.code >= PC_UP && key.code <= PC_LEFT)
        moves[key.code - PC_UP](terminal);
    return true;
}
