#include "stroke/input/input.h"

#include "base/decimal.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    RECORD_LIMIT = 5 + 2 * UINT8_MAX, /* bytes: INHX16 counts its data in words */
    RECORD_LINE_LIMIT = 4 * RECORD_LIMIT,
    ERASED = 0xFF,
};

enum record_kind { RECORD_DATA, RECORD_END, RECORD_BASE, RECORD_COUNT, RECORD_OTHER };

struct rom_record {
    enum record_kind kind;
    uint32_t address; /* or the base address, or the count of data records */
    bool counts_words;
    struct byte_span data;
    uint8_t bytes[RECORD_LIMIT];
};

struct record_loader {
    enum word_format format;
    struct fault_log *faults;
    const char *prefix;
    struct transcoder *transcoder;
    struct line_splitter splitter;
    uint64_t line_number;
    size_t length;
    char line[RECORD_LINE_LIMIT];

    uint64_t records;      /* good or bad */
    uint64_t data_records; /* in this image, which are all in `memory` if they were good */
    bool has_end, has_word_addresses;
    uint32_t base;
    int64_t origin;   /* the address of the first data, which lies in the middle of `memory` */
    size_t low, high; /* the part of `memory` that is in use */
    uint8_t *memory;  /* ROM_LIMIT either way, since records may come in any order */
};

static const char wrong_length[] = "is not as long as it says";
static const char wrong_checksum[] = "has a wrong checksum";
static const char wrong_type[] = "is of an unknown type";

static uint32_t big_endian(const uint8_t *bytes, size_t length)
{
    uint32_t value = 0;
    for (size_t i = 0; i < length; i++)
        value = value << 8 | bytes[i];
    return value;
}

/* Returns how many bytes the leading digits make. */
static size_t read_bytes(struct slice text, uint8_t bytes[RECORD_LIMIT], uint8_t *sum)
{
    size_t count = 0;
    for (; count < RECORD_LIMIT && slice_length(text) >= 2; count++, text.at += 2) {
        const uint32_t high = digit_value(text.at[0]);
        const uint32_t low = digit_value(text.at[1]);
        if (high > 15 || low > 15)
            break;
        bytes[count] = (uint8_t)(high << 4 | low);
        *sum += bytes[count];
    }
    return count;
}

/* After the colon: a count, a 16-bit address, a type, the data, and what brings the sum to 0. */
static const char *parse_intel(struct slice text, struct rom_record *record)
{
    enum { HEAD = 4, SEGMENT_BASE = 2 };
    static const enum record_kind kinds[] = {RECORD_DATA,  RECORD_END,  RECORD_BASE,
                                             RECORD_OTHER, RECORD_BASE, RECORD_OTHER};
    const uint8_t *bytes = record->bytes;
    uint8_t sum = 0;
    const size_t count = read_bytes(text, record->bytes, &sum);
    if (count <= HEAD)
        return wrong_length;
    record->data = (struct byte_span){bytes + HEAD, count - HEAD - 1};
    record->counts_words = record->data.length != bytes[0];
    if (record->counts_words && record->data.length != (size_t)2 * bytes[0])
        return wrong_length;
    if (sum != 0)
        return wrong_checksum;
    const uint8_t type = bytes[3];
    if (type >= ARRAY_LENGTH(kinds))
        return wrong_type;
    record->kind = kinds[type];
    record->address = record->kind != RECORD_BASE ? big_endian(bytes + 1, 2)
                                                  : big_endian(bytes + HEAD, min_size(record->data.length, 2))
                                                        << (type == SEGMENT_BASE ? 4 : 16);
    return NULL;
}

