/* The player who aims at the result needs one move that forces it, and the other one that escapes.

   Under a limit, what is found of a position holds on any path to it. With none, a move back to an open position
   escapes. Whatever rests on that stays open too, out of the table, until the position that it rests on is closed:
   if that escapes, they all do, and if it is forced, they are forgotten. */
#include "prover.h"

#include <stdlib.h>

/* For the frames with their moves, and for the open positions. */
enum { STACK_BYTES = 24 << 20, OPEN_BYTES = 12 << 20 };

enum { OPEN_BUCKETS = 1 << 16, LONG_LINE = 256 };

#define RESTS_ON_NOTHING UINT32_MAX

typedef struct {
    mrt_bounds bounds;
    /* The number of the first open position that it takes to escape. */
    uint32_t rests_on;
} answer;

/* They are numbered from 1, in the order in which they were opened. */
typedef struct {
    mrt_key key;
    uint32_t earlier_in_bucket;
} open_position;

typedef struct {
    mrt_key key;
    int64_t spent_before;
    /* Where its moves, their merits' slots and their ranks are on the stack; how many are ranked, and taken. */
    uint32_t moves, slots, ranks, ranked, taken;
    int32_t within;
    /* Its number, if it is open. */
    uint32_t number;
    /* Of the moves so far. Once one has decided, that one's. */
    answer found;
    uint8_t seat;
    bool is_forcing, is_decided;
    int64_t snapshot[];
} frame;

struct mrt_prover {
    mrt_problem *problem;
    const mrt_rules *rules;
    mrt_state *state;
    mrt_proof_table table;
    int result;
    bool is_tangled;
    size_t heap_before, depth;
    mrt_space frames, open;
    mrt_moves stack;
    uint32_t open_count, open_buckets[OPEN_BUCKETS];
    int32_t merits[MRT_MERIT_SLOTS];
};

static size_t frame_size(void) { return sizeof(frame) + mrt_snapshot_size(); }
static frame *frame_at(const mrt_prover *self, size_t depth)
{
    return (frame *)(self->frames.bytes + depth * frame_size());
}
static open_position *open_at(const mrt_prover *self, uint32_t number)
{
    return (open_position *)self->open.bytes + number;
}
static uint32_t *open_bucket(mrt_prover *self, mrt_key key)
{
    return &self->open_buckets[mrt_scaled_to(key.first, OPEN_BUCKETS)];
}

static bool answers(mrt_bounds bounds, int32_t within) { return bounds.most <= within || bounds.least > within; }
static int32_t after_a_move(int32_t within) { return within == MRT_EVER ? MRT_EVER : within - 1; }

static mrt_move move_of(const mrt_prover *self, const frame *at, int64_t number)
{
    return self->stack.words + at->moves + number * self->rules->move_words;
}

static int32_t *merit_of(mrt_prover *self, const frame *at, int64_t number)
{
    return &self->merits[self->stack.words[at->slots + number]];
}

/* For a move that has just been made. The bits that it changed say more than its words do, such as where a dropped disc
   lands; unless they are addresses. */
static size_t slot_of(const mrt_prover *self, const frame *at, int64_t number)
{
    if (mrt_snapshot_owns_memory())
        return mrt_merit_slot(self->rules, move_of(self, at, number), at->seat);
    uint64_t hash = (uint64_t)at->seat + 1;
    for (size_t i = 0; i < mrt_snapshot_size() / sizeof(int64_t); i++)
        hash = mrt_merit_hash(hash, at->snapshot[i] ^ ((const int64_t *)self->state)[i]);
    return mrt_scaled_to(hash, MRT_MERIT_SLOTS);
}

static mrt_outcome make(mrt_prover *self, const frame *at, int64_t number)
{
    mrt_snapshot_restore(self->state, at->snapshot);
    return self->rules->play(self->state, move_of(self, at, number), false);
}

/* ---- What is known without a search ---- */

static mrt_key key_of(const mrt_prover *self)
{
    mrt_key key = mrt_key_of(self->rules, self->state);
    key.first = self->result > 0 ? key.first : ~key.first;
    return key;
}

static answer at_the_end(const mrt_prover *self, mrt_outcome outcome)
{
    int32_t distance = mrt_return_for(outcome, 0) == self->result ? 0 : MRT_NEVER;
    return (answer){{distance, distance}, RESTS_ON_NOTHING};
}

static answer without_moving(mrt_prover *self)
{
    if (self->rules->count(self->state) == 0)
        return at_the_end(self, self->rules->stall(self->state, false));
    return (answer){{1, MRT_NEVER}, RESTS_ON_NOTHING};
}

