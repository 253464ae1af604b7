/* A form that lies over the screen: settings, file names, autoplot, softkeys. */
#ifndef SCREEN_MENU_H
#define SCREEN_MENU_H

#include "screen/cells.h"
#include "screen/keys.h"

enum { MENU_FIELD_LIMIT = 24, MENU_VALUE_SIZE = 256, MENU_MESSAGE_SIZE = 160 };

struct menu_field {
    const char *heading; /* of a group that starts here, or null */
    const char *label;
    const char *const *choices; /* to step through, ending in null; null for typed text */
    const char *when_empty;     /* shown faintly in an empty field, or null */
    bool takes_controls;        /* Escape, Return and the like can be typed after Ctrl+V */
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
    struct menu_field fields[MENU_FIELD_LIMIT];
    char message[MENU_MESSAGE_SIZE];
    menu_accept *accept;
    void *context;
};

void menu_open(struct menu *menu, const char *title, menu_accept *accept, void *context);
struct menu_field *menu_add(struct menu *menu, const char *label, const char *value);
void menu_key(struct menu *menu, struct key key);

/* Puts the cursor in a field and says what is wrong with it. Returns false. */
bool menu_refuse(struct menu *menu, size_t field, const char *format, ...) PRINTF_LIKE(3);

/* Draws an open menu in place of the text screen. */
void menu_view(const struct menu *menu, struct text_view *view);

#endif
