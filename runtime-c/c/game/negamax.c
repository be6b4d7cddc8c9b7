/* Principal variation search. It knows nothing of captures or checks: a move is loud if it swings the score, and a
   position is forcing if it has few moves. */
#include "negamax.h"

#include <stdlib.h>

enum { SNAPSHOT_BYTES = 16 << 20, SHALLOWEST_LIMIT = 8 };

/* Of what is certain. */
enum { ANY_DEPTH = 127 };

/* How many loud moves may follow the full depth. */
enum { LONGEST_EXCHANGE = 6 };

/* Up to this ply a leaf is asked whether it has a move, so that the shortest search sees a mate of either side. */
enum { LAST_PLY_ASKED = 2 };

/* A position is forcing if its player had this many times the moves at the last turn. */
enum { FORCING_RATIO = 5 };

enum { DEEPEST_FUTILE = 3, MOVES_NEVER_REDUCED = 3, MOVES_REDUCED_ONCE = 8 };

enum {
    LOUD_PRIORITY = 1 << 29,
    KILLER_PRIORITY = 1 << 28,
    PRIORITY_OF_A_QUIET_GAIN = 1 << 12,
    MOST_QUIET_GAINS = 1000
};

/* The mean square of the swings against their squared mean: 1.6 for a bell curve. */
#define LOUD_SHAPE 3.0
#define QUIET_MEANS 1.5

#define HIGHEST_SCORE (MRT_WIN / 8)

/* A position whose moves are on the stack. */
typedef struct {
    int ply, depth;
    /* The lead of its player, if its moves are weighed. */
    int64_t standing;
    size_t moves, ranks, gains;
    int64_t ranked;
} position;

static int64_t search(mrt_negamax *self, int ply, int depth, int64_t alpha, int64_t beta);

static int64_t guess(mrt_negamax *self, int64_t value)
{
    self->guesses++;
    return value;
}

static int64_t greater(int64_t a, int64_t b) { return a > b ? a : b; }

static void *snapshot_at(mrt_negamax *self, int ply)
{
    return (char *)self->snapshots + (size_t)ply * mrt_snapshot_size();
}

static int64_t score_of(mrt_negamax *self, int64_t seat)
{
    int64_t score = self->rules->score(self->state, seat);
    return score > HIGHEST_SCORE ? HIGHEST_SCORE : greater(score, -HIGHEST_SCORE);
}

static int64_t lead_of(mrt_negamax *self, int64_t seat) { return score_of(self, seat) - score_of(self, 1 - seat); }

static int64_t value_of(mrt_outcome outcome, int64_t seat, int ply)
{
    return mrt_return_for(outcome, seat) * (MRT_WIN - ply);
}

/* The table counts the moves to a win from the position, and the search from the root. */
static int64_t moved_by(int64_t value, int plies)
{
    return !mrt_is_decisive(value) ? value : value > 0 ? value + plies : value - plies;
}

static mrt_move move_of(const mrt_negamax *self, const position *at, int64_t number)
{
    return self->stack.words + at->moves + number * self->rules->move_words;
}

static size_t slot_of(const mrt_negamax *self, const position *at, int64_t number)
{
    return mrt_merit_slot(self->rules, move_of(self, at, number), self->plies[at->ply].seat);
}

static mrt_outcome make(mrt_negamax *self, const position *at, int64_t number)
{
    mrt_snapshot_restore(self->state, snapshot_at(self, at->ply));
    return self->rules->play(self->state, move_of(self, at, number), false);
}

static int64_t try_move(mrt_negamax *self, const position *at, int64_t number, int depth, int64_t alpha, int64_t beta)
{
    int64_t seat = self->plies[at->ply].seat;
    mrt_outcome outcome = make(self, at, number);
    if (outcome)
        return value_of(outcome, seat, at->ply + 1);
    int64_t next_seat = self->plies[at->ply + 1].seat = self->rules->turn(self->state);
    return next_seat == seat ? search(self, at->ply + 1, depth, alpha, beta)
                             : -search(self, at->ply + 1, depth, -beta, -alpha);
}

