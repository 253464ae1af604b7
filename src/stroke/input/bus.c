#include "stroke/input/input.h"

#include "base/decimal.h"

enum { NAME_SIZE = 32 };

/* Word names are in order of preference. */
static const char *const word_names[] = {"word",    "words",   "wordhex", "dataword", "data",  "datahex",
                                         "databus", "hex",     "bus",     "parallel", "value", "dbus",
                                         "d",       "db",      "code",    "command",  "oct",   "octal",
                                         "dec",     "decimal", NULL};
static const char *const bit_names[] = {"d",  "db",      "data", "bit",     "b",
                                        "ch", "channel", "dio",  "digital", NULL};
static const char *const strobe_names[] = {"strobe", "stb", "strb", "dav",   "clk",   "clock", "wr",
                                           "write",  "we",  "ds",   "valid", "latch", NULL};

/* Letters and digits only, less any unit in brackets. */
static struct slice plain_name(struct slice label, char name[NAME_SIZE])
{
    size_t length = 0;
    for (const char *at = label.at; at < label.end && length < NAME_SIZE - 1; at++) {
        const bool is_bit_index = label.end - at <= 4 && at + 1 < label.end && is_digit(at[1]);
        if ((*at == '(' || *at == '[') && length > 0 && !is_bit_index)
            break;
        if (is_digit(*at) || is_letter(*at))
            name[length++] = *at;
    }
    return (struct slice){name, name + length};
}

/* 7 for "D7" or "Channel 7"; NO_SIGNAL for other names. */
static int32_t bit_number(struct slice name)
{
    const char *digits = name.end;
    while (digits > name.at && name.end - digits < 2 && is_digit(digits[-1]))
        digits--;
    if (digits == name.end || !slice_is_any_nocase((struct slice){name.at, digits}, bit_names))
        return NO_SIGNAL;
    return decimal_digits_value((struct slice){digits, name.end});
}

/* Takes STROBE, and as active low nSTROBE, LDAV, STROBE_N, /STROBE and so on. */
static bool names_strobe(struct slice label, struct slice name, bool *is_active_low)
{
    if (slice_is_any_nocase(name, strobe_names)) {
        *is_active_low = strchr("/!~", *label.at) || strchr("#*", label.end[-1]);
        return true;
    }
    *is_active_low = slice_length(name) > 2 &&
                     ((strchr("nNlL", *name.at) &&
                       slice_is_any_nocase((struct slice){name.at + 1, name.end}, strobe_names)) ||
                      (strchr("nNlL", name.end[-1]) &&
                       slice_is_any_nocase((struct slice){name.at, name.end - 1}, strobe_names)));
    return *is_active_low;
}

static int32_t word_rank(struct slice name)
{
    for (int32_t rank = 0; word_names[rank]; rank++)
        if (slice_equals_nocase(name, slice_of(word_names[rank])))
            return rank;
    return INT32_MAX;
}

/* The signal that the user gave by its name or by its number from 1. */
static int32_t find_signal(const struct signal_row *names, const char *wanted)
{
    for (int32_t i = 0; i < names->count; i++)
        if (slice_equals_nocase(names->items[i], slice_of(wanted)))
            return i;
    struct slice digits = slice_of(wanted);
    int32_t number;
    slice_take_whitespace(&digits);
    return decimal_parse_integer(digits, 1, names->count, &number) ? number - 1 : NO_SIGNAL;
}

static void read_names(struct bus_map *map, const struct signal_row *names)
{
    int32_t best_rank = INT32_MAX;
    int32_t next_channel = NO_SIGNAL;
    for (int32_t i = 0; i < names->count; i++) {
        char buffer[NAME_SIZE];
        const struct slice name = plain_name(names->items[i], buffer);
        const int32_t bit = bit_number(name);
        if (bit == BUS_WIDTH)
            next_channel = i;
        else if (bit >= 0 && bit < BUS_WIDTH)
            map->bits[bit] = i;
        else if (slice_equals_nocase(name, slice_of("a0")))
            map->a0 = i;
        else if (map->strobe == NO_SIGNAL && names_strobe(names->items[i], name, &map->is_active_low))
            map->strobe = i;
        else if (word_rank(name) < best_rank) {
            best_rank = word_rank(name);
            map->word = i;
        }
    }
    if (map->strobe == NO_SIGNAL && map->bits[0] != NO_SIGNAL)
        map->strobe = next_channel;
}

