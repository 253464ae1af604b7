/* What must hold for any stream at all, tried on seeded streams that are made from the command tables. */
#include "support/unit.h"
#include "terminal/line.h"
#include "terminal/module.h"
#include "terminal/rig.h"

#include <regex.h>
#include <stdio.h>
#include <string.h>

enum { STREAMS = 150, PIECES = 400 };

static void add_byte(struct bytes *stream, int32_t byte)
{
    bytes_add(stream, &(uint8_t){(uint8_t)byte}, 1);
}

static void add_text(struct bytes *stream, uint64_t *seed)
{
    for (int32_t length = random_between(seed, 1, 120); length > 0; length--)
        add_byte(stream,
                 random_next(seed) % 40 ? random_between(seed, ' ', '~') : random_between(seed, 0, 255));
}

static char any_letter(const struct family *family, uint64_t *seed)
{
    const size_t count = family->action_count + family->command_count;
    const size_t index = count > 0 ? random_next(seed) % count : 0;
    if (index < family->action_count)
        return family->actions[index].letter;
    return (char)(count > 0 ? family->commands[index - family->action_count].letter : 'z');
}

static void add_control_sequence(struct bytes *stream, const struct family *family, uint64_t *seed)
{
    if (family->group > ';')
        add_byte(stream, family->group);
    for (int32_t left = random_between(seed, 0, 2); left > 0; left--) {
        char number[16];
        snprintf(number, sizeof number, left > 1 ? "%d;" : "%d",
                 family->mode_count > 0 && random_next(seed) % 2
                     ? family->modes[random_next(seed) % family->mode_count].number
                     : random_between(seed, 0, random_next(seed) % 2 ? 7 : 50));
        bytes_add_text(stream, number);
    }
    if (family->group > 0 && family->group < '0')
        add_byte(stream, family->group);
    add_byte(stream, any_letter(family, seed));
}

static void add_sequence(struct bytes *stream, const struct family *family, uint64_t *seed)
{
    if (family->introducer != NO_ESCAPE)
        add_byte(stream, '\033');
    if (family->introducer > NO_ESCAPE)
        add_byte(stream, family->introducer);
    if (family->introducer == '[') {
        add_control_sequence(stream, family, seed);
        return;
    }
    if (!family->group) {
        add_byte(stream, any_letter(family, seed));
        return;
    }
    add_byte(stream, family->group);
    for (int32_t left = random_between(seed, 1, 3); left > 0; left--) {
        char number[16];
        snprintf(number, sizeof number, "%d", random_between(seed, -1, random_next(seed) % 2 ? 2 : 30));
        bytes_add_text(stream, number);
        add_byte(stream, any_letter(family, seed) - (left == 1 ? 'a' - 'A' : 0));
    }
}

/* Left out: what would make the terminal deaf to the rest, and the self-test, which takes long. */
static bool is_dull(const char *piece)
{
    return strcmp(piece, "\033y") == 0 || strcmp(piece, "\033Y") == 0 || strstr(piece, "\033z") ||
           (strncmp(piece, "\033&k", 3) == 0 && strpbrk(piece, "rR"));
}

static struct bytes make_stream(uint64_t seed)
{
    static const char *const favourites[] = {"\033H\033d\x11",    "\033&f1E\x11", "\033&f-1E\x11",
                                             "\033&f1a1k2L\033d", "\033&f2a1k4L", "\r\n",
                                             "\033&s0p0Q",        "\033*dT"};
    static const char *const unicode[] = {"é", "日本語 ", "e\u0301", "😀", "привет, мир ", "\033[1;38;5;9m"};
    const struct terminal_module *const usual = seed % 3 == 2 ? &ansi_module : &text_module;
    struct bytes stream = {0};
    for (int count = 0; count < PIECES; count++) {
        struct bytes piece = {0};
        const uint32_t choice = random_next(&seed) % 8;
        const struct terminal_module *module =
            choice < 7 ? usual : terminal_modules[random_next(&seed) % MODULE_COUNT];
        for (int32_t left = choice == 0 ? random_between(&seed, 0, 12) : 0; left > 0; left--)
            bytes_add_text(&piece, unicode[random_next(&seed) % ARRAY_LENGTH(unicode)]);
        if (choice < 2)
            add_text(&piece, &seed);
        else if (choice == 2)
            bytes_add_text(&piece, favourites[random_next(&seed) % ARRAY_LENGTH(favourites)]);
        else if (module->family_count > 0)
            add_sequence(&piece, module->families[random_next(&seed) % module->family_count], &seed);
        if (!is_dull(bytes_text(&piece)))
            bytes_add(&stream, bytes_text(&piece), piece.length);
        bytes_free(&piece);
    }
    return stream;
}

static void play(struct rig *rig, const struct terminal_settings *settings, unsigned options, size_t piece,
                 const struct bytes *stream)
{
    rig_start(rig, settings, options);
    rig->piece = piece;
    rig_receive(rig, stream->data, stream->length);
    rig_pass_time(rig, NEVER);
    terminal_end_input(rig->terminal);
    assert_int_equal(rig->held.length, 0);
}

