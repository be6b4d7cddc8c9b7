#ifndef MATREL_UNICODE_H
#define MATREL_UNICODE_H

#include "text.h"

enum { MRT_REPLACEMENT_CHARACTER = 0xfffd };

/* Takes the first character off a text that is not empty. Bytes that are not UTF-8 give the replacement character,
   once for each longest run that could have started a character. */
uint32_t mrt_take_character(mrt_text *text);

static inline bool mrt_is_high_surrogate(int64_t unit) { return unit >= 0xd800 && unit < 0xdc00; }
static inline bool mrt_is_low_surrogate(int64_t unit) { return unit >= 0xdc00 && unit < 0xe000; }

static inline uint32_t mrt_join_surrogates(int64_t high, int64_t low)
{
    return (uint32_t)(0x10000 + ((high - 0xd800) << 10) + (low - 0xdc00));
}

/* Writes 1 to 4 bytes and returns how many. */
size_t mrt_encode_character(uint32_t character, char *bytes);

/* The ASCII for what East Asian keyboards and pasted text have in place of the characters of a number. */
uint32_t mrt_as_in_number(uint32_t character);

#endif
