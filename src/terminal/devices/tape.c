/* The format is that of "SIMH Magtape Representation and Handling", 17 January 2022. */
#include "terminal/devices/tape.h"

#include "base/ascii.h"
#include "base/lines.h"
#include "base/transcode.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Words are 32 bits, little-endian: a class in the top four bits, then a length or a marker's value. */
enum { CLASS_SHIFT = 28, LENGTH_MASK = (1 << CLASS_SHIFT) - 1 };
enum word_class { CLASS_GOOD = 0, CLASS_PRIVATE_MARKER = 7, CLASS_BAD = 8, CLASS_RESERVED_MARKER = 15 };

#define WORD_FILE_MARK UINT32_C(0)
#define WORD_FIRST_ILLEGAL UINT32_C(0xFFFE0000) /* from here up, only the next three are valid */
#define WORD_HALF_GAP UINT32_C(0xFFFEFFFF)
#define WORD_GAP UINT32_C(0xFFFFFFFE)
#define WORD_END_OF_MEDIUM UINT32_C(0xFFFFFFFF)

static uint32_t get_word(const uint8_t *bytes)
{
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

static void put_word(uint8_t *bytes, uint32_t word)
{
    for (size_t i = 0; i < TAPE_WORD_SIZE; i++)
        bytes[i] = (uint8_t)(word >> 8 * i);
}

static bool is_skipped_marker(uint32_t word)
{
    return word >> CLASS_SHIFT == CLASS_PRIVATE_MARKER ||
           (word >> CLASS_SHIFT == CLASS_RESERVED_MARKER && word < WORD_FIRST_ILLEGAL);
}

/* The size of the object that begins with `word`. A record is padded to even, between two copies of it. */
static size_t object_size(uint32_t word)
{
    if (word == WORD_HALF_GAP)
        return TAPE_WORD_SIZE / 2;
    if (word == WORD_FILE_MARK || word == WORD_GAP || is_skipped_marker(word))
        return TAPE_WORD_SIZE;
    const size_t length = word & LENGTH_MASK;
    return 2 * TAPE_WORD_SIZE + length + length % 2;
}

/* Reading and positioning. */

struct tape_record tape_read(struct tape *tape)
{
    if (tape_is_at_end(tape))
        return (struct tape_record){TAPE_END, tape->data, 0};
    const struct tape_item *item = &tape->items[tape->position];
    tape_seek(tape, tape->position + 1);
    return (struct tape_record){item->kind, tape->data + item->start, item[1].start - item->start};
}

bool tape_is_at_end(const struct tape *tape)
{
    return tape->position == tape->count;
}

bool tape_is_after_mark(const struct tape *tape)
{
    return tape->position > 0 && tape->items[tape->position - 1].kind == TAPE_FILE_MARK;
}

bool tape_is_at_eof(const struct tape *tape)
{
    return tape_is_after_mark(tape) && !tape->has_backspaced;
}

int32_t tape_file_number(const struct tape *tape)
{
    return tape->items[tape->position].marks + 1;
}

void tape_seek(struct tape *tape, size_t position)
{
    tape->position = position;
    tape->has_backspaced = tape->is_full = false;
}

bool tape_skip_records(struct tape *tape, int32_t count)
{
    if (count == -1 && tape_is_after_mark(tape))
        count = 0;
    const int64_t wanted = (int64_t)tape->position + count;
    tape_seek(tape, wanted < 0 ? 0 : (size_t)min_i64(wanted, (int64_t)tape->count));
    tape->has_backspaced = count < 0;
    return (int64_t)tape->position == wanted;
}

bool tape_skip_files(struct tape *tape, int32_t count)
{
    return tape_find_file(tape, (int64_t)tape_file_number(tape) + count + (count < 0));
}

/* By binary search. */
bool tape_find_file(struct tape *tape, int64_t number)
{
    size_t low = 0, high = tape->count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (tape->items[middle].marks + 1 < number)
            low = middle + 1;
        else
            high = middle;
    }
    tape_seek(tape, low);
    return tape_file_number(tape) == number;
}

/* Writing. */

/* The record's bytes are already in `data`. False if the tape has no room for its `stored_size`. */
static bool append_item(struct tape *tape, enum tape_item_kind kind, size_t length, size_t stored_size)
{
    struct tape_item *item = &tape->items[tape->count];
    if (item->stored_at + stored_size > TAPE_SIZE_LIMIT)
        return false;
    item[1] =
        (struct tape_item){TAPE_END, item->start + (uint32_t)length, item->marks + (kind == TAPE_FILE_MARK),
                           item->stored_at + (uint32_t)stored_size};
    item->kind = kind;
    tape->count++;
    return true;
}

