/* States as saved games. A move's text depends on its position, so saving plays the game again too. */
#include "../game/save.h"
#include "states.h"

typedef struct {
    mrt_match match;
    mrt_moves moves, legal;
    mrt_buffer problem;
    mrt_text file;
    matrel_text *text;
    bool has_failed;
} replay;

static void free_replay(void *context)
{
    replay *own = context;
    /* See mrt_situation_free. */
    if (own->has_failed && own->match.state)
        memset(own->match.state, 0, (size_t)mrt_the_state_layout.bytes);
    mrt_match_free(&own->match);
    mrt_moves_free(&own->moves);
    mrt_moves_free(&own->legal);
    mrt_buffer_free(&own->problem);
}

static matrel_status finish(replay *own, matrel_status status)
{
    own->has_failed = status == MATREL_GAME_ERROR;
    mrt_enter_to_free(free_replay, own);
    return status;
}

static bool play_if_legal(replay *own, mrt_move move)
{
    const mrt_rules *rules = mrt_library_rules;
    own->legal.used = 0;
    for (int64_t number = rules->list(own->match.state, &own->legal) - 1; number >= 0; number--) {
        if (memcmp(mrt_move_at(rules, &own->legal, number), move, (size_t)rules->move_words * sizeof *move) == 0) {
            mrt_match_play(&own->match, move, false);
            return true;
        }
    }
    return false;
}

static bool comes_about_again(replay *own, matrel_game_state *state)
{
    const mrt_rules *rules = mrt_library_rules;
    mrt_match_start(&own->match, rules, mrt_history_read(state->history, &own->moves), false);
    for (size_t word = 0; word < own->moves.used; word += (size_t)rules->move_words)
        if (!play_if_legal(own, own->moves.words + word))
            return false;
    mrt_match_settle(&own->match, false);
    return rules->hash(own->match.state, 0) == rules->hash(state->now.state, 0);
}

static matrel_status save(matrel_game_state *state, void *context)
{
    replay *own = context;
    if (state->is_reseeded)
        return MRT_REFUSE(MATREL_BAD_ARGUMENT, "this state cannot be saved, as it was given other dice");
    if (!comes_about_again(own, state))
        return MRT_REFUSE(MATREL_BAD_ARGUMENT, "this state cannot be saved: a file that its set-up read has changed");
    mrt_buffer *text = mrt_new_text();
    mrt_put_save(text, &own->match);
    *own->text = mrt_finish_text(text);
    return MATREL_OK;
}

matrel_status matrel_game_save(const matrel_game_state *state, matrel_text *text)
{
    replay own = {.text = text};
    return finish(&own, mrt_enter_state(state, save, text ? &own : NULL));
}

static matrel_status load(matrel_game_state *state, void *context)
{
    replay *own = context;
    mrt_match *match = &own->match;
    int64_t line = mrt_match_load(match, mrt_library_rules, own->file, 0, &own->problem);
    if (line > 0)
        return MRT_REFUSE(MATREL_BAD_ARGUMENT, "line %d of the saved game: %t", line, mrt_buffer_text(&own->problem));
    state->seed = match->origin.seed;
    state->history = mrt_history_new(match->origin);
    for (int64_t number = 0; number < match->position; number++)
        state->history = mrt_history_add(state->history, mrt_move_at(match->rules, &match->moves, number));
    state->now.state = mrt_state_clone(match->state);
    mrt_situation_take_up(&state->now);
    return MATREL_OK;
}

matrel_status matrel_game_load(const char *text, size_t length, matrel_game_state **state)
{
    replay own = {.file = {text, length}};
    return finish(&own, mrt_enter_to_make(state, load, text ? &own : NULL));
}
