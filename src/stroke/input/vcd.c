#include "stroke/input/analyser.h"

#include "base/decimal.h"
#include "stroke/input/names.h"

#include <inttypes.h>

enum { START_LIMIT = 4096 }; /* bytes in which the first declaration must come */

bool vcd_is_start(const uint8_t *bytes, size_t length)
{
    static const char *const commands[] = {"$date", "$version", "$timescale", "$scope",
                                           "$var",  "$comment", NULL};
    char text[START_LIMIT];
    size_t count = 0;
    for (size_t i = 0; i < length && count < sizeof text; i++)
        if (bytes[i] > 0 && bytes[i] < 0x80) /* which leaves the ASCII of UTF-16, and no BOM */
            text[count++] = (char)bytes[i];
    for (size_t i = 0; i < count; i++) {
        struct slice rest = {text + i, text + count};
        if ((i == 0 || text[i - 1] <= ' ') && slice_take_any(&rest, commands) && slice_first(rest) <= ' ')
            return slice_contains(rest, "$end");
    }
    return false;
}

/* Different for all identifiers of up to nine characters, and never 0. */
static uint64_t key_of(struct slice identifier)
{
    uint64_t key = 0;
    for (const char *at = identifier.at; at < identifier.end; at++)
        key = key * 127 + (uint8_t)*at;
    return key ? key : UINT64_MAX;
}

/* The signal's slot, or the free one where it would go. */
static struct vcd_slot *find_slot(struct vcd_decoder *decoder, uint64_t key)
{
    size_t at = key % VCD_SLOT_COUNT;
    while (decoder->slots[at].key != key && decoder->slots[at].key != 0)
        at = (at + 1) % VCD_SLOT_COUNT;
    return &decoder->slots[at];
}

static struct fault_log *faults_of(const struct vcd_decoder *decoder)
{
    return decoder->bus->batch->sink->faults;
}

/* Declarations. */

static void extend_label(struct vcd_decoder *decoder, struct slice text)
{
    buffer_append(decoder->label, VCD_LABEL_LIMIT, &decoder->label_length, text.at, slice_length(text));
}

static void end_definitions(struct vcd_decoder *decoder)
{
    struct bus_map *map = &decoder->bus->map;
    decoder->has_definitions = decoder->bus->starts_unknown = true;
    decoder->is_refused = !finder_finish(&decoder->finder, map);
    if (decoder->is_refused) {
        faults_add(
            faults_of(decoder), FAULT_FORMAT, "%s",
            bus_has_named_signals(decoder->finder.settings)
                ? "this VCD has no bus in the signals that were named; check --column, --bits (15 or 16 "
                  "lines), --strobe and --select against its $var lines"
                : "cannot tell which signals of this VCD are the data; name a vector with --column, or "
                  "the lines from D0 up with --bits");
        return;
    }
    for (int32_t line = 0; line < LINE_COUNT; line++) {
        const uint64_t key = map->lines[line].key;
        if (!map->lines[line].is_found)
            continue;
        *find_slot(decoder, key) = (struct vcd_slot){key, .lines = bus_lines_of(map, key)};
        decoder->sample.unknown |= line_bit(line);
    }
    if (map->word.is_found) {
        *find_slot(decoder, map->word.key) = (struct vcd_slot){map->word.key, .is_word = true};
        decoder->sample.unknown |= DATA_LINES;
    }
}

static void end_command(struct vcd_decoder *decoder)
{
    struct slice label = {decoder->label, decoder->label + decoder->label_length};
    if (decoder->command == VCD_VAR && decoder->width > 0) {
        finder_add(&decoder->finder, decoder->key, label, decoder->width);
    } else if (decoder->command == VCD_SCOPE && decoder->depth++ < VCD_DEPTH_LIMIT) {
        extend_label(decoder, slice_of("."));
        decoder->scope_lengths[decoder->depth - 1] = decoder->scope_length;
        decoder->scope_length = decoder->label_length;
    } else if (decoder->command == VCD_TIMESCALE) {
        label.at += decoder->scope_length;
        const int32_t count = decimal_digits_value(slice_take_digits(&label));
        decoder->bus->time_unit = count * name_time_unit(label);
    }
    decoder->command = VCD_NONE;
}

