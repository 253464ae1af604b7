#include "stroke/input/input.h"

#include <inttypes.h>
#include <string.h>

static struct record_loader *open_records(struct rom_stage *rom, enum word_format format, const char *prefix)
{
    struct record_loader *loader = records_create(format, rom->faults, prefix);
    if (!loader)
        faults_add(rom->faults, FAULT_FORMAT, "out of memory");
    rom->has_failed |= !loader;
    return loader;
}

static void load_low_bytes(struct rom_stage *rom)
{
    const enum word_format format =
        records_detect(rom->low.bytes, min_size(rom->low.length, RECORD_SAMPLE_LIMIT));
    rom->low_records =
        format == FORMAT_AUTO ? NULL : open_records(rom, format, "in the file of --low-bytes, ");
    if (!rom->low_records)
        return;
    records_feed(rom->low_records, rom->low.bytes, rom->low.length);
    records_finish(rom->low_records);
    rom->low = records_take_image(rom->low_records);
}

void rom_open(struct rom_stage *rom, const struct word_reader_settings *settings, struct byte_sink sink,
              struct fault_log *faults)
{
    const enum word_format format = settings->format;
    *rom = (struct rom_stage){sink, faults, .low = settings->low_bytes,
                              .is_undecided = format == FORMAT_AUTO || format_is_raw(format)};
    if (format_is_records(format)) {
        rom->format = format;
        rom->records = open_records(rom, format, "");
    }
    if (rom->low.bytes)
        load_low_bytes(rom);
}

void rom_close(struct rom_stage *rom)
{
    records_destroy(rom->records);
    records_destroy(rom->low_records);
}

static void pass_on(struct rom_stage *rom, struct byte_span image)
{
    if (!rom->low.bytes) {
        rom->sink.take(rom->sink.context, image.bytes, image.length);
        return;
    }
    uint8_t pairs[1024];
    size_t count = 0;
    for (size_t i = 0; i < image.length && rom->high_length + i < rom->low.length; i++) {
        pairs[count++] = image.bytes[i];
        pairs[count++] = rom->low.bytes[rom->high_length + i];
        if (count == sizeof pairs) {
            rom->sink.take(rom->sink.context, pairs, count);
            count = 0;
        }
    }
    rom->sink.take(rom->sink.context, pairs, count);
    rom->high_length += image.length;
}

static void decide(struct rom_stage *rom)
{
    rom->is_undecided = false;
    rom->format = records_detect(rom->sample, rom->sample_length);
    if (rom->format != FORMAT_AUTO)
        rom->records = open_records(rom, rom->format, "");
    rom_feed(rom, rom->sample, rom->sample_length);
}

void rom_feed(struct rom_stage *rom, const uint8_t *bytes, size_t length)
{
    const size_t held = rom->is_undecided ? buffer_append(rom->sample, RECORD_SAMPLE_LIMIT,
                                                          &rom->sample_length, bytes, length)
                                          : 0;
    if (rom->is_undecided && rom->sample_length == RECORD_SAMPLE_LIMIT)
        decide(rom);
    if (held == length || rom->has_failed)
        return;
    if (rom->records)
        records_feed(rom->records, bytes + held, length - held);
    else
        pass_on(rom, (struct byte_span){bytes + held, length - held});
}

void rom_flush(struct rom_stage *rom, bool is_long)
{
    const bool may_be_part_of_record = rom->sample[0] == ':' || rom->sample[0] == 'S';
    if (rom->is_undecided && rom->sample_length > 0 && (is_long || !may_be_part_of_record))
        decide(rom);
    if (is_long && rom->records && !rom->has_failed && records_are_complete(rom->records))
        pass_on(rom, records_take_image(rom->records));
}

void rom_finish(struct rom_stage *rom, bool is_cut_off)
{
    if (rom->is_undecided)
        decide(rom);
    if (rom->records && !rom->has_failed) {
        records_finish(rom->records);
        pass_on(rom, records_take_image(rom->records));
    }
    if (rom->low.bytes && rom->high_length != rom->low.length && !is_cut_off)
        faults_add(rom->faults, FAULT_CUT_SHORT,
                   "%" PRIu64
                   " high bytes, but %zu in the file of --low-bytes; those with no partner are left out",
                   rom->high_length, rom->low.length);
}
