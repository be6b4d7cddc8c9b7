/* Between a string's word and its bytes, which are UTF-8. */
#ifndef MATREL_TEXT_H
#define MATREL_TEXT_H

#include <stdbool.h>
#include <stddef.h>

#include "matrel_rt.h"

/* Not terminated, and it may hold NUL. */
typedef struct {
    const char *bytes;
    size_t length;
} mrt_text;

enum { MRT_LONGEST_NUMBER = sizeof "-9223372036854775808" - 1 };

/* Room for the bytes of a string that lives in its word. */
typedef struct {
    char bytes[MRT_LONGEST_NUMBER];
} mrt_text_space;

/* Each result lasts as long as both the word and the space. */
mrt_text mrt_text_of(mrt_word string, mrt_text_space *space);
mrt_text mrt_text_of_int(int64_t number, mrt_text_space *space);

mrt_word mrt_string_of_text(mrt_text text);

/* The word of a text that needs no copy of its own: a number, a literal, or up to seven bytes. False for any other. */
bool mrt_fixed_word_of_text(mrt_text text, mrt_word *word);

static inline bool mrt_is_blank(char byte) { return byte == ' ' || byte == '\t'; }
static inline bool mrt_is_digit(char byte) { return byte >= '0' && byte <= '9'; }

/* True of `.` and `/` too: a minus sign and the digits are close enough together for one comparison. */
static inline bool mrt_may_start_number(char byte) { return byte >= '-' && byte <= '9'; }

/* Without the spaces and tabs at its ends. */
mrt_text mrt_trim(mrt_text text);

/* An optional sign and digits, with optional blanks around, that fit. Sets `number` only then. */
bool mrt_parse_int(mrt_text text, int64_t *number);

#endif
