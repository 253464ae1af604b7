/* The terminal's local commands and their keys. */
#include "jobs/terminal/terminal_job.h"

#include "jobs/terminal/plotting.h"

static void scroll_half_page(const struct terminal_job *job, int32_t direction)
{
    terminal_scroll_back(job->terminal, direction * (terminal_size(job->terminal).height / 2));
}

static void scroll_back(void *job)
{
    scroll_half_page(job, 1);
}

static void scroll_forward(void *job)
{
    scroll_half_page(job, -1);
}

/* Hours of pauses and self-tests may be waiting, each of which would lock the keyboard again. */
static void hard_reset(void *context)
{
    struct terminal_job *job = context;
    if (job->link)
        job->setup.owner.drop_backlog(job->setup.owner.context);
    terminal_key(job->terminal, (struct key){.code = HP_HARD_RESET});
}

static void send_break(void *context)
{
    struct terminal_job *job = context;
    char message[LINK_MESSAGE_SIZE] = "BREAK not sent: the host has gone";
    if (job->link)
        link_break(job->link, message);
    JOB_NOTICE(job, "%s", message);
}

static void switch_modem_line(struct terminal_job *job, enum modem_line line)
{
    char message[LINK_MESSAGE_SIZE] = "Not switched: the host has gone";
    if (job->link)
        link_switch_modem_line(job->link, line, message);
    JOB_NOTICE(job, "%s", message);
}

static void print_picture(void *job)
{
    devices_print_picture(((struct terminal_job *)job)->terminal);
}

static void switch_dtr(void *job)
{
    switch_modem_line(job, MODEM_DTR);
}

static void switch_rts(void *job)
{
    switch_modem_line(job, MODEM_RTS);
}

static void switch_timestamps(void *context)
{
    struct terminal_job *job = context;
    job->options->timestamp = !job->options->timestamp;
    transcript_set_timestamps(job->terminal, job->options->timestamp);
    JOB_NOTICE(job, "%s", job->options->timestamp ? "Timestamps on, from the next line" : "Timestamps off");
}

static void switch_hex(void *context)
{
    struct terminal_job *job = context;
    job->options->hex = !job->options->hex;
    if (!job->options->hex)
        transcript_end_hex(job->terminal);
    JOB_NOTICE(job, "%s", job->options->hex ? "Hex on: what comes is shown, and not obeyed" : "Hex off");
}

/* Alt with b, f, d, a full stop or Backspace is left to the shell, which edits words with them. */

static const struct key_binding screen_keys[] = {
    {KEY(PC_PAGE_UP), "scroll back, forward", .run = scroll_back, .repeats = true},
    {KEY(PC_PAGE_DOWN), .run = scroll_forward, .repeats = true},
    {LETTER('g'), "picture on or off", .hp_key = HP_GRAPHICS_PICTURE},
    {LETTER('t'), "text on or off", .hp_key = HP_TEXT_PICTURE},
    {LETTER('Z'), "timestamps, hex on or off", .run = switch_timestamps},
    {LETTER('H'), .run = switch_hex},
    {LETTER('X'), "clear the picture", .hp_key = HP_CLEAR_IMAGE},
    {LETTER('r'), "soft reset, hard reset", .hp_key = HP_SOFT_RESET},
    {LETTER('R'), .run = hard_reset},
    {LETTER('T'), "self-test", .hp_key = HP_SELF_TEST},
};

static const struct key_binding plot_keys[] = {
    {LETTER('N'), "plot the numbers; hold it", .run = plotting_switch},
    {LETTER('W'), .run = plotting_hold},
};

static const struct key_binding line_keys[] = {
    {LETTER('B'), "send BREAK", .run = send_break},
    {KEY(PC_PAUSE), .run = send_break},
    {LETTER('6'), "switch DTR, RTS", .run = switch_dtr},
    {LETTER('7'), .run = switch_rts},
    {LETTER('F'), "send, receive a file", .run = transfer_open_send_menu},
    {LETTER('V'), .run = transfer_open_receive_menu},
    {LETTER('C'), "cancel a send or transfer", .run = transfer_stop},
    {LETTER('O'), "release port, take it back", .run = transfer_switch_port},
    {LETTER(','), "line settings", .run = menus_open_line},
    {LETTER(';'), "terminal settings", .run = menus_open_terminal},
};

