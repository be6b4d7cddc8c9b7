/* The small blocks of threads that have ended, for those that start later. */
#ifndef MATREL_POOLS_H
#define MATREL_POOLS_H

#include "../heap.h"

/* At a thread's start and at its end, which is given what the start gave. A thread prefers those of its number. */
mrt_pools *mrt_take_over_pools(int number);
void mrt_hand_on_pools(mrt_pools *pools, int number);

#endif
