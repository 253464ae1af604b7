/* Which traces share a panel, and the layout of panels, the right axis and categories. */
#include "plot/fine_canvas.h"

static struct fine_canvas page;
static struct plot plot;
static struct page_layout placed;

/* A digit for each trace, that of its panel. */
static const char *spell_panels(size_t count)
{
    static char text[TABLE_TRACE_LIMIT + 1];
    for (size_t i = 0; i < count; i++)
        text[i] = (char)('0' + plot.panel_of[i]);
    text[count] = '\0';
    return text;
}

static const char *panels_for(const struct value_range *ranges, size_t count)
{
    struct store store = roomy_store(1 + count);
    for (int end = 0; end <= 1; end++) {
        double row[1 + TABLE_TRACE_LIMIT] = {end};
        for (size_t i = 0; i < count; i++)
            row[1 + i] = end ? ranges[i].high : ranges[i].low;
        assert_true(store_append(&store, row, 1));
    }
    panels_assign(&plot, &store, NULL, &(struct panel_grouping){.trace_count = 0}, 0);
    store_clear(&store);
    return spell_panels(count);
}

#define PANELS_FOR(...)                                                                                      \
    panels_for((const struct value_range[]){__VA_ARGS__},                                                    \
               ARRAY_LENGTH(((const struct value_range[]){__VA_ARGS__})))

static void traces_part_only_where_one_would_be_flat(void **state)
{
    (void)state;
    reset_plot(&plot);
    assert_string_equal(PANELS_FOR({25, 30}, {2e7, 1e8}, {26, 29}), "010");
    assert_string_equal(PANELS_FOR({-1, 1}, {0, 5}, {-3, 0}), "000");
    assert_string_equal(PANELS_FOR({20, 22}, {1010, 1012}), "01");
    assert_string_equal(PANELS_FOR({100, 100}, {99, 101}), "00");
    assert_string_equal(PANELS_FOR({21, 21}, {101325, 101325}), "01");
    assert_string_equal(PANELS_FOR({2e7, 2e7}, {0, 0}, {0, 3}, {NAN, NAN}), "0111");
    assert_string_equal(PANELS_FOR({-DBL_MAX, DBL_MAX}, {0, 1e-300}), "01");
    assert_string_equal(
        PANELS_FOR({1, 2}, {20, 40}, {1e4, 2e4}, {1e6, 2e6}, {1e8, 2e8}, {1e10, 2e10}, {2e11, 4e11}),
        "0012344");
}

static void options_and_sources_decide_first(void **state)
{
    (void)state;
    reset_plot(&plot);
    plot.sources[0].column = plot.sources[2].column = 3;
    assert_string_equal(PANELS_FOR({0, 1}, {0, 1}, {0, 1000}), "010");
    reset_plot(&plot);
    strcpy(plot.sources[0].unit, "dB");
    strcpy(plot.sources[1].unit, "deg");
    assert_string_equal(PANELS_FOR({-60, 0}, {-90, 0}), "01");
    assert_string_equal(PANELS_FOR({-60, 0}, {0, 0}), "01");
    reset_plot(&plot);
    plot.y.limits.low = 0;
    assert_string_equal(PANELS_FOR({20, 21}, {50, 51}, {1000, 1001}), "001");
    plot.y.limits.high = 2000;
    assert_string_equal(PANELS_FOR({0, 1}, {0, 1000}), "00");
    reset_plot(&plot);
    plot.y.kind = AXIS_LOG;
    assert_string_equal(PANELS_FOR({1, 1.1}, {1e6, 1e7}), "00");
    plot.panels = PANELS_YES;
    assert_string_equal(PANELS_FOR({1, 2}, {1, 2}), "01");
    plot.area.bottom = 180;
    plot.y.kind = AXIS_LINEAR;
    assert_string_equal(PANELS_FOR({20, 22}, {101300, 101400}, {1e-6, 3e-6}), "010");
    plot.area.bottom = 260;
    assert_string_equal(PANELS_FOR({1, 2}, {1, 2}), "00");
    reset_plot(&plot);
    plot.panels = PANELS_NO;
    assert_string_equal(PANELS_FOR({0, 1}, {0, 1000}), "00");
}

/* Noise whose ranges are about ten to one, and a spike that enters and leaves a scrolling window. */
static void a_stream_seldom_changes_its_panels(void **state)
{
    (void)state;
    for (int has_spikes = 0; has_spikes <= 1; has_spikes++) {
        uint64_t seed = 1;
        struct store store = roomy_store(3);
        store.window = 20;
        struct panel_grouping grouping = {.trace_count = 0};
        int changes[2] = {0, 0};
        uint8_t last[2] = {0, 0};
        reset_plot(&plot);
        for (uint64_t row = 1; row <= 5000; row++) {
            const double y = !has_spikes ? 10 * random_normal(&seed) : row % 50 ? random_normal(&seed) : 500;
            assert_true(store_append(&store, (const double[]){(double)row, random_normal(&seed), y}, 1));
            for (int is_kept = 0; is_kept <= 1; is_kept++) {
                panels_assign(&plot, &store, NULL,
                              is_kept ? &grouping : &(struct panel_grouping){.trace_count = 0}, row);
                changes[is_kept] += plot.panel_of[1] != last[is_kept];
                last[is_kept] = plot.panel_of[1];
            }
            assert_true(y != 500 || plot.panel_of[1] == 1);
        }
        assert_true(changes[0] > 150);
        assert_in_range(changes[1], 0, 14);
        store_clear(&store);
    }
}