/* After the S: a digit for the type, a count, an address, the data, and what brings the sum to FF. */
static const char *parse_motorola(struct slice text, struct rom_record *record)
{
    static const struct {
        enum record_kind kind;
        size_t address_size;
    } types[] = {{RECORD_OTHER, 2}, {RECORD_DATA, 2},  {RECORD_DATA, 3}, {RECORD_DATA, 4}, {RECORD_OTHER, 0},
                 {RECORD_COUNT, 2}, {RECORD_COUNT, 3}, {RECORD_END, 4},  {RECORD_END, 3},  {RECORD_END, 2}};
    const uint32_t type = digit_value(*text.at++);
    const size_t head = 1 + types[type].address_size;
    uint8_t sum = 0;
    const size_t count = read_bytes(text, record->bytes, &sum);
    if (count <= head || count != record->bytes[0] + 1U)
        return wrong_length;
    record->kind = types[type].kind;
    record->address = big_endian(record->bytes + 1, head - 1);
    record->counts_words = false;
    record->data = (struct byte_span){record->bytes + head, count - head - 1};
    return sum == UINT8_MAX ? NULL : wrong_checksum;
}

/* The format of record that the line begins like, or FORMAT_AUTO. Takes off the first character. */
static enum word_format take_record_mark(struct slice *line)
{
    /* A punched tape begins with NULs, and a spreadsheet adds quotes. */
    while (!slice_is_empty(*line) && ((uint8_t)*line->at <= ' ' || *line->at == '"'))
        line->at++;
    if (slice_take(line, ':'))
        return FORMAT_INTEL_HEX;
    return (slice_take(line, 'S') || slice_take(line, 's')) && is_digit(slice_first(*line)) ? FORMAT_S_RECORDS
                                                                                            : FORMAT_AUTO;
}

/* Returns null, or what is wrong with it. */
static const char *parse_record(enum word_format format, struct slice text, struct rom_record *record)
{
    return format == FORMAT_INTEL_HEX ? parse_intel(text, record) : parse_motorola(text, record);
}

static void store_data(struct record_loader *loader, const struct rom_record *record)
{
    const int64_t address = (int64_t)loader->base + record->address;
    if (loader->low == loader->high) {
        loader->origin = address;
        loader->has_word_addresses = record->counts_words;
    } else if (loader->data_records == 2 &&
               2 * (address - loader->origin) == (int64_t)loader->high - ROM_LIMIT) {
        loader->has_word_addresses = true; /* as FPGA tools write them: as bytes, the records would overlap */
    }
    const int64_t start = ROM_LIMIT + (address - loader->origin) * (loader->has_word_addresses ? 2 : 1);
    const int64_t end = start + (int64_t)record->data.length;
    if (end - (int64_t)loader->low > ROM_LIMIT || (int64_t)loader->high - start > ROM_LIMIT) {
        faults_add(loader->faults, FAULT_RECORD,
                   "%sline %" PRIu64 ": address %" PRIX64
                   " would make the image larger than %d MiB, so the record is skipped",
                   loader->prefix, loader->line_number, (uint64_t)address, ROM_LIMIT >> 20);
        return;
    }
    while (loader->low > (size_t)start)
        loader->memory[--loader->low] = ERASED;
    while (loader->high < (size_t)end)
        loader->memory[loader->high++] = ERASED;
    memcpy(loader->memory + start, record->data.bytes, record->data.length);
}

static void take_record(struct record_loader *loader, const struct rom_record *record)
{
    loader->data_records += record->kind == RECORD_DATA;
    loader->has_end = record->kind == RECORD_END || record->kind == RECORD_COUNT;
    if (record->kind == RECORD_DATA && record->data.length > 0)
        store_data(loader, record);
    if (record->kind == RECORD_COUNT && record->address > loader->data_records &&
        loader->faults->counts[FAULT_RECORD] == 0)
        faults_add(loader->faults, FAULT_RECORD,
                   "%sline %" PRIu64 ": there should be %" PRIu32 " data records, but there are %" PRIu64,
                   loader->prefix, loader->line_number, record->address, loader->data_records);
    if (record->kind == RECORD_BASE || record->kind == RECORD_END)
        loader->base = record->kind == RECORD_BASE ? record->address : 0;
}

