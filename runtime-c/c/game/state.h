/* A game's state: all the globals of its program, in one block whose layout the compiler chose.

   Counts of references are not atomic. So a state and its snapshots are used by one thread at a time, and only a
   clone may be used beside it. */
#ifndef MATREL_STATE_H
#define MATREL_STATE_H

#include <string.h>

#include "../text.h"

/* All zero, as before the set-up. */
mrt_state *mrt_state_new(void);
/* It shares nothing with the original, which it only reads. */
mrt_state *mrt_state_clone(const mrt_state *state);
void mrt_state_free(mrt_state *state);

/* A snapshot is the part of a state that can change after the set-up, in the caller's memory, aligned as a word is. It
   goes back only into the state that it was taken from. Its size is a multiple of 8. */
static inline size_t mrt_snapshot_size(void) { return (size_t)mrt_the_state_layout.changing_bytes; }

/* Whether a snapshot also holds memory of the heap, whose amount is not known. */
static inline bool mrt_snapshot_owns_memory(void) { return mrt_the_state_layout.changing_owners > 0; }

/* For the functions below. */
void mrt_share_changing(void *copy);
void mrt_release_changing(void *copy);

static inline void mrt_snapshot_take(void *snapshot, const mrt_state *state)
{
    memcpy(snapshot, state, mrt_snapshot_size());
    if (mrt_snapshot_owns_memory())
        mrt_share_changing(snapshot);
}

static inline void mrt_snapshot_drop(void *snapshot)
{
    if (mrt_snapshot_owns_memory())
        mrt_release_changing(snapshot);
}

/* The snapshot stays. */
static inline void mrt_snapshot_restore(mrt_state *state, const void *snapshot)
{
    mrt_snapshot_drop(state);
    mrt_snapshot_take(state, snapshot);
}

#endif