static void expect_same(struct rig *one, struct rig *other)
{
    assert_int_equal(one->sent.length, other->sent.length);
    assert_memory_equal(bytes_text(&one->sent), bytes_text(&other->sent), one->sent.length);
    assert_memory_equal(one->image.bits, other->image.bits, IMAGE_DOTS / 8);
    assert_int_equal(rig_view(one)->cursor_row, rig_view(other)->cursor_row);
    assert_int_equal(one->view.cursor_column, other->view.cursor_column);
    for (int32_t row = 0; row < one->view.size.height; row++)
        assert_memory_equal(one->view.rows[row], other->view.rows[row],
                            (size_t)one->view.size.width * sizeof(struct cell));
    assert_memory_equal(one->view.labels, other->view.labels, sizeof one->view.labels);
}

/* Tracing writes a character at a time, so it is also the plain path against which the fast one is checked.
 */
static void the_result_is_the_same_however_the_input_is_cut_or_traced(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < STREAMS; seed++) {
        const struct terminal_settings settings = {.host = seed % 2,
                                                   .model = seed / 2 % 2,
                                                   .emulation = seed / 4 % 3,
                                                   .size = {seed % 5 ? 80 : 33, seed % 5 ? 24 : 9},
                                                   .trust_host = true};
        struct bytes stream = make_stream(seed);
        static struct rig whole, cut, traced;
        play(&whole, &settings, 0, 0, &stream);
        play(&cut, &settings, 0, 1 + seed / 4 % 11, &stream);
        play(&traced, &settings, RIG_TRACING, 0, &stream);
        expect_same(&whole, &cut);
        expect_same(&whole, &traced);
        rig_stop(&whole);
        rig_stop(&cut);
        rig_stop(&traced);
        bytes_free(&stream);
    }
}

static void the_word_wide_scan_stops_at_any_byte_in_any_place(void **state)
{
    (void)state;
    static struct rig fast, plain;
    rig_start(&fast, &(struct terminal_settings){0}, 0);
    rig_start(&plain, &(struct terminal_settings){0}, RIG_TRACING);
    for (int byte = 0; byte <= UINT8_MAX; byte++) {
        for (size_t place = 1; place <= 16; place++) {
            char text[] = "\r\n ~ ~ ~ ~ ~ ~ ~ ~ ~ ~ ~ ~";
            text[2 + place] = (char)byte;
            rig_receive(&fast, text, sizeof text - 1);
            rig_receive(&plain, text, sizeof text - 1);
        }
        expect_same(&fast, &plain);
    }
    rig_stop(&fast);
    rig_stop(&plain);
}

/* Lines near the screen's width, of good and bad UTF-8, are appended by vectors or decoded later. */
static void every_way_of_reading_utf8_gives_the_same_cells(void **state)
{
    static const char *const pieces[] = {
        "a",
        " ",
        "some plain words ",
        "é",
        "привет ",
        "日本語",
        "😀",
        "─",
        "┌────────────────────────┬────────────────────────┐",
        "◽",
        "\u0301",
        "\uFEFF",
        "\033[32m",
        "\033[m",
        "\033[01;35m\033[K",
        "\033(B\033[0;7;48;5;200m",
        "\033[38;2;100;150;200m",
        "\033[9C",
        "\033[9D",
        "\xE2\x94",
        "\xC2\x9B",
        "\x80",
        "\xC3",
        "\xE6\x97",
        "\xF0\x9F\x98",
        "\xC0\x80",
        "\xE0\x80\x80",
        "\xED\xA0\x80",
        "\xF4\x90\x80\x80",
        "\xFF",
        "\x7F",
    };
    static struct rig fast, plain;
    (void)state;
    for (uint64_t run = 0; run < 4 * STREAMS; run++) {
        const struct terminal_settings settings = {.emulation = run % 2 ? EMULATION_ANSI : EMULATION_AUTO};
        struct bytes stream = {0};
        uint64_t seed = run;
        for (int line = 0; line < 12; line++) {
            const uint32_t kinds = (uint32_t)random_between(&seed, 4, ARRAY_LENGTH(pieces));
            for (int32_t left = random_between(&seed, 0, 40); left > 0; left--)
                bytes_add_text(&stream, pieces[random_next(&seed) % kinds]);
            bytes_add_text(&stream, "\r\n");
        }
        play(&fast, &settings, 0, 0, &stream);
        play(&plain, &settings, RIG_TRACING, 0, &stream);
        expect_same(&fast, &plain);
        rig_stop(&fast);
        rig_stop(&plain);
        bytes_free(&stream);
    }
}

enum { MODEL_WIDTH = 100 };

/* The plain way to write cells: one by one, and then blanking the halves of wide characters. */
static void write_model(struct stored_cell *model, int32_t to, const struct stored_cell *cells, int32_t count)
{
    memmove(model + to, cells, (size_t)count * sizeof *cells);
    for (int32_t edge = to; edge <= to + count; edge += count) {
        if (edge > 0 && (model[edge - 1].code & CODE_WIDE))
            model[edge - 1].code = ' ';
        if (model[edge].code & CODE_TAIL)
            model[edge].code = ' ';
    }
}

