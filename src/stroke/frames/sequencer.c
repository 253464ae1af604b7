#include "stroke/frames/frames.h"

#include "base/token_bucket.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    BATCH = 1024,
    NOISE_WORDS = 64, /* with more pointers and more jumps than this, memory is uninitialised */
    /*
     * Each update in a write log makes a frame, but two words can be an update and a refresh can visit
     * 8192. So each word earns this many visits, and updates merge while the token bucket is empty.
     */
    VISITS_PER_WORD = 8,
    INITIAL_VISITS = 4 * 1024 * 1024,
    /* A write to address 0 starts a new picture, so it may overdraw the bucket. Past this it is only counted.
     */
    DEBT_LIMIT = 32 * 1024 * 1024,
};

struct sequencer {
    struct sequencer_settings settings;
    struct framer *framer;
    struct frame_store *store;
    struct fault_log *faults;

    enum stream_kind kind; /* KIND_AUTO until it is known */
    uint64_t word_count;
    uint16_t loop_rate;         /* that the packets last asked for; 0 if none */
    bool is_dirty;              /* the memory or the packets' list has changed since the last frame */
    struct token_bucket budget; /* addresses that refreshes may still visit */
    uint64_t skipped_frames;

    bool has_jump;  /* in the prefix, which is then held until its kind is known */
    bool is_closed; /* the list has ended, and what follows it is not words */
    size_t prefix_count;
    uint16_t prefix[LARGE_MEMORY];

    struct stream_audit audit;
    /* Each model's memory gets every write, as a key switches models. */
    struct vector_memory memories[TUBE_1349 + 1];
    struct vector_memory *memory; /* the present model's */
    uint16_t last_written;
    struct refresh_list refresh;
    size_t list_count;
    uint16_t list[FRAME_WORD_LIMIT]; /* that packets have built */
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
    unsigned has_bad_bit = 0;
    for (size_t i = 0; i < count; i++) {
        copy[i] = words[i] & (WORD_FOR_MEMORY - 1);
        has_bad_bit |= (words[i] >= WORD_FOR_MEMORY) | word_is_forbidden(words[i]);
    }
    for (size_t i = 0; has_bad_bit && i < count; i++) {
        if (words[i] != copy[i] && sequencer->settings.kind != KIND_DIRECT)
            faults_add(sequencer->faults, FAULT_MEMORY_WORD,
                       "address %04" PRIX64 ": %04X has bit 15 set in a direct stream and is drawn as %04X; "
                       "see --kind",
                       address + i, words[i], copy[i]);
        memory_check_condition(sequencer->faults, address + i, copy[i]);
    }
    list_words(sequencer, address, sequencer->settings.kind == KIND_DIRECT ? copy : words, count);
}

static void take_direct(struct sequencer *sequencer, uint64_t address, const uint16_t *words, size_t count)
{
    uint16_t batch[BATCH];
    for (size_t done = 0; done < count; done += BATCH) {
        const size_t size = min_size(count - done, BATCH);
        copy_direct(sequencer, address + done, words + done, size, batch);
        framer_add(sequencer->framer, batch, size);
    }
}

static void show_memory(struct sequencer *sequencer, struct fault_log *faults)
{
    if (sequencer->is_dirty || faults)
        memory_refresh(sequencer->memory, &sequencer->refresh, faults);
    if (!sequencer->is_dirty)
        return;
    store_add_frame(sequencer->store, sequencer->refresh.words, sequencer->refresh.count, true);
    token_bucket_spend(&sequencer->budget, (int64_t)sequencer->refresh.visits);
    sequencer->is_dirty = false;
}

