#include "app/options.h"

#include "app/output.h"

#define AT(member) .offset = offsetof(struct options, member)
#define FLAG(member) .kind = OPTION_FLAG, AT(member)
#define PATH(member) .argument = "FILE", .kind = OPTION_TEXT, AT(member)
#define CHOICE(member, words) .kind = OPTION_CHOICE, AT(member), .choices = (words)
#define INTEGER(member, unit, from, to)                                                                      \
    .argument = (unit), .kind = OPTION_INTEGER, AT(member), .low = (from), .high = (to)

enum { BAUD_LIMIT = 16000000, DELAY_LIMIT = 60000 };

const struct options default_options = {
    .display = DISPLAY_UNCHOSEN,
    .line = {.baud = 9600, .data_bits = 8, .stop_bits = 1},
};

static const char *const displays[] = {"x11", "curses", "sixel", "none", NULL};
static const char *const phosphors[] = {"white", "green", "amber", NULL};
static const char *const hosts[] = {"unix", "hp", NULL};
static const char *const models[] = {"2648a", "2392a", NULL};
static const char *const tek_modes[] = {"off", "scaled", "unscaled", NULL};
static const char *const backspaces[] = {"bs", "del", NULL};
static const char *const newlines[] = {"cr", "lf", "crlf", NULL};
static const char *const line_ends[] = {"as-is", "cr", "lf", "crlf", NULL};
static const char *const repairs[] = {"none", "cr", "lf", NULL};
static const char *const parities[] = {"none", "even", "odd", "mark", "space", NULL};
static const char *const flows[] = {"none", "xonxoff", "rtscts", NULL};

static const char *add_output(void *value, const char *path)
{
    struct output_paths *outputs = value;
    if (!output_knows_format(path))
        return "a name that ends in .png, .pbm, .txt, .svg, .hpgl or .six";
    if (outputs->count == OUTPUT_LIMIT)
        return "at most 16 files";
    outputs->paths[outputs->count++] = path;
    return NULL;
}

static const struct option_spec output_specs[] = {
    {"display", .help = "where to show it; none by default with -o", CHOICE(display, displays)},
    {"output", 'o', "FILE", "write .png, .pbm, .txt, .svg, .hpgl or .six; repeatable", OPTION_CUSTOM,
     AT(outputs), .parse = add_output},
    {"exit", .help = "end with the input, and do not keep the picture up", FLAG(exit_at_end)},
};

static const struct option_spec look_specs[] = {
    {"scale", .help = "pixels for each dot; 0 suits the screen", INTEGER(scale, "N", 0, SCALE_LIMIT)},
    {"phosphor", .help = "the colour of the tube", CHOICE(phosphor, phosphors)},
};

static const struct option_spec terminal_specs[] = {
    {"host", .label = "Kind of host", .help = "hp: handshakes, forms, 7 bits, trust",
     CHOICE(terminal.host, hosts)},
    {"trust-host", .label = "Trust the host", .help = "let the host read the screen and tapes",
     FLAG(terminal.trust_host)},
    {"model", .label = "Model", .help = "the terminal to be", CHOICE(terminal.model, models)},
    {"tek", .label = "Tektronix mode", .help = "Tektronix 4010 mode", CHOICE(terminal.tek, tek_modes)},
    {"local-echo", .label = "Local echo", .help = "show what is typed", FLAG(terminal.local_echo)},
    {"block-mode", .label = "Block mode", .help = "send only on ENTER", FLAG(terminal.block_mode)},
    {"page-mode", .label = "ENTER sends the page", .help = "ENTER sends the page, not the line",
     FLAG(terminal.page_mode)},
    {"return-is-enter", .label = "Return acts as ENTER", .help = "Return acts as ENTER",
     FLAG(terminal.return_is_enter)},
    {"backspace", .label = "Backspace sends", .help = "what Backspace sends",
     CHOICE(terminal.backspace, backspaces)},
    {"return", .label = "Return sends", .help = "what Return sends", CHOICE(terminal.return_sends, newlines)},
    {"newline-on", .label = "New line on a received", .help = "the received code that acts as CR LF",
     CHOICE(terminal.newline_on, repairs)},
};

static const struct option_spec record_specs[] = {
    {"log", .help = "record all that is received, for play", PATH(log_path)},
    {"trace", .help = "print each sequence with its meaning", FLAG(trace)},
    {"left-tape", .help = "mount a .tap image, or text read-only", PATH(left_tape)},
    {"right-tape", .help = "the same for the right drive", PATH(right_tape)},
    {"printer", .help = "add what is printed to this file", PATH(printer)},
};

static const struct option_spec line_specs[] = {
    {"baud", 'b', .label = "Speed in baud", .help = "speed (9600)", INTEGER(line.baud, "N", 1, BAUD_LIMIT)},
    {"databits", .label = "Data bits", .help = "data bits, 5 to 8 (8)", INTEGER(line.data_bits, "N", 5, 8)},
    {"parity", .label = "Parity", .help = "parity (none)", CHOICE(line.parity, parities)},
    {"stopbits", .label = "Stop bits", .help = "stop bits, 1 or 2 (1)", INTEGER(line.stop_bits, "N", 1, 2)},
    {"flow", .label = "Flow control", .help = "flow control (none)", CHOICE(line.flow, flows)},
    {"no-reconnect", .label = "End on a hang-up", .help = "end when the line hangs up",
     FLAG(line.no_reconnect)},
    {"char-delay", .label = "Character delay in ms", .help = "ms to wait after each character sent",
     INTEGER(line.char_delay, "MS", 0, DELAY_LIMIT)},
    {"line-delay", .label = "Line delay in ms", .help = "ms to wait after each line sent",
     INTEGER(line.line_delay, "MS", 0, DELAY_LIMIT)},
    {"send-newline", .label = "Lines of a sent file end in", .help = "how the lines of a sent file end",
     CHOICE(line.file_line_end, line_ends)},
};

static const struct option_spec host_specs[] = {
    {"send", .help = "send a file to the host, as if typed", PATH(send_path)},
};

static const struct option_spec replay_specs[] = {
    {"baud", 'b', .help = "replay at the speed of such a line", INTEGER(replay_baud, "N", 1, BAUD_LIMIT)},
};

const struct option_group output_options = {"Output", output_specs, ARRAY_LENGTH(output_specs)};
const struct option_group look_options = {"Display", look_specs, ARRAY_LENGTH(look_specs)};
const struct option_group terminal_options = {"Terminal", terminal_specs, ARRAY_LENGTH(terminal_specs)};
const struct option_group record_options = {"Files", record_specs, ARRAY_LENGTH(record_specs)};
const struct option_group line_options = {"Line", line_specs, ARRAY_LENGTH(line_specs)};
const struct option_group host_options = {"Sending", host_specs, ARRAY_LENGTH(host_specs)};
const struct option_group replay_options = {"Replay", replay_specs, ARRAY_LENGTH(replay_specs)};
