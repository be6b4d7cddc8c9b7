/* What the code of every game calls and provides, in any language. A root takes the state first. */
#ifndef MATREL_ROOTS_H
#define MATREL_ROOTS_H

#include "state.h"

/* The entry function. */
int64_t mrt_root_set_up(mrt_state *state);

/* Runs it. It asks for these with the next two. */
void mrt_set_up(mrt_state *state, uint64_t seed, bool is_heard);
int64_t mrt_game_seed(void);
int64_t mrt_game_is_heard(void);

/* The entry asks which root to call, and is told none. */
int64_t mrt_request(void);

/* Each goes on from the hash so far. */
uint64_t mrt_hash_string(uint64_t hash, mrt_word string);
uint64_t mrt_hash_bits(uint64_t hash, uint64_t bits);

/* An address crosses generated code as an int. */
static inline int64_t mrt_handle_of(const void *address) { return (int64_t)(uintptr_t)address; }
static inline void *mrt_address_in(int64_t handle) { return (void *)(uintptr_t)handle; }

#endif
