/* Softkeys: their definition screen, ESC & f, and the labels of ESC & j. */
#include "terminal/dispatch.h"
#include "terminal/host/host.h"
#include "terminal/keyboard/keyboard.h"
#include "terminal/policy.h"
#include "terminal/text/text.h"

#include <stdio.h>
#include <string.h>

/* The definition screen. */

static const char *const key_names[SOFTKEY_COUNT] = {"f1", "f2", "f3", "f4", "f5", "f6", "f7", "f8"};
static const char *const type_names[] = {"normal", "local", "transmit", NULL};

enum { TEXT_FIELD, TYPE_FIELD, LABEL_FIELD };

static void spell_definition(const struct terminal *terminal, const struct softkey *key,
                             char text[MENU_VALUE_SIZE])
{
    charset_to_utf8(terminal_encoding(terminal), key->bytes, key->length, text, MENU_VALUE_SIZE);
}

/* `first` is the key's first field. */
static bool read_definition(const struct terminal *terminal, struct menu *menu, size_t first,
                            struct softkey *key)
{
    const char *text = menu->fields[first + TEXT_FIELD].value;
    char old[MENU_VALUE_SIZE];
    spell_definition(terminal, key, old);
    if (strcmp(old, text) == 0)
        return true;
    key->is_untrusted = false;
    for (key->length = 0; *text;) {
        uint8_t bytes[UTF8_LONGEST];
        const size_t length = charset_encode(terminal_encoding(terminal), utf8_next(&text), bytes);
        if (length == 0)
            return menu_refuse(menu, first, "This has a character that the host's character set lacks.");
        if (key->length + length > SOFTKEY_LIMIT)
            return menu_refuse(menu, first, "A definition has at most %d characters.", SOFTKEY_LIMIT);
        memcpy(key->bytes + key->length, bytes, length);
        key->length += length;
    }
    return true;
}

static bool read_key(const struct terminal *terminal, struct menu *menu, size_t first, struct softkey *key)
{
    if (!read_definition(terminal, menu, first, key))
        return false;
    key->type = (enum softkey_type)menu_chosen(&menu->fields[first + TYPE_FIELD]);
    key->is_untrusted &= key->type == SOFTKEY_LOCAL;
    if (LABEL_FIELD < menu->field_count / SOFTKEY_COUNT) {
        const char *label = menu->fields[first + LABEL_FIELD].value;
        if (strcmp(label, key->label) != 0 && utf8_length(label) > LABEL_LENGTH)
            return menu_refuse(menu, first + LABEL_FIELD, "A label has two rows of %d characters.",
                               LABEL_WIDTH);
        snprintf(key->label, sizeof key->label, "%.*s", LABEL_SIZE - 1, label);
    }
    return true;
}

static bool accept_keys(void *context, struct menu *menu)
{
    struct terminal *terminal = context;
    struct softkey keys[SOFTKEY_COUNT];
    memcpy(keys, terminal->softkeys.keys, sizeof keys);
    for (size_t i = 0; i < SOFTKEY_COUNT; i++)
        if (!read_key(terminal, menu, i * menu->field_count / SOFTKEY_COUNT, &keys[i]))
            return false;
    memcpy(terminal->softkeys.keys, keys, sizeof keys);
    return true;
}

static bool is_open(const struct menu *menu)
{
    return menu->open && menu->accept == accept_keys;
}

void softkeys_open_menu(struct terminal *terminal)
{
    struct menu *menu = &terminal->menu;
    if (menu->open && terminal->host_acts)
        return;
    menu_open(menu, "Softkeys", accept_keys, terminal);
    for (size_t i = 0; i < SOFTKEY_COUNT; i++) {
        const struct softkey *key = &terminal->softkeys.keys[i];
        struct menu_field *field = menu_add(menu, key_names[i], "");
        spell_definition(terminal, key, field->value);
        field->takes_controls = true;
        menu_add(menu, "   type", type_names[key->type])->choices = type_names;
        if (terminal_is_2392a(terminal))
            menu_add(menu, "   label", key->label);
    }
}

void softkeys_close_menu(struct terminal *terminal)
{
    if (is_open(&terminal->menu))
        terminal->menu.open = false;
}

/* An open menu must never hold a host's old definition, which accepting it would make the user's. */
static void softkeys_refresh_menu(struct terminal *terminal)
{
    if (is_open(&terminal->menu)) {
        softkeys_close_menu(terminal);
        softkeys_open_menu(terminal);
    }
}

void softkeys_toggle_menu(struct terminal *terminal)
{
    if (is_open(&terminal->menu))
        softkeys_close_menu(terminal);
    else
        softkeys_open_menu(terminal);
}

