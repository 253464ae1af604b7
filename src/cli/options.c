#include "cli/options.h"

#include "base/decimal.h"
#include "export/format.h"
#include "screen/keys.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#define OPTION_STRUCT struct options

enum { BAUD_LIMIT = 16000000, DELAY_LIMIT = 60000, SILENCE_LIMIT = 1000000 };

const struct options default_options = {
    .display = DISPLAY_UNCHOSEN,
    .phosphor = PHOSPHOR_AUTO,
    .view = VIEW_UNCHOSEN,
    .theme = CHOSE_NO_THEME,
    .prefix_key = DEFAULT_PREFIX_KEY,
    .line = {.baud = 9600, .data_bits = 8},
    .exit_after = -1,
};

const char *const file_protocol_names[] = {"raw", "xmodem", "ymodem", "zmodem", NULL};

static const char *const displays[] = {"x11", "curses", "sixel", "none", NULL};
static const char *const phosphors[] = {"white", "green", "amber", "auto", NULL};
static const char *const views[] = {"dots", "fine", NULL};
static const char *const themes[] = {"dark", "light", NULL};
static const char *const line_ends[] = {"as-is", "cr", "lf", "crlf", NULL};
static const char *const parities[] = {"none", "even", "odd", "mark", "space", NULL};
static const char *const stop_bits[] = {"auto", "1", "2", NULL};
static const char *const flows[] = {"none", "xonxoff", "rtscts", NULL};

static const char *add_output(void *value, const char *path)
{
    struct output_paths *outputs = value;
    if (!export_format_of(path))
        return "a name that ends in .png, .pbm, .txt, .svg, .pdf, .hpgl or .six, or for stroke .hex or .bin";
    if (outputs->count == OUTPUT_LIMIT)
        return "at most 16 files";
    outputs->paths[outputs->count++] = path;
    return NULL;
}

static const struct option_spec output_specs[] = {
    {"display", .help = "where to show it; none by default with -o", CHOICE(display, displays)},
    {"output", 'o', "FILE",
     "save as .png, .pbm, .txt, .svg, .pdf, .hpgl or .six, or stroke's words as .hex or .bin; may be "
     "repeated",
     OPTION_CUSTOM, AT(outputs), .parse = add_output},
    {"exit", .help = "end with the input, and do not keep the picture up", FLAG(exit_at_end)},
};

static const struct option_spec display_specs[] = {
    {"scale", .help = "pixels for each dot; 0 chooses by the screen's size",
     INTEGER(scale, "N", 0, SCALE_LIMIT)},
    {"phosphor", .help = "monochrome, in this colour; auto shows colours", CHOICE(phosphor, phosphors)},
};

static const char *parse_size(void *value, const char *text)
{
    return option_parse_extent(text, (struct extent){FINE_LEAST_WIDTH, FINE_LEAST_HEIGHT},
                               (struct extent){FINE_SIDE_LIMIT, FINE_SIDE_LIMIT}, value)
               ? NULL
               : "a size in pixels from 320x240 to 8192x8192";
}

static const struct option_spec view_specs[] = {
    {"view", .help = "the 720x360 dots, or the window's own resolution", CHOICE(view, views)},
    {"size", 0, "WxH", "pixels of the file or window; implies --view fine", OPTION_CUSTOM, AT(size),
     .parse = parse_size},
    {"theme", .help = "the fine view's background; SVG and PDF are light by default", CHOICE(theme, themes)},
    {"full-screen", .help = "open the window over the whole screen", FLAG(is_full_screen)},
};

/* Takes the spellings of screen, tmux and tio too. H, I, J, M and [ give the codes of keys of their own. */
static const char *parse_prefix_key(void *value, const char *text)
{
    static const char *const spellings[] = {"ctrl+", "ctrl-", "control+", "control-", "c-", "^", NULL};
    const char *letter = text;
    for (const char *const *spelling = spellings; *spelling; spelling++)
        if (slice_starts_with_nocase(slice_of(text), *spelling) && text[strlen(*spelling)])
            letter = text + strlen(*spelling);
    if (strlen(letter) != 1 || !strchr("abcdefgklnopqrstuvwxyz\\]^_", tolower((uint8_t)letter[0])))
        return "Ctrl with \\, ], ^, _ or a letter other than H, I, J and M, as in ctrl-t";
    *(uint8_t *)value = (uint8_t)letter[0] & 0x1F;
    return NULL;
}

static void format_prefix_key(const void *value, char *text, size_t size)
{
    snprintf(text, size, "%s", control_key_name(*(const uint8_t *)value).text);
}

