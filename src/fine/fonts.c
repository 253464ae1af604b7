#include "fine/fonts.h"

#include <cairo-ft.h>
#include <math.h>
#include <stdlib.h>

enum { RUN_SIZE = 512 };

/* The installed fonts, from the nearest to a face. Each is opened when it is first needed. */
struct font_chain {
    FcPattern *wanted;
    FcFontSet *sorted;
    cairo_font_face_t **opened;
};

struct font_set {
    cairo_font_options_t *options;
    cairo_t *ruler; /* draws nothing */
    struct font_chain chains[FACE_COUNT];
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
        for (int i = 0; chain->opened && i < chain->sorted->nfont; i++)
            cairo_font_face_destroy(chain->opened[i]);
        free(chain->opened);
        if (chain->sorted)
            FcFontSetDestroy(chain->sorted);
        FcPatternDestroy(chain->wanted);
    }
    free(fonts);
}

bool fonts_are_installed(void)
{
    const FcFontSet *all = FcConfigGetFonts(NULL, FcSetSystem);
    return all && all->nfont > 0;
}

static void sort_fonts(struct font_chain *chain, enum font_face face)
{
    static const char *const names[FACE_COUNT] = {"DejaVu Sans,sans-serif:scalable=true",
                                                  "DejaVu Sans,sans-serif:bold:scalable=true",
                                                  "DejaVu Sans Mono,monospace:scalable=true"};
    FcResult result = FcResultNoMatch;
    chain->wanted = FcNameParse((const FcChar8 *)names[face]);
    if (!chain->wanted || !FcConfigSubstitute(NULL, chain->wanted, FcMatchPattern))
        return;
    FcDefaultSubstitute(chain->wanted);
    chain->sorted = FcFontSort(NULL, chain->wanted, FcFalse, NULL, &result);
    if (chain->sorted && chain->sorted->nfont > 0)
        chain->opened = calloc((size_t)chain->sorted->nfont, sizeof(cairo_font_face_t *));
}

static bool can_show(const FcPattern *font, uint32_t character)
{
    FcCharSet *characters = NULL;
    FcBool is_scalable = FcFalse;
    return FcPatternGetCharSet(font, FC_CHARSET, 0, &characters) == FcResultMatch &&
           FcCharSetHasChar(characters, character) &&
           FcPatternGetBool(font, FC_SCALABLE, 0, &is_scalable) == FcResultMatch && is_scalable;
}

/* The face's own font, which shows a box, if none has the character. Null if there is no font at all. */
static cairo_font_face_t *font_for(struct font_chain *chain, enum font_face face, uint32_t character)
{
    if (!chain->wanted)
        sort_fonts(chain, face);
    if (!chain->opened)
        return NULL;
    int index = 0;
    while (index < chain->sorted->nfont && !can_show(chain->sorted->fonts[index], character))
        index++;
    index %= chain->sorted->nfont;
    FcPattern *found =
        chain->opened[index] ? NULL : FcFontRenderPrepare(NULL, chain->wanted, chain->sorted->fonts[index]);
    if (found) {
        FcPatternDel(found, FC_RGBA); /* a desktop's subpixel order would put coloured fringes into files */
        chain->opened[index] = cairo_ft_font_face_create_for_pattern(found);
        FcPatternDestroy(found);
    }
    return chain->opened[index];
}

/* Takes the characters that share a font, and selects it. False at the end of the text. */
static bool take_run(struct font_set *fonts, cairo_t *cairo, enum font_face face, const char **text,
                     char run[RUN_SIZE])
{
    cairo_font_face_t *font = NULL;
    size_t length = 0;
    while (**text && length + UTF8_LONGEST < RUN_SIZE) {
        const char *next = *text;
        const uint32_t character = next_printable(&next);
        cairo_font_face_t *wanted = font_for(&fonts->chains[face], face, character);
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
