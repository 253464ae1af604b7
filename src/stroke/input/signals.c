#include "stroke/input/analyser.h"

#include "base/decimal.h"
#include "stroke/input/names.h"

enum {
    UNFAMILIAR = 1000, /* the rank of what only its shape suggests: 16 bits wide, or numbered 0 to 14 */
    NUMBERED_LINES = 0x7FFF,
};

/* Word and strobe names are in order of preference. */
static const char *const word_names[] = {"word",    "words",   "wordhex", "dataword", "data",  "datahex",
                                         "databus", "hex",     "bus",     "parallel", "value", "dbus",
                                         "d",       "db",      "code",    "command",  "oct",   "octal",
                                         "dec",     "decimal", NULL};
static const char *const strobe_names[] = {"dav", "wr",   "davwr", "strobe", "stb",   "strb",
                                           "we",  "wren", "write", "valid",  "latch", NULL};
enum { RANK_DAV = 0, HP_STROBE_NAMES = 3 };
static const char *const data_stems[] = {"d", "db", "data", "bit", "b", NULL};
static const char *const channel_stems[] = {"ch", "channel", "dio", "digital", "", NULL};
static const char *const select_names[] = {"ds", "deviceselect", "cs", NULL};
enum { RANK_CS = 2 };
static const char *const read_names[] = {"rd", "read", NULL};
static const char *const clock_names[] = {"clk", "clock", NULL};
static const char *const pointer_names[] = {"a0", NULL};

/* The worst of the list may drop out. */
static void insert_by_rank(struct bus_signal *list, size_t size, const struct bus_signal *signal)
{
    size_t at = 0;
    for (; at < size && list[at].is_found && list[at].rank <= signal->rank; at++)
        if (list[at].key == signal->key)
            return;
    if (at == size)
        return;
    memmove(list + at + 1, list + at, (size - at - 1) * sizeof list[0]);
    list[at] = *signal;
}

static uint32_t family_base(const struct signal_family *family)
{
    return family->numbers & 1 ? 0 : 1;
}

static bool is_whole_family(const struct signal_family *family)
{
    return (family->numbers >> family_base(family) & NUMBERED_LINES) == NUMBERED_LINES;
}

static void join_family(struct signal_finder *finder, struct slice stem, int32_t rank, int32_t number,
                        uint64_t key)
{
    uint64_t hash = 1;
    for (const char *at = stem.at; at < stem.end; at++)
        hash = hash * 65599 + (uint8_t)(*at | 0x20);
    /* A new family takes the place of the smallest. */
    struct signal_family *family = finder->families;
    for (size_t i = 1; i < ARRAY_LENGTH(finder->families) && family->stem_hash != hash; i++)
        if (finder->families[i].stem_hash == hash || finder->families[i].size < family->size)
            family = &finder->families[i];
    if (family->stem_hash != hash)
        *family = (struct signal_family){.stem_hash = hash, .rank = rank};
    family->size += !(family->numbers & line_bit(number));
    family->numbers |= line_bit(number);
    family->keys[number] = key;
}

static void add_numbered(struct signal_finder *finder, const struct signal_name *name, uint64_t key)
{
    struct slice rest = name->stem;
    const struct slice word = name_take_last_word(&rest);
    const bool is_data = slice_is_any_nocase(word, data_stems);
    const bool is_familiar = is_data || slice_is_any_nocase(word, channel_stems);
    join_family(finder, name->stem, is_familiar ? !is_data : UNFAMILIAR, name->number, key);
    /* Some channels may have been renamed, and others not. */
    if (is_familiar && slice_is_empty(rest))
        join_family(finder, slice_of("\n"), 2, name->number, key);
}

/* Returns whether the name is that of a control line. */
static bool add_control(struct bus_signal *lines, struct bus_signal *signal, const struct signal_name *name)
{
    if (name_rank_control(signal, name, strobe_names)) {
        if (signal->polarity == POLARITY_UNKNOWN && signal->rank % PREFIXED < HP_STROBE_NAMES)
            signal->polarity = POLARITY_USUALLY_LOW;
        insert_by_rank(&lines[LINE_STROBE], STROBE_LIMIT, signal);
    } else if (name_rank_control(signal, name, select_names)) {
        if (signal->rank % PREFIXED != RANK_CS || signal->polarity == POLARITY_LOW)
            insert_by_rank(&lines[LINE_SELECT], 1, signal);
    } else if (name_rank_control(signal, name, read_names)) {
        insert_by_rank(&lines[LINE_READ], 1, signal);
    } else if (name_rank_control(signal, name, clock_names)) {
        insert_by_rank(&lines[LINE_CLOCK], 1, signal);
    } else if (name_rank_control(signal, name, pointer_names)) {
        insert_by_rank(&lines[LINE_A0], 1, signal);
    } else {
        return false;
    }
    return true;
}

