/* ANSI's modes, reports, resets and character sets. */
#include "terminal/ansi/ansi.h"
#include "terminal/dispatch.h"
#include "terminal/host/host.h"
#include "terminal/text/text.h"

#include <stdio.h>
#include <string.h>

/* Modes. */

#define FLAG_SETTER(name, member)                                                                            \
    static void name(struct terminal *terminal, bool on)                                                     \
    {                                                                                                        \
        terminal->member = on;                                                                               \
    }

FLAG_SETTER(set_new_line, ansi.new_line)
FLAG_SETTER(set_application_cursor, ansi.application_cursor)
FLAG_SETTER(set_application_keypad, ansi.application_keypad)
FLAG_SETTER(set_reverse_video, ansi.reverse_video)
FLAG_SETTER(set_bracketed_paste, ansi.bracketed_paste)
FLAG_SETTER(allow_column_switch, ansi.allows_column_switch)
FLAG_SETTER(show_cursor, text_cursor_shown)

static void set_insertion(struct terminal *terminal, bool on)
{
    terminal->alpha.insertion = on ? INSERT_ON : INSERT_OFF;
}

/* Setting it leaves the echo as the user has it. */
static void set_no_echo(struct terminal *terminal, bool on)
{
    struct terminal_modes *modes = &terminal->modes;
    modes->latches &= ~LETTER_BIT(MODE_LOCAL_ECHO);
    modes->latches |= (on ? modes->user_latches : UINT32_MAX) & LETTER_BIT(MODE_LOCAL_ECHO);
}

static void switch_columns(struct terminal *terminal, bool on)
{
    (void)on;
    if (!terminal->ansi.allows_column_switch)
        return;
    region_reset(terminal);
    ansi_clear_screen(terminal);
    ansi_go_to(terminal, 0, 0);
}

static void set_origin(struct terminal *terminal, bool on)
{
    terminal->ansi.origin_mode = on;
    ansi_go_to(terminal, 0, 0);
}

static void set_wrap(struct terminal *terminal, bool on)
{
    terminal->alpha.wrap_is_pending &= terminal->ansi.no_wrap != on;
    terminal->ansi.no_wrap = !on;
}

static void switch_tektronix(struct terminal *terminal, bool on)
{
    MODULES_CALL(ansi, terminal, on ? "?38h" : "?38l");
    dispatch_choose_ground(terminal);
}

static void allow_side_margins(struct terminal *terminal, bool on)
{
    terminal->ansi.allows_side_margins = on;
    if (!on)
        tabs_clear_margins(terminal);
}

static void switch_screen(struct terminal *terminal, bool on)
{
    if (on)
        page_enter_alternate(terminal);
    else
        page_leave_alternate(terminal, false);
}

static void save_or_restore(struct terminal *terminal, bool on)
{
    (on ? region_save_cursor : ansi_restore_cursor)(terminal);
}

static void switch_screen_and_cursor(struct terminal *terminal, bool on)
{
    struct ansi_modes *ansi = &terminal->ansi;
    if (on) {
        region_save_cursor(terminal);
        page_enter_alternate(terminal);
        region_clear_rows(terminal, 0, terminal->alpha.size.height);
    } else if (ansi->alternate_screen) {
        ansi->pen = ansi->saved[0].pen;
        ansi->sets = ansi->saved[0].sets;
        ansi->origin_mode = ansi->saved[0].origin_mode;
        page_leave_alternate(terminal, true);
    }
}

static const struct numbered_mode standard_modes[] = {
    {4, set_insertion, "IRM: insert mode"},
    {12, set_no_echo, "SRM: no local echo"},
    {20, set_new_line, "LNM: LF also returns the cursor, and Return sends CR LF"},
};

