#include "table/named/rows.h"

#include <inttypes.h>
#include <math.h>

#include "table/unit.h"

static void clear_row(struct named_reader *reader)
{
    reader->row.has_x = false;
    reader->row.filled = 0;
    fill_absent(reader->row.values, 1 + reader->plan.trace_count);
}

void named_start(struct named_reader *reader, const struct named_plan *plan,
                 const struct table_options *options, struct row_batch *batch)
{
    memcpy(&reader->plan, plan,
           offsetof(struct named_plan, names.entries) + plan->names.count * sizeof *plan->names.entries);
    reader->options = options;
    reader->batch = batch;
    reader->has_series = reader->is_in_boot = reader->has_paused = false;
    reader->left_out.count = reader->message_count = 0;
    batch->width = 1 + plan->trace_count;
    memset(reader->problems, 0, sizeof reader->problems);
    templates_clear(&reader->templates);
    clear_row(reader);
}

struct table_layout named_layout(struct named_reader *reader)
{
    const struct named_plan *plan = &reader->plan;
    const struct name_entry *entries = plan->names.entries;
    struct table_layout layout = {.title = plan->title,
                                  .x_name = "",
                                  .x_is_row_number = plan->x == NO_NAME,
                                  .key_name = plan->key_count > 0 ? entries[plan->keys[0]].text : "",
                                  .trace_count = plan->trace_count};
    if (plan->x != NO_NAME) {
        name_caption(&entries[plan->x], reader->captions[0]);
        layout.x_name = reader->captions[0];
        layout.x_is_time = entries[plan->x].is_time;
        layout.x_has_zone = entries[plan->x].has_zone;
    }
    for (size_t i = 0; i < plan->trace_count; i++) {
        name_caption(&entries[plan->traces[i]], reader->captions[i + 1]);
        layout.trace_names[i] = reader->captions[i + 1];
        layout.trace_columns[i] = entries[plan->traces[i]].column;
    }
    return layout;
}

/* Rows. */

static void end_row(struct named_reader *reader)
{
    struct pending_row *row = &reader->row;
    struct row_batch *batch = reader->batch;
    if (reader->plan.x == NO_NAME)
        row->values[0] = batch->has_arrival ? row->line.arrival : batch_row_number(batch);
    if (row->filled > 0 && isnan(row->values[0])) {
        tally_add(&reader->problems[PROBLEM_SKIPPED], row->line.number, row->line.text,
                  "it has no X, and -x 0 plots against the row number");
    } else if (row->filled > 0) {
        memcpy(batch_next(batch), row->values, batch->width * sizeof *row->values);
        batch_keep(batch);
    }
    clear_row(reader);
}

/* Where each line has one value, a key holds until the next. */
static void choose_series(struct named_reader *reader, size_t count)
{
    char name[NAME_SIZE] = "";
    for (size_t key = 0; key < reader->plan.key_count; key++)
        for (const struct name_reading *reading = reader->readings; reading < reader->readings + count;
             reading++) {
            size_t used = strlen(name);
            if (reading->name != reader->plan.keys[key] || used + 2 >= sizeof name)
                continue;
            if (used > 0)
                name[used++] = ' ';
            slice_copy(name + used, sizeof name - used, slice_trim(reading->text));
        }
    if ((!name[0] && reader->plan.is_one_a_line) || (reader->has_series && strcmp(name, reader->series) == 0))
        return;
    end_row(reader);
    memcpy(reader->series, name, sizeof name);
    reader->has_series = true;
    batch_label(reader->batch, LABEL_SERIES, slice_of(name));
}

/* A word after a space may be no unit at all, so one that only this line has is ignored. */
static double convert(double value, struct slice from, const struct name_entry *entry)
{
    struct slice to = slice_of(entry->unit), letters = from;
    const struct slice from_top = slice_take_until(&from, '/'), to_top = slice_take_until(&to, '/');
    const double converted = slice_equals(from, to) ? unit_convert(value, from_top, to_top) : NAN;
    const bool is_word = slice_length(slice_take_letters(&letters)) > 3 && slice_is_empty(letters);
    if (isnan(converted) && (is_word || !entry->unit[0]))
        return value;
    return isinf(converted) ? NAN : converted;
}

