/* A recording or a table: read at full speed, or no faster than a serial line would deliver it. */
#include "base/token_bucket.h"
#include "link/device.h"
#include "link/transport.h"

#include <string.h>

enum {
    PACE_STEP = 10,           /* the shortest sleep between paced reads */
    PACE_CATCH_UP = 250,      /* time lost beyond this, to a pause or a slow pipe, is not made up */
    LONG_READ_SIZE = 4 << 20, /* a smaller file is over before its progress could be read */
};

struct file_link {
    struct link link;
    struct link_source source;
    struct token_bucket line_time; /* in nanoseconds; each byte costs `byte_time` */
    int64_t refilled_at;           /* NEVER before the first paced read */
};

/* How many bytes such a line would have delivered by now. With none, the link sleeps until there is one. */
static size_t count_due(struct file_link *file)
{
    struct link *link = &file->link;
    token_bucket_refill(&file->line_time,
                        (link->now - min_i64(file->refilled_at, link->now)) * LINK_MILLISECOND);
    file->refilled_at = link->now;
    if (file->line_time.tokens >= link->byte_time)
        return (size_t)(file->line_time.tokens / link->byte_time);
    int64_t wait = (link->byte_time - file->line_time.tokens + LINK_MILLISECOND - 1) / LINK_MILLISECOND;
    link->wake_at = link->now + (wait > PACE_STEP ? wait : PACE_STEP);
    link->is_sleeping = true;
    return 0;
}

static size_t read_file(struct link *link, uint8_t *bytes, size_t size)
{
    struct file_link *file = (struct file_link *)link;
    size_t due = link->byte_time > 0 ? count_due(file) : size;
    if (due == 0)
        return 0;
    size_t count = source_read(&file->source, bytes, due < size ? due : size);
    token_bucket_spend(&file->line_time, (int64_t)count * link->byte_time);
    if (file->source.failure) {
        link_notify(link, true, "%s: %s at byte %lld; the rest is missing", link->name,
                    strerror(file->source.failure), (long long)file->source.done);
        link->has_failed = true;
    }
    if (file->source.has_ended)
        link->state = LINK_ENDED;
    return count;
}

static bool configure_file(struct link *link, const struct line_settings *line, char error[LINK_MESSAGE_SIZE])
{
    struct file_link *file = (struct file_link *)link;
    if (line->baud < 0)
        return link_fail(error, "a speed of %d baud is impossible; give one above 0", line->baud);
    link->byte_time = line->baud > 0 ? line_byte_time(line) : 0;
    link->is_live = link->byte_time > 0 || !file->source.is_regular;
    file->line_time.capacity = PACE_CATCH_UP * LINK_MILLISECOND + link->byte_time;
    return true;
}

static void describe_file(const struct link *link, char *text, size_t size)
{
    const struct link_source *source = &((const struct file_link *)link)->source;
    bool is_paced = link->byte_time > 0;
    if (is_paced)
        link_append(text, size, " %d baud", link->setup.line.baud);
    bool is_long = source->size >= LONG_READ_SIZE || source->done >= LONG_READ_SIZE;
    if (link->state == LINK_UP && (is_long || (is_paced && source->is_regular)))
        link_append_progress(text, size, source->done, source->size);
}

static const struct link_transport file_transport = {
    .read = read_file,
    .configure = configure_file,
    .describe = describe_file,
};

struct link *link_open_file(const char *path, const struct link_setup *setup, char error[LINK_MESSAGE_SIZE])
{
    struct file_link *file = link_create(sizeof *file, &file_transport, source_name(path), setup, error);
    if (!file)
        return NULL;
    file->refilled_at = NEVER;
    bool is_open = source_open(&file->source, path, error);
    file->link.descriptor = file->source.descriptor;
    if (is_open && configure_file(&file->link, &setup->line, error))
        return &file->link;
    link_close(&file->link);
    return NULL;
}