/* Pressing and defining. */

enum { ENTER_KEY = -1, ERASE = -1 };

enum { BYTE_COST = 50 }; /* tokens for each byte of a definition, as one letter may fill the screen */

static struct softkey default_softkey(size_t index)
{
    return (struct softkey){
        .type = SOFTKEY_TRANSMIT, .length = 2, .bytes = {ASCII_ESC, (uint8_t)('p' + index)}};
}

void softkeys_reset(struct terminal *terminal)
{
    struct softkeys *softkeys = &terminal->softkeys;
    for (size_t i = 0; i < SOFTKEY_COUNT; i++) {
        struct softkey *key = &softkeys->keys[i];
        *key = default_softkey(i);
        memcpy(key->label, (const char[]){' ', ' ', ' ', 'f', (char)('1' + i), '\0'}, sizeof "   f1");
    }
    softkeys->label_set = LABELS_USER;
    softkeys->labels_locked = softkeys->message_shown = false;
    softkeys_refresh_menu(terminal);
}

static void send_definition(struct terminal *terminal)
{
    const struct softkey *key = &terminal->softkeys.keys[terminal->softkeys.transmitting];
    transfer_send_prefix(terminal);
    /* An untrusted host may have made the key its own while it waited. */
    if (!key->is_untrusted)
        reply_send(terminal, key->bytes, key->length);
    reply_send_terminator(terminal);
}

/* The key is a copy, since it may redefine itself. */
static bool play(struct terminal *terminal, struct softkey key)
{
    uint8_t bytes[2 * SOFTKEY_LIMIT];
    size_t length = 0;
    for (size_t i = 0; i < key.length; i++) {
        bytes[length++] = key.bytes[i];
        if (key.bytes[i] == '\r' && key.type == SOFTKEY_NORMAL && mode_is_on(terminal, MODE_AUTO_LF))
            bytes[length++] = '\n';
    }
    if (key.type == SOFTKEY_NORMAL)
        return keyboard_type(terminal, bytes, length);
    return dispatch_feed_local(terminal, bytes, length, key.is_untrusted);
}

static void softkeys_press(struct terminal *terminal, size_t index)
{
    struct softkeys *softkeys = &terminal->softkeys;
    const struct softkey *key = &softkeys->keys[index];
    if (key->type != SOFTKEY_LOCAL && !trust_allows(terminal, "press a key that sends"))
        return;
    if (key->type == SOFTKEY_TRANSMIT) {
        if (modes_is_online(terminal)) {
            softkeys->transmitting = index;
            transfer_begin_key(terminal);
            reply_defer(terminal, REPLY_SOFTKEY, send_definition);
        }
        return;
    }
    if (softkeys->depth == 0) {
        if (!rate_limit_allows(terminal, "a softkey"))
            return;
        softkeys->presses = 0;
    }
    if (softkeys->presses > SOFTKEY_PRESS_LIMIT)
        return;
    rate_limit_spend(terminal, (int64_t)key->length * BYTE_COST);
    softkeys->depth++;
    if (++softkeys->presses > SOFTKEY_PRESS_LIMIT || !play(terminal, *key)) {
        softkeys->presses = SOFTKEY_PRESS_LIMIT + 1;
        TERMINAL_NOTICE(terminal, "stopped at f%zu: softkeys press each other too often", index + 1);
    }
    softkeys->depth--;
}

/* Starts on counted text. `take` passes each piece to softkeys_collect, which is true once it is whole. */
static void softkeys_expect(struct terminal *terminal, int32_t count, data_reader *take)
{
    terminal->softkeys.incoming = (struct counted_text){.source = terminal->dispatcher};
    dispatch_take_data(terminal, (size_t)max_i32(count, 0), take);
}

static bool softkeys_collect(struct terminal *terminal, const uint8_t *bytes, size_t length, bool is_last)
{
    struct counted_text *text = &terminal->softkeys.incoming;
    const uint8_t mask = terminal_encoding(terminal) == ENCODING_ASCII ? ASCII_DEL : UINT8_MAX;
    if (text->source != terminal->dispatcher)
        return false;
    for (size_t i = 0; i < length && text->length < sizeof text->bytes; i++)
        text->bytes[text->length++] = bytes[i] & mask;
    return is_last;
}

/* Null if the sequence names a key or a type that there is not; its text is still counted off. */
static struct softkey *key_to_define(struct terminal *terminal)
{
    const struct gathered *definition = &dispatch_parser(terminal)->gathered;
    const int32_t number = gathered_value(definition, 'k', 1), type = gathered_value(definition, 'a', 0);
    if (number < 1 || number > SOFTKEY_COUNT || type < SOFTKEY_NORMAL || type > SOFTKEY_TRANSMIT)
        return NULL;
    return &terminal->softkeys.keys[number - 1];
}

