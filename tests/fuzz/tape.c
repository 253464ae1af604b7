/*
 * The input is the left tape's contents, then "@@", then what a host sends. Whatever happens, a tape that
 * cannot be written stays as it was, and one that can is still valid.
 */
#include <stdlib.h>

#include "devices/memory_medium.h"
#include "terminal/devices/devices.h"
#include "terminal/devices/tape.h"
#include "terminal/terminal.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static struct memory_medium left, right, paper;

static void discard(void *context, enum transmission kind, const uint8_t *bytes, size_t length)
{
    (void)context, (void)kind, (void)bytes, (void)length;
}

static void require_valid(const struct memory_medium *memory)
{
    const char *reason;
    struct tape *tape =
        tape_load(&(struct tape_medium){.write = memory_write}, memory->bytes, memory->size, &reason);
    if (!tape || tape->protection)
        abort();
    free(tape);
}

static void run_host(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    while (at < end) {
        at += terminal_receive(terminal, at, (size_t)(end - at));
        if (at < end)
            terminal_tick(terminal, terminal_deadline(terminal));
    }
    terminal_key(terminal, (struct key){.code = HP_READ});
    terminal_key(terminal, (struct key){.code = HP_RECORD});
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size > sizeof left.bytes)
        return -1;
    const uint8_t *divider = memmem(data, size, "@@", 2);
    const size_t image_size = divider ? (size_t)(divider - data) : size;
    const struct tape_medium media[] = {memory_tape(&left, data, image_size), memory_tape(&right, "", 0)};
    const struct printer_medium printer = memory_printer(&paper);
    paper.size = 0;

    static struct image image;
    struct viewport viewport;
    struct terminal *terminal =
        terminal_create(&(struct terminal_settings){.host = HOST_HP},
                        &(struct terminal_port){.image = &image, .viewport = &viewport, .transmit = discard});
    devices_insert_tape(terminal, DEVICE_LEFT_TAPE, &media[0], data, image_size);
    if (divider)
        devices_insert_tape(terminal, DEVICE_RIGHT_TAPE, &media[1], data, 0);
    devices_connect_printer(terminal, &printer);
    run_host(terminal, data + image_size, data + size);

    if (left.size != image_size || memcmp(left.bytes, data, image_size) != 0) {
        if (!devices_can_write_tape(terminal, DEVICE_LEFT_TAPE))
            abort();
        require_valid(&left);
    }
    if (right.size > 0)
        require_valid(&right);
    terminal_destroy(terminal);
    return 0;
}
