#include "export/lines.h"

double sketch_baseline(const struct canvas_text *place)
{
    /* As in the dot fonts, a fifth of the cell lies below the baseline. */
    return place->cell_height * (0.2 - 0.5 * place->across);
}

void sketch_image(void *image, struct canvas *canvas)
{
    canvas->begin(canvas, &(struct canvas_page){IMAGE_WIDTH, IMAGE_HEIGHT, 0.5, NULL});
    struct canvas_ink ink = {.brightness = 0, .dash_bits = 0xFF};
    for (int32_t y = 0; y < IMAGE_HEIGHT; y++) {
        for (int32_t left = 0, right = 0; left < IMAGE_WIDTH; left = ++right) {
            const uint8_t brightness = image_brightness(image, (struct point){left, y});
            while (right + 1 < IMAGE_WIDTH &&
                   image_brightness(image, (struct point){right + 1, y}) == brightness)
                right++;
            if (brightness == 0)
                continue;
            if (brightness != ink.brightness) {
                ink.brightness = brightness;
                canvas->ink(canvas, &ink);
            }
            canvas->move(canvas, left + 0.5, y + 0.5);
            canvas->line(canvas, right + 0.5, y + 0.5);
        }
    }
}
