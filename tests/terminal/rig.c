#include "terminal/rig.h"

#include <stdlib.h>
#include <string.h>

void bytes_add(struct bytes *bytes, const void *data, size_t length)
{
    /* Round sizes spare a sanitizer's realloc from copying on every byte. */
    size_t size = 64;
    while (size <= bytes->length + length)
        size *= 2;
    if (!bytes->data || size / 2 > bytes->length) {
        char *grown = realloc(bytes->data, size);
        if (!grown)
            abort();
        bytes->data = grown;
    }
    memcpy(bytes->data + bytes->length, data, length);
    bytes->length += length;
    bytes->data[bytes->length] = '\0';
}

void bytes_add_text(struct bytes *bytes, const char *text)
{
    bytes_add(bytes, text, strlen(text));
}

void bytes_drop(struct bytes *bytes, size_t count)
{
    if (count == 0)
        return;
    bytes->length -= count;
    memmove(bytes->data, bytes->data + count, bytes->length + 1);
}

const char *bytes_text(const struct bytes *bytes)
{
    return bytes->data ? bytes->data : "";
}

void bytes_free(struct bytes *bytes)
{
    free(bytes->data);
    *bytes = (struct bytes){0};
}

static void keep_sent(void *context, enum transmission kind, const uint8_t *data, size_t length)
{
    (void)kind;
    bytes_add(&((struct rig *)context)->sent, data, length);
}

static void keep_signal(void *context, enum terminal_signal signal)
{
    static const char *const lines[] = {
        [SIGNAL_BELL] = "bell\n", [SIGNAL_BREAK] = "break\n", [SIGNAL_DISCONNECT] = "disconnect\n"};
    bytes_add_text(&((struct rig *)context)->signals, lines[signal]);
}

static void keep_trace(void *context, const char *sequence, const char *meaning)
{
    const char *const parts[] = {sequence, "\t", meaning, "\n"};
    for (size_t i = 0; i < ARRAY_LENGTH(parts); i++)
        bytes_add_text(&((struct rig *)context)->trace, parts[i]);
}

static void keep_notice(void *context, enum severity severity, const char *message)
{
    struct rig *rig = context;
    (void)severity;
    bytes_add_text(&rig->notices, message);
    bytes_add_text(&rig->notices, "\n");
}

void rig_start(struct rig *rig, const struct terminal_settings *settings, unsigned options)
{
    const struct terminal_port port = {
        .transmit = (options & RIG_NO_HOST) ? NULL : keep_sent,
        .image = &rig->image,
        .viewport = &rig->viewport,
        .signal = keep_signal,
        .trace = (options & RIG_TRACING) ? keep_trace : NULL,
        .context = rig,
        .reporter = {keep_notice, rig},
    };
    *rig = (struct rig){0};
    rig->terminal = terminal_create(settings, &port);
    if (!rig->terminal)
        abort();
}

void rig_stop(struct rig *rig)
{
    struct bytes *const all[] = {&rig->held, &rig->sent, &rig->notices, &rig->signals, &rig->trace};
    terminal_destroy(rig->terminal);
    rig->terminal = NULL;
    for (size_t i = 0; i < ARRAY_LENGTH(all); i++)
        bytes_free(all[i]);
}

static void deliver(struct rig *rig)
{
    size_t done = 0;
    for (size_t taken = 1; taken > 0 && done < rig->held.length; done += taken) {
        const size_t left = rig->held.length - done;
        taken = terminal_receive(rig->terminal, (const uint8_t *)rig->held.data + done,
                                 rig->piece ? min_size(left, rig->piece) : left);
    }
    bytes_drop(&rig->held, done);
}

void rig_receive(struct rig *rig, const void *data, size_t length)
{
    bytes_add(&rig->held, data, length);
    deliver(rig);
}

void rig_pass_time(struct rig *rig, int64_t duration)
{
    const int64_t end = duration == NEVER ? NEVER : rig->now + duration;
    do {
        const int64_t next = min_i64(terminal_deadline(rig->terminal), end);
        if (next == NEVER)
            return;
        if (next > rig->now)
            rig->now = next;
        terminal_tick(rig->terminal, rig->now);
        deliver(rig);
    } while (rig->now < end);
}

const struct text_view *rig_view(struct rig *rig)
{
    terminal_view_text(rig->terminal, &rig->view);
    return &rig->view;
}

const char *cells_text(const struct cell *cells, int32_t count, char text[ROW_TEXT_SIZE])
{
    size_t length = 0;
    for (int32_t column = 0; column < count; column++)
        length += cell_text(&cells[column], text + length);
    while (length > 0 && text[length - 1] == ' ')
        length--;
    text[length] = '\0';
    return text;
}

const char *row_text(const struct cell cells[SCREEN_COLUMNS], char text[ROW_TEXT_SIZE])
{
    return cells_text(cells, SCREEN_COLUMNS, text);
}
