#include "actions.h"

#include <stdlib.h>

#include "../game/quoting.h"
#include "states.h"

enum { MOST_SHOWN = 12 };

matrel_status mrt_check_actions(void)
{
    const char *cause = mrt_the_tables.why_no_actions;
    return cause ? MRT_REFUSE(MATREL_UNNUMBERED, "%s", cause) : MATREL_OK;
}

static int64_t place_of_int(const mrt_domain *domain, int64_t number)
{
    if (!domain->ints)
        return number - domain->low;
    int64_t place = 0;
    while (place < domain->count && domain->ints[place] != number)
        place++;
    return place;
}

/* Or -1. The words of a move are as declared.c describes them. */
static inline int64_t action_of(mrt_move move)
{
    const mrt_kind *kind = &mrt_library_rules->kinds[*move];
    const mrt_numbered_kind *numbered = &mrt_the_tables.kinds[*move++];
    int64_t action = 0;
    for (int64_t i = 0; i < kind->parameter_count; i++) {
        const mrt_domain *domain = &numbered->domains[i];
        int64_t place = *move++;
        if (kind->parameters[i].type == MRT_CELL_PARAMETER) {
            uint64_t row = (uint64_t)place - 1, column = (uint64_t)*move++ - 1;
            if (row >= (uint64_t)mrt_the_tables.rows || column >= (uint64_t)mrt_the_tables.columns)
                return -1;
            place = (int64_t)row * mrt_the_tables.columns + (int64_t)column;
        } else if (kind->parameters[i].type == MRT_INT_PARAMETER) {
            place = place_of_int(domain, place);
        } else if (domain->ints && place < domain->count) {
            place = domain->ints[place];
        }
        if ((uint64_t)place >= (uint64_t)domain->count)
            return -1;
        action = action * domain->count + place;
    }
    return numbered->first_action + action;
}

__attribute__((cold)) static matrel_status refuse_move(const mrt_situation *situation, mrt_move move)
{
    mrt_buffer *message = mrt_new_message();
    mrt_put_format(message, "%s: the legal move `", mrt_the_tables.kinds[*move].position);
    mrt_put_move(message, mrt_library_rules, situation->state, move);
    mrt_put_format(message, "` has no number, as a cell counts over the squares of the %d×%d board, and this is none "
                   "of them; a direction can be an int or a string", mrt_the_tables.rows, mrt_the_tables.columns);
    return MATREL_UNNUMBERED;
}

matrel_status mrt_number_moves(const mrt_situation *situation, int32_t *actions)
{
    if (!situation->has_expected_board)
        return mrt_check_board(situation);
    mrt_move move = situation->legal.words;
    for (int64_t number = 0; number < situation->move_count; number++, move += mrt_library_rules->move_words) {
        int64_t action = action_of(move);
        if (action < 0)
            return refuse_move(situation, move);
        actions[number] = (int32_t)action;
    }
    return MATREL_OK;
}

static int compare(const void *left, const void *right)
{
    return (*(const int32_t *)left > *(const int32_t *)right) - (*(const int32_t *)left < *(const int32_t *)right);
}

/* Gives how many are left without repeats. */
static int64_t sort(int32_t *actions, int64_t count)
{
    int64_t in_order = count > 0;
    while (in_order < count && actions[in_order - 1] < actions[in_order])
        in_order++;
    if (in_order == count)
        return count;
    qsort(actions, (size_t)count, sizeof *actions, compare);
    int64_t kept = 1;
    for (int64_t i = 1; i < count; i++)
        if (actions[i] != actions[kept - 1])
            actions[kept++] = actions[i];
    return kept;
}

void mrt_put_illegal_action(mrt_buffer *message, int64_t action, int32_t *legal, int64_t count)
{
    count = sort(legal, count);
    mrt_put_format(message, "action %d is not legal: ", action);
    mrt_put_format(message, count == 0 ? "the game is over" : "the legal actions are");
    for (int64_t i = 0; i < count && i < MOST_SHOWN; i++)
        mrt_put_format(message, i == 0 ? " %d" : ", %d", (int64_t)legal[i]);
    if (count > MOST_SHOWN)
        mrt_put_format(message, " and %d more", count - MOST_SHOWN);
}

