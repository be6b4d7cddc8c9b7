/* Values a position at the edge of a Monte Carlo tree: by a random game, or by the game's score. */
#ifndef MATREL_ROLLOUT_H
#define MATREL_ROLLOUT_H

#include "pace.h"
#include "rules.h"

/* Where a player's scores have been lying, as a score has no unit. */
typedef struct {
    double mean, deviation;
} mrt_score_range;

/* One thread's. */
typedef struct {
    const mrt_rules *rules;
    mrt_state *state;
    mrt_pace *pace;
    uint64_t random;
    mrt_moves moves;
    mrt_tally tally;
    int64_t rollouts, scorings;
    mrt_score_range *ranges;
    /* The result, for each seat, from -1 to 1. */
    double *rewards;
} mrt_rollout;

/* It works on this state, which stays the caller's. */
mrt_rollout mrt_rollout_new(const mrt_rules *rules, mrt_state *state, mrt_pace *pace, uint64_t seed);
void mrt_rollout_free(mrt_rollout *rollout);

/* Sets the rewards for a game that has ended, `length` moves after the root. */
void mrt_rollout_end(mrt_rollout *rollout, mrt_outcome outcome, int64_t length);

/* The same for one that goes on. It may change the state, and is false if the time ran out. */
bool mrt_rollout_run(mrt_rollout *rollout, int64_t length);

#endif
