/* Text that is selected on the screen with the mouse. */
#ifndef SCREEN_SELECTION_H
#define SCREEN_SELECTION_H

#include "screen/frame.h"

enum { SELECTION_TEXT_SIZE = SCREEN_ROWS * (SCREEN_COLUMNS * 4 + 1) + 1 };

enum selection_unit { SELECT_NOTHING, SELECT_CHARACTERS, SELECT_WORDS, SELECT_LINES };

/* The ends count cells in reading order. Both are inside, and either may come first. */
struct selection {
    enum selection_unit unit;
    int32_t anchor, head;
};

/* The cell nearest to a dot of the frame. */
int32_t selection_place(int32_t x, int32_t y);

void selection_highlight(const struct selection *selection, struct text_view *view);

/* As UTF-8, with each row's trailing spaces cut. Hidden text stays hidden. */
void selection_text(const struct selection *selection, const struct text_view *view,
                    char text[SELECTION_TEXT_SIZE]);

#endif
