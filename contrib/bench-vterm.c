/* The counterpart of `play` for libvterm: an 80x24 screen with no scrollback, whose text is printed. */
#include <stdio.h>
#include <vterm.h>

enum { ROWS = 24, COLUMNS = 80, BLOCK_SIZE = 65536 };

static void discard_reply(const char *bytes, size_t length, void *context)
{
    (void)bytes, (void)length, (void)context;
}

int main(int count, char **arguments)
{
    FILE *file = count == 2 ? fopen(arguments[1], "rb") : NULL;
    if (!file) {
        fputs("Usage: bench-vterm FILE\n", stderr);
        return 2;
    }
    VTerm *terminal = vterm_new(ROWS, COLUMNS);
    vterm_set_utf8(terminal, 1);
    vterm_output_set_callback(terminal, discard_reply, NULL);
    VTermScreen *screen = vterm_obtain_screen(terminal);
    vterm_screen_enable_altscreen(screen, 1);
    vterm_screen_set_damage_merge(screen, VTERM_DAMAGE_SCROLL);
    vterm_screen_reset(screen, 1);

    static char block[BLOCK_SIZE];
    for (size_t length = 0; (length = fread(block, 1, sizeof block, file)) > 0;)
        vterm_input_write(terminal, block, length);

    static char text[ROWS * COLUMNS * VTERM_MAX_CHARS_PER_CELL * 4];
    const VTermRect all = {.end_row = ROWS, .end_col = COLUMNS};
    fwrite(text, 1, vterm_screen_get_text(screen, text, sizeof text, all), stdout);
    vterm_free(terminal);
    return fclose(file) == 0 ? 0 : 1;
}