static double read_time(struct named_reader *reader, const struct name_reading *reading, uint64_t line)
{
    struct name_entry *entry = &reader->plan.names.entries[reading->name];
    struct timestamp timestamp;
    const bool is_time = timestamp_parse(reading->text, &timestamp);
    const double seconds = is_time ? timestamp_seconds(&entry->implied_date, &timestamp, entry->order) : NAN;
    if (is_time && timestamp.has_unknown_zone)
        tally_add(&reader->problems[PROBLEM_ZONE], line, reading->text, "write the zone as in +05:30");
    if (isnan(seconds) && entry->trace)
        tally_add(&reader->problems[PROBLEM_UNREADABLE], line, reading->text, NULL);
    return seconds;
}

static double read_value(struct named_reader *reader, const struct name_reading *reading, uint64_t line)
{
    if (reading->kind == HOLE_TIME && isnan(reading->value))
        return read_time(reader, reading, line);
    if (slice_is_empty(reading->unit) || isnan(reading->value))
        return reading->value;
    const double value = convert(reading->value, reading->unit, &reader->plan.names.entries[reading->name]);
    if (isnan(value))
        tally_add(&reader->problems[PROBLEM_UNREADABLE], line, reading->text,
                  "its unit is not that of its name");
    return isnan(value) ? unreadable_value(MAY_BE_ANY) : value;
}

/* A time stamp is for all of its line, and lines with the same one may share a row. */
static void put_value(struct named_reader *reader, const struct name_reading *reading,
                      const struct table_line *line)
{
    const struct named_plan *plan = &reader->plan;
    const struct name_entry *entry = &plan->names.entries[reading->name];
    struct pending_row *row = &reader->row;
    if (!entry->trace && reading->name != plan->x)
        return;
    const double value = read_value(reader, reading, line->number);
    if (reading->name == plan->opener)
        end_row(reader);
    if (reading->name == plan->x) {
        if (row->has_x && (entry->origin != FIELD_BARE || value != row->values[0]))
            end_row(reader);
        row->has_x = true;
        row->values[0] = value;
    }
    if (!entry->trace)
        return;
    if (!is_absent(row->values[entry->trace])) {
        const struct pending_row ended = {.has_x = row->has_x, .values = {row->values[0]}};
        end_row(reader);
        if (ended.has_x && plan->names.entries[plan->x].origin == FIELD_BARE) {
            row->has_x = true;
            row->values[0] = ended.values[0];
        }
    }
    if (row->filled++ == 0)
        row->line = *line;
    row->values[entry->trace] = value;
}

/* X may end the row before, so it must be put before the value that it follows. */
static void move_x_first(struct named_reader *reader, size_t count)
{
    for (size_t i = 1; i < count; i++)
        if (reader->readings[i].name == reader->plan.x) {
            const struct name_reading x = reader->readings[i];
            reader->readings[i] = reader->readings[0];
            reader->readings[0] = x;
            return;
        }
}

static void put_readings(struct named_reader *reader, size_t count, const struct table_line *line)
{
    const struct named_plan *plan = &reader->plan;
    struct pending_row *row = &reader->row;
    reader->message_count = 0;
    reader->is_in_boot = reader->has_paused = false;
    if (plan->key_count > 0)
        choose_series(reader, count);
    if (plan->is_one_a_line && plan->x != NO_NAME && reader->readings[0].name != plan->x)
        move_x_first(reader, count);
    for (size_t i = 0; i < count; i++)
        if (reader->readings[i].name != NO_NAME)
            put_value(reader, &reader->readings[i], line);
    if (!plan->is_one_a_line && row->filled == 0 && !reader->options->y)
        tally_add(&reader->problems[PROBLEM_SKIPPED], line->number, line->text, NULL);
    if (!plan->is_one_a_line) {
        end_row(reader);
    } else if (row->filled > 0 && isnan(row->values[0]) && row->line.number == line->number &&
               plan->x != NO_NAME) {
        /* If it gets no X, end_row quotes this line after its text has gone. */
        slice_copy(row->excerpt, sizeof row->excerpt, line->text);
        row->line.text = slice_of(row->excerpt);
    }
}

/* Names that come late. */

static void add_trace(struct named_reader *reader, int32_t name, uint64_t line)
{
    struct named_plan *plan = &reader->plan;
    struct row_batch *batch = reader->batch;
    if (plan->trace_count == TABLE_TRACE_LIMIT) {
        tally_add(&reader->left_out, line, slice_of(plan->names.entries[name].text),
                  "choose the names with -y");
        return;
    }
    batch_flush(batch);
    plan_add_trace(plan, name);
    plan->names.entries[name].column = (int32_t)plan->trace_count + 1;
    reader->row.values[batch->width++] = absent_value();
    const struct table_layout layout = named_layout(reader);
    batch->sink.widen(batch->sink.context, &layout);
}

