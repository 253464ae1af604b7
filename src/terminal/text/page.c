/* What becomes of the whole screen: clearing that keeps its text, resizing, and the alternate screen. */
#include "terminal/text/text.h"

#include <stdlib.h>

/* A program that clears for every frame must not push the rest out of the scrollback. */
enum { CLEARED_PAGE_LIMIT = 16 };

/* Clearing that keeps the scrollback. */

bool page_keeps_cleared_text(const struct terminal *terminal)
{
    return terminal->host_acts && terminal_emulation(terminal) != EMULATION_HP &&
           !terminal->ansi.alternate_screen && !terminal->alpha.is_locked;
}

int32_t page_end_of_text(const struct terminal *terminal)
{
    int32_t end = terminal->memory.count;
    while (end > terminal->alpha.top && line_is_blank(memory_line(&terminal->memory, end - 1)))
        end--;
    return end;
}

void page_save(struct terminal *terminal)
{
    struct alpha *alpha = &terminal->alpha;
    struct display_memory *memory = &terminal->memory;
    struct cleared_pages *cleared = &terminal->cleared;
    const int32_t end = page_end_of_text(terminal);
    memory_cut(memory, end);
    if (end <= alpha->top)
        return;
    const bool has_scrolled =
        memory->dropped + alpha->top != cleared->top || end > alpha->top + alpha->size.height;
    cleared->count = has_scrolled ? 1 : min_i32(cleared->count, CLEARED_PAGE_LIMIT) + 1;
    if (cleared->count > CLEARED_PAGE_LIMIT)
        return;
    memory_use_line(memory, end - 1)->wraps = false;
    for (int32_t rows = end - alpha->top; rows > 0; rows--)
        cursor_roll_on(terminal);
    cleared->top = memory->dropped + alpha->top;
}

void page_archive(struct terminal *terminal)
{
    page_save(terminal);
    memory_cut(&terminal->memory, terminal->alpha.top);
    memory_archive(&terminal->memory, terminal->memory.count);
    terminal->alpha.top = 0;
    terminal->cleared.top = terminal->memory.dropped;
}

/* Resizing. Lines are wrapped anew (reflow) into a second memory, which then replaces the first. */

enum { ANCHOR_FIRST_ROW, ANCHOR_TOP, ANCHOR_CURSOR, ANCHOR_COUNT };

/* A place in the old memory, and where it has gone: `line` counts the lines that are dropped on the way. */
struct reflow_anchor {
    int32_t row, column;
    int64_t line;
    int32_t new_column;
};

struct reflow {
    struct display_memory *memory;
    struct display_line *line; /* the one being filled */
    int32_t width;
    struct reflow_anchor anchors[ANCHOR_COUNT];
};

static void begin_line(struct reflow *reflow)
{
    if (reflow->memory->count == MEMORY_LINES)
        memory_drop_oldest(reflow->memory);
    reflow->line = memory_use_line(reflow->memory, reflow->memory->count);
}

/* The old row's columns from `column` on are to follow what the new line has so far. */
static void move_anchors(struct reflow *reflow, int32_t row, int32_t column)
{
    for (struct reflow_anchor *anchor = reflow->anchors; anchor < reflow->anchors + ANCHOR_COUNT; anchor++) {
        if (anchor->row == row && anchor->column >= column) {
            anchor->line = reflow->memory->dropped + reflow->memory->count - 1;
            anchor->new_column = reflow->line->length + anchor->column - column;
        }
    }
}

static void reflow_line(struct reflow *reflow, int32_t row, struct display_line *old)
{
    struct stored_cell cells[COLUMN_LIMIT];
    int32_t text_end = old->length;
    text_resolve_marks(old);
    line_read(old, 0, old->length, cells);
    while (!old->wraps && text_end > 0 && cells[text_end - 1].code == ' ')
        text_end--;
    for (int32_t column = 0, count; column < old->length; column += count) {
        count = min_i32(old->length - column, reflow->width - reflow->line->length);
        if (count > 0 && (cells[column + count - 1].code & CODE_WIDE))
            count--;
        line_write(reflow->line, reflow->line->length, count, cells + column);
        if (column + count >= text_end)
            break;
        reflow->line->wraps = true;
        begin_line(reflow);
        move_anchors(reflow, row, column + count);
    }
}

/* Forms and large rows keep their layout, and hide what does not fit until the screen is wide again. */
static bool needs_reflow(const struct display_line *line, int32_t width)
{
    return (line->wraps || line->length > width) && !line->has_fields && line->size == ROW_NORMAL;
}

static void reflow_lines(struct reflow *reflow, struct display_memory *old)
{
    bool continues = false;
    for (int32_t row = -old->archived; row < old->count; row++) {
        struct display_line *line = memory_use_line(old, row);
        continues &= row != 0 && !line->has_fields && line->size == ROW_NORMAL;
        if (!continues)
            begin_line(reflow);
        move_anchors(reflow, row, 0);
        if (continues || needs_reflow(line, reflow->width)) {
            reflow_line(reflow, row, line);
            continues = line->wraps;
        } else {
            line_release(reflow->line);
            *reflow->line = *line;
            *line = (struct display_line){0};
        }
    }
}

