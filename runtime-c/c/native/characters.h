/* Externs for input and output one character at a time, in UTF-8. */
#ifndef MATREL_CHARACTERS_H
#define MATREL_CHARACTERS_H

#include <stdint.h>

/* Gives 0 at the end of the input. */
int64_t mrt_read_character(void);

/* A surrogate is written as the replacement character. */
void mrt_write_character(int64_t character);

#endif
