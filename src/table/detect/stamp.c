/* Finds out whether the lines begin with a time stamp, or a word, that the rows' own delimiter does not
 * follow. */
#include <stdlib.h>

#include "table/detect/passes.h"

struct stamp_count {
    size_t lines, stamps;
    size_t marked, numbers;
    size_t delimited; /* a delimiter follows, so the stamp is a cell like any other */
};

static struct stamp_count count_stamps(const struct table_sample *sample)
{
    struct stamp_count count = {0};
    for (size_t i = 0; i < sample->count; i = sample_skim(sample, i)) {
        struct slice rest = sample->lines[i].line.text;
        struct line_stamp stamp;
        if (sample->lines[i].kind != LINE_CONTENT)
            continue;
        count.lines++;
        if (!line_take_stamp(&rest, &stamp))
            continue;
        count.stamps++;
        count.marked += stamp.is_marked;
        count.numbers += stamp.is_number;
        count.delimited +=
            is_among(slice_first(rest), ",;|") || (rest.at[-1] == '\t' && slice_has(rest, '\t'));
    }
    return count;
}

/* "Room 12,5" and "Version 1.5,7" begin with names, as a header or a second name would show. */
static bool has_tags(const struct sniff_input *input)
{
    const struct table_sample *sample = input->sample;
    struct slice first = {0};
    size_t lines = 0, tags = 0, marked = 0;
    for (size_t i = 0; i < sample->count; i = sample_skim(sample, i)) {
        struct slice rest = sample->lines[i].line.text;
        struct line_stamp tag;
        if (sample->lines[i].kind != LINE_CONTENT)
            continue;
        lines++;
        if (!line_take_tag(&rest, &tag)) {
            if (tags == 0 && (slice_has(rest, ',') || slice_has(rest, ';')) && !input->options->match)
                return false;
            continue;
        }
        first = tags++ == 0 ? tag.text : first;
        marked += tag.is_marked;
        if (!slice_equals(tag.text, first))
            return false;
    }
    return tags * 2 >= lines && (input->options->match ? tags > 0 : marked > 1);
}

/* Without a mark, "12:00 21,5" and "12:00 1, 2" are read well enough between spaces. */
static bool suits_whitespace(const struct sniff_input *input, const struct table_shape *shape)
{
    return shape->dialect.delimiter == ' ' && shape->is_clean &&
           input->diagnosis->confidence > CONFIDENCE_AMBIGUOUS;
}

/* The delimiter is found in a copy of the sample without the stamps. */
static bool detect_after_stamps(const struct sniff_input *input, bool are_tags, struct table_shape *shape)
{
    struct table_sample bare = *input->sample;
    bare.lines = malloc(bare.count * sizeof *bare.lines);
    if (!bare.lines)
        return false;
    for (size_t i = 0; i < bare.count; i++) {
        struct line_stamp stamp;
        bare.lines[i] = input->sample->lines[i];
        (are_tags ? line_take_tag : line_take_stamp)(&bare.lines[i].line.text, &stamp);
    }
    struct sniff_input without = *input;
    without.sample = &bare;
    *shape = detect_delimiter(&without);
    free(bare.lines);
    shape->dialect.has_stamp = true;
    shape->dialect.has_tag = are_tags;
    shape->dialect.extent_count = 0;
    shape->width++;
    return shape->usual_width++ > 0;
}

struct table_shape detect_shape(const struct sniff_input *input)
{
    struct diagnosis diagnosis = *input->diagnosis;
    struct table_shape plain = detect_delimiter(input), stamped;
    const struct stamp_count count = count_stamps(input->sample);
    const bool are_stamps = count.stamps * 2 >= count.lines && count.delimited * 2 < count.stamps &&
                            (count.marked * 2 >= count.stamps || !suits_whitespace(input, &plain));
    if (!are_stamps && (suits_whitespace(input, &plain) || !has_tags(input)))
        return plain;
    struct sniff_input afresh = *input;
    afresh.diagnosis = &diagnosis;
    if (!detect_after_stamps(&afresh, !are_stamps, &stamped) ||
        (stamped.dialect.delimiter == ' ' && plain.dialect.delimiter == ' ' && count.numbers == 0))
        return plain;
    *input->diagnosis = diagnosis;
    return stamped;
}
