/* The plotter as a whole: its limits, its guesses, its font and its manual. */
#include "hpgl/bed.h"

#include "hpgl/charset.h"
#include "raster/image_canvas.h"

#include <utf8proc.h>

static const struct hpgl_settings hp_7550a = {.model = HP_7550A};

static void repeat(struct bed *bed, const char *text, int32_t count)
{
    for (int32_t i = 0; i < count; i++)
        bed_feed(bed, text);
}

static void a_query_is_answered_on_its_second_letter(void **state)
{
    (void)state;
    struct bed bed;
    bed_open(&bed, hp_7550a);
    bed_feed(&bed, "PA1,2O");
    assert_string_equal(bed.replies, "");
    bed_feed(&bed, "A");
    assert_string_equal(bed.replies, "1,2,0\r");
    hpgl_destroy(bed.plotter);
}

static void a_few_bytes_make_a_bounded_number_of_points(void **state)
{
    (void)state;
    static const struct {
        const char *input;
        size_t most;
    } inputs[] = {
        {"CI1000,.00000001", 721},        {"PD;AA0,99,8000000,.001", 1441},
        {"FT4,.00000001;RA9000,9000", 5}, {"FT4,5;RA8000000,8000000", 5},
        {"LT6,.04;PD8000000,8000000", 2}, {"LT6,.04;FT4,4;RA30000,30000", WORK_CAPACITY * 3 / 2},
    };
    for (size_t i = 0; i < ARRAY_LENGTH(inputs); i++) {
        struct bed bed;
        bed_open(&bed, hp_7550a);
        bed_plot(&bed, inputs[i].input, 1);
        assert_in_range(bed_page(&bed, 1)->step_count, 2, inputs[i].most);
        hpgl_destroy(bed.plotter);
    }
}

static void repeated_fills_run_out_of_work_and_say_so(void **state)
{
    (void)state;
    struct bed bed;
    bed_open(&bed, hp_7550a);
    bed_feed(&bed, "FT4,5;RA9000,7000;");
    repeat(&bed, "FP;", 1000);
    bed_plot(&bed, "PD9,9;", 1);
    assert_non_null(strstr(bed.messages, "FP (too much drawing"));
    const struct page *page = bed_page(&bed, 1);
    assert_in_range(page->step_count, 6400, WORK_CAPACITY / 4);
    assert_true(page->steps[page->step_count - 1].x == 9);
    hpgl_destroy(bed.plotter);
}

/* However far apart P1 and P2 are, since the picture is fitted to the ink. */
static void a_tangled_polygon_is_filled_only_a_few_times(void **state)
{
    (void)state;
    struct bed bed;
    bed_open(&bed, hp_7550a);
    bed_feed(&bed, "IP0,0,8000000,8000000;PM0;PD");
    repeat(&bed, "900,700,0,700,900,0,0,0,", 500);
    bed_feed(&bed, ";PM2;");
    repeat(&bed, "FP;", 100);
    bed_plot(&bed, "", 1);
    assert_non_null(strstr(bed.messages, "FP (too much drawing"));
    assert_in_range(bed_page(&bed, 1)->step_count, 2000, 10 * 2002);
    hpgl_destroy(bed.plotter);

    /* A waveform is longer still, but does not cross itself. */
    bed_open(&bed, hp_7550a);
    bed_feed(&bed, "PM0;PD;PR");
    repeat(&bed, ".2,7000,.2,-7000,", 15000);
    bed_plot(&bed, ";PM2;FP;", 1);
    assert_string_equal(bed.messages, "");
    hpgl_destroy(bed.plotter);
}

static void a_page_that_is_slow_to_paint_ends_at_one_point_however_it_is_cut(void **state)
{
    (void)state;
    enum { TICKS = 400000 };
    static const char start[] = "TL100;";
    char *input = calloc(sizeof start + (size_t)2 * TICKS, 1);
    assert_non_null(input);
    char *end = stpcpy(input, start);
    for (size_t i = 0; i < TICKS; i++)
        end = stpcpy(end, i % 2 ? "XT" : "YT");
    static const size_t pieces[] = {1, 1000, 1 << 20};
    size_t counts[ARRAY_LENGTH(pieces)];
    for (size_t i = 0; i < ARRAY_LENGTH(pieces); i++) {
        struct bed bed;
        bed_open(&bed, hp_7550a);
        bed_plot(&bed, input, pieces[i]);
        assert_non_null(strstr(bed.messages, "points (too much drawing"));
        counts[i] = bed_page(&bed, 1)->step_count;
        assert_in_range(counts[i], TICKS, 2 * TICKS - 1);
        assert_int_equal(counts[i], counts[0]);
        hpgl_destroy(bed.plotter);
    }
    free(input);
}