/* ---- Ordering moves ---- */

void mrt_negamax_tune(mrt_negamax *self)
{
    const mrt_swings *swings = &self->swings;
    if (swings->sizes == 0)
        return;
    double mean = swings->sizes / swings->count, usual = swings->squares / swings->sizes;
    self->has_loud_moves = usual > LOUD_SHAPE * mean;
    self->quiet_gain = (int64_t)(QUIET_MEANS * mean);
    self->loud_gain = (int64_t)usual;
}

static bool is_loud(const mrt_negamax *self, int64_t gain) { return self->has_loud_moves && gain > self->quiet_gain; }

static bool weighs_moves(const mrt_negamax *self, int depth) { return self->has_loud_moves || depth > 1; }

/* What the move adds to its player's lead. An end of the game is worth a look, unless it is lost. */
static int64_t weigh(mrt_negamax *self, const position *at, int64_t number)
{
    int64_t seat = self->plies[at->ply].seat;
    mrt_outcome outcome = make(self, at, number);
    if (outcome)
        return value_of(outcome, seat, at->ply + 1) - at->standing;
    int64_t gain = lead_of(self, seat) - at->standing;
    if (at->depth > 0) {
        double size = __builtin_fabs((double)gain);
        self->swings =
            (mrt_swings){self->swings.count + 1, self->swings.sizes + size, self->swings.squares + size * size};
    }
    return gain;
}

static int32_t priority_of(const mrt_negamax *self, const position *at, int64_t number, int64_t gain)
{
    size_t slot = slot_of(self, at, number);
    const size_t *killers = self->plies[at->ply].killers;
    double gains = (double)gain / (double)(self->quiet_gain + 1);
    gains = gains > MOST_QUIET_GAINS ? MOST_QUIET_GAINS : gains < -MOST_QUIET_GAINS ? -MOST_QUIET_GAINS : gains;
    int32_t priority = self->merits[slot] + (int32_t)(gains * PRIORITY_OF_A_QUIET_GAIN);
    if (is_loud(self, gain))
        return priority + LOUD_PRIORITY;
    return priority + (slot == killers[0] || slot == killers[1] ? KILLER_PRIORITY : 0);
}

/* Past the full depth only loud moves count. */
static void rank_moves(mrt_negamax *self, position *at, int64_t tried)
{
    int64_t count = self->plies[at->ply].count;
    at->ranks = mrt_moves_extend(&self->stack, (size_t)count);
    at->gains = mrt_moves_extend(&self->stack, (size_t)count);
    for (int64_t number = 0; number < count && mrt_pace_goes_on(&self->pace); number++) {
        if (number == tried)
            continue;
        int64_t gain = weighs_moves(self, at->depth) ? weigh(self, at, number) : 0;
        self->stack.words[at->gains + (size_t)number] = gain;
        if (at->depth > 0 || is_loud(self, gain))
            self->stack.words[at->ranks + (size_t)at->ranked++] = mrt_rank(priority_of(self, at, number, gain), number);
    }
}

/* The move refuted the position, after this many of the ranked ones had not. */
static void credit(mrt_negamax *self, const position *at, int64_t number, int64_t gain, int64_t failed)
{
    if (at->depth <= 0)
        return;
    int32_t change = at->depth < 8 ? 16 * at->depth * at->depth : 1024;
    size_t slot = slot_of(self, at, number), *killers = self->plies[at->ply].killers;
    mrt_merit_add(&self->merits[slot], change);
    for (int64_t i = 0; i < failed; i++)
        mrt_merit_add(&self->merits[slot_of(self, at, mrt_number_in(self->stack.words[at->ranks + (size_t)i]))],
                      -change);
    if (!is_loud(self, gain) && killers[0] != slot) {
        killers[1] = killers[0];
        killers[0] = slot;
    }
}