static void drop_following_items(struct tape *tape)
{
    tape->count = tape->position;
    tape->items[tape->count].kind = TAPE_END;
    tape->needs_flush = true;
}

/*
 * One write stores the record. If old records lie beyond, the same write hides them behind an end-of-medium
 * word, so that the image is valid even if we are killed before it is truncated.
 */
static const char *store_record(struct tape *tape, struct tape_record record)
{
    uint8_t frame[TAPE_RECORD_LIMIT + 1 + 3 * TAPE_WORD_SIZE];
    const size_t offset = tape->items[tape->position].stored_at;
    size_t size = object_size((uint32_t)record.length);

    memcpy(frame + TAPE_WORD_SIZE, record.bytes, record.length);
    frame[TAPE_WORD_SIZE + record.length] = 0;
    put_word(frame, (uint32_t)record.length);
    put_word(frame + size - TAPE_WORD_SIZE, (uint32_t)record.length);
    if (offset + size < tape->stored_size) {
        put_word(frame + size, WORD_END_OF_MEDIUM);
        size += TAPE_WORD_SIZE;
    }
    const char *failure = tape->medium.write(tape->medium.context, offset, frame, size);
    if (!failure && offset + size > tape->stored_size)
        tape->stored_size = offset + size;
    return failure;
}

const char *tape_write(struct tape *tape, struct tape_record record)
{
    if (tape->protection)
        return tape->protection;
    const size_t size = object_size((uint32_t)record.length);
    tape->is_full = tape->items[tape->position].stored_at + size > TAPE_SIZE_LIMIT;
    if (tape->is_full)
        return "the tape is full at 2 MiB; mount another";
    const char *failure = store_record(tape, record);
    if (failure)
        return failure;

    drop_following_items(tape);
    memcpy(tape->data + tape->items[tape->count].start, record.bytes, record.length);
    append_item(tape, record.kind, record.length, size);
    tape_seek(tape, tape->count);
    return tape_write_end(tape);
}

const char *tape_write_end(struct tape *tape)
{
    const size_t size = tape->items[tape->position].stored_at;
    if (tape->protection || size == tape->stored_size)
        return tape->protection;
    const char *failure = tape->medium.truncate(tape->medium.context, size);
    if (!failure) {
        tape->stored_size = size;
        drop_following_items(tape);
    }
    return failure;
}

const char *tape_flush(struct tape *tape)
{
    if (!tape->needs_flush)
        return NULL;
    tape->needs_flush = false;
    return tape->medium.flush(tape->medium.context);
}

/* Loading. */

static const char too_large[] = "it needs more than the 2 MiB that a tape holds; split it";
static const char no_memory[] = "out of memory";

/* Null if a whole marker, or a whole record with the same word at both ends, begins at `object`. */
static const char *check_object(const uint8_t *object, size_t left)
{
    if (left < TAPE_WORD_SIZE)
        return "a length is truncated";
    const uint32_t word = get_word(object);
    const size_t size = object_size(word);
    if (word == WORD_END_OF_MEDIUM || size <= TAPE_WORD_SIZE)
        return NULL;
    if (size > TAPE_SIZE_LIMIT)
        return "a length is invalid";
    if (size > left)
        return "a record is truncated";
    return get_word(object + size - TAPE_WORD_SIZE) == word ? NULL : "a record's two lengths differ";
}

/*
 * No text begins with a small length, so an image is recognised even if its first record is damaged. Text can
 * look like markers ("firs" is of class 7), so the first object after any of those decides.
 */
static bool is_image(const uint8_t *contents, size_t size)
{
    size_t at = 0;
    while (size - at >= TAPE_WORD_SIZE && is_skipped_marker(get_word(contents + at)))
        at += TAPE_WORD_SIZE;
    if (size - at < TAPE_WORD_SIZE)
        return size == 0;
    const uint32_t word = get_word(contents + at);
    return (word & ~((uint32_t)CLASS_BAD << CLASS_SHIFT)) <= TAPE_RECORD_LIMIT || word >= WORD_HALF_GAP ||
           !check_object(contents + at, size - at);
}