static void write_word(struct sequencer *sequencer, uint16_t word, bool is_listed)
{
    struct vector_memory *memory = sequencer->memory;
    const bool is_pointer = word_kind(word) == WORD_POINTER && !memory->is_dump;
    const bool starts_picture = !is_pointer && memory->pointer == 0 && memory->extent > 0;
    if (starts_picture && sequencer->budget.tokens <= -DEBT_LIMIT)
        sequencer->skipped_frames += sequencer->is_dirty;
    else if (starts_picture || (is_pointer && token_bucket_allows(&sequencer->budget)))
        show_memory(sequencer, NULL);
    if (is_listed)
        list_words(sequencer, (uint64_t)(is_pointer ? word % memory->size : memory->pointer), &word, 1);
    /* A pointer counts once a word of a picture follows it, as none does while D15 floats high. */
    if (word < WORD_FOR_MEMORY && word_kind(sequencer->last_written) == WORD_POINTER && !memory->is_dump &&
        is_listed)
        memory_check_address(memory, sequencer->faults, sequencer->last_written);
    sequencer->last_written = word;
    for (size_t model = 0; model < ARRAY_LENGTH(sequencer->memories); model++)
        memory_write(&sequencer->memories[model], word);
    sequencer->is_dirty |= !is_pointer;
    token_bucket_refill(&sequencer->budget, VISITS_PER_WORD);
}

static void clear_memories(struct sequencer *sequencer, enum stream_kind kind)
{
    const bool needs_large = kind == KIND_IMAGE && sequencer->prefix_count > SMALL_MEMORY;
    for (size_t model = 0; model < ARRAY_LENGTH(sequencer->memories); model++)
        memory_clear(&sequencer->memories[model], needs_large ? LARGE_MEMORY : tube_specs[model].memory_size,
                     kind == KIND_IMAGE);
}

/* Loads the prefix into memory. Those before the first that has bit 15 are listed already. */
static void load_prefix(struct sequencer *sequencer, enum stream_kind kind, bool is_listed)
{
    framer_abandon(sequencer->framer);
    store_reset(sequencer->store);
    sequencer->skipped_frames = 0;
    clear_memories(sequencer, kind);
    bool is_new = false;
    for (size_t i = 0; i < sequencer->prefix_count; i++) {
        is_new |= sequencer->prefix[i] >= WORD_FOR_MEMORY;
        write_word(sequencer, sequencer->prefix[i], is_listed && is_new);
    }
}

/* For a prefix that holds a jump. Unused memory may hold anything, and an erased ROM holds FFFF. */
static enum stream_kind guess_kind(const struct sequencer *sequencer, bool overflows)
{
    size_t pointers = 0;
    size_t jumps = 0;
    for (size_t i = 0; i < sequencer->prefix_count; i++) {
        pointers += word_kind(sequencer->prefix[i]) == WORD_POINTER && sequencer->prefix[i] != UINT16_MAX;
        jumps += word_kind(sequencer->prefix[i]) == WORD_JUMP;
    }
    const bool is_whole_memory = !overflows && sequencer->prefix_count % SMALL_MEMORY == 0;
    const bool holds_noise = pointers > NOISE_WORDS && jumps > NOISE_WORDS && !overflows;
    if (pointers > 0 && !is_whole_memory && !holds_noise)
        return KIND_LOG;
    return overflows ? KIND_DIRECT : KIND_IMAGE;
}

static void set_kind(struct sequencer *sequencer, enum stream_kind kind)
{
    sequencer->kind = kind;
    if (kind != KIND_DIRECT) {
        load_prefix(sequencer, kind, true);
        if (sequencer->memory->size > tube_specs[sequencer->settings.model].memory_size)
            faults_add(sequencer->faults, FAULT_MEMORY_WORD,
                       "%zu words do not fit a 1345A's memory, so a 1349D's is used; --model 1349 also gives "
                       "its text",
                       sequencer->prefix_count);
        return;
    }
    size_t sent = 0;
    while (sent < sequencer->prefix_count && sequencer->prefix[sent] < WORD_FOR_MEMORY)
        sent++;
    if (sequencer->memory->extent > 0) { /* it was shown as an image during a pause */
        store_reset(sequencer->store);
        framer_add(sequencer->framer, sequencer->prefix, sent);
    }
    take_direct(sequencer, sent, sequencer->prefix + sent, sequencer->prefix_count - sent);
}

