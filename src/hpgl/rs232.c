#include "hpgl/rs232.h"

#include "base/ascii.h"
#include "base/slice.h"
#include "hpgl/state.h"

#include <stdio.h>
#include <string.h>

enum {
    DELAY_LIMIT = 54612, /* milliseconds */
    HARDWIRE_BIT = 1,
    STATUS_BUFFER_EMPTY = 8,
    XON = ASCII_DC1,
    XOFF = CONTROL('S'),
};

enum stock_handshake { STOCK_NONE, STOCK_XON_XOFF, STOCK_ENQ_ACK, STOCK_HARDWIRE };

/* Sending. */

static void wait_for(const struct hpgl_client *client, int32_t milliseconds)
{
    if (client->delay && milliseconds > 0)
        client->delay(client->context, milliseconds);
}

static void transmit(struct hpgl *plotter, int32_t delay, const char *text)
{
    const struct hpgl_client *client = &plotter->client;
    const int32_t character_delay = plotter->rs232.handshake.character_delay;
    if (!client->reply || !text[0])
        return;
    wait_for(client, delay);
    if (character_delay == 0)
        client->reply(client->context, text);
    for (; character_delay > 0 && *text; text++) {
        wait_for(client, character_delay);
        client->reply(client->context, (char[]){*text, '\0'});
    }
}

static void release(struct hpgl *plotter, const char text[OUTPUT_TEXT_SIZE])
{
    struct rs232_state *line = &plotter->rs232;
    transmit(plotter, line->handshake.turnaround_delay, text);
    line->awaits_echo = line->handshake.echo_terminator != '\0';
    memcpy(line->sent, text, sizeof line->sent);
}

/* With the terminator, and after the trigger if there is one. */
static void send_output(struct hpgl *plotter, char initiator, const char *text)
{
    struct rs232_state *line = &plotter->rs232;
    const struct handshake *handshake = &line->handshake;
    char output[OUTPUT_TEXT_SIZE] = "";
    snprintf(output, sizeof output, "%s%.*s%s", (char[]){initiator, '\0'},
             (int)(sizeof output - 1 - sizeof handshake->terminator), text,
             handshake->has_own_terminator ? handshake->terminator : "\r");
    if (!handshake->trigger)
        release(plotter, output);
    else if (line->held_count < HELD_OUTPUT_LIMIT)
        memcpy(line->held[line->held_count++], output, sizeof output);
    else
        line->error = LINE_ERROR_OUTPUT_PENDING;
}

