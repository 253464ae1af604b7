/* ANSI text: the VT102, the VT220 and xterm. Each file calls only those listed before it. */
#ifndef TERMINAL_ANSI_ANSI_H
#define TERMINAL_ANSI_ANSI_H

#include "terminal/state.h"

/* Of the control sequence that is being run. */

static inline const struct control_sequence *current_sequence(const struct terminal *terminal)
{
    return &terminal->dispatcher->sequence;
}

static inline int32_t sequence_value(const struct terminal *terminal, uint32_t index)
{
    return index < current_sequence(terminal)->count ? current_sequence(terminal)->values[index] : 0;
}

/* For a count, or a place that counts from 1: missing and 0 both mean 1. */
static inline int32_t sequence_count(const struct terminal *terminal, uint32_t index)
{
    return max_i32(sequence_value(terminal, index), 1);
}

/* rendition.c: colours and attributes (SGR). */

void rendition_select(struct terminal *terminal, const struct parameters *parameters);

/* Takes whole sequences that change no more than the pen, and returns where it stopped. */
const uint8_t *rendition_take(struct terminal *terminal, const uint8_t *at, const uint8_t *end);

/* screen.c: the cursor, erasing and editing. */

/* From the corner of the scroll region in origin mode, and otherwise from that of the screen. */
void ansi_go_to(struct terminal *terminal, int32_t row, int32_t column);
void ansi_clear_screen(struct terminal *terminal);
void ansi_restore_cursor(struct terminal *terminal);

extern const struct family ansi_cursor_family, ansi_edit_family, ansi_selective_family;
extern const struct family ansi_move_family, ansi_row_family;

/* modes.c: modes, reports, resets and character sets. */

/* DECSTR. */
void ansi_reset_modes(struct terminal *terminal);

/* RIS. */
void ansi_reset_all(struct terminal *terminal);

/* Reads the final byte of an escape that has an intermediate one, such as ESC ( 0. */
const uint8_t *ansi_read_final(struct terminal *terminal, const uint8_t *at, const uint8_t *end);

extern const struct family ansi_mode_family, ansi_private_family, ansi_identity_family, ansi_reset_family,
    ansi_protection_family, ansi_shift_family, ansi_escape_family;
extern const struct family ansi_g0_family, ansi_g1_family, ansi_g1_special_family, ansi_g2_family,
    ansi_g3_family;

/* syntax.c: reading control sequences and control strings. */

/* A ground state that runs whole control sequences by itself, which is several times as fast as the parser.
 * It neither traces them nor shows text to the modules that watch it. */
const uint8_t *ansi_read_text(struct terminal *terminal, const uint8_t *at, const uint8_t *end);

/* A string that has paused for too long is over. */
void control_string_tick(struct terminal *terminal);
int64_t control_string_deadline(const struct terminal *terminal);

extern const struct family ansi_prefix_family, ansi_string_family;

/* noise.c: bytes that mean nothing, as from a wrong line speed. */

/* dispatch_feed_host, behind the noise filter. */
size_t noise_feed_host(struct terminal *terminal, const uint8_t *bytes, size_t length);
void noise_tick(struct terminal *terminal);

/* module.c */

/* Forgets the ANSI modes and the dialect that the host has shown. */
void ansi_restart(struct terminal *terminal);
void ansi_show_dialect(struct terminal *terminal, enum dialect dialect);

#endif
