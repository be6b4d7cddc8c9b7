/* An earlier position is found by playing on from a snapshot, so a long game of a large state stays small. */
#include "match.h"

#include <stdlib.h>

#include "../program.h"

enum { MOVES_PER_CHECKPOINT = 64 };

struct mrt_step {
    int64_t seat;
    size_t text_end;
};

static void *checkpoint(const mrt_match *match, int64_t number)
{
    return match->checkpoints + (size_t)number * mrt_snapshot_size();
}

/* For an array that holds `count` items. It doubles at each power of two. */
static void *with_room_for_one_more(void *array, int64_t count, size_t item_size)
{
    return count & (count - 1) ? array : mrt_resize_array(array, count ? 2 * (size_t)count : 1, item_size);
}

static void add_checkpoint(mrt_match *match)
{
    match->checkpoints = with_room_for_one_more(match->checkpoints, match->checkpoint_count, mrt_snapshot_size());
    mrt_snapshot_take(checkpoint(match, match->checkpoint_count++), match->state);
}

static void keep_checkpoints(mrt_match *match, int64_t count)
{
    while (match->checkpoint_count > count)
        mrt_snapshot_drop(checkpoint(match, --match->checkpoint_count));
}

/* The copy has room before its arguments for the program's name, as mrt_arguments does. */
static mrt_origin copy_of(mrt_origin origin)
{
    char **arguments = mrt_resize_array(NULL, (size_t)origin.argument_count + 1, sizeof *arguments);
    *arguments++ = NULL;
    for (int i = 0; i < origin.argument_count; i++)
        arguments[i] = strcpy(mrt_resize_array(NULL, strlen(origin.arguments[i]) + 1, 1), origin.arguments[i]);
    origin.arguments = arguments;
    return origin;
}

void mrt_match_start(mrt_match *match, const mrt_rules *rules, mrt_origin origin, bool is_heard)
{
    *match = (mrt_match){.rules = rules, .state = mrt_state_new(), .origin = copy_of(origin)};
    int argument_count = mrt_argument_count;
    char **arguments = mrt_arguments;
    mrt_argument_count = origin.argument_count + 1;
    mrt_arguments = match->origin.arguments - 1;
    rules->set_up(match->state, origin.seed, is_heard);
    mrt_argument_count = argument_count;
    mrt_arguments = arguments;
    add_checkpoint(match);
}

void mrt_match_free(mrt_match *match)
{
    if (!match->state)
        return;
    keep_checkpoints(match, 0);
    mrt_state_free(match->state);
    for (int i = 0; i < match->origin.argument_count; i++)
        free(match->origin.arguments[i]);
    free(match->origin.arguments - 1);
    mrt_moves_free(&match->moves);
    mrt_buffer_free(&match->texts);
    free(match->steps);
    free(match->checkpoints);
    *match = (mrt_match){0};
}

static size_t text_start(const mrt_match *match, int64_t number)
{
    return number > 0 ? match->steps[number - 1].text_end : 0;
}

mrt_text mrt_match_move_text(const mrt_match *match, int64_t number)
{
    mrt_text up_to_its_end = {mrt_buffer_text(&match->texts).bytes, match->steps[number].text_end};
    return mrt_text_from(up_to_its_end, text_start(match, number));
}

static void note(mrt_match *match, mrt_move move, int64_t seat)
{
    const mrt_rules *rules = match->rules;
    match->length = match->position;
    match->moves.used = (size_t)(match->position * rules->move_words);
    match->texts.length = text_start(match, match->position);
    keep_checkpoints(match, match->position / MOVES_PER_CHECKPOINT + 1);

    for (int64_t i = 0; i < rules->move_words; i++)
        mrt_moves_put(&match->moves, move[i]);
    mrt_put_move(&match->texts, rules, match->state, move);
    match->steps = with_room_for_one_more(match->steps, match->position, sizeof *match->steps);
    match->steps[match->position] = (struct mrt_step){seat, match->texts.length};
}

static void step_on(mrt_match *match)
{
    match->length = ++match->position;
    if (match->position % MOVES_PER_CHECKPOINT == 0)
        add_checkpoint(match);
}

void mrt_match_play(mrt_match *match, mrt_move move, bool is_heard)
{
    note(match, move, match->rules->turn(match->state));
    match->rules->play(match->state, move, is_heard);
    step_on(match);
}

void mrt_match_record(mrt_match *match, mrt_move move, int64_t seat)
{
    note(match, move, seat);
    step_on(match);
}

mrt_outcome mrt_match_settle(mrt_match *match, bool is_heard)
{
    mrt_outcome outcome = match->rules->outcome(match->state);
    bool is_stuck = outcome == MRT_GOES_ON && match->rules->count(match->state) == 0;
    return is_stuck ? match->rules->stall(match->state, is_heard) : outcome;
}

int64_t mrt_match_undo_target(const mrt_match *match, const bool *is_bot)
{
    int64_t target = match->position - 1;
    while (target >= 0 && is_bot[match->steps[target].seat])
        target--;
    return target;
}

int64_t mrt_match_redo_target(const mrt_match *match, const bool *is_bot)
{
    int64_t target = match->position + 1;
    while (target < match->length && is_bot[match->steps[target].seat])
        target++;
    return target <= match->length ? target : -1;
}

void mrt_match_go_to(mrt_match *match, int64_t position)
{
    mrt_snapshot_restore(match->state, checkpoint(match, position / MOVES_PER_CHECKPOINT));
    for (match->position = position - position % MOVES_PER_CHECKPOINT; match->position < position; match->position++)
        match->rules->play(match->state, mrt_move_at(match->rules, &match->moves, match->position), false);
}
