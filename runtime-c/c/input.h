/* Standard input, less a byte-order mark at its start, and as UTF-8 if the mark is that of UTF-16. */
#ifndef MATREL_INPUT_H
#define MATREL_INPUT_H

#include "host.h"
#include "raw_input.h"
#include "text.h"

/* The byte `ahead` places on, where `ahead` is at most a few, or MRT_END_OF_INPUT. */
int mrt_peek_byte(size_t ahead);
int mrt_read_byte(void);

bool mrt_has_line(void);

/* The next line as valid UTF-8, until the next call: without its ending, and with `convert` applied to each character.
   False at the end. */
bool mrt_read_line(mrt_text *line, uint32_t (*convert)(uint32_t));

/* As mrt_read_string, for an answer of this kind. */
int64_t mrt_read_trimmed(mrt_answer kind, mrt_word *text);

#endif