/* A line of unknown names is data if it holds nothing else, or once they have recurred. The lines that a
 * board prints on a reset recur too, but come in a run, among addresses. */
static bool is_data(struct named_reader *reader)
{
    const struct field_list *list = &reader->fields;
    const bool is_clean = list->is_json || (list->stray_words == 0 && !list->has_hexadecimal);
    const size_t needed = is_clean ? 1 : list->has_hexadecimal ? FREQUENT : 2;
    const bool is_boot = (reader->is_in_boot || (list->has_hexadecimal && reader->message_count > 1)) &&
                         reader->message_count < BOOT_LINE_LIMIT;
    reader->is_in_boot |= list->has_hexadecimal;
    bool is_found = false, has_x = reader->plan.x == NO_NAME || reader->plan.is_one_a_line;
    for (size_t i = 0; i < list->count; i++)
        has_x |= reader->readings[i].name == reader->plan.x;
    for (size_t i = 0; i < list->count && !is_found; i++) {
        const struct named_field *field = &list->fields[i];
        if (reader->readings[i].name == NO_NAME || field->origin == FIELD_BARE)
            continue;
        struct name_entry *entry = &reader->plan.names.entries[reader->readings[i].name];
        if (field->origin == FIELD_AFTER_WORD)
            is_found = entry->trace && reader->options->y;
        else if (entry->state == NAME_DATA || plan_is_key(&reader->plan, reader->readings[i].name))
            is_found = field_is_numeric(field) || entry->trace || entry->state != NAME_DATA ||
                       (reader->plan.is_one_a_line && reader->readings[i].name == reader->plan.x);
        else if (entry->state == NAME_UNDECIDED && field->kind == CELL_NUMBER && has_x && !is_boot)
            is_found = ++entry->sightings >= needed;
    }
    return is_found;
}

static void update_name(struct named_reader *reader, int32_t name, const struct named_field *field,
                        uint64_t line)
{
    struct name_entry *entry = &reader->plan.names.entries[name];
    const bool was_plottable = entry->state == NAME_DATA && name_is_plottable(entry);
    const enum name_state before = entry->state;
    name_note(entry, field);
    if (field->kind == CELL_NUMBER && !(entry->state == NAME_TEXT && entry->has_digits))
        entry->state = NAME_DATA;
    else if (field->kind == CELL_TEXT && entry->state != NAME_DATA)
        entry->state = NAME_TEXT;
    const bool is_plottable = entry->state == NAME_DATA && name_is_plottable(entry);
    if (entry->state != before || is_plottable != was_plottable)
        templates_clear(&reader->templates);
    if (is_plottable && !was_plottable && !entry->trace && !reader->options->y && name != reader->plan.x &&
        !plan_is_key(&reader->plan, name))
        add_trace(reader, name, line);
}

/* Values. */

/* A reset in the middle of temp:21.5 leaves temp:2 and the first word of the boot message. */
static bool is_cut_short(const struct named_field *field, const struct name_entry *entry)
{
    struct slice letters = field->unit;
    return letters.at == field->span.end && slice_length(slice_take_letters(&letters)) > 2 &&
           slice_is_empty(letters) && !slice_equals(field->unit, slice_of(entry->unit)) &&
           !fields_is_unit(field->unit);
}

/* False if it had a problem, which every line like it must then report too. */
static bool read_field(struct named_reader *reader, const struct named_field *field,
                       struct name_reading *reading, uint64_t line)
{
    const struct name_entry *entry = &reader->plan.names.entries[reading->name];
    const bool is_used = entry->trace || reading->name == reader->plan.x;
    reading->text = field->text;
    reading->value = NAN;
    if (field->kind == CELL_TIME && (entry->is_time || !is_used)) {
        reading->kind = HOLE_TIME;
    } else if (!is_used && plan_is_key(&reader->plan, reading->name)) {
        reading->kind = HOLE_KEY;
    } else if (!is_used && field->kind == CELL_TEXT) {
        reading->kind = entry->has_digits || entry->state == NAME_DATA ? HOLE_TEXT : HOLE_WORDS;
    } else if (!is_used) {
        /* A number that has been constant stays in the literal text, so that a change is noticed. */
        const bool is_hole = field->kind == CELL_NUMBER && (entry->origin == FIELD_NAMED || entry->varies);
        reading->kind = !is_hole ? HOLE_NONE : is_letter(*field->span.at) ? HOLE_WORDS : HOLE_NUMBER;
        reading->value = field->value;
    } else {
        reading->kind = field->kind == CELL_GAP ? HOLE_GAP : HOLE_NUMBER;
        reading->value = field->kind == CELL_NUMBER && !entry->is_time ? field->value : NAN;
        if (!slice_equals(field->unit, slice_of(entry->unit)))
            reading->unit = field->unit;
        if (is_cut_short(field, entry))
            reading->value = NAN;
        const bool is_unreadable = field->kind != CELL_GAP && isnan(reading->value);
        if (is_unreadable && entry->trace)
            tally_add(&reader->problems[PROBLEM_UNREADABLE], line, field->text, NULL);
        if (is_unreadable)
            reading->value = cell_unreadable_value(field->text);
        return !is_unreadable;
    }
    return true;
}

