/* A game between two moves, with its legal actions at hand. A state has one, and a batch has many. */
#ifndef MATREL_SITUATION_H
#define MATREL_SITUATION_H

#include "../game/match.h"
#include "calls.h"

/* All zero, it has not started. */
typedef struct {
    mrt_state *state;
    /* A bit for each legal action, in a game of up to 64. */
    uint64_t few_actions;
    /* In a game of more: pairs of an action, and the bits for it and the 63 after it. They may overlap. */
    mrt_moves many_actions;
    /* A kind that has a legal move with a cell off the board, or NULL. */
    const mrt_numbered_kind *stray;
    mrt_outcome outcome;
    /* -1 once the game is over. Until then there is a legal move. */
    int seat;
    bool is_set_up, has_expected_board;
} mrt_situation;

/* Refuses arguments that are NULL. The origin only borrows them. */
matrel_status mrt_make_origin(uint64_t seed, int argument_count, const char *const *arguments, mrt_origin *origin);

void mrt_situation_start(mrt_situation *situation, mrt_origin origin);
/* For one whose state has been set up, or changed, by other means. */
void mrt_situation_take_up(mrt_situation *situation);
void mrt_situation_copy(mrt_situation *copy, const mrt_situation *situation);

/* The move must be legal. */
void mrt_situation_play(mrt_situation *situation, mrt_move move);

/* After a run-time error a state's pointers may be stale, so what its changing globals own is then left alone. */
void mrt_situation_free(mrt_situation *situation, bool has_failed);

/* Refuses numbered calls if the set-up did not give the board the size that the compiler expected. */
matrel_status mrt_check_board(const mrt_situation *situation);

#endif