static void take_string(struct terminal *terminal, const uint8_t *bytes, size_t length, bool is_last)
{
    const struct gathered *definition = &dispatch_parser(terminal)->gathered;
    const struct counted_text *text = &terminal->softkeys.incoming;
    struct softkey *key = key_to_define(terminal);
    if (!softkeys_collect(terminal, bytes, length, is_last) || !key)
        return;
    const enum softkey_type type = (enum softkey_type)gathered_value(definition, 'a', SOFTKEY_NORMAL);
    if (text->length == 0 && gathered_value(definition, 'l', 1) != ERASE) {
        if (trust_is_given(terminal) && !key->is_untrusted)
            key->type = type;
        return;
    }
    trace_line(terminal, "definition", "\"%.*s\"", (int)text->length, (const char *)text->bytes);
    if (type != SOFTKEY_LOCAL && !trust_allows(terminal, "define a key that sends"))
        return;
    key->type = type;
    key->is_untrusted = !trust_is_given(terminal);
    key->length = min_size(text->length, SOFTKEY_LIMIT);
    memcpy(key->bytes, text->bytes, key->length);
    softkeys_refresh_menu(terminal);
}

static void take_label(struct terminal *terminal, const uint8_t *bytes, size_t length, bool is_last)
{
    const struct counted_text *text = &terminal->softkeys.incoming;
    struct softkey *key = key_to_define(terminal);
    if (!softkeys_collect(terminal, bytes, length, is_last))
        return;
    if (key && text->length > 0) {
        charset_to_utf8(terminal_encoding(terminal), text->bytes, text->length, key->label,
                        sizeof key->label);
        trace_line(terminal, "label", "\"%s\"", key->label);
    }
    softkeys_expect(terminal, gathered_value(&dispatch_parser(terminal)->gathered, 'l', 1), take_string);
}

static void define_or_press(struct terminal *terminal, bool complete)
{
    const struct gathered *gathered = &dispatch_parser(terminal)->gathered;
    const int32_t number = gathered_value(gathered, 'e', 0);
    if (!complete || dispatch_parser(terminal)->met_unknown)
        return;
    if (!gathered_has(gathered, 'e'))
        softkeys_expect(terminal, gathered_value(gathered, 'd', 0), take_label);
    else if (number >= 1 && number <= SOFTKEY_COUNT)
        softkeys_press(terminal, (size_t)number - 1);
    else if (number == ENTER_KEY && trust_allows(terminal, "press ENTER"))
        transfer_enter(terminal);
}

/* ESC & f: the label and the definition follow the final letter. */
static const struct family_command softkey_commands[] = {
    {'a', 1, NULL, "type of key: 0 as if typed, 1 local, 2 transmit; 0 and 2 need trust", 0},
    {'d', 1, NULL, "length of the label", 0},
    {'e', 1, NULL, "press a key, or ENTER for -1; one that sends needs trust", 0},
    {'k', 1, NULL, "key to define, 1 to 8", 0},
    {'l', 1, NULL, "length of the definition: 0 keeps the old one and -1 erases it", 0},
};

const struct family softkey_family = {
    '&', 'f', "Softkeys", COMMANDS(softkey_commands), .finish = define_or_press,
};

/* The 2392A's two rows below the text: key labels, mode keys and messages. */

enum { LABEL_ATTRIBUTES = ATTRIBUTE_INVERSE | ATTRIBUTE_HALF_BRIGHT, LABEL_PITCH = LABEL_WIDTH + 1 };

static const struct {
    const char *label;
    enum toggle toggle;
} mode_keys[SOFTKEY_COUNT] = {
    {"  LINE   MODIFY", TOGGLE_LINE_MODIFY},   {" MODIFY   ALL", TOGGLE_MODIFY_ALL},
    {" BLOCK    MODE", TOGGLE_BLOCK},          {" REMOTE   MODE", TOGGLE_REMOTE},
    {" SMOOTH  SCROLL", TOGGLE_SMOOTH_SCROLL}, {" MEMORY   LOCK", TOGGLE_MEMORY_LOCK},
    {"DISPLAY FUNCTNS", TOGGLE_FUNCTIONS},     {"  AUTO     LF", TOGGLE_AUTO_LF},
};

static bool shows_mode_keys(const struct terminal *terminal)
{
    return terminal_is_2392a(terminal) && terminal->softkeys.label_set == LABELS_MODES;
}

