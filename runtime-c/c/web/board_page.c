/* A board game in the page. */
#include "../board_view.h"
#include "../output.h"
#include "page.h"

static void send_square(const mrt_board *board, mrt_piece piece)
{
    /* The page is told nothing of what a hidden piece is. */
    if (piece.kind == 0 || piece.hidden) {
        page_square("", 0, PAGE_NO_IMAGE, PAGE_NO_OWNER, piece.kind != 0);
        return;
    }
    const mrt_kind *kind = &board->kinds[piece.kind];
    mrt_text_space space;
    mrt_text name = mrt_text_of(kind->name, &space);
    int owner = board->player_count > 1 ? piece.owner : PAGE_NO_OWNER;
    page_square(name.bytes, name.length, (int)kind->image, owner, false);
}

static void show(const mrt_board *board)
{
    int shown = page_begin_board(board->rows, board->columns, 0, (int)board->image);
    for (int row = 0; row < board->rows && row < shown; row++)
        for (int column = 0; column < board->columns && column < shown; column++)
            send_square(board, mrt_piece_on(board, (mrt_square){row, column}));
    page_end_board();
}

static bool wait_for_click(const mrt_board *board, mrt_square *clicked)
{
    show(board);
    mrt_text_space space;
    mrt_text name = mrt_text_of(board->players[board->player], &space);
    page_turn(name.bytes, name.length, board->player);
    return mrt_read_square(board, clicked);
}

static void display(mrt_word text)
{
    mrt_text_space space;
    mrt_text message = mrt_text_of(text, &space);
    mrt_flush();
    page_display(message.bytes, message.length);
}

/* The log already has the line, from standard output. */
static void announce(mrt_word result) { (void)result; }

const mrt_board_view *mrt_open_board_view(const mrt_board *board)
{
    static const mrt_board_view view = {wait_for_click, display, announce, show};
    (void)board;
    for (int i = 0; i < mrt_the_program.blob_count; i++)
        page_image(i, mrt_the_program.blobs[i].bytes, (size_t)mrt_the_program.blobs[i].length);
    return &view;
}
