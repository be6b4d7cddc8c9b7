/* A game of clicks in a window. */
#include "../game/click_moves.h"
#include "../heap.h"
#include "../host.h"
#include "messages.h"
#include "table.h"
#include "window.h"

enum { MILLISECONDS_BETWEEN_LOOKS = 15 };

/* The players who have lost since a person last acted. */
static mrt_buffer losses;

/* While the bot thinks. */
static mrt_wish interruption;
static int64_t next_look;

static void announce(mrt_word line) { mrt_put_format(&losses, "%w  ·  ", line); }

bool mrt_open_window(const mrt_board *board)
{
    if (!mrt_window_open(board))
        return false;
    mrt_board_listener.announce = announce;
    return true;
}

static void set_text(char *text, mrt_word string)
{
    *text = '\0';
    mrt_append_string(text, string);
    mrt_release(string);
}

static void set_status(const mrt_table *table, mrt_scene *scene)
{
    mrt_buffer status = {0};
    mrt_put(&status, mrt_buffer_text(&losses));
    mrt_word player = table->board->players[mrt_table_seat(table) + 1].name;
    if (!scene->is_over)
        mrt_put_format(&status, scene->takes_clicks ? "%w to move" : "%w is thinking", player);
    else if (mrt_is_abandoned(scene->state))
        mrt_put_format(&status, "game over");
    else
        mrt_put_outcome(&status, mrt_click_rules(), mrt_table_outcome(table));
    set_text(scene->status, mrt_string_of_text(mrt_buffer_text(&status)));
    mrt_buffer_free(&status);
}

static void show(const mrt_table *table, mrt_scene *scene)
{
    scene->state = mrt_table_state(table);
    scene->is_over = mrt_table_outcome(table) != MRT_GOES_ON;
    scene->takes_clicks = !scene->is_over && !table->session.flags.is_bot[mrt_table_seat(table)];
    scene->is_enabled[MRT_UNDO_BUTTON] = mrt_table_can_undo(table);
    scene->is_enabled[MRT_REDO_BUTTON] = mrt_table_can_redo(table);
    set_text(scene->message, mrt_board_message(scene->state));
    set_status(table, scene);
    mrt_window_update();
}

/* A search for moves cannot be stopped, so closing the window does not wait for it. */
static void look_at_window(void)
{
    if (mrt_host_clock() < next_look)
        return;
    mrt_wish wish = mrt_window_wish(false);
    if (wish == MRT_WISH_QUIT) {
        mrt_window_close();
        mrt_exit(0);
    }
    interruption = wish == MRT_NO_WISH ? interruption : wish;
    next_look = mrt_host_clock() + MILLISECONDS_BETWEEN_LOOKS;
}

static bool thinks_on(void *watcher, double done)
{
    (void)watcher;
    (void)done;
    look_at_window();
    return interruption == MRT_NO_WISH;
}

/* Clicks are tried on the match's own state, so the window shows a copy meanwhile. */
static mrt_wish let_bot_move(mrt_table *table, mrt_scene *scene)
{
    scene->state = mrt_state_clone(scene->state);
    interruption = MRT_NO_WISH;
    next_look = 0;
    look_at_window();
    mrt_between_trials = look_at_window;
    mrt_table_let_bot_move(table, thinks_on);
    mrt_between_trials = NULL;
    mrt_state_free(scene->state);
    return interruption;
}

void mrt_play_in_window(mrt_table *table)
{
    mrt_scene *scene = mrt_window_scene();
    for (mrt_wish wish = MRT_NO_WISH; wish != MRT_WISH_QUIT;) {
        mrt_session_keep_saved(&table->session);
        show(table, scene);
        /* `redo` repeats no output. */
        if (scene->is_over && wish != MRT_WISH_REDO)
            mrt_table_say_outcome(table);
        mrt_flush();
        wish = scene->is_over || scene->takes_clicks ? mrt_window_wish(true) : let_bot_move(table, scene);
        if (wish != MRT_NO_WISH)
            losses.length = 0;
        if (wish == MRT_WISH_CLICK)
            mrt_table_click(table, scene->pointed_at);
        else if (wish == MRT_WISH_RIGHT_CLICK)
            mrt_table_click_otherwise(table, scene->pointed_at);
        else if (wish == MRT_WISH_UNDO)
            mrt_table_undo(table);
        else if (wish == MRT_WISH_REDO)
            mrt_table_redo(table);
    }
    mrt_window_close();
}
