/* Straps, latching modes and resets. */
#include "terminal/dispatch.h"
#include "terminal/host/host.h"
#include "terminal/policy.h"

static uint32_t with_bits(uint32_t set, uint32_t bits, bool on)
{
    return on ? set | bits : set & ~bits;
}

static void strap_set(struct terminal *terminal, enum strap strap, bool open)
{
    terminal->modes.straps = with_bits(terminal->modes.straps, LETTER_BIT(strap), open);
}

void mode_set(struct terminal *terminal, enum mode mode, bool on)
{
    terminal->modes.latches = with_bits(terminal->modes.latches, LETTER_BIT(mode), on);
    terminal->modes.user_latches = with_bits(terminal->modes.user_latches, LETTER_BIT(mode), on);
}

enum tek_mode modes_tek(const struct terminal *terminal)
{
    const bool scaled = strap_is_open(terminal, STRAP_TEK_SCALED);
    if (scaled == strap_is_open(terminal, STRAP_TEK_UNSCALED))
        return TEK_OFF;
    return scaled ? TEK_SCALED : TEK_UNSCALED;
}

void modes_configure(struct terminal *terminal, const struct terminal_settings *old)
{
    const struct terminal_settings *settings = &terminal->settings;
    if (!old) {
        terminal->modes = (struct terminal_modes){0};
        mode_set(terminal, MODE_REMOTE, true);
        mode_set(terminal, MODE_EIGHT_BIT, true);
    }
    if (!old || old->host != settings->host) {
        strap_set(terminal, STRAP_NO_HANDSHAKE, settings->host == HOST_UNIX);
        strap_set(terminal, STRAP_NO_DC2, settings->host == HOST_UNIX);
    }
    if (!old || old->tek != settings->tek) {
        strap_set(terminal, STRAP_TEK_SCALED, settings->tek == TEK_SCALED);
        strap_set(terminal, STRAP_TEK_UNSCALED, settings->tek == TEK_UNSCALED);
    }
    if (!old || old->page_mode != settings->page_mode)
        strap_set(terminal, STRAP_PAGE, settings->page_mode);
    if (!old || old->block_mode != settings->block_mode)
        mode_set(terminal, MODE_BLOCK, settings->block_mode);
    if (!old || old->local_echo != settings->local_echo)
        mode_set(terminal, MODE_LOCAL_ECHO, settings->local_echo);
}

void terminal_reset(struct terminal *terminal, enum reset_kind kind)
{
    dispatch_reset(terminal);
    reply_reset(terminal);
    terminal->busy_until = 0;
    terminal->device_failed = false;
    if (!terminal->host_acts)
        terminal->menu.open = false;
    if (kind == RESET_HARD)
        modes_configure(terminal, NULL);
    MODULES_CALL(reset, terminal, kind);
    dispatch_choose_ground(terminal);
}

/* An HP system's program relies on its straps and block mode through a soft reset, so there they stay. */
static void restore_switches(struct terminal *terminal)
{
    struct terminal_modes *modes = &terminal->modes;
    const uint32_t user_latches = modes->user_latches;
    if (!terminal_has_unix_host(terminal)) {
        modes->latches |= user_latches & LETTER_BIT(MODE_REMOTE);
        return;
    }
    const struct terminal_modes old = *modes;
    modes_configure(terminal, NULL);
    modes->latches = modes->user_latches = user_latches;
    modes->straps |= old.straps & LETTER_BIT(STRAP_SEND_KEYS);
    modes->configuration_locked = old.configuration_locked;
    MODULES_CALL(configure, terminal);
}

void terminal_restore(struct terminal *terminal)
{
    terminal_reset(terminal, RESET_SOFT);
    restore_switches(terminal);
    MODULES_CALL(restore, terminal);
    dispatch_choose_ground(terminal);
}