static void end_line(struct record_loader *loader)
{
    struct slice line = {loader->line, loader->line + loader->length};
    struct rom_record record = {0};
    loader->length = 0;
    loader->line_number++;
    const enum word_format format = take_record_mark(&line);
    if (loader->format == FORMAT_AUTO && format != FORMAT_AUTO && !parse_record(format, line, &record))
        loader->format = format;
    if (!loader->memory) /* it only detects the format */
        return;
    /* Other lines are comments, unless they are the digits of a record that has lost its start. */
    const bool is_marked = format == loader->format;
    if (!is_marked && read_bytes(line, record.bytes, &(uint8_t){0}) < 4)
        return;
    const char *problem = is_marked ? parse_record(loader->format, line, &record) : "has lost its start";
    loader->records += is_marked;
    if (!problem)
        take_record(loader, &record);
    else if (loader->records > 0)
        faults_add(loader->faults, FAULT_RECORD, "%sline %" PRIu64 ": the record %s, and is skipped",
                   loader->prefix, loader->line_number, problem);
}

static void take_text(void *context, const char *text, size_t length)
{
    struct record_loader *loader = context;
    for (struct slice rest = {text, text + length}; !slice_is_empty(rest);) {
        const struct line_piece piece = line_splitter_take(&loader->splitter, &rest);
        buffer_append(loader->line, RECORD_LINE_LIMIT, &loader->length, piece.text.at,
                      slice_length(piece.text));
        if (piece.ends_line)
            end_line(loader);
    }
}

enum word_format records_detect(const uint8_t *sample, size_t length)
{
    struct record_loader loader = {.transcoder = transcoder_create(take_text, &loader)};
    if (loader.transcoder) {
        transcoder_feed(loader.transcoder, sample, length);
        transcoder_finish(loader.transcoder);
        end_line(&loader);
    }
    transcoder_destroy(loader.transcoder);
    return loader.format;
}

struct record_loader *records_create(enum word_format format, struct fault_log *faults, const char *prefix)
{
    struct record_loader *loader = malloc(sizeof *loader);
    if (!loader)
        return NULL;
    *loader = (struct record_loader){format,
                                     faults,
                                     prefix,
                                     transcoder_create(take_text, loader),
                                     .low = ROM_LIMIT,
                                     .high = ROM_LIMIT,
                                     .memory = malloc((size_t)2 * ROM_LIMIT)};
    if (loader->transcoder && loader->memory)
        return loader;
    records_destroy(loader);
    return NULL;
}

void records_destroy(struct record_loader *loader)
{
    if (!loader)
        return;
    transcoder_destroy(loader->transcoder);
    free(loader->memory);
    free(loader);
}

void records_feed(struct record_loader *loader, const uint8_t *bytes, size_t length)
{
    transcoder_feed(loader->transcoder, bytes, length);
}

void records_finish(struct record_loader *loader)
{
    const bool is_intel = loader->format == FORMAT_INTEL_HEX;
    transcoder_finish(loader->transcoder);
    end_line(loader);
    if (loader->records == 0)
        faults_add(loader->faults, FAULT_FORMAT, "%sno %s is in the input; try another --format",
                   loader->prefix, is_intel ? "Intel HEX record" : "S-record");
    else if (!loader->has_end && is_intel) /* S-records need no last record */
        faults_add(loader->faults, FAULT_SKIPPED,
                   "%sthere is no end-of-file record, so the file may be cut short", loader->prefix);
}

bool records_are_complete(const struct record_loader *loader)
{
    return loader->has_end;
}

struct byte_span records_take_image(struct record_loader *loader)
{
    const struct byte_span image = {loader->memory + loader->low, loader->high - loader->low};
    loader->low = loader->high = ROM_LIMIT;
    loader->data_records = 0;
    return image;
}