static void edit_line(struct display_line *line, struct stored_cell *model, const struct display_line *source,
                      const struct stored_cell *source_model, uint64_t *seed)
{
    const int32_t to = random_between(seed, 0, MODEL_WIDTH / 2);
    int32_t count = random_between(seed, 1, MODEL_WIDTH / 4);
    if (source->length > count && random_next(seed) % 2) {
        const int32_t from = random_between(seed, 0, source->length - count);
        line_copy(line, to, source, from, count);
        write_model(model, to, source_model + from, count);
        return;
    }
    struct stored_cell cells[MODEL_WIDTH];
    const bool is_wide = random_next(seed) % 3 == 0;
    const uint32_t character = is_wide ? 0x65E5 : (uint32_t)random_between(seed, 'a', 'z');
    const uint64_t style = random_next(seed) % 3;
    count = count % 6 + 1;
    for (int32_t i = 0; i < 2 * count; i++)
        cells[i] = (struct stored_cell){.code = !is_wide ? character
                                                : i % 2  ? ' ' | CODE_TAIL
                                                         : character | CODE_WIDE,
                                        .style = style};
    line_repeat(line, to, count, character, 1 + is_wide, style);
    write_model(model, to, cells, count * (1 + is_wide));
}

static void a_line_holds_what_an_array_of_cells_would(void **state)
{
    (void)state;
    for (uint64_t run = 0; run < STREAMS; run++) {
        struct display_line lines[2] = {0};
        struct stored_cell models[2][MODEL_WIDTH], cells[MODEL_WIDTH];
        uint64_t seed = run;
        for (int32_t i = 0; i < MODEL_WIDTH; i++)
            models[0][i] = models[1][i] = (struct stored_cell){.code = ' '};
        for (int step = 0; step < 60; step++) {
            const uint32_t to = random_next(&seed) % 2, from = random_next(&seed) % 2;
            edit_line(&lines[to], models[to], &lines[from], models[from], &seed);
            line_read(&lines[to], 0, MODEL_WIDTH, cells);
            for (int32_t i = 0; i < MODEL_WIDTH; i++) {
                assert_int_equal(cells[i].code, models[to][i].code);
                assert_int_equal(cells[i].style, models[to][i].style);
            }
            for (int32_t i = 1; i < lines[to].styles.count; i++)
                assert_true(lines[to].styles.runs[i].end > lines[to].styles.runs[i - 1].end);
        }
        line_release(&lines[0]);
        line_release(&lines[1]);
    }
}

/* ACK and DC2, terminators, status, cursor sense, identity, graphics status, S/F/U, ANSI reports and
 * Tektronix positions.
 */
static bool has_only_fixed_replies(const struct bytes *sent)
{
    static const char pattern[] =
        "^([\x04\x06\x12\r\n\x1e]|\033[\\|][0-?]{7}|\033&a[0-9]{3}c[0-9]{3,5}[RY]|2648A|2392A|"
        "\033\\\\p[0-?]{4}|[-+,.0-9]|[SFU]|"
        "\033\\[(\\?62;6;22c|>1;10;0c|0n|\\?13n|\\??[0-9]+;[0-9]+R|8;24;80t)|[ -?]{4,5})*$";
    regex_t replies;
    assert_int_equal(regcomp(&replies, pattern, REG_EXTENDED | REG_NOSUB), 0);
    const bool matches =
        strlen(bytes_text(sent)) == sent->length && regexec(&replies, bytes_text(sent), 0, NULL, 0) == 0;
    regfree(&replies);
    return matches;
}

static int count_streams_that_get_text_back(bool is_trusted)
{
    int count = 0;
    for (uint64_t seed = 0; seed < STREAMS; seed++) {
        struct bytes stream = make_stream(seed);
        struct rig rig;
        play(&rig, &(struct terminal_settings){.model = seed % 2, .trust_host = is_trusted}, 0, 0, &stream);
        count += !has_only_fixed_replies(&rig.sent);
        rig_stop(&rig);
        bytes_free(&stream);
    }
    return count;
}

static void an_untrusted_host_never_gets_its_own_text_back(void **state)
{
    (void)state;
    assert_int_equal(count_streams_that_get_text_back(false), 0);
    /* The same streams do get it when they may, so the test can see it. */
    assert_in_range(count_streams_that_get_text_back(true), STREAMS * 9 / 10, STREAMS);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_result_is_the_same_however_the_input_is_cut_or_traced),
        cmocka_unit_test(the_word_wide_scan_stops_at_any_byte_in_any_place),
        cmocka_unit_test(every_way_of_reading_utf8_gives_the_same_cells),
        cmocka_unit_test(a_line_holds_what_an_array_of_cells_would),
        cmocka_unit_test(an_untrusted_host_never_gets_its_own_text_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