static void add_word(struct bus_map *map, struct bus_signal signal, const struct signal_name *name)
{
    signal.rank = name_rank(name, word_names);
    if (signal.width > BUS_WIDTH)
        signal.rank += 2 * PREFIXED;
    else if (signal.width > 0)
        signal.rank = min_i32(signal.rank, UNFAMILIAR);
    if (signal.rank >= NO_RANK || (signal.width > 0 && signal.width < BUS_WIDTH - 1))
        return;
    if (!map->word.is_found || signal.rank < map->word.rank)
        map->has_rival_word = false;
    else if (signal.rank == map->word.rank && signal.key != map->word.key)
        map->has_rival_word = true;
    insert_by_rank(&map->word, 1, &signal);
}

static bool is_numbered(int32_t number, struct slice wanted)
{
    int32_t value;
    return decimal_parse_integer(slice_trim(wanted), number, number, &value);
}

static void choose(struct bus_signal *chosen, const char *wanted, struct bus_signal signal,
                   struct slice label, int32_t number)
{
    if (!wanted)
        return;
    signal.rank = slice_equals_nocase(label, slice_of(wanted)) ? 0
                  : name_is_called(label, slice_of(wanted))    ? 1
                                                               : 2;
    if (signal.rank < 2 || is_numbered(number, slice_of(wanted)))
        insert_by_rank(chosen, 1, &signal);
}

static void extend_span(struct signal_span *span, uint64_t key, bool is_first, bool is_last)
{
    if (span->ends_seen == 2 || (span->ends_seen == 0 && !is_first && !is_last))
        return;
    if (span->ends_seen == 0)
        span->is_reversed = is_last;
    span->ends_seen += span->ends_seen == 0 || (span->is_reversed ? is_first : is_last);
    if (span->count < BUS_WIDTH)
        span->keys[span->count] = key;
    span->count++;
}

/* From pin0 to pin14 the numbers give the order, as a simulator may sort pin10 before pin2. */
static void place_in_span(struct signal_span *span, uint64_t key, const struct signal_name *name,
                          const struct slice ends[2])
{
    struct signal_name first;
    struct signal_name last;
    name_parse(&first, ends[0], false);
    name_parse(&last, ends[1], false);
    const int32_t step = last.number > first.number ? 1 : -1;
    const int32_t top = (last.number - first.number) * step;
    const int32_t bit = (name->number - first.number) * step;
    if (min_i32(first.number, last.number) < 0 || top >= BUS_WIDTH || bit < 0 || bit > top ||
        span->placed & line_bit(bit) || !name_is_called(name->stem, first.stem) ||
        !name_is_called(name->stem, last.stem))
        return;
    span->keys[bit] = key;
    span->placed |= line_bit(bit);
    span->ends_seen = span->count++ == top ? 2 : 0;
}

/* A name may have a hyphen of its own, so each is tried as the one between the two ends. */
static void choose_bits(struct signal_finder *finder, uint64_t key, struct slice label,
                        const struct signal_name *name)
{
    const struct slice text = slice_of(finder->settings->bit_columns);
    bool names[2] = {false, false};
    bool numbers[2] = {false, false};
    for (const char *at = text.at; at < text.end; at++) {
        if (*at != '-')
            continue;
        const struct slice ends[2] = {slice_trim((struct slice){text.at, at}),
                                      slice_trim((struct slice){at + 1, text.end})};
        place_in_span(&finder->spans[SPAN_OF_FAMILY], key, name, ends);
        for (size_t i = 0; i < 2; i++) {
            names[i] |= name_is_called(label, ends[i]);
            numbers[i] |= is_numbered(finder->count, ends[i]);
        }
    }
    extend_span(&finder->spans[SPAN_OF_NAMES], key, names[0], names[1]);
    extend_span(&finder->spans[SPAN_OF_NUMBERS], key, numbers[0], numbers[1]);
}

void finder_add(struct signal_finder *finder, uint64_t key, struct slice label, int32_t width)
{
    const struct bus_settings *settings = finder->settings;
    struct signal_name name;
    double unit;
    name_parse(&name, label, finder->is_strict);
    struct bus_signal signal = {true, key, width > 0 ? width : name.width, .rank = NO_RANK};
    slice_copy(signal.name, sizeof signal.name, label);
    finder->count += finder->count < INT32_MAX;

    const bool is_line = signal.width <= 1;
    const bool is_control = is_line && add_control(finder->map.lines, &signal, &name);
    const bool is_numbered_line = is_line && name.number != NO_NUMBER && name.number < BUS_WIDTH + 2;
    if (is_numbered_line)
        add_numbered(finder, &name, key);
    else if (!is_control)
        add_word(&finder->map, signal, &name);
    if (is_line && !is_control && (!is_numbered_line || name.number >= LINE_D15) &&
        !finder->map.lines[LINE_COUNT - 1].is_found && !name_is_time(label, &unit))
        insert_by_rank(&finder->map.lines[LINE_SPARE], SPARE_LIMIT, &signal);

    choose(&finder->chosen_word, settings->word_column, signal, label, finder->count);
    choose(&finder->chosen_strobe, settings->strobe_column, signal, label, finder->count);
    choose(&finder->chosen_select, settings->select_column, signal, label, finder->count);
    if (settings->bit_columns)
        choose_bits(finder, key, label, &name);
}

