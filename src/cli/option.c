#include "cli/option.h"

#include "base/decimal.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

const char *const *option_choices(const struct option_spec *spec)
{
    static const char *const no_or_yes[] = {"no", "yes", NULL};
    return spec->kind == OPTION_FLAG ? no_or_yes : spec->kind == OPTION_CHOICE ? spec->choices : NULL;
}

static bool set_choice(const char *const *choices, int *value, const char *text,
                       char wanted[OPTION_TEXT_SIZE])
{
    wanted[0] = '\0';
    for (int i = 0; choices[i]; i++) {
        if (strcasecmp(choices[i], text) == 0) {
            *value = i;
            return true;
        }
        const size_t used = strlen(wanted);
        const char *joint = i == 0 ? "" : choices[i + 1] ? ", " : " or ";
        snprintf(wanted + used, OPTION_TEXT_SIZE - used, "%s%s", joint, choices[i]);
    }
    return false;
}

static bool set_flag(bool *value, const char *text, char wanted[OPTION_TEXT_SIZE])
{
    static const char *const pairs[] = {"no", "yes", "false", "true", "off", "on", "0", "1", NULL};
    int choice = *value;
    const bool is_known = set_choice(pairs, &choice, text, wanted);
    snprintf(wanted, OPTION_TEXT_SIZE, "yes or no");
    *value = choice % 2 == 1;
    return is_known;
}

static bool set_integer(const struct option_spec *spec, int32_t *value, const char *text,
                        char wanted[OPTION_TEXT_SIZE])
{
    snprintf(wanted, OPTION_TEXT_SIZE, "a whole number from %d to %d", spec->low, spec->high);
    struct slice digits = slice_of(text);
    slice_take_whitespace(&digits);
    return decimal_parse_integer(digits, spec->low, spec->high, value);
}

bool option_parse(const struct option_spec *spec, void *values, const char *text,
                  char wanted[OPTION_TEXT_SIZE])
{
    void *value = (char *)values + spec->offset;
    switch (spec->kind) {
    case OPTION_FLAG:
        return set_flag(value, text, wanted);
    case OPTION_CHOICE:
        return set_choice(spec->choices, value, text, wanted);
    case OPTION_INTEGER:
        return set_integer(spec, value, text, wanted);
    case OPTION_TEXT:
        *(const char **)value = text;
        return true;
    case OPTION_CUSTOM:
        break;
    }
    const char *fault = spec->parse(value, text);
    snprintf(wanted, OPTION_TEXT_SIZE, "%s", fault ? fault : "");
    return !fault;
}

bool option_parse_extent(const char *text, struct extent least, struct extent most, struct extent *extent)
{
    const char *cross = strpbrk(text, "xX");
    struct extent parsed;
    if (!cross ||
        !decimal_parse_integer((struct slice){text, cross}, least.width, most.width, &parsed.width) ||
        !decimal_parse_integer(slice_of(cross + 1), least.height, most.height, &parsed.height))
        return false;
    *extent = parsed;
    return true;
}

void option_get(const struct option_spec *spec, const void *values, char text[OPTION_TEXT_SIZE])
{
    const void *value = (const char *)values + spec->offset;
    if (spec->format) {
        spec->format(value, text, OPTION_TEXT_SIZE);
        return;
    }
    if (spec->kind == OPTION_INTEGER) {
        snprintf(text, OPTION_TEXT_SIZE, "%d", *(const int32_t *)value);
        return;
    }
    const int choice = spec->kind == OPTION_FLAG ? *(const bool *)value : *(const int *)value;
    snprintf(text, OPTION_TEXT_SIZE, "%s", option_choices(spec)[choice]);
}

void option_set_add(struct option_set *set, const struct option_group *group, void *values)
{
    for (size_t i = 0; i < set->count; i++)
        if (set->groups[i].group == group)
            return;
    if (set->count < OPTION_GROUP_LIMIT)
        set->groups[set->count++] = (struct bound_group){group, values};
}
