/* A game of clicks in the page: its board, and a person's turn. */
#include <stdlib.h>

#include "../game/click_roots.h"
#include "../heap.h"
#include "../output.h"
#include "match_page.h"

static const mrt_board *board;
static mrt_turn turn;

static void display(mrt_word text)
{
    mrt_text_space space;
    mrt_text message = mrt_text_of(text, &space);
    mrt_flush();
    page_display(message.bytes, message.length);
}

int64_t mrt_play_clicked(void)
{
    page_rules = mrt_click_rules();
    board = mrt_the_board();
    mrt_board_listener.display = display;
    return 0;
}

PAGE_EXPORT("images") void page_images(void)
{
    for (int i = 0; i < mrt_the_program.blob_count; i++)
        page_image(i, mrt_the_program.blobs[i].bytes, (size_t)mrt_the_program.blobs[i].length);
}

/* Tells each kind of piece's name and image. */
PAGE_EXPORT("pieces") void page_pieces(void)
{
    for (int kind = 1; kind <= board->kind_count; kind++) {
        page_tell_word(board->kinds[kind].name);
        page_tell_number(board->kinds[kind].image);
    }
}

static void send_square(mrt_piece piece)
{
    /* The page is told nothing of what a hidden piece is. */
    if (piece.kind == 0 || piece.hidden) {
        page_square("", 0, PAGE_NO_IMAGE, PAGE_NO_OWNER, piece.kind != 0);
        return;
    }
    const mrt_piece_kind *kind = &board->kinds[piece.kind];
    mrt_text_space space;
    mrt_text name = mrt_text_of(kind->name, &space);
    int owner = board->player_count > 1 && kind->shows_owner ? piece.owner : PAGE_NO_OWNER;
    page_square(name.bytes, name.length, (int)kind->image, owner, false);
}

/* Sends the board, and tells the game's message. */
PAGE_EXPORT("show") void page_show_pieces(void)
{
    int shown = page_begin_board(board->rows, board->columns, 0, (int)board->image);
    for (int row = 0; row < board->rows && row < shown; row++)
        for (int column = 0; column < board->columns && column < shown; column++)
            send_square(mrt_piece_on(page_match.state, (mrt_square){row, column}));
    page_end_board();
    mrt_word message = mrt_board_message(page_match.state);
    page_tell_word(message);
    mrt_release(message);
}

/* Gives an mrt_click_result, or -1 for a square that is off the board. */
PAGE_EXPORT("click") int page_click(int row, int column)
{
    if (row < 0 || row >= board->rows || column < 0 || column >= board->columns)
        return -1;
    return (int)mrt_turn_click(&turn, &page_match, (mrt_square){row, column});
}

/* Tells the row and the column of each click of the turn so far. */
PAGE_EXPORT("clicks") void page_clicks(void)
{
    for (int64_t i = 0; i < turn.count; i++) {
        page_tell_number(turn.squares[i].row);
        page_tell_number(turn.squares[i].column);
    }
}

/* Tells the line that a saved game has for them, if any. */
PAGE_EXPORT("saveTurn") void page_save_turn(void)
{
    mrt_buffer line = {0};
    mrt_put_turn(&line, &turn);
    page_tell_buffer(&line);
}

PAGE_EXPORT("cancel") void page_cancel(void) { mrt_turn_cancel(&turn, &page_match); }

PAGE_EXPORT("suspend") void page_suspend(void) { mrt_turn_suspend(&turn, &page_match); }

PAGE_EXPORT("isAbandoned") bool page_is_abandoned(void) { return mrt_is_abandoned(page_match.state); }

/* Whether a click here would end the turn. */
PAGE_EXPORT("endsMove") bool page_ends_move(int row, int column)
{
    mrt_state *trial = mrt_state_clone(page_match.state);
    bool has_ended = mrt_click(trial, (mrt_square){row, column}, false) == MRT_TURN_ENDED;
    mrt_state_free(trial);
    return has_ended;
}

/* Tells the row and the column of each square on which a click starts a move, or nothing if that takes too long. */
PAGE_EXPORT("firstClicks") void page_first_clicks(int most_trials)
{
    int count = board->rows * board->columns;
    bool *is_first = mrt_resize_array(NULL, (size_t)count, sizeof *is_first);
    bool is_known = mrt_find_first_clicks(page_match.state, most_trials, is_first);
    for (int square = 0; is_known && square < count; square++) {
        if (is_first[square]) {
            page_tell_number(square / board->columns);
            page_tell_number(square % board->columns);
        }
    }
    free(is_first);
}
