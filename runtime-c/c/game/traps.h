/* A short, exact search for a forced loss, which a few simulations may miss. For two players and no chance. */
#ifndef MATREL_TRAPS_H
#define MATREL_TRAPS_H

#include "pace.h"
#include "rules.h"

enum { MRT_LONGEST_TRAP = 5 };

/* Whether this player can be made to lose within that many moves. It changes the state, and is false if it would take
   too long to tell. */
bool mrt_is_trapped(const mrt_rules *rules, mrt_state *state, int64_t seat, mrt_pace *pace);

#endif
