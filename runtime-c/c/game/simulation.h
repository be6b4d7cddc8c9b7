/* One thread of a Monte Carlo search, which grows its own tree and proves what it can. */
#ifndef MATREL_SIMULATION_H
#define MATREL_SIMULATION_H

#include "pace.h"
#include "tree.h"

typedef struct mrt_simulator mrt_simulator;

/* It takes the tree over until it is closed, and keeps what that knows of the position. */
mrt_simulator *mrt_simulator_open(const mrt_rules *rules, const mrt_state *state, mrt_tree tree, mrt_pace pace,
                                  uint64_t seed);
mrt_tree mrt_simulator_close(mrt_simulator *simulator);

/* The tree stays empty only if there is no room for the root. */
const mrt_tree *mrt_simulator_tree(const mrt_simulator *simulator);

/* Until the allowance is spent or the root is proved. It says how many simulations it made. */
int64_t mrt_simulator_run(mrt_simulator *simulator);

/* Looks at the replies to a move of the root, and says whether that proved anything. */
bool mrt_simulator_examine(mrt_simulator *simulator, size_t number);

/* Within 0.2%, and the same on every host. */
static inline float mrt_inverse_root(float x)
{
    uint32_t bits;
    float guess;
    memcpy(&bits, &x, sizeof bits);
    bits = 0x5f375a86 - bits / 2;
    memcpy(&guess, &bits, sizeof guess);
    return guess * (1.5f - 0.5f * x * guess * guess);
}

#endif