static const struct numbered_mode private_modes[] = {
    {1, set_application_cursor, "DECCKM: application cursor keys"},
    {3, switch_columns, "DECCOLM: under mode ?40, clear the screen; the width stays"},
    {5, set_reverse_video, "DECSCNM: reverse the whole screen"},
    {6, set_origin, "DECOM: origin mode"},
    {7, set_wrap, "DECAWM: wrap at the right margin"},
    {25, show_cursor, "DECTCEM: show the cursor"},
    {38, switch_tektronix, "DECTEK: Tektronix mode"},
    {40, allow_column_switch, "allow mode ?3"},
    {47, switch_screen, "the alternate screen"},
    {66, set_application_keypad, "DECNKM: application keypad"},
    {69, allow_side_margins, "DECLRMM: allow left and right margins"},
    {1047, switch_screen, "the alternate screen"},
    {1048, save_or_restore, "save the cursor; on reset, restore it"},
    {1049, switch_screen_and_cursor, "the alternate screen, saving the cursor"},
    {2004, set_bracketed_paste, "bracketed paste"},
};

static void set_modes(struct terminal *terminal, const struct parameters *parameters)
{
    const struct control_sequence *sequence = current_sequence(terminal);
    const struct family *family = sequence->marker ? &ansi_private_family : &ansi_mode_family;
    for (uint32_t i = 0; i < sequence->count; i++) {
        const struct numbered_mode *mode = family->modes, *const end = mode + family->mode_count;
        while (mode < end && mode->number != sequence->values[i])
            mode++;
        trace_line(terminal, mode < end ? mode->meaning : "skipped: unknown mode", "ESC [ %s%d %c",
                   sequence->marker ? "? " : "", sequence->values[i], parameters->letter);
        if (mode < end)
            mode->set(terminal, parameters->letter == 'h');
    }
}

/* Reports. Each has a fixed form, with no line end and no text of the host's. */

static void answer(struct terminal *terminal, const char *text)
{
    if (dispatch_is_from_host(terminal))
        reply_send(terminal, (const uint8_t *)text, strlen(text));
}

static void answer_pair(struct terminal *terminal, const char *prefix, int32_t a, int32_t b, char final)
{
    char text[REPLY_SIZE];
    snprintf(text, sizeof text, "\033[%s%d;%d%c", prefix, a, b, final);
    answer(terminal, text);
}

static void send_identity(struct terminal *terminal)
{
    answer(terminal, "\033[?62;6;22c"); /* a VT220 with selective erase and colour */
}

/* Only for a request: the host's echo of an answer must not bring another. */
static void report_attributes(struct terminal *terminal, const struct parameters *parameters)
{
    if (parameters->count > 1 || parameters->values[0] != 0)
        return;
    if (current_sequence(terminal)->marker)
        answer(terminal, "\033[>1;10;0c");
    else
        send_identity(terminal);
}

static void report_status(struct terminal *terminal, const struct parameters *parameters)
{
    enum { STATUS = 5, CURSOR = 6, PRINTER = 15 };
    const struct alpha *alpha = &terminal->alpha;
    const bool is_private = current_sequence(terminal)->marker != 0, is_relative = terminal->ansi.origin_mode;
    if (parameters->values[0] == STATUS && !is_private)
        answer(terminal, "\033[0n");
    else if (parameters->values[0] == PRINTER && is_private)
        answer(terminal, "\033[?13n");
    else if (parameters->values[0] == CURSOR)
        answer_pair(terminal, is_private ? "?" : "",
                    max_i32(alpha->row - (is_relative ? terminal->ansi.scroll_top : 0), 0) + 1,
                    max_i32(alpha->column - (is_relative ? alpha->left_margin : 0), 0) + 1, 'R');
}

static void report_size(struct terminal *terminal, const struct parameters *parameters)
{
    enum { SIZE_IN_CELLS = 18 };
    if (parameters->values[0] == SIZE_IN_CELLS)
        answer_pair(terminal, "8;", terminal->alpha.size.height, terminal->alpha.size.width, 't');
}

static const struct family_command mode_commands[] = {
    {'h', 1, set_modes, "SM: set modes", IS_PREFIX},
    {'l', 1, set_modes, "RM: reset modes", IS_PREFIX},
    {'c', 0, report_attributes, "DA: send the identity, a VT220", 0},
    {'n', 1, report_status, "DSR: send the status (5) or the cursor's position (6)", 0},
    {'t', 1, report_size, "send the size of the screen (18); other window operations are ignored", 0},
    {'i', 1, NULL, "MC: printing; ignored", 0},
};

