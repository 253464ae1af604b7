/* The directives that check the image and the way it is viewed. */
#include "terminal/script.h"

#include <string.h>

static struct point read_dot(struct script *script)
{
    const int32_t x = script_number(script, 0, IMAGE_WIDTH - 1);
    return (struct point){x, script_number(script, 0, IMAGE_HEIGHT - 1)};
}

static bool is_lit(struct script *script, struct point dot)
{
    return rectangle_holds(WHOLE_IMAGE, dot) && image_is_lit(&script_rig(script)->image, dot);
}

static void expect_dots(struct script *script, bool lit)
{
    do {
        const struct point dot = read_dot(script);
        if (is_lit(script, dot) != lit)
            script_fail(script, "%d,%d is %s", dot.x, dot.y, lit ? "dark" : "lit");
    } while (script_has_more(script));
}

static void lit(struct script *script)
{
    expect_dots(script, true);
}

static void dark(struct script *script)
{
    expect_dots(script, false);
}

static void count(struct script *script)
{
    const int32_t low = script_number(script, 0, IMAGE_DOTS);
    const int32_t high = script_take(script, "to") ? script_number(script, low, IMAGE_DOTS) : low;
    struct rectangle area = WHOLE_IMAGE;
    if (script_take(script, "in")) {
        const struct point corner = read_dot(script);
        area = rectangle_between(corner, read_dot(script));
    }
    int32_t found = 0;
    for (int32_t y = area.bottom; y <= area.top; y++)
        for (int32_t x = area.left; x <= area.right; x++)
            found += is_lit(script, (struct point){x, y});
    if (found < low || found > high)
        script_fail(script, "%d dots are lit", found);
}

static void brightness(struct script *script)
{
    const uint8_t actual = image_brightness(&script_rig(script)->image, read_dot(script));
    if (script_number(script, 0, FULL_BRIGHTNESS) != actual)
        script_fail(script, "the brightness is %d", actual);
}

static void picture(struct script *script)
{
    script->picture = read_dot(script);
}

static void picture_row(struct script *script)
{
    const char *row = script->at + strspn(script->at, " ");
    const size_t width = strspn(row, "#.");
    struct bytes wanted = {0}, actual = {0};
    bytes_add(&wanted, row, width);
    for (struct point dot = script->picture; actual.length < width; dot.x++)
        bytes_add_text(&actual, is_lit(script, dot) ? "#" : ".");
    script_compare(script, "picture", &wanted, bytes_text(&actual), actual.length);
    bytes_free(&wanted);
    bytes_free(&actual);
    script->picture.y--;
    script->at = row + width;
}

static const struct viewport *viewport_of(struct script *script)
{
    return &script_rig(script)->viewport;
}

static void crosshair(struct script *script)
{
    const struct viewport *viewport = viewport_of(script);
    const bool shown = script_choice(script, "hidden shown") == 1;
    const struct point dot = read_dot(script);
    if (shown != viewport->cursor_shown || dot.x != viewport->cursor.x || dot.y != viewport->cursor.y)
        script_fail(script, "the crosshair is %s at %d,%d", viewport->cursor_shown ? "shown" : "hidden",
                    viewport->cursor.x, viewport->cursor.y);
}

static void zoom(struct script *script)
{
    const int32_t actual = viewport_magnification(viewport_of(script));
    if (script_number(script, 1, ZOOM_LIMIT) != actual)
        script_fail(script, "the magnification is %d", actual);
}

const struct directive image_directives[] = {
    {"lit", lit},         {"dark", dark},     {"count", count},         {"brightness", brightness},
    {"picture", picture}, {"|", picture_row}, {"crosshair", crosshair}, {"zoom", zoom},
    {NULL, NULL},
};
