#include "terminal/devices/tape.h"

#include <string.h>

#include "terminal/devices/tape_format.h"

struct tape_record tape_read(struct tape *tape)
{
    if (tape_is_at_end(tape))
        return (struct tape_record){TAPE_END, tape->data, 0};
    const struct tape_item *item = &tape->items[tape->position++];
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

int32_t tape_file_number(const struct tape *tape)
{
    int32_t number = 1;
    for (size_t i = 0; i < tape->position; i++)
        number += tape->items[i].kind == TAPE_FILE_MARK;
    return number;
}

bool tape_skip_records(struct tape *tape, int32_t count)
{
    const int64_t wanted = (int64_t)tape->position + count;
    tape->position = wanted < 0 ? 0 : (size_t)min_i64(wanted, (int64_t)tape->count);
    return (int64_t)tape->position == wanted;
}

bool tape_find_file(struct tape *tape, int64_t number)
{
    int64_t reached = 1;
    for (tape->position = 0; reached < number && !tape_is_at_end(tape);)
        reached += tape_read(tape).kind == TAPE_FILE_MARK;
    return reached == number;
}

static bool has_room(const struct tape_item *place, size_t length)
{
    return place->stored_at + tape_frame_size(length) <= TAPE_SIZE_LIMIT;
}

bool tape_append_item(struct tape *tape, enum tape_item_kind kind, size_t length)
{
    struct tape_item *item = &tape->items[tape->count];
    if (!has_room(item, length))
        return false;
    item[1] = (struct tape_item){TAPE_END, item->start + (uint32_t)length,
                                 item->stored_at + (uint32_t)tape_frame_size(length)};
    item->kind = kind;
    tape->count++;
    return true;
}

static void forget_what_lies_ahead(struct tape *tape)
{
    tape->count = tape->position;
    tape->items[tape->count].kind = TAPE_END;
    tape->needs_flush = true;
    tape->is_full = false;
}

/*
 * One write stores the record. If old records lie beyond, the same write hides them behind an end-of-medium
 * word, so that the image is sound even if we are killed before they are cut off.
 */
static const char *store_frame(struct tape *tape, struct tape_record record)
{
    uint8_t frame[TAPE_RECORD_LIMIT + 1 + 3 * TAPE_WORD_SIZE];
    const size_t offset = tape->items[tape->position].stored_at;
    size_t size = tape_frame_size(record.length);

    memcpy(frame + TAPE_WORD_SIZE, record.bytes, record.length);
    frame[TAPE_WORD_SIZE + record.length] = 0;
    tape_put_word(frame, (uint32_t)record.length);
    tape_put_word(frame + size - TAPE_WORD_SIZE, (uint32_t)record.length);
    if (offset + size < tape->stored_size) {
        tape_put_word(frame + size, WORD_END_OF_MEDIUM);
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
    tape->is_full = !has_room(&tape->items[tape->position], record.length);
    if (tape->is_full)
        return "the tape is full at 2 MiB; mount another";
    const char *failure = store_frame(tape, record);
    if (failure)
        return failure;

    forget_what_lies_ahead(tape);
    memcpy(tape->data + tape->items[tape->count].start, record.bytes, record.length);
    tape_append_item(tape, record.kind, record.length);
    tape->position = tape->count;
    return tape_write_end(tape);
}

const char *tape_write_end(struct tape *tape)
{
    const size_t size = tape->items[tape->position].stored_at;
    if (tape->protection || size == tape->stored_size)
        return tape->protection;
    const char *failure = tape->medium.cut(tape->medium.context, size);
    if (!failure) {
        tape->stored_size = size;
        forget_what_lies_ahead(tape);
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