static const struct key_binding drawing_keys[] = {
    {LETTER('M'), "move to the crosshair", .hp_key = HP_MOVE, .repeats = true},
    {LETTER('D'), "draw to the crosshair", .hp_key = HP_DRAW, .repeats = true},
    {LETTER('l'), "rubber band on or off", .hp_key = HP_RUBBER_BAND},
    {LETTER('w'), "write in the picture", .hp_key = HP_GRAPHICS_TEXT},
    {LETTER('s'), "next text size, angle", .hp_key = HP_TEXT_SIZE},
    {LETTER('n'), .hp_key = HP_TEXT_ANGLE},
    {LETTER('a'), "autoplot menu", .hp_key = HP_AUTOPLOT_MENU},
    {LETTER('A'), "draw axes, start autoplot", .hp_key = HP_AXES},
    {LETTER('G'), .hp_key = HP_AUTOPLOT},
    {LETTER('S'), "stop writing or autoplot", .hp_key = HP_STOP},
};

static const struct key_binding mode_keys[] = {
    {KEY(PC_F12), "ENTER: send line or page", .hp_key = HP_ENTER},
    {KEY(PC_RETURN), .hp_key = HP_ENTER},
    {LETTER('L'), "local or remote", .hp_key = HP_REMOTE},
    {LETTER('v'), "block mode", .hp_key = HP_BLOCK_MODE},
    {LETTER('K'), "memory lock", .hp_key = HP_MEMORY_LOCK},
    {LETTER('Y'), "display functions", .hp_key = HP_DISPLAY_FUNCTIONS},
    {LETTER('j'), "automatic line feed", .hp_key = HP_AUTO_LF},
    {LETTER('k'), "define the softkeys", .hp_key = HP_SOFTKEY_MENU},
    {LETTER('m'), "2392A: user or mode keys", .hp_key = HP_MODE_KEYS},
    {KEY(PC_F9), .hp_key = HP_MODE_KEYS},
};

static const struct key_binding editing_keys[] = {
    {LETTER('i'), "insert, delete a line", .hp_key = HP_INSERT_LINE},
    {LETTER('y'), .hp_key = HP_DELETE_LINE},
    {LETTER('e'), "clear line, display", .hp_key = HP_CLEAR_LINE},
    {LETTER('E'), .hp_key = HP_CLEAR_DISPLAY},
    {LETTER('u'), "roll up, down", .hp_key = HP_ROLL_UP, .repeats = true},
    {LETTER('U'), .hp_key = HP_ROLL_DOWN, .repeats = true},
    {LETTER('1'), "set, clear a tab stop", .hp_key = HP_SET_TAB},
    {LETTER('2'), .hp_key = HP_CLEAR_TAB},
};

static const struct key_binding tape_keys[] = {
    {LETTER('o'), "mount tapes and printer", .run = menus_open_mounts},
    {LETTER('P'), "print the picture", .run = print_picture},
    {LETTER('3'), "READ", .hp_key = HP_READ},
    {LETTER('4'), "RECORD", .hp_key = HP_RECORD},
    {LETTER('5'), "REWIND", .hp_key = HP_REWIND},
};

const struct key_table terminal_screen_keys = {"Screen", screen_keys, ARRAY_LENGTH(screen_keys)};
const struct key_table terminal_drawing_keys = {"Drawing", drawing_keys, ARRAY_LENGTH(drawing_keys)};
static const struct key_table plot_table = {NULL, plot_keys, ARRAY_LENGTH(plot_keys)};
static const struct key_table line_table = {"Line", line_keys, ARRAY_LENGTH(line_keys)};
static const struct key_table tape_table = {"Tapes", tape_keys, ARRAY_LENGTH(tape_keys)};
static const struct key_table mode_table = {"Modes", mode_keys, ARRAY_LENGTH(mode_keys)};
static const struct key_table editing_table = {"Editing", editing_keys, ARRAY_LENGTH(editing_keys)};

const struct key_table *const terminal_local_keys[] = {&terminal_screen_keys, &terminal_drawing_keys, NULL};
const struct key_table *const terminal_replay_keys[] = {&terminal_screen_keys, &plot_table,
                                                        &terminal_drawing_keys, NULL};
const struct key_table *const terminal_host_keys[] = {&terminal_screen_keys,  &plot_table, &line_table,
                                                      &terminal_drawing_keys, &tape_table, &mode_table,
                                                      &editing_table,         NULL};
