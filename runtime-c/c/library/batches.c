/* Many games in step. They keep no history. */
#include <stdlib.h>

#include "../heap.h"
#include "actions.h"
#include "bits.h"
#include "history.h"
#include "observations.h"

enum { MOST_FALSE_STARTS = 1000 };

typedef struct {
    mrt_situation now;
    /* A snapshot after a set-up that has no chance, which then need not run again; or NULL. */
    void *start;
} member;

struct matrel_game_batch {
    member *members;
    size_t count;
    /* It has no moves, and keeps the arguments of `origin`, whose seed is the next game's. */
    mrt_history *history;
    mrt_origin origin;
    mrt_health health;
    /* The one whose code is running. */
    member *current;
};

static matrel_status start_game(matrel_game_batch *batch, member *game)
{
    if (game->start) {
        mrt_snapshot_restore(game->now.state, game->start);
        mrt_library_rules->reseed(game->now.state, batch->origin.seed++);
        mrt_situation_take_up(&game->now);
        return MATREL_OK;
    }
    for (int tries = 0; tries == 0 || game->now.seat < 0; tries++, batch->origin.seed++) {
        if (tries == (mrt_the_tables.facts.set_up_has_chance ? MOST_FALSE_STARTS : 1))
            return MRT_REFUSE(MATREL_BAD_ARGUMENT, "the game is over before its first move");
        mrt_situation_start(&game->now, batch->origin);
    }
    if (!mrt_the_tables.facts.set_up_has_chance) {
        void *start = mrt_resize_array(NULL, 1, mrt_snapshot_size());
        mrt_snapshot_take(start, game->now.state);
        game->start = start;
    }
    return MATREL_OK;
}

typedef struct {
    size_t count;
    mrt_origin origin;
    matrel_game_batch **result, *made;
} starting;

static matrel_status start_all(void *context)
{
    starting *call = context;
    mrt_origin origin = call->origin;
    MRT_TRY(call->result ? mrt_check_actions() : MRT_REFUSE_NULL());
    MRT_TRY(mrt_make_origin(origin.seed, origin.argument_count, (const char *const *)origin.arguments, &origin));
    matrel_game_batch *batch = call->made = calloc(1, sizeof *batch);
    if (!batch || !(batch->members = calloc(call->count ? call->count : 1, sizeof(member))))
        mrt_out_of_memory();
    batch->history = mrt_history_new(origin);
    batch->origin = mrt_history_read(batch->history, &(mrt_moves){0});
    while (batch->count < call->count) {
        batch->current = &batch->members[batch->count++];
        MRT_TRY(start_game(batch, batch->current));
        MRT_TRY(mrt_check_numbers(&batch->current->now));
    }
    batch->current = NULL;
    return MATREL_OK;
}

matrel_status matrel_game_batch_new(size_t count, uint64_t seed, int argument_count, const char *const *arguments,
                                    matrel_game_batch **batch)
{
    starting call = {count, {seed, argument_count, (char **)arguments}, batch, NULL};
    matrel_status status = mrt_enter(start_all, &call);
    if (status == MATREL_OK)
        *batch = call.made;
    else
        matrel_game_batch_free(call.made);
    return status;
}

static void free_all(void *context)
{
    matrel_game_batch *batch = context;
    for (size_t i = 0; i < batch->count; i++) {
        member *game = &batch->members[i];
        if (game->start)
            mrt_snapshot_drop(game->start);
        free(game->start);
        mrt_situation_free(&game->now, game == batch->current);
    }
    mrt_history_release(batch->history);
    free(batch->health.report);
    free(batch->members);
    free(batch);
}

void matrel_game_batch_free(matrel_game_batch *batch)
{
    if (batch)
        mrt_enter_to_free(free_all, batch);
}

typedef struct {
    matrel_game_batch *batch;
    const int64_t *actions;
    float *rewards;
    bool *done;
} stepping;

