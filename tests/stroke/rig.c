#include "stroke/rig.h"

#include "stroke/painter.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static struct rig the_rig;

static void keep_message(void *context, enum severity severity, const char *message)
{
    struct rig *rig = context;
    const size_t used = strlen(rig->messages);
    snprintf(rig->messages + used, sizeof rig->messages - used, "%s\n", message);
    rig->message_count++;
    rig->error_count += severity == REPORT_ERROR;
}

static void keep_word(void *context, uint64_t address, uint16_t word)
{
    struct rig *rig = context;
    (void)address;
    if (rig->count < RIG_WORD_LIMIT)
        rig->words[rig->count++] = word;
}

int rig_stop(void **state)
{
    (void)state;
    reader_destroy(the_rig.reader);
    projector_destroy(the_rig.projector);
    memset(&the_rig, 0, offsetof(struct rig, words));
    return 0;
}

struct rig *rig_start(const struct rig_settings *settings)
{
    static const struct rig_settings defaults;
    struct rig *rig = &the_rig;
    settings = settings ? settings : &defaults;
    rig_stop(NULL);
    rig->complaints.reporter = (struct reporter){keep_message, rig};
    rig->projector = projector_create(&(struct projector_settings){settings->tube, true, true});
    assert_non_null(rig->projector);
    const struct sequencer_settings sequence = {settings->kind, settings->tube.model, settings->frames,
                                                keep_word, rig};
    rig->sink = sequencer_start(&rig->sequencer, &sequence, rig->projector, &rig->complaints);
    rig->reader = reader_create(&settings->input, &rig->sink);
    assert_non_null(rig->reader);
    return rig;
}

void rig_send(struct rig *rig, const uint16_t *words, size_t count)
{
    static uint64_t seed = 1;
    for (size_t taken; count > 0; words += taken, count -= taken) {
        taken = min_size(count, (size_t)random_between(&seed, 1, 1 << random_between(&seed, 0, 12)));
        rig->sink.words(rig->sink.context, words, taken);
    }
}

void rig_draw(struct rig *rig)
{
    sequencer_choose(&rig->sequencer);
    projector_paint(rig->projector, &rig->image);
}

void rig_end(struct rig *rig)
{
    reader_finish(rig->reader);
    sequencer_silence(&rig->sequencer, SILENCE_FINAL);
    complaints_finish(&rig->complaints);
    rig_draw(rig);
}

struct rig *rig_show(const struct rig_settings *settings, const uint16_t *words, size_t count)
{
    struct rig *rig = rig_start(settings);
    rig_send(rig, words, count);
    rig_end(rig);
    return rig;
}

struct rig *rig_read(const struct rig_settings *settings, const void *bytes, size_t length, size_t piece)
{
    struct rig *rig = rig_start(settings);
    for (size_t at = 0; at < length; at += min_size(piece, length - at))
        reader_feed(rig->reader, (const uint8_t *)bytes + at, min_size(piece, length - at));
    rig_end(rig);
    return rig;
}

struct rig *rig_read_sample(const char *name)
{
    static uint8_t bytes[8192];
    char path[4096];
    const char *folder = getenv("TERM2648_SAMPLES");
    if (!folder || !*folder)
        skip();
    snprintf(path, sizeof path, "%s/stroke/%s", folder, name);
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    const size_t length = fread(bytes, 1, sizeof bytes, file);
    fclose(file);
    return rig_read(NULL, bytes, length, length);
}

bool rig_images_match(const struct image *a, const struct image *b)
{
    if (memcmp(a->bits, b->bits, sizeof a->bits) != 0)
        return false;
    for (struct point dot = {0}; dot.y < IMAGE_HEIGHT && (a->shaded || b->shaded); dot.y++)
        for (dot.x = 0; dot.x < IMAGE_WIDTH; dot.x++)
            if (image_brightness(a, dot) != image_brightness(b, dot))
                return false;
    return true;
}

bool rig_shows(const struct rig *rig, const uint16_t *words, size_t count)
{
    static struct image expected;
    struct painter painter = {.image = &expected, .tube = &(struct tube){0}, .beam = BEAM_AT_POWER_ON};
    image_clear(&expected);
    painter_paint(&painter, words, count);
    return rig_images_match(&rig->image, &expected);
}

struct rectangle rig_lit_area(const struct image *image)
{
    struct rectangle area = {IMAGE_WIDTH, IMAGE_HEIGHT, -1, -1};
    for (struct point dot = {0}; dot.y < IMAGE_HEIGHT; dot.y++)
        for (dot.x = 0; dot.x < IMAGE_WIDTH; dot.x++)
            if (image_is_lit(image, dot))
                area = (struct rectangle){min_i32(area.left, dot.x), min_i32(area.bottom, dot.y),
                                          max_i32(area.right, dot.x), max_i32(area.top, dot.y)};
    return area;
}

void rig_expect_message(const struct rig *rig, const char *text)
{
    if (!strstr(rig->messages, text))
        fail_msg("'%s' is not among the messages:\n%s", text, rig->messages);
}

static uint16_t any_of(uint64_t *seed, uint16_t fixed, uint16_t free_bits)
{
    return (uint16_t)(fixed | (random_next(seed) & free_bits));
}

size_t rig_make_picture(uint64_t *seed, uint16_t *words, size_t room)
{
    size_t count = 0;
    while (count + 20 <= room) {
        const int32_t kind = random_between(seed, 0, 2);
        words[count++] = any_of(seed, 0x6800, 0x1398);
        words[count++] = any_of(seed, 0x0000, 0x0FFF);
        words[count++] = any_of(seed, 0x1000, 0x07FF);
        if (kind == 0)
            words[count++] = any_of(seed, 0x2000, 0x003F);
        for (int32_t i = random_between(seed, 1, 8); i > 0; i--) {
            words[count++] = kind == 0   ? any_of(seed, 0x3800, 0x07FF)
                             : kind == 1 ? any_of(seed, 0x4100, 0x1E7F)
                                         : any_of(seed, 0x0000, 0x07FF);
            if (kind == 2)
                words[count++] = any_of(seed, 0x1800, 0x07FF);
        }
    }
    return count;
}
