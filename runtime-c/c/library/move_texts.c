/* Moves by their texts. */
#include "../game/quoting.h"
#include "states.h"

typedef struct {
    const matrel_text **moves;
    size_t *count;
} listing;

static matrel_status list_moves(matrel_game_state *state, void *context)
{
    listing *call = context;
    mrt_buffer *bytes = mrt_new_text(), *array = mrt_new_array();
    mrt_moves *legal = mrt_new_moves();
    int64_t count = mrt_library_rules->list(state->now.state, legal);
    for (int64_t number = 0; number < count; number++) {
        size_t start = bytes->length;
        mrt_put_move(bytes, mrt_library_rules, state->now.state, mrt_move_at(mrt_library_rules, legal, number));
        MRT_APPEND(array, matrel_text, .length = bytes->length - start);
        mrt_put(bytes, (mrt_text){"", 1});
    }
    /* Only now do the bytes stay where they are. */
    matrel_text *moves = (matrel_text *)array->bytes;
    for (int64_t number = 0; number < count; number++)
        moves[number].bytes = number == 0 ? bytes->bytes : moves[number - 1].bytes + moves[number - 1].length + 1;
    *call->moves = moves;
    *call->count = (size_t)count;
    return MATREL_OK;
}

matrel_status matrel_game_moves(const matrel_game_state *state, const matrel_text **moves, size_t *count)
{
    return mrt_enter_state(state, list_moves, moves && count ? &(listing){moves, count} : NULL);
}

typedef struct {
    mrt_text line;
    mrt_buffer hint;
} typing;

static matrel_status play(matrel_game_state *state, void *context)
{
    typing *call = context;
    mrt_moves *legal = mrt_new_moves();
    int64_t number = mrt_find_move(mrt_library_rules, state->now.state, call->line, legal, &call->hint);
    if (number >= 0) {
        mrt_make_move(state, mrt_move_at(mrt_library_rules, legal, number));
        return MATREL_OK;
    }
    mrt_buffer *message = mrt_new_message();
    mrt_put_format(message, "cannot play ");
    mrt_put_excerpt(message, call->line);
    mrt_put_format(message, ": %t", mrt_buffer_text(&call->hint));
    return MATREL_ILLEGAL;
}

matrel_status matrel_game_play(matrel_game_state *state, const char *move, size_t length)
{
    typing call = {.line = {move, length}};
    matrel_status status = mrt_enter_to_move(state, play, move ? &call : NULL);
    mrt_buffer_free(&call.hint);
    return status;
}
