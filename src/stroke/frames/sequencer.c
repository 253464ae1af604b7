#include "stroke/frames/sequencer.h"

#include <inttypes.h>

enum {
    BATCH = 1024,
    /*
     * Each update in a write log makes a frame, but two words can be an update and a refresh can visit
     * 8192. So each word earns this many visits, and updates merge while the credit is spent.
     */
    WRITE_CREDIT = 8,
    FIRST_CREDIT = 4 * 1024 * 1024,
};

static void list_words(const struct sequencer *sequencer, uint64_t address, const uint16_t *words,
                       size_t count)
{
    for (size_t i = 0; sequencer->settings.list && i < count; i++)
        sequencer->settings.list(sequencer->settings.context, address + i, words[i]);
}

/* Copies words for a display without vector memory, which sees only 15 bits. */
static void copy_direct(struct sequencer *sequencer, uint64_t address, const uint16_t *words, size_t count,
                        uint16_t *copy)
{
    unsigned is_odd = 0;
    for (size_t i = 0; i < count; i++) {
        copy[i] = words[i] & (WORD_FOR_MEMORY - 1);
        is_odd |= (words[i] >= WORD_FOR_MEMORY) | word_is_forbidden(words[i]);
    }
    for (size_t i = 0; is_odd && i < count; i++) {
        if (words[i] != copy[i] && sequencer->settings.kind != KIND_DIRECT)
            complaints_add(sequencer->complaints, FAULT_MEMORY_WORD,
                           "address %04" PRIX64
                           ": %04X has bit 15 set in a direct stream and is drawn as %04X; "
                           "see --kind",
                           address + i, words[i], copy[i]);
        memory_check_condition(sequencer->complaints, address + i, copy[i]);
    }
    list_words(sequencer, address, sequencer->settings.kind == KIND_DIRECT ? copy : words, count);
}

static void take_direct(struct sequencer *sequencer, uint64_t address, const uint16_t *words, size_t count)
{
    uint16_t batch[BATCH];
    for (size_t done = 0; done < count; done += BATCH) {
        const size_t size = min_size(count - done, BATCH);
        copy_direct(sequencer, address + done, words + done, size, batch);
        framer_add(&sequencer->framer, batch, size);
    }
}

static void show_memory(struct sequencer *sequencer, struct complaints *complaints)
{
    if (sequencer->is_dirty || complaints)
        memory_refresh(&sequencer->memory, &sequencer->refresh, complaints);
    if (!sequencer->is_dirty)
        return;
    projector_add_frame(sequencer->projector, sequencer->refresh.words, sequencer->refresh.count, true);
    sequencer->credit -= (int64_t)sequencer->refresh.visits;
    sequencer->is_dirty = false;
}

static void write_word(struct sequencer *sequencer, uint16_t word, bool is_listed)
{
    struct vector_memory *memory = &sequencer->memory;
    const bool is_pointer = word_kind(word) == WORD_POINTER && !memory->is_dump;
    if ((is_pointer && sequencer->credit > 0) || (!is_pointer && memory->pointer == 0 && memory->extent > 0))
        show_memory(sequencer, NULL);
    if (is_listed)
        list_words(sequencer, (uint64_t)(is_pointer ? word % memory->size : memory->pointer), &word, 1);
    memory_write(memory, word);
    sequencer->is_dirty |= !is_pointer;
    sequencer->credit += WRITE_CREDIT;
}

/* Loads the opening words into memory. Those before the first that has bit 15 are listed already. */
static void load_opening(struct sequencer *sequencer, enum stream_kind kind, bool is_listed)
{
    int32_t size = tube_facts[sequencer->settings.model].memory_size;
    if (kind == KIND_IMAGE && sequencer->opening_count > SMALL_MEMORY)
        size = LARGE_MEMORY;
    framer_abandon(&sequencer->framer);
    projector_reset(sequencer->projector);
    memory_clear(&sequencer->memory, size);
    sequencer->memory.is_dump = kind == KIND_IMAGE;
    bool is_new = false;
    for (size_t i = 0; i < sequencer->opening_count; i++) {
        is_new |= sequencer->opening[i] >= WORD_FOR_MEMORY;
        write_word(sequencer, sequencer->opening[i], is_listed && is_new);
    }
}