static answer recall(mrt_prover *self, mrt_key key)
{
    for (uint32_t number = self->open_count ? *open_bucket(self, key) : 0; number;) {
        const open_position *open = open_at(self, number);
        if (open->key.first == key.first && open->key.second == key.second) {
            self->is_tangled = true;
            return (answer){{MRT_NEVER, MRT_NEVER}, number};
        }
        number = open->earlier_in_bucket;
    }
    return (answer){mrt_proof_table_find(&self->table, key), RESTS_ON_NOTHING};
}

/* ---- Frames ---- */

/* Takes in the answer for one of its moves. */
static void hear(frame *at, answer move)
{
    mrt_bounds *bounds = &at->found.bounds;
    if ((move.bounds.most <= after_a_move(at->within)) == at->is_forcing) {
        at->is_decided = true;
        at->found = move;
        *bounds = at->is_forcing ? (mrt_bounds){0, move.bounds.most} : (mrt_bounds){move.bounds.least, MRT_NEVER};
    } else if (at->is_forcing) {
        bounds->least = move.bounds.least < bounds->least ? move.bounds.least : bounds->least;
        at->found.rests_on = move.rests_on < at->found.rests_on ? move.rests_on : at->found.rests_on;
    } else {
        bounds->most = move.bounds.most > bounds->most ? move.bounds.most : bounds->most;
    }
}

/* Makes every move once, as one may end the game or be known, and ranks the rest. The table is read in a loop of its
   own, so that the reads overlap. */
static void look_ahead(mrt_prover *self, frame *at, int64_t count)
{
    enum { KEY_WORDS = 3 };
    int32_t within = after_a_move(at->within);
    at->slots = (uint32_t)mrt_moves_extend(&self->stack, (size_t)count);
    at->ranks = (uint32_t)mrt_moves_extend(&self->stack, (size_t)count * (1 + KEY_WORDS));
    int64_t *ranks = self->stack.words + at->ranks, *keys = ranks + count, *keys_end = keys;
    for (int64_t number = 0; number < count && !at->is_decided; number++) {
        mrt_outcome outcome = make(self, at, number);
        if (outcome || within == 0) {
            hear(at, outcome ? at_the_end(self, outcome) : without_moving(self));
            continue;
        }
        mrt_key key = key_of(self);
        __builtin_prefetch(mrt_proof_bucket_of(&self->table, key.first));
        self->stack.words[at->slots + number] = (int64_t)slot_of(self, at, number);
        *keys_end++ = number;
        *keys_end++ = (int64_t)key.first;
        *keys_end++ = key.second;
    }
    for (; keys < keys_end && !at->is_decided; keys += KEY_WORDS) {
        answer known = recall(self, (mrt_key){(uint64_t)keys[1], (uint32_t)keys[2]});
        if (answers(known.bounds, within))
            hear(at, known);
        else
            ranks[at->ranked++] = mrt_rank(*merit_of(self, at, keys[0]), keys[0]);
    }
    self->stack.used = at->ranks + at->ranked;
}

/* Either answers for the state's position, or pushes a frame for it. */
static bool enter(mrt_prover *self, int32_t within, answer *known)
{
    if (within == 0) {
        *known = without_moving(self);
        return true;
    }
    mrt_key key = key_of(self);
    *known = recall(self, key);
    if (answers(known->bounds, within))
        return true;
    size_t moves = self->stack.used;
    int64_t count = self->rules->list(self->state, &self->stack), seat = self->rules->turn(self->state);
    if (count == 0) {
        *known = at_the_end(self, self->rules->stall(self->state, false));
        return true;
    }
    frame *at = frame_at(self, self->depth++);
    bool is_forcing = mrt_aim_of(seat) == self->result;
    int32_t so_far = is_forcing ? MRT_NEVER : 0;
    *at = (frame){
        .key = key, .spent_before = self->problem->pace.spent, .moves = (uint32_t)moves, .within = within,
        .found = {{so_far, so_far}, RESTS_ON_NOTHING}, .seat = (uint8_t)seat, .is_forcing = is_forcing,
    };
    mrt_snapshot_take(at->snapshot, self->state);
    if (within == MRT_EVER) {
        at->number = ++self->open_count;
        *open_at(self, at->number) = (open_position){key, *open_bucket(self, key)};
        *open_bucket(self, key) = at->number;
    }
    self->is_tangled |= self->depth > LONG_LINE;
    look_ahead(self, at, count);
    return false;
}

static void close_from(mrt_prover *self, uint32_t number, bool do_escape)
{
    for (; self->open_count >= number; self->open_count--) {
        const open_position *open = open_at(self, self->open_count);
        *open_bucket(self, open->key) = open->earlier_in_bucket;
        if (do_escape && self->open_count > number)
            mrt_proof_table_keep(&self->table, open->key, (mrt_bounds){MRT_NEVER, MRT_NEVER},
                                 self->open_count - number);
    }
}

