/* Bits as bytes of 0 or 1, eight at a time. */
#ifndef MATREL_BITS_H
#define MATREL_BITS_H

#include <stdint.h>
#include <string.h>

/* By the eight bits, with the lowest first. */
extern const uint8_t mrt_bytes_of_bits[256][8];

/* Writes the first `count` of 64. It may write anything on the bytes that follow them, up to `end`. */
static inline void mrt_spread_bits(char *to, const char *end, uint64_t bits, int64_t count)
{
    if (end - to < 64) {
        for (int64_t i = 0; i < count; i++)
            to[i] = bits >> i & 1;
        return;
    }
    for (; count > 0; count -= 16, to += 16, bits >>= 16) {
        memcpy(to, mrt_bytes_of_bits[bits & 0xff], 8);
        memcpy(to + 8, mrt_bytes_of_bits[bits >> 8 & 0xff], 8);
    }
}

#endif
