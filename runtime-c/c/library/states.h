/* The host's states. */
#ifndef MATREL_STATES_H
#define MATREL_STATES_H

#include "history.h"
#include "situation.h"

struct matrel_game_state {
    mrt_situation now;
    mrt_history *history;
    /* For the bot and the playouts. */
    uint64_t seed;
    bool is_reseeded;
    mrt_health health;
};

/* The work is done only on a state that is there and has not failed. `context` must not be NULL. */
typedef matrel_status mrt_state_work(matrel_game_state *state, void *context);

/* For work that makes no move, and in which the game's code cannot fail. */
matrel_status mrt_enter_state(const matrel_game_state *state, mrt_state_work *work, void *context);
/* The same on a copy, which is freed afterwards, so the work may fail. */
matrel_status mrt_enter_copy(const matrel_game_state *state, mrt_state_work *work, void *context);
/* For work that calls mrt_make_move. */
matrel_status mrt_enter_to_move(matrel_game_state *state, mrt_state_work *work, void *context);
/* The work fills a state that is all zero, which the host gets if all goes well. */
matrel_status mrt_enter_to_make(matrel_game_state **made, mrt_state_work *work, void *context);

/* Within a call. The move must be legal. */
void mrt_make_move(matrel_game_state *state, mrt_move move);

#endif
