/* Perft and playouts, shared out among threads. Neither changes the state, and each is false if it was stopped. */
#ifndef MATREL_COUNTING_H
#define MATREL_COUNTING_H

#include "job.h"
#include "rules.h"

bool mrt_perft(const mrt_rules *rules, mrt_state *state, int64_t depth, const mrt_job *job, int64_t *count);

/* `wins` has a count for each seat. */
typedef struct {
    int64_t moves, draws;
    int64_t *wins;
} mrt_playout_results;

/* It overwrites the results. */
bool mrt_playouts(const mrt_rules *rules, mrt_state *state, uint64_t seed, int64_t games, const mrt_job *job,
                  mrt_playout_results *results);

#endif
