/* The directives that do something to the terminal. */
#include "base/utf8.h"
#include "terminal/script.h"

#include <stdio.h>

/* In the order of enum key_code, from PC_RETURN. */
static const char key_names[] =
    "return keypad-enter backspace tab escape up down right left home end page-up page-down insert delete "
    "pause f1 f2 f3 f4 f5 f6 f7 f8 f9 f10 f11 f12 "
    "enter roll-up roll-down insert-line delete-line clear-line clear-display set-tab clear-tab memory-lock "
    "display-functions remote block-mode auto-lf mode-keys softkey-menu soft-reset hard-reset self-test "
    "read record rewind autoplot-menu axes autoplot stop "
    "graphics-up graphics-down graphics-right graphics-left graphics-cursor zoom zoom-in zoom-out "
    "graphics-picture text-picture clear-image rubber-band move draw graphics-text text-size text-angle";

static void read_setting(struct script *script)
{
    struct terminal_settings *settings = &script->settings;
    bool *const flags[] = {&settings->trust_host, &settings->local_echo, &settings->block_mode,
                           &settings->page_mode, &settings->return_is_enter};
    if (script_take(script, "host"))
        settings->host = script_choice(script, "unix hp");
    else if (script_take(script, "emulation"))
        settings->emulation = script_choice(script, "auto hp ansi");
    else if (script_take(script, "model"))
        settings->model = script_choice(script, "2648a 2392a");
    else if (script_take(script, "tek"))
        settings->tek = script_choice(script, "off scaled unscaled");
    else if (script_take(script, "backspace"))
        settings->backspace = script_choice(script, "auto bs del");
    else if (script_take(script, "return-sends"))
        settings->return_sends = script_choice(script, "cr lf crlf");
    else if (script_take(script, "newline-on"))
        settings->newline_on = script_choice(script, "none cr lf");
    else if (script_take(script, "term-is-hp"))
        settings->term_is_hp = true;
    else if (script_take(script, "no-host"))
        script->options |= RIG_NO_HOST;
    else
        *flags[script_choice(script, "trust echo block page return-is-enter")] = true;
}

static void set(struct script *script)
{
    while (script_has_more(script))
        read_setting(script);
    if (script->rig.terminal)
        terminal_configure(script->rig.terminal, &script->settings);
}

static void host(struct script *script)
{
    const struct bytes *string = script_string(script);
    rig_receive(script_rig(script), bytes_text(string), string->length);
}

static void lines(struct script *script)
{
    const int32_t count = script_number(script, 1, INT32_MAX);
    for (int32_t number = 0; number < count; number++) {
        char line[sizeof "line 2147483647\r\n"];
        rig_receive(script_rig(script), line, (size_t)snprintf(line, sizeof line, "line %d\r\n", number));
    }
}

static void end(struct script *script)
{
    terminal_end_input(script_rig(script)->terminal);
}

static void type(struct script *script)
{
    for (const char *text = bytes_text(script_string(script)); *text;)
        terminal_key(script_rig(script)->terminal, (struct key){PC_CHARACTER, utf8_next(&text), 0});
}

static void type_on_keypad(struct script *script)
{
    for (const char *text = bytes_text(script_string(script)); *text;)
        terminal_key(script_rig(script)->terminal,
                     (struct key){PC_CHARACTER, utf8_next(&text), MODIFIER_KEYPAD});
}

static void press(struct script *script)
{
    while (script_has_more(script)) {
        struct key key = {0};
        key.modifiers |= script_take(script, "shift") ? MODIFIER_SHIFT : 0;
        key.modifiers |= script_take(script, "control") ? MODIFIER_CONTROL : 0;
        key.modifiers |= script_take(script, "alt") ? MODIFIER_ALT : 0;
        key.modifiers |= script_take(script, "keypad") ? MODIFIER_KEYPAD : 0;
        key.code = PC_RETURN + script_choice(script, key_names);
        for (int32_t count = script_take(script, "*") ? script_number(script, 0, INT32_MAX) : 1; count > 0;
             count--)
            terminal_key(script_rig(script)->terminal, key);
    }
    /* A reset ends a wait, so what the host sent meanwhile can come in. */
    rig_receive(script_rig(script), "", 0);
}

static void paste(struct script *script)
{
    const struct bytes *string = script_string(script);
    terminal_paste(script_rig(script)->terminal, bytes_text(string), string->length);
}

static void click(struct script *script)
{
    const int32_t x = script_number(script, 0, IMAGE_WIDTH - 1),
                  y = script_number(script, 0, IMAGE_HEIGHT - 1);
    graphics_click(script_rig(script)->terminal, (struct point){x, y});
}

static void scroll(struct script *script)
{
    terminal_scroll_back(script_rig(script)->terminal, script_number(script, INT32_MIN, INT32_MAX));
}

static void resize(struct script *script)
{
    const int32_t width = script_number(script, 1, INT32_MAX), height = script_number(script, 1, INT32_MAX);
    terminal_resize(script_rig(script)->terminal, (struct extent){width, height});
}

static void tick(struct script *script)
{
    rig_pass_time(script_rig(script), script_number(script, 0, INT32_MAX));
}

static void settle(struct script *script)
{
    rig_pass_time(script_rig(script), NEVER);
}

const struct directive input_directives[] = {
    {"set", set},       {"host", host},   {"lines", lines},
    {"end", end},       {"type", type},   {"keypad", type_on_keypad},
    {"key", press},     {"paste", paste}, {"click", click},
    {"scroll", scroll}, {"tick", tick},   {"settle", settle},
    {"resize", resize}, {NULL, NULL},
};
