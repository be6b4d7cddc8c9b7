#include "session.h"

#include "../game/save.h"
#include "../heap.h"
#include "../host.h"
#include "messages.h"

static void load(mrt_session *session, const mrt_rules *rules, const char *path)
{
    mrt_file file = {0};
    const char *reason = mrt_host_read_file(path, &file);
    if (!reason && file.length > MRT_LARGEST_FILE)
        reason = "it is larger than 256 MiB";
    if (reason)
        MRT_GIVE_UP(MRT_STATUS_BAD_FILE, "error: cannot read \"%s\": %s\n", path, reason);
    mrt_buffer problem = {0};
    mrt_text bytes = {file.bytes, file.length};
    int64_t line = mrt_match_load(&session->match, rules, bytes, session->flags.origin.seed, &problem);
    if (line != 0)
        MRT_GIVE_UP(MRT_STATUS_BAD_FILE, "%s:%d: error: %t\n", path, line, mrt_buffer_text(&problem));
    mrt_deallocate(file.bytes, file.size);
}

void mrt_session_open(mrt_session *session, const mrt_rules *rules, mrt_game_flags flags)
{
    *session = (mrt_session){.flags = flags};
    if (flags.load)
        load(session, rules, flags.load);
    else
        mrt_match_start(&session->match, rules, flags.origin, flags.task == MRT_TASK_PLAY);
}

void mrt_session_close(mrt_session *session)
{
    if (session->bot)
        mrt_bot_free(session->bot);
    mrt_moves_free(&session->legal);
    mrt_match_free(&session->match);
    mrt_game_flags_free(&session->flags);
}

const char *mrt_session_save(const mrt_session *session, const char *path)
{
    mrt_buffer text = {0};
    mrt_put_save(&text, &session->match);
    if (session->put_unfinished)
        session->put_unfinished(&text);
    /* The file may be the standard output. */
    mrt_flush();
    const char *reason = mrt_host_write_file(path, mrt_buffer_text(&text));
    mrt_buffer_free(&text);
    return reason;
}

void mrt_session_keep_saved(mrt_session *session)
{
    const char *reason = session->flags.save ? mrt_session_save(session, session->flags.save) : NULL;
    if (reason)
        MRT_GIVE_UP(MRT_STATUS_BAD_FILE, "error: cannot write \"%s\": %s\n", session->flags.save, reason);
}

int64_t mrt_session_list(mrt_session *session)
{
    session->legal.used = 0;
    return session->match.rules->list(session->match.state, &session->legal);
}

void mrt_session_say_move(mrt_session *session, mrt_stream stream, const char *format, mrt_move move)
{
    mrt_buffer text = {0};
    mrt_put_move(&text, session->match.rules, session->match.state, move);
    MRT_SAY(stream, format, mrt_buffer_text(&text));
    mrt_buffer_free(&text);
}

mrt_move mrt_session_think(mrt_session *session, bool (*goes_on)(void *watcher, double done), void *watcher)
{
    const mrt_match *match = &session->match;
    if (!session->bot)
        session->bot = mrt_bot_new(match->rules, match->origin.seed);
    mrt_flush();
    mrt_job job = {session->flags.threads, goes_on, watcher};
    int64_t number = mrt_bot_choose(session->bot, match->state, session->flags.effort, &job);
    if (number < 0)
        return NULL;
    mrt_session_list(session);
    return mrt_move_at(match->rules, &session->legal, number);
}

void mrt_session_play_for_bot(mrt_session *session, mrt_move move)
{
    const mrt_rules *rules = session->match.rules;
    MRT_SAY(MRT_STDOUT, "%w", rules->players[rules->turn(session->match.state)]);
    mrt_session_say_move(session, MRT_STDOUT, " plays %t\n", move);
    mrt_match_play(&session->match, move, true);
}
