/* A person's turn. `hashes` has the fingerprint of the state before each click. */
#include <stdlib.h>

#include "click_moves.h"
#include "click_roots.h"

void mrt_turn_free(mrt_turn *turn)
{
    free(turn->squares);
    free(turn->hashes);
    *turn = (mrt_turn){0};
}

static void add_click(mrt_turn *turn, mrt_square square, uint64_t before)
{
    size_t count = (size_t)turn->count++;
    if ((count & (count - 1)) == 0) {
        turn->squares = mrt_resize_array(turn->squares, count ? 2 * count : 1, sizeof *turn->squares);
        turn->hashes = mrt_resize_array(turn->hashes, count ? 2 * count : 1, sizeof *turn->hashes);
    }
    turn->squares[count] = square;
    turn->hashes[count] = before;
}

static void record(mrt_turn *turn, mrt_match *match, int64_t seat, bool is_unfinished)
{
    mrt_click_move move = mrt_move_of_clicks(turn->squares, turn->count, is_unfinished);
    mrt_match_record(match, move.words, seat);
    turn->count = 0;
}

mrt_click_result mrt_turn_click(mrt_turn *turn, mrt_match *match, mrt_square square)
{
    if (mrt_piece_on(match->state, square).kind == 0)
        return MRT_CLICK_WASTED;
    int64_t seat = mrt_root_turn(match->state), earlier_clicks = turn->count;
    add_click(turn, square, mrt_fingerprint(match->state));
    if (mrt_click(match->state, square, true) == MRT_TURN_ENDED) {
        record(turn, match, seat, false);
        return MRT_CLICK_ENDED_TURN;
    }
    /* Clicks that led round in a circle are forgotten. */
    uint64_t now = mrt_fingerprint(match->state);
    for (int64_t i = 0; i < turn->count; i++) {
        if (turn->hashes[i] == now)
            turn->count = i;
    }
    return turn->count == earlier_clicks ? MRT_CLICK_WASTED : MRT_CLICK_TAKEN;
}

void mrt_turn_cancel(mrt_turn *turn, mrt_match *match)
{
    if (turn->count > 0)
        mrt_match_go_to(match, match->position);
    turn->count = 0;
}

void mrt_turn_suspend(mrt_turn *turn, mrt_match *match)
{
    if (turn->count > 0)
        record(turn, match, mrt_root_turn(match->state), true);
}
