/* The result of a game under best play. */
#ifndef MATREL_SOLVER_H
#define MATREL_SOLVER_H

#include "job.h"
#include "rules.h"

typedef struct {
    /* A win names the winner, and only a lone player has a loss. Endless play is a draw. */
    mrt_outcome outcome;
    /* The number among the legal moves, from 0, of the first that keeps the result with the soonest win or the latest
       loss, or -1 if there is no legal move. */
    int64_t best;
} mrt_solution;

/* For one or two players and no chance. The game may have ended, or be about to stall. The state stays as it is. It is
   false if it was stopped. */
bool mrt_solve(const mrt_rules *rules, const mrt_state *state, const mrt_job *job, mrt_solution *solution);

#endif
