#include "stroke/render/render.h"

enum { WORD_TIME_US = 1, CHARACTER_TIME_US = 16 };

/* Unconfirmed: a dark move is taken to cost as much as a lit one. */
static void add_move(struct frame_statistics *statistics, const struct tube *tube, const struct beam *beam,
                     struct point from, bool is_lit)
{
    const double length = tube_distance_cm(from, beam->at);
    statistics->time_us += length / tube_specs[tube->model].speeds[word_speed(beam->condition)];
    if (!is_lit) {
        statistics->dark_moves++;
        statistics->dark_length_cm += length;
        return;
    }
    if (statistics->lit_vectors++ == 0)
        statistics->extent = rectangle_between(from, from);
    statistics->extent = rectangle_including(rectangle_including(statistics->extent, from), beam->at);
    statistics->lit_length_cm += length;
}

void statistics_add(struct frame_statistics *statistics, const struct tube *tube, struct beam beam,
                    const uint16_t *words, size_t count)
{
    statistics->words += count;
    for (size_t i = 0; i < count; i++) {
        const enum word_kind kind = word_kind(words[i]);
        const struct point from = beam.at;
        beam_step(&beam, tube, words[i]);
        statistics->by_kind[kind]++;
        statistics->time_us += kind == WORD_TEXT ? CHARACTER_TIME_US : WORD_TIME_US;
        if (kind == WORD_PLOT_Y || kind == WORD_GRAPH_Y)
            add_move(statistics, tube, &beam, from,
                     words[i] & WORD_LIT && word_intensity(beam.condition) > 0);
        else if (kind == WORD_TEXT && beam_glyph(words[i]) == &stroke_placeholder)
            statistics->unknown_characters++;
    }
}

double statistics_refresh_hz(const struct frame_statistics *statistics)
{
    return statistics->time_us > 0 ? 1e6 / statistics->time_us : 0;
}
