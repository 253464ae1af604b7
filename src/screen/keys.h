/* Keys and mouse events, as the core knows them. */
#ifndef SCREEN_KEYS_H
#define SCREEN_KEYS_H

#include "base/ascii.h"
#include "raster/viewport.h"

enum key_code {
    /* A PC keyboard: all that a display reports. The prefix keeps clear of curses' names. */
    PC_CHARACTER,
    PC_RETURN,
    PC_KEYPAD_ENTER,
    PC_BACKSPACE,
    PC_TAB,
    PC_ESCAPE,
    PC_UP,
    PC_DOWN,
    PC_RIGHT,
    PC_LEFT,
    PC_HOME,
    PC_END,
    PC_PAGE_UP,
    PC_PAGE_DOWN,
    PC_INSERT,
    PC_DELETE,
    PC_PAUSE,
    PC_F1,
    PC_F8 = PC_F1 + 7,
    PC_F9,
    PC_F10,
    PC_F11,
    PC_F12,

    /* Keys that only the HP keyboard has. The key map gives each a place on the PC's. */
    HP_ENTER,
    HP_ROLL_UP,
    HP_ROLL_DOWN,
    HP_INSERT_LINE,
    HP_DELETE_LINE,
    HP_CLEAR_LINE,
    HP_CLEAR_DISPLAY,
    HP_SET_TAB,
    HP_CLEAR_TAB,
    HP_MEMORY_LOCK,
    HP_DISPLAY_FUNCTIONS,
    HP_REMOTE,
    HP_BLOCK_MODE,
    HP_AUTO_LF,
    HP_MODE_KEYS, /* 2392A: swaps the labels between user keys and mode keys */
    HP_SOFTKEY_MENU,
    HP_SOFT_RESET,
    HP_HARD_RESET,
    HP_SELF_TEST,

    HP_READ,
    HP_RECORD,
    HP_REWIND,

    HP_AUTOPLOT_MENU,
    HP_AXES,
    HP_AUTOPLOT,
    HP_STOP,

    HP_GRAPHICS_UP, /* with MODIFIER_SHIFT these four are fast */
    HP_GRAPHICS_DOWN,
    HP_GRAPHICS_RIGHT,
    HP_GRAPHICS_LEFT,
    HP_GRAPHICS_CURSOR,
    HP_ZOOM,
    HP_ZOOM_IN,
    HP_ZOOM_OUT,
    HP_GRAPHICS_PICTURE,
    HP_TEXT_PICTURE,
    HP_CLEAR_IMAGE,
    HP_RUBBER_BAND,
    HP_MOVE,
    HP_DRAW,
    HP_GRAPHICS_TEXT,
    HP_TEXT_SIZE,
    HP_TEXT_ANGLE,
};

enum modifier {
    MODIFIER_SHIFT = 1,
    MODIFIER_CONTROL = 2,
    MODIFIER_ALT = 4,
    MODIFIER_KEYPAD = 8, /* a character or Enter of the numeric keypad, unless Num Lock is known to be on */
};

/* Shift and Control are already applied to a character, so Ctrl+C is 3. */
struct key {
    enum key_code code;
    uint32_t character; /* Unicode, for PC_CHARACTER */
    uint8_t modifiers;
};

/* The prefix key is a control code, or NO_PREFIX_KEY where commands are pressed as they are. */
enum { NO_PREFIX_KEY = 0, DEFAULT_PREFIX_KEY = CONTROL(']') };

/* Whose F9 to F12 are. */
enum function_key_use {
    FUNCTION_KEYS_LOCAL,    /* commands, also after the prefix key */
    FUNCTION_KEYS_PREFIXED, /* commands, but the host's after the prefix key */
    FUNCTION_KEYS_HOST,     /* the host's, but commands after the prefix key */
};

struct key_name {
    char text[sizeof "Ctrl+] r"];
};

/* As in "Ctrl+]". */
struct key_name control_key_name(uint8_t code);

/* How a message names a command: as in "Ctrl+] r", or "r". */
struct key_name command_key_name(uint8_t prefix_key, char letter);

enum { FAST_STEP = 10 /* dots or pixels */ };

/* Where an arrow key, the PC's or the graphics keypad's, takes a crosshair from `dot`. Shift goes faster. */
struct point key_step(struct key key, struct point dot);

/* Obeys the keys that zoom, and that show and move the crosshair. False for any other key. */
bool key_adjust_viewport(struct key key, struct viewport *viewport);

enum { DOUBLE_CLICK_TIME = 400 /* milliseconds */ };

enum mouse_action { MOUSE_PRESS, MOUSE_MOVE, MOUSE_RELEASE, MOUSE_WHEEL_UP, MOUSE_WHEEL_DOWN };
enum mouse_button { BUTTON_NONE, BUTTON_LEFT, BUTTON_MIDDLE, BUTTON_RIGHT };

struct mouse_event {
    enum mouse_action action;
    enum mouse_button button; /* for a move, the one that is held */
    int32_t x, y;             /* dots of the frame, from its top left; in a drag, maybe outside it */
    uint8_t modifiers;
};

#endif