/* As in "$scope module NAME", "$timescale 10 ns" and "$var wire WIDTH IDENTIFIER NAME [RANGE]". */
static void take_argument(struct vcd_decoder *decoder, struct slice token)
{
    static const char *const other_types[] = {"real", "realtime", "string", "event", "parameter", NULL};
    const int32_t index = decoder->argument_count;
    decoder->argument_count += index < INT32_MAX;
    if (decoder->command == VCD_VAR && index == 0 && slice_is_any_nocase(token, other_types))
        decoder->command = VCD_IGNORED;
    else if (decoder->command == VCD_VAR && index == 1)
        decoder->width = decimal_digits_value(slice_take_digits(&token));
    else if (decoder->command == VCD_VAR && index == 2)
        decoder->key = key_of(token);
    else if (decoder->command == VCD_TIMESCALE || (decoder->command != VCD_IGNORED && index > 0))
        extend_label(decoder, token);
}

static bool is_token(struct slice token, const char *word)
{
    return slice_equals(token, slice_of(word));
}

static void begin_command(struct vcd_decoder *decoder, struct slice token)
{
    /* What $dumpvars and its like enclose are ordinary changes. */
    if (is_token(token, "$end") || slice_starts_with_nocase(token, "$dump"))
        return;
    decoder->command = VCD_IGNORED;
    if (decoder->has_definitions)
        return;
    if (is_token(token, "$var"))
        decoder->command = VCD_VAR;
    else if (is_token(token, "$scope"))
        decoder->command = VCD_SCOPE;
    else if (is_token(token, "$timescale"))
        decoder->command = VCD_TIMESCALE;
    else if (is_token(token, "$enddefinitions"))
        end_definitions(decoder);
    else if (is_token(token, "$upscope") && decoder->depth > 0 && --decoder->depth < VCD_DEPTH_LIMIT)
        decoder->scope_length = decoder->scope_lengths[decoder->depth];
    decoder->argument_count = decoder->width = 0;
    decoder->label_length = decoder->scope_length;
}

/* Changes. */

enum { DIGIT_LOW = 4, DIGIT_HIGH = 5, DIGIT_UNKNOWN = 6 }; /* the level is bit 0, and unknown bit 1 */

/* Verilog's four values and VHDL's nine; 0 for other characters. */
static const uint8_t digits[256] = {
    ['0'] = DIGIT_LOW,     ['l'] = DIGIT_LOW,     ['L'] = DIGIT_LOW,     ['1'] = DIGIT_HIGH,
    ['h'] = DIGIT_HIGH,    ['H'] = DIGIT_HIGH,    ['x'] = DIGIT_UNKNOWN, ['X'] = DIGIT_UNKNOWN,
    ['z'] = DIGIT_UNKNOWN, ['Z'] = DIGIT_UNKNOWN, ['u'] = DIGIT_UNKNOWN, ['U'] = DIGIT_UNKNOWN,
    ['w'] = DIGIT_UNKNOWN, ['W'] = DIGIT_UNKNOWN, ['-'] = DIGIT_UNKNOWN};

/* A short value is extended on the left with 0, or with x or z if it starts with that. */
static struct vcd_value parse_vector(struct slice text)
{
    struct vcd_value value = {0, digits[(uint8_t)slice_first(text)] & 2 ? DATA_LINES : 0};
    uint32_t all = slice_is_empty(text) ? 0 : DIGIT_LOW;
    for (const char *at = text.at; at < text.end; at++) {
        const uint32_t digit = digits[(uint8_t)*at];
        value.levels = value.levels << 1 | (digit & 1);
        value.unknown = value.unknown << 1 | (digit >> 1 & 1);
        all &= digit;
    }
    return all ? value : (struct vcd_value){0, DATA_LINES};
}