bool bus_map_signals(struct bus_map *map, const struct signal_row *names, const struct bus_settings *settings)
{
    *map = (struct bus_map){.word = NO_SIGNAL, .strobe = NO_SIGNAL, .a0 = NO_SIGNAL};
    for (size_t bit = 0; bit < BUS_WIDTH; bit++)
        map->bits[bit] = NO_SIGNAL;
    read_names(map, names);

    bool has_bits = true;
    for (size_t bit = 0; bit < BUS_WIDTH - 1; bit++)
        has_bits &= map->bits[bit] != NO_SIGNAL;
    if (has_bits)
        map->word = NO_SIGNAL;
    if (settings->word_column)
        map->word = find_signal(names, settings->word_column);
    if (settings->strobe_column) {
        const int32_t named = map->strobe;
        map->strobe = find_signal(names, settings->strobe_column);
        map->is_active_low &= map->strobe == named;
        if (map->strobe == NO_SIGNAL && strcmp(settings->strobe_column, "none") != 0)
            return false;
    }
    return map->word != NO_SIGNAL || (has_bits && !settings->word_column);
}

static bool parse_level(struct slice value, bool *level)
{
    static const char *const high[] = {"1", "h", "high", "true", "1.0", "1,0", "1.00", NULL};
    static const char *const low[] = {"0", "l", "low", "false", "0.0", "0,0", "0.00", NULL};
    *level = slice_is_any_nocase(value, high);
    return *level || slice_is_any_nocase(value, low);
}

/* A spreadsheet may have grouped the thousands, as in 30,744. */
static bool parse_word(struct slice value, uint32_t radix, uint16_t *word)
{
    char digits[12];
    size_t count = 0;
    const size_t length = slice_length(value);
    if (radix == 16 || length < 5 || length > sizeof digits || is_digit(value.end[-4]))
        return numeral_to_word(value, radix, word);
    for (const char *at = value.at; at < value.end; at++)
        if (!strchr(",.' \xC2\xA0\xE2\x80\xAF", *at))
            digits[count++] = *at;
    return numeral_to_word((struct slice){digits, digits + count}, radix, word);
}

/* Returns NO_SIGNAL, or the signal that cannot be read. */
static int32_t read_bus(const struct bus_decoder *decoder, const struct signal_row *values, uint16_t *word)
{
    const struct bus_map *map = &decoder->map;
    bool level;
    *word = 0;
    if (map->word != NO_SIGNAL && !parse_word(signal_at(values, map->word), decoder->dialect->radix, word))
        return map->word;
    for (int32_t bit = 0; bit < BUS_WIDTH && map->word == NO_SIGNAL; bit++) {
        if (map->bits[bit] == NO_SIGNAL)
            continue;
        if (!parse_level(signal_at(values, map->bits[bit]), &level))
            return map->bits[bit];
        *word |= (uint16_t)(level << bit);
    }
    /* The 1345A's memory takes a word as a pointer when its A0 line is low. */
    if (map->a0 != NO_SIGNAL && parse_level(signal_at(values, map->a0), &level) && !level)
        *word = (*word & 0x1FFF) | WORD_SET_POINTER;
    return NO_SIGNAL;
}

/* Unless its name or the user says otherwise, a strobe is idle in the first sample. */
static void find_active_level(struct bus_decoder *decoder, bool first_level)
{
    const enum strobe_rule rule = decoder->dialect->bus.strobe_rule;
    const bool is_edge_guessed = rule == STROBE_AUTO || rule == STROBE_OTHER_EDGE;
    if (is_edge_guessed)
        decoder->active_level = (!decoder->map.is_active_low && !first_level) != (rule == STROBE_OTHER_EDGE);
    else
        decoder->active_level = rule == STROBE_HIGH || rule == STROBE_RISING;
    const bool counts_first = decoder->map.is_active_low || rule == STROBE_OTHER_EDGE;
    decoder->last_level = counts_first ? !decoder->active_level : first_level;
}

static bool is_strobed(struct bus_decoder *decoder, bool level)
{
    const enum strobe_rule rule = decoder->dialect->bus.strobe_rule;
    if (!decoder->has_samples)
        find_active_level(decoder, level);
    const bool has_changed = level != decoder->last_level;
    decoder->has_samples = true;
    decoder->last_level = level;
    return level == decoder->active_level && (has_changed || rule == STROBE_HIGH || rule == STROBE_LOW);
}

int32_t bus_take_sample(struct bus_decoder *decoder, const struct signal_row *values)
{
    const struct bus_map *map = &decoder->map;
    bool level;
    if (map->strobe != NO_SIGNAL) {
        if (!parse_level(signal_at(values, map->strobe), &level))
            return map->strobe;
        if (!is_strobed(decoder, level))
            return NO_SIGNAL;
    }
    uint16_t word;
    const int32_t bad_signal = read_bus(decoder, values, &word);
    if (bad_signal == NO_SIGNAL)
        batch_add(decoder->batch, word);
    return bad_signal;
}
