/* The icon for title bars and task lists: contrib/term2648.svg, in dots. */
#include "display/x11.h"

#include <X11/Xatom.h>

enum { ICON_DOTS = 16, LARGEST_ICON = 3 * ICON_DOTS };

/* clang-format off */
static const char drawing[ICON_DOTS][ICON_DOTS + 1] = {
    "                ",
    " ============== ",
    "==............==",
    "=.+..#.........=",
    "=.+.#.#........=",
    "=.+.#.#....##..=",
    "=.+#..#...#..#.=",
    "=.+#...#..#....=",
    "=.+....#.#.....=",
    "=.+.....#......=",
    "=.++++++++++++.=",
    "==............==",
    " ============== ",
    "      ====      ",
    "   ==========   ",
    "                ",
};
/* clang-format on */

static const uint32_t inks[] = {
    ['='] = 0xFFD8D0BC, ['.'] = 0xFF101814, ['+'] = 0xFF5A7A66, ['#'] = 0xFF66FF99};

void x11_icon_set(const struct x11_window *window)
{
    for (int size = ICON_DOTS; size <= LARGEST_ICON; size += ICON_DOTS) {
        unsigned long icon[2 + LARGEST_ICON * LARGEST_ICON] = {(unsigned long)size, (unsigned long)size};
        int count = 2;
        for (int y = 0; y < size; y++)
            for (int x = 0; x < size; x++)
                icon[count++] = inks[(uint8_t)drawing[y * ICON_DOTS / size][x * ICON_DOTS / size]];
        XChangeProperty(window->server, window->id, window->atoms[ATOM_NET_WM_ICON], XA_CARDINAL, 32,
                        PropModeAppend, (const unsigned char *)icon, count);
    }
}