enum hpgl_error rs232_answer(struct hpgl *plotter, const char *format, ...)
{
    char text[OUTPUT_TEXT_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    send_output(plotter, plotter->rs232.handshake.initiator, text);
    return ERROR_NONE;
}

/* Handshakes. Instructions are obeyed as they come, so there is always room for another block. */

static char enquiry_of(const struct handshake *handshake)
{
    return (char)(handshake->enquiry ? handshake->enquiry : ASCII_ENQ);
}

static void acknowledge(struct hpgl *plotter)
{
    const struct handshake *handshake = &plotter->rs232.handshake;
    if (!handshake->enquiry) {
        transmit(plotter, handshake->turnaround_delay, (char[]){ASCII_ACK, '\0'});
        return;
    }
    transmit(plotter, handshake->turnaround_delay, handshake->immediate);
    if (handshake->is_mode_1)
        send_output(plotter, '\0', handshake->acknowledgment);
    else
        transmit(plotter, handshake->turnaround_delay, handshake->acknowledgment);
}

void hpgl_set_ready(struct hpgl *plotter, bool is_ready)
{
    const struct handshake *handshake = &plotter->rs232.handshake;
    if (!handshake->enquiry && handshake->acknowledgment[0] && handshake->immediate[0])
        transmit(plotter, 0, is_ready ? handshake->acknowledgment : handshake->immediate);
    if (handshake->uses_dtr && plotter->client.set_dtr)
        plotter->client.set_dtr(plotter->client.context, is_ready);
}

/* Receiving. */

/* A file that was written for an echoing host holds no echoes, so a letter that was not sent ends one too. */
static bool take_echo(struct rs232_state *line, char byte)
{
    const bool is_last = byte == line->handshake.echo_terminator;
    const bool is_echo =
        is_last || is_among(byte, line->sent) || !(is_letter(byte) || byte == enquiry_of(&line->handshake));
    line->awaits_echo = is_echo && !is_last;
    return is_echo;
}

bool rs232_take(struct hpgl *plotter, char byte)
{
    struct rs232_state *line = &plotter->rs232;
    if (line->is_off) {
        line->ignored += is_letter(byte);
        return true;
    }
    if (line->held_count > 0 && byte == line->handshake.trigger) {
        release(plotter, line->held[0]);
        memmove(line->held, line->held + 1, --line->held_count * sizeof line->held[0]);
        return true;
    }
    if (line->awaits_echo && take_echo(line, byte))
        return true;
    if (byte != enquiry_of(&line->handshake))
        return false;
    acknowledge(plotter);
    return true;
}

size_t rs232_graphics_length(const struct rs232_state *line, const uint8_t *bytes, size_t length)
{
    if (line->handshake.trigger || line->handshake.echo_terminator)
        return 1;
    const uint8_t stops[] = {ASCII_ESC, (uint8_t)enquiry_of(&line->handshake)};
    for (size_t i = 0; i < ARRAY_LENGTH(stops); i++) {
        const uint8_t *stop = memchr(bytes + 1, stops[i], length - 1);
        length = stop ? (size_t)(stop - bytes) : length;
    }
    return length;
}

static void drop_output(struct rs232_state *line)
{
    line->held_count = 0;
    line->awaits_echo = false;
}

void rs232_end_exchange(struct hpgl *plotter)
{
    struct rs232_state *line = &plotter->rs232;
    if (line->ignored > 0)
        report(&plotter->client.reporter, REPORT_WARNING,
               "ignored what came after ESC . ) or ESC . Z, which switch the plotter off until ESC . (");
    line->ignored = 0;
    drop_output(line);
}

/* Device control. */

/* One that is out of range is an error, and takes its default. */
static int32_t number_at(struct rs232_state *line, const struct device_control *control, size_t index,
                         int32_t limit)
{
    const int32_t number = control->numbers[index];
    if (number > limit)
        line->error = LINE_ERROR_RANGE;
    return number == OMITTED || number > limit ? 0 : number;
}

static char code_at(struct rs232_state *line, const struct device_control *control, size_t index)
{
    return (char)number_at(line, control, index, ASCII_DEL);
}

/* `text` has room for them and a NUL. The first code of 0 ends it. */
static void copy_codes(char *text, struct rs232_state *line, const struct device_control *control,
                       size_t first, size_t count)
{
    for (size_t i = 0; i < count; i++)
        text[i] = code_at(line, control, first + i);
}

static void set_output_mode(struct rs232_state *line, const struct device_control *control)
{
    struct handshake *handshake = &line->handshake;
    handshake->turnaround_delay = number_at(line, control, 0, DELAY_LIMIT);
    handshake->trigger = code_at(line, control, 1);
    handshake->echo_terminator = code_at(line, control, 2);
    handshake->has_own_terminator = control->numbers[3] != OMITTED && control->numbers[3] <= ASCII_DEL;
    copy_codes(handshake->terminator, line, control, 3, 2);
    handshake->initiator = code_at(line, control, 5);
    drop_output(line);
}

static void set_stock_handshake(struct rs232_state *line, const struct device_control *control)
{
    static const struct handshake stock[] = {
        [STOCK_XON_XOFF] = {.acknowledgment = {XON}, .immediate = {XOFF}},
        [STOCK_ENQ_ACK] = {.enquiry = ASCII_ENQ, .acknowledgment = {ASCII_ACK}},
        [STOCK_HARDWIRE] = {.uses_dtr = true},
    };
    line->handshake = stock[number_at(line, control, 0, STOCK_HARDWIRE)];
    drop_output(line);
}

static int32_t buffer_size(const struct hpgl *plotter)
{
    const int32_t whole = plotter->settings.model == HP_7470A ? 255 : 1024;
    const int32_t chosen = plotter->rs232.handshake.buffer_size;
    return chosen > 0 ? min_i32(chosen, whole) : whole;
}

bool rs232_takes_parameters(char letter)
{
    return is_among(letter, "@HIMNPQST");
}

void rs232_obey(struct hpgl *plotter, const struct device_control *control)
{
    struct rs232_state *line = &plotter->rs232;
    struct handshake *handshake = &line->handshake;
    line->is_off &= !is_among(control->letter, "(Y");
    if (line->is_off)
        return;
    switch (control->letter) {
    case ')':
    case 'Z':
        line->is_off = true;
        break;
    case '@':
        handshake->buffer_size = number_at(line, control, 0, INT16_MAX);
        handshake->uses_dtr = number_at(line, control, 1, UINT8_MAX) & HARDWIRE_BIT;
        break;
    case 'A':
        rs232_answer(plotter, "%s,1", hpgl_model_name(plotter->settings.model));
        break;
    case 'B':
    case 'L':
    case 'S':
        rs232_answer(plotter, "%d", buffer_size(plotter));
        break;
    case 'E':
        rs232_answer(plotter, "%d", (int32_t)line->error);
        line->error = LINE_ERROR_NONE;
        break;
    case 'H':
    case 'I':
        handshake->is_mode_1 = control->letter == 'H';
        handshake->enquiry = code_at(line, control, 1);
        copy_codes(handshake->acknowledgment, line, control, 2, CODE_STRING_LIMIT);
        break;
    case 'J':
        drop_output(line);
        break;
    case 'K':
        plotter->parser = (struct hpgl_parser){0};
        break;
    case 'M':
        set_output_mode(line, control);
        break;
    case 'N':
        handshake->character_delay = number_at(line, control, 0, DELAY_LIMIT);
        copy_codes(handshake->immediate, line, control, 1, CODE_STRING_LIMIT);
        break;
    case 'O':
        rs232_answer(plotter, "%d", STATUS_BUFFER_EMPTY);
        break;
    case 'P':
        set_stock_handshake(line, control);
        break;
    case 'R':
        *handshake = (struct handshake){0};
        drop_output(line);
        break;
    default:
        if (!is_among(control->letter, "(YQTU"))
            line->error = LINE_ERROR_LETTER;
    }
}
