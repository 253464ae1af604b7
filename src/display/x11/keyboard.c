#include "display/x11/window.h"

#include "base/utf8.h"

#include <X11/XKBlib.h>
#include <X11/Xutil.h>
#include <X11/keysym.h>
#include <langinfo.h>
#include <locale.h>
#include <string.h>

enum { TYPED_TEXT_SIZE = 256 }; /* of what one key or one composition gives */

static const struct named_key {
    KeySym symbol, keypad_symbol;
    enum key_code code;
} named_keys[] = {
    {XK_Return, XK_ISO_Enter, PC_RETURN},
    {XK_KP_Enter, XK_KP_Enter, PC_KEYPAD_ENTER},
    {XK_BackSpace, XK_BackSpace, PC_BACKSPACE},
    {XK_Tab, XK_KP_Tab, PC_TAB},
    {XK_ISO_Left_Tab, XK_ISO_Left_Tab, PC_TAB},
    {XK_Escape, XK_Escape, PC_ESCAPE},
    {XK_Up, XK_KP_Up, PC_UP},
    {XK_Down, XK_KP_Down, PC_DOWN},
    {XK_Right, XK_KP_Right, PC_RIGHT},
    {XK_Left, XK_KP_Left, PC_LEFT},
    {XK_Home, XK_KP_Home, PC_HOME},
    {XK_End, XK_KP_End, PC_END},
    {XK_Page_Up, XK_KP_Page_Up, PC_PAGE_UP},
    {XK_Page_Down, XK_KP_Page_Down, PC_PAGE_DOWN},
    {XK_Insert, XK_KP_Insert, PC_INSERT},
    {XK_Delete, XK_KP_Delete, PC_DELETE},
    {XK_Pause, XK_Break, PC_PAUSE},
};

/* PC_CHARACTER if the key has no name. */
static enum key_code code_of(KeySym symbol)
{
    if (symbol >= XK_F1 && symbol <= XK_F12)
        return (enum key_code)(PC_F1 + (symbol - XK_F1));
    for (size_t i = 0; i < ARRAY_LENGTH(named_keys); i++)
        if (named_keys[i].symbol == symbol || named_keys[i].keypad_symbol == symbol)
            return named_keys[i].code;
    return PC_CHARACTER;
}

/* AltGr is a level of the layout and not Mod1, so it does not count as Alt. */
uint8_t x11_modifiers(unsigned state)
{
    return (uint8_t)((state & ShiftMask ? MODIFIER_SHIFT : 0) | (state & ControlMask ? MODIFIER_CONTROL : 0) |
                     (state & Mod1Mask ? MODIFIER_ALT : 0));
}

/* The input method's server has gone. The next key opens another. */
static void on_method_destroyed(XIM method, XPointer context,
                                XPointer unused) /* NOLINT: Xlib fixes the types */
{
    (void)method, (void)unused;
    *(struct x11_keyboard *)context = (struct x11_keyboard){0};
}

/* Xlib picks its Compose table by the locale, which is put back so that nothing else depends on it. */
static XIM open_method(Display *server)
{
    if (!setlocale(LC_CTYPE, "") || strcmp(nl_langinfo(CODESET), "UTF-8") != 0 || !XSupportsLocale())
        setlocale(LC_CTYPE, "C.UTF-8");
    XSetLocaleModifiers("");
    XIM method = XOpenIM(server, NULL, NULL, NULL);
    if (!method) {
        XSetLocaleModifiers("@im=none");
        method = XOpenIM(server, NULL, NULL, NULL);
    }
    setlocale(LC_CTYPE, "C");
    return method;
}

static void start(struct x11_keyboard *keyboard, const struct x11_window *window)
{
    keyboard->has_started = true;
    keyboard->method = open_method(window->server);
    if (!keyboard->method)
        return;
    XIMCallback on_destroy = {(XPointer)keyboard, on_method_destroyed};
    XSetIMValues(keyboard->method, XNDestroyCallback, &on_destroy, NULL);
    keyboard->context = XCreateIC(keyboard->method, XNInputStyle, XIMPreeditNothing | XIMStatusNothing,
                                  XNClientWindow, window->id, XNFocusWindow, window->id, NULL);
    if (keyboard->context)
        XSetICFocus(keyboard->context);
}

bool x11_keyboard_filter(struct x11_keyboard *keyboard, const struct x11_window *window, XEvent *event)
{
    /* Reading the Compose table takes longer than the rest of start-up, so it waits for the first key. */
    if (event->type == KeyPress && !keyboard->has_started)
        start(keyboard, window);
    if (event->type == MappingNotify)
        XRefreshKeyboardMapping(&event->xmapping);
    if (event->type == FocusIn && keyboard->context)
        XSetICFocus(keyboard->context);
    if (event->type == FocusOut && keyboard->context)
        XUnsetICFocus(keyboard->context);
    return XFilterEvent(event, None);
}

/* Returns the length of the text, which is UTF-8 and may be one NUL. */
static size_t look_up(XIC context, XKeyEvent *event, char text[TYPED_TEXT_SIZE], KeySym *symbol)
{
    if (context) {
        Status status;
        const int length = Xutf8LookupString(context, event, text, TYPED_TEXT_SIZE - 1, symbol, &status);
        return status == XLookupChars || status == XLookupBoth ? (size_t)length : 0;
    }
    char latin1;
    return XLookupString(event, &latin1, 1, symbol, NULL) == 1 ? utf8_encode((uint8_t)latin1, text) : 0;
}

/* So that Alt+H is still help while a Greek or Cyrillic layout is chosen. */
static uint32_t in_latin_layout(const XKeyEvent *event, uint32_t character)
{
    for (int layout = 0; layout < XkbNumKbdGroups && character > UINT8_MAX; layout++) {
        const KeySym symbol = XkbKeycodeToKeysym(event->display, (KeyCode)event->keycode, layout,
                                                 event->state & ShiftMask ? 1 : 0);
        if (symbol >= XK_space && symbol <= XK_asciitilde)
            return (uint32_t)symbol;
    }
    return character;
}

void x11_keyboard_press(struct x11_keyboard *keyboard, XKeyEvent *event, const struct display_events *events)
{
    char text[TYPED_TEXT_SIZE] = "";
    KeySym symbol = NoSymbol;
    const size_t length = look_up(keyboard->context, event, text, &symbol);
    struct key key = {.code = code_of(symbol), .modifiers = x11_modifiers(event->state)};
    /* As in xterm, Num Lock (Mod2) makes the keypad type its characters whatever the host's mode. */
    if (IsKeypadKey(symbol) && !(event->state & Mod2Mask) &&
        (key.code == PC_CHARACTER || key.code == PC_KEYPAD_ENTER))
        key.modifiers |= MODIFIER_KEYPAD;
    if (key.code != PC_CHARACTER || (length == 1 && text[0] == '\0')) {
        events->key(events->context, key);
        return;
    }
    text[length] = '\0';
    for (const char *rest = text; (key.character = utf8_next(&rest)) != 0;) {
        if (key.modifiers & MODIFIER_ALT)
            key.character = in_latin_layout(event, key.character);
        events->key(events->context, key);
    }
}

void x11_keyboard_release(struct x11_keyboard *keyboard)
{
    if (keyboard->context)
        XDestroyIC(keyboard->context);
    if (keyboard->method)
        XCloseIM(keyboard->method);
}