static matrel_status number_into(mrt_buffer *array, const matrel_game_state *state, int32_t **actions)
{
    MRT_TRY(mrt_check_actions());
    size_t size = (size_t)state->now.move_count * sizeof **actions;
    if (array->room <= size) {
        array->bytes = mrt_resize_array(array->bytes, size + 1, 2);
        array->room = 2 * (size + 1);
    }
    *actions = (int32_t *)array->bytes;
    return mrt_number_moves(&state->now, *actions);
}

typedef struct {
    const int32_t **actions;
    size_t *count;
} listing;

static matrel_status list_actions(matrel_game_state *state, void *context)
{
    listing *call = context;
    int32_t *actions;
    MRT_TRY(number_into(mrt_new_array(), state, &actions));
    *call->count = (size_t)sort(actions, state->now.move_count);
    *call->actions = actions;
    return MATREL_OK;
}

matrel_status matrel_game_actions(const matrel_game_state *state, const int32_t **actions, size_t *count)
{
    return mrt_enter_state(state, list_actions, actions && count ? &(listing){actions, count} : NULL);
}

static matrel_status apply(matrel_game_state *state, void *context)
{
    int64_t action = *(int64_t *)context;
    int32_t *legal;
    MRT_TRY(number_into(mrt_new_scratch(), state, &legal));
    int64_t number = mrt_find_action(action, legal, state->now.move_count);
    if (number < 0) {
        mrt_put_illegal_action(mrt_new_message(), action, legal, state->now.move_count);
        return MATREL_ILLEGAL;
    }
    mrt_make_move(state, number);
    return MATREL_OK;
}

matrel_status matrel_game_apply(matrel_game_state *state, int64_t action)
{
    return mrt_enter_to_move(state, apply, &action);
}

static matrel_status give_count(void *count)
{
    MRT_TRY(count ? mrt_check_actions() : MRT_REFUSE_NULL());
    *(int64_t *)count = mrt_the_tables.action_count;
    return MATREL_OK;
}

matrel_status matrel_game_action_count(int64_t *count) { return mrt_enter(give_count, count); }

static void put_argument(mrt_buffer *text, mrt_parameter_type type, const mrt_domain *domain, int64_t place)
{
    if (type == MRT_CELL_PARAMETER) {
        mrt_put_format(text, "%d,%d", place / mrt_the_tables.columns + 1, place % mrt_the_tables.columns + 1);
    } else if (domain->strings) {
        mrt_text string = mrt_text_in(domain->strings[place]);
        (mrt_breaks_line(string) ? mrt_put_quoted : mrt_put)(text, string);
    } else {
        mrt_put_format(text, "%d", domain->ints ? domain->ints[place] : domain->low + place);
    }
}

typedef struct {
    int64_t action;
    matrel_text *text;
} spelling;

static matrel_status spell(void *context)
{
    spelling *call = context;
    MRT_TRY(call->text ? mrt_check_actions() : MRT_REFUSE_NULL());
    if (call->action < 0 || call->action >= mrt_the_tables.action_count)
        return MRT_REFUSE(MATREL_BAD_ARGUMENT, "there is no action %d: the game has %d, from 0", call->action,
                          mrt_the_tables.action_count);
    const mrt_numbered_kind *numbered = mrt_the_tables.kinds;
    while (call->action >= numbered->first_action + numbered->action_count)
        numbered++;
    const mrt_kind *kind = &mrt_library_rules->kinds[numbered - mrt_the_tables.kinds];
    mrt_buffer *text = mrt_new_text();
    mrt_put_format(text, "%w", kind->name);
    for (int64_t i = 0, stride = numbered->action_count; i < kind->parameter_count; i++) {
        const mrt_domain *domain = &numbered->domains[i];
        stride /= domain->count;
        mrt_put_format(text, " ");
        put_argument(text, kind->parameters[i].type, domain,
                     (call->action - numbered->first_action) / stride % domain->count);
    }
    *call->text = mrt_finish_text(text);
    return MATREL_OK;
}

matrel_status matrel_game_action_text(int64_t action, matrel_text *text)
{
    return mrt_enter(spell, &(spelling){action, text});
}
