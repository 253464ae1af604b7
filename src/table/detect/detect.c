#include "table/detect/passes.h"

#include <inttypes.h>

enum { ENOUGH_ROWS = 100 };

/* Shows the line that came closest to being a row. */
static void diagnose_no_numbers(const struct sniff_input *input)
{
    const struct table_sample *sample = input->sample;
    struct diagnosis *diagnosis = input->diagnosis;
    const struct table_line *shown = NULL;
    int best = -1;
    for (size_t i = 0; i < sample->count; i++) {
        const struct sample_line *held = &sample->lines[i];
        const int score = held->kind == LINE_CONTENT ? 1 + slice_has_digit(held->line.text) : 0;
        if (held->kind != LINE_EMPTY && score > best) {
            best = score;
            shown = &held->line;
        }
    }
    if (!shown)
        diagnose(diagnosis, CONFIDENCE_NO_NUMBERS, "no numbers to plot: %s",
                 input->options->match ? "no line fits --match" : "the input is empty");
    else
        diagnose(diagnosis, CONFIDENCE_NO_NUMBERS, "no numbers to plot: line %" PRIu64 " reads \"%s\"; %s",
                 shown->number, slice_excerpt(shown->text).text,
                 best == 2 ? "name the --delimiter, or pick numbers out of text with --columns N"
                 : shown->kind == LINE_COMMENT ? "if it is no comment, give --comment ''"
                                               : "a table needs at least one column of numbers");
}

static bool has_numbers(const struct table_options *options, const struct table_profile *profile)
{
    for (size_t i = 0; i < profile->column_count; i++) {
        const struct column_profile *column = &profile->columns[i];
        if (column->kind == CELL_NUMBER || (options->y && column->kind == CELL_TIME))
            return true;
    }
    return false;
}

/* A column that is empty so far is worth waiting for, unless it is only a delimiter that ends each line. */
static void note_unused_columns(const struct sniff_input *input, const struct table_profile *profile,
                                struct table_plan *plan)
{
    plan->is_plain = !plan->has_tail && !plan->dialect.is_bordered && !plan->dialect.has_tag;
    for (size_t i = 0; i < plan->width; i++) {
        const struct column_profile *column = &profile->columns[i];
        plan->has_text |= column->kind == CELL_TEXT;
        if (column->kind != CELL_GAP || input->options->y || input->earlier)
            continue;
        if (plan->empty_count < EMPTY_COLUMN_LIMIT)
            plan->empty_columns[plan->empty_count++] = i;
        if (i + 1 < plan->width || !slice_is_empty(column->name))
            diagnose(input->diagnosis, CONFIDENCE_PROVISIONAL, "a column is empty");
    }
}

/* Shows the lines above `end` to the passes, or hides their content. */
static void show_lines(struct table_sample *sample, size_t end, bool are_shown)
{
    for (struct sample_line *held = sample->lines; end > 0; held++, end--)
        held->kind = are_shown || held->line.kind != LINE_CONTENT ? held->line.kind : LINE_FOREIGN;
}

/* Passes 0 to 3. */
static struct table_shape find_table(struct sniffer *sniffer, const struct sniff_input *input,
                                     struct table_sample *sample)
{
    struct table_header *header = &sniffer->header;
    const struct table_location *location = &sniffer->location;
    sniffer->location = locate_table(input, sample);
    show_lines(sample, location->top, false);
    struct table_shape shape = detect_shape(input);
    if (shape.usual_width > 0)
        profile_columns(input, &shape, NULL, &sniffer->profile);
    /* Rows of other tables are counted already. */
    if (location->other_tables.count == 0)
        show_lines(sample, location->top, true);
    if (shape.usual_width == 0)
        return shape;
    detect_header(input, &shape, &sniffer->profile, location->start, header);
    header->preamble.other_tables = location->other_tables;
    shape.width = header->width;
    profile_columns(input, &shape, header, &sniffer->profile);
    read_grace_labels(sample, header, &sniffer->profile);
    return shape;
}

/* Passes 4 and 5. An instrument's time axis is X unless an option names another. */
static void choose_sources(const struct sniff_input *input, struct table_profile *profile,
                           const struct instrument *instrument, struct table_plan *plan)
{
    struct table_options options = *input->options;
    struct sniff_input choosing = *input;
    choosing.options = &options;
    if (!options.x && instrument->time_base.divisor > 0)
        options.x = instrument->time_column == ROW_NUMBER ? "0" : "1";
    detect_sources(&choosing, profile, plan);
    if (!input->options->x && plan->sources[0].column == instrument->time_column)
        plan->time_base = instrument->time_base;
}

static void make_plan(struct sniffer *sniffer, const struct sniff_input *input, struct table_shape shape)
{
    struct diagnosis *diagnosis = input->diagnosis;
    struct table_profile *profile = &sniffer->profile;
    struct table_plan *plan = &sniffer->plan;
    const struct instrument instrument = detect_instrument(input, &shape, sniffer->header.first_row, profile);
    *plan = (struct table_plan){.dialect = shape.dialect,
                                .preamble = sniffer->header.preamble,
                                .section = sniffer->location.section,
                                .width = profile->width,
                                .warns_of_comments =
                                    !input->options->comment && profile->columns[0].kind == CELL_TEXT,
                                .has_header = profile->has_header,
                                .has_tail = profile->has_tail,
                                .skips_totals = profile->skips_totals};
    choose_sources(input, profile, &instrument, plan);
    if (instrument.caption && plan->sources[0].column == instrument.time_column &&
        (plan->time_base.divisor > 0 || instrument.time_base.divisor == 0))
        slice_copy(plan->sources[0].caption, NAME_SIZE, slice_of(instrument.caption));
    note_unused_columns(input, profile, plan);
    plan->labels.x_restarts = plan->sources[0].column >= 0 && !plan_has_labels(&plan->labels) &&
                              column_restarts(&profile->columns[plan->sources[0].column]);
    if (diagnosis->confidence > CONFIDENCE_NO_NUMBERS)
        advise_on_x(input, profile, plan);
}

void detect_table(struct sniffer *sniffer, const struct table_options *options, struct table_sample *sample,
                  const struct table_plan *earlier)
{
    const struct sniff_input input = {options, sample, earlier, &sniffer->row, &sniffer->diagnosis};
    sniffer->diagnosis = (struct diagnosis){.confidence = CONFIDENCE_CERTAIN};
    if (detect_counts(&input, &sniffer->plan)) {
        sniffer->row_count = sample->count;
    } else {
        const struct table_shape shape = find_table(sniffer, &input, sample);
        sniffer->row_count = shape.usual_width > 0 ? sniffer->profile.row_count : 0;
        if (shape.usual_width > 0 && has_numbers(options, &sniffer->profile))
            make_plan(sniffer, &input, shape);
        else
            diagnose_no_numbers(&input);
    }
    if (sniffer->row_count < ENOUGH_ROWS)
        diagnose(&sniffer->diagnosis, CONFIDENCE_FEW_ROWS, "there are few rows");
    if (sniffer->diagnosis.confidence == CONFIDENCE_ERROR && sniffer->location.lacks_names)
        sniffer->row_count = 0;
    show_lines(sample, sample->count, true);
}