/* ---- Searching ---- */

/* A move that is expected to be no better than alpha, which a shallower search may show. */
static int64_t try_later_move(mrt_negamax *self, const position *at, int64_t number, int reduction, int64_t alpha,
                              int64_t beta)
{
    int64_t value = try_move(self, at, number, at->depth - 1 - reduction, alpha, alpha + 1);
    if (value > alpha && reduction > 0)
        value = try_move(self, at, number, at->depth - 1, alpha, alpha + 1);
    return value > alpha && value < beta ? try_move(self, at, number, at->depth - 1, alpha, beta) : value;
}

static int reduction_of(const mrt_negamax *self, const position *at, int64_t place, int64_t gain)
{
    if (at->depth < 3 || place < MOVES_NEVER_REDUCED || is_loud(self, gain))
        return 0;
    return 1 + (place >= MOVES_REDUCED_ONCE && at->depth > 3) + (place >= MOVES_REDUCED_ONCE && at->depth > 6);
}

/* `best` starts as the move to try first, if any, and as what the player has without a move. */
static void try_moves(mrt_negamax *self, position *at, int64_t alpha, int64_t beta, mrt_finding *best)
{
    int64_t first = best->best;
    if (first >= 0) {
        best->value = try_move(self, at, first, at->depth - 1, alpha, beta);
        if (best->value >= beta)
            return;
    }
    rank_moves(self, at, first);
    for (int64_t place = 0; place < at->ranked && !self->pace.is_over; place++) {
        int64_t number = mrt_take_ranked(self->stack.words + at->ranks, place, at->ranked);
        int64_t gain = self->stack.words[at->gains + (size_t)number], value = at->standing + gain;
        alpha = greater(alpha, best->value);
        /* Past the full depth the opponent may stand, so the move is worth no more than it gains. */
        bool is_futile = at->depth <= 1 && weighs_moves(self, at->depth) && value <= alpha && at->ply >= LAST_PLY_ASKED;
        if (is_futile)
            self->guesses++;
        else if (at->depth <= 0 || (place == 0 && first < 0))
            value = try_move(self, at, number, at->depth - 1, alpha, beta);
        else
            value = try_later_move(self, at, number, reduction_of(self, at, place, gain), alpha, beta);
        if (value > best->value) {
            best->value = value;
            best->best = value > alpha ? number : best->best;
        }
        if (value >= beta) {
            credit(self, at, number, gain, place);
            return;
        }
    }
}

static mrt_finding expand(mrt_negamax *self, position *at, int64_t alpha, int64_t beta, int64_t first)
{
    mrt_ply *here = &self->plies[at->ply];
    at->moves = self->stack.used;
    here->count = self->rules->list(self->state, &self->stack);
    if (here->count == 0)
        return (mrt_finding){.value = value_of(self->rules->stall(self->state, false), here->seat, at->ply),
                             .best = -1};
    bool is_forcing = here->count == 1 || (at->ply >= 2 && here->count * FORCING_RATIO <= here[-2].count);
    at->depth += at->depth > 0 && is_forcing && at->ply < self->deepest / 4;
    mrt_finding best = {.value = at->depth > 0 ? -MRT_WIN : at->standing, .best = first < here->count ? first : -1};
    mrt_snapshot_take(snapshot_at(self, at->ply), self->state);
    try_moves(self, at, alpha, beta, &best);
    mrt_snapshot_drop(snapshot_at(self, at->ply));
    self->stack.used = at->moves;
    return best;
}

