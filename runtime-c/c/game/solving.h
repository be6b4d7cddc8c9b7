/* The solver's two methods, and what they share. */
#ifndef MATREL_SOLVING_H
#define MATREL_SOLVING_H

#include "pace.h"
#include "search.h"
#include "solver.h"

/* Two hashes, as a long search would meet two positions that share one. */
typedef struct {
    uint64_t first;
    uint32_t second;
} mrt_key;

static inline mrt_key mrt_key_of(const mrt_rules *rules, mrt_state *state)
{
    return (mrt_key){rules->hash(state, 1), (uint32_t)rules->hash(state, 2)};
}

/* A position with a legal move. A result is a return for seat 0: 1, -1 or 0. */
typedef struct {
    const mrt_rules *rules;
    mrt_state *state;
    void *start;
    mrt_pace pace;
    /* What the heap had taken at first. Its growth counts against the solver's memory. */
    uint64_t heap_before;
    int result;
    int64_t best;
} mrt_problem;

/* The result that the player to move would like. */
static inline int mrt_aim_of(int64_t seat) { return seat == 0 ? 1 : -1; }

size_t mrt_heap_growth(const mrt_problem *problem);

/* Each is false if it was stopped or ran out of memory. */

/* Depth first, with a table that may forget. It is the quicker, unless the game has cycles or is very deep; if it
   `may_give_up`, it then soon does. */
bool mrt_solve_by_proofs(mrt_problem *problem, bool may_give_up);

/* Backwards from the ends, over every position that can be reached. Its time is linear, whatever the game's shape. */
bool mrt_solve_backwards(mrt_problem *problem);

#endif
