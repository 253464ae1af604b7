#include "table/unit.h"

#include <math.h>

#include "base/decimal.h"

/* As for numfmt, K is 1000 and Ki is 1024. */
static const struct unit_prefix {
    const char *text;
    int32_t tens, twos; /* exponents */
    bool needs_base;    /* alone, it more likely means something else: 1.5f, 5c, 2h */
    int32_t seconds;    /* of a unit of time that has a name of its own */
} prefixes[] = {
    {.text = ""},
    {"m", .tens = -3},
    {"u", .tens = -6},
    {"\u00B5", .tens = -6},
    {"\u03BC", .tens = -6},
    {"n", .tens = -9},
    {"p", .tens = -12},
    {"f", .tens = -15, .needs_base = true},
    {"c", .tens = -2, .needs_base = true},
    {"h", .tens = 2, .needs_base = true},
    {"k", .tens = 3},
    {"K", .tens = 3},
    {"M", .tens = 6},
    {"Meg", .tens = 6},
    {"G", .tens = 9},
    {"T", .tens = 12},
    {"P", .tens = 15},
    {"Ki", .twos = 10},
    {"Mi", .twos = 20},
    {"Gi", .twos = 30},
    {"Ti", .twos = 40},
    {"Pi", .twos = 50},
    {"min", .seconds = 60, .needs_base = true},
    {"h", .seconds = 3600, .needs_base = true},
};

/* Bits for those prefixes. */
enum { MILLI = 1 << 1, MICRO_TO_PICO = 0x1F << 2 };

/* Only known units take prefixes, since mph and kph are not multiples of ph. */
static bool is_base(struct slice text)
{
    static const char *const bases[] = {
        "s",    "sec",  "m",    "g",     "l",     "L",   "mol",    "K",      "Pa",  "bar", "N",
        "J",    "eV",   "W",    "Wh",    "VA",    "V",   "Vpp",    "Vrms",   "VDC", "VAC", "A",
        "Arms", "ADC",  "AAC",  "Ah",    "F",     "H",   "\u03A9", "\u2126", "ohm", "Ohm", "S",
        "T",    "Hz",   "Sa",   "Sv",    "Gy",    "Bq",  "lx",     "rad",    "B",   "b",   "bit",
        "bits", "byte", "Byte", "bytes", "Bytes", "bps", "Bps",    "FLOPS",  NULL};
    const struct slice numerator = slice_take_until(&text, '/');
    for (const char *const *base = bases; *base && !slice_is_empty(numerator); base++)
        if (slice_first(numerator) == **base && slice_equals(numerator, slice_of(*base)))
            return true;
    return false;
}

/* Leaves the base. */
static bool take_prefix(struct slice *unit, const struct unit_prefix *prefix)
{
    if (prefix->text[0] && (prefix->text[0] != slice_first(*unit) ||
                            !slice_take_any(unit, (const char *const[]){prefix->text, NULL})))
        return false;
    if (prefix->seconds == 0)
        return true;
    const bool is_whole = slice_is_empty(*unit);
    *unit = slice_of("s");
    return is_whole;
}

/* Empty if the unit is not known. */
static struct slice base_of(struct slice unit)
{
    for (size_t i = 0; i < ARRAY_LENGTH(prefixes); i++) {
        struct slice rest = unit;
        if (take_prefix(&rest, &prefixes[i]) && is_base(rest))
            return rest;
    }
    return (struct slice){0};
}

bool unit_takes_prefixes(struct slice unit)
{
    return !slice_is_empty(base_of(unit));
}

/* Null unless the unit is a multiple of the base. */
static const struct unit_prefix *prefix_of(struct slice unit, struct slice base)
{
    for (size_t i = 0; i < ARRAY_LENGTH(prefixes); i++) {
        struct slice rest = unit;
        if (take_prefix(&rest, &prefixes[i]) && slice_equals(rest, base))
            return prefixes[i].needs_base && slice_is_empty(base) ? NULL : &prefixes[i];
    }
    return NULL;
}

static uint32_t bit_of(const struct unit_prefix *prefix)
{
    return prefix ? UINT32_C(1) << (prefix - prefixes) : 0;
}

/* m alone may be metres, minutes, millions or megabytes. It is milli only beside a smaller prefix. */
static bool are_clear_alone(uint32_t bits)
{
    return !(bits & MILLI) || bits & MICRO_TO_PICO;
}

static double rescale(double value, const struct unit_prefix *from, const struct unit_prefix *to)
{
    if (!from || !to)
        return value == 0 ? value : NAN;
    const double scaled = ldexp(decimal_shift(value, from->tens - to->tens), from->twos - to->twos) *
                          max_i32(from->seconds, 1) / max_i32(to->seconds, 1);
    return isfinite(scaled) ? scaled : NAN;
}

double unit_to_base(double value, struct slice from, struct slice base)
{
    return rescale(value, prefix_of(from, base), &prefixes[0]);
}

double unit_convert(double value, struct slice from, struct slice to)
{
    if (value == 0 || slice_equals(from, to))
        return value;
    if (slice_is_empty(from))
        return NAN;
    const struct slice base = base_of(to), none = {0};
    if (!slice_is_empty(base) && prefix_of(from, base))
        return rescale(value, prefix_of(from, base), prefix_of(to, base));
    const struct unit_prefix *old = prefix_of(from, none), *new = prefix_of(to, none);
    return are_clear_alone(bit_of(old) | bit_of(new)) ? rescale(value, old, new) : NAN;
}

static void count_in_family(struct unit_family *family, const struct unit_prefix *prefix)
{
    family->count += prefix != NULL;
    family->prefixes |= bit_of(prefix);
}

void unit_tally_add(struct unit_tally *tally, struct slice unit, bool is_attached)
{
    tally->has_bare |= slice_is_empty(unit);
    if (slice_is_empty(unit))
        return;
    tally->count++;
    tally->has_attached |= is_attached;
    if (slice_is_empty(tally->base))
        tally->base = base_of(unit);
    if (!slice_is_empty(tally->base))
        count_in_family(&tally->of_base, prefix_of(unit, tally->base));
    count_in_family(&tally->alone, prefix_of(unit, (struct slice){0}));
}

static bool is_mixed(const struct unit_tally *tally, struct unit_family family)
{
    return (family.prefixes & (family.prefixes - 1)) != 0 &&
           (tally->count - family.count) * 10 <= family.count;
}

bool unit_tally_base(const struct unit_tally *tally, struct slice *base)
{
    struct unit_family alone = tally->alone;
    /* 512 beside 4.0K has no prefix, but 301 beside 300 K has lost its unit. */
    alone.prefixes |= tally->has_bare && tally->has_attached ? bit_of(&prefixes[0]) : 0;
    *base = is_mixed(tally, tally->of_base) ? tally->base : (struct slice){0};
    return !slice_is_empty(*base) || (is_mixed(tally, alone) && are_clear_alone(alone.prefixes));
}

bool unit_tally_is_uniform(const struct unit_tally *tally)
{
    return tally->count > 0 && tally->of_base.count == tally->count && !is_mixed(tally, tally->of_base);
}