static void expect_texts_apart(int round)
{
    const struct rectangle area = placed.panels[0].area;
    for (const struct kept_text *text = page.texts; text < page.texts + page.text_count; text++) {
        if (text->box.bottom < area.bottom)
            fail_msg("round %d: %s is below the area", round, text->text);
        for (size_t i = 0; i < placed.count; i++) {
            const struct rectangle frame = placed.panels[i].frame;
            if (boxes_meet(text->box, (struct canvas_box){frame.left, frame.bottom, frame.right, frame.top}))
                fail_msg("round %d: %s is in frame %zu", round, text->text, i);
        }
        for (const struct kept_text *other = page.texts; other < text; other++)
            if (boxes_meet(text->box, other->box))
                fail_msg("round %d: %s touches %s", round, text->text, other->text);
    }
}

static void no_text_touches_other_text_or_a_panel(void **state)
{
    (void)state;
    uint64_t seed = 2;
    for (int round = 0; round < 1000; round++) {
        struct store store = random_plot(&plot, &seed);
        plot.panels = PANELS_YES;
        plot.on_right = round % 3 == 0 ? random_next(&seed) : 0;
        plot.y2.limits = FREE_RANGE;
        plot.hidden = round % 5 == 0 ? random_next(&seed) : 0;
        plot.shows_latest = round % 2;
        for (size_t i = 0; i < plot.legend_count; i++)
            plot.latest[i] = random_normal(&seed) * 1e5;
        const int32_t share = IMAGE_HEIGHT - (round % 4 == 0 ? random_between(&seed, 0, 200) : 0);
        reset_fine_canvas(&page, random_between(&seed, 640, 1600),
                          random_between(&seed, 400, 1000) * share / IMAGE_HEIGHT);
        panels_assign(&plot, &store, &page.canvas, &(struct panel_grouping){.trace_count = 0}, 0);
        plot_draw(&plot, &store, &page.canvas, &placed);
        store_clear(&store);
        expect_texts_apart(round);
        for (size_t i = 0; i < placed.count; i++)
            if (placed.panels[i].frame.top - placed.panels[i].frame.bottom <
                2 * placed.panels[i].metrics.text_height)
                fail_msg("round %d: panel %zu is too short", round, i);
    }
}

static void categories_are_named_under_their_bars_however_many_and_long(void **state)
{
    (void)state;
    enum { MOST = 300 };
    static char texts[MOST][PLOT_TEXT_SIZE];
    static const char *names[MOST];
    uint64_t seed = 3;
    for (int round = 0; round < 300; round++) {
        reset_plot(&plot);
        plot.style = STYLE_BARS;
        plot.category_names = names;
        plot.category_count = (size_t)random_between(&seed, 1, round % 3 ? 12 : MOST);
        struct store store = roomy_store(2);
        for (size_t i = 0; i < plot.category_count; i++) {
            fill_with_words(texts[i], &seed, round % 2 ? 12 : 90);
            names[i] = texts[i];
            add_point(&store, (double)i + 1, 1 + random_share(&seed));
        }
        reset_fine_canvas(&page, random_between(&seed, 640, 1600), random_between(&seed, 400, 1000));
        plot_draw(&plot, &store, &page.canvas, &placed);
        store_clear(&store);
        expect_texts_apart(round);
        const struct scale x = layout_x_scale(placed.panels, 1);
        for (size_t i = 0; i < plot.category_count && round % 2 && round % 3; i++) {
            bool is_under = false;
            for (const struct kept_text *text = page.texts; text < page.texts + page.text_count; text++)
                is_under |= strcmp(text->text, names[i]) == 0 &&
                            range_holds((struct value_range){text->box.left, text->box.right},
                                        scale_map(&x, (double)i + 1));
            if (!is_under)
                fail_msg("round %d: %s is not under its bar", round, names[i]);
        }
    }
}

static void names_of_several_words_are_wrapped(void **state)
{
    (void)state;
    static const char *const names[] = {"Research and development", "Legal", "Manufacturing operations",
                                        "Sales"};
    reset_plot(&plot);
    plot.category_names = names;
    plot.category_count = ARRAY_LENGTH(names);
    struct store store = roomy_store(2);
    add_point(&store, 1, 1);
    add_point(&store, 4, 2);
    reset_fine_canvas(&page, 560, 400);
    plot_draw(&plot, &store, &page.canvas, &placed);
    store_clear(&store);
    const struct kept_text *first = find_text(&page, "Manufacturing"),
                           *second = find_text(&page, "operations");
    assert_true(first && second && first->box.bottom >= second->box.top);
    assert_float_equal(middle_of(first->box).x, middle_of(second->box).x, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(traces_part_only_where_one_would_be_flat),
        cmocka_unit_test(options_and_sources_decide_first),
        cmocka_unit_test(a_stream_seldom_changes_its_panels),
        cmocka_unit_test(no_text_touches_other_text_or_a_panel),
        cmocka_unit_test(categories_are_named_under_their_bars_however_many_and_long),
        cmocka_unit_test(names_of_several_words_are_wrapped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
