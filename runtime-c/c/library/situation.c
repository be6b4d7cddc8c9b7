#include "situation.h"

#include "../heap.h"
#include "../program.h"

/* The rows in the high half, and the columns in the low. */
int64_t mrt_root_board_size(mrt_state *state);

matrel_status mrt_make_origin(uint64_t seed, int argument_count, const char *const *arguments, mrt_origin *origin)
{
    if (argument_count < 0)
        return MRT_REFUSE(MATREL_BAD_ARGUMENT, "there cannot be %d arguments", (int64_t)argument_count);
    for (int i = 0; i < argument_count; i++)
        if (!arguments || !arguments[i])
            return MRT_REFUSE_NULL();
    *origin = (mrt_origin){seed, argument_count, (char **)arguments};
    return MATREL_OK;
}

static void settle(mrt_situation *situation)
{
    const mrt_rules *rules = mrt_library_rules;
    situation->legal.used = 0;
    situation->move_count = situation->outcome == MRT_GOES_ON ? rules->list(situation->state, &situation->legal) : 0;
    if (situation->outcome == MRT_GOES_ON && situation->move_count == 0)
        situation->outcome = rules->stall(situation->state, false);
    situation->seat = situation->move_count > 0 ? (int)rules->turn(situation->state) : -1;
}

void mrt_situation_start(mrt_situation *situation, mrt_origin origin)
{
    /* The runtime passes over the first argument, as the program's name. */
    char *words[origin.argument_count + 1];
    for (int i = 0; i < origin.argument_count; i++)
        words[i + 1] = origin.arguments[i];
    mrt_state_free(situation->state);
    situation->state = NULL;
    situation->is_set_up = false;
    situation->state = mrt_state_new();
    mrt_argument_count = origin.argument_count + 1;
    mrt_arguments = words;
    mrt_library_rules->set_up(situation->state, origin.seed, false);
    mrt_situation_take_up(situation);
}

void mrt_situation_take_up(mrt_situation *situation)
{
    situation->is_set_up = true;
    situation->has_expected_board =
        mrt_root_board_size(situation->state) == (mrt_the_tables.rows << 32 | mrt_the_tables.columns);
    situation->outcome = mrt_library_rules->outcome(situation->state);
    settle(situation);
}

void mrt_situation_copy(mrt_situation *copy, const mrt_situation *situation)
{
    *copy = *situation;
    copy->state = NULL;
    copy->legal = (mrt_moves){0};
    copy->state = mrt_state_clone(situation->state);
    if (situation->legal.used > 0) {
        size_t room = situation->legal.room;
        copy->legal = (mrt_moves){mrt_allocate(room * sizeof(int64_t)), situation->legal.used, room};
        memcpy(copy->legal.words, situation->legal.words, situation->legal.used * sizeof(int64_t));
    }
}

void mrt_situation_play(mrt_situation *situation, int64_t number)
{
    situation->outcome = mrt_library_rules->play(situation->state, mrt_legal_move(situation, number), false);
    settle(situation);
}

void mrt_situation_free(mrt_situation *situation, bool has_failed)
{
    if (has_failed && situation->state)
        memset(situation->state, 0, situation->is_set_up ? mrt_snapshot_size() : (size_t)mrt_the_state_layout.bytes);
    mrt_state_free(situation->state);
    mrt_moves_free(&situation->legal);
    *situation = (mrt_situation){0};
}

matrel_status mrt_check_board(const mrt_situation *situation)
{
    if (situation->has_expected_board)
        return MATREL_OK;
    return MRT_REFUSE(MATREL_UNNUMBERED, "%s: the size of the board can change: the set-up did not make it %d×%d",
                      mrt_the_tables.board_position, mrt_the_tables.rows, mrt_the_tables.columns);
}
