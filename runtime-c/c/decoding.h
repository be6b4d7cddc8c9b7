/* Strings from bytes that may not be UTF-8. */
#ifndef MATREL_DECODING_H
#define MATREL_DECODING_H

#include "text.h"

/* What is not UTF-8 becomes the replacement character. */
mrt_word mrt_string_of_bytes(mrt_text bytes);

/* A file as an editor saved it, with LF after each line. False if it has the mark of UTF-16, and is not that. */
bool mrt_string_of_file(mrt_text bytes, mrt_word *lines);

#endif
