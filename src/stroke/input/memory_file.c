#include "stroke/input/memory_file.h"

#include "base/decimal.h"
#include "stroke/word.h"

#include <inttypes.h>

void memory_file_advance(struct memory_file *file)
{
    if (++file->address > file->extent)
        file->extent = file->address;
}

uint64_t memory_file_locate(struct memory_file *file, uint64_t address)
{
    if (!file->has_origin && file->extent == 0 && address >= LARGE_MEMORY)
        file->origin = address;
    file->has_origin = true;
    return address - file->origin;
}

void memory_file_seek(struct memory_file *file, struct word_batch *batch, uint64_t line, uint64_t address)
{
    if (address >= LARGE_MEMORY) {
        faults_add(batch->sink->faults, FAULT_SKIPPED,
                   "line %" PRIu64
                   ": the address is outside the display's memory, so the words go on without a gap",
                   line);
        file->address = address;
    } else if (address < file->address || file->address < file->extent) {
        batch_add(batch, (uint16_t)(WORD_SET_POINTER | address));
        file->address = address;
    }
    for (; file->address < address; memory_file_advance(file))
        batch_add(batch, WORD_NO_OP);
}

/* A keyword or a number. */
static struct slice take_name(struct slice *text)
{
    while (is_among(slice_first(*text), " \t;,[\""))
        text->at++;
    const char *start = text->at;
    while (is_letter(slice_first(*text)) || is_digit(slice_first(*text)) || slice_first(*text) == '_')
        text->at++;
    return (struct slice){start, text->at};
}

/* COE gives a radix as a number, and MIF by name. 0 if it is neither. */
static uint32_t parse_radix(struct slice text)
{
    static const struct {
        const char *name;
        uint32_t radix;
    } names[] = {{"bin", 2}, {"oct", 8}, {"dec", 10}, {"uns", 10}, {"hex", 16}};
    int32_t radix;
    for (size_t i = 0; i < ARRAY_LENGTH(names); i++)
        if (slice_equals_nocase(text, slice_of(names[i].name)))
            return names[i].radix;
    return decimal_parse_integer(text, 2, 16, &radix) ? (uint32_t)radix : 0;
}

/* As in "memory_initialization_radix=16;" and "WIDTH = 16;". */
static bool take_declaration(struct memory_file *file, struct slice *line)
{
    static const char *const coe_radixes[] = {"memory_initialization_radix", "radix", NULL};
    static const char *const sizes[] = {"width", "depth", NULL};
    struct slice rest = *line;
    struct slice key = slice_take_until(&rest, '=');
    const struct slice name = take_name(&key);
    if (!slice_take(&rest, '=') || !slice_is_empty(slice_trim(key)))
        return false;
    const uint32_t radix = parse_radix(take_name(&rest));
    const bool is_coe = slice_is_any_nocase(name, coe_radixes);
    if (radix > 0 && (is_coe || slice_equals_nocase(name, slice_of("data_radix"))))
        file->radix = radix;
    else if (radix > 0 && slice_equals_nocase(name, slice_of("address_radix")))
        file->address_radix = radix;
    else if (!slice_is_any_nocase(name, sizes))
        return false;
    file->is_mif |= !is_coe && file->radix + file->address_radix > 0;
    *line = rest;
    return true;
}

static bool take_keyword(struct slice *line, const char *keyword)
{
    struct slice rest = *line;
    if (!slice_equals_nocase(take_name(&rest), slice_of(keyword)))
        return false;
    *line = rest;
    return true;
}

void memory_file_take_header(struct memory_file *file, struct slice *line)
{
    while (take_declaration(file, line))
        continue;
    file->has_content |= file->is_mif && take_keyword(line, "content");
    if (file->has_content)
        take_keyword(line, "begin");
}

/* "10" or "[10..1F]". */
static bool parse_range(struct slice text, uint32_t radix, uint64_t *first, uint64_t *last)
{
    struct slice start = slice_take_until(&text, '.');
    while (slice_take(&text, '.'))
        continue;
    if (slice_is_empty(text))
        text = start;
    return digits_parse(take_name(&start), radix, UINT32_MAX, first) &&
           digits_parse(take_name(&text), radix, UINT32_MAX, last) && *first <= *last;
}

struct mif_statement memory_file_take_statement(const struct memory_file *file, struct slice *line)
{
    const uint32_t radix = file->address_radix > 0 ? file->address_radix : 16;
    struct mif_statement statement = {.values = slice_take_until(line, ';')};
    struct slice rest = statement.values;
    const struct slice place = slice_take_until(&rest, ':');
    uint64_t last;
    slice_take(line, ';');
    if (slice_take(&rest, ':') && parse_range(place, radix, &statement.address, &last)) {
        statement.count = last - statement.address + 1;
        statement.values = rest;
    } else {
        take_keyword(&statement.values, "end");
    }
    return statement;
}
