/* Runs the cases of terminal scripts, each whole and again a byte at a time. */
#include "terminal/script.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void script_fail(struct script *script, const char *format, ...)
{
    if (script->failed)
        return;
    script->failed = true;
    printf("%s:%d: %s%s: ", script->path, script->line_number, script->case_name,
           script->piece ? " (a byte at a time)" : "");
    va_list arguments;
    va_start(arguments, format);
    vprintf(format, arguments);
    va_end(arguments);
    putchar('\n');
}

struct rig *script_rig(struct script *script)
{
    if (!script->rig.terminal) {
        rig_start(&script->rig, &script->settings, script->options);
        script->rig.piece = script->piece;
    }
    return &script->rig;
}

bool script_has_more(struct script *script)
{
    script->at += strspn(script->at, " \t,");
    return !script->failed && *script->at != '\0' && *script->at != '#';
}

static bool take_word(struct script *script, const char *word, size_t length)
{
    if (!script_has_more(script) || strcspn(script->at, " \t") != length ||
        strncmp(script->at, word, length) != 0)
        return false;
    script->at += length;
    return true;
}

bool script_take(struct script *script, const char *word)
{
    return take_word(script, word, strlen(word));
}

int script_choice(struct script *script, const char *words)
{
    const char *word = words;
    for (int index = 0; *word; index++) {
        const size_t length = strcspn(word, " ");
        if (take_word(script, word, length))
            return index;
        word += length + (word[length] == ' ');
    }
    script_fail(script, "expected one of: %s", words);
    return 0;
}

int32_t script_number(struct script *script, int32_t low, int32_t high)
{
    char *end;
    script_has_more(script);
    const long number = strtol(script->at, &end, 10);
    if (end == script->at || number < low || number > high) {
        script_fail(script, "expected a number from %d to %d at '%s'", low, high, script->at);
        return low;
    }
    script->at = end;
    return (int32_t)number;
}

static char read_escape(struct script *script)
{
    static const char letters[] = "abtnvfre0\\\"", codes[] = "\a\b\t\n\v\f\r\033\0\\\"";
    const char *at = script->at, *letter = *at ? strchr(letters, *at) : NULL;
    if (letter) {
        script->at++;
        return codes[letter - letters];
    }
    if (at[0] == 'x' && isxdigit((unsigned char)at[1]) && isxdigit((unsigned char)at[2])) {
        script->at += 3;
        return (char)strtol((const char[]){at[1], at[2], '\0'}, NULL, 16);
    }
    script_fail(script, "unknown escape at '%s'", at);
    return 0;
}

static void read_piece(struct script *script, struct bytes *piece)
{
    for (script->at++; *script->at != '"';) {
        if (*script->at == '\0') {
            script_fail(script, "a string has no closing quote");
            return;
        }
        char byte = *script->at++;
        if (byte == '\\')
            byte = read_escape(script);
        bytes_add(piece, &byte, 1);
    }
    script->at++;
}

const struct bytes *script_string(struct script *script)
{
    bytes_free(&script->string);
    if (!script_has_more(script) || *script->at != '"')
        script_fail(script, "expected a quoted string");
    while (script_has_more(script) && *script->at == '"') {
        struct bytes piece = {0};
        int32_t count = 1;
        read_piece(script, &piece);
        if (*script->at == '*') {
            script->at++;
            count = script_number(script, 0, INT32_MAX);
        }
        while (count-- > 0)
            bytes_add(&script->string, bytes_text(&piece), piece.length);
        bytes_free(&piece);
    }
    return &script->string;
}

static void spell(struct bytes *spelt, const char *data, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        char text[sizeof "\\xff"] = {data[i]};
        if (iscntrl((unsigned char)data[i]))
            snprintf(text, sizeof text, "\\x%02x", (unsigned char)data[i]);
        bytes_add_text(spelt, text);
    }
}