static int32_t new_row(const struct reflow *reflow, size_t anchor)
{
    return max_i32((int32_t)(reflow->anchors[anchor].line - reflow->memory->dropped), 0);
}

/* Leaves the cursor where its text has gone, which may be off the screen. */
static void reflow_memory(struct terminal *terminal, int32_t width)
{
    struct alpha *alpha = &terminal->alpha;
    struct display_memory *memory = &terminal->memory;
    int32_t row = -memory->archived;
    while (row < memory->count && !needs_reflow(memory_line(memory, row), width))
        row++;
    if (row == memory->count)
        return;
    struct reflow reflow = {.memory = calloc(1, sizeof *reflow.memory), .width = width};
    if (!reflow.memory)
        return;
    reflow.anchors[ANCHOR_TOP].row = alpha->top;
    reflow.anchors[ANCHOR_CURSOR].row = text_cursor_row(terminal);
    reflow.anchors[ANCHOR_CURSOR].column = alpha->column + alpha->wrap_is_pending;
    cursor_line(terminal);
    memory_start(reflow.memory);
    reflow_lines(&reflow, memory);
    const int32_t archived = new_row(&reflow, ANCHOR_FIRST_ROW);
    alpha->top = new_row(&reflow, ANCHOR_TOP) - archived;
    alpha->row = new_row(&reflow, ANCHOR_CURSOR) - archived - alpha->top;
    alpha->column = reflow.anchors[ANCHOR_CURSOR].new_column;
    alpha->wrap_is_pending = false;
    reflow.memory->dropped += memory->dropped - memory->archived;
    memory_archive(reflow.memory, archived);
    memory_release(memory);
    *memory = *reflow.memory;
    free(reflow.memory);
}

/* Shows the cursor and as much as fits of what is below it. A cursor in the last row stays there. */
static void choose_top(struct terminal *terminal, bool was_in_last_row)
{
    struct alpha *alpha = &terminal->alpha;
    const int32_t cursor = text_cursor_row(terminal);
    const int32_t end = was_in_last_row ? cursor + 1 : max_i32(page_end_of_text(terminal), cursor + 1);
    if (was_in_last_row || end - alpha->top > alpha->size.height)
        alpha->top = clamp_i32(end - alpha->size.height, 0, cursor);
    alpha->top = min_i32(alpha->top, MEMORY_LINES - alpha->size.height);
    alpha->row = cursor - alpha->top;
}

void text_resize(struct terminal *terminal, struct extent size)
{
    struct alpha *alpha = &terminal->alpha;
    const struct extent old = alpha->size;
    const bool was_in_last_row = alpha->row == last_row(alpha);
    if (size.width == old.width && size.height == old.height)
        return;
    cursor_unlock_memory(terminal);
    alpha->size = size;
    alpha->is_scrolled_back = false;
    if (terminal->ansi.alternate_screen) {
        /* Its program draws it again. The primary screen is resized when it returns. */
        alpha->top = min_i32(alpha->top, MEMORY_LINES - size.height);
        alpha->row = min_i32(alpha->row, last_row(alpha));
        memory_cut(&terminal->memory, alpha->top + size.height);
    } else {
        if (size.width != old.width)
            reflow_memory(terminal, size.width);
        choose_top(terminal, was_in_last_row);
    }
    alpha->column += alpha->wrap_is_pending;
    alpha->wrap_is_pending = alpha->column == size.width &&
                             memory_line(&terminal->memory, text_cursor_row(terminal))->length >= size.width;
    alpha->column = min_i32(alpha->column, last_column(alpha));
    region_reset(terminal);
}

/* The alternate screen is the whole of memory for a while, with all the rest archived above it. */

void page_enter_alternate(struct terminal *terminal)
{
    struct alpha *alpha = &terminal->alpha;
    if (terminal->ansi.alternate_screen)
        return;
    terminal->primary =
        (struct primary_screen){alpha->size, terminal->memory.count, alpha->top, alpha->row, alpha->column};
    memory_archive(&terminal->memory, terminal->memory.count);
    alpha->top = 0;
    terminal->ansi.alternate_screen = true;
}

void page_leave_alternate(struct terminal *terminal, bool restores_cursor)
{
    struct alpha *alpha = &terminal->alpha;
    const struct primary_screen *primary = &terminal->primary;
    const struct extent size = alpha->size;
    if (!terminal->ansi.alternate_screen)
        return;
    const int32_t count = min_i32(primary->count, terminal->memory.archived);
    terminal->ansi.alternate_screen = false;
    alpha->wrap_is_pending = false;
    memory_cut(&terminal->memory, 0);
    memory_archive(&terminal->memory, -count);
    alpha->size = primary->size;
    alpha->top = max_i32(primary->top - (primary->count - count), 0);
    alpha->row = restores_cursor ? primary->row : min_i32(alpha->row, last_row(alpha));
    alpha->column = restores_cursor ? primary->column : min_i32(alpha->column, last_column(alpha));
    text_resize(terminal, size);
}
