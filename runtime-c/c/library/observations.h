/* The board as planes. */
#ifndef MATREL_OBSERVATIONS_H
#define MATREL_OBSERVATIONS_H

#include "situation.h"

/* Or it refuses a game that has no observations. */
matrel_status mrt_find_shape(matrel_shape *shape);

static inline size_t mrt_observation_size(const matrel_shape *shape)
{
    return (size_t)(shape->planes * shape->rows * shape->columns * shape->item_size);
}

/* It may write anything on the bytes that follow the observation, up to `end`. */
matrel_status mrt_observe(const mrt_situation *situation, const matrel_shape *shape, char *observation,
                          const char *end);

#endif
