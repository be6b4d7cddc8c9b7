/* What a game of clicks tells the runtime of its looks. */
#include "../heap.h"
#include "click_roots.h"

mrt_listener mrt_board_listener;

static mrt_board board;
static MRT_PER_THREAD mrt_word given_message;

/* Makes room for entry `number` of an array that holds all before it. It doubles at each power of two. */
static void *with_room(void *array, int number, size_t entry_size)
{
    return number & (number - 1) ? array : mrt_resize_array(array, 2 * (size_t)number, entry_size);
}

/* The words of these three are literals, so they need no reference. */
void mrt_board_add_kind(mrt_word name, mrt_word label, int64_t image, int64_t shows_owner)
{
    board.kinds = with_room(board.kinds, ++board.kind_count, sizeof *board.kinds);
    board.kinds[board.kind_count] = (mrt_piece_kind){name, label, image, shows_owner};
}

void mrt_board_add_player(mrt_word name, mrt_word label)
{
    board.players = with_room(board.players, ++board.player_count, sizeof *board.players);
    board.players[board.player_count] = (mrt_player){name, label};
}

void mrt_board_looks(int64_t rows, int64_t columns, int64_t image, mrt_word empty_label, mrt_word hidden_label)
{
    board.rows = (int)rows;
    board.columns = (int)columns;
    board.image = image;
    board.empty_label = empty_label;
    board.hidden_label = hidden_label;
}

void mrt_board_facts(int64_t has_chance, int64_t line, int64_t column)
{
    board.has_chance = has_chance;
    board.line = line;
    board.column = column;
}

void mrt_board_display(mrt_word text)
{
    if (mrt_board_listener.display)
        mrt_board_listener.display(text);
}

void mrt_board_announce(mrt_word line)
{
    if (mrt_board_listener.announce)
        mrt_board_listener.announce(line);
}

void mrt_board_give_message(mrt_word text) { given_message = mrt_retain(text); }

const mrt_board *mrt_the_board(void)
{
    if (!board.players) {
        /* This root uses no global. */
        mrt_state *blank = mrt_state_new();
        mrt_root_describe(blank);
        mrt_state_free(blank);
    }
    return &board;
}

mrt_piece mrt_piece_on(mrt_state *state, mrt_square square)
{
    uint64_t packed = (uint64_t)mrt_root_piece(state, square.row, square.column);
    return (mrt_piece){.kind = (int)(packed >> 32), .owner = (int)((uint32_t)packed >> 1), .hidden = packed & 1};
}

mrt_word mrt_board_message(mrt_state *state)
{
    mrt_root_message(state);
    return given_message;
}

bool mrt_is_abandoned(mrt_state *state) { return mrt_root_outcome(state) == MRT_ABANDONED; }
