/* What an executable adds to a run-time error, for someone who is there to see it. */
#ifndef MATREL_TRAIL_H
#define MATREL_TRAIL_H

#include "../boundary.h"

/* On a terminal it writes the source line and the chain of calls, and in a debugger it stops. */
extern const mrt_error_aids mrt_trail_aids;

#endif