static void plain_vectors_pay_for_their_painting(void **state)
{
    (void)state;
    struct bed bed;
    bed_open(&bed, hp_7550a);
    bed_feed(&bed, "PD");
    repeat(&bed, "9000,7000,100,100,", 500000);
    bed_plot(&bed, "", 1);
    assert_string_equal(bed.messages, "");
    assert_int_equal(bed_page(&bed, 1)->step_count, 1000001);
    hpgl_destroy(bed.plotter);
}

static void many_coloured_bars_and_filled_markers_are_all_drawn(void **state)
{
    (void)state;
    static const struct {
        const char *pair;
        size_t step_count;
    } plots[] = {
        {"SP1;PU0,0;PD0,7000;PU;SP2;PU9000,0;PD9000,7000;PU;", 4},
        {"SP1;PU0,0;PD9000,0;PU;SP2;PU0,7000;PD9000,7000;PU;", 4},
        {"PA1000,1000;WG19,0,360;CI19;PA9000,7000;WG19,0,360;CI19;", 2 * (74 + 73)},
    };
    enum { PAIRS = 15000 };
    for (size_t i = 0; i < ARRAY_LENGTH(plots); i++) {
        struct bed bed;
        bed_open(&bed, hp_7550a);
        repeat(&bed, plots[i].pair, PAIRS);
        bed_plot(&bed, "", 1);
        assert_string_equal(bed.messages, "");
        assert_int_equal(bed_page(&bed, 1)->step_count, PAIRS * plots[i].step_count);
        hpgl_destroy(bed.plotter);
    }
}

static void a_board_of_small_circles_with_fine_chords_is_whole(void **state)
{
    (void)state;
    enum { PADS = 50000, EXACT = 138 /* whole pads within the first 100,000 points */ };
    struct bed bed;
    bed_open(&bed, hp_7550a);
    bed_feed(&bed, "EA6400,4000;");
    repeat(&bed, "PU1000,1000;WG32,0,360,1;PU1000,1000;CI16,1;", PADS);
    bed_plot(&bed, "", 1);
    assert_string_equal(bed.messages, "");
    assert_int_equal(bed_page(&bed, 1)->step_count,
                     5 + EXACT * (362 + 361) + 362 + 73 + (PADS - EXACT - 1) * (74 + 73));
    /* Even on such a page, these show their chords: a large circle, and one of dots. */
    bed_feed(&bed, "PU0,0;EA6400,4000;");
    repeat(&bed, "CI16,1;", 300);
    const size_t before = bed.plotter->page.step_count;
    bed_plot(&bed, "CI6000,1;LT0;CI16,1", 1);
    assert_int_equal(bed_page(&bed, 2)->step_count, before + 361 + 2 * 360);
    hpgl_destroy(bed.plotter);
}

static void a_dotted_grid_is_still_dotted_after_many_pages(void **state)
{
    (void)state;
    enum { PAGES = 150, LINES = 80, DOTS = 200 };
    struct bed bed;
    bed_open(&bed, hp_7550a);
    bed_feed(&bed, "IP0,0,8000,6000;");
    for (size_t page = 0; page < PAGES; page++) {
        repeat(&bed, "LT1,.3;PU0,0;PD6010,0;", LINES);
        bed_feed(&bed, "PG;");
    }
    assert_int_equal(bed_page(&bed, PAGES)->step_count, bed_page(&bed, 1)->step_count);
    assert_true(bed_page(&bed, PAGES)->step_count >= (size_t)2 * LINES * DOTS);
    hpgl_destroy(bed.plotter);
}

