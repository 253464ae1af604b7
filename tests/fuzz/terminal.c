/*
 * The whole terminal. The first byte chooses the settings, with --emulation auto. The rest comes from the
 * host, except that 0xFF and two more bytes stand for something that the user or the clock does.
 */
#include "terminal/terminal.h"
#include "base/utf8.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

enum { EVENT_MARK = 0xFF, EVENT_SIZE = 3, TRACE_BIT = 0x80, TICK_LIMIT = 16 };

struct bench {
    struct terminal *terminal;
    struct image image;
    struct viewport viewport;
    int64_t now;
    int ticks;
    unsigned sum; /* of all that comes out, so that the sanitizers see it read */
};

static void take_bytes(void *context, enum transmission kind, const uint8_t *bytes, size_t length)
{
    struct bench *bench = context;
    for (size_t i = 0; i < length; i++)
        bench->sum += bytes[i] + kind;
}

static void take_trace(void *context, const char *sequence, const char *meaning)
{
    for (; *sequence; sequence++)
        if ((uint8_t)*sequence < ' ')
            abort();
    take_bytes(context, TRANSMIT_TEXT, (const uint8_t *)meaning, strlen(meaning));
}

static struct terminal_settings settings_from(uint8_t bits)
{
    return (struct terminal_settings){
        .host = bits & 1,
        .model = bits >> 1 & 1,
        .tek = (bits >> 2 & 3) % 3,
        .trust_host = bits >> 4 & 1,
        .block_mode = bits >> 5 & 1,
        .page_mode = bits >> 6 & 1,
        .local_echo = (bits >> 2 & 3) == 3,
    };
}

/* No control character shows, and no second half of a wide character lacks its first. */
static void check_cells(const struct cell *cells, int32_t count)
{
    for (int32_t column = 0; column < count; column++) {
        const bool follows_wide = column > 0 && (cells[column - 1].attributes & ATTRIBUTE_WIDE);
        if (is_control_character(cells[column].character) ||
            follows_wide != ((cells[column].attributes & ATTRIBUTE_WIDE_TAIL) != 0))
            abort();
    }
}

static void check_view(const struct terminal *terminal)
{
    static struct text_view view;
    terminal_view_text(terminal, &view);
    if (view.cursor_row < 0 || view.cursor_row >= view.size.height || view.cursor_column < 0 ||
        view.cursor_column >= view.size.width)
        abort();
    for (int row = 0; row < view.size.height; row++)
        check_cells(view.rows[row], view.size.width);
    for (int row = 0; row < LABEL_ROWS; row++)
        check_cells(view.labels[row], SCREEN_COLUMNS);
}

/* Waits are sat out only so often, to keep each run short. After that the user resets. */
static void receive(struct bench *bench, const uint8_t *bytes, size_t length)
{
    for (size_t done = 0;
         (done += terminal_receive(bench->terminal, bytes + done, length - done)) < length;) {
        const int64_t deadline = terminal_deadline(bench->terminal);
        if (deadline == NEVER)
            abort();
        if (bench->ticks++ < TICK_LIMIT)
            terminal_tick(bench->terminal, bench->now = deadline > bench->now ? deadline : bench->now);
        else
            terminal_key(bench->terminal, (struct key){.code = HP_SOFT_RESET});
    }
}

static void happen(struct bench *bench, uint8_t kind, uint8_t value)
{
    struct terminal *terminal = bench->terminal;
    struct terminal_settings settings = settings_from(value);
    settings.emulation = kind / 8 % 3;
    switch (kind % 8) {
    case 0:
        terminal_key(terminal, (struct key){PC_CHARACTER, value + (kind / 8U) * (kind / 8U) * 0x100, 0});
        break;
    case 1:
        terminal_key(terminal, (struct key){value % (HP_TEXT_ANGLE + 1), 0, kind / 8 % 4});
        break;
    case 2:
        terminal_tick(terminal, bench->now += value * 10);
        break;
    case 3:
        terminal_scroll_back(terminal, value - 128);
        check_view(terminal);
        break;
    case 4:
        terminal_configure(terminal, &settings);
        break;
    case 5:
        graphics_click(terminal, (struct point){value * 2, kind});
        break;
    case 6:
        terminal_paste(terminal, (const char[]){(char)value, (char)kind}, 2);
        break;
    default:
        if (kind < 128)
            receive(bench, &value, 1);
        else
            terminal_resize(terminal,
                            (struct extent){value * value / 100 + 1, (kind / 8 - 15) * (kind / 8 - 15)});
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0)
        return 0;
    struct bench bench = {0};
    const struct terminal_settings settings = settings_from(data[0]);
    const struct terminal_port port = {.image = &bench.image,
                                       .viewport = &bench.viewport,
                                       .transmit = take_bytes,
                                       .trace = (data[0] & TRACE_BIT) ? take_trace : NULL,
                                       .context = &bench};
    bench.terminal = terminal_create(&settings, &port);
    if (!bench.terminal)
        return 0;
    for (size_t done = 1; done < size; done += EVENT_SIZE) {
        const uint8_t *mark = memchr(data + done, EVENT_MARK, size - done);
        const size_t length = mark ? (size_t)(mark - data) - done : size - done;
        receive(&bench, data + done, length);
        done += length;
        if (done + EVENT_SIZE <= size)
            happen(&bench, data[done + 1], data[done + 2]);
    }
    terminal_end_input(bench.terminal);
    check_view(bench.terminal);
    terminal_destroy(bench.terminal);
    return 0;
}
