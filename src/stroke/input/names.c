#include "stroke/input/names.h"

#include "base/decimal.h"

static bool is_alphanumeric(char character)
{
    return is_digit(character) || is_letter(character);
}

struct slice name_take_last_word(struct slice *text)
{
    while (!slice_is_empty(*text) && !is_alphanumeric(slice_last(*text)))
        text->end--;
    const char *end = text->end;
    while (is_alphanumeric(slice_last(*text)))
        text->end--;
    return (struct slice){text->end, end};
}

static struct slice drop_hierarchy(struct slice label)
{
    struct slice leaf = label;
    bool is_in_brackets = false;
    enum { OPENS = 1, CLOSES, ENDS_SCOPE };
    static const uint8_t roles[256] = {
        ['('] = OPENS,  ['['] = OPENS,      ['<'] = OPENS,      [')'] = CLOSES,     [']'] = CLOSES,
        ['>'] = CLOSES, ['.'] = ENDS_SCOPE, ['/'] = ENDS_SCOPE, ['|'] = ENDS_SCOPE, [':'] = ENDS_SCOPE};
    for (const char *at = label.at; at + 1 < label.end; at++) {
        const uint8_t role = roles[(uint8_t)*at];
        if (role == OPENS || role == CLOSES)
            is_in_brackets = role == OPENS;
        else if (role == ENDS_SCOPE && !is_in_brackets && at > leaf.at)
            leaf.at = at + 1;
    }
    return slice_trim(leaf);
}

/* Takes off a bit's number, a range such as [15:0] or [15..0], or a unit. */
static struct slice drop_brackets(struct slice leaf, struct signal_name *name)
{
    static const char *const range_marks[] = {":", "..", NULL};
    const char *open = leaf.at + !slice_is_empty(leaf);
    while (open < leaf.end && !is_among(*open, "([<"))
        open++;
    struct slice inside = {open + (open < leaf.end), leaf.end};
    const struct slice first = slice_take_digits(&inside);
    const bool is_range = slice_take_any(&inside, range_marks);
    const struct slice second = slice_take_digits(&inside);
    if (!slice_is_empty(first) && is_among(slice_first(inside), ")]>")) {
        const int32_t left = min_i32(decimal_digits_value(first), UINT16_MAX);
        const int32_t right = is_range ? min_i32(decimal_digits_value(second), UINT16_MAX) : left;
        name->width = max_i32(left, right) - min_i32(left, right) + 1;
        name->number = left == right ? left : NO_NUMBER;
    }
    return slice_trim((struct slice){leaf.at, open});
}

void name_parse(struct signal_name *name, struct slice label, bool is_strict)
{
    static const char *const low_affixes[] = {"n", "l", "b", "ni", "no", "bar", NULL};
    static const char *const port_affixes[] = {"i", "o", "in", "out", "r", "q", "reg", "ibuf", "obuf", NULL};
    *name = (struct signal_name){.number = NO_NUMBER};
    const struct slice leaf = drop_brackets(is_strict ? label : drop_hierarchy(label), name);
    size_t length = 0;
    for (const char *at = leaf.at; at < leaf.end && length < sizeof name->letters - 1; at++)
        if (is_alphanumeric(*at))
            name->letters[length++] = *at;
    name->is_marked_low = is_among(slice_first(leaf), "/!~") || is_among(slice_last(leaf), "#*");

    struct slice rest = leaf;
    for (name->core = name_take_last_word(&rest); !slice_is_empty(rest);
         name->core = name_take_last_word(&rest)) {
        const bool is_low = slice_is_any_nocase(name->core, low_affixes);
        if (!is_low && !slice_is_any_nocase(name->core, port_affixes))
            break;
        name->is_marked_low |= is_low;
    }
    name->stem = (struct slice){label.at, name->core.end};
    if (name->width == 0) {
        while (name->stem.end > name->core.at && is_digit(slice_last(name->stem)))
            name->stem.end--;
        const struct slice digits = {name->stem.end, name->core.end};
        if (!slice_is_empty(digits) && slice_length(digits) <= 2)
            name->number = decimal_digits_value(digits);
    }
    if (is_strict)
        name->core.end = name->core.at;
}

static int32_t rank_among(struct slice word, const char *const *names)
{
    const int first = slice_first(word) | 0x20;
    for (int32_t rank = 0; names[rank]; rank++)
        if (names[rank][0] == first && slice_equals_nocase(word, slice_of(names[rank])))
            return rank;
    return NO_RANK;
}

int32_t name_rank(const struct signal_name *name, const char *const *names)
{
    return min_i32(rank_among(slice_of(name->letters), names), rank_among(name->core, names) + PREFIXED);
}

bool name_rank_control(struct bus_signal *signal, const struct signal_name *name, const char *const *names)
{
    const struct slice words[] = {slice_of(name->letters), name->core};
    for (size_t i = 0; i < ARRAY_LENGTH(words); i++) {
        const struct slice word = words[i];
        const int32_t plain = rank_among(word, names);
        int32_t rank = plain;
        if (slice_length(word) > 2 && is_among(slice_first(word), "nNlL"))
            rank = min_i32(rank, rank_among((struct slice){word.at + 1, word.end}, names));
        if (slice_length(word) > 2 && is_among(slice_last(word), "nNlL"))
            rank = min_i32(rank, rank_among((struct slice){word.at, word.end - 1}, names));
        if (rank == NO_RANK)
            continue;
        signal->rank = rank + (int32_t)i * PREFIXED;
        signal->polarity = name->is_marked_low || plain == NO_RANK ? POLARITY_LOW : POLARITY_UNKNOWN;
        return true;
    }
    return false;
}

bool name_is_called(struct slice label, struct slice wanted)
{
    const size_t length = slice_length(wanted);
    for (const char *at = label.at; length > 0 && length <= (size_t)(label.end - at); at++)
        if ((at == label.at || is_among(at[-1], "./|")) &&
            (at + length == label.end || (at[length] == '[' && label.end[-1] == ']')) &&
            slice_equals_nocase((struct slice){at, at + length}, wanted))
            return true;
    return false;
}

double name_time_unit(struct slice unit)
{
    static const char *const symbols[] = {"s", "ms", "us", "ns", "ps", "fs", NULL};
    static const char *const words[] = {
        "seconds", "milliseconds", "microseconds", "nanoseconds", "picoseconds", "femtoseconds", NULL};
    const int32_t rank = min_i32(rank_among(unit, symbols), rank_among(unit, words));
    return rank == NO_RANK ? 0 : decimal_scale(1, -3 * rank);
}

bool name_is_time(struct slice label, double *seconds)
{
    static const char *const names[] = {"t", "time", "timestamp", "start", "sample", "samples", NULL};
    struct slice rest = label;
    const struct slice first = slice_take_letters(&rest);
    if (!slice_is_any_nocase(first, names) && (slice_length(first) <= 2 || name_time_unit(first) == 0))
        return false;
    const bool is_micro = slice_contains(label, "\xC2\xB5s") || slice_contains(label, "\xCE\xBCs");
    *seconds = is_micro ? 1e-6 : name_time_unit(name_take_last_word(&label));
    return true;
}
