/* A terminal with tapes and a printer in memory, and a host's dialogue with it. */
#ifndef TESTS_DEVICES_BENCH_H
#define TESTS_DEVICES_BENCH_H

#include "support/unit.h"

#include "devices/memory_medium.h"
#include "terminal/rig.h"
#include "terminal/text/text.h"

#include <stdio.h>

#define BYTES(literal) literal, sizeof(literal) - 1
#define DC1 "\021"
#define RS "\036"
#define P "\033&p"

static struct rig rig;
static struct memory_medium media[DEVICE_PRINTER + 1];
static size_t piece_size;

static inline void insert(enum device drive, const char *contents, size_t size)
{
    const struct tape_medium medium = memory_tape(&media[drive], contents, size);
    assert_null(devices_insert_tape(rig.terminal, drive, &medium, media[drive].bytes, size));
}

static inline int stop(void **state)
{
    (void)state;
    if (rig.terminal)
        rig_stop(&rig);
    memset(media, 0, sizeof media);
    return 0;
}

/* With two blank tapes and a printer. */
static inline void start_as(struct terminal_settings settings)
{
    stop(NULL);
    rig_start(&rig, &settings, 0);
    rig.piece = piece_size;
    insert(DEVICE_LEFT_TAPE, "", 0);
    insert(DEVICE_RIGHT_TAPE, "", 0);
    const struct printer_medium printer = memory_printer(&media[DEVICE_PRINTER]);
    devices_connect_printer(rig.terminal, &printer);
}

static inline void expect_sent(const char *expected, size_t length)
{
    if (rig.sent.length != length || memcmp(bytes_text(&rig.sent), expected, length) != 0)
        fail_msg("sent '%s', not '%s'; notices: %s", bytes_text(&rig.sent), expected,
                 bytes_text(&rig.notices));
    assert_false(media[DEVICE_LEFT_TAPE].is_unflushed || media[DEVICE_RIGHT_TAPE].is_unflushed);
    bytes_free(&rig.sent);
}

static inline void expect_notice(const char *part)
{
    if (!strstr(bytes_text(&rig.notices), part))
        fail_msg("'%s' is not in: %s", part, bytes_text(&rig.notices));
    bytes_free(&rig.notices);
}

static inline void press(enum key_code code)
{
    terminal_key(rig.terminal, (struct key){.code = code});
}

static inline void expect_on(enum device device, const char *bytes, size_t size)
{
    assert_int_equal(media[device].size, size);
    assert_memory_equal(media[device].bytes, bytes, size);
}

static inline void expect_line(int32_t row, const char *expected)
{
    char text[TEXT_LINE_SIZE] = "";
    text[text_of_line(rig.terminal, row, text)] = '\0';
    assert_string_equal(text, expected);
}

/* An HP host, and on the left tape the files (a, b), (c) and (d), the last with no mark. */
static inline int start(void **state)
{
    (void)state;
    start_as((struct terminal_settings){.host = HOST_HP});
    insert(DEVICE_LEFT_TAPE, BYTES("\3\0\0\0a\r\n\0\3\0\0\0\3\0\0\0b\r\n\0\3\0\0\0\0\0\0\0"
                                   "\3\0\0\0c\r\n\0\3\0\0\0\0\0\0\0\3\0\0\0d\r\n\0\3\0\0\0"));
    return 0;
}

#define HOST(request, answer) (rig_receive(&rig, BYTES(request)), expect_sent(BYTES(answer)))
#define SUCCEEDS(command) (HOST(P command, ""), HOST(DC1, "S\r"))
#define FAILS(command, why) (HOST(P command DC1, "F\r"), expect_notice(why))

#define TEST(name) cmocka_unit_test_setup_teardown(name, start, stop)

/* Each test runs whole, and then a byte at a time. */
static inline int run_tests_twice(const struct CMUnitTest *tests, size_t count)
{
    const int failures = _cmocka_run_group_tests("whole", tests, count, NULL, NULL);
    piece_size = 1;
    return failures + _cmocka_run_group_tests("a byte at a time", tests, count, NULL, NULL);
}

#endif