/* Stops at the first damage, since no length after it can be trusted. */
static void load_image(struct tape *tape, const uint8_t *image, size_t size)
{
    for (struct tape_item *end = tape->items; end->stored_at < size; end = &tape->items[tape->count]) {
        const uint8_t *object = image + end->stored_at;
        const char *fault = check_object(object, size - end->stored_at);
        if (fault) {
            snprintf(tape->damage, sizeof tape->damage,
                     "damaged at offset %u, where %s; copy the intact part to another tape",
                     (unsigned)end->stored_at, fault);
            tape->protection = tape->damage;
            return;
        }
        const uint32_t word = get_word(object), length = word & LENGTH_MASK;
        if (word == WORD_END_OF_MEDIUM)
            return;
        if (word >> CLASS_SHIFT != CLASS_GOOD && word >> CLASS_SHIFT != CLASS_BAD) {
            end->stored_at += (uint32_t)object_size(word);
            continue;
        }
        const enum tape_item_kind kind = word > TAPE_RECORD_LIMIT ? TAPE_BAD_RECORD : TAPE_RECORD;
        memcpy(tape->data + end->start, object + TAPE_WORD_SIZE, length);
        append_item(tape, word == WORD_FILE_MARK ? TAPE_FILE_MARK : kind, length, object_size(word));
    }
}

struct tape_text_loader {
    struct tape *tape;
    size_t line_length;
    struct line_splitter lines;
    const char *failure;
};

static void add_to_line(struct tape_text_loader *loader, struct slice text)
{
    const size_t at = loader->tape->items[loader->tape->count].start + loader->line_length;
    const size_t length = slice_length(text);
    if (slice_has(text, '\0')) {
        loader->failure = "it is neither a SIMH tape image nor text; name another file";
    } else if (length > TAPE_RECORD_LIMIT - loader->line_length) {
        loader->failure = "a line is longer than the 65533 bytes that a record holds; fold it";
    } else if (length > TAPE_SIZE_LIMIT - at) {
        loader->failure = too_large;
    } else {
        memcpy(&loader->tape->data[at], text.at, length);
        loader->line_length += length;
    }
}

/* Every line ending becomes CR LF, as in a record that the terminal wrote. */
static void end_line(struct tape_text_loader *loader)
{
    add_to_line(loader, slice_of("\r\n"));
    if (!append_item(loader->tape, TAPE_RECORD, loader->line_length,
                     object_size((uint32_t)loader->line_length)))
        loader->failure = too_large;
    loader->line_length = 0;
}

static void take_text(void *context, const char *bytes, size_t length)
{
    struct tape_text_loader *loader = context;
    for (struct slice text = {bytes, bytes + length}; !slice_is_empty(text) && !loader->failure;) {
        const struct line_piece piece = line_splitter_take(&loader->lines, &text);
        add_to_line(loader, piece.text);
        if (piece.ends_line && !loader->failure)
            end_line(loader);
    }
}

static const char *load_text(struct tape *tape, const uint8_t *text, size_t size)
{
    struct tape_text_loader loader = {.tape = tape};
    struct transcoder *transcoder = transcoder_create(take_text, &loader);
    if (!transcoder)
        return no_memory;
    transcoder_feed(transcoder, text, size);
    transcoder_finish(transcoder);
    transcoder_destroy(transcoder);

    const uint8_t *last_line = &tape->data[tape->items[tape->count].start];
    if (loader.line_length > 0 && last_line[loader.line_length - 1] == ASCII_SUB) /* the end of a DOS file */
        loader.line_length--;
    if (loader.line_length > 0)
        end_line(&loader);
    if (!append_item(tape, TAPE_FILE_MARK, 0, TAPE_WORD_SIZE))
        return too_large;
    tape->is_text = true;
    tape->protection = "a text file is read-only; mount a tape image to write on";
    return loader.failure;
}

struct tape *tape_load(const struct tape_medium *medium, const uint8_t *contents, size_t size,
                       const char **reason)
{
    struct tape *tape = size <= TAPE_SIZE_LIMIT ? calloc(1, sizeof *tape) : NULL;
    if (!tape) {
        *reason = size <= TAPE_SIZE_LIMIT ? no_memory : too_large;
        return NULL;
    }
    tape->medium = *medium;
    tape->stored_size = size;
    tape->items[0].kind = TAPE_END;
    tape->protection = medium->write ? NULL : "the tape is write-protected; mount one that may be written";

    *reason = NULL;
    if (is_image(contents, size))
        load_image(tape, contents, size);
    else
        *reason = load_text(tape, contents, size);
    if (!*reason)
        return tape;
    free(tape);
    return NULL;
}
