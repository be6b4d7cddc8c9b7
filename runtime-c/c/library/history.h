/* How a state came about. Copies share it, on any threads, so nothing in it changes but its counts. */
#ifndef MATREL_HISTORY_H
#define MATREL_HISTORY_H

#include "../game/match.h"

/* The last move, with all before it; or only the origin. */
typedef struct mrt_history mrt_history;

/* It has its own copy of the origin. */
mrt_history *mrt_history_new(mrt_origin origin);
/* It takes over the history, unless it runs out of memory. */
mrt_history *mrt_history_add(mrt_history *history, mrt_move move);
mrt_history *mrt_history_share(mrt_history *history);
/* It takes NULL too. */
void mrt_history_release(mrt_history *history);

/* Appends its moves, from the first, and gives the origin, which lasts as long as the history. */
mrt_origin mrt_history_read(const mrt_history *history, mrt_moves *moves);

#endif
