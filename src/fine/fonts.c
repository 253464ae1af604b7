#include "fine/fonts.h"

#include "base/utf8.h"

#include <cairo-ft.h>
#include <math.h>
#include <stdlib.h>

enum {
    FALLBACK_LIMIT = 16, /* fonts for each face, with its own */
    RUN_SIZE = 512,
};

struct font_chain {
    size_t count;
    struct chained_font {
        FcPattern *pattern;
        FcCharSet *characters; /* the pattern's */
        cairo_font_face_t *face;
    } fonts[FALLBACK_LIMIT];
};

struct font_set {
    cairo_font_options_t *options;
    cairo_t *ruler; /* draws nothing */
    struct font_chain chains[FACE_COUNT];
    FcCharSet *installed; /* the characters that some font has; null until one is lacking */
};

struct font_set *fonts_create(bool is_hinted)
{
    struct font_set *fonts = calloc(1, sizeof *fonts);
    if (!fonts)
        return NULL;
    fonts->options = cairo_font_options_create();
    cairo_font_options_set_antialias(fonts->options, CAIRO_ANTIALIAS_GRAY);
    cairo_font_options_set_hint_style(fonts->options,
                                      is_hinted ? CAIRO_HINT_STYLE_SLIGHT : CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(fonts->options,
                                        is_hinted ? CAIRO_HINT_METRICS_ON : CAIRO_HINT_METRICS_OFF);
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 1, 1);
    fonts->ruler = cairo_create(surface);
    cairo_surface_destroy(surface);
    cairo_set_font_options(fonts->ruler, fonts->options);
    return fonts;
}

void fonts_destroy(struct font_set *fonts)
{
    if (!fonts)
        return;
    cairo_destroy(fonts->ruler);
    cairo_font_options_destroy(fonts->options);
    for (struct font_chain *chain = fonts->chains; chain < fonts->chains + FACE_COUNT; chain++) {
        for (size_t i = 0; i < chain->count; i++) {
            cairo_font_face_destroy(chain->fonts[i].face);
            FcPatternDestroy(chain->fonts[i].pattern);
        }
    }
    if (fonts->installed)
        FcCharSetDestroy(fonts->installed);
    free(fonts);
}

/* The font nearest to the face among those that have the character, if any does. To be destroyed. */
static FcPattern *match(enum font_face face, uint32_t character)
{
    static const char *const names[FACE_COUNT] = {"DejaVu Sans,sans-serif", "DejaVu Sans,sans-serif:bold",
                                                  "DejaVu Sans Mono,monospace"};
    FcPattern *wanted = FcNameParse((const FcChar8 *)names[face]);
    FcCharSet *characters = FcCharSetCreate();
    FcPattern *found = NULL;
    if (wanted && characters && FcCharSetAddChar(characters, character) &&
        FcPatternAddCharSet(wanted, FC_CHARSET, characters) &&
        FcPatternAddBool(wanted, FC_SCALABLE, FcTrue) && FcConfigSubstitute(NULL, wanted, FcMatchPattern)) {
        FcResult result = FcResultNoMatch;
        FcDefaultSubstitute(wanted);
        found = FcFontMatch(NULL, wanted, &result);
    }
    if (characters)
        FcCharSetDestroy(characters);
    if (wanted)
        FcPatternDestroy(wanted);
    return found;
}

bool fonts_are_installed(void)
{
    FcPattern *found = match(FACE_SANS, '0');
    if (found)
        FcPatternDestroy(found);
    return found != NULL;
}

static bool extend_chain(struct font_chain *chain, enum font_face face, uint32_t character)
{
    FcPattern *found = chain->count < FALLBACK_LIMIT ? match(face, character) : NULL;
    FcCharSet *characters = NULL;
    if (!found)
        return false;
    if (FcPatternGetCharSet(found, FC_CHARSET, 0, &characters) != FcResultMatch ||
        !FcCharSetHasChar(characters, character)) {
        FcPatternDestroy(found);
        return false;
    }
    /* A desktop's subpixel order would put coloured fringes into files. */
    FcPatternDel(found, FC_RGBA);
    chain->fonts[chain->count++] =
        (struct chained_font){found, characters, cairo_ft_font_face_create_for_pattern(found)};
    return true;
}

