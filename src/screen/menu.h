/* A form that lies over the screen: settings, file names, autoplot, softkeys. */
#ifndef SCREEN_MENU_H
#define SCREEN_MENU_H

#include "screen/cells.h"
#include "screen/keys.h"

enum { MENU_FIELD_LIMIT = 24, MENU_VALUE_SIZE = 256, MENU_MESSAGE_SIZE = 160 };

enum { MENU_CANDIDATE_LIMIT = 48 };

/* What Tab found. */
struct menu_completion {
    size_t start;                                      /* bytes of the value in front of the candidates */
    size_t count;                                      /* of all that were offered */
    char common[MENU_VALUE_SIZE];                      /* their longest common prefix */
    char first[MENU_CANDIDATE_LIMIT][MENU_VALUE_SIZE]; /* sorted */
};

/* Sets `start`, and calls menu_offer for each way in which the text from there can go on. */
typedef void menu_completer(const char *typed, struct menu_completion *completion);
void menu_offer(struct menu_completion *completion, const char *candidate);

struct menu_field {
    const char *heading; /* of a group that starts here, or null */
    const char *label;
    const char *const *choices; /* to step through, ending in null; null for typed text */
    const char *when_empty;     /* shown faintly in an empty field, or null */
    bool takes_controls;        /* Escape, Return and the like can be typed after Ctrl+V */
    bool is_number;             /* the first character typed replaces the value */
    const int32_t *usual;     /* numbers that Left and Right step through, rising and ending in 0; or null */
    menu_completer *complete; /* for Tab, or null */
    char value[MENU_VALUE_SIZE];
};

struct menu;

/* Return was pressed. False keeps the menu open: see menu_refuse. */
typedef bool menu_accept(void *context, struct menu *menu);

struct menu {
    bool open;
    const char *title;
    size_t field_count, current;
    size_t tail;     /* bytes of the current value that lie after the cursor */
    bool quote_next; /* Ctrl+V was the last key */
    bool is_editing; /* a key has moved in the current value, or changed it */
    struct menu_field fields[MENU_FIELD_LIMIT];
    char message[MENU_MESSAGE_SIZE];
    struct menu_completion completion; /* shown until the next key */
    menu_accept *accept;
    void *context;
};

/* As in a desktop's text field: typing replaces the current value, and any other key keeps it for editing. */
static inline bool menu_value_is_selected(const struct menu *menu)
{
    return menu->fields[menu->current].is_number && !menu->is_editing;
}

void menu_open(struct menu *menu, const char *title, menu_accept *accept, void *context);
struct menu_field *menu_add(struct menu *menu, const char *label, const char *value);
void menu_key(struct menu *menu, struct key key);

/* The index of its value among its choices, or 0. */
size_t menu_chosen(const struct menu_field *field);

/* Puts the cursor in a field and says what is wrong with it. Returns false. */
bool menu_refuse(struct menu *menu, size_t field, const char *format, ...) PRINTF_LIKE(3);

/* Draws an open menu in place of the text screen, within `room` from its top left. */
void menu_view(const struct menu *menu, struct extent room, struct text_view *view);

#endif