/* The 2392A's switch between its HP and ANSI personalities. */
static void switch_personality(struct terminal *terminal, bool to_ansi)
{
    if (!dispatch_is_from_host(terminal))
        return;
    if (!to_ansi)
        terminal->ansi.is_switched = terminal->settings.emulation == EMULATION_ANSI;
    dispatch_show_dialect(terminal, to_ansi ? DIALECT_ANSI : DIALECT_HP);
    terminal->ansi.is_switched &= !to_ansi;
}

/* The switches that a whole sequence turns on. False if anything in it is wrong, which cancels it all. */
static bool read_switches(const struct parser *parser, bool complete, uint32_t *on)
{
    *on = 0;
    for (int letter = '`'; letter <= '~'; letter++) {
        const int32_t value = gathered_value(&parser->gathered, (char)letter, 0);
        if (value != 0 && value != 1)
            return false;
        *on = with_bits(*on, LETTER_BIT(letter), value == 1);
    }
    return complete && !parser->met_unknown;
}

static void set_latches(struct terminal *terminal, bool complete)
{
    struct terminal_modes *modes = &terminal->modes;
    uint32_t on;
    if (!read_switches(dispatch_parser(terminal), complete, &on))
        return;
    const uint32_t letters = dispatch_parser(terminal)->gathered.letters;
    if (letters & LETTER_BIT(MODE_ANSI))
        switch_personality(terminal, (on & LETTER_BIT(MODE_ANSI)) != 0);
    if (!dispatch_obeys_hp(terminal))
        return;
    /* Under modify all, RETURN sends whatever stands on the line. */
    if ((on & LETTER_BIT(MODE_MODIFY_ALL)) && !trust_allows(terminal, "make RETURN send the screen's line"))
        return;
    if (on & LETTER_BIT(MODE_BLOCK)) {
        warn_of_hp_host(terminal);
        modes->set_by_untrusted |= !trust_is_given(terminal);
    }
    if (letters & LETTER_BIT(MODE_REMOTE) & ~on)
        notice_host_mode(terminal, "set the terminal to LOCAL");
    modes->latches = (modes->latches & ~letters) | on;
    if (!terminal->host_acts)
        modes->user_latches = (modes->user_latches & ~letters) | on;
    reply_release(terminal);
}

/* ESC & k: 1 is on and 0 is off. Those that change nothing here are only kept. */
static const struct family_command latch_commands[] = {
    {MODE_AUTO_LF, 1, NULL, "Auto LF", 0},
    {MODE_BLOCK, 1, NULL, "block mode", 0},
    {MODE_CAPS_LOCK, 1, NULL, "caps lock", 0},
    {MODE_MARGIN_BELL, 1, NULL, "margin bell", 0},
    {MODE_EIGHT_BIT, 1, NULL, "eight-bit Roman8 (2392A)", UNCONFIRMED},
    {'j', 1, NULL, "50 Hz frame rate; no effect", 0},
    {MODE_AUTO_LOCK, 1, NULL, "lock the keyboard after each transfer", 0},
    {MODE_LOCAL_ECHO, 1, NULL, "local echo", 0},
    {MODE_MODIFY_ALL, 1, NULL, "modify all; turning it on needs trust", 0},
    {MODE_CAPS, 1, NULL, "caps mode", 0},
    {'q', 1, NULL, "key click; no effect", 0},
    {MODE_REMOTE, 1, NULL, "remote", 0},
    {MODE_SMOOTH_SCROLL, 1, NULL, "smooth scroll (2392A)", 0},
    {MODE_ANSI, 1, NULL, "speak ANSI (1) or HP (0); no effect under --emulation hp", 0},
    {'}', 1, NULL, "keypad Enter as Select; no effect", 0},
};

const struct family latch_family = {
    '&', 'k', "Modes", COMMANDS(latch_commands), .is_also_ansi = true, .finish = set_latches};

static void set_straps(struct terminal *terminal, bool complete)
{
    uint32_t open;
    if (!read_switches(dispatch_parser(terminal), complete, &open))
        return;
    terminal->modes.straps = (terminal->modes.straps & ~dispatch_parser(terminal)->gathered.letters) | open;
    MODULES_CALL(configure, terminal);
    reply_release(terminal);
}

