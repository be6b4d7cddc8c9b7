/* The externs of board.h: keeps the game's description, for the host's view to show. */
#include "board.h"

#include "board_view.h"
#include "heap.h"
#include "matrix.h"
#include "output.h"

static mrt_board board;
static const mrt_board_view *view;

/* Makes room for entry `number` of an array that holds all before it. It doubles at each power of two. */
static void *with_room(void *array, int number, size_t entry_size)
{
    bool is_full = (number & (number - 1)) == 0;
    size_t size = (size_t)number * entry_size;
    return is_full ? mrt_reallocate_lasting(array, array ? size : 0, 2 * size) : array;
}

/* The names are literals, so they need no reference. */
void mrt_board_add_kind(mrt_word name, mrt_word label, int64_t image)
{
    board.kinds = with_room(board.kinds, ++board.kind_count, sizeof *board.kinds);
    board.kinds[board.kind_count] = (mrt_kind){name, label, image};
}

void mrt_board_add_player(mrt_word name)
{
    board.players = with_room(board.players, ++board.player_count, sizeof *board.players);
    board.players[board.player_count] = name;
}

void mrt_board_open(int64_t rows, int64_t columns, int64_t image)
{
    board.rows = (int)rows;
    board.columns = (int)columns;
    board.image = image;
    view = mrt_open_board_view(&board);
}

static int cell(const mrt_matrix *matrix, mrt_square square, int otherwise)
{
    return matrix->rows == 0 ? otherwise : (int)mrt_matrix_get(matrix, square.row + 1, square.column + 1);
}

mrt_piece mrt_piece_on(const mrt_board *game, mrt_square square)
{
    return (mrt_piece){.kind = cell(game->kind_at, square, 0),
                       .owner = cell(game->owner_at, square, 1),
                       .hidden = cell(game->hidden_at, square, 0)};
}

static void hint_off_board(const mrt_board *game)
{
    mrt_select_stream(MRT_STDERR);
    mrt_write_text("That is off the board: rows go from 0 to ");
    mrt_write_int(game->rows - 1);
    mrt_write_text(", and columns from 0 to ");
    mrt_write_int(game->columns - 1);
    mrt_write_text(".\n");
    mrt_select_stream(MRT_STDOUT);
}

bool mrt_read_square(const mrt_board *game, mrt_square *square)
{
    for (int64_t row, column; mrt_read_cell(&row, &column); hint_off_board(game)) {
        if (row >= 0 && row < game->rows && column >= 0 && column < game->columns) {
            *square = (mrt_square){(int)row, (int)column};
            return true;
        }
    }
    return false;
}

static void set_position(const mrt_matrix *kinds, const mrt_matrix *hidden, const mrt_matrix *owners, int64_t player)
{
    board.kind_at = kinds;
    board.hidden_at = hidden;
    board.owner_at = owners;
    board.player = (int)player;
    mrt_flush();
}

int64_t mrt_board_wait(const mrt_matrix *kinds, const mrt_matrix *hidden, const mrt_matrix *owners, int64_t player,
                       int64_t *row, int64_t *column)
{
    set_position(kinds, hidden, owners, player);
    mrt_square clicked = {0, 0};
    bool has_click = view->wait(&board, &clicked);
    *row = clicked.row;
    *column = clicked.column;
    return has_click;
}

void mrt_board_display(mrt_word text) { view->display(text); }

void mrt_board_announce(mrt_word result) { view->announce(result); }

void mrt_board_close(const mrt_matrix *kinds, const mrt_matrix *hidden, const mrt_matrix *owners)
{
    set_position(kinds, hidden, owners, 0);
    view->close(&board);
}
