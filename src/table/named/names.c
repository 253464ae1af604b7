#include "table/named/names.h"

#include <stdio.h>

static void append(char *text, size_t size, struct slice more)
{
    const size_t used = strlen(text);
    if (!slice_is_empty(more))
        slice_copy(text + used, size - used, more);
}

static int32_t find_text(struct name_table *names, const struct named_field *field, struct slice context)
{
    char text[NAME_SIZE] = "", digits[INDEX_SIZE];
    const bool is_bare = field->origin == FIELD_BARE;
    append(text, sizeof text / 2, context);
    append(text, sizeof text, slice_of(text[0] ? " " : ""));
    append(text, sizeof text - sizeof ".2147483648 ", field->name);
    if (field->index != NO_INDEX) {
        append(text, sizeof text, slice_of(is_bare ? "#" : "."));
        append(text, sizeof text, fields_format_index((size_t)field->index + is_bare, digits));
    }

    size_t bucket = hash_bytes(0, text, strlen(text)) % ARRAY_LENGTH(names->buckets);
    for (; names->buckets[bucket]; bucket = (bucket + 1) % ARRAY_LENGTH(names->buckets))
        if (strcmp(names->entries[names->buckets[bucket] - 1].text, text) == 0)
            return names->buckets[bucket] - 1;
    if (names->count == NAME_LIMIT)
        return NO_NAME;
    struct name_entry *entry = &names->entries[names->count++];
    *entry = (struct name_entry){.origin = field->origin};
    memcpy(entry->text, text, sizeof text);
    names->buckets[bucket] = (int16_t)names->count;
    return names->buckets[bucket] - 1;
}

int32_t names_find(struct name_table *names, const struct named_field *field)
{
    const int32_t name = find_text(names, field, (struct slice){0});
    if (name == NO_NAME || !names->entries[name].is_qualified || slice_is_empty(field->context))
        return name;
    return find_text(names, field, field->context);
}

void name_note(struct name_entry *entry, const struct named_field *field)
{
    if (field->origin == FIELD_NAMED)
        entry->origin = FIELD_NAMED;
    entry->has_digits |= field->kind == CELL_TEXT && is_digit(slice_first(field->text));
    if (entry->counts[field->kind]++ == 0 && field->kind == CELL_NUMBER) {
        entry->first_value = field->value;
        entry->is_x = field->is_x;
        entry->is_optional = field->is_optional;
        append(entry->unit, sizeof entry->unit, field->unit);
    }
    entry->varies |= field->kind == CELL_NUMBER && field->value != entry->first_value;
}

bool name_is_plottable(const struct name_entry *entry)
{
    return entry->counts[CELL_NUMBER] > 0 && !entry->is_optional && !entry->is_time &&
           (entry->origin == FIELD_NAMED || entry->varies);
}

bool name_is_axis(struct slice name)
{
    static const char *const words[] = {"t",    "ts",     "time",    "timestamp", "millis", "micros", "ms",
                                        "step", "steps",  "epoch",   "iter",      "tick",   "ticks",  "seq",
                                        "date", "uptime", "elapsed", "iteration", "frame",  "index",  NULL};
    static const char *const endings[] = {"step", "steps", "seq", "iter", "epoch", "timestamp", NULL};
    const char *last = name.end;
    while (last != name.at && !is_among(last[-1], "_./ "))
        last--;
    const struct slice word = {last, name.end};
    /* T is a temperature. */
    return !slice_equals(name, slice_of("T")) &&
           (slice_is_any_nocase(name, words) || slice_starts_with_nocase(name, "time") ||
            slice_is_any_nocase(word, endings));
}

void name_caption(const struct name_entry *entry, char caption[NAME_SIZE])
{
    caption[0] = '\0';
    if (entry->text[0] != '#' || entry->origin != FIELD_BARE)
        append(caption, NAME_SIZE, slice_of(entry->text));
    const size_t used = strlen(caption);
    if (entry->unit[0] && used + strlen(entry->unit) + sizeof " ()" <= NAME_SIZE)
        snprintf(caption + used, NAME_SIZE - used, used ? " (%s)" : "%s", entry->unit);
}

bool plan_is_key(const struct named_plan *plan, int32_t name)
{
    for (size_t i = 0; i < plan->key_count; i++)
        if (plan->keys[i] == name)
            return true;
    return false;
}

void plan_add_trace(struct named_plan *plan, int32_t name)
{
    plan->traces[plan->trace_count++] = name;
    plan->names.entries[name].trace = plan->trace_count;
}
