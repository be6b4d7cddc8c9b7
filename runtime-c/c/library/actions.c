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

matrel_status mrt_refuse_unnumbered(const mrt_situation *situation)
{
    if (!situation->stray)
        return mrt_check_board(situation);
    const mrt_kind *kind = &mrt_library_rules->kinds[situation->stray - mrt_the_tables.kinds];
    return MRT_REFUSE(MATREL_UNNUMBERED,
                      "%s: a legal move `%w` has no number, as a cell counts over the squares of the %d×%d board, and "
                      "one of its cells is off it; a direction can be an int or a string",
                      situation->stray->position, kind->name, mrt_the_tables.rows, mrt_the_tables.columns);
}

/* The words are as declared.c describes them. */
void mrt_move_of_action(int64_t action, int64_t *move)
{
    const mrt_numbered_kind *numbered = mrt_the_tables.kinds;
    while (action >= numbered->first_action + numbered->action_count)
        numbered++;
    int64_t *word = move;
    const mrt_kind *kind = &mrt_library_rules->kinds[*word++ = numbered - mrt_the_tables.kinds];
    uint32_t rest = (uint32_t)(action - numbered->first_action), columns = (uint32_t)mrt_the_tables.columns;
    for (int64_t i = 0; i < kind->parameter_count; i++) {
        const mrt_domain *domain = &numbered->domains[i];
        uint32_t place = domain->stride > 1 ? rest / domain->stride : rest;
        rest -= place * domain->stride;
        if (kind->parameters[i].type == MRT_CELL_PARAMETER) {
            *word++ = place / columns + 1;
            *word++ = place % columns + 1;
        } else if (kind->parameters[i].type == MRT_INT_PARAMETER) {
            *word++ = domain->ints ? domain->ints[place] : domain->low + place;
        } else {
            *word++ = place;
        }
    }
    while (word < move + mrt_library_rules->move_words)
        *word++ = 0;
}

static int compare(const void *left, const void *right)
{
    return (*(const int32_t *)left > *(const int32_t *)right) - (*(const int32_t *)left < *(const int32_t *)right);
}

static int32_t *add_bits(int32_t *next, int64_t first, uint64_t bits)
{
    for (; bits; bits &= bits - 1)
        *next++ = (int32_t)(first + __builtin_ctzll(bits));
    return next;
}

/* Fills the array with the legal actions, ascending, and gives their number. */
static size_t collect(mrt_buffer *array, const mrt_situation *situation)
{
    const mrt_moves *runs = &situation->many_actions;
    size_t most = 64 * (1 + runs->used / 2);
    if (array->room < most * sizeof(int32_t)) {
        array->bytes = mrt_resize_array(array->bytes, most, sizeof(int32_t));
        array->room = most * sizeof(int32_t);
    }
    int32_t *actions = (int32_t *)array->bytes, *end = add_bits(actions, 0, situation->few_actions);
    bool is_ascending = true;
    for (size_t i = 0; i < runs->used; i += 2) {
        int32_t *start = end;
        end = add_bits(start, runs->words[i], (uint64_t)runs->words[i + 1]);
        is_ascending &= start == actions || start[-1] < *start;
    }
    if (is_ascending)
        return (size_t)(end - actions);
    qsort(actions, (size_t)(end - actions), sizeof *actions, compare);
    size_t kept = 1;
    for (const int32_t *next = actions + 1; next < end; next++)
        if (*next != actions[kept - 1])
            actions[kept++] = *next;
    return kept;
}

void mrt_put_illegal_action(mrt_buffer *message, const mrt_situation *situation, int64_t action)
{
    mrt_buffer *legal = mrt_new_scratch();
    size_t count = collect(legal, situation);
    mrt_put_format(message, "action %d is not legal: ", action);
    mrt_put_format(message, count == 0 ? "the game is over" : "the legal actions are");
    for (size_t i = 0; i < count && i < MOST_SHOWN; i++)
        mrt_put_format(message, i == 0 ? " %d" : ", %d", (int64_t)((int32_t *)legal->bytes)[i]);
    if (count > MOST_SHOWN)
        mrt_put_format(message, " and %u more", (uint64_t)(count - MOST_SHOWN));
}

typedef struct {
    const int32_t **actions;
    size_t *count;
} listing;

static matrel_status list_actions(matrel_game_state *state, void *context)
{
    listing *call = context;
    MRT_TRY(mrt_check_actions());
    MRT_TRY(mrt_check_numbers(&state->now));
    mrt_buffer *array = mrt_new_array();
    *call->count = collect(array, &state->now);
    *call->actions = (int32_t *)array->bytes;
    return MATREL_OK;
}

matrel_status matrel_game_actions(const matrel_game_state *state, const int32_t **actions, size_t *count)
{
    return mrt_enter_state(state, list_actions, actions && count ? &(listing){actions, count} : NULL);
}

static matrel_status apply(matrel_game_state *state, void *context)
{
    int64_t action = *(int64_t *)context, move[mrt_library_rules->move_words];
    MRT_TRY(mrt_check_actions());
    MRT_TRY(mrt_check_numbers(&state->now));
    if (!mrt_is_legal(&state->now, action)) {
        mrt_put_illegal_action(mrt_new_message(), &state->now, action);
        return MATREL_ILLEGAL;
    }
    mrt_move_of_action(action, move);
    mrt_make_move(state, move);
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

static void put_move(mrt_buffer *text, mrt_move move)
{
    const mrt_kind *kind = &mrt_library_rules->kinds[*move];
    const mrt_domain *domains = mrt_the_tables.kinds[*move++].domains;
    mrt_put_format(text, "%w", kind->name);
    for (int64_t i = 0; i < kind->parameter_count; i++) {
        int64_t word = *move++;
        mrt_put_format(text, " ");
        if (kind->parameters[i].type == MRT_CELL_PARAMETER) {
            mrt_put_format(text, "%d,%d", word, *move++);
        } else if (domains[i].strings) {
            mrt_text string = mrt_text_in(domains[i].strings[word]);
            (mrt_breaks_line(string) ? mrt_put_quoted : mrt_put)(text, string);
        } else {
            mrt_put_format(text, "%d", kind->parameters[i].type == MRT_INT_PARAMETER ? word : domains[i].low + word);
        }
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
    int64_t move[mrt_library_rules->move_words];
    mrt_move_of_action(call->action, move);
    mrt_buffer *text = mrt_new_text();
    put_move(text, move);
    *call->text = mrt_finish_text(text);
    return MATREL_OK;
}

matrel_status matrel_game_action_text(int64_t action, matrel_text *text)
{
    return mrt_enter(spell, &(spelling){action, text});
}
