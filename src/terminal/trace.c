#include "terminal/trace.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { TRACE_DELAY = 100 };

void trace_flush(struct terminal *terminal)
{
    struct traced_text *trace = &terminal->trace;
    if (trace->length == 0)
        return;
    char quoted[sizeof trace->text + 2];
    trace->text[trace->length] = '\0';
    trace->length = 0;
    snprintf(quoted, sizeof quoted, "\"%s\"", trace->text);
    terminal->port.trace(terminal->port.context, quoted, "text");
}

void trace_character(struct terminal *terminal, uint32_t character)
{
    struct traced_text *trace = &terminal->trace;
    if (!trace_is_on(terminal))
        return;
    trace->due = terminal->now + TRACE_DELAY;
    trace->length += utf8_encode(character, trace->text + trace->length);
    if (trace->length >= TRACE_TEXT_LIMIT)
        trace_flush(terminal);
}

void trace_line(struct terminal *terminal, const char *meaning, const char *format, ...)
{
    if (!trace_is_on(terminal))
        return;
    char sequence[REPORT_LIMIT], printable[REPORT_LIMIT];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(sequence, sizeof sequence, format, arguments);
    va_end(arguments);
    utf8_copy_printable(printable, sizeof printable, sequence);
    trace_flush(terminal);
    terminal->port.trace(terminal->port.context, printable, meaning);
}

static void add_word(char name[SEQUENCE_NAME_SIZE], const char *word)
{
    const size_t length = strlen(name);
    if (*word)
        snprintf(name + length, SEQUENCE_NAME_SIZE - length, "%s%s", length > 0 ? " " : "", word);
}

static void add_byte(char name[SEQUENCE_NAME_SIZE], uint8_t byte)
{
    static const char *const names[] = {
        "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS",  "HT",  "LF",
        "VT",  "FF",  "CR",  "SO",  "SI",  "DLE", "DC1", "DC2", "DC3", "DC4", "NAK",
        "SYN", "ETB", "CAN", "EM",  "SUB", "ESC", "FS",  "GS",  "RS",  "US",  "SP",
    };
    if (byte < ARRAY_LENGTH(names))
        add_word(name, names[byte]);
    else
        add_word(name, byte == ASCII_DEL ? "DEL" : (const char[]){(char)byte, '\0'});
}

void trace_spell(char name[SEQUENCE_NAME_SIZE], char introducer, char group, const char *numbers,
                 uint8_t letter)
{
    name[0] = '\0';
    if (introducer != NO_ESCAPE)
        add_byte(name, ASCII_ESC);
    if (introducer != NO_ESCAPE && introducer != ESCAPE_ALONE)
        add_byte(name, (uint8_t)introducer);
    if (group)
        add_byte(name, (uint8_t)group);
    add_word(name, numbers);
    add_byte(name, letter);
}

static void trace_control_sequence(struct terminal *terminal, uint8_t final, const char *meaning)
{
    const char *text = terminal->dispatcher->sequence.text;
    const bool is_private = text[0] > ';';
    char name[SEQUENCE_NAME_SIZE];
    trace_spell(name, '[', (char)(is_private ? text[0] : 0), text + is_private, final);
    trace_line(terminal, meaning, "%s", name);
}

void trace_command(struct terminal *terminal, char introducer, uint8_t letter,
                   const struct parameters *parameters, const char *meaning)
{
    if (!trace_is_on(terminal))
        return;
    char numbers[PARAMETER_LIMIT * sizeof "-2147483648," + NUMBER_TEXT_SIZE] = "", name[SEQUENCE_NAME_SIZE];
    size_t length = 0;
    if (introducer == '[') {
        trace_control_sequence(terminal, letter, meaning);
        return;
    }
    for (size_t i = 0; parameters && i < parameters->count; i++) {
        if (i + 1 == parameters->count && parameters->text[0])
            snprintf(numbers + length, sizeof numbers - length, "%s", parameters->text);
        else
            length += (size_t)snprintf(numbers + length, sizeof numbers - length,
                                       i + 1 < parameters->count ? "%d," : "%d", parameters->values[i]);
    }
    const bool has_group = introducer == '&' || introducer == '*';
    trace_spell(name, introducer, (char)(has_group ? terminal->dispatcher->parser.group : 0), numbers,
                letter);
    trace_line(terminal, meaning, "%s", name);
}