static bool map_span(const struct signal_finder *finder, struct bus_map *map)
{
    const struct signal_span *span = finder->spans;
    while (span->ends_seen < 2 && span < &finder->spans[SPAN_OF_NUMBERS])
        span++;
    if (span->ends_seen < 2 || span->count < BUS_WIDTH - 1 || span->count > BUS_WIDTH)
        return false;
    for (int32_t bit = 0; bit < span->count; bit++)
        map->lines[bit] =
            (struct bus_signal){true, .key = span->keys[span->is_reversed ? span->count - 1 - bit : bit]};
    map->word.is_found = false;
    return true;
}

static struct bus_signal member(const struct signal_family *family, uint32_t number)
{
    return (struct bus_signal){family->numbers >> number & 1, .key = family->keys[number]};
}

/* `next` gets the channel after the sixteenth, if there is one. */
static bool map_data(const struct signal_finder *finder, struct bus_map *map, struct bus_signal *next)
{
    if (finder->settings->bit_columns)
        return map_span(finder, map);
    if (finder->settings->word_column) {
        map->word = finder->chosen_word;
        map->has_rival_word = false;
        return map->word.is_found;
    }
    const struct signal_family *best = NULL;
    for (size_t i = 0; i < ARRAY_LENGTH(finder->families); i++)
        if (is_whole_family(&finder->families[i]) && (!best || finder->families[i].rank < best->rank))
            best = &finder->families[i];
    if (!best || (best->rank == UNFAMILIAR && map->word.is_found && map->word.rank < UNFAMILIAR))
        return map->word.is_found && (map->word.rank < UNFAMILIAR || !map->has_rival_word);
    const uint32_t base = family_base(best);
    for (uint32_t bit = 0; bit < BUS_WIDTH; bit++)
        map->lines[bit] = member(best, base + bit);
    for (size_t i = 0; i < ARRAY_LENGTH(finder->families) && !next->is_found; i++)
        if (finder->families[i].rank < UNFAMILIAR)
            *next = member(&finder->families[i], base + BUS_WIDTH);
    map->word.is_found = false;
    return true;
}

static bool is_none(const char *wanted)
{
    return strcmp(wanted, "none") == 0;
}

/* Without a write strobe, the device select, a clock or the seventeenth channel has to serve as one. */
static void map_controls(const struct signal_finder *finder, struct bus_map *map, struct bus_signal next)
{
    const struct bus_settings *settings = finder->settings;
    struct bus_signal *lines = map->lines;
    struct bus_signal *strobe = &lines[LINE_STROBE];
    /* DAV belongs to a display that has no memory, and so no use for DS and RD. */
    const bool has_memory = strobe->is_found && (strobe->rank % PREFIXED != RANK_DAV || strobe[1].is_found);
    if (settings->strobe_column) {
        memset(strobe, 0, STROBE_LIMIT * sizeof *strobe);
        *strobe = finder->chosen_strobe;
    } else if (!strobe->is_found) {
        const bool has_select = lines[LINE_SELECT].is_found && !settings->select_column;
        *strobe = lines[has_select ? LINE_SELECT : LINE_CLOCK];
        map->may_find_strobe = !strobe->is_found;
        if (!strobe->is_found)
            *strobe = next;
    }
    lines[LINE_SELECT].is_found &= has_memory || settings->strobe_column;
    lines[LINE_READ].is_found &= has_memory || settings->strobe_column;
    if (settings->select_column)
        lines[LINE_SELECT] = finder->chosen_select;
    map->is_strobe_a_clock = lines[LINE_CLOCK].is_found && lines[LINE_CLOCK].key == strobe->key;
    for (int32_t line = LINE_D15; line < LINE_STROBE; line++)
        lines[line].is_found &= !strobe->is_found || lines[line].key != strobe->key;
    for (int32_t line = LINE_SPARE; line < LINE_COUNT; line++)
        lines[line].is_found &=
            map->may_find_strobe && !(map->word.is_found && map->word.key == lines[line].key);
}

bool finder_finish(const struct signal_finder *finder, struct bus_map *map)
{
    const struct bus_settings *settings = finder->settings;
    struct bus_signal next = {0};
    *map = finder->map;
    if (!map_data(finder, map, &next) ||
        (settings->strobe_column && !finder->chosen_strobe.is_found && !is_none(settings->strobe_column)) ||
        (settings->select_column && !finder->chosen_select.is_found && !is_none(settings->select_column)))
        return false;
    map_controls(finder, map, next);
    return true;
}

uint32_t bus_lines_of(const struct bus_map *map, uint64_t key)
{
    uint32_t lines = 0;
    for (int32_t line = 0; line < LINE_COUNT; line++)
        lines |= map->lines[line].is_found && map->lines[line].key == key ? line_bit(line) : 0;
    return lines;
}
