/* The self-test. */
#include "terminal/dispatch.h"
#include "terminal/graphics/graphics.h"
#include "terminal/policy.h"

#include <stdio.h>
#include <string.h>

enum {
    MARCH_STEPS = 20,
    MEMORY_PACKS = 16, /* each held one bit of every word */
    PAN_STEPS = 40,
    PAN_ZOOM = 8,
    SQUARE = 4,
    RERUN_INTERVAL =
        60000, /* within it a host that asks again gets the last result, so noise cannot hang us */
};

static const struct point middle = {IMAGE_WIDTH / 2, IMAGE_HEIGHT / 2};

/* The memory test. In each march a vector sweeps the screen and leaves every dot the other way. */

static const struct self_test_march {
    struct point start;
    enum direction heading; /* of the sweep; the vector points a quarter turn to its left */
    bool lights;
} marches[] = {
    {{0, 0}, DIRECTION_RIGHT, true},
    {{IMAGE_WIDTH - 1, 0}, DIRECTION_UP, false},
    {{IMAGE_WIDTH - 1, IMAGE_HEIGHT - 1}, DIRECTION_LEFT, true},
    {{0, IMAGE_HEIGHT - 1}, DIRECTION_DOWN, false},
};

static void check_dot(struct terminal *terminal, struct point dot, bool should_be_lit)
{
    struct self_test *test = &terminal->graphics->self_test;
    if (image_is_lit(drawing_image(terminal), dot) == should_be_lit || test->summary[0] != '\0')
        return;
    snprintf(test->summary, sizeof test->summary,
             "self-test failed: dot %d,%d is stuck at %d (word %u, memory pack %u)", dot.x, dot.y,
             !should_be_lit, image_address(dot) / MEMORY_PACKS, image_address(dot) % MEMORY_PACKS);
}

/* A band is read before it is written, which shows a shared address, and again a tick later. */
static void march(struct terminal *terminal, int32_t step)
{
    const struct self_test_march *march = &marches[step / (MARCH_STEPS + 1)];
    const bool is_level = march->heading == DIRECTION_RIGHT || march->heading == DIRECTION_LEFT;
    const int32_t distance = is_level ? IMAGE_WIDTH : IMAGE_HEIGHT;
    const int32_t length = is_level ? IMAGE_HEIGHT : IMAGE_WIDTH;
    const int32_t band = distance / MARCH_STEPS;
    const int32_t front = step % (MARCH_STEPS + 1) * band;
    struct pen pen = {.mode = march->lights ? DRAW_SET : DRAW_CLEAR, .style = PEN_SOLID};
    for (int32_t line = max_i32(front - band, 0); line < min_i32(front + band, distance); line++) {
        for (int32_t i = 0; i < length; i++)
            check_dot(terminal, lettering_step(march->heading, march->start, line, i),
                      (line < front) == march->lights);
        if (line >= front)
            vector_draw(drawing_image(terminal), &pen, lettering_step(march->heading, march->start, line, 0),
                        lettering_step(march->heading, march->start, line, length - 1), false);
    }
}

/* Visual tests. */

static void zoom_to(struct viewport *viewport, int32_t zoom, struct point dot)
{
    *viewport = (struct viewport){.picture_shown = true, .zoomed = true, .zoom_size = zoom, .cursor = dot};
    viewport_centre_on(viewport, dot);
}

/* Each number is drawn smaller by its zoom factor, so all should appear the same size. */
static void show_zoom(struct terminal *terminal, int32_t step)
{
    const int32_t zoom = 1 << step;
    const struct lettering style = {&graphics_font, TEXT_SIZE_LIMIT / zoom, .mode = DRAW_SET,
                                    .along = ALIGN_MIDDLE, .across = ALIGN_MIDDLE};
    image_clear(drawing_image(terminal));
    lettering_draw(drawing_image(terminal), &style, middle, (char[]){(char)('0' + zoom), '\0'});
    zoom_to(terminal->graphics->viewport, zoom, middle);
}

/* A checkerboard pans past the crosshair. */
static void show_pan(struct terminal *terminal, int32_t step)
{
    static const struct pen squares = {DRAW_SET, PEN_AREA,
                                       .area = {0xF0, 0xF0, 0xF0, 0xF0, 0x0F, 0x0F, 0x0F, 0x0F}};
    image_clear(drawing_image(terminal));
    vector_fill(drawing_image(terminal), &squares,
                (struct rectangle){middle.x - 4 * SQUARE, middle.y - 2 * SQUARE, middle.x + 4 * SQUARE - 1,
                                   middle.y + 2 * SQUARE - 1});
    zoom_to(terminal->graphics->viewport, PAN_ZOOM,
            (struct point){middle.x + 2 * step - PAN_STEPS, middle.y});
    terminal->graphics->viewport->cursor_shown = true;
}

static const struct self_test_stage {
    void (*run)(struct terminal *terminal, int32_t step);
    int32_t steps;
    int64_t pause;
} stages[] = {
    {march, ARRAY_LENGTH(marches) * (MARCH_STEPS + 1), 16},
    {show_zoom, 4, 300},
    {show_pan, PAN_STEPS + 1, 25},
};

