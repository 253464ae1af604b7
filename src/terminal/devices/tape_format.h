/* The framing of a SIMH image, in little-endian words of 32 bits. */
#ifndef TERMINAL_DEVICES_TAPE_FORMAT_H
#define TERMINAL_DEVICES_TAPE_FORMAT_H

#include "terminal/devices/tape.h"

#define WORD_FILE_MARK UINT32_C(0)
#define WORD_END_OF_MEDIUM UINT32_C(0xFFFFFFFF)
#define WORD_GAP UINT32_C(0xFFFFFFFE)
#define WORD_HALF_GAP UINT32_C(0xFFFEFFFF)
#define WORD_ERROR_FLAG UINT32_C(0x80000000) /* added to the length of a record that was misread */

/* A record is padded to an even length, with its length before and after. A mark has length 0. */
static inline size_t tape_frame_size(size_t length)
{
    return length == 0 ? TAPE_WORD_SIZE : 2 * TAPE_WORD_SIZE + length + length % 2;
}

static inline uint32_t tape_get_word(const uint8_t *bytes)
{
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

static inline void tape_put_word(uint8_t *bytes, uint32_t word)
{
    for (size_t i = 0; i < TAPE_WORD_SIZE; i++)
        bytes[i] = (uint8_t)(word >> 8 * i);
}

#endif
