/* What the code of a game of clicks provides: the roots that frontend/src/gridlok/lower/roots.rs writes. */
#ifndef MATREL_CLICK_ROOTS_H
#define MATREL_CLICK_ROOTS_H

#include "clicks.h"
#include "roots.h"

/* What a click did. A turn that it ends is finished too, up to the next player's first click. */
enum { MRT_NO_HANDLER, MRT_TURN_GOES_ON, MRT_TURN_ENDED };

/* In place of an outcome. */
enum { MRT_ABANDONED = -1 };

int64_t mrt_root_describe(mrt_state *state);
int64_t mrt_root_click(mrt_state *state, int64_t row, int64_t column, int64_t is_heard);
int64_t mrt_root_turn(mrt_state *state);
int64_t mrt_root_outcome(mrt_state *state);
int64_t mrt_root_stall(mrt_state *state);
int64_t mrt_root_hash(mrt_state *state, int64_t salt);
int64_t mrt_root_dice(mrt_state *state);
int64_t mrt_root_reseed(mrt_state *state, int64_t seed);
/* Draws a number from 0 up to, but not including, `count`. */
int64_t mrt_root_pick(mrt_state *state, int64_t count);
/* The kind in the high half, and in the low twice the owner, plus 1 if it is hidden. */
int64_t mrt_root_piece(mrt_state *state, int64_t row, int64_t column);
int64_t mrt_root_message(mrt_state *state);

static inline int64_t mrt_click(mrt_state *state, mrt_square square, bool is_heard)
{
    return mrt_root_click(state, square.row, square.column, is_heard);
}

/* Tells states apart as moves do: by the random state too. */
static inline uint64_t mrt_fingerprint(mrt_state *state)
{
    return mrt_hash_bits((uint64_t)mrt_root_hash(state, 0), (uint64_t)mrt_root_dice(state));
}

#endif