static int64_t search_loud_moves(mrt_negamax *self, int ply, int depth, int64_t alpha, int64_t beta)
{
    int64_t seat = self->plies[ply].seat;
    if (ply <= LAST_PLY_ASKED && self->rules->count(self->state) == 0)
        return value_of(self->rules->stall(self->state, false), seat, ply);
    position at = {.ply = ply, .depth = depth, .standing = guess(self, lead_of(self, seat))};
    if (!self->has_loud_moves || at.standing >= beta || depth <= -LONGEST_EXCHANGE || ply == self->deepest)
        return at.standing;
    return expand(self, &at, alpha, beta, -1).value;
}

static int64_t search(mrt_negamax *self, int ply, int depth, int64_t alpha, int64_t beta)
{
    if (!mrt_pace_spend(&self->pace))
        return 0;
    if (depth <= 0 || ply == self->deepest)
        return search_loud_moves(self, ply, depth, alpha, beta);
    uint64_t hash = self->plies[ply].hash = self->rules->hash(self->state, 0);
    /* Endless play is a draw. */
    for (int earlier = 0; earlier < ply; earlier++) {
        if (self->plies[earlier].hash == hash)
            return guess(self, 0);
    }
    mrt_finding known = {.best = -1};
    if (mrt_value_table_find(&self->table, hash, &known) && known.depth >= depth) {
        int64_t value = moved_by(known.value, -ply);
        if ((known.is_lower_bound && value >= beta) || (known.is_upper_bound && value <= alpha))
            return known.depth == ANY_DEPTH ? value : guess(self, value);
    }
    position at = {.ply = ply, .depth = depth};
    if (weighs_moves(self, depth + 1))
        at.standing = lead_of(self, self->plies[ply].seat);
    /* So far ahead that one more loud move would hardly matter. */
    bool may_stand = self->has_loud_moves && depth <= DEEPEST_FUTILE && ply > LAST_PLY_ASKED && beta - 1 == alpha;
    if (may_stand && !mrt_is_decisive(beta) && at.standing - (self->loud_gain / 4 + 1) * (depth + 1) >= beta)
        return guess(self, at.standing);

    int64_t guesses_before = self->guesses;
    mrt_finding found = expand(self, &at, alpha, beta, known.best);
    if (!self->pace.is_over) {
        int kept_depth = self->guesses == guesses_before ? ANY_DEPTH : depth;
        mrt_finding kept = {moved_by(found.value, ply), found.best, kept_depth, found.value > alpha,
                            found.value < beta};
        mrt_value_table_keep(&self->table, hash, kept);
    }
    return found.value;
}

int64_t mrt_negamax_try(mrt_negamax *self, int64_t number, int depth, int64_t alpha, int64_t beta)
{
    return try_move(self, &(position){.ply = 0}, number, depth, alpha, beta);
}

mrt_negamax *mrt_negamax_open(const mrt_question *question, mrt_value_table table, mrt_pace pace)
{
    const mrt_rules *rules = question->rules;
    size_t ply_size = mrt_snapshot_size() + (size_t)(question->count * (rules->move_words + 2)) * sizeof(int64_t);
    size_t deepest = SNAPSHOT_BYTES / (size_t)question->threads / ply_size;
    deepest = deepest < SHALLOWEST_LIMIT ? SHALLOWEST_LIMIT : deepest < MRT_DEEPEST_PLY ? deepest : MRT_DEEPEST_PLY;
    mrt_negamax *self = mrt_search_allocate(sizeof *self + deepest * mrt_snapshot_size());
    self->rules = rules;
    self->state = mrt_state_clone(question->state);
    self->pace = pace;
    self->table = table;
    self->deepest = (int)deepest;
    self->plies[0].hash = rules->hash(self->state, 0);
    self->plies[0].seat = rules->turn(self->state);
    self->plies[0].count = rules->list(self->state, &self->stack);
    mrt_snapshot_take(snapshot_at(self, 0), self->state);
    return self;
}

void mrt_negamax_close(mrt_negamax *self)
{
    mrt_snapshot_drop(snapshot_at(self, 0));
    mrt_state_free(self->state);
    mrt_moves_free(&self->stack);
    free(self);
}
