/* Moves by their numbers. */
#ifndef MATREL_ACTIONS_H
#define MATREL_ACTIONS_H

#include "situation.h"

/* Refuses a game that has no numbered actions. The functions below are for one that has. */
matrel_status mrt_check_actions(void);

/* Writes the action of each legal move, in their order; or refuses, if one has none. */
matrel_status mrt_number_moves(const mrt_situation *situation, int32_t *actions);

/* Adds that an action is not legal, with those that are. It sorts them. */
void mrt_put_illegal_action(mrt_buffer *message, int64_t action, int32_t *legal, int64_t count);

/* The number of the first legal move with this action, or -1. */
static inline int64_t mrt_find_action(int64_t action, const int32_t *legal, int64_t count)
{
    /* It looks at all, as an early end could not be predicted. */
    int64_t found = -1;
    for (int64_t number = count - 1; number >= 0; number--)
        found = legal[number] == action ? number : found;
    return found;
}

#endif