static const struct option_spec key_specs[] = {
    {"prefix-key", 0, "KEY", "the key to press before a command, such as ctrl-t; by default ctrl-]",
     OPTION_CUSTOM, AT(prefix_key), .parse = parse_prefix_key, .format = format_prefix_key,
     .label = "Prefix key"},
    {"no-alt-keys", .label = "Alt keys go to the host", .help = "send every key with Alt to the host",
     FLAG(no_alt_keys)},
};

static const struct option_spec log_specs[] = {
    {"log", .help = "record all that is received, for play", PATH(log_path, "the log"), .is_log = true},
    {"log-text", .help = "record the text alone, with no escape sequences",
     PATH(text_log_path, "the text log"), .is_log = true},
    {"log-append", .help = "append to the logs instead of replacing them", FLAG(log_appends)},
};

static const struct option_spec raw_log_specs[] = {
    {"log", .help = "record the bytes that are received, to draw them again", PATH(log_path, "the log"),
     .is_log = true},
    {"log-append", .help = "append to the log instead of replacing it", FLAG(log_appends)},
};

static const struct option_spec line_specs[] = {
    {"baud", 'b', .label = "Speed in baud", .help = "speed (9600)", INTEGER(line.baud, "N", 1, BAUD_LIMIT)},
    {"databits", .label = "Data bits", .help = "data bits, 5 to 8 (8)", INTEGER(line.data_bits, "N", 5, 8)},
    {"parity", .label = "Parity", .help = "parity (none)", CHOICE(line.parity, parities)},
    {"stopbits", .label = "Stop bits", .help = "stop bits; auto is 1, or 2 at 110 baud",
     CHOICE(line.stop_bits, stop_bits)},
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

const char *options_parse_seconds(void *value, const char *text)
{
    struct slice rest = slice_of(text);
    const struct slice whole = slice_take_digits(&rest);
    const struct slice fraction =
        slice_take(&rest, '.') ? slice_take_digits(&rest) : (struct slice){text, text};
    if (!slice_is_empty(rest) || slice_length(whole) + slice_length(fraction) == 0 ||
        decimal_digits_value(whole) > SILENCE_LIMIT)
        return "seconds from 0 to 1000000, as in 2 or 0.5";
    int32_t milliseconds = decimal_digits_value(whole);
    for (size_t i = 0; i < 3; i++)
        milliseconds = milliseconds * 10 + (i < slice_length(fraction) ? fraction.at[i] - '0' : 0);
    *(int32_t *)value = milliseconds;
    return NULL;
}

static const struct option_spec connection_specs[] = {
    {"profile", 0, "NAME", "use [profile NAME] of the settings file", OPTION_TEXT, AT(profile)},
    {"wait", .help = "wait for a missing or busy device, or for a server", FLAG(waits)},
    {"exit-after", 0, "SECONDS", "end once all is sent and the host has been silent this long", OPTION_CUSTOM,
     AT(exit_after), .parse = options_parse_seconds},
};

static const struct option_spec follow_specs[] = {
    {"follow", 'f', .help = "go on reading the last file as it grows, also if it is truncated or rotated",
     FLAG(follows)},
};

static const struct option_spec send_specs[] = {
    {"send", .help = "send a file to the host", PATH(send_path, "the file to send")},
    {"protocol", .help = "how to send it: raw is as if typed; the others need lrzsz",
     CHOICE(protocol, file_protocol_names)},
};

static const struct option_spec replay_specs[] = {
    {"baud", 'b', .help = "replay at the speed of such a line", INTEGER(replay_baud, "N", 1, BAUD_LIMIT)},
};

const struct option_group output_options = {"Output", SPECS(output_specs)};
const struct option_group display_options = {"Display", SPECS(display_specs), .is_saved = true,
                                             .defaults = &default_options};
const struct option_group key_options = {"Keys", SPECS(key_specs), .is_saved = true,
                                         .defaults = &default_options};
const struct option_group view_options = {"Display", SPECS(view_specs), .is_saved = true,
                                          .defaults = &default_options};
const struct option_group log_options = {"Logging", SPECS(log_specs)};
const struct option_group raw_log_options = {"Logging", SPECS(raw_log_specs)};
const struct option_group line_options = {"Line", SPECS(line_specs), .is_saved = true,
                                          .defaults = &default_options};
const struct option_group connection_options = {"Connection", SPECS(connection_specs)};
const struct option_group follow_options = {"Growing files", SPECS(follow_specs)};
const struct option_group send_options = {"Sending", SPECS(send_specs)};
const struct option_group replay_options = {"Replay", SPECS(replay_specs)};
