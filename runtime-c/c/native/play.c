/* A MatrEL game in the terminal. */
#include "../input.h"
#include "messages.h"
#include "session.h"

static uint32_t as_typed(uint32_t character) { return character; }

static mrt_text ask(const mrt_match *match)
{
    const mrt_rules *rules = match->rules;
    MRT_SAY(MRT_STDERR, "%w to move:\n", rules->players[rules->turn(match->state)]);
    mrt_text line;
    if (!mrt_read_line(&line, as_typed))
        mrt_fail(rules->line, rules->column, "the input ended while the game was waiting for a line", NULL);
    return line;
}

static mrt_command_result play_typed(mrt_session *session, mrt_text line)
{
    mrt_match *match = &session->match;
    mrt_buffer hint = {0};
    int64_t number = mrt_find_move(match->rules, match->state, line, &session->legal, &hint);
    if (number < 0) {
        mrt_put_format(&hint, "\n");
        mrt_say(MRT_STDERR, &hint);
        return MRT_STAYED;
    }
    mrt_match_play(match, mrt_move_at(match->rules, &session->legal, number), true);
    return MRT_MOVED;
}

/* False if they quit. */
static bool let_person_move(mrt_session *session)
{
    mrt_command_result result = MRT_STAYED;
    while (result == MRT_STAYED) {
        mrt_text line = ask(&session->match);
        result = mrt_session_obey(session, line);
        if (result == MRT_NO_COMMAND)
            result = play_typed(session, line);
    }
    return result == MRT_MOVED;
}

static void introduce(mrt_session *session)
{
    mrt_session_list(session);
    mrt_session_say_move(session, MRT_STDERR, "Type a move, such as `%t`, or `help`.\n", session->legal.words);
}

static void play(mrt_session *session)
{
    mrt_match *match = &session->match;
    for (bool is_introduced = false;;) {
        mrt_session_keep_saved(session);
        match->rules->show(match->state);
        mrt_outcome outcome = mrt_match_settle(match, true);
        if (outcome != MRT_GOES_ON) {
            mrt_say_outcome(match->rules, outcome);
            return;
        }
        if (session->flags.is_bot[match->rules->turn(match->state)]) {
            mrt_session_play_for_bot(session, mrt_session_think(session, NULL, NULL));
            continue;
        }
        if (!is_introduced)
            introduce(session);
        is_introduced = true;
        if (!let_person_move(session))
            return;
    }
}

int64_t mrt_play_declared(void)
{
    const mrt_rules *rules = mrt_declared_rules();
    mrt_session session;
    mrt_session_open(&session, rules, mrt_read_game_flags(rules, MRT_TYPED_GAME));
    if (session.flags.task == MRT_TASK_PLAY)
        play(&session);
    else
        mrt_session_analyse(&session);
    mrt_session_close(&session);
    return 0;
}