/* What an untrusted HP program has left in a key must not keep it from an ANSI program. */
bool softkey_is_free(const struct terminal *terminal, size_t index)
{
    const struct softkey *key = &terminal->softkeys.keys[index], original = default_softkey(index);
    const bool is_original = key->type == original.type && key->length == original.length &&
                             memcmp(key->bytes, original.bytes, original.length) == 0;
    return !shows_mode_keys(terminal) &&
           (is_original || (key->is_untrusted && terminal_dialect(terminal) == DIALECT_ANSI));
}

void labels_press(struct terminal *terminal, size_t index)
{
    if (shows_mode_keys(terminal))
        keyboard_toggle(terminal, mode_keys[index].toggle);
    else
        softkeys_press(terminal, index);
}

void labels_swap(struct terminal *terminal)
{
    struct softkeys *softkeys = &terminal->softkeys;
    if (!terminal_is_2392a(terminal)) {
        TERMINAL_NOTICE(terminal, "only --model 2392a has mode keys");
    } else if (softkeys->labels_locked) {
        TERMINAL_NOTICE(terminal, "the host has locked the key labels");
    } else {
        softkeys->label_set = softkeys->label_set == LABELS_MODES ? LABELS_USER : LABELS_MODES;
        softkeys->message_shown = false;
    }
}

/* The labels stand in two groups of four, with room for a fifth between them. */
static void view_label(const struct terminal *terminal, size_t index, struct text_view *view)
{
    const size_t column = (index + index / (SOFTKEY_COUNT / 2)) * LABEL_PITCH;
    const char *text =
        shows_mode_keys(terminal) ? mode_keys[index].label : terminal->softkeys.keys[index].label;
    for (size_t row = 0; row < LABEL_ROWS; row++)
        text = cells_write_padded(&view->labels[row][column], LABEL_WIDTH, text, LABEL_ATTRIBUTES);
    if (shows_mode_keys(terminal) && keyboard_toggle_is_on(terminal, mode_keys[index].toggle))
        cells_write_padded(&view->labels[LABEL_ROWS - 1][column + LABEL_WIDTH - 1], 1, "*", LABEL_ATTRIBUTES);
}

void labels_view(const struct terminal *terminal, struct text_view *view)
{
    const struct softkeys *softkeys = &terminal->softkeys;
    view->has_labels = terminal_is_2392a(terminal);
    const bool is_shown = view->has_labels && !terminal->menu.open;
    const char *message = is_shown && softkeys->message_shown ? softkeys->message : "";
    for (size_t row = 0; row < LABEL_ROWS; row++)
        message = cells_write_padded(view->labels[row], SCREEN_COLUMNS, message, 0);
    if (is_shown && !softkeys->message_shown && softkeys->label_set != LABELS_NONE)
        for (size_t index = 0; index < SOFTKEY_COUNT; index++)
            view_label(terminal, index, view);
}

static void change_labels(struct terminal *terminal, const struct parameters *parameters)
{
    const char letter = parameters->letter;
    if (letter != 'c')
        terminal->softkeys.label_set = letter == 'a'   ? LABELS_MODES
                                       : letter == 'b' ? LABELS_USER
                                                       : LABELS_NONE;
    terminal->softkeys.message_shown = false;
}

static void lock_labels(struct terminal *terminal, const struct parameters *parameters)
{
    terminal->softkeys.labels_locked = parameters->letter == 's';
}

static void take_message(struct terminal *terminal, const uint8_t *bytes, size_t length, bool is_last)
{
    struct softkeys *softkeys = &terminal->softkeys;
    if (!softkeys_collect(terminal, bytes, length, is_last))
        return;
    charset_to_utf8(terminal_encoding(terminal), softkeys->incoming.bytes, softkeys->incoming.length,
                    softkeys->message, sizeof softkeys->message);
    softkeys->message_shown = true;
    trace_line(terminal, "message", "\"%s\"", softkeys->message);
}

static void show_message(struct terminal *terminal, const struct parameters *parameters)
{
    softkeys_expect(terminal, parameters->values[0], take_message);
}

/* ESC & j: a 2648A takes these too, and has nowhere to show them. */
static const struct family_command label_commands[] = {
    {'`', 0, change_labels, "remove the labels; the keys still work", 0},
    {'a', 0, change_labels, "show the mode keys", 0},
    {'b', 0, change_labels, "show the softkeys", 0},
    {'c', 0, change_labels, "remove the message", 0},
    {'d', 1, NULL, "message options; no effect", 0},
    {'l', 1, show_message, "show the next n characters in place of the labels", 0},
    {'r', 0, lock_labels, "unlock the choice of labels", 0},
    {'s', 0, lock_labels, "lock the choice of labels", 0},
};

const struct family label_family = {'&', 'j', "Labels (2392A)", COMMANDS(label_commands)};
