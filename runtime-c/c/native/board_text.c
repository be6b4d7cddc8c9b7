#include "board_text.h"

#include "../width.h"
#include "messages.h"

/* Of a larger board, only this many rows and columns are shown. */
enum { MOST_SHOWN = 50 };

/* Of the widest label, and of the widest with an owner after it. */
static int64_t label_width, owned_width;

static int64_t larger(int64_t a, int64_t b) { return a > b ? a : b; }
static int64_t width_of(mrt_word label) { return mrt_text_width(mrt_text_of(label, &(mrt_text_space){0})); }
static int64_t digits(int number) { return (int64_t)mrt_text_of_int(number, &(mrt_text_space){0}).length; }

void mrt_write_key(const mrt_board *board)
{
    label_width = digits(board->columns - 1);
    for (int number = 1; number <= board->kind_count; number++) {
        const mrt_piece_kind *kind = &board->kinds[number];
        label_width = larger(label_width, width_of(kind->label));
        if (kind->label != kind->name)
            MRT_SAY(MRT_STDERR, "%w stands for %w\n", kind->label, kind->name);
    }
    for (int player = 1; player <= board->player_count; player++)
        owned_width = larger(owned_width, label_width + 1 + width_of(board->players[player].label));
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

static bool shows_owner(const mrt_board *board, mrt_piece piece)
{
    return piece.kind != 0 && !piece.hidden && board->kinds[piece.kind].shows_owner;
}

/* What `setup` places belongs to the first player, so until another has a piece, owners say nothing. */
static bool has_second_owner(const mrt_board *board, mrt_state *state, span rows, span columns)
{
    for (int row = rows.first; board->player_count > 1 && row < rows.end; row++) {
        for (int column = columns.first; column < columns.end; column++) {
            mrt_piece piece = mrt_piece_on(state, (mrt_square){row, column});
            if (shows_owner(board, piece) && piece.owner > 1)
                return true;
        }
    }
    return false;
}

static void write_number(int number, int64_t width)
{
    mrt_write_repeated(' ', width - digits(number));
    mrt_write_int(number);
}

static void write_piece(const mrt_board *board, mrt_piece piece, bool with_owners, int64_t width)
{
    mrt_word label = piece.kind == 0 ? board->empty_label
                     : piece.hidden  ? board->hidden_label
                                     : board->kinds[piece.kind].label;
    bool with_owner = with_owners && shows_owner(board, piece);
    mrt_word owner = with_owner ? board->players[piece.owner].label : 0;
    mrt_write_repeated(' ', width - width_of(label) - (with_owner ? 1 + width_of(owner) : 0));
    mrt_write_string(label);
    if (with_owner) {
        mrt_write_text(":");
        mrt_write_string(owner);
    }
}

static void write_owners(const mrt_board *board)
{
    for (int player = 1; player <= board->player_count; player++) {
        mrt_write_text(player == 1 ? "Owners: " : ", ");
        mrt_write_string(board->players[player].label);
        mrt_write_text(" is ");
        mrt_write_string(board->players[player].name);
    }
    mrt_write_text("\n");
}

void mrt_write_board(const mrt_board *board, mrt_state *state, mrt_square centre)
{
    span rows = shown(board->rows, centre.row), columns = shown(board->columns, centre.column);
    bool with_owners = has_second_owner(board, state, rows, columns);
    int64_t margin = digits(board->rows - 1), width = 1 + (with_owners ? owned_width : label_width);
    mrt_select_stream(MRT_STDERR);
    mrt_write_repeated(' ', margin);
    for (int column = columns.first; column < columns.end; column++)
        write_number(column, width);
    for (int row = rows.first; row < rows.end; row++) {
        mrt_write_text("\n");
        write_number(row, margin);
        for (int column = columns.first; column < columns.end; column++)
            write_piece(board, mrt_piece_on(state, (mrt_square){row, column}), with_owners, width);
    }
    mrt_write_text("\n");
    if (with_owners)
        write_owners(board);
    mrt_select_stream(MRT_STDOUT);
}
