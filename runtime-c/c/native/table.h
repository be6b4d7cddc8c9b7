/* A game of clicks as it is played, in the terminal or in a window. */
#ifndef MATREL_TABLE_H
#define MATREL_TABLE_H

#include "../game/clicks.h"
#include "session.h"

typedef struct {
    const mrt_board *board;
    mrt_session session;
    mrt_turn turn;
    /* By a person or the bot. */
    mrt_square last_click;
} mrt_table;

static inline mrt_state *mrt_table_state(const mrt_table *table) { return table->session.match.state; }
static inline int64_t mrt_table_seat(const mrt_table *table) { return mrt_click_rules()->turn(mrt_table_state(table)); }
static inline mrt_outcome mrt_table_outcome(const mrt_table *table)
{
    return mrt_click_rules()->outcome(mrt_table_state(table));
}

mrt_click_result mrt_table_click(mrt_table *table, mrt_square square);

/* A right click, which does nothing in most games. */
void mrt_table_click_otherwise(mrt_table *table, mrt_square square);

/* Undo takes back an unfinished turn first. Each of these does nothing unless it can. */
bool mrt_table_can_undo(const mrt_table *table);
bool mrt_table_can_redo(const mrt_table *table);
void mrt_table_undo(mrt_table *table);
void mrt_table_redo(mrt_table *table);

/* Makes the bot's move, unless `goes_on`, as in mrt_job, stops it. With no move to make, it ends the game in a draw. */
void mrt_table_let_bot_move(mrt_table *table, bool (*goes_on)(void *watcher, double done));

/* Prints the last line of a game that is over, if it has one. */
void mrt_table_say_outcome(const mrt_table *table);

/* Each way to play is opened before the set-up, and then plays until the game is over or the players leave. */
void mrt_open_terminal(const mrt_board *board);
void mrt_play_in_terminal(mrt_table *table);

/* False where no window can be opened. */
bool mrt_open_window(const mrt_board *board);
void mrt_play_in_window(mrt_table *table);

#endif
