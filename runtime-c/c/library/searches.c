/* The bot, perft and playouts. */
#include "../game/bot.h"
#include "../game/counting.h"
#include "states.h"

/* Of all three: `amount` is the simulations, the depth or the games. */
typedef struct {
    matrel_job job;
    bool goes_on;
    int64_t amount, milliseconds;
    void *result;
    mrt_bot *bot;
} search;

static void ask_host(void *context)
{
    search *own = context;
    own->goes_on = own->job.goes_on(own->job.context);
}

static bool goes_on(void *context, double done)
{
    (void)done;
    mrt_call_back(ask_host, context);
    return ((search *)context)->goes_on;
}

static matrel_status prepare(search *own, const char *amount, mrt_job *job)
{
    if (own->amount < 0 || own->job.threads < 0)
        return MRT_REFUSE(MATREL_BAD_ARGUMENT, "%s cannot be negative", own->amount < 0 ? amount : "the threads");
    *job = (mrt_job){own->job.threads ? own->job.threads : mrt_host_cores(), own->job.goes_on ? goes_on : NULL, own};
    return MATREL_OK;
}

static matrel_status stopped(void) { return MRT_REFUSE(MATREL_STOPPED, "the work was stopped"); }

static matrel_status run(const matrel_game_state *state, mrt_state_work *work, const matrel_job *job, search own)
{
    own.job = job ? *job : (matrel_job){0};
    matrel_status status = mrt_enter_copy(state, work, own.result ? &own : NULL);
    mrt_bot_free(own.bot);
    return status;
}

static matrel_status choose(matrel_game_state *state, void *context)
{
    search *own = context;
    mrt_job job;
    MRT_TRY(prepare(own, "the simulations", &job));
    if (own->amount == 0 && own->milliseconds <= 0)
        return MRT_REFUSE(MATREL_BAD_ARGUMENT, "the bot needs some simulations or some milliseconds");
    if (state->now.seat < 0)
        return MRT_REFUSE(MATREL_ILLEGAL, "there is no best move: the game is over");
    own->bot = mrt_bot_new(mrt_library_rules, state->seed);
    int64_t number = mrt_bot_choose(own->bot, state->now.state, (mrt_effort){own->milliseconds, own->amount}, &job);
    if (number < 0)
        return stopped();
    mrt_moves *legal = mrt_new_moves();
    mrt_library_rules->list(state->now.state, legal);
    mrt_buffer *text = mrt_new_text();
    mrt_put_move(text, mrt_library_rules, state->now.state, mrt_move_at(mrt_library_rules, legal, number));
    *(matrel_text *)own->result = mrt_finish_text(text);
    return MATREL_OK;
}

matrel_status matrel_game_best_move(const matrel_game_state *state, int64_t milliseconds, int64_t simulations,
                                    const matrel_job *job, matrel_text *move)
{
    return run(state, choose, job, (search){.amount = simulations, .milliseconds = milliseconds, .result = move});
}

static matrel_status count_sequences(matrel_game_state *state, void *context)
{
    search *own = context;
    mrt_job job;
    MRT_TRY(prepare(own, "the depth", &job));
    int64_t count = 1;
    if (own->amount > 0 && !mrt_perft(mrt_library_rules, state->now.state, own->amount, &job, &count))
        return stopped();
    *(int64_t *)own->result = count;
    return MATREL_OK;
}

matrel_status matrel_game_perft(const matrel_game_state *state, int64_t depth, const matrel_job *job, int64_t *count)
{
    return run(state, count_sequences, job, (search){.amount = depth, .result = count});
}

static matrel_status play_out(matrel_game_state *state, void *context)
{
    search *own = context;
    mrt_job job;
    MRT_TRY(prepare(own, "the games", &job));
    matrel_playouts all = {.games = own->amount};
    mrt_playout_results results = {.wins = all.wins};
    if (!mrt_playouts(mrt_library_rules, state->now.state, state->seed, all.games, &job, &results))
        return stopped();
    all.moves = results.moves;
    all.draws = results.draws;
    *(matrel_playouts *)own->result = all;
    return MATREL_OK;
}

matrel_status matrel_game_playouts(const matrel_game_state *state, int64_t games, const matrel_job *job,
                                   matrel_playouts *results)
{
    return run(state, play_out, job, (search){.amount = games, .result = results});
}
