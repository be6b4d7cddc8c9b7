/* The computer opponent. */
#ifndef MATREL_BOT_H
#define MATREL_BOT_H

#include "job.h"
#include "rules.h"

typedef struct mrt_bot mrt_bot;

/* With `simulations` of 0, the time decides. */
typedef struct {
    int64_t milliseconds, simulations;
} mrt_effort;

/* The seed starts the bot's own random stream. */
mrt_bot *mrt_bot_new(const mrt_rules *rules, uint64_t seed);
void mrt_bot_free(mrt_bot *bot);

/* The number of its choice among the legal moves, from 0, or -1 if it was stopped. There must be one. The state stays
   as it is. It may be any position of a game with the same set-up: the bot keeps what it knows of those that it meets
   again. */
int64_t mrt_bot_choose(mrt_bot *bot, const mrt_state *state, mrt_effort effort, const mrt_job *job);

/* How many simulations its last choice took. */
int64_t mrt_bot_simulations(const mrt_bot *bot);

#endif
