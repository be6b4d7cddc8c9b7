/* `--perft`, `--playouts` and `--solve`. */
#include <stdlib.h>

#include "../game/counting.h"
#include "../game/solver.h"
#include "messages.h"
#include "progress.h"
#include "session.h"

static void count_sequences(mrt_session *session, const mrt_job *job, mrt_progress *progress)
{
    int64_t count = 1;
    for (int64_t done = 0; done < session->flags.amount; done++) {
        if (count != 0) {
            mrt_flush();
            mrt_progress_begin(progress, "Counting depth %d", done + 1);
            mrt_perft(session->match.rules, session->match.state, done + 1, job, &count);
            mrt_progress_end();
        }
        MRT_SAY(MRT_STDOUT, "depth %d: %d\n", done + 1, count);
    }
}

static void play_out(mrt_session *session, const mrt_job *job, mrt_progress *progress)
{
    const mrt_match *match = &session->match;
    const mrt_rules *rules = match->rules;
    int64_t games = session->flags.amount;
    mrt_playout_results results = {.wins = mrt_resize_array(NULL, (size_t)rules->player_count, sizeof(int64_t))};
    mrt_progress_begin(progress, "Playing %d games", games);
    mrt_playouts(rules, match->state, match->origin.seed, games, job, &results);
    mrt_progress_end();
    MRT_SAY(MRT_STDOUT, "games: %d\nmoves: %d\n", games, results.moves);
    for (int64_t seat = 0; seat < rules->player_count; seat++)
        MRT_SAY(MRT_STDOUT, "%w wins: %d\n", rules->players[seat], results.wins[seat]);
    MRT_SAY(MRT_STDOUT, "draws: %d\n", results.draws);
    free(results.wins);
}

static void solve(mrt_session *session, const mrt_job *job, mrt_progress *progress)
{
    const mrt_rules *rules = session->match.rules;
    mrt_solution solution;
    mrt_progress_begin(progress, "Solving", 0);
    mrt_solve(rules, session->match.state, job, &solution);
    mrt_progress_end();
    mrt_say_outcome(rules, solution.outcome);
    if (solution.best >= 0) {
        mrt_session_list(session);
        mrt_session_say_move(session, MRT_STDOUT, "best: %t\n", mrt_move_at(rules, &session->legal, solution.best));
    }
}

void mrt_session_analyse(mrt_session *session)
{
    mrt_progress progress;
    mrt_job job = {session->flags.threads, mrt_progress_can_show() ? mrt_progress_show : NULL, &progress};
    if (session->flags.task == MRT_TASK_PERFT)
        count_sequences(session, &job, &progress);
    else if (session->flags.task == MRT_TASK_PLAYOUTS)
        play_out(session, &job, &progress);
    else
        solve(session, &job, &progress);
}
