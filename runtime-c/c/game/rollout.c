#include "rollout.h"

#include <stdlib.h>

#include "search.h"

/* A random game that is longer says nothing of where it started. */
enum { LONGEST = 1000 };

/* The share of the time that the longest game may take with no look at the clock; the games timed first. */
enum { BLIND_SHARE = 16, TIMED_FIRST = 4 };

enum { MOVES_BEFORE_SCORING = 12, SCORES_REMEMBERED = 4096 };

/* The best score is worth less than the slowest win. */
#define BEST_SCORE 0.7
#define SLOWEST_WIN 0.75
#define HALF_FADED_LENGTH 32.0

static size_t outcome_count(const mrt_rules *rules) { return (size_t)mrt_win_of(rules->player_count); }

mrt_rollout mrt_rollout_new(const mrt_rules *rules, mrt_state *state, mrt_pace *pace, uint64_t seed)
{
    return (mrt_rollout){
        .rules = rules, .state = state, .pace = pace, .random = seed,
        .tally.outcomes = mrt_search_allocate(outcome_count(rules) * sizeof(int64_t)),
        .ranges = mrt_search_allocate((size_t)rules->player_count * sizeof(mrt_score_range)),
        .rewards = mrt_search_allocate((size_t)rules->player_count * sizeof(double)),
    };
}

void mrt_rollout_free(mrt_rollout *rollout)
{
    mrt_moves_free(&rollout->moves);
    free(rollout->tally.outcomes);
    free(rollout->ranges);
    free(rollout->rewards);
}

/* A result fades with its distance, so that the bot gets on with a win and puts off a loss. */
void mrt_rollout_end(mrt_rollout *rollout, mrt_outcome outcome, int64_t length)
{
    double weight = SLOWEST_WIN + (1 - SLOWEST_WIN) * HALF_FADED_LENGTH / (HALF_FADED_LENGTH + (double)length);
    for (int64_t seat = 0; seat < rollout->rules->player_count; seat++)
        rollout->rewards[seat] = weight * mrt_return_for(outcome, seat);
}

/* The game's own loop is far quicker than `step_by_step`, but cannot be interrupted. */
static bool can_play_blind(const mrt_rollout *rollout)
{
    const mrt_pace *pace = rollout->pace;
    if (rollout->rules->play_any)
        return false;
    if (!mrt_pace_is_timed(pace))
        return true;
    double affordable = (double)(pace->allowance->milliseconds / BLIND_SHARE + 2);
    return rollout->rollouts > TIMED_FIRST &&
           (double)(pace->elapsed + 1) * LONGEST <= affordable * (double)(rollout->tally.moves + rollout->rollouts);
}

static mrt_outcome play_blind(mrt_rollout *rollout)
{
    rollout->rules->playouts(rollout->state, mrt_search_random(&rollout->random), 1, LONGEST, &rollout->tally);
    mrt_outcome outcome = MRT_GOES_ON;
    for (size_t each = MRT_DRAW; each < outcome_count(rollout->rules); each++)
        outcome += (mrt_outcome)each * rollout->tally.outcomes[each];
    rollout->tally.outcomes[outcome] = 0;
    return outcome;
}

static bool play_at_random(mrt_rollout *rollout)
{
    const mrt_rules *rules = rollout->rules;
    if (rules->play_any)
        return rules->play_any(rollout->state, mrt_search_random(&rollout->random));
    rollout->moves.used = 0;
    int64_t count = rules->list(rollout->state, &rollout->moves);
    if (count > 0) {
        size_t number = mrt_scaled_to(mrt_search_random(&rollout->random), (uint64_t)count);
        rules->play(rollout->state, rollout->moves.words + number * (size_t)rules->move_words, false);
    }
    return count > 0;
}

static mrt_outcome step_by_step(mrt_rollout *rollout, int64_t longest)
{
    const mrt_rules *rules = rollout->rules;
    mrt_outcome outcome = MRT_GOES_ON;
    for (; !outcome && longest > 0 && mrt_pace_goes_on(rollout->pace); longest--) {
        if (!play_at_random(rollout))
            return rules->stall(rollout->state, false);
        outcome = rules->outcome(rollout->state);
        rollout->tally.moves++;
    }
    return outcome;
}

/* Each player's lead over the mean of the others, against the leads seen so far. */
static void reward_scores(mrt_rollout *rollout, double *rewards)
{
    int64_t players = rollout->rules->player_count;
    double sum = 0;
    for (int64_t seat = 0; seat < players; seat++)
        sum += rewards[seat] = (double)rollout->rules->score(rollout->state, seat);
    rollout->scorings += rollout->scorings < SCORES_REMEMBERED;
    for (int64_t seat = 0; seat < players; seat++) {
        mrt_score_range *range = &rollout->ranges[seat];
        double lead = rewards[seat] - (players > 1 ? (sum - rewards[seat]) / (double)(players - 1) : 0);
        range->mean += (lead - range->mean) / (double)rollout->scorings;
        double excess = lead - range->mean, size = __builtin_fabs(excess);
        range->deviation += (size - range->deviation) / (double)rollout->scorings;
        rewards[seat] = size > 0 ? BEST_SCORE * excess / (size + range->deviation) : 0;
    }
}

/* Half is the score here, and half what a few random moves make of it, as a score may leave out what is at stake. */
static void value_by_score(mrt_rollout *rollout, int64_t length)
{
    double here[rollout->rules->player_count];
    reward_scores(rollout, here);
    mrt_outcome outcome = step_by_step(rollout, MOVES_BEFORE_SCORING);
    if (outcome)
        mrt_rollout_end(rollout, outcome, length);
    else
        reward_scores(rollout, rollout->rewards);
    for (int64_t seat = 0; seat < rollout->rules->player_count; seat++)
        rollout->rewards[seat] = (rollout->rewards[seat] + here[seat]) / 2;
}

bool mrt_rollout_run(mrt_rollout *rollout, int64_t length)
{
    rollout->rollouts++;
    if (rollout->rules->score) {
        value_by_score(rollout, length);
    } else {
        int64_t moves_before = rollout->tally.moves;
        mrt_outcome outcome = can_play_blind(rollout) ? play_blind(rollout) : step_by_step(rollout, LONGEST);
        mrt_rollout_end(rollout, outcome, length + rollout->tally.moves - moves_before);
    }
    return !rollout->pace->is_over;
}
