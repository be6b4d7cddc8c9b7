/* Moves by their numbers. */
#ifndef MATREL_ACTIONS_H
#define MATREL_ACTIONS_H

#include "situation.h"

/* Refuses a game that has no numbered actions. The functions below are for one that has. */
matrel_status mrt_check_actions(void);

/* Refuses a situation in which a legal move has no number. */
matrel_status mrt_refuse_unnumbered(const mrt_situation *situation);
static inline matrel_status mrt_check_numbers(const mrt_situation *situation)
{
    return situation->has_expected_board && !situation->stray ? MATREL_OK : mrt_refuse_unnumbered(situation);
}

static inline bool mrt_has_bit(uint64_t bits, uint64_t bit) { return bit < 64 && bits >> bit & 1; }

static inline bool mrt_is_legal(const mrt_situation *situation, int64_t action)
{
    const mrt_moves *runs = &situation->many_actions;
    bool is_legal = mrt_has_bit(situation->few_actions, (uint64_t)action);
    for (size_t i = 0; i < runs->used; i += 2)
        is_legal |= mrt_has_bit((uint64_t)runs->words[i + 1], (uint64_t)action - (uint64_t)runs->words[i]);
    return is_legal;
}

/* Adds that an action is not legal, with those that are. */
void mrt_put_illegal_action(mrt_buffer *message, const mrt_situation *situation, int64_t action);

/* Writes the words of an action's move. */
void mrt_move_of_action(int64_t action, int64_t *move);

#endif