static void show(struct terminal *terminal, const char *text)
{
    dispatch_feed_local(terminal, (const uint8_t *)text, strlen(text), false);
}

static void show_range(struct terminal *terminal, const char *title, uint8_t first, uint8_t last)
{
    show(terminal, title);
    for (uint8_t character = first; character <= last; character++)
        dispatch_feed_local(terminal, &character, 1, false);
    show(terminal, "\017\r\n");
}

static void show_character_sets(struct terminal *terminal)
{
    const enum character_set chosen = terminal->alpha.alternate_set;
    show(terminal, "\r\n");
    show_range(terminal, "Roman         ", ' ', '_');
    show_range(terminal, "              ", '`', '~');
    show_range(terminal, "Mathematics   \033)A\016", ' ', '_');
    show_range(terminal, "Line drawing  \033)B\016", ' ', '_');
    show(terminal, "Enhancements  \033&dAblinking\033&d@ \033&dBinverse\033&d@ \033&dDunderlined\033&d@ "
                   "\033&dHhalf-bright\033&d@\r\n");
    terminal->alpha.alternate_set = chosen;
}

/* Running it. */

static void restore_display(struct terminal *terminal)
{
    struct self_test *test = &terminal->graphics->self_test;
    test->picture.age = drawing_image(terminal)->age + 1;
    *drawing_image(terminal) = test->picture;
    *terminal->graphics->viewport = test->viewport;
    terminal->text_shown = test->text_shown;
    terminal->busy_until = terminal->now;
}

static void announce(struct terminal *terminal)
{
    report(&terminal->port.reporter, terminal->self_test_failed ? REPORT_ERROR : REPORT_NOTICE, "%s",
           terminal->graphics->self_test.summary);
}

static void conclude(struct terminal *terminal)
{
    struct self_test *test = &terminal->graphics->self_test;
    restore_display(terminal);
    terminal->self_test_failed = test->summary[0] != '\0';
    if (!terminal->self_test_failed)
        snprintf(test->summary, sizeof test->summary,
                 "self-test passed: all %d dots of the image memory hold 0 and 1", IMAGE_DOTS);
    /* The result is still "running", which sends these to the text screen in any mode. */
    show_character_sets(terminal);
    show(terminal, test->summary);
    show(terminal, "\r\n");
    test->result = terminal->self_test_failed ? SELF_TEST_FAILED : SELF_TEST_PASSED;
    test->ended = terminal->now - terminal->skipped_time;
    announce(terminal);
}

void self_test_start(struct terminal *terminal)
{
    struct self_test *test = &terminal->graphics->self_test;
    if (test->result == SELF_TEST_RUNNING)
        return;
    if (strap_is_open(terminal, STRAP_NO_SELF_TEST)) {
        TERMINAL_NOTICE(terminal, "no self-test while strap L is open; ESC & s 0 L closes it");
        return;
    }
    test->result = SELF_TEST_RUNNING;
    test->summary[0] = '\0';
    test->stage = 0;
    test->step = 0;
    test->due = terminal->now;
    test->picture = *drawing_image(terminal);
    test->viewport = *terminal->graphics->viewport;
    test->text_shown = terminal->text_shown;
    image_clear(drawing_image(terminal));
    test->image_age = drawing_image(terminal)->age;
    *terminal->graphics->viewport = DEFAULT_VIEWPORT;
    terminal->text_shown = false;
    terminal->busy_until = NEVER;
}

void self_test_abandon(struct terminal *terminal)
{
    struct self_test *test = &terminal->graphics->self_test;
    if (test->result != SELF_TEST_RUNNING)
        return;
    restore_display(terminal);
    test->result = SELF_TEST_NOT_RUN;
    test->summary[0] = '\0';
    TERMINAL_NOTICE(terminal, "self-test stopped");
}

void self_test_tick(struct terminal *terminal)
{
    struct self_test *test = &terminal->graphics->self_test;
    if (terminal->now < self_test_deadline(terminal))
        return;
    if (test->image_age != drawing_image(terminal)->age) { /* a plot has drawn meanwhile, which is no fault */
        self_test_abandon(terminal);
        return;
    }
    if (test->stage == ARRAY_LENGTH(stages)) {
        conclude(terminal);
        return;
    }
    const struct self_test_stage *stage = &stages[test->stage];
    stage->run(terminal, test->step);
    test->step = (test->step + 1) % stage->steps;
    test->stage += test->step == 0;
    test->due = terminal->now + stage->pause;
    test->image_age = drawing_image(terminal)->age;
}

int64_t self_test_deadline(const struct terminal *terminal)
{
    return terminal->graphics->self_test.result == SELF_TEST_RUNNING ? terminal->graphics->self_test.due
                                                                     : NEVER;
}

static void run_for_host(struct terminal *terminal)
{
    const struct self_test *test = &terminal->graphics->self_test;
    if (test->result >= SELF_TEST_PASSED &&
        terminal->now - terminal->skipped_time - test->ended < RERUN_INTERVAL)
        announce(terminal);
    else
        self_test_start(terminal);
}

static const struct bare_command self_test_actions[] = {
    {'z', run_for_host, "self-test", 0},
};

const struct family self_test_family = {ESCAPE_ALONE, 0, "Self-test", ACTIONS(self_test_actions),
                                        .is_hp = true};
