#include "screen/menu.h"

#include "base/ascii.h"
#include "base/utf8.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void menu_open(struct menu *menu, const char *title, menu_accept *accept, void *context)
{
    *menu = (struct menu){.open = true, .title = title, .accept = accept, .context = context};
}

/* One too many takes the place of the last. */
struct menu_field *menu_add(struct menu *menu, const char *label, const char *value)
{
    menu->field_count = min_size(menu->field_count + 1, MENU_FIELD_LIMIT);
    struct menu_field *field = &menu->fields[menu->field_count - 1];
    *field = (struct menu_field){.label = label};
    snprintf(field->value, sizeof field->value, "%s", value ? value : "");
    return field;
}

static void go_to(struct menu *menu, size_t field)
{
    menu->current = field % menu->field_count;
    menu->tail = 0;
    menu->is_editing = false;
}

bool menu_refuse(struct menu *menu, size_t field, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(menu->message, sizeof menu->message, format, arguments);
    va_end(arguments);
    if (field < menu->field_count)
        go_to(menu, field);
    return false;
}

size_t menu_chosen(const struct menu_field *field)
{
    for (size_t i = 0; field->choices[i]; i++)
        if (strcmp(field->choices[i], field->value) == 0)
            return i;
    return 0;
}

static void step_choice(struct menu_field *field, struct key key)
{
    size_t count = 0, chosen = menu_chosen(field);
    while (field->choices[count])
        count++;
    if (key.code == PC_LEFT)
        chosen += count - 1;
    else if (key.code == PC_RIGHT || (key.code == PC_CHARACTER && key.character == ' '))
        chosen++;
    else
        return;
    if (count > 0)
        snprintf(field->value, sizeof field->value, "%s", field->choices[chosen % count]);
}

/* To the nearest usual number above or below the value, if there is one. */
static void step_number(struct menu_field *field, bool is_up)
{
    const long value = strtol(field->value, NULL, 10);
    int32_t found = 0;
    for (const int32_t *number = field->usual; *number != 0; number++)
        if (is_up ? *number > value && found == 0 : *number < value)
            found = *number;
    if (found != 0)
        snprintf(field->value, sizeof field->value, "%d", found);
}

static bool continues_character(char byte)
{
    return ((uint8_t)byte & 0xC0) == 0x80;
}

/* The bytes of the character before, and of that after, a place in a string. */
static size_t width_before(const char *text, size_t place)
{
    size_t width = place > 0;
    while (width < place && continues_character(text[place - width]))
        width++;
    return width;
}

static size_t width_after(const char *text, size_t place)
{
    const char *next = text + place;
    utf8_next(&next);
    return (size_t)(next - text) - place;
}

/* Puts a character, or nothing for 0, in place of `width` bytes. */
static void replace(char value[MENU_VALUE_SIZE], size_t place, size_t width, uint32_t character)
{
    char bytes[UTF8_LONGEST];
    const size_t length = strlen(value), added = character ? utf8_encode(character, bytes) : 0;
    if (length - width + added >= MENU_VALUE_SIZE)
        return;
    memmove(value + place + added, value + place + width, length - place - width + 1);
    memcpy(value + place, bytes, added);
}

static void edit_text(struct menu *menu, char value[MENU_VALUE_SIZE], struct key key)
{
    if (menu_value_is_selected(menu) &&
        (key.code == PC_DELETE || (key.code == PC_CHARACTER && !is_control_character(key.character))))
        value[0] = '\0';
    menu->is_editing = true;
    const size_t length = strlen(value);
    menu->tail = min_size(menu->tail, length);
    const size_t place = length - menu->tail;
    const size_t before = width_before(value, place), after = width_after(value, place);
    const uint32_t character = key.code == PC_CHARACTER ? key.character : 0;
    if (key.code == PC_LEFT) {
        menu->tail += before;
    } else if (key.code == PC_RIGHT) {
        menu->tail -= after;
    } else if (key.code == PC_HOME || key.code == PC_END) {
        menu->tail = key.code == PC_HOME ? length : 0;
    } else if (key.code == PC_BACKSPACE || character == '\b') {
        replace(value, place - before, before, 0);
    } else if (key.code == PC_DELETE) {
        replace(value, place, after, 0);
        menu->tail -= after;
    } else if (character == CONTROL('U')) {
        replace(value, 0, place, 0);
    } else if (character == CONTROL('V')) {
        menu->quote_next = menu->fields[menu->current].takes_controls;
    } else if (!is_control_character(character)) {
        replace(value, place, 0, character);
    }
}