/* For an opening that holds a jump. Unused memory may hold anything, and an erased ROM holds FFFF. */
static enum stream_kind guess_kind(const struct sequencer *sequencer, bool overflows)
{
    size_t pointers = 0;
    size_t jumps = 0;
    for (size_t i = 0; i < sequencer->opening_count; i++) {
        pointers += word_kind(sequencer->opening[i]) == WORD_POINTER && sequencer->opening[i] != UINT16_MAX;
        jumps += word_kind(sequencer->opening[i]) == WORD_JUMP;
    }
    const bool is_whole_memory = !overflows && sequencer->opening_count % SMALL_MEMORY == 0;
    const bool holds_noise = pointers > BATCH / 16 && jumps > BATCH / 16 && !overflows;
    if (pointers > 0 && !is_whole_memory && !holds_noise)
        return KIND_LOG;
    return overflows ? KIND_DIRECT : KIND_IMAGE;
}

static void settle_kind(struct sequencer *sequencer, enum stream_kind kind)
{
    sequencer->kind = kind;
    if (kind != KIND_DIRECT) {
        load_opening(sequencer, kind, true);
        if (sequencer->memory.size > tube_facts[sequencer->settings.model].memory_size)
            complaints_add(
                sequencer->complaints, FAULT_MEMORY_WORD,
                "%zu words do not fit a 1345A's memory, so a 1349D's is used; --model 1349 also gives "
                "its text",
                sequencer->opening_count);
        return;
    }
    size_t sent = 0;
    while (sent < sequencer->opening_count && sequencer->opening[sent] < WORD_FOR_MEMORY)
        sent++;
    if (sequencer->memory.extent > 0) { /* a silence had it shown as an image */
        projector_reset(sequencer->projector);
        framer_add(&sequencer->framer, sequencer->opening, sent);
    }
    take_direct(sequencer, sent, sequencer->opening + sent, sequencer->opening_count - sent);
}

/* Until a word has bit 15 set, the stream is drawn as a direct one. Returns how many words it took. */
static size_t take_opening(struct sequencer *sequencer, const uint16_t *words, size_t count)
{
    size_t taken = 0;
    for (; taken < count && sequencer->kind == KIND_AUTO; taken++) {
        const uint16_t word = words[taken];
        if (sequencer->opening_count == LARGE_MEMORY) {
            settle_kind(sequencer, sequencer->has_jump ? guess_kind(sequencer, true) : KIND_DIRECT);
            break;
        }
        sequencer->opening[sequencer->opening_count++] = word;
        if (word_kind(word) == WORD_POINTER && word != UINT16_MAX && !sequencer->has_jump)
            settle_kind(sequencer, KIND_LOG);
        else if (word >= WORD_FOR_MEMORY || sequencer->has_jump)
            sequencer->has_jump = sequencer->is_dirty = true;
        else
            take_direct(sequencer, sequencer->opening_count - 1, &word, 1);
    }
    return taken;
}

static void take_words(void *context, const uint16_t *words, size_t count)
{
    struct sequencer *sequencer = context;
    size_t taken = take_opening(sequencer, words, count);
    if (sequencer->kind == KIND_DIRECT)
        take_direct(sequencer, sequencer->word_count + taken, words + taken, count - taken);
    else
        for (; taken < count; taken++)
            write_word(sequencer, words[taken], true);
    sequencer->word_count += count;
}

static void show_list(struct sequencer *sequencer)
{
    if (sequencer->is_dirty)
        projector_add_frame(sequencer->projector, sequencer->list, sequencer->list_count, true);
    sequencer->credit -= sequencer->is_dirty ? (int64_t)sequencer->list_count : 0;
    sequencer->is_dirty = false;
}