static void all_that_lacks_work_is_reported_and_silence_restores_it(void **state)
{
    (void)state;
    struct bed bed;
    bed_open(&bed, hp_7550a);
    bed_feed(&bed, "DL65,0,0,9,9;CS-1;");
    bed.plotter->work.tokens = 0;
    bed_plot(&bed, "LBA\003SMA;PA1,1;SM;OL;FT3;RR900,900;", 1);
    assert_string_equal(bed.messages, "warning: skipped 4 instructions: "
                                      "LB (too much drawing for so little input), "
                                      "PA (too much drawing for so little input), "
                                      "OL (too much drawing for so little input), "
                                      "RR (too much drawing for so little input)");
    assert_int_equal(bed.pages_ended, 0);
    bed_plot(&bed, "LBA\003", 1);
    assert_int_equal(bed_page(&bed, 1)->step_count, 2);
    bed.plotter->work.tokens = 0;
    bed.messages[0] = '\0';
    bed_plot(&bed, "LT2;PD9000,0,9000,7000", 1);
    assert_string_equal(bed.messages, "warning: page 2 has dashes or hatching that are drawn solid: "
                                      "they are too many, or under 0.1 mm apart");
    hpgl_destroy(bed.plotter);
}

static void copies_share_a_page_and_old_pages_go(void **state)
{
    (void)state;
    struct bed bed;
    bed_open(&bed, hp_7550a);
    bed_feed(&bed, "BF;CI99;RP99;");
    assert_int_equal(bed.pages_ended, 100);
    assert_ptr_equal(bed_page(&bed, 1), bed_page(&bed, 100));
    repeat(&bed, "PD1,1,2,2;PG;", PAGE_LIMIT);
    bed_feed(&bed, "PD;");
    const struct hpgl_pages pages = hpgl_pages(bed.plotter);
    assert_true(pages.first == 101 && pages.last == 101 + PAGE_LIMIT && pages.is_last_open);
    hpgl_destroy(bed.plotter);
}

static void full_buffers_are_reported(void **state)
{
    (void)state;
    struct bed bed;
    bed_open(&bed, hp_7550a);
    bed_feed(&bed, "PM0;PD");
    repeat(&bed, "1,2,3,4,", POLYGON_LIMIT);
    bed_feed(&bed, "PM2;FP;UC");
    repeat(&bed, "1,", PARAMETER_LIMIT + 1);
    hpgl_end_page(bed.plotter);
    assert_non_null(strstr(bed.messages, "FP (buffer overflow), UC (buffer overflow)"));
    hpgl_destroy(bed.plotter);
}

/* Draws the input with a guess, and with the prefix that the warning names. */
static void check_guess(const char *input, const char *prefix)
{
    struct bed guessed;
    struct bed told;
    struct bed untouched;
    bed_open(&guessed, hp_7550a);
    bed_open(&told, (struct hpgl_settings){.model = HP_7550A, .prefix = prefix});
    bed_open(&untouched, (struct hpgl_settings){.model = HP_7550A, .prefix = ";"});
    bed_plot(&guessed, input, 1);
    bed_plot(&told, input, 1);
    bed_plot(&untouched, input, 1);
    assert_non_null(strstr(guessed.messages, prefix));
    assert_string_equal(untouched.messages, "");
    assert_string_equal(guessed.replies, untouched.replies);
    assert_int_equal(guessed.pages_ended, 1);
    assert_memory_equal(&bed_page(&guessed, 1)->ink, &bed_page(&told, 1)->ink, sizeof(struct canvas_box));
    assert_true(bed_page(&guessed, 1)->ink.right != bed_page(&untouched, 1)->ink.right);
    hpgl_destroy(guessed.plotter);
    hpgl_destroy(told.plotter);
    hpgl_destroy(untouched.plotter);
}

static void a_missing_scale_is_supplied(void **state)
{
    (void)state;
    check_guess("DF;OP;PD300,0,300,190;PU0,20;LBone\3PU0,40;LBtwo\3PU0,60;LBthree\3PG;", "SC0,320,0,200;");
    check_guess("SC0,10,0,10;PU5,5;CI1;CI1;CI1;CI1;CI1;CI1;CI1;CI1", "IP0,0,7200,7200;");
}

