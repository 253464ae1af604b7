/* The screen on which the user defines softkeys. */
#include "terminal/softkeys.h"

#include "terminal/state.h"

#include <stdio.h>
#include <string.h>

static const char *const key_names[SOFTKEY_COUNT] = {"f1", "f2", "f3", "f4", "f5", "f6", "f7", "f8"};
static const char *const type_names[] = {"normal", "local", "transmit", NULL};

enum { TEXT_FIELD, TYPE_FIELD, LABEL_FIELD };

static void spell_definition(const struct terminal *terminal, const struct softkey *key,
                             char text[MENU_VALUE_SIZE])
{
    charset_to_utf8(charset_encoding(terminal), key->bytes, key->length, text, MENU_VALUE_SIZE);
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
    key->is_foreign = false;
    for (key->length = 0; *text;) {
        uint8_t bytes[UTF8_LONGEST];
        const size_t length = charset_encode(charset_encoding(terminal), utf8_next(&text), bytes);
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
    for (enum softkey_type type = SOFTKEY_NORMAL; type <= SOFTKEY_TRANSMIT; type++)
        if (strcmp(menu->fields[first + TYPE_FIELD].value, type_names[type]) == 0)
            key->type = type;
    key->is_foreign &= key->type == SOFTKEY_LOCAL;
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

void softkeys_refresh_menu(struct terminal *terminal)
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