/* For a prefix that holds a jump, and is full or all that there is. */
static void settle_kind(struct sequencer *sequencer, bool overflows)
{
    const enum stream_kind kind = guess_kind(sequencer, overflows);
    const size_t end = list_find_end(sequencer->prefix, sequencer->prefix_count, kind);
    sequencer->is_closed = end < sequencer->prefix_count;
    if (sequencer->is_closed) {
        sequencer->word_count = sequencer->prefix_count = end;
        report(&sequencer->faults->reporter, REPORT_NOTICE,
               "the list ends after %zu words, at its closing jump; --scan looks for more", end);
    }
    set_kind(sequencer, sequencer->is_closed ? KIND_IMAGE : kind);
}

/* Until a word has bit 15 set, the stream is drawn as a direct one. Returns how many words it took. */
static size_t take_prefix(struct sequencer *sequencer, const uint16_t *words, size_t count)
{
    size_t taken = 0;
    for (; taken < count && sequencer->kind == KIND_AUTO; taken++) {
        const uint16_t word = words[taken];
        if (sequencer->prefix_count == LARGE_MEMORY) {
            if (sequencer->has_jump)
                settle_kind(sequencer, true);
            else
                set_kind(sequencer, KIND_DIRECT);
            break;
        }
        sequencer->prefix[sequencer->prefix_count++] = word;
        if (word_kind(word) == WORD_POINTER && word != UINT16_MAX && !sequencer->has_jump)
            set_kind(sequencer, KIND_LOG);
        else if (word >= WORD_FOR_MEMORY || sequencer->has_jump)
            sequencer->has_jump = sequencer->is_dirty = true;
        else
            take_direct(sequencer, sequencer->prefix_count - 1, &word, 1);
    }
    return taken;
}

static void take_words(void *context, const uint16_t *words, size_t count)
{
    struct sequencer *sequencer = context;
    audit_add(&sequencer->audit, words, count, &sequencer->faults->reporter);
    size_t taken = take_prefix(sequencer, words, count);
    if (sequencer->is_closed)
        return;
    if (sequencer->kind == KIND_DIRECT)
        take_direct(sequencer, sequencer->word_count + taken, words + taken, count - taken);
    else
        for (; taken < count; taken++)
            write_word(sequencer, words[taken], true);
    sequencer->word_count += count;
}

/* Only a display with memory can be read. */
static void take_event(void *context, enum bus_event event)
{
    struct sequencer *sequencer = context;
    if (event == BUS_READ && sequencer->kind == KIND_AUTO)
        set_kind(sequencer, KIND_LOG);
    if (event == BUS_GAP)
        framer_add_gap(sequencer->framer);
    else if (sequencer->kind == KIND_LOG)
        for (size_t model = 0; model < ARRAY_LENGTH(sequencer->memories); model++)
            memory_step_pointer(&sequencer->memories[model]);
}

static bool end_words(void *context)
{
    struct sequencer *sequencer = context;
    if (sequencer->kind == KIND_AUTO && sequencer->has_jump)
        settle_kind(sequencer, false);
    return sequencer->kind == KIND_IMAGE && list_is_closed(sequencer->prefix, sequencer->prefix_count);
}

static void show_list(struct sequencer *sequencer)
{
    if (!sequencer->is_dirty)
        return;
    store_add_frame(sequencer->store, sequencer->list, sequencer->list_count, true);
    token_bucket_spend(&sequencer->budget, (int64_t)sequencer->list_count);
    sequencer->is_dirty = false;
}

