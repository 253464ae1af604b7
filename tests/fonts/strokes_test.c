#include "support/unit.h"

#include <string.h>

#include "stroke/beam.h"

struct glyph_bounds {
    int32_t left, bottom, right, top;
};

static struct glyph_bounds extent_of(const struct stroke_glyph *glyph)
{
    struct glyph_bounds extent = {INT8_MAX, INT8_MAX, INT8_MIN, INT8_MIN};
    for (size_t i = 0; i < glyph->step_count; i++) {
        struct glyph_step step = stroke_glyph_steps[glyph->first_step + i];
        extent = (struct glyph_bounds){min_i32(extent.left, step.x), min_i32(extent.bottom, step.y),
                                       max_i32(extent.right, step.x), max_i32(extent.top, step.y)};
    }
    return extent;
}

static void the_lower_half_is_whole_and_every_glyph_begins_dark(void **state)
{
    (void)state;
    for (size_t code = 0; code < 256; code++) {
        const struct stroke_glyph *glyph = &stroke_glyphs[code];
        assert_true(glyph->defined || code >= 0x80);
        assert_true(glyph->step_count == 0 || !stroke_glyph_steps[glyph->first_step].lit);
    }
    assert_false(stroke_glyphs[0x80].defined);
    assert_int_equal(stroke_placeholder.advance_x, 18);
    assert_int_equal(extent_of(&stroke_placeholder).top, 18);
}

static void text_keeps_to_its_cell(void **state)
{
    (void)state;
    for (int32_t code = 0x12; code <= 0x7D; code++) {
        const struct stroke_glyph *glyph = &stroke_glyphs[code];
        if (code == ' ' || code == '_')
            continue;
        struct glyph_bounds extent = extent_of(glyph);
        assert_true(glyph->advance_x == 18 && glyph->advance_y == 0 && glyph->step_count > 0);
        assert_true(extent.left >= 0 && extent.right <= 12 && extent.bottom >= -7);
        assert_true(extent.top <= (glyph->character == 0xB0 ? 23 : 18));
        if ((code >= 'A' && code <= 'Z') || (code >= '0' && code <= '9'))
            assert_true(extent.bottom == 0 && extent.top == 18);
        if (strchr("gjpqy", code))
            assert_int_equal(extent.bottom, -7);
        if (code > ' ')
            assert_int_equal(glyph->character, code == '|' ? 0xA6 : code);
    }
}

static void marks_and_moves_have_their_sizes(void **state)
{
    (void)state;
    static const struct {
        uint8_t code;
        int32_t x, y;
        struct glyph_bounds extent; /* zero for a plain move */
    } sizes[] = {
        {0x00, 0, 0, {0}},
        {0x01, 54, 0, {0, 0, 45, 27}},
        {0x04, 0, 0, {0, 0, 0, 4}},
        {0x05, 0, 0, {0, -4, 0, 0}},
        {0x06, 0, 0, {-4, 0, 0, 0}},
        {0x07, 0, 0, {0, 0, 4, 0}},
        {0x08, -18, 0, {0}},
        {0x09, 0, -9, {0}},
        {0x0A, 0, -36, {0}},
        {0x0B, 0, 36, {0}},
        {0x0C, 0, 9, {0}},
        {0x0E, 0, 0, {-4, 0, 4, 0}},
        {0x0F, 0, 0, {0, -4, 0, 4}},
        {0x10, 0, 0, {-5, -5, 5, 5}},
        {0x11, 0, 0, {-5, -5, 5, 5}},
        {0x20, 18, 0, {0}},
        {0x5F, 0, 0, {-18, -5, 0, -5}},
        {0x7E, 56, 0, {0, 0, 53, 53}},
        {0x8E, 0, 0, {-9, 0, 9, 0}},
        {0x92, 56, 0, {0, 0, 53, 39}},
        {0x9B, 5, 40, {0, 0, 58, 80}},
    };
    for (size_t i = 0; i < ARRAY_LENGTH(sizes); i++) {
        const struct stroke_glyph *glyph = &stroke_glyphs[sizes[i].code];
        struct glyph_bounds extent = glyph->step_count ? extent_of(glyph) : (struct glyph_bounds){0};
        assert_true(glyph->advance_x == sizes[i].x && glyph->advance_y == sizes[i].y);
        assert_memory_equal(&extent, &sizes[i].extent, sizeof extent);
    }
}

static void no_two_glyphs_are_alike(void **state)
{
    (void)state;
    for (const struct stroke_glyph *one = stroke_glyphs; one < stroke_glyphs + 256; one++)
        for (const struct stroke_glyph *other = stroke_glyphs; other < one; other++)
            if (one->step_count > 0 && one->step_count == other->step_count)
                assert_memory_not_equal(&stroke_glyph_steps[one->first_step],
                                        &stroke_glyph_steps[other->first_step],
                                        one->step_count * sizeof(struct glyph_step));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_lower_half_is_whole_and_every_glyph_begins_dark),
        cmocka_unit_test(text_keeps_to_its_cell),
        cmocka_unit_test(marks_and_moves_have_their_sizes),
        cmocka_unit_test(no_two_glyphs_are_alike),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
