/* A board game in the terminal: the board and prompts go to standard error, and each line of input is a click. */
#include "../board_view.h"
#include "../output.h"
#include "../width.h"

/* Of a larger board, only this many rows and columns around the last click are shown. */
enum { MOST_SHOWN = 50 };

static mrt_square last_click;
static int64_t cell_width;

static int64_t digits(int number)
{
    mrt_text_space space;
    return (int64_t)mrt_text_of_int(number, &space).length;
}

static void write_right_aligned(mrt_text text, int64_t width)
{
    mrt_write_repeated(' ', width - mrt_text_width(text));
    mrt_write_bytes(text.bytes, text.length);
}

static mrt_text text_of_piece(const mrt_board *board, mrt_piece piece, mrt_text_space *space)
{
    if (piece.kind == 0 || piece.hidden)
        return (mrt_text){piece.kind == 0 ? "." : "#", 1};
    return mrt_text_of(board->kinds[piece.kind].label, space);
}

typedef struct {
    int first, end;
} span;

static span shown(int count, int centre)
{
    if (count <= MOST_SHOWN)
        return (span){0, count};
    int first = centre < MOST_SHOWN / 2 ? 0 : centre - MOST_SHOWN / 2;
    return first + MOST_SHOWN > count ? (span){count - MOST_SHOWN, count} : (span){first, first + MOST_SHOWN};
}

static void write_board(const mrt_board *board)
{
    span rows = shown(board->rows, last_click.row), columns = shown(board->columns, last_click.column);
    int64_t margin = digits(board->rows - 1);
    mrt_text_space space;
    mrt_write_repeated(' ', margin);
    for (int column = columns.first; column < columns.end; column++)
        write_right_aligned(mrt_text_of_int(column, &space), cell_width + 1);
    for (int row = rows.first; row < rows.end; row++) {
        mrt_write_text("\n");
        write_right_aligned(mrt_text_of_int(row, &space), margin);
        for (int column = columns.first; column < columns.end; column++) {
            mrt_piece piece = mrt_piece_on(board, (mrt_square){row, column});
            write_right_aligned(text_of_piece(board, piece, &space), cell_width + 1);
        }
    }
    mrt_write_text("\n");
}

static bool wait_for_line(const mrt_board *board, mrt_square *clicked)
{
    mrt_select_stream(MRT_STDERR);
    write_board(board);
    mrt_write_string(board->players[board->player]);
    mrt_write_text(" to move. Type a row and a column:\n");
    mrt_select_stream(MRT_STDOUT);
    bool has_click = mrt_read_square(board, clicked);
    last_click = *clicked;
    return has_click;
}

static void display(mrt_word text)
{
    mrt_select_stream(MRT_STDERR);
    mrt_write_string(text);
    mrt_write_text("\n");
    mrt_select_stream(MRT_STDOUT);
}

/* A result is on standard output already. */
static void announce(mrt_word result) { (void)result; }

static void show_last_position(const mrt_board *board)
{
    mrt_select_stream(MRT_STDERR);
    write_board(board);
    mrt_select_stream(MRT_STDOUT);
}

const mrt_board_view *mrt_open_text_view(const mrt_board *board)
{
    cell_width = digits(board->columns - 1);
    mrt_select_stream(MRT_STDERR);
    for (int number = 1; number <= board->kind_count; number++) {
        const mrt_kind *kind = &board->kinds[number];
        mrt_text_space space;
        int64_t width = mrt_text_width(mrt_text_of(kind->label, &space));
        cell_width = width > cell_width ? width : cell_width;
        if (kind->label != kind->name) {
            mrt_write_string(kind->label);
            mrt_write_text(" stands for ");
            mrt_write_string(kind->name);
            mrt_write_text("\n");
        }
    }
    mrt_select_stream(MRT_STDOUT);
    static const mrt_board_view view = {wait_for_line, display, announce, show_last_position};
    return &view;
}
