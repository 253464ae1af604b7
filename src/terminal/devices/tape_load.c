/* Turns the contents of a file, a SIMH image or text, into a tape. */
#include "terminal/devices/tape.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/transcode.h"
#include "terminal/ascii.h"
#include "terminal/devices/tape_format.h"

static const char too_large[] = "it needs more than the 2 MiB that a tape holds; split it";
static const char no_memory[] = "memory has run out";

/* Null if a whole frame, with the same length at both ends, begins at `frame`. */
static const char *check_frame(const uint8_t *frame, size_t left)
{
    if (left < TAPE_WORD_SIZE)
        return "a length is cut short";
    const uint32_t word = tape_get_word(frame), length = word & ~WORD_ERROR_FLAG;
    if (length > TAPE_SIZE_LIMIT || word == WORD_ERROR_FLAG)
        return "a length is impossible";
    const size_t size = tape_frame_size(length);
    if (size > left)
        return "a record is cut short";
    return tape_get_word(frame + size - TAPE_WORD_SIZE) == word ? NULL : "a record's two lengths differ";
}

/* No text begins with a small length, so an image is known even if its first record is damaged. */
static bool is_image(const uint8_t *contents, size_t size)
{
    if (size < TAPE_WORD_SIZE)
        return size == 0;
    const uint32_t word = tape_get_word(contents);
    return (word & ~WORD_ERROR_FLAG) <= TAPE_RECORD_LIMIT || word >= WORD_HALF_GAP ||
           !check_frame(contents, size);
}

/* Takes in whatever is sound. Nothing after the first damage can be trusted. */
static void load_image(struct tape *tape, const uint8_t *image, size_t size)
{
    for (struct tape_item *end = tape->items; end->stored_at < size; end = &tape->items[tape->count]) {
        const uint8_t *frame = image + end->stored_at;
        const size_t left = size - end->stored_at;
        const uint32_t word = left >= TAPE_WORD_SIZE ? tape_get_word(frame) : 0;
        if (word == WORD_END_OF_MEDIUM)
            return;
        if (word == WORD_GAP || word == WORD_HALF_GAP) {
            end->stored_at += word == WORD_GAP ? TAPE_WORD_SIZE : TAPE_WORD_SIZE / 2;
            continue;
        }
        const char *fault = check_frame(frame, left);
        if (fault) {
            snprintf(tape->damage, sizeof tape->damage,
                     "damaged at offset %u, where %s; copy what is sound to another tape",
                     (unsigned)end->stored_at, fault);
            tape->protection = tape->damage;
            return;
        }
        const size_t length = word & ~WORD_ERROR_FLAG;
        const enum tape_item_kind kind = word > TAPE_RECORD_LIMIT ? TAPE_BAD_RECORD : TAPE_RECORD;
        memcpy(tape->data + end->start, frame + TAPE_WORD_SIZE, length);
        tape_append_item(tape, word == WORD_FILE_MARK ? TAPE_FILE_MARK : kind, length);
    }
}

struct text_loader {
    struct tape *tape;
    size_t line_length;
    char previous;
    const char *failure;
};

static void add_to_line(struct text_loader *loader, char byte)
{
    const size_t at = loader->tape->items[loader->tape->count].start + loader->line_length;
    if (loader->line_length == TAPE_RECORD_LIMIT)
        loader->failure = "a line is longer than the 65533 bytes that a record holds; fold it";
    else if (at == TAPE_SIZE_LIMIT)
        loader->failure = too_large;
    else {
        loader->tape->data[at] = (uint8_t)byte;
        loader->line_length++;
    }
}

/* Whatever ended the line in the file, its record ends as one that the terminal wrote. */
static void end_line(struct text_loader *loader)
{
    add_to_line(loader, '\r');
    add_to_line(loader, '\n');
    if (!tape_append_item(loader->tape, TAPE_RECORD, loader->line_length))
        loader->failure = too_large;
    loader->line_length = 0;
}

static void take_text(void *context, const char *text, size_t length)
{
    struct text_loader *loader = context;
    for (size_t i = 0; i < length && !loader->failure; loader->previous = text[i++]) {
        if (text[i] == '\0')
            loader->failure = "it is neither a SIMH tape image nor text; name another file";
        else if (text[i] != '\r' && text[i] != '\n')
            add_to_line(loader, text[i]);
        else if (text[i] == '\r' || loader->previous != '\r')
            end_line(loader);
    }
}

static const char *load_text(struct tape *tape, const uint8_t *text, size_t size)
{
    struct text_loader loader = {.tape = tape};
    struct transcoder *transcoder = transcoder_create(take_text, &loader);
    if (!transcoder)
        return no_memory;
    transcoder_feed(transcoder, text, size);
    transcoder_finish(transcoder);
    transcoder_destroy(transcoder);

    if (loader.line_length > 0 && loader.previous == ASCII_SUB) /* the end of a DOS file */
        loader.line_length--;
    if (loader.line_length > 0)
        end_line(&loader);
    if (!tape_append_item(tape, TAPE_FILE_MARK, 0))
        return too_large;
    tape->is_text = true;
    tape->protection = "a text file is only read; mount a tape image to write on";
    return loader.failure;
}

struct tape *tape_load(const struct medium *medium, const uint8_t *contents, size_t size, const char **reason)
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