static void take_packet(void *context, enum packet_command command, const uint16_t *payload, size_t count)
{
    struct sequencer *sequencer = context;
    if (sequencer->kind != KIND_PACKETS)
        framer_abandon(&sequencer->framer); /* it may hold the end of a packet, taken for raw words */
    sequencer->kind = KIND_PACKETS;
    if (command == PACKET_CLEAR || command == PACKET_REPLACE) {
        if (sequencer->list_count > 0)
            show_list(sequencer);
        sequencer->list_count = 0;
        sequencer->is_dirty = true;
    }
    if (command == PACKET_APPEND || command == PACKET_REPLACE) {
        const size_t fitting = min_size(count, FRAME_WORD_LIMIT - sequencer->list_count);
        if (fitting < count)
            complaints_add(
                sequencer->complaints, FAULT_PACKET,
                "a list of more than %d words is cut; send a clear or replace packet between frames",
                FRAME_WORD_LIMIT);
        copy_direct(sequencer, sequencer->list_count, payload, fitting,
                    sequencer->list + sequencer->list_count);
        sequencer->list_count += fitting;
        sequencer->word_count += count;
        sequencer->credit += WRITE_CREDIT * (int64_t)count;
        sequencer->is_dirty = true;
    }
    if (command == PACKET_LOOP || command == PACKET_STOP)
        sequencer->loop_rate = command == PACKET_LOOP && count > 0 ? payload[0] : 0;
    if (command != PACKET_APPEND && command != PACKET_CLEAR && sequencer->credit > 0)
        show_list(sequencer);
}

struct word_sink sequencer_start(struct sequencer *sequencer, const struct sequencer_settings *settings,
                                 struct projector *projector, struct complaints *complaints)
{
    sequencer->settings = *settings;
    sequencer->projector = projector;
    sequencer->complaints = complaints;
    sequencer->kind = settings->kind;
    sequencer->credit = FIRST_CREDIT;
    memory_clear(&sequencer->memory, tube_facts[settings->model].memory_size);
    sequencer->memory.is_dump = settings->kind == KIND_IMAGE;
    framer_start(&sequencer->framer, &sequencer->settings.frames, projector);
    return (struct word_sink){take_words, take_packet, sequencer, complaints};
}

void sequencer_silence(struct sequencer *sequencer, enum silence silence)
{
    const bool is_final = silence == SILENCE_FINAL;
    if (sequencer->kind == KIND_AUTO && sequencer->has_jump) {
        if (is_final)
            settle_kind(sequencer, guess_kind(sequencer, false));
        else if (sequencer->is_dirty)
            load_opening(sequencer, guess_kind(sequencer, false), false);
    }
    if (sequencer->kind == KIND_PACKETS)
        show_list(sequencer);
    else if (sequencer->kind == KIND_DIRECT || (sequencer->kind == KIND_AUTO && !sequencer->has_jump))
        framer_silence(&sequencer->framer, silence);
    else
        show_memory(sequencer, is_final ? sequencer->complaints : NULL);
}

void sequencer_choose(struct sequencer *sequencer)
{
    size_t count;
    const uint16_t *open = framer_open_frame(&sequencer->framer, &count);
    projector_choose(sequencer->projector, open, count);
}

bool sequencer_step(struct sequencer *sequencer, bool forward)
{
    size_t count;
    const uint16_t *open = framer_open_frame(&sequencer->framer, &count);
    return projector_step(sequencer->projector, forward, open, count);
}

const char *sequencer_kind_name(const struct sequencer *sequencer)
{
    static const char *const names[] = {[KIND_DIRECT] = "direct stream",
                                        [KIND_IMAGE] = "memory image",
                                        [KIND_LOG] = "write log",
                                        [KIND_PACKETS] = "display list"};
    if (sequencer->kind != KIND_AUTO)
        return names[sequencer->kind];
    return names[sequencer->has_jump ? guess_kind(sequencer, false) : KIND_DIRECT];
}
