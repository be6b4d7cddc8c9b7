/* Exact decimals of any size. An integer n with -2^62 <= n < 2^62 is always the word 2n + 1; any other is on the heap.
   Generated code does the arithmetic of small integers itself, and comes here for the rest. */
#ifndef MATREL_DECIMAL_H
#define MATREL_DECIMAL_H

#include "../text.h"

enum { MRT_DECIMAL_ZERO = 1 };

/* The text is an optional `-`, digits, and optionally a point and more digits. */
mrt_word mrt_decimal_of_text(mrt_text text);
mrt_word mrt_decimal_parse(mrt_word string);

mrt_word mrt_decimal_sub(mrt_word left, mrt_word right);
mrt_word mrt_decimal_mul(mrt_word left, mrt_word right);
int64_t mrt_decimal_is_positive(mrt_word number);
/* Cuts off the places, and divides by a positive divisor. The remainder has the sign of the number. */
int64_t mrt_decimal_rem(mrt_word number, int64_t divisor);

/* ---- Externs ---- */

/* Plain digits, with no exponent and no line break. */
void mrt_decimal_write(mrt_word number);

/* Skips white space and reads the longest number, or gives 0 at the end of the input. If something else stands there,
   it returns 0 and gives the start of that word. */
int64_t mrt_decimal_read(mrt_word *number, mrt_word *word);

#endif