static bool has_row_shape(const struct field_list *list)
{
    bool has_named = false;
    for (size_t i = 0; i < list->count; i++)
        has_named |= list->fields[i].origin == FIELD_NAMED && list->fields[i].kind == CELL_NUMBER;
    return has_named || list->is_broken || fields_are_tabular(list);
}

static void take_new_line(struct named_reader *reader, const struct table_line *line)
{
    const struct field_list *list = &reader->fields;
    fields_scan(&reader->fields, line->text, reader->plan.comma, reader->options->has_limits);
    bool is_complete = !list->is_too_wide;
    for (size_t i = 0; i < list->count; i++) {
        reader->readings[i] =
            (struct name_reading){.name = names_find(&reader->plan.names, &list->fields[i])};
        const int32_t name = reader->readings[i].name;
        is_complete &= name != NO_NAME;
        if (name != NO_NAME && field_is_overload(&list->fields[i]) &&
            reader->plan.names.entries[name].state == NAME_TEXT)
            reader->fields.fields[i].kind = CELL_TEXT;
    }
    if (line->number < reader->plan.first_row_line || !is_data(reader)) {
        if (has_row_shape(list))
            tally_add(&reader->problems[PROBLEM_SKIPPED], line->number, line->text,
                      list->is_broken ? "it is not valid JSON" : NULL);
        return;
    }
    if (!is_complete)
        tally_add(&reader->left_out, line->number, line->text, "there are too many names");
    const size_t trace_count = reader->plan.trace_count;
    const bool has_paused = reader->has_paused;
    for (size_t i = 0; i < list->count; i++) {
        if (reader->readings[i].name == NO_NAME)
            continue;
        update_name(reader, reader->readings[i].name, &list->fields[i], line->number);
        is_complete &= read_field(reader, &list->fields[i], &reader->readings[i], line->number);
    }
    if (is_complete)
        templates_add(&reader->templates, line->text, list, reader->readings);
    put_readings(reader, list->count, line);
    /* A new name belongs with the row that the pause ended, or it would stay a row late. */
    if (has_paused && reader->plan.trace_count > trace_count && reader->plan.x == NO_NAME)
        end_row(reader);
}

void named_take(struct named_reader *reader, const struct table_line *line)
{
    reader->message_count++;
    if (line->kind != LINE_CONTENT)
        return;
    const size_t count = templates_match(&reader->templates, line->text, reader->readings);
    if (count > 0)
        put_readings(reader, count, line);
    else
        take_new_line(reader, line);
}

void named_take_fast(struct named_reader *reader, struct line_reader *lines, struct slice *text,
                     const char *end)
{
    for (struct slice rest = *text; rest.at < end; text->at = rest.at) {
        const struct line_piece piece = line_splitter_take(&(struct line_splitter){0}, &rest);
        if (!piece.is_plain || slice_length(piece.text) > LINE_LIMIT)
            return;
        named_take(reader,
                   &(struct table_line){piece.text, ++lines->count, lines->now, line_kind(piece.text)});
    }
}

void named_pause(struct named_reader *reader)
{
    if (reader->row.filled < reader->plan.trace_count || (!reader->row.has_x && reader->plan.x != NO_NAME))
        return;
    end_row(reader);
    reader->has_paused = true;
}

void named_end_file(struct named_reader *reader, const struct reporter *reporter)
{
    struct problem_tally *left_out = &reader->left_out;
    end_row(reader);
    tallies_report(reader->problems, reporter);
    if (left_out->count > 0)
        report(reporter, REPORT_WARNING,
               "left out values past a limit, first on line %" PRIu64 ": \"%s\"; %s", left_out->first_line,
               left_out->first.text, left_out->remedy);
    left_out->count = 0;
    reader->plan.first_row_line = 0;
    reader->has_series = false;
}
