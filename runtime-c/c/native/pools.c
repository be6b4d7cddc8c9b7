#include "pools.h"

#include <stdatomic.h>
#include <stdlib.h>

#include "../long_string.h"

enum { PLACES = 4096 };

static _Atomic(mrt_pools *) spare_pools[PLACES];

mrt_pools *mrt_take_over_pools(int number)
{
    mrt_pools *pools = NULL;
    for (int tried = 0; !pools && tried < PLACES; tried++) {
        _Atomic(mrt_pools *) *place = &spare_pools[(number + tried) % PLACES];
        pools = *place ? atomic_exchange(place, NULL) : NULL;
    }
    if (pools || (pools = calloc(1, sizeof *pools)))
        mrt_swap_pools(pools);
    return pools;
}

/* Another thread may have filled this one's place meanwhile, and then any other will do. */
void mrt_hand_on_pools(mrt_pools *pools, int number)
{
    mrt_free_spare_blocks();
    if (pools)
        mrt_swap_pools(pools);
    for (int tried = 0; pools && tried < PLACES; tried++)
        pools = atomic_exchange(&spare_pools[(number + tried) % PLACES], pools);
    free(pools);
}
