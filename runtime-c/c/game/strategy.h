/* The bot's two ways to choose a move. */
#ifndef MATREL_STRATEGY_H
#define MATREL_STRATEGY_H

#include "pace.h"
#include "search.h"
#include "tree.h"

enum { MRT_MOST_BOT_THREADS = 32 };

/* A position with at least two legal moves. */
typedef struct {
    const mrt_rules *rules;
    const mrt_state *state;
    int64_t count;
    /* Thread n starts its random stream at the seed plus n. */
    uint64_t seed;
    int threads;
    mrt_space space;
    mrt_allowance allowance;
    /* The work that all the threads have done. */
    _Atomic int64_t spent;
} mrt_question;

/* ---- Monte Carlo tree search ---- */

/* What it keeps between moves, which starts as zeros. */
typedef struct {
    int count;
    mrt_tree trees[MRT_MOST_BOT_THREADS];
} mrt_forest;

int64_t mrt_choose_by_simulations(mrt_forest *forest, mrt_question *question);

/* ---- Alpha-beta, for two players with a score and no chance ---- */

/* Sums over the changes that moves have made to the score. */
typedef struct {
    double count, sizes, squares;
} mrt_swings;

enum { MRT_CHOICES_REMEMBERED = 64 };

/* What it keeps between moves, which starts as zeros. */
typedef struct {
    size_t buckets;
    uint64_t searches;
    mrt_swings swings;
    struct {
        uint64_t hash;
        int64_t number;
    } choices[MRT_CHOICES_REMEMBERED];
} mrt_experience;

/* Its unit of work is a position. */
int64_t mrt_choose_by_score(mrt_experience *experience, mrt_question *question);

#endif
