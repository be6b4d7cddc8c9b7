/* The rules of a game of clicks. */
#include <stdlib.h>

#include "click_moves.h"
#include "click_roots.h"
#include "search.h"

enum { TRIES_FOR_A_SQUARE = 8 };

static void reseed(mrt_state *state, uint64_t seed) { mrt_root_reseed(state, (int64_t)seed); }
static uint64_t hash(mrt_state *state, uint64_t salt) { return (uint64_t)mrt_root_hash(state, (int64_t)salt); }
static void show(mrt_state *state) { (void)state; }
static int64_t count(mrt_state *state) { return mrt_search_clicks(state, NULL); }

static mrt_outcome outcome(mrt_state *state)
{
    mrt_outcome result = mrt_root_outcome(state);
    return result == MRT_ABANDONED ? MRT_DRAW : result;
}

/* With another random state than it was found with, a move may end the turn sooner, or not at all. */
static mrt_outcome play(mrt_state *state, mrt_move move, bool is_heard)
{
    for (int64_t i = 0, clicks = mrt_click_count(move); i < clicks; i++) {
        if (mrt_click(state, mrt_click_of(move, i), is_heard) == MRT_TURN_ENDED)
            break;
    }
    return outcome(state);
}

static mrt_outcome stall(mrt_state *state, bool is_heard)
{
    (void)is_heard;
    return mrt_root_stall(state);
}

static mrt_move_argument argument(mrt_state *state, mrt_move move, int64_t parameter)
{
    (void)state;
    mrt_square square = mrt_click_of(move, parameter);
    return (mrt_move_argument){.row = square.row, .column = square.column};
}

static int64_t list_rejected(mrt_state *state, mrt_moves *moves)
{
    (void)state;
    (void)moves;
    return 0;
}

static void *snapshot_of(const mrt_state *state)
{
    void *snapshot = mrt_resize_array(NULL, mrt_snapshot_size(), 1);
    mrt_snapshot_take(snapshot, state);
    return snapshot;
}

static void discard(void *snapshot)
{
    mrt_snapshot_drop(snapshot);
    free(snapshot);
}

static int64_t perft(mrt_state *state, int64_t depth)
{
    if (depth == 1)
        return count(state);
    if ((char *)__builtin_frame_address(0) < mrt_stack_limit)
        mrt_stack_overflow(mrt_the_board()->line, mrt_the_board()->column);
    mrt_moves moves = {0};
    int64_t total = 0, move_count = mrt_search_clicks(state, &moves);
    void *start = snapshot_of(state);
    for (int64_t i = 0; i < move_count; i++) {
        play(state, moves.words + i * MRT_CLICK_MOVE_WORDS, false);
        total += perft(state, depth - 1);
        mrt_snapshot_restore(state, start);
    }
    discard(start);
    mrt_moves_free(&moves);
    return total;
}

/* Until the turn ends, or until it seems that it never will. */
static bool click_at_random(mrt_state *state, uint64_t *random)
{
    const mrt_board *board = mrt_the_board();
    for (int64_t left = TRIES_FOR_A_SQUARE * (int64_t)board->rows * board->columns; left > 0; left--) {
        uint64_t bits = mrt_search_random(random);
        mrt_square square = {(int)mrt_scaled_to(bits, (uint64_t)board->rows),
                             (int)mrt_scaled_to(bits << 32, (uint64_t)board->columns)};
        int64_t result = mrt_click(state, square, false);
        if (result != MRT_NO_HANDLER && mrt_between_trials)
            mrt_between_trials();
        if (result == MRT_TURN_ENDED)
            return true;
    }
    return false;
}

static bool play_any(mrt_state *state, uint64_t seed)
{
    void *start = snapshot_of(state);
    bool has_moved = click_at_random(state, &seed);
    if (!has_moved) {
        mrt_snapshot_restore(state, start);
        mrt_moves moves = {0};
        uint64_t move_count = (uint64_t)mrt_search_clicks(state, &moves);
        has_moved = move_count > 0;
        size_t number = mrt_scaled_to(mrt_search_random(&seed), move_count);
        if (has_moved)
            play(state, moves.words + number * MRT_CLICK_MOVE_WORDS, false);
        mrt_moves_free(&moves);
    }
    discard(start);
    return has_moved;
}

static void play_out(mrt_state *state, int64_t longest, mrt_moves *moves, mrt_tally *tally)
{
    int64_t made = 0, move_count;
    for (moves->used = 0; (move_count = mrt_search_clicks(state, moves)) > 0 && made < longest; moves->used = 0) {
        play(state, moves->words + mrt_root_pick(state, move_count) * MRT_CLICK_MOVE_WORDS, false);
        made++;
    }
    tally->moves += made;
    tally->outcomes[outcome(state) == MRT_GOES_ON ? MRT_DRAW : outcome(state)]++;
}

static void playouts(mrt_state *state, uint64_t seed, int64_t games, int64_t longest, mrt_tally *tally)
{
    mrt_moves moves = {0};
    void *start = snapshot_of(state);
    for (int64_t game = 0; game < games; game++) {
        reseed(state, seed + (uint64_t)game);
        play_out(state, longest, &moves, tally);
        mrt_snapshot_restore(state, start);
    }
    discard(start);
    mrt_moves_free(&moves);
}

const mrt_rules *mrt_click_rules(void)
{
    static mrt_rules rules;
    static mrt_parameter squares[MRT_MOST_CLICKS];
    static mrt_kind kinds[MRT_MOST_CLICKS];
    if (rules.players)
        return &rules;
    for (int i = 0; i < MRT_MOST_CLICKS; i++) {
        squares[i].type = MRT_CELL_PARAMETER;
        kinds[i] = (mrt_kind){.parameter_count = i + 1, .parameters = squares};
    }
    const mrt_board *board = mrt_the_board();
    mrt_word *players = mrt_resize_array(NULL, (size_t)board->player_count, sizeof *players);
    for (int seat = 0; seat < board->player_count; seat++)
        players[seat] = board->players[seat + 1].name;
    rules = (mrt_rules){
        .player_count = board->player_count, .kind_count = MRT_MOST_CLICKS, .move_words = MRT_CLICK_MOVE_WORDS,
        .players = players, .kinds = kinds, .has_chance = board->has_chance, .line = board->line,
        .column = board->column, .set_up = mrt_set_up, .reseed = reseed, .turn = mrt_root_turn, .outcome = outcome,
        .hash = hash, .show = show, .list = mrt_search_clicks, .count = count, .play = play, .stall = stall,
        .argument = argument, .list_rejected = list_rejected, .read = mrt_read_clicks, .spell = mrt_spell_clicks,
        .play_any = play_any, .perft = perft, .playouts = playouts,
    };
    return &rules;
}