static void change(struct vcd_decoder *decoder, struct slice identifier, struct vcd_value value)
{
    const struct vcd_slot *slot = find_slot(decoder, key_of(identifier));
    struct bus_sample *sample = &decoder->sample;
    if (slot->key == 0)
        return;
    const uint32_t lines = slot->is_word ? DATA_LINES : slot->lines;
    if (!slot->is_word)
        value = (struct vcd_value){0 - (value.levels & 1), 0 - (value.unknown & 1)};
    sample->levels = (sample->levels & ~lines) | (value.levels & lines);
    sample->unknown = (sample->unknown & ~lines) | (value.unknown & lines);
    sample->line_number = decoder->line_ends + 1;
    decoder->has_changed = true;
}

/* All the changes at one time are one sample. */
static void end_time_step(struct vcd_decoder *decoder)
{
    if (decoder->has_changed)
        bus_take_sample(decoder->bus, &decoder->sample);
    decoder->has_changed = false;
}

static bool take_time(struct vcd_decoder *decoder, struct slice text)
{
    uint64_t ticks = 0;
    for (; is_digit(slice_first(text)); text.at++)
        ticks = ticks * 10 + (uint64_t)(*text.at - '0');
    if ((double)ticks != decoder->sample.time || !slice_is_empty(text))
        end_time_step(decoder);
    decoder->bus->time = decoder->sample.time = (double)ticks;
    return slice_is_empty(text) || *text.at == '.';
}

static bool take_change(struct vcd_decoder *decoder, struct slice token)
{
    const char first = *token.at++;
    const uint32_t digit = digits[(uint8_t)first];
    if (digit != 0) {
        change(decoder, token, (struct vcd_value){digit & 1, digit >> 1 & 1});
        return !slice_is_empty(token);
    }
    if (first == '#')
        return take_time(decoder, token);
    decoder->has_vector = is_among(first, "bBrRsS");
    decoder->vector = parse_vector(token);
    return decoder->has_vector;
}

static void take_token(struct vcd_decoder *decoder, struct slice token)
{
    if (decoder->command != VCD_NONE) {
        if (is_token(token, "$end"))
            end_command(decoder);
        else
            take_argument(decoder, token);
    } else if (decoder->has_vector) {
        decoder->has_vector = false;
        change(decoder, token, decoder->vector);
    } else if (*token.at == '$') {
        begin_command(decoder, token);
    } else if (decoder->has_definitions && !take_change(decoder, token)) {
        batch_flush(decoder->bus->batch);
        faults_add(faults_of(decoder), FAULT_TOKEN,
                   "line %" PRIu64 ": '%s' is not a time or a value change; it is skipped",
                   decoder->line_ends + 1, slice_excerpt(token).text);
    }
}

void vcd_take_text(struct vcd_decoder *decoder, struct slice text)
{
    for (const char *at = text.at; at < text.end && !decoder->is_refused; at++) {
        struct slice token = {at, at};
        while (at < text.end && (uint8_t)*at > ' ')
            at++;
        token.end = at;
        if (at == text.end || decoder->carried > 0 || slice_length(token) > VCD_TOKEN_LIMIT) {
            buffer_append(decoder->token, VCD_TOKEN_LIMIT, &decoder->carried, token.at, slice_length(token));
            if (at == text.end)
                return;
            token = (struct slice){decoder->token, decoder->token + decoder->carried};
            decoder->carried = 0;
        }
        if (!slice_is_empty(token))
            take_token(decoder, token);
        decoder->line_ends +=
            *at == '\r' || (*at == '\n' && (decoder->last_space != '\r' || !slice_is_empty(token)));
        decoder->last_space = *at;
    }
}

void vcd_finish(struct vcd_decoder *decoder)
{
    vcd_take_text(decoder, slice_of(" "));
    if (!decoder->has_definitions)
        faults_add(faults_of(decoder), FAULT_FORMAT,
                   "there is no $enddefinitions, so this is not a whole VCD file; see --format");
    else if (decoder->has_vector)
        faults_add(faults_of(decoder), FAULT_CUT_SHORT, "the input ends inside a value change");
    end_time_step(decoder);
    bus_finish(decoder->bus);
    if (decoder->bus->word_count > 0 && !decoder->bus->latch.strobe &&
        !decoder->finder.settings->strobe_column)
        report(&faults_of(decoder)->reporter, REPORT_WARNING,
               "no strobe was found, so each change of the data is a word and a repeated word is lost; "
               "see --strobe");
}
