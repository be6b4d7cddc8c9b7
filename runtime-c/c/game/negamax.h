/* One thread of an alpha-beta search. A value is for the player to move. */
#ifndef MATREL_NEGAMAX_H
#define MATREL_NEGAMAX_H

#include "strategy.h"
#include "value_table.h"

enum { MRT_DEEPEST_PLY = 120 };

/* A win is worth this less the moves that lead to it. No lead in the score comes near. */
#define MRT_WIN (INT64_C(1) << 62)

static inline bool mrt_is_decisive(int64_t value) { return value > MRT_WIN / 4 * 3 || value < -MRT_WIN / 4 * 3; }

/* A position on the line that is being searched. */
typedef struct {
    uint64_t hash;
    int64_t seat, count;
    /* The merit slots of the last two quiet moves that refuted a position this deep. */
    size_t killers[2];
} mrt_ply;

typedef struct {
    const mrt_rules *rules;
    mrt_state *state;
    mrt_pace pace;
    mrt_value_table table;
    /* For each ply: its moves, their ranks, and what each gains. */
    mrt_moves stack;
    int deepest;
    /* How many values have not come from the end of the game. A search that adds none is certain. */
    int64_t guesses;
    mrt_swings swings;
    /* Whether a few moves swing the score far more than the rest, as captures do. */
    bool has_loud_moves;
    /* The most that a quiet move gains, and what a loud one usually does. */
    int64_t quiet_gain, loud_gain;
    mrt_ply plies[MRT_DEEPEST_PLY + 1];
    int32_t merits[MRT_MERIT_SLOTS];
    int64_t snapshots[];
} mrt_negamax;

/* The root's moves are at the start of its stack. */
mrt_negamax *mrt_negamax_open(const mrt_question *question, mrt_value_table table, mrt_pace pace);
void mrt_negamax_close(mrt_negamax *search);

/* Decides anew what is loud, from the swings so far. */
void mrt_negamax_tune(mrt_negamax *search);

/* The value of a move of the root, with `depth` moves to follow it. Outside the window it is only a bound, and once the
   pace is over it means nothing. */
int64_t mrt_negamax_try(mrt_negamax *search, int64_t number, int depth, int64_t alpha, int64_t beta);

#endif
