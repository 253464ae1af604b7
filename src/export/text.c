#include "export/text.h"

#include "screen/selection.h"

bool export_text(FILE *file, const struct cell *cells)
{
    const struct selection everything = {SELECT_LINES, 0, SCREEN_ROWS * SCREEN_COLUMNS - 1};
    char text[SELECTION_TEXT_SIZE];
    selection_text(&everything, cells, text);
    return fputs(text, file) >= 0;
}
