#include "situation.h"

#include "../game/roots.h"
#include "../program.h"

/* The rows in the high half, and the columns in the low. */
int64_t mrt_root_board_size(mrt_state *state);
/* Gives `few_actions`, and calls the next two functions. */
int64_t mrt_root_actions(mrt_state *state, int64_t situation);

void mrt_note_actions(int64_t handle, int64_t first, uint64_t bits)
{
    mrt_moves *runs = &((mrt_situation *)mrt_address_in(handle))->many_actions;
    uint64_t offset = runs->used > 0 ? (uint64_t)(first - runs->words[runs->used - 2]) : 64;
    if (bits == 1 && offset < 64) {
        runs->words[runs->used - 1] |= (int64_t)(bits << offset);
    } else {
        mrt_moves_put(runs, first);
        mrt_moves_put(runs, (int64_t)bits);
    }
}

void mrt_note_stray_move(int64_t handle, int64_t kind, int64_t is_legal)
{
    if (is_legal)
        ((mrt_situation *)mrt_address_in(handle))->stray = &mrt_the_tables.kinds[kind];
}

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

static bool find_actions(mrt_situation *situation)
{
    if (mrt_the_tables.why_no_actions || !situation->has_expected_board)
        return mrt_library_rules->count(situation->state) > 0;
    situation->few_actions = (uint64_t)mrt_root_actions(situation->state, mrt_handle_of(situation));
    return situation->few_actions || situation->many_actions.used > 0 || situation->stray;
}

static inline void settle(mrt_situation *situation)
{
    situation->few_actions = situation->many_actions.used = 0;
    situation->stray = NULL;
    if (situation->outcome == MRT_GOES_ON && !find_actions(situation))
        situation->outcome = mrt_library_rules->stall(situation->state, false);
    situation->seat = situation->outcome == MRT_GOES_ON ? (int)mrt_library_rules->turn(situation->state) : -1;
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
    copy->many_actions = (mrt_moves){0};
    copy->state = mrt_state_clone(situation->state);
    for (size_t i = 0; i < situation->many_actions.used; i++)
        mrt_moves_put(&copy->many_actions, situation->many_actions.words[i]);
}

void mrt_situation_play(mrt_situation *situation, mrt_move move)
{
    situation->outcome = mrt_library_rules->play(situation->state, move, false);
    settle(situation);
}

void mrt_situation_free(mrt_situation *situation, bool has_failed)
{
    if (has_failed && situation->state)
        memset(situation->state, 0, situation->is_set_up ? mrt_snapshot_size() : (size_t)mrt_the_state_layout.bytes);
    mrt_state_free(situation->state);
    mrt_moves_free(&situation->many_actions);
    *situation = (mrt_situation){0};
}

matrel_status mrt_check_board(const mrt_situation *situation)
{
    if (situation->has_expected_board)
        return MATREL_OK;
    return MRT_REFUSE(MATREL_UNNUMBERED, "%s: the size of the board can change: the set-up did not make it %d×%d",
                      mrt_the_tables.board_position, mrt_the_tables.rows, mrt_the_tables.columns);
}
