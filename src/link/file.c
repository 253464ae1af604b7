/* A recording or a table: read at full speed, as it grows, or at the pace of a serial line. */
#include "base/token_bucket.h"
#include "link/device.h"
#include "link/transport.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    PACE_STEP = 10,           /* the shortest sleep between paced reads */
    PACE_CATCH_UP = 250,      /* time lost beyond this, to a pause or a slow pipe, is not made up */
    LONG_READ_SIZE = 4 << 20, /* a smaller file is over before its progress could be read */
    FOLLOW_STEP = 50,         /* between looks at a file that has stopped growing */
    FOLLOW_TAIL_SIZE = 256,
};

struct file_link {
    struct link link;
    struct link_source source;
    struct token_bucket line_time; /* in nanoseconds; each byte costs `byte_time` */
    int64_t refilled_at;           /* NEVER before the first paced read */
    bool is_followed;
    bool is_in_hole; /* nothing but NULs has been read since a truncation */
    bool has_name;   /* it is not standard input */
    size_t tail_length;
    uint8_t tail[FOLLOW_TAIL_SIZE]; /* the last bytes read from a followed file */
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

/* The size alone would miss a file that was truncated and has grown again since the last look. */
static bool is_truncated(const struct file_link *file)
{
    uint8_t tail[FOLLOW_TAIL_SIZE];
    const off_t start = lseek(file->source.descriptor, 0, SEEK_CUR) - (off_t)file->tail_length;
    const ssize_t count = pread(file->source.descriptor, tail, file->tail_length, start);
    return count >= 0 &&
           ((size_t)count < file->tail_length || memcmp(tail, file->tail, file->tail_length) != 0);
}

/* Until the new file has something in it, the writer may still be adding to the old one. */
static bool is_replaced(const struct file_link *file)
{
    struct stat held, named;
    return file->has_name && stat(file->link.name, &named) == 0 && S_ISREG(named.st_mode) &&
           named.st_size > 0 && fstat(file->source.descriptor, &held) == 0 &&
           (held.st_ino != named.st_ino || held.st_dev != named.st_dev);
}

static void restart(struct file_link *file, const char *cause)
{
    file->tail_length = 0;
    file->link.restart_count++;
    link_notify(&file->link, false, "%s: %s; reading it from its start", file->link.name, cause);
}

static void reopen(struct file_link *file)
{
    struct link_source source;
    char error[LINK_MESSAGE_SIZE];
    if (!source_open(&source, file->link.name, error))
        return;
    close(file->source.descriptor);
    file->source = source;
    file->link.descriptor = source.descriptor;
    restart(file, "replaced");
}

static void keep_tail(struct file_link *file, const uint8_t *bytes, size_t count)
{
    const size_t added = min_size(count, FOLLOW_TAIL_SIZE);
    const size_t kept = min_size(file->tail_length, FOLLOW_TAIL_SIZE - added);
    memmove(file->tail, file->tail + file->tail_length - kept, kept);
    memcpy(file->tail + kept, bytes + count - added, added);
    file->tail_length = kept + added;
}

/* A writer that does not append carries on at its old offset, and the file then begins with NULs. */
static size_t skip_hole(struct file_link *file, uint8_t *bytes, size_t count)
{
    size_t hole = 0;
    while (file->is_in_hole && hole < count && bytes[hole] == 0)
        hole++;
    file->is_in_hole &= hole == count;
    memmove(bytes, bytes + hole, count - hole);
    return count - hole;
}

static size_t read_followed(struct file_link *file, uint8_t *bytes, size_t size)
{
    struct link *link = &file->link;
    if (is_truncated(file) && lseek(file->source.descriptor, 0, SEEK_SET) == 0) {
        restart(file, "truncated");
        file->is_in_hole = true;
    }
    /* Looked at first, so that the read which finds the old file's end comes after its last write. */
    const bool has_successor = is_replaced(file);
    const size_t count = source_read(&file->source, bytes, size);
    keep_tail(file, bytes, count);
    if (count > 0 || file->source.failure)
        return skip_hole(file, bytes, count);
    if (has_successor)
        reopen(file);
    file->source.has_ended = false;
    link->wake_at = link->now + FOLLOW_STEP;
    link->is_sleeping = true;
    return 0;
}

static size_t read_file(struct link *link, uint8_t *bytes, size_t size)
{
    struct file_link *file = (struct file_link *)link;
    size_t due = link->byte_time > 0 ? count_due(file) : size;
    if (due == 0)
        return 0;
    size = min_size(due, size);
    size_t count =
        file->is_followed ? read_followed(file, bytes, size) : source_read(&file->source, bytes, size);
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

static void describe_file(const struct link *link, char *text, size_t size)
{
    const struct link_source *source = &((const struct file_link *)link)->source;
    bool is_paced = link->byte_time > 0;
    if (is_paced)
        link_append(text, size, " %d baud", link->setup.line.baud);
    bool is_long = source->size >= LONG_READ_SIZE || source->done >= LONG_READ_SIZE;
    if (((const struct file_link *)link)->is_followed)
        link_append(text, size, " followed");
    else if (link->state == LINK_UP && (is_long || (is_paced && source->is_regular)))
        link_append_progress(text, size, source->done, source->size);
}

static const struct link_transport file_transport = {
    .read = read_file,
    .describe = describe_file,
};

struct link *link_open_file(const char *path, const struct link_setup *setup, char error[LINK_MESSAGE_SIZE])
{
    struct file_link *file = link_create(sizeof *file, &file_transport, source_name(path), setup, error);
    if (!file)
        return NULL;
    struct link *link = &file->link;
    if (!source_open(&file->source, path, error)) {
        link_close(link);
        return NULL;
    }
    link->descriptor = file->source.descriptor;
    file->is_followed = setup->follows && file->source.is_regular;
    file->refilled_at = NEVER;
    file->has_name = strcmp(path, "-") != 0;
    link->byte_time = setup->line.baud > 0 ? line_byte_time(&setup->line) : 0;
    link->is_live = link->byte_time > 0 || !file->source.is_regular || file->is_followed;
    file->line_time.capacity = PACE_CATCH_UP * LINK_MILLISECOND + link->byte_time;
    return link;
}