static const struct family_command private_commands[] = {
    {'h', 1, set_modes, "DECSET: set modes", IS_PREFIX},
    {'l', 1, set_modes, "DECRST: reset modes", IS_PREFIX},
    {'n', 1, report_status, "DSR: send the cursor's position (6), or that there is no printer (15)", 0},
};

static const struct family_command identity_commands[] = {
    {'c', 0, report_attributes, "DA2: send the secondary identity", 0},
};

const struct family ansi_mode_family = {'[', 0, "ANSI modes", COMMANDS(mode_commands), MODES(standard_modes)};
const struct family ansi_private_family = {'[', '?', "ANSI modes", COMMANDS(private_commands),
                                           MODES(private_modes)};
const struct family ansi_identity_family = {'[', '>', "ANSI modes", COMMANDS(identity_commands)};

/* Resets. */

void ansi_reset_modes(struct terminal *terminal)
{
    struct ansi_modes *ansi = &terminal->ansi;
    ansi->application_cursor = ansi->application_keypad = false;
    ansi->origin_mode = ansi->no_wrap = ansi->allows_side_margins = false;
    ansi->pen = 0;
    ansi->sets = (struct graphic_sets){0};
    ansi->saved[ansi->alternate_screen] = (struct saved_cursor){0};
    terminal->alpha.insertion = INSERT_OFF;
    terminal->text_cursor_shown = true;
    region_reset(terminal);
}

void ansi_reset_all(struct terminal *terminal)
{
    terminal_reset(terminal, RESET_HARD);
    dispatch_show_dialect(terminal, DIALECT_ANSI);
}

static void protect(struct terminal *terminal, const struct parameters *parameters)
{
    terminal->ansi.pen &= ~(uint64_t)STYLE_PROTECTED;
    terminal->ansi.pen |= parameters->values[0] == 1 ? STYLE_PROTECTED : 0;
}

static const struct bare_command reset_actions[] = {
    {'p', ansi_reset_modes, "DECSTR: soft reset", 0},
};

static const struct family_command protection_commands[] = {
    {'q', 1, protect, "DECSCA: protect (1) new text from selective erasing, or not (0)", 0},
};

const struct family ansi_reset_family = {'[', '!', "ANSI modes", ACTIONS(reset_actions)};
const struct family ansi_protection_family = {'[', '"', "ANSI text", COMMANDS(protection_commands)};

/* Character sets, and the other escapes. */

static void shift(struct terminal *terminal, const struct parameters *parameters)
{
    struct graphic_sets *sets = &terminal->ansi.sets;
    if (parameters->letter >= 'n')
        sets->shift = (uint8_t)(parameters->letter - 'n' + 2);
    else
        sets->single_shift = (uint8_t)(parameters->letter - 'N' + 2);
}

static void switch_keypad(struct terminal *terminal, const struct parameters *parameters)
{
    terminal->ansi.application_keypad = parameters->letter == '=';
}

static const struct family_command shift_commands[] = {
    {'N', 0, shift, "SS2: the next character is from G2", CLASHES},
    {'O', 0, shift, "SS3: the next character is from G3", CLASHES},
    {'n', 0, shift, "LS2: use G2", 0},
    {'o', 0, shift, "LS3: use G3", 0},
};

static const struct bare_command shift_actions[] = {
    {'c', ansi_reset_all, "RIS: hard reset, which keeps the scrollback", CLASHES},
    {'Z', send_identity, "DECID: send the identity", CLASHES},
};

static const struct family_command escape_commands[] = {
    {'=', 0, switch_keypad, "DECKPAM: application keypad", 0},
    {'>', 0, switch_keypad, "DECKPNM: numeric keypad", 0},
};

