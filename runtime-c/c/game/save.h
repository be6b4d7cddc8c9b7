/* A saved game: a version, the origin and the moves, as text. */
#ifndef MATREL_SAVE_H
#define MATREL_SAVE_H

#include "match.h"

/* The moves up to the match's position. */
void mrt_put_save(mrt_buffer *text, const mrt_match *match);

/* Starts a match that is all zero from the bytes of a file, with nothing heard. `seed` serves if the file has none.
   It gives 0; or the line that is wrong, from 1, and adds to `problem` why. Either way the caller frees the match. */
int64_t mrt_match_load(mrt_match *match, const mrt_rules *rules, mrt_text file, uint64_t seed, mrt_buffer *problem);

#endif
