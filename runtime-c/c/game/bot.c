#include "bot.h"

#include <stdlib.h>

#include "../heap.h"
#include "../host.h"
#include "strategy.h"

/* A search with a score counts positions: about as many for a simulation as a random game has. */
enum { POSITIONS_FOR_A_SIMULATION = 50 };

/* Less work is better done by one thread than shared. */
enum { LEAST_WORK_FOR_A_THREAD = 10000 };

/* For all the threads' states and lists of moves. */
enum { WORKING_BYTES = 16 << 20, COPIES_FOR_A_THREAD = 4 };

struct mrt_bot {
    const mrt_rules *rules;
    uint64_t random;
    int64_t simulations;
    mrt_space space;
    mrt_forest forest;
    mrt_experience experience;
};

mrt_bot *mrt_bot_new(const mrt_rules *rules, uint64_t seed)
{
    mrt_bot *bot = mrt_search_allocate(sizeof *bot);
    bot->rules = rules;
    /* The game may have the same seed. */
    bot->random = ~mrt_search_random(&seed);
    return bot;
}

void mrt_bot_free(mrt_bot *bot)
{
    if (bot)
        mrt_space_free(&bot->space);
    free(bot);
}

int64_t mrt_bot_simulations(const mrt_bot *bot) { return bot->simulations; }

static int64_t least(int64_t a, int64_t b) { return a < b ? a : b; }

static int useful_threads(const mrt_question *question, int64_t heap_bytes)
{
    const mrt_allowance *allowance = &question->allowance;
    int64_t move_bytes = question->count * question->rules->move_words * (int64_t)sizeof(int64_t);
    int64_t bytes = mrt_the_state_layout.bytes + heap_bytes + move_bytes;
    int64_t threads = least(least(allowance->job->threads, mrt_host_cores()), MRT_MOST_BOT_THREADS);
    threads = least(threads, WORKING_BYTES / COPIES_FOR_A_THREAD / bytes);
    if (allowance->work)
        threads = least(threads, allowance->work / LEAST_WORK_FOR_A_THREAD);
    return threads > 1 ? (int)threads : 1;
}

/* Counts the moves, on a clone that also shows what a thread costs. */
static void size_up(mrt_question *question)
{
    uint64_t heap_before = mrt_heap_taken();
    mrt_state *clone = mrt_state_clone(question->state);
    uint64_t heap_after = mrt_heap_taken();
    question->count = question->rules->count(clone);
    mrt_state_free(clone);
    question->threads = useful_threads(question, heap_after > heap_before ? (int64_t)(heap_after - heap_before) : 0);
}

int64_t mrt_bot_choose(mrt_bot *bot, const mrt_state *state, mrt_effort effort, const mrt_job *job)
{
    const mrt_rules *rules = bot->rules;
    bool uses_alpha_beta = rules->score && rules->player_count == 2 && !rules->has_chance;
    int64_t unit = uses_alpha_beta ? POSITIONS_FOR_A_SIMULATION : 1;
    int64_t work = least(effort.simulations, INT64_MAX / 2 / unit) * unit;
    mrt_question question = {
        .rules = rules, .state = state, .seed = mrt_search_random(&bot->random),
        .allowance = {.job = job, .started = mrt_host_clock(), .milliseconds = effort.milliseconds, .work = work},
    };
    bot->simulations = 0;
    size_up(&question);
    if (question.count == 1)
        return 0;
    if (!bot->space.block)
        bot->space = mrt_space_reserve(MRT_SEARCH_BYTES);
    question.space = bot->space;
    int64_t choice = uses_alpha_beta ? mrt_choose_by_score(&bot->experience, &question)
                                     : mrt_choose_by_simulations(&bot->forest, &question);
    bot->simulations = (question.spent + unit - 1) / unit;
    return question.allowance.is_stopped ? -1 : choice;
}
