/* Every thread walks the top of the tree in the same order, and counts below the nodes that it is the first to claim. */
#include <stdatomic.h>

#include "../heap.h"
#include "counting.h"

/* A count of about this size takes a few milliseconds at most. */
enum { SHARE = 100000, DEEPEST_SHARE = 24 };

typedef struct {
    const mrt_rules *rules;
    const mrt_state *start;
    const mrt_job *job;
    int64_t top, bottom;
    _Atomic int64_t unclaimed, total;
    atomic_bool is_stopped;
} count;

typedef struct {
    count *all;
    mrt_state *state;
    mrt_moves moves;
    bool is_watched;
    int64_t passed, claimed, total;
} walker;

/* Shares are claimed in order, so the first to fail is always finished. */
static bool reach_share(walker *self, double done)
{
    count *all = self->all;
    if (self->passed++ < self->claimed)
        return true;
    self->total += all->rules->perft(self->state, all->bottom);
    if (self->is_watched && !mrt_job_goes_on(all->job, done))
        all->is_stopped = true;
    if (all->is_stopped || mrt_partner_has_failed())
        return false;
    self->claimed = all->unclaimed++;
    mrt_rank_errors(self->claimed);
    return true;
}

/* The position stands for the `width` of the whole that follows `done`. */
static bool walk(walker *self, int64_t depth, double done, double width)
{
    if (depth == 0)
        return reach_share(self, done + width);
    if ((char *)__builtin_frame_address(0) < mrt_stack_limit)
        mrt_stack_overflow(self->all->rules->line, self->all->rules->column);
    const mrt_rules *rules = self->all->rules;
    size_t first = self->moves.used;
    int64_t moves = rules->list(self->state, &self->moves);
    void *position = mrt_allocate(mrt_snapshot_size() + 1);
    mrt_snapshot_take(position, self->state);
    bool goes_on = true;
    for (int64_t i = 0; goes_on && i < moves; i++) {
        rules->play(self->state, self->moves.words + first + i * rules->move_words, false);
        goes_on = walk(self, depth - 1, done + width * (double)i / (double)moves, width / (double)moves);
        mrt_snapshot_restore(self->state, position);
    }
    mrt_snapshot_drop(position);
    mrt_deallocate(position, mrt_snapshot_size() + 1);
    self->moves.used = first;
    return goes_on;
}

static void count_shares(void *context, int number)
{
    count *all = context;
    walker self = {.all = all, .is_watched = number == 0, .claimed = all->unclaimed++};
    mrt_rank_errors(self.claimed);
    self.state = mrt_state_clone(all->start);
    walk(&self, all->top, 0, 1);
    all->total += self.total;
    mrt_moves_free(&self.moves);
    mrt_state_free(self.state);
}

bool mrt_perft(const mrt_rules *rules, mrt_state *state, int64_t depth, const mrt_job *job, int64_t *total)
{
    int64_t bottom = 0, above = 1;
    *total = 1;
    /* Each depth is expected to multiply the count as the last did. */
    while (bottom < depth && bottom < DEEPEST_SHARE && *total > 0 && (bottom < 2 || *total / above < SHARE / *total)) {
        above = *total;
        *total = rules->perft(state, ++bottom);
    }
    if (bottom >= depth || *total == 0)
        return true;
    count all = {.rules = rules, .start = state, .job = job, .top = depth - bottom, .bottom = bottom};
    mrt_in_parallel(job->threads, count_shares, &all);
    *total = all.total;
    return !all.is_stopped;
}