/* Matching is slow, so it is not tried for a character that no font has. */
static bool is_installed(struct font_set *fonts, uint32_t character)
{
    if (!fonts->installed) {
        const FcFontSet *all = FcConfigGetFonts(NULL, FcSetSystem);
        fonts->installed = FcCharSetCreate();
        for (int i = 0; fonts->installed && all && i < all->nfont; i++) {
            FcCharSet *characters = NULL;
            if (FcPatternGetCharSet(all->fonts[i], FC_CHARSET, 0, &characters) == FcResultMatch)
                FcCharSetMerge(fonts->installed, characters, NULL);
        }
    }
    return fonts->installed && FcCharSetHasChar(fonts->installed, character);
}

/* The face's own font, which shows a box, if none has the character. Null if there is no font at all. */
static cairo_font_face_t *font_for(struct font_set *fonts, enum font_face face, uint32_t character)
{
    struct font_chain *chain = &fonts->chains[face];
    if (chain->count == 0 && !extend_chain(chain, face, '0'))
        return NULL;
    for (size_t i = 0; i < chain->count; i++)
        if (FcCharSetHasChar(chain->fonts[i].characters, character))
            return chain->fonts[i].face;
    if (is_installed(fonts, character)) {
        if (extend_chain(chain, face, character))
            return chain->fonts[chain->count - 1].face;
        if (chain->count < FALLBACK_LIMIT) /* so the font that has it is of no use, as a bitmap font is */
            FcCharSetDelChar(fonts->installed, character);
    }
    return chain->fonts[0].face;
}

/* Controls, and the noncharacters, for which cairo would refuse the whole picture. */
static uint32_t printable(uint32_t character)
{
    const bool is_noncharacter =
        (character & 0xFFFE) == 0xFFFE || (character >= 0xFDD0 && character <= 0xFDEF);
    return is_noncharacter || is_control_character(character) ? REPLACEMENT_CHARACTER : character;
}

/* Takes the characters that share a font, and selects it. False at the end of the text. */
static bool take_run(struct font_set *fonts, cairo_t *cairo, enum font_face face, const char **text,
                     char run[RUN_SIZE])
{
    cairo_font_face_t *font = NULL;
    size_t length = 0;
    while (**text && length + UTF8_LONGEST < RUN_SIZE) {
        const char *next = *text;
        const uint32_t character = printable(utf8_next(&next));
        cairo_font_face_t *wanted = font_for(fonts, face, character);
        if (!wanted || (font && wanted != font))
            break;
        font = wanted;
        length += utf8_encode(character, run + length);
        *text = next;
    }
    run[length] = '\0';
    if (font)
        cairo_set_font_face(cairo, font);
    return font != NULL;
}

double fonts_measure(struct font_set *fonts, const char *text, enum font_face face, double em)
{
    double width = 0;
    cairo_set_font_size(fonts->ruler, fmax(em, 1));
    for (char run[RUN_SIZE]; take_run(fonts, fonts->ruler, face, &text, run);) {
        cairo_text_extents_t extents;
        cairo_text_extents(fonts->ruler, run, &extents);
        width += extents.x_advance;
    }
    return width;
}

void fonts_show(struct font_set *fonts, cairo_t *cairo, const struct mark_text *place, const char *text)
{
    static const struct point headings[] = {{1, 0}, {0, -1}, {-1, 0}, {0, 1}};
    const struct point heading = headings[place->direction];
    const double width = place->along == ALIGN_START ? 0 : fonts_measure(fonts, text, place->face, place->em);
    cairo_save(cairo);
    cairo_transform(cairo,
                    &(cairo_matrix_t){heading.x, heading.y, -heading.y, heading.x, place->x, place->y});
    cairo_set_font_options(cairo, fonts->options);
    cairo_set_font_size(cairo, place->em);
    cairo_move_to(cairo, -width * place->along / 2, -place->baseline);
    for (char run[RUN_SIZE]; take_run(fonts, cairo, place->face, &text, run);)
        cairo_show_text(cairo, run);
    cairo_new_path(cairo);
    cairo_restore(cairo);
}
