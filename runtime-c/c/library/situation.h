/* A game between two moves, with its legal moves at hand. A state has one, and a batch has many. */
#ifndef MATREL_SITUATION_H
#define MATREL_SITUATION_H

#include "../game/match.h"
#include "calls.h"

/* All zero, it has not started. */
typedef struct {
    mrt_state *state;
    mrt_moves legal;
    /* It is 0 exactly when the game is over. */
    int64_t move_count;
    mrt_outcome outcome;
    int seat;
    bool is_set_up, has_expected_board;
} mrt_situation;

/* Refuses arguments that are NULL. The origin only borrows them. */
matrel_status mrt_make_origin(uint64_t seed, int argument_count, const char *const *arguments, mrt_origin *origin);

void mrt_situation_start(mrt_situation *situation, mrt_origin origin);
/* For one whose state has been set up, or changed, by other means. */
void mrt_situation_take_up(mrt_situation *situation);
void mrt_situation_copy(mrt_situation *copy, const mrt_situation *situation);

/* The number counts among the legal moves. */
void mrt_situation_play(mrt_situation *situation, int64_t number);

static inline mrt_move mrt_legal_move(const mrt_situation *situation, int64_t number)
{
    return mrt_move_at(mrt_library_rules, &situation->legal, number);
}

/* After a run-time error a state's pointers may be stale, so what its changing globals own is then left alone. */
void mrt_situation_free(mrt_situation *situation, bool has_failed);

/* Refuses numbered calls if the set-up did not give the board the size that the compiler expected. */
matrel_status mrt_check_board(const mrt_situation *situation);

#endif
