#include "jobs/plot/table_options.h"

#include <string.h>

#include "table/table.h"

static const char *parse_delimiter(void *value, const char *text)
{
    static const struct {
        const char *name;
        char delimiter;
    } names[] = {{"auto", 0},   {"whitespace", ' '}, {"blank", ' '},     {"space", ' '}, {"tab", '\t'},
                 {"\\t", '\t'}, {"comma", ','},      {"semicolon", ';'}, {"bar", '|'}};
    char *delimiter = value;
    for (size_t i = 0; i < ARRAY_LENGTH(names); i++) {
        if (strcmp(text, names[i].name) == 0) {
            *delimiter = names[i].delimiter;
            return NULL;
        }
    }
    if (strlen(text) != 1 || !strchr(" \t,;|:=/\\!#&*@^_~", text[0]))
        return "whitespace, tab, comma, semicolon, bar or a punctuation character such as :";
    *delimiter = text[0];
    return NULL;
}

static const char *const decimal_marks[] = {"auto", "point", "comma", NULL};
static const char *const date_orders[] = {"auto", "dmy", "mdy", "ymd", NULL};
static const char *const header_choices[] = {"auto", "yes", "no", NULL};

#define OPTION_STRUCT struct table_options

static const struct option_spec specs[] = {
    {"x-column", 'x', "COL", "the X column: a number from 1, a header name, or 0 for the row number",
     OPTION_TEXT, AT(x)},
    {"y-columns", 'y', "COL[,COL...]", "the columns to plot: numbers, ranges such as 2-5, or header names",
     OPTION_TEXT, AT(y)},
    {"columns", 0, "N", "use the 2648A's scanner: ignore text and line ends; N numbers make a row",
     OPTION_INTEGER, AT(columns), .low = 1, .high = TABLE_COLUMN_LIMIT},
    {"delimiter", 'd', "DELIM", "the field delimiter: whitespace, tab, comma, semicolon, bar or a character",
     OPTION_CUSTOM, AT(delimiter), .parse = parse_delimiter},
    {"decimal", 0, NULL, "the decimal mark; the other one groups thousands", OPTION_CHOICE, AT(decimal),
     .choices = decimal_marks},
    {"date-order", 0, NULL, "how to read a date such as 03/04/2025", OPTION_CHOICE, AT(date_order),
     .choices = date_orders},
    {"year", 0, "YEAR", "the year of dates that give none", OPTION_INTEGER, AT(year), .low = 1, .high = 9999},
    {"header", 0, NULL, "whether the first row names the columns", OPTION_CHOICE, AT(header),
     .choices = header_choices},
    {"skip", 0, "N", "skip the first N lines of each file", OPTION_INTEGER, AT(skip), .high = INT32_MAX},
};

const struct option_group table_option_group = {"Reading the table", SPECS(specs)};
