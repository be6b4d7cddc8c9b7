#include "table.h"

#include <unistd.h>

#include "../game/click_moves.h"
#include "messages.h"

mrt_click_result mrt_table_click(mrt_table *table, mrt_square square)
{
    table->last_click = square;
    return mrt_turn_click(&table->turn, &table->session.match, square);
}

static int64_t undo_target(const mrt_table *table)
{
    const mrt_match *match = &table->session.match;
    return table->turn.count > 0 ? match->position : mrt_match_undo_target(match, table->session.flags.is_bot);
}

static int64_t redo_target(const mrt_table *table)
{
    return mrt_match_redo_target(&table->session.match, table->session.flags.is_bot);
}

bool mrt_table_can_undo(const mrt_table *table) { return undo_target(table) >= 0; }
bool mrt_table_can_redo(const mrt_table *table) { return redo_target(table) >= 0; }

static void go_to(mrt_table *table, int64_t position)
{
    if (position < 0)
        return;
    table->turn.count = 0;
    mrt_match_go_to(&table->session.match, position);
}

void mrt_table_undo(mrt_table *table)
{
    int64_t target = undo_target(table);
    /* A puzzle may be one long turn, so its clicks can be redone, where that displaces no moves. */
    if (!mrt_table_can_redo(table))
        mrt_turn_suspend(&table->turn, &table->session.match);
    go_to(table, target);
}

void mrt_table_redo(mrt_table *table) { go_to(table, redo_target(table)); }

void mrt_table_let_bot_move(mrt_table *table, bool (*goes_on)(void *watcher, double done))
{
    if (mrt_match_settle(&table->session.match, true) != MRT_GOES_ON) {
        mrt_hint("The bot has found no way to end its turn within four clicks.");
        return;
    }
    mrt_move move = mrt_session_think(&table->session, goes_on, NULL);
    if (move) {
        table->last_click = mrt_click_of(move, mrt_click_count(move) - 1);
        mrt_session_play_for_bot(&table->session, move);
    }
}

void mrt_table_say_outcome(const mrt_table *table)
{
    if (!mrt_is_abandoned(mrt_table_state(table)))
        mrt_say_outcome(mrt_click_rules(), mrt_table_outcome(table));
}

static mrt_table the_table;

static void put_unfinished_turn(mrt_buffer *text) { mrt_put_turn(text, &the_table.turn); }

int64_t mrt_play_clicked(void)
{
    mrt_table *table = &the_table;
    table->board = mrt_the_board();
    mrt_game_flags flags = mrt_read_game_flags(mrt_click_rules(), MRT_CLICKED_GAME);
    bool plays = flags.task == MRT_TASK_PLAY;
    bool wants_window = plays && !flags.wants_text && (flags.wants_window || isatty(STDIN_FILENO));
    bool has_window = wants_window && mrt_open_window(table->board);
    if (plays && !has_window)
        mrt_open_terminal(table->board);

    mrt_session_open(&table->session, mrt_click_rules(), flags);
    table->session.put_unfinished = put_unfinished_turn;
    if (plays)
        (has_window ? mrt_play_in_window : mrt_play_in_terminal)(table);
    else
        mrt_session_analyse(&table->session);
    mrt_turn_free(&table->turn);
    mrt_session_close(&table->session);
    return 0;
}
