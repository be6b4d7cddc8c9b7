/* A game of clicks in the page. */
#include "../game/click_roots.h"
#include "../output.h"
#include "page.h"

static void send_square(const mrt_board *board, mrt_piece piece)
{
    /* The page is told nothing of what a hidden piece is. */
    if (piece.kind == 0 || piece.hidden) {
        page_square("", 0, PAGE_NO_IMAGE, PAGE_NO_OWNER, piece.kind != 0);
        return;
    }
    const mrt_piece_kind *kind = &board->kinds[piece.kind];
    mrt_text_space space;
    mrt_text name = mrt_text_of(kind->name, &space);
    int owner = board->player_count > 1 ? piece.owner : PAGE_NO_OWNER;
    page_square(name.bytes, name.length, (int)kind->image, owner, false);
}

static void show(const mrt_board *board, mrt_state *state)
{
    mrt_flush();
    int shown = page_begin_board(board->rows, board->columns, 0, (int)board->image);
    for (int row = 0; row < board->rows && row < shown; row++)
        for (int column = 0; column < board->columns && column < shown; column++)
            send_square(board, mrt_piece_on(state, (mrt_square){row, column}));
    page_end_board();
}

static mrt_square wait_for_click(const mrt_board *board, int player)
{
    mrt_text_space space;
    mrt_text name = mrt_text_of(board->players[player].name, &space);
    page_turn(name.bytes, name.length, player);
    for (int64_t row, column; mrt_read_cell(&row, &column); mrt_hint("That is off the board.")) {
        if (row >= 0 && row < board->rows && column >= 0 && column < board->columns)
            return (mrt_square){(int)row, (int)column};
    }
    mrt_fail(board->line, board->column, "the input ended while the game was waiting for a line", NULL);
}

static void display(mrt_word text)
{
    mrt_text_space space;
    mrt_text message = mrt_text_of(text, &space);
    mrt_flush();
    page_display(message.bytes, message.length);
}

int64_t mrt_play_clicked(void)
{
    const mrt_board *board = mrt_the_board();
    const mrt_rules *rules = mrt_click_rules();
    for (int i = 0; i < mrt_the_program.blob_count; i++)
        page_image(i, mrt_the_program.blobs[i].bytes, (size_t)mrt_the_program.blobs[i].length);
    mrt_board_listener.display = display;
    mrt_state *state = mrt_state_new();
    rules->set_up(state, mrt_random_state, true);
    while (rules->outcome(state) == MRT_GOES_ON) {
        show(board, state);
        mrt_click(state, wait_for_click(board, (int)rules->turn(state) + 1), true);
    }
    if (!mrt_is_abandoned(state)) {
        mrt_buffer line = {0};
        mrt_put_outcome(&line, rules, rules->outcome(state));
        mrt_put_format(&line, "\n");
        mrt_write_bytes(line.bytes, line.length);
        mrt_buffer_free(&line);
    }
    show(board, state);
    mrt_state_free(state);
    return 0;
}