static void every_character_of_every_set_has_a_glyph(void **state)
{
    (void)state;
    for (int32_t set = 0; set < 60; set++) {
        for (uint8_t code = ' '; code <= '~' && charset_exists(HP_7550A, set); code++) {
            const uint32_t character = charset_character(set, code);
            utf8proc_int32_t parts[4];
            if (!stroke_font_find(character) &&
                (utf8proc_decompose_char((int32_t)character, parts, 4, UTF8PROC_DECOMPOSE, NULL) != 2 ||
                 !stroke_font_find((uint32_t)parts[0]) || !stroke_font_find((uint32_t)parts[1])))
                fail_msg("set %d, code %d: there is no glyph for U+%04X", set, code, character);
        }
    }
}

static void the_manual_has_a_row_for_every_instruction(void **state)
{
    (void)state;
    static char manual[1 << 16];
    char text[4096];
    struct bed bed;
    snprintf(text, sizeof text, "%s/doc/hpgl.md", getenv("TOP_SRCDIR"));
    FILE *file = fopen(text, "r");
    assert_non_null(file);
    assert_true(fread(manual, 1, sizeof manual - 1, file) > 0);
    fclose(file);
    bed_open(&bed, hp_7550a);
    for (size_t i = 0; i < MNEMONIC_COUNT; i++) {
        const struct instruction *row = bed.plotter->instructions[i];
        snprintf(text, sizeof text, "\n| `%c%c", (char)('A' + i / 26), (char)('A' + i % 26));
        const char *line = strstr(manual, text);
        if (!row != !line)
            fail_msg("only the manual or the table has %s", text + 4);
        if (!row || !line)
            continue;
        static const char *const marks[] = {[HP_7470A] = "", [HP_7475A] = "75 ", [HP_7550A] = "50 "};
        snprintf(text, sizeof text, "` | %s| %s", marks[row->since], row->name);
        assert_memory_equal(strstr(line, "` |"), text, strlen(text));
    }
    hpgl_destroy(bed.plotter);
}

static void the_image_has_pens_holes_and_turns(void **state)
{
    (void)state;
    static struct image image;
    struct bed bed;
    bed_open(&bed, hp_7550a);
    bed_plot(&bed, "SP3;PM0;CI1000;CI500;PM2;FP;SP8;PU200,-200;RA400,200", 1);
    struct image_canvas dots = image_canvas_make_coloured(&image);
    hpgl_draw(bed.plotter, &(struct hpgl_view){&(size_t){1}, 1, 1}, &dots.canvas);
    assert_false(image_is_lit(&image, (struct point){360, 180}));
    assert_false(image_is_lit(&image, (struct point){360 + 54, 180}));
    assert_true(image_is_lit(&image, (struct point){360, 180 + 54}));
    assert_int_equal(image_pen(&image, (struct point){360, 180 + 54}), 7);
    for (int32_t y = 5; y < 85; y++)
        assert_true(image_is_lit(&image, (struct point){360, y}) &&
                    image_pen(&image, (struct point){360, y}) == 2);
    hpgl_destroy(bed.plotter);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_query_is_answered_on_its_second_letter),
        cmocka_unit_test(a_few_bytes_make_a_bounded_number_of_points),
        cmocka_unit_test(repeated_fills_run_out_of_work_and_say_so),
        cmocka_unit_test(a_tangled_polygon_is_filled_only_a_few_times),
        cmocka_unit_test(a_page_that_is_slow_to_paint_ends_at_one_point_however_it_is_cut),
        cmocka_unit_test(plain_vectors_pay_for_their_painting),
        cmocka_unit_test(many_coloured_bars_and_filled_markers_are_all_drawn),
        cmocka_unit_test(a_board_of_small_circles_with_fine_chords_is_whole),
        cmocka_unit_test(a_dotted_grid_is_still_dotted_after_many_pages),
        cmocka_unit_test(all_that_lacks_work_is_reported_and_silence_restores_it),
        cmocka_unit_test(copies_share_a_page_and_old_pages_go),
        cmocka_unit_test(full_buffers_are_reported),
        cmocka_unit_test(a_missing_scale_is_supplied),
        cmocka_unit_test(every_character_of_every_set_has_a_glyph),
        cmocka_unit_test(the_manual_has_a_row_for_every_instruction),
        cmocka_unit_test(the_image_has_pens_holes_and_turns),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
