#include "terminal/softkeys.h"

#include "terminal/keyboard.h"
#include "terminal/state.h"
#include "terminal/trust.h"

#include <stdio.h>
#include <string.h>

enum { ENTER_KEY = -1, ERASE = -1 };

enum { EFFORT_OF_A_BYTE = 50 }; /* of a definition, where one letter may fill the screen */

void softkeys_reset(struct terminal *terminal)
{
    struct softkeys *softkeys = &terminal->softkeys;
    for (size_t i = 0; i < SOFTKEY_COUNT; i++) {
        struct softkey *key = &softkeys->keys[i];
        *key =
            (struct softkey){.type = SOFTKEY_TRANSMIT, .length = 2, .bytes = {ASCII_ESC, (uint8_t)('p' + i)}};
        snprintf(key->label, sizeof key->label, "   f%zu", i + 1);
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
    if (!key->is_foreign)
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
    return trust_obey(terminal, bytes, length, key.is_foreign);
}

void softkeys_press(struct terminal *terminal, size_t index)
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
        if (!effort_allows(terminal, "a softkey"))
            return;
        softkeys->presses = 0;
    }
    if (softkeys->presses > SOFTKEY_PRESS_LIMIT)
        return;
    terminal->effort += (int64_t)key->length * EFFORT_OF_A_BYTE;
    softkeys->depth++;
    if (++softkeys->presses > SOFTKEY_PRESS_LIMIT || !play(terminal, *key)) {
        softkeys->presses = SOFTKEY_PRESS_LIMIT + 1;
        report(&terminal->port.reporter, REPORT_NOTICE,
               "stopped at f%zu: softkeys press each other too often", index + 1);
    }
    softkeys->depth--;
}

void softkeys_expect(struct terminal *terminal, int32_t count, parser_data *take)
{
    terminal->softkeys.incoming = (struct counted_text){.source = terminal->parser};
    parser_take_data(terminal, (size_t)max_i32(count, 0), take);
}

bool softkeys_collect(struct terminal *terminal, const uint8_t *bytes, size_t length, bool is_last)
{
    struct counted_text *text = &terminal->softkeys.incoming;
    const uint8_t mask = charset_encoding(terminal) == ENCODING_ASCII ? ASCII_DEL : UINT8_MAX;
    if (text->source != terminal->parser)
        return false;
    for (size_t i = 0; i < length && text->length < sizeof text->bytes; i++)
        text->bytes[text->length++] = bytes[i] & mask;
    return is_last;
}

/* Null if the sequence names a key or a type that there is not; its text is still counted off. */
static struct softkey *key_to_define(struct terminal *terminal)
{
    const struct gathered *definition = &terminal->parser->gathered;
    const int32_t number = gathered_value(definition, 'k', 1), type = gathered_value(definition, 'a', 0);
    if (number < 1 || number > SOFTKEY_COUNT || type < SOFTKEY_NORMAL || type > SOFTKEY_TRANSMIT)
        return NULL;
    return &terminal->softkeys.keys[number - 1];
}

static void take_string(struct terminal *terminal, const uint8_t *bytes, size_t length, bool is_last)
{
    const struct gathered *definition = &terminal->parser->gathered;
    const struct counted_text *text = &terminal->softkeys.incoming;
    struct softkey *key = key_to_define(terminal);
    if (!softkeys_collect(terminal, bytes, length, is_last) || !key)
        return;
    const enum softkey_type type = (enum softkey_type)gathered_value(definition, 'a', SOFTKEY_NORMAL);
    if (text->length == 0 && gathered_value(definition, 'l', 1) != ERASE) {
        if (trust_is_given(terminal) && !key->is_foreign)
            key->type = type;
        return;
    }
    parser_trace(terminal, "definition", "\"%.*s\"", (int)text->length, (const char *)text->bytes);
    if (type != SOFTKEY_LOCAL && !trust_allows(terminal, "define a key that sends"))
        return;
    key->type = type;
    key->is_foreign = !trust_is_given(terminal);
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
        charset_to_utf8(charset_encoding(terminal), text->bytes, text->length, key->label, sizeof key->label);
        parser_trace(terminal, "label", "\"%s\"", key->label);
    }
    softkeys_expect(terminal, gathered_value(&terminal->parser->gathered, 'l', 1), take_string);
}

static void define_or_press(struct terminal *terminal, bool complete)
{
    const struct gathered *gathered = &terminal->parser->gathered;
    const int32_t number = gathered_value(gathered, 'e', 0);
    if (!complete || terminal->parser->met_unknown)
        return;
    if (!gathered_has(gathered, 'e'))
        softkeys_expect(terminal, gathered_value(gathered, 'd', 0), take_label);
    else if (number >= 1 && number <= SOFTKEY_COUNT)
        softkeys_press(terminal, (size_t)number - 1);
    else if (number == ENTER_KEY && trust_allows(terminal, "press ENTER"))
        transfer_enter(terminal);
}

/* ESC & f: the label and the definition follow the final letter. */
static const struct command softkey_commands[] = {
    {'a', 1, NULL, "type of key: 0 as if typed, 1 local, 2 transmit; 0 and 2 need trust", 0},
    {'d', 1, NULL, "length of the label", 0},
    {'e', 1, NULL, "press a key, or ENTER for -1; one that sends needs trust", 0},
    {'k', 1, NULL, "key to define, 1 to 8", 0},
    {'l', 1, NULL, "length of the definition: 0 keeps the old one and -1 erases it", 0},
};

const struct family softkey_family = {
    .introducer = '&',
    .group = 'f',
    .name = "Softkeys",
    COMMANDS(softkey_commands),
    .finish = define_or_press,
};
