#include "click_moves.h"

#include <stdlib.h>

#include "click_roots.h"

/* After their kind, such moves have the place of their clicks in `kept`, and how many there are. */
enum { LONG_TURN = MRT_MOST_CLICKS, UNFINISHED_TURN };

#define UNFINISHED_MARK "..."

static mrt_square *kept;
static int64_t kept_count;

static int64_t word_of(mrt_square square) { return (int64_t)square.row << 32 | square.column; }

mrt_click_move mrt_move_of_clicks(const mrt_square *squares, int64_t count, bool is_unfinished)
{
    if (is_unfinished || count > MRT_MOST_CLICKS) {
        int64_t start = kept_count;
        kept_count += count;
        kept = mrt_resize_array(kept, (size_t)kept_count, sizeof *kept);
        memcpy(kept + start, squares, (size_t)count * sizeof *kept);
        return (mrt_click_move){{is_unfinished ? UNFINISHED_TURN : LONG_TURN, start, count}};
    }
    mrt_click_move move = {{count - 1}};
    for (int64_t i = 0; i < count; i++)
        move.words[1 + i] = word_of(squares[i]);
    return move;
}

int64_t mrt_click_count(mrt_move move) { return move[0] < LONG_TURN ? move[0] + 1 : move[2]; }

mrt_square mrt_click_of(mrt_move move, int64_t number)
{
    if (move[0] >= LONG_TURN)
        return kept[move[1] + number];
    return (mrt_square){(int)(move[1 + number] >> 32), (int)(move[1 + number] & INT32_MAX)};
}

static void put_square(mrt_buffer *text, mrt_square square, bool is_first)
{
    mrt_put_format(text, is_first ? "%d,%d" : " %d,%d", (int64_t)square.row, (int64_t)square.column);
}

void mrt_spell_clicks(mrt_buffer *text, mrt_move move)
{
    for (int64_t i = 0; i < mrt_click_count(move); i++)
        put_square(text, mrt_click_of(move, i), i == 0);
    if (move[0] == UNFINISHED_TURN)
        mrt_put_format(text, " " UNFINISHED_MARK);
}

void mrt_put_turn(mrt_buffer *text, const mrt_turn *turn)
{
    for (int64_t i = 0; i < turn->count; i++)
        put_square(text, turn->squares[i], i == 0);
    if (turn->count > 0)
        mrt_put_format(text, " " UNFINISHED_MARK "\n");
}

/* `squares` is from malloc, and `count` is 0 if the line is wrong. */
typedef struct {
    mrt_square *squares;
    int64_t count;
    bool is_unfinished;
} typed_clicks;

static typed_clicks parse(mrt_text line, mrt_buffer *hint)
{
    const mrt_board *board = mrt_the_board();
    /* Each square but the last takes four bytes or more. */
    typed_clicks typed = {.squares = mrt_resize_array(NULL, line.length / 4 + 1, sizeof(mrt_square))};
    bool is_on_board = true, is_readable;
    do {
        int64_t row, column;
        is_readable = mrt_take_any_cell(&line, &row, &column);
        if (!is_readable)
            break;
        is_on_board &= row >= 0 && row < board->rows && column >= 0 && column < board->columns;
        typed.squares[typed.count++] = (mrt_square){(int)row, (int)column};
        typed.is_unfinished = mrt_take_keyword(&line, UNFINISHED_MARK);
    } while (!typed.is_unfinished && !mrt_is_all_blank(line));

    if (!is_readable || !mrt_is_all_blank(line))
        mrt_put_format(hint, "Please type a row and a column, such as 2,3.");
    else if (!is_on_board)
        mrt_put_format(hint, "That is off the board: rows go from 0 to %d, and columns from 0 to %d.",
                       (int64_t)board->rows - 1, (int64_t)board->columns - 1);
    else
        return typed;
    return (typed_clicks){.squares = typed.squares};
}

int64_t mrt_count_typed_clicks(mrt_text line, mrt_square *first, mrt_buffer *hint)
{
    typed_clicks typed = parse(line, hint);
    if (typed.count > 0)
        *first = typed.squares[0];
    free(typed.squares);
    return typed.count;
}

/* How many of the clicks end the turn, or 0 if all of them do not. */
static int64_t clicks_to_end(mrt_state *state, typed_clicks typed)
{
    void *start = mrt_resize_array(NULL, mrt_snapshot_size(), 1);
    mrt_snapshot_take(start, state);
    int64_t made = 0;
    bool has_ended = false;
    while (made < typed.count && !has_ended)
        has_ended = mrt_click(state, typed.squares[made++], false) == MRT_TURN_ENDED;
    mrt_snapshot_restore(state, start);
    mrt_snapshot_drop(start);
    free(start);
    return has_ended ? made : 0;
}

static bool is_a_turn(mrt_state *state, typed_clicks typed, mrt_buffer *hint)
{
    int64_t needed = clicks_to_end(state, typed);
    if (needed == (typed.is_unfinished ? 0 : typed.count))
        return true;
    mrt_put_format(hint, "That is not a legal move: ");
    if (needed == 0)
        mrt_put_format(hint, "it does not end the turn.");
    else
        mrt_put_format(hint, "the turn is over after click %d.", needed);
    return false;
}

bool mrt_read_clicks(mrt_state *state, mrt_text line, mrt_moves *moves, mrt_buffer *hint)
{
    if (mrt_root_outcome(state) != MRT_GOES_ON) {
        mrt_put_format(hint, "The game is over.");
        return false;
    }
    typed_clicks typed = parse(line, hint);
    bool is_move = typed.count > 0 && is_a_turn(state, typed, hint);
    if (is_move) {
        mrt_click_move move = mrt_move_of_clicks(typed.squares, typed.count, typed.is_unfinished);
        for (int i = 0; i < MRT_CLICK_MOVE_WORDS; i++)
            mrt_moves_put(moves, move.words[i]);
    }
    free(typed.squares);
    return is_move;
}
