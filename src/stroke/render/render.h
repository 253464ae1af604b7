/* Words into dots, vectors and text. */
#ifndef STROKE_RENDER_RENDER_H
#define STROKE_RENDER_RENDER_H

#include "raster/canvas.h"
#include "raster/image.h"
#include "stroke/beam.h"

enum { BITMAP_WIDTH = 16, BITMAP_ROW_LIMIT = 96 };

/* A hinted letter, rendered once, in vertical strips of BITMAP_WIDTH dots. */
struct glyph_bitmap {
    bool is_rendered;
    int32_t strips, rows;
    int32_t corner;           /* the address of its top left, relative to the origin's */
    struct rectangle origins; /* from which all of it is on the image */
    uint8_t masks[BITMAP_ROW_LIMIT][BITMAP_WIDTH];
};

/* For one tube. Zeroed, it is empty. */
struct glyph_cache {
    struct glyph_bitmap by_style[4][4][256]; /* by size, rotation and code */
    struct image scratch;
};

/* intensity.c: the fast path. With a byte of brightness for each dot, lighting one is a single max(). */
struct intensity_buffer {
    struct glyph_cache *glyphs;                 /* may be null */
    uint8_t dots[IMAGE_DOTS + BITMAP_WIDTH];    /* by image_address; a strip may overhang the last */
    uint8_t columns[IMAGE_DOTS + BITMAP_WIDTH]; /* transposed, for the runs of upright lines */
};

/* FF in a dash and 0 in a gap. Every vector starts with a dash, which lasts half the period. */
static inline uint8_t dash_mask(int32_t dot, double halves_per_dot)
{
    return (uint8_t)(((int32_t)(dot * halves_per_dot) & 1) - 1);
}

/* Run-slice Bresenham, for a line on the image and close to an axis. If solid, `halves_per_dot` is 0. */
void intensity_runs(struct intensity_buffer *buffer, struct point from, struct point to, uint8_t brightness,
                    double halves_per_dot);

void intensity_clear(struct intensity_buffer *buffer);

/* Adds the buffer's dots to the image. */
void intensity_resolve(const struct intensity_buffer *buffer, struct image *image);

/* painter.c: rasterises words into the image memory. */
enum { PAINTER_CAPTION_LIMIT = 4096 }; /* characters of a picture that also become captions */

struct stroke_painter {
    struct image *image;
    const struct tube *tube;
    struct intensity_buffer *buffer; /* if not null, it takes most of the dots, until intensity_resolve */
    struct beam beam;
    int32_t captioned; /* characters so far */
    int64_t dots;      /* of lines that were drawn without the buffer */
};

/* Adds to what the image holds. Bit 15 of each word must be clear. */
void painter_paint(struct stroke_painter *painter, const uint16_t *words, size_t count);

/* vectors.c: draws words on a canvas, at the full 2048x2048. */
enum { CANVAS_DETAIL_LIMIT = 16384 }; /* different characters; different dashed vectors and spots */

/* What a frame had too many of. Words and characters are left out; dashed vectors and spots are plain. */
struct frame_excess {
    bool words, characters, vectors;
};

struct frame_excess stroke_draw_words(struct canvas *canvas, const struct tube *tube, struct beam beam,
                                      const uint16_t *words, size_t count);

/* listing.c: a disassembly. */
enum { MEANING_SIZE = 128 };

struct disassembler {
    const struct tube *tube;
    struct beam beam;
    bool is_beam_unknown; /* after a jump or pointer, until a PLOT X: words run out of order */
};

/* Takes the words in order, since most meanings say where the beam goes. */
void disassemble(struct disassembler *listing, uint16_t word, char meaning[MEANING_SIZE]);

/* statistics.c: counts, and the drawing time of the real CRT. */
enum { REFRESH_ADVISED_HZ = 60, REFRESH_LEAST_HZ = 45 };

/* Zeroed, it has counted nothing. */
struct frame_statistics {
    uint64_t words;
    uint64_t by_kind[WORD_KIND_COUNT];
    uint64_t lit_vectors, dark_moves, unknown_characters;
    double lit_length_cm, dark_length_cm;
    double time_us;
    struct rectangle extent; /* of the lit vectors, if there are any */
};

void statistics_add(struct frame_statistics *statistics, const struct tube *tube, struct beam beam,
                    const uint16_t *words, size_t count);

/* How often the CRT could draw the picture, if it waited for no sync pulse. 0 for an empty one. */
double statistics_refresh_hz(const struct frame_statistics *statistics);

#endif
