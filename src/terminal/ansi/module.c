/* The ANSI module: what it plugs into the terminal, and the switch between the two dialects. */
#include "terminal/ansi/ansi.h"
#include "terminal/dispatch.h"
#include "terminal/text/text.h"

static enum dialect first_dialect(const struct terminal *terminal)
{
    return terminal_emulation(terminal) == EMULATION_ANSI || terminal->ansi.alternate_screen ? DIALECT_ANSI
                                                                                             : DIALECT_HP;
}

static void reset(struct terminal *terminal, enum reset_kind kind)
{
    if (kind == RESET_HARD) {
        page_leave_alternate(terminal, true);
        terminal->ansi = (struct ansi_modes){.scroll_bottom = last_row(&terminal->alpha)};
        terminal->ansi.shown = first_dialect(terminal);
    }
    terminal->ansi.pen = 0;
    terminal->ansi.sets = (struct graphic_sets){0};
}

void ansi_restart(struct terminal *terminal)
{
    struct ansi_modes *ansi = &terminal->ansi;
    if (!terminal->host_acts)
        page_leave_alternate(terminal, true);
    if (terminal_obeys_ansi(terminal) || terminal_has_unix_host(terminal))
        ansi_reset_modes(terminal);
    ansi->new_line = ansi->reverse_video = ansi->has_sent_hp = ansi->is_switched = false;
    ansi->shown = first_dialect(terminal);
    if (ansi->shown == DIALECT_HP && terminal->alpha.wrap_is_pending)
        text_wrap(terminal);
}

static void show_ansi(struct terminal *terminal)
{
    terminal->modes.keyboard_locked = terminal->modes.check_failed = terminal->modes.format = false;
    if (terminal->ansi.shown == DIALECT_ANSI)
        return;
    terminal->ansi.shown = DIALECT_ANSI;
    terminal->alpha.skips_spaces = false;
    cursor_unlock_memory(terminal);
    region_reset(terminal);
}

/* HP's terminals have no scroll region and no pending wrap. */
static void show_hp(struct terminal *terminal)
{
    terminal->ansi.has_sent_hp = true;
    if (terminal->ansi.shown == DIALECT_HP)
        return;
    terminal->ansi.shown = DIALECT_HP;
    terminal->ansi.origin_mode = terminal->ansi.tab.is_open = false;
    region_reset(terminal);
    if (terminal->alpha.wrap_is_pending)
        text_wrap(terminal);
}

void ansi_show_dialect(struct terminal *terminal, enum dialect dialect)
{
    (dialect == DIALECT_ANSI ? show_ansi : show_hp)(terminal);
}

/* HP's `clear` is ESC H ESC J. After an ANSI program, its first half has been taken for a tab stop. */
static bool follows_tentative_tab(const struct terminal *terminal)
{
    const struct tentative_tab *tab = &terminal->ansi.tab;
    return tab->is_open && tab->row == terminal->alpha.row && tab->column == terminal->alpha.column &&
           terminal_emulation(terminal) == EMULATION_AUTO && dispatch_is_from_host(terminal);
}

static void clear_as_hp(struct terminal *terminal)
{
    terminal->alpha.tab_stops[terminal->alpha.column] = terminal->ansi.tab.was_set;
    terminal->alpha.wrap_is_pending = terminal->ansi.tab.is_open = false;
    show_hp(terminal);
    cursor_home_up(terminal);
    dispatch_run_escape(terminal, ESCAPE_ALONE, 'J');
}

static const struct bare_command clear_actions[] = {
    {'J', clear_as_hp, "straight after HTS: that was HP's cursor home", OUR_OWN},
};

static const struct family clear_family = {ESCAPE_ALONE, 0, "Under --emulation auto", ACTIONS(clear_actions),
                                           .is_active = follows_tentative_tab};

static byte_reader *ground(const struct terminal *terminal)
{
    if (!terminal_obeys_ansi(terminal) || trace_is_on(terminal))
        return NULL;
    for (size_t m = 0; m < MODULE_COUNT; m++)
        if (terminal->modules[m]->watch_text && terminal->modules[m]->is_watching(terminal))
            return NULL;
    return ansi_read_text;
}

static void tick(struct terminal *terminal)
{
    control_string_tick(terminal);
    noise_tick(terminal);
}

static bool lacks_hp(const struct terminal *terminal)
{
    return !dispatch_obeys_hp(terminal);
}

/* xterm has HP's memory lock, as a scroll region. */
static void lock_rows(struct terminal *terminal, const struct parameters *parameters)
{
    const bool locks = parameters->letter == 'l' && terminal->alpha.row < terminal->ansi.scroll_bottom;
    terminal->ansi.scroll_top = locks ? terminal->alpha.row : 0;
}

static const struct family_command lock_commands[] = {
    {'l', 0, lock_rows, "only the rows from the cursor down scroll", 0},
    {'m', 0, lock_rows, "the rows above scroll again", 0},
};

static const struct family row_lock_family = {ESCAPE_ALONE, 0, "Under --emulation ansi",
                                              COMMANDS(lock_commands), .is_active = lacks_hp};

static const struct family *const families[] = {
    &ansi_prefix_family, &ansi_string_family,     &ansi_control_family,   &ansi_move_family,
    &ansi_cursor_family, &ansi_edit_family,       &ansi_selective_family, &ansi_protection_family,
    &ansi_row_family,    &ansi_mode_family,       &ansi_private_family,   &ansi_identity_family,
    &ansi_reset_family,  &ansi_shift_family,      &ansi_escape_family,    &ansi_g0_family,
    &ansi_g1_family,     &ansi_g1_special_family, &ansi_g2_family,        &ansi_g3_family,
    &clear_family,       &row_lock_family,
};

const struct terminal_module ansi_module = {
    FAMILIES(families), .reset = reset, .restore = ansi_restart,
    .ground = ground,   .tick = tick,   .deadline = control_string_deadline,
};
