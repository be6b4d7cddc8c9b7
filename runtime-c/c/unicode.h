#ifndef MATREL_UNICODE_H
#define MATREL_UNICODE_H

#include "text.h"

enum { MRT_REPLACEMENT_CHARACTER = 0xfffd };

/* Takes the first character off a text that is not empty. Bytes that are not UTF-8 give the replacement character,
   once for each longest run that could have started a character. */
uint32_t mrt_take_character(mrt_text *text);

/* Writes 1 to 4 bytes and returns how many. */
size_t mrt_encode_character(uint32_t character, char *bytes);

#endif
