/* Threads claim runs of games in order, so the first game to fail is always played. */
#include <stdatomic.h>

#include "../heap.h"
#include "counting.h"

/* A run of about this many moves takes a few milliseconds at most. */
enum { RUN = 10000 };

typedef struct {
    const mrt_rules *rules;
    const mrt_state *start;
    const mrt_job *job;
    uint64_t seed, games;
    _Atomic uint64_t unclaimed;
    _Atomic int64_t moves, *outcomes;
    atomic_bool is_stopped;
} series;

static int64_t outcome_count(const mrt_rules *rules) { return mrt_win_of(rules->player_count); }

static void *new_counts(const mrt_rules *rules)
{
    size_t size = (size_t)outcome_count(rules) * sizeof(int64_t);
    return memset(mrt_allocate(size), 0, size);
}

static void free_counts(const mrt_rules *rules, void *counts)
{
    mrt_deallocate(counts, (uint64_t)outcome_count(rules) * sizeof(int64_t));
}

static void play_runs(void *context, int number)
{
    series *all = context;
    mrt_state *state = mrt_state_clone(all->start);
    mrt_tally tally = {0, new_counts(all->rules)};
    for (uint64_t run = 1; !all->is_stopped && !mrt_partner_has_failed();) {
        uint64_t first = atomic_fetch_add(&all->unclaimed, run);
        if (first >= all->games)
            break;
        int64_t count = (int64_t)(run < all->games - first ? run : all->games - first), before = tally.moves;
        mrt_rank_errors((int64_t)first);
        all->rules->playouts(state, all->seed + first, count, MRT_LONGEST_PLAYOUT, &tally);
        run *= tally.moves - before + count < RUN ? 2 : 1;
        if (number == 0 && !mrt_job_goes_on(all->job, (double)first / (double)all->games))
            all->is_stopped = true;
    }
    all->moves += tally.moves;
    for (mrt_outcome outcome = 0; outcome < outcome_count(all->rules); outcome++)
        all->outcomes[outcome] += tally.outcomes[outcome];
    free_counts(all->rules, tally.outcomes);
    mrt_state_free(state);
}

bool mrt_playouts(const mrt_rules *rules, mrt_state *state, uint64_t seed, int64_t games, const mrt_job *job,
                  mrt_playout_results *results)
{
    series all = {.rules = rules, .start = state, .job = job, .seed = seed, .games = (uint64_t)games};
    all.outcomes = new_counts(rules);
    mrt_in_parallel(games < job->threads ? (int)games : job->threads, play_runs, &all);
    results->moves = all.moves;
    results->draws = all.outcomes[MRT_DRAW];
    for (int64_t seat = 0; seat < rules->player_count; seat++) {
        results->wins[seat] = 0;
        for (mrt_outcome outcome = 0; outcome < outcome_count(rules); outcome++)
            results->wins[seat] += mrt_return_for(outcome, seat) > 0 ? all.outcomes[outcome] : 0;
    }
    free_counts(rules, (void *)all.outcomes);
    return !all.is_stopped;
}