/* ESC & s: 1 opens a switch and 0 closes it. */
static const struct family_command strap_commands[] = {
    {STRAP_SEND_KEYS, 1, NULL, "strap A: send cursor and editing keys", 0},
    {STRAP_SPACE_OVERWRITE, 1, NULL, "strap B: after CR, spaces do not erase", 0},
    {STRAP_NO_WRAP, 1, NULL, "strap C: no wrap at the end of a line", 0},
    {STRAP_PAGE, 1, NULL, "strap D: block mode sends pages, not lines", 0},
    {'e', 1, NULL, "strap E: only reported", UNCONFIRMED},
    {'f', 1, NULL, "strap F: only reported", UNCONFIRMED},
    {STRAP_NO_HANDSHAKE, 1, NULL, "strap G: inhibit the handshake", 0},
    {STRAP_NO_DC2, 1, NULL, "strap H: inhibit DC2", 0},
    {STRAP_AUTO_TERMINATE, 1, NULL, "strap J: ENTER stores a terminator and sends back to the last",
     UNCONFIRMED},
    {STRAP_CLEAR_TERMINATOR, 1, NULL, "strap K: a transfer removes its terminator", UNCONFIRMED},
    {STRAP_NO_SELF_TEST, 1, NULL, "strap L: inhibit the self-test", 0},
    {STRAP_WRAPPING_KEYS, 1, NULL, "strap M: the insert and delete keys wrap", UNCONFIRMED},
    {STRAP_PRINT_ESCAPES, 1, NULL, "strap N: print escape sequences with the text", 0},
    {STRAP_TEK_SCALED, 1, NULL, "strap P: Tektronix mode, scaled", 0},
    {STRAP_TEK_UNSCALED, 1, NULL, "strap Q: Tektronix mode, unscaled", 0},
    {'r', 1, NULL, "strap R: only reported", 0},
    {'s', 1, NULL, "strap S: only reported", 0},
    {'t', 1, NULL, "strap T: only reported", 0},
    {'u', 1, NULL, "strap U: only reported", 0},
    {'v', 1, NULL, "strap V: only reported", 0},
    {'w', 1, NULL, "strap W: only reported", 0},
    {'x', 1, NULL, "strap X: only reported", 0},
    {'y', 1, NULL, "strap Y: only reported", 0},
    {'z', 1, NULL, "strap Z: only reported", 0},
};

const struct family strap_family = {'&', 's', "Straps", COMMANDS(strap_commands), .finish = set_straps};

static void lock_configuration(struct terminal *terminal, const struct parameters *parameters)
{
    terminal->modes.configuration_locked = parameters->values[0] != 0;
}

static const struct family_command lock_commands[] = {
    {'l', 1, lock_configuration, "lock (1) or unlock (0) the configuration menus", 0},
};

const struct family lock_family = {'&', 'q', "Configuration", COMMANDS(lock_commands)};

static void switch_video(struct terminal *terminal, const struct parameters *parameters)
{
    enum { VIDEO_ON = 12, VIDEO_OFF = 13 };
    if (parameters->values[0] == VIDEO_OFF)
        notice_host_mode(terminal, "hidden the text");
    if (parameters->values[0] == VIDEO_ON || parameters->values[0] == VIDEO_OFF)
        terminal->text_shown = parameters->values[0] == VIDEO_ON;
}

static const struct family_command video_commands[] = {
    {'f', 1, switch_video, "text picture on (12) or off (13)", 0},
};

const struct family video_family = {'&', 'w', "Video", COMMANDS(video_commands)};

static void send_cursor_first(struct terminal *terminal, const struct parameters *parameters)
{
    terminal->modes.sends_cursor = parameters->values[0] != 0;
}

static const struct family_command prefix_commands[] = {
    {'c', 1, send_cursor_first, "send the cursor's address before ENTER and softkey transfers", UNCONFIRMED},
};

const struct family prefix_family = {'&', 'x', "Transfers", COMMANDS(prefix_commands)};
