/* Finds every position, a level at a time, and then spreads results from the ends of the game, nearest first. What they
   never reach is a draw. */
#include <stdlib.h>

#include "solving.h"

/* Positions and arcs are numbered from 1. The first three positions stand for all the ends with each result. */
enum { NONE, LOST, DRAWN, WON, START };

enum { BUCKETS = 1 << 22 };

/* The heap never gives its memory back, and the next method needs some. */
enum { MOST_HEAP = MRT_SEARCH_BYTES / 2 };

typedef struct {
    uint64_t first_hash;
    uint32_t second_hash;
    /* In its bucket, and later among those whose results are yet to be spread. */
    uint32_t next;
    uint32_t last_arc_in;
    /* Its moves that are not known to lose. */
    uint32_t hopes;
    uint32_t distance;
    int8_t aim, result;
} position;

typedef struct {
    uint32_t from, earlier;
} arc;

/* The snapshots of positions that are yet to be expanded, in the order of their numbers. */
typedef struct {
    mrt_space space;
    size_t start, end, peak;
} level;

typedef struct {
    mrt_problem *problem;
    /* The positions grow from its start, and the arcs from its end. */
    mrt_space space;
    position *positions;
    arc *arcs_end;
    uint32_t position_count, arc_count, *buckets;
    level levels[2];
    mrt_moves moves, after_start;
} graph;

static bool has_room(const graph *self, const level *coming)
{
    size_t heap = mrt_heap_growth(self->problem);
    size_t used = (self->position_count + 1) * sizeof(position) + (self->arc_count + 1) * sizeof(arc);
    return heap < MOST_HEAP && used + self->levels[0].peak + self->levels[1].peak + heap < self->space.size &&
           coming->end + mrt_snapshot_size() <= coming->space.size;
}

/* Of the state's position, which joins the coming level if it is new. */
static uint32_t number_of(graph *self, level *coming)
{
    const mrt_rules *rules = self->problem->rules;
    mrt_state *state = self->problem->state;
    mrt_key key = mrt_key_of(rules, state);
    uint32_t *bucket = &self->buckets[mrt_scaled_to(key.first, BUCKETS)];
    for (uint32_t number = *bucket; number; number = self->positions[number].next) {
        if (self->positions[number].first_hash == key.first && self->positions[number].second_hash == key.second)
            return number;
    }
    int8_t aim = (int8_t)mrt_aim_of(rules->turn(state));
    self->positions[self->position_count] = (position){key.first, key.second, .next = *bucket, .aim = aim};
    mrt_snapshot_take(coming->space.bytes + coming->end, state);
    coming->end += mrt_snapshot_size();
    coming->peak = coming->end > coming->peak ? coming->end : coming->peak;
    return *bucket = self->position_count++;
}

static bool expand(graph *self, uint32_t number, const void *snapshot, level *coming)
{
    const mrt_rules *rules = self->problem->rules;
    mrt_state *state = self->problem->state;
    mrt_snapshot_restore(state, snapshot);
    self->moves.used = 0;
    int64_t count = rules->list(state, &self->moves);
    self->positions[number].hopes = (uint32_t)count;
    if (count == 0)
        self->positions[number].result = (int8_t)mrt_return_for(rules->stall(state, false), 0);
    for (int64_t i = 0; i < count; i++) {
        if (!has_room(self, coming) || !mrt_pace_goes_on(&self->problem->pace))
            return false;
        mrt_snapshot_restore(state, snapshot);
        mrt_outcome outcome = rules->play(state, self->moves.words + i * rules->move_words, false);
        uint32_t to = outcome ? (uint32_t)(DRAWN + mrt_return_for(outcome, 0)) : number_of(self, coming);
        *(self->arcs_end - ++self->arc_count) = (arc){number, self->positions[to].last_arc_in};
        self->positions[to].last_arc_in = self->arc_count;
        if (number == START)
            mrt_moves_put(&self->after_start, to);
    }
    return true;
}

static void drop_first(level *from)
{
    mrt_snapshot_drop(from->space.bytes + from->start);
    from->start += mrt_snapshot_size();
}

static bool explore(graph *self)
{
    level *current = &self->levels[0], *coming = &self->levels[1];
    mrt_snapshot_restore(self->problem->state, self->problem->start);
    if (!has_room(self, current))
        return false;
    for (uint32_t number = number_of(self, current); number < self->position_count; number++) {
        if (current->start == current->end) {
            level *spent = current;
            spent->start = spent->end = 0;
            current = coming;
            coming = spent;
        }
        if (!expand(self, number, current->space.bytes + current->start, coming))
            return false;
        drop_first(current);
    }
    return true;
}

static uint32_t enqueue(position *positions, uint32_t last, uint32_t number)
{
    positions[number].next = NONE;
    return positions[last].next = number;
}

static void spread_results(graph *self)
{
    position *positions = self->positions;
    uint32_t last = NONE;
    for (uint32_t number = LOST; number < self->position_count; number++) {
        if (positions[number].result)
            last = enqueue(positions, last, number);
    }
    for (uint32_t number = positions[NONE].next; number; number = positions[number].next) {
        const position *known = &positions[number];
        for (uint32_t in = known->last_arc_in; in; in = (self->arcs_end - in)->earlier) {
            uint32_t from = (self->arcs_end - in)->from;
            position *before = &positions[from];
            if (!before->result && (before->aim == known->result || --before->hopes == 0)) {
                before->result = known->result;
                before->distance = known->distance + 1;
                last = enqueue(positions, last, from);
            }
        }
    }
}

static bool keeps_result(const graph *self, int64_t move)
{
    const position *start = &self->positions[START], *next = &self->positions[self->after_start.words[move]];
    return next->result == start->result && (!start->result || next->distance + 1 == start->distance);
}

bool mrt_solve_backwards(mrt_problem *problem)
{
    graph self = {.problem = problem, .space = mrt_space_reserve(MRT_SEARCH_BYTES), .position_count = START};
    self.positions = (position *)self.space.bytes;
    self.arcs_end = (arc *)(self.space.bytes + self.space.size);
    self.buckets = mrt_search_allocate(BUCKETS * sizeof *self.buckets);
    for (int i = 0; i < 2; i++)
        self.levels[i].space = mrt_space_reserve(MRT_SEARCH_BYTES / 2);
    for (int number = NONE; number < START; number++)
        self.positions[number] = (position){.result = (int8_t)(number - DRAWN)};

    bool is_whole = explore(&self);
    if (is_whole) {
        spread_results(&self);
        problem->result = self.positions[START].result;
        for (problem->best = 0; !keeps_result(&self, problem->best);)
            problem->best++;
    }

    for (level *left = self.levels; left < self.levels + 2; left++) {
        while (left->start < left->end)
            drop_first(left);
        mrt_space_free(&left->space);
    }
    free(self.buckets);
    mrt_space_free(&self.space);
    mrt_moves_free(&self.moves);
    mrt_moves_free(&self.after_start);
    return is_whole;
}
