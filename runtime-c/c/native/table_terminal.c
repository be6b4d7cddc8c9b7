/* A game of clicks in the terminal: the board and prompts go to standard error, and a line of input is a click. */
#include <stdlib.h>
#include <unistd.h>

#include "../boundary.h"
#include "../game/click_moves.h"
#include "../input.h"
#include "board_text.h"
#include "messages.h"
#include "table.h"

static const char help[] = "Type a click such as 2,3, all the clicks of a move such as 2,3 4,3, "
                           "or one of these words:\n"
                           "  undo, redo  go back, or on, to a person's turn\n"
                           "  moves       list the legal moves\n"
                           "  hint        ask the bot for a move\n"
                           "  save FILE   save the game\n"
                           "  quit        leave the game\n"
                           "  help        show this";

static void display(mrt_word text) { MRT_SAY(MRT_STDERR, "%w\n", text); }

void mrt_open_terminal(const mrt_board *board)
{
    mrt_board_listener.display = display;
    mrt_write_key(board);
    if (isatty(STDIN_FILENO))
        mrt_hint("Type `help` to see what else you can do.");
}

static mrt_command_result travel(mrt_table *table, bool is_possible, void (*go)(mrt_table *), const char *hint)
{
    if (!is_possible)
        mrt_hint(hint);
    go(table);
    return is_possible ? MRT_MOVED : MRT_STAYED;
}

typedef struct {
    mrt_session *session;
    mrt_text line;
} question;

static void answer(void *context)
{
    question *asked = context;
    if (mrt_session_list(asked->session) == 0)
        mrt_hint("The turn cannot be ended within four clicks.");
    else
        mrt_session_obey(asked->session, asked->line);
}

/* A click that nobody has made must not cost the players their game. */
static void answer_safely(mrt_table *table, mrt_text line)
{
    void *position = mrt_resize_array(NULL, mrt_snapshot_size(), 1);
    mrt_snapshot_take(position, mrt_table_state(table));
    mrt_moves_free(&table->session.legal);
    int64_t live_blocks = mrt_live_blocks;
    mrt_error error;
    if (!mrt_attempt(answer, &(question){&table->session, line}, &error)) {
        mrt_text report =
            error.report ? (mrt_text){error.report, error.length} : mrt_text_of_terminated("out of memory");
        MRT_SAY(MRT_STDERR, "Trying the clicks failed:\n%t\n", report);
        free(error.report);
        mrt_snapshot_restore(mrt_table_state(table), position);
        mrt_bot_free(table->session.bot);
        table->session.bot = NULL;
        mrt_moves_free(&table->session.legal);
        /* What the failed handler owned is lost, which is no leak of the compiler's. */
        mrt_live_blocks = live_blocks;
    }
    mrt_snapshot_drop(position);
    free(position);
}

/* Several clicks on a line must be a whole move, or else none is made. */
static mrt_command_result play_typed(mrt_table *table, mrt_text line)
{
    mrt_buffer hint = {0};
    mrt_square first;
    mrt_moves *move = &table->session.legal;
    move->used = 0;
    int64_t count = mrt_count_typed_clicks(line, &first, &hint);
    if (count == 0 || (count > 1 && !mrt_read_clicks(mrt_table_state(table), line, move, &hint))) {
        mrt_put_format(&hint, "\n");
        mrt_say(MRT_STDERR, &hint);
        return MRT_STAYED;
    }
    for (int64_t i = 0; i < count; i++)
        mrt_table_click(table, i == 0 ? first : mrt_click_of(move->words, i));
    return MRT_MOVED;
}

static mrt_command_result obey(mrt_table *table, mrt_text line)
{
    switch (mrt_session_read_command(&table->session, line, &(mrt_text){0})) {
    case MRT_UNDO:
        return travel(table, mrt_table_can_undo(table), mrt_table_undo, "There is nothing to undo.");
    case MRT_REDO:
        return travel(table, mrt_table_can_redo(table), mrt_table_redo, "There is nothing to redo.");
    case MRT_MOVES:
    case MRT_HINT:
        answer_safely(table, line);
        return MRT_STAYED;
    case MRT_HELP:
        mrt_hint(help);
        return MRT_STAYED;
    case MRT_OTHER_WORDS:
        return play_typed(table, line);
    default:
        return mrt_session_obey(&table->session, line);
    }
}

static uint32_t as_typed(uint32_t character) { return character; }

/* False if they quit. */
static bool let_person_act(mrt_table *table)
{
    const mrt_board *board = table->board;
    MRT_SAY(MRT_STDERR, "%w to move. Type a row and a column:\n", board->players[mrt_table_seat(table) + 1].name);
    mrt_command_result result = MRT_STAYED;
    for (mrt_text line; result == MRT_STAYED; result = obey(table, line)) {
        if (!mrt_read_line(&line, as_typed))
            mrt_fail(board->line, board->column, "the input ended while the game was waiting for a line", NULL);
    }
    return result == MRT_MOVED;
}

void mrt_play_in_terminal(mrt_table *table)
{
    for (;;) {
        mrt_session_keep_saved(&table->session);
        bool is_over = mrt_table_outcome(table) != MRT_GOES_ON;
        if (is_over)
            mrt_table_say_outcome(table);
        mrt_write_board(table->board, mrt_table_state(table), table->last_click);
        if (is_over)
            return;
        if (table->session.flags.is_bot[mrt_table_seat(table)])
            mrt_table_let_bot_move(table, NULL);
        else if (!let_person_act(table))
            return;
    }
}