static void take_packet(void *context, enum packet_command command, const uint16_t *payload, size_t count)
{
    struct sequencer *sequencer = context;
    if (sequencer->kind != KIND_PACKETS)
        framer_abandon(sequencer->framer); /* it may hold the end of a packet, taken for raw words */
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
            faults_add(sequencer->faults, FAULT_PACKET,
                       "a list of more than %d words is cut; send a clear or replace packet between frames",
                       FRAME_WORD_LIMIT);
        copy_direct(sequencer, sequencer->list_count, payload, fitting,
                    sequencer->list + sequencer->list_count);
        sequencer->list_count += fitting;
        sequencer->word_count += count;
        token_bucket_refill(&sequencer->budget, VISITS_PER_WORD * (int64_t)count);
        sequencer->is_dirty = true;
    }
    if (command == PACKET_LOOP || command == PACKET_STOP)
        sequencer->loop_rate = command == PACKET_LOOP && count > 0 ? payload[0] : 0;
    if (command != PACKET_APPEND && command != PACKET_CLEAR && token_bucket_allows(&sequencer->budget))
        show_list(sequencer);
}

struct sequencer *sequencer_create(const struct sequencer_settings *settings, struct framer *framer,
                                   struct frame_store *store, struct fault_log *faults)
{
    struct sequencer *sequencer = calloc(1, sizeof *sequencer);
    if (!sequencer)
        return NULL;
    sequencer->settings = *settings;
    sequencer->framer = framer;
    sequencer->store = store;
    sequencer->faults = faults;
    sequencer->kind = settings->kind;
    sequencer->audit.ignores_bit_15 = settings->kind == KIND_DIRECT;
    /* Tokens come only from input, so the work is linear in it without a cap. */
    sequencer->budget = (struct token_bucket){.capacity = INT64_MAX / 2, .tokens = INITIAL_VISITS};
    sequencer->memory = &sequencer->memories[settings->model];
    clear_memories(sequencer, settings->kind);
    return sequencer;
}

struct word_sink sequencer_sink(struct sequencer *sequencer)
{
    return (struct word_sink){take_words, take_packet, sequencer, sequencer->faults, take_event, end_words};
}

void sequencer_set_model(struct sequencer *sequencer, enum tube_model model)
{
    const struct refresh_list *shown = &sequencer->refresh;
    struct refresh_list refresh;
    sequencer->settings.model = model;
    sequencer->memory = &sequencer->memories[model];
    if (sequencer->kind == KIND_DIRECT || sequencer->kind == KIND_PACKETS || sequencer->memory->extent == 0)
        return;
    memory_refresh(sequencer->memory, &refresh, NULL);
    sequencer->is_dirty |= refresh.count != shown->count ||
                           memcmp(refresh.words, shown->words, refresh.count * sizeof refresh.words[0]) != 0;
    if (sequencer->kind == KIND_AUTO)
        sequencer_idle(sequencer, IDLE_GAP);
    else
        show_memory(sequencer, NULL);
}

void sequencer_idle(struct sequencer *sequencer, enum line_idle idle)
{
    const bool is_final = idle == IDLE_FINAL;
    if (is_final)
        audit_finish(&sequencer->audit, &sequencer->faults->reporter);
    if (sequencer->kind == KIND_AUTO && sequencer->has_jump) {
        if (is_final)
            settle_kind(sequencer, false);
        else if (sequencer->is_dirty)
            load_prefix(sequencer, guess_kind(sequencer, false), false);
    }
    if (sequencer->kind == KIND_PACKETS)
        show_list(sequencer);
    else if (sequencer->kind == KIND_DIRECT || (sequencer->kind == KIND_AUTO && !sequencer->has_jump))
        framer_idle(sequencer->framer, idle);
    else
        show_memory(sequencer, is_final ? sequencer->faults : NULL);
}

struct stream_summary sequencer_summary(const struct sequencer *sequencer)
{
    static const char *const names[] = {[KIND_DIRECT] = "direct stream",
                                        [KIND_IMAGE] = "memory image",
                                        [KIND_LOG] = "write log",
                                        [KIND_PACKETS] = "display list"};
    enum stream_kind kind = sequencer->kind;
    if (kind == KIND_AUTO)
        kind = sequencer->has_jump ? guess_kind(sequencer, false) : KIND_DIRECT;
    return (struct stream_summary){
        names[kind],          sequencer->word_count,         sequencer->skipped_frames,
        sequencer->loop_rate, sequencer->memory->extent > 0, sequencer->audit.has_reported};
}
