#include "jobs/stroke/options.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define OPTION_STRUCT struct stroke_options
#define CHOICES(...) .kind = OPTION_CHOICE, .choices = ((const char *const[]){__VA_ARGS__, NULL})

static const char *parse_byte_count(void *value, const char *text)
{
    char *end;
    errno = 0;
    const long long count = strtoll(text, &end, text[0] == '0' && (text[1] | 0x20) == 'x' ? 16 : 10);
    if (end == text || *end != '\0' || errno != 0 || count < 0)
        return "a number of bytes, such as 4096 or 0x1000";
    *(uint64_t *)value = (uint64_t)count;
    return NULL;
}

static const char *parse_length(void *value, const char *text)
{
    const char *problem = parse_byte_count(value, text);
    return problem || *(uint64_t *)value > 0 ? problem : "at least one byte";
}

static const char *parse_mark(void *value, const char *text)
{
    static const char expected[] = "1 to 16 hex words, such as 7818,0000";
    struct frame_mark mark = {0};
    while (*(text += strspn(text, ", ")) != '\0') {
        const struct span token = {text, text + strcspn(text, ", ")};
        if (mark.length == MARK_LIMIT || !notation_to_word(token, 16, &mark.words[mark.length]))
            return expected;
        mark.ignored[mark.length++] = WORD_FOR_MEMORY;
        text = token.end;
    }
    *(struct frame_mark *)value = mark;
    return mark.length > 0 ? NULL : expected;
}

static const struct option_spec display_specs[] = {
    {"model", .help = "the display, which sets text size, speeds and memory", AT(tube.model),
     CHOICES("1345a", "1349")},
    {"fit", .help = "keep the tube's shape, or fill the screen", AT(tube.fit), CHOICES("aspect", "fill")},
    {"clip", .help = "cut off what passes an edge, instead of wrapping round", .kind = OPTION_FLAG,
     AT(tube.clips)},
    {"list", .help = "print each word's address, value and meaning", .kind = OPTION_FLAG, AT(lists)},
    {"stats", .help = "print counts, vector length and drawing time", .kind = OPTION_FLAG,
     AT(prints_statistics)},
};

static const struct option_spec input_specs[] = {
    {"format", .help = "how the words are written", AT(input.wishes.format),
     CHOICES("auto", "be", "le", "hex", "octal", "decimal", "hpib", "packets", "csv")},
    {"kind", .help = "a direct stream, a memory image or a log of writes", AT(kind),
     CHOICES("auto", "direct", "image", "log")},
    {"offset", .argument = "BYTES", .help = "start this far into the input", .kind = OPTION_CUSTOM,
     AT(input.offset), .parse = parse_byte_count},
    {"length", .argument = "BYTES", .help = "read no more than this", .kind = OPTION_CUSTOM, AT(input.length),
     .parse = parse_length},
    {"column", .argument = "COL", .help = "a table's word column, by name or number", .kind = OPTION_TEXT,
     AT(input.wishes.word_column)},
    {"strobe", .argument = "COL", .help = "a table's strobe column, or none", .kind = OPTION_TEXT,
     AT(input.wishes.strobe_column)},
    {"edge", .help = "the edge of the strobe that takes a word", AT(edge),
     CHOICES("auto", "rising", "falling")},
};

static const struct option_spec frame_specs[] = {
    {"frames", .help = "what ends a frame of a direct stream", AT(frames.rule),
     CHOICES("auto", "repeat", "pause", "none")},
    {"frame-gap", .argument = "MS", .help = "the shortest pause between frames (20)", .kind = OPTION_INTEGER,
     AT(frame_gap_ms), .low = 1, .high = 60000},
    {"frame-start", .argument = "WORDS", .help = "the hex words that begin each frame", .kind = OPTION_CUSTOM,
     AT(frames.start), .parse = parse_mark},
    {"frame-end", .argument = "WORDS", .help = "the hex words that end each frame", .kind = OPTION_CUSTOM,
     AT(frames.end), .parse = parse_mark},
};

static const struct option_group groups[] = {
    {"Stroke display", SPECS(display_specs)},
    {"Stroke input", SPECS(input_specs)},
    {"Frames", SPECS(frame_specs)},
};

const struct option_part stroke_option_parts[] = {{&groups[0], 0}, {&groups[1], 0}, {&groups[2], 0}};

const struct stroke_options stroke_default_options = {.frame_gap_ms = 20};

const char *stroke_options_check(const void *options)
{
    const struct stroke_options *chosen = options;
    const struct format_wishes *wishes = &chosen->input.wishes;
    const int marks = (chosen->frames.start.length > 0) + (chosen->frames.end.length > 0);
    if (marks + (chosen->frames.rule != FRAMES_AUTO) > 1)
        return "give only one of --frames, --frame-start and --frame-end";
    if ((wishes->word_column || wishes->strobe_column) && wishes->format != FORMAT_AUTO &&
        !format_is_text(wishes->format))
        return "--column and --strobe are for tables, so --format must be auto, csv, hex, octal or decimal";
    return NULL;
}

bool stroke_options_print(const void *options)
{
    const struct stroke_options *chosen = options;
    return chosen->lists || chosen->prints_statistics;
}
