/* Many games in step. They keep no history. */
#include <stdlib.h>

#include "../heap.h"
#include "actions.h"
#include "history.h"
#include "observations.h"

enum { MOST_FALSE_STARTS = 1000 };

typedef struct {
    mrt_situation now;
    /* Of the legal moves. */
    int32_t *actions;
    int64_t room;
    /* The number of the move that this step makes. */
    int64_t chosen;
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

static matrel_status number_moves(member *game)
{
    if (game->room < game->now.move_count) {
        game->actions = mrt_resize_array(game->actions, (size_t)game->now.move_count, 2 * sizeof *game->actions);
        game->room = 2 * game->now.move_count;
    }
    return mrt_number_moves(&game->now, game->actions);
}

static matrel_status start_game(matrel_game_batch *batch, member *game)
{
    if (game->start) {
        mrt_snapshot_restore(game->now.state, game->start);
        mrt_library_rules->reseed(game->now.state, batch->origin.seed++);
        mrt_situation_take_up(&game->now);
        return MATREL_OK;
    }
    for (int tries = 0; game->now.move_count == 0; tries++, batch->origin.seed++) {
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
        MRT_TRY(number_moves(batch->current));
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
        free(game->actions);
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

static matrel_status choose_moves(matrel_game_batch *batch, const int64_t *actions)
{
    for (size_t i = 0; i < batch->count; i++) {
        member *game = &batch->members[i];
        game->chosen = mrt_find_action(actions[i], game->actions, game->now.move_count);
        if (game->chosen < 0) {
            mrt_buffer *message = mrt_new_message();
            mrt_put_format(message, "in game %u of the batch, ", (uint64_t)i);
            mrt_put_illegal_action(message, actions[i], game->actions, game->now.move_count);
            number_moves(game);
            return MATREL_ILLEGAL;
        }
    }
    return MATREL_OK;
}

static matrel_status step(void *context)
{
    stepping *call = context;
    matrel_game_batch *batch = call->batch;
    MRT_TRY(batch && call->actions && call->rewards && call->done ? mrt_check_health(&batch->health) : MRT_REFUSE_NULL());
    MRT_TRY(choose_moves(batch, call->actions));
    size_t players = (size_t)mrt_library_rules->player_count;
    memset(call->rewards, 0, batch->count * players * sizeof *call->rewards);
    batch->health.is_changing = true;
    for (size_t i = 0; i < batch->count; i++) {
        member *game = batch->current = &batch->members[i];
        mrt_situation_play(&game->now, game->chosen);
        call->done[i] = game->now.move_count == 0;
        if (call->done[i]) {
            for (size_t seat = 0; seat < players; seat++)
                call->rewards[i * players + seat] = (float)mrt_return_for(game->now.outcome, (int64_t)seat);
            MRT_TRY(start_game(batch, game));
        }
        MRT_TRY(number_moves(game));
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

static void fill_masks(const matrel_game_batch *batch, bool *mask)
{
    size_t width = (size_t)mrt_the_tables.action_count;
    memset(mask, 0, batch->count * width);
    for (const member *game = batch->members; game < batch->members + batch->count; game++, mask += width) {
        const int32_t *actions = game->actions;
        for (int64_t left = game->now.move_count; left > 0; left--)
            mask[*actions++] = true;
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
        for (size_t i = 0, size = mrt_observation_size(&shape); i < batch->count; i++)
            MRT_TRY(mrt_observe(&batch->members[i].now, &shape, call->observations + i * size));
    }
    if (call->masks)
        fill_masks(batch, call->masks);
    for (size_t i = 0; call->turns && i < batch->count; i++)
        call->turns[i] = batch->members[i].now.seat;
    return MATREL_OK;
}

matrel_status matrel_game_batch_observe(const matrel_game_batch *batch, void *observations, bool *masks,
                                        int64_t *turns)
{
    return mrt_enter(look, &(looking){batch, observations, masks, turns});
}
