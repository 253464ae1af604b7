#include "base/csv.h"

bool csv_take_quoted(struct slice *line, char delimiter, struct slice *inside)
{
    const char quote = *line->at;
    struct slice rest = {line->at + 1, line->end};
    while (!slice_is_empty(rest)) {
        if (*rest.at++ != quote || slice_take(&rest, quote))
            continue;
        const char *closing = rest.at - 1;
        while (delimiter != ' ' && slice_take(&rest, ' '))
            continue;
        if (!slice_is_empty(rest) && *rest.at != delimiter && !(delimiter == ' ' && *rest.at == '\t'))
            return false;
        *inside = slice_trim((struct slice){line->at + 1, closing});
        *line = rest;
        return true;
    }
    return false;
}

enum csv_quoting csv_scan_quotes(struct slice text, bool is_open)
{
    static const char delimiters[] = ",;\t|";
    for (bool starts_field = true; !slice_is_empty(text);) {
        const char character = *text.at++;
        if (!is_open) {
            is_open = starts_field && character == '"';
            starts_field = is_among(character, delimiters) || (starts_field && character == ' ');
        } else if (character == '"' && !slice_take(&text, '"')) {
            while (slice_take(&text, ' '))
                continue;
            if (!slice_is_empty(text) && !is_among(*text.at, delimiters))
                return CSV_STRAY;
            is_open = false;
        }
    }
    return is_open ? CSV_OPEN : CSV_CLOSED;
}
