#include "states.h"

#include <stdlib.h>

#include "../heap.h"
#include "../output.h"

typedef struct {
    matrel_game_state *state;
    mrt_state_work *work;
    void *context;
    /* What the call has made, if it makes a state. */
    matrel_game_state *made;
} state_call;

static matrel_status check(const state_call *call)
{
    return call->state && call->context ? mrt_check_health(&call->state->health) : MRT_REFUSE_NULL();
}

static matrel_status work_on_state(void *started)
{
    state_call *call = started;
    MRT_TRY(check(call));
    return call->work(call->state, call->context);
}

matrel_status mrt_enter_state(const matrel_game_state *state, mrt_state_work *work, void *context)
{
    return mrt_enter(work_on_state, &(state_call){(matrel_game_state *)state, work, context, NULL});
}

matrel_status mrt_enter_to_move(matrel_game_state *state, mrt_state_work *work, void *context)
{
    matrel_status status = mrt_enter_state(state, work, context);
    return state ? mrt_note_health(&state->health, status) : status;
}

static matrel_game_state *blank_state(void)
{
    matrel_game_state *state = mrt_resize_array(NULL, 1, sizeof *state);
    *state = (matrel_game_state){0};
    return state;
}

static matrel_status copy_into(matrel_game_state *copy, void *original)
{
    const matrel_game_state *state = original;
    MRT_TRY(mrt_check_health(&state->health));
    mrt_situation_copy(&copy->now, &state->now);
    copy->history = mrt_history_share(state->history);
    copy->seed = state->seed;
    copy->is_reseeded = state->is_reseeded;
    return MATREL_OK;
}

static matrel_status work_on_copy(void *started)
{
    state_call *call = started;
    MRT_TRY(check(call));
    call->made = blank_state();
    copy_into(call->made, call->state);
    return call->work(call->made, call->context);
}

static void discard(matrel_game_state *state, matrel_status status)
{
    if (state)
        state->health.is_changing = status == MATREL_GAME_ERROR;
    matrel_game_free(state);
}

matrel_status mrt_enter_copy(const matrel_game_state *state, mrt_state_work *work, void *context)
{
    state_call call = {(matrel_game_state *)state, work, context, NULL};
    matrel_status status = mrt_enter(work_on_copy, &call);
    discard(call.made, status);
    return status;
}

static matrel_status make(void *started)
{
    state_call *call = started;
    if (!call->context)
        return MRT_REFUSE_NULL();
    call->made = blank_state();
    return call->work(call->made, call->context);
}

matrel_status mrt_enter_to_make(matrel_game_state **made, mrt_state_work *work, void *context)
{
    state_call call = {NULL, work, made ? context : NULL, NULL};
    matrel_status status = mrt_enter(make, &call);
    if (status == MATREL_OK)
        *made = call.made;
    else
        discard(call.made, status);
    return status;
}

void mrt_make_move(matrel_game_state *state, mrt_move move)
{
    state->history = mrt_history_add(state->history, move);
    state->health.is_changing = true;
    mrt_situation_play(&state->now, move);
    state->health.is_changing = false;
}

static matrel_status set_up(matrel_game_state *state, void *context)
{
    mrt_origin *origin = context;
    MRT_TRY(mrt_make_origin(origin->seed, origin->argument_count, (const char *const *)origin->arguments, origin));
    state->seed = origin->seed;
    state->history = mrt_history_new(*origin);
    mrt_situation_start(&state->now, *origin);
    return MATREL_OK;
}

matrel_status matrel_game_new(uint64_t seed, int argument_count, const char *const *arguments,
                              matrel_game_state **state)
{
    return mrt_enter_to_make(state, set_up, &(mrt_origin){seed, argument_count, (char **)arguments});
}

matrel_status matrel_game_copy(const matrel_game_state *state, matrel_game_state **copy)
{
    return mrt_enter_to_make(copy, copy_into, (void *)state);
}

static void free_state(void *context)
{
    matrel_game_state *state = context;
    mrt_situation_free(&state->now, state->health.is_changing);
    mrt_history_release(state->history);
    free(state->health.report);
    free(state);
}

void matrel_game_free(matrel_game_state *state)
{
    if (state)
        mrt_enter_to_free(free_state, state);
}

int matrel_game_turn(const matrel_game_state *state)
{
    return state && !state->health.is_changing ? state->now.seat : -1;
}

bool matrel_game_is_over(const matrel_game_state *state) { return matrel_game_turn(state) < 0; }

static matrel_status give_returns(matrel_game_state *state, void *returns)
{
    for (int64_t seat = 0; seat < mrt_library_rules->player_count; seat++)
        ((int *)returns)[seat] = mrt_return_for(state->now.outcome, seat);
    return MATREL_OK;
}

matrel_status matrel_game_returns(const matrel_game_state *state, int *returns)
{
    return mrt_enter_state(state, give_returns, returns);
}

typedef struct {
    mrt_capture shown;
    matrel_text *text;
} showing;

static matrel_status show(matrel_game_state *state, void *context)
{
    showing *call = context;
    mrt_capturing = &call->shown;
    mrt_library_rules->show(state->now.state);
    if (call->shown.is_lost)
        mrt_out_of_memory();
    mrt_buffer *text = mrt_new_text();
    mrt_put(text, (mrt_text){call->shown.bytes ? call->shown.bytes : "", call->shown.length});
    *call->text = mrt_finish_text(text);
    return MATREL_OK;
}

matrel_status matrel_game_show(const matrel_game_state *state, matrel_text *text)
{
    showing call = {.text = text};
    matrel_status status = mrt_enter_copy(state, show, text ? &call : NULL);
    free(call.shown.bytes);
    return status;
}

static matrel_status reseed(matrel_game_state *state, void *seed)
{
    state->seed = *(uint64_t *)seed;
    state->is_reseeded = true;
    mrt_library_rules->reseed(state->now.state, state->seed);
    return MATREL_OK;
}

matrel_status matrel_game_reseed(matrel_game_state *state, uint64_t seed)
{
    return mrt_enter_state(state, reseed, &seed);
}