/* The last move that was taken has decided, and those before it did not. That counts for more in a larger search. */
static void credit(mrt_prover *self, const frame *at)
{
    enum { MOST_BLAMED = 15 };
    int32_t magnitude = mrt_bit_length((uint64_t)(self->problem->pace.spent - at->spent_before));
    int32_t change = magnitude < 32 ? magnitude * magnitude : 32 * 32;
    const int64_t *ranks = self->stack.words + at->ranks;
    int32_t failed = at->taken <= MOST_BLAMED ? (int32_t)at->taken - 1 : MOST_BLAMED;
    for (int32_t i = 0; i < failed; i++)
        mrt_merit_add(merit_of(self, at, mrt_number_in(ranks[i])), -change);
    mrt_merit_add(merit_of(self, at, mrt_number_in(ranks[at->taken - 1])), change * (failed + 1));
}

static void pop(mrt_prover *self)
{
    frame *at = frame_at(self, --self->depth);
    mrt_snapshot_drop(at->snapshot);
    self->stack.used = at->moves;
}

static answer leave(mrt_prover *self, const frame *at)
{
    answer found = at->found;
    found.bounds.least += found.bounds.least < MRT_EVER;
    found.bounds.most += found.bounds.most < MRT_EVER;
    if (at->is_decided && at->taken > 0)
        credit(self, at);
    if (found.rests_on >= at->number) {
        found.rests_on = RESTS_ON_NOTHING;
        if (at->number)
            close_from(self, at->number, found.bounds.least == MRT_NEVER);
        mrt_proof_table_keep(&self->table, at->key, found.bounds, self->problem->pace.spent - at->spent_before);
    }
    pop(self);
    return found;
}

/* The stack of moves counts twice, as it may be copied when it grows. */
static bool has_room(const mrt_prover *self)
{
    size_t frames = (self->depth + 1) * frame_size(), open = (self->open_count + 2) * sizeof(open_position);
    size_t heap = mrt_snapshot_owns_memory() ? mrt_heap_growth(self->problem) : 0;
    size_t moves = 2 * self->stack.used * sizeof(int64_t);
    return frames + moves < self->frames.size && open < self->open.size &&
           heap < self->heap_before + MRT_SEARCH_BYTES / 4;
}

static mrt_progress run(mrt_prover *self, int32_t within, int64_t until, answer *found)
{
    mrt_pace *pace = &self->problem->pace;
    for (;;) {
        if (pace->spent >= until || !mrt_pace_spend(pace))
            return MRT_INTERRUPTED;
        if (!has_room(self))
            return MRT_TOO_DEEP;
        bool is_answered = enter(self, within, found);
        frame *at;
        for (;; is_answered = true) {
            if (self->depth == 0)
                return found->bounds.most == MRT_EVER ? MRT_TOO_DEEP : MRT_ANSWERED;
            at = frame_at(self, self->depth - 1);
            if (is_answered)
                hear(at, *found);
            if (!at->is_decided && at->taken < at->ranked)
                break;
            *found = leave(self, at);
        }
        make(self, at, mrt_take_ranked(self->stack.words + at->ranks, at->taken++, at->ranked));
        within = after_a_move(at->within);
    }
}

mrt_progress mrt_prove(mrt_prover *self, int result, int32_t within, int64_t until, mrt_bounds *bounds)
{
    answer found;
    self->result = result;
    mrt_progress progress = run(self, within, until, &found);
    if (progress == MRT_ANSWERED)
        *bounds = mrt_both_bounds(*bounds, found.bounds);
    while (self->depth > 0)
        pop(self);
    close_from(self, 1, false);
    return progress;
}

bool mrt_prover_is_tangled(const mrt_prover *self) { return self->is_tangled; }

mrt_prover *mrt_prover_new(mrt_problem *problem)
{
    mrt_prover *self = mrt_search_allocate(sizeof *self);
    self->problem = problem;
    self->rules = problem->rules;
    self->state = problem->state;
    self->heap_before = mrt_heap_growth(problem);
    /* The table leaves room for the heap, as it is and as the frames' snapshots may make it. */
    size_t heap = self->heap_before + (mrt_snapshot_owns_memory() ? MRT_SEARCH_BYTES / 4 : 0);
    self->table = mrt_proof_table_new(heap < MRT_SEARCH_BYTES / 8 * 7 ? MRT_SEARCH_BYTES - heap : MRT_SEARCH_BYTES / 8);
    self->frames = mrt_space_reserve(STACK_BYTES);
    self->open = mrt_space_reserve(OPEN_BYTES);
    return self;
}

void mrt_prover_free(mrt_prover *self)
{
    mrt_space_free(&self->table.space);
    mrt_space_free(&self->frames);
    mrt_space_free(&self->open);
    mrt_moves_free(&self->stack);
    free(self);
}