const struct family ansi_shift_family = {
    ESCAPE_ALONE,           0,
    "ANSI modes",           COMMANDS(shift_commands),
    ACTIONS(shift_actions), .is_active = terminal_speaks_ansi,
};
const struct family ansi_escape_family = {ESCAPE_ALONE, 0, "ANSI modes", COMMANDS(escape_commands),
                                          .is_active = terminal_obeys_ansi};

/* The introducers of G0 to G3 follow each other in ASCII. */
static void designate(struct terminal *terminal, const struct parameters *parameters)
{
    const char introducer = dispatch_parser(terminal)->introducer;
    const int intermediate = introducer == ESCAPE_ALONE ? current_sequence(terminal)->marker : introducer;
    static const enum graphic_set sets[ASCII_DEL] = {['0'] = GRAPHIC_DEC_SPECIAL,
                                                     ['2'] = GRAPHIC_DEC_SPECIAL,
                                                     ['<'] = GRAPHIC_DEC_SUPPLEMENTAL,
                                                     ['A'] = GRAPHIC_BRITISH};
    terminal->ansi.sets.designated[intermediate - '('] = sets[(size_t)parameters->letter];
}

static const struct family_command set_commands[] = {
    {'B', 0, designate, "SCS: ASCII", 0},
    {'A', 0, designate, "SCS: British, with a pound sign for #", 0},
    {'0', 0, designate, "SCS: DEC line drawing", 0},
    {'<', 0, designate, "SCS: DEC supplemental, with accented letters", 0},
    {'1', 0, designate, "SCS: the alternate ROM, as ASCII", 0},
    {'2', 0, designate, "SCS: the alternate ROM, as DEC line drawing", 0},
};

/* After ESC ), the first of those are also HP's. */
static const struct family_command clashing_set_commands[] = {
    {'B', 0, designate, "SCS: ASCII", CLASHES},
    {'A', 0, designate, "SCS: British, with a pound sign for #", CLASHES},
};

const uint8_t *ansi_read_final(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    struct control_sequence *sequence = &terminal->dispatcher->sequence;
    const bool is_g2 = dispatch_parser(terminal)->introducer == '*';
    const bool is_final = *at >= '0' && *at < ASCII_DEL;
    (void)end;
    if (is_pacing_or_padding(*at)) {
        dispatch_control(terminal, *at);
        return at + 1;
    }
    if (*at >= ' ' && *at < '0') { /* no set that has a second intermediate byte is known */
        sequence->is_malformed = true;
        return at + 1;
    }
    if (is_final &&
        (sequence->is_malformed || !(is_g2 ? dispatch_run_control(terminal, &ansi_g2_family, *at)
                                           : dispatch_run_escape(terminal, sequence->marker, *at))))
        trace_line(terminal, "skipped: unknown", "ESC %c %c", is_g2 ? '*' : sequence->marker, *at);
    parser_end_sequence(dispatch_parser(terminal), is_final);
    return is_final ? at + 1 : at;
}

static void begin_g2(struct terminal *terminal)
{
    terminal->dispatcher->sequence.is_malformed = false;
}

const struct family ansi_g0_family = {'(', 0, "ANSI set G0", COMMANDS(set_commands)};
const struct family ansi_g1_family = {')', 0, "ANSI set G1", COMMANDS(clashing_set_commands),
                                      .is_active = terminal_speaks_ansi};
const struct family ansi_g1_special_family = {')',
                                              0,
                                              "ANSI set G1",
                                              .commands = set_commands + ARRAY_LENGTH(clashing_set_commands),
                                              .command_count = ARRAY_LENGTH(set_commands) -
                                                               ARRAY_LENGTH(clashing_set_commands),
                                              .is_active = terminal_obeys_ansi};
const struct family ansi_g2_family = {
    '*',
    0,
    "ANSI set G2",
    COMMANDS(set_commands),
    .begin = begin_g2,
    .body = ansi_read_final,
    .is_active = terminal_speaks_ansi,
};
const struct family ansi_g3_family = {'+', 0, "ANSI set G3", COMMANDS(set_commands)};