void script_compare(struct script *script, const char *what, const struct bytes *expected, const char *actual,
                    size_t length)
{
    if (expected->length == length && memcmp(bytes_text(expected), actual, length) == 0)
        return;
    struct bytes wanted = {0}, got = {0};
    spell(&wanted, expected->data, expected->length);
    spell(&got, actual, length);
    script_fail(script, "%s\n  expected \"%s\"\n  but got  \"%s\"", what, bytes_text(&wanted),
                bytes_text(&got));
    bytes_free(&wanted);
    bytes_free(&got);
}

static const struct directive *find_directive(struct script *script)
{
    const struct directive *const tables[] = {input_directives, text_directives, image_directives};
    for (size_t i = 0; i < ARRAY_LENGTH(tables); i++)
        for (const struct directive *directive = tables[i]; directive->name; directive++)
            if (script_take(script, directive->name))
                return directive;
    return NULL;
}

/* The lines of a file, each ending in a NUL. */
struct lines {
    const char *start, *end;
    int first_number;
};

static const char *next_line(const char *line)
{
    return line + strlen(line) + 1;
}

static void run_lines(struct script *script, struct lines lines)
{
    script->line_number = lines.first_number;
    for (const char *line = lines.start; line < lines.end && !script->failed; line = next_line(line)) {
        script->at = line;
        const struct directive *directive = find_directive(script);
        if (directive)
            directive->run(script);
        if (script_has_more(script))
            script_fail(script, "cannot understand '%s'", script->at);
        script->line_number++;
    }
}

/* Tracing takes other paths through the terminal, so a case that asks for it also runs without. */
static bool run_case(const char *path, struct lines preamble, struct lines body)
{
    const char *name = body.start + strlen("case");
    const bool is_traced =
        memmem(body.start, (size_t)(body.end - body.start), "\0trace ", sizeof "trace ") != NULL;
    body.start = next_line(body.start);
    body.first_number++;
    for (int run = 0; run < (is_traced ? 4 : 2); run++) {
        struct script script = {.path = path,
                                .case_name = name + strspn(name, " "),
                                .piece = (size_t)run % 2,
                                .options = run >= 2 ? RIG_TRACING : 0};
        run_lines(&script, preamble);
        run_lines(&script, body);
        rig_stop(&script.rig);
        bytes_free(&script.string);
        if (script.failed)
            return false;
    }
    return true;
}

/* From `start` to the next line that begins a case. */
static struct lines lines_before_case(const char *start, int first_number, const char *end, int *next_number)
{
    const char *line = start;
    for (*next_number = first_number; line < end && strncmp(line, "case ", strlen("case ")) != 0;
         ++*next_number)
        line = next_line(line);
    return (struct lines){start, line, first_number};
}

static bool run_cases(const char *path, const struct bytes *text)
{
    const char *end = bytes_text(text) + text->length;
    int number, cases = 0, failures = 0;
    const struct lines preamble = lines_before_case(bytes_text(text), 1, end, &number);
    for (const char *start = preamble.end; start < end; cases++) {
        struct lines body = {.start = start, .first_number = number};
        start = body.end = lines_before_case(next_line(start), number + 1, end, &number).end;
        failures += !run_case(path, preamble, body);
    }
    printf("%s: %d of %d cases passed\n", path, cases - failures, cases);
    return cases > 0 && failures == 0;
}

static bool run_file(const char *path)
{
    FILE *file = fopen(path, "r");
    if (!file) {
        perror(path);
        return false;
    }
    struct bytes text = {0};
    char *line = NULL;
    for (size_t size = 0; getline(&line, &size, file) > 0;) {
        line[strcspn(line, "\r\n")] = '\0';
        bytes_add(&text, line, strlen(line) + 1);
    }
    free(line);
    fclose(file);
    const bool passed = run_cases(path, &text);
    bytes_free(&text);
    return passed;
}

int main(int argc, char **argv)
{
    bool passed = argc > 1;
    for (int i = 1; i < argc; i++)
        passed &= run_file(argv[i]);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
