/* A game's rules, as the prompts, the bot, the solver, the page and the library see them in every language.

   Any of these functions may fail with a run-time error. The state can then only be freed. */
#ifndef MATREL_RULES_H
#define MATREL_RULES_H

#include "buffer.h"
#include "state.h"

/* Seats count from 0. */
typedef int64_t mrt_outcome;
enum { MRT_GOES_ON, MRT_DRAW };
static inline mrt_outcome mrt_win_of(int64_t seat) { return 2 + 2 * seat; }
static inline mrt_outcome mrt_loss_of(int64_t seat) { return 3 + 2 * seat; }
static inline int64_t mrt_seat_in(mrt_outcome decided) { return decided / 2 - 1; }
static inline bool mrt_is_loss(mrt_outcome decided) { return decided & 1; }

/* 1, -1 or 0. When one player wins the others lose, and the other way round. */
static inline int mrt_return_for(mrt_outcome outcome, int64_t seat)
{
    return outcome <= MRT_DRAW ? 0 : (mrt_seat_in(outcome) == seat) != mrt_is_loss(outcome) ? 1 : -1;
}

/* A move is `move_words` words, of which the first is its kind. It means something only in the position that it was
   listed in, in any state and on any thread. */
typedef const int64_t *mrt_move;

/* Moves end to end. All zero, it is empty; lowering `used` drops moves from its end. */
typedef struct {
    int64_t *words;
    size_t used, room;
} mrt_moves;

void mrt_moves_free(mrt_moves *moves);
void mrt_moves_grow(mrt_moves *moves);

static inline void mrt_moves_put(mrt_moves *moves, int64_t word)
{
    if (moves->used == moves->room)
        mrt_moves_grow(moves);
    moves->words[moves->used++] = word;
}

typedef enum { MRT_CELL_PARAMETER, MRT_INT_PARAMETER, MRT_STRING_PARAMETER } mrt_parameter_type;

typedef struct {
    mrt_word name;
    mrt_parameter_type type;
} mrt_parameter;

typedef struct {
    /* Blank where a move's text is only its arguments. */
    mrt_word name;
    int64_t parameter_count;
    mrt_parameter *parameters;
} mrt_kind;

/* A cell has its row and column as a person types them, and an int is in `number`. The caller releases `text`. */
typedef struct {
    int64_t row, column, number;
    mrt_word text;
} mrt_move_argument;

/* What a run of playouts adds to. `outcomes` has a count for each outcome, up to the last seat's loss. */
typedef struct {
    int64_t moves;
    int64_t *outcomes;
} mrt_tally;

enum { MRT_LONGEST_PLAYOUT = 10000 };

/* All its words are literals, which need no counting. */
typedef struct {
    int64_t player_count, kind_count, move_words;
    mrt_word *players;
    mrt_kind *kinds;
    /* Whether a move can draw a random number. */
    bool has_chance;
    /* Where the end of the input is reported. */
    int64_t line, column;

    /* On a new state. It reads mrt_arguments. Only what is `heard` prints. */
    void (*set_up)(mrt_state *state, uint64_t seed, bool is_heard);
    /* Replaces the random state, so that a search does not foresee the dice. */
    void (*reseed)(mrt_state *state, uint64_t seed);
    int64_t (*turn)(mrt_state *state);
    /* It stays MRT_GOES_ON in a position without a legal move, until `stall`. */
    mrt_outcome (*outcome)(mrt_state *state);
    /* Of all that can change but the random state. Each salt gives a hash that is independent of the others. */
    uint64_t (*hash)(mrt_state *state, uint64_t salt);
    /* NULL if the game has none. */
    int64_t (*score)(mrt_state *state, int64_t seat);
    /* Prints the position. */
    void (*show)(mrt_state *state);

    /* Appends the legal moves in their order, and says how many. A game that has ended has none. */
    int64_t (*list)(mrt_state *state, mrt_moves *moves);
    int64_t (*count)(mrt_state *state);
    /* Makes a legal move, and gives the outcome. */
    mrt_outcome (*play)(mrt_state *state, mrt_move move, bool is_heard);
    /* Ends a game that goes on and has no legal move, by its `otherwise` or in a draw. */
    mrt_outcome (*stall)(mrt_state *state, bool is_heard);
    /* In the position of the move. */
    mrt_move_argument (*argument)(mrt_state *state, mrt_move move, int64_t parameter);

    /* As `list`, for the moves that only a `reject` forbids. */
    int64_t (*list_rejected)(mrt_state *state, mrt_moves *moves);
    /* For one of those. The caller releases it. */
    mrt_word (*reason)(mrt_state *state, mrt_move move);

    /* NULL, unless people may make moves that are not listed. `read` appends the move that a line stands for; or it is
       false, and adds to `hint` why. It leaves the state as it was. */
    bool (*read)(mrt_state *state, mrt_text line, mrt_moves *moves, mrt_buffer *hint);
    void (*spell)(mrt_buffer *text, mrt_move move);

    /* NULL, unless moves are found by trial: they are then slow to list, and may depend on the random state. It makes
       some move that the seed picks, more quickly and not uniformly, or is false if there is none. */
    bool (*play_any)(mrt_state *state, uint64_t seed);

    /* These two leave the state as it was. The sequences of exactly `depth` moves, where `depth` is at least 1: */
    int64_t (*perft)(mrt_state *state, int64_t depth);
    /* Random games from the seeds `seed`, `seed + 1` and so on. One that could go on after `longest` moves is a draw. */
    void (*playouts)(mrt_state *state, uint64_t seed, int64_t count, int64_t longest, mrt_tally *tally);
} mrt_rules;

/* Those of a MatrEL program with `players`. The first call must not overlap another. */
const mrt_rules *mrt_declared_rules(void);

#endif