static matrel_status check_legality(const matrel_game_batch *batch, const int64_t *actions)
{
    for (size_t i = 0; i < batch->count; i++) {
        if (!mrt_is_legal(&batch->members[i].now, actions[i])) {
            mrt_buffer *message = mrt_new_message();
            mrt_put_format(message, "in game %u of the batch, ", (uint64_t)i);
            mrt_put_illegal_action(message, &batch->members[i].now, actions[i]);
            return MATREL_ILLEGAL;
        }
    }
    return MATREL_OK;
}

static matrel_status step(void *context)
{
    stepping *call = context;
    matrel_game_batch *batch = call->batch;
    bool has_arrays = call->actions && call->rewards && call->done;
    MRT_TRY(batch && has_arrays ? mrt_check_health(&batch->health) : MRT_REFUSE_NULL());
    MRT_TRY(check_legality(batch, call->actions));
    size_t players = (size_t)mrt_library_rules->player_count;
    int64_t move[mrt_library_rules->move_words];
    memset(call->rewards, 0, batch->count * players * sizeof *call->rewards);
    batch->health.is_changing = true;
    for (size_t i = 0; i < batch->count; i++) {
        member *game = batch->current = &batch->members[i];
        mrt_move_of_action(call->actions[i], move);
        mrt_situation_play(&game->now, move);
        call->done[i] = game->now.seat < 0;
        if (call->done[i]) {
            for (size_t seat = 0; seat < players; seat++)
                call->rewards[i * players + seat] = (float)mrt_return_for(game->now.outcome, (int64_t)seat);
            MRT_TRY(start_game(batch, game));
        }
        MRT_TRY(mrt_check_numbers(&game->now));
    }
    batch->current = NULL;
    batch->health.is_changing = false;
    return MATREL_OK;
}

matrel_status matrel_game_batch_step(matrel_game_batch *batch, const int64_t *actions, float *rewards, bool *done)
{
    matrel_status status = mrt_enter(step, &(stepping){batch, actions, rewards, done});
    return batch ? mrt_note_health(&batch->health, status) : status;
}

typedef struct {
    const matrel_game_batch *batch;
    char *observations;
    bool *masks;
    int64_t *turns;
} looking;

static void fill_masks(const matrel_game_batch *batch, char *mask)
{
    int64_t width = mrt_the_tables.action_count;
    const char *end = mask + batch->count * (size_t)width;
    for (size_t i = 0; i < batch->count; i++, mask += width) {
        const mrt_situation *game = &batch->members[i].now;
        if (width <= 64) {
            mrt_spread_bits(mask, end, game->few_actions, width);
            continue;
        }
        memset(mask, 0, (size_t)width);
        for (const int64_t *run = game->many_actions.words, *last = run + game->many_actions.used; run < last; run += 2)
            for (uint64_t bits = (uint64_t)run[1]; bits; bits &= bits - 1)
                mask[run[0] + __builtin_ctzll(bits)] = true;
    }
}

static matrel_status look(void *context)
{
    looking *call = context;
    const matrel_game_batch *batch = call->batch;
    MRT_TRY(batch ? mrt_check_health(&batch->health) : MRT_REFUSE_NULL());
    if (call->observations) {
        matrel_shape shape;
        MRT_TRY(mrt_find_shape(&shape));
        size_t size = mrt_observation_size(&shape);
        const char *end = call->observations + batch->count * size;
        for (size_t i = 0; i < batch->count; i++)
            MRT_TRY(mrt_observe(&batch->members[i].now, &shape, call->observations + i * size, end));
    }
    if (call->masks)
        fill_masks(batch, (char *)call->masks);
    for (size_t i = 0; call->turns && i < batch->count; i++)
        call->turns[i] = batch->members[i].now.seat;
    return MATREL_OK;
}

matrel_status matrel_game_batch_observe(const matrel_game_batch *batch, void *observations, bool *masks,
                                        int64_t *turns)
{
    return mrt_enter(look, &(looking){batch, observations, masks, turns});
}