void menu_offer(struct menu_completion *completion, const char *candidate)
{
    if (completion->count == 0)
        snprintf(completion->common, sizeof completion->common, "%s", candidate);
    size_t shared = 0;
    while (completion->common[shared] && completion->common[shared] == candidate[shared])
        shared++;
    while (shared > 0 && continues_character(candidate[shared]))
        shared--;
    completion->common[shared] = '\0';

    /* Insertion sort; what is pushed past the end is only counted. */
    size_t place = min_size(completion->count++, MENU_CANDIDATE_LIMIT);
    for (; place > 0 && strcmp(completion->first[place - 1], candidate) > 0; place--)
        if (place < MENU_CANDIDATE_LIMIT)
            memcpy(completion->first[place], completion->first[place - 1], MENU_VALUE_SIZE);
    if (place < MENU_CANDIDATE_LIMIT)
        snprintf(completion->first[place], MENU_VALUE_SIZE, "%s", candidate);
}

static void complete(struct menu *menu, struct menu_field *field)
{
    struct menu_completion *completion = &menu->completion;
    field->complete(field->value, completion);
    const size_t length = strlen(completion->common);
    menu->tail = 0;
    if (completion->count == 0)
        menu_refuse(menu, menu->current, "No name starts with that.");
    else if (completion->start + length >= MENU_VALUE_SIZE)
        menu_refuse(menu, menu->current, "The name is over %d bytes long.", MENU_VALUE_SIZE - 1);
    else if (completion->start + length > strlen(field->value))
        memcpy(field->value + completion->start, completion->common, length + 1);
}

static uint32_t quoted_character(struct key key)
{
    static const uint8_t codes[] = {
        [PC_RETURN] = '\r', [PC_KEYPAD_ENTER] = '\r', [PC_BACKSPACE] = '\b',
        [PC_TAB] = '\t',    [PC_ESCAPE] = ASCII_ESC,
    };
    if (key.code == PC_CHARACTER)
        return key.character;
    return (size_t)key.code < ARRAY_LENGTH(codes) ? codes[key.code] : 0;
}

/* The owner may open another menu from within `accept`, so this one is closed beforehand. */
static void submit(struct menu *menu)
{
    menu->open = false;
    if (menu->accept && !menu->accept(menu->context, menu))
        menu->open = true;
}

void menu_key(struct menu *menu, struct key key)
{
    struct menu_field *field = &menu->fields[menu->current];
    const bool is_shifted = (key.modifiers & MODIFIER_SHIFT) != 0;
    menu->message[0] = '\0';
    menu->completion.count = 0;
    if (menu->quote_next) {
        menu->quote_next = false;
        replace(field->value, strlen(field->value) - menu->tail, 0, quoted_character(key));
    } else if (key.code == PC_RETURN || key.code == PC_KEYPAD_ENTER || key.code == HP_ENTER) {
        submit(menu);
    } else if (key.code == PC_ESCAPE || menu->field_count == 0) {
        menu->open = false;
    } else if (key.code == PC_UP || (key.code == PC_TAB && is_shifted)) {
        go_to(menu, menu->current + menu->field_count - 1);
    } else if (key.code == PC_TAB && field->complete) {
        complete(menu, field);
    } else if (key.code == PC_DOWN || key.code == PC_TAB) {
        go_to(menu, menu->current + 1);
    } else if (field->choices) {
        step_choice(field, key);
    } else if (field->usual && (key.code == PC_LEFT || key.code == PC_RIGHT)) {
        step_number(field, key.code == PC_RIGHT);
        go_to(menu, menu->current);
    } else {
        edit_text(menu, field->value, key);
    }
}
