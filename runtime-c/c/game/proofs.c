/* Solves a game by a series of questions to the prover: what can be forced, how soon, and by which move. */
#include "prover.h"

/* In positions. */
enum { FIRST_ROUND = 1 << 10, PATIENCE = 1 << 18 };

/* Each round has this many times the last one's work, and the search under a limit gets this share of it. */
enum { GROWTH = 4, LIMITED_SHARE = 4 };

enum { NO_MOVE = -1 };

typedef struct {
    mrt_problem *problem;
    mrt_prover *prover;
    mrt_moves moves;
    bool may_give_up, has_failed;
} inquiry;

/* A result, and what is known of the moves that it takes to force it after one of the first moves, or before any. */
typedef struct {
    int64_t move;
    int result;
    mrt_bounds bounds;
} claim;

static claim claim_that(int result, int64_t move) { return (claim){move, result, MRT_UNKNOWN}; }
static bool is_forced(const claim *it) { return it->bounds.most < MRT_NEVER; }
static bool is_open(const claim *it) { return !is_forced(it) && it->bounds.least < MRT_NEVER; }

static mrt_progress ask(inquiry *self, claim *it, int32_t within, int64_t until)
{
    mrt_problem *problem = self->problem;
    const mrt_rules *rules = problem->rules;
    mrt_snapshot_restore(problem->state, problem->start);
    mrt_outcome outcome = MRT_GOES_ON;
    if (it->move != NO_MOVE)
        outcome = rules->play(problem->state, self->moves.words + it->move * rules->move_words, false);
    if (outcome) {
        it->bounds.least = it->bounds.most = mrt_return_for(outcome, 0) == it->result ? 0 : MRT_NEVER;
        return MRT_ANSWERED;
    }
    mrt_progress progress = mrt_prove(self->prover, it->result, within, until, &it->bounds);
    bool gives_up = self->may_give_up && problem->pace.spent > PATIENCE && mrt_prover_is_tangled(self->prover);
    self->has_failed |= gives_up || problem->pace.is_over || (progress == MRT_TOO_DEEP && within != MRT_EVER);
    return progress;
}

/* Under a limit, so that it ends. While it may give up, it pauses now and then to consider that. */
static bool is_forced_within(inquiry *self, claim *it, int32_t within)
{
    for (int64_t work = PATIENCE; !self->has_failed; work *= GROWTH) {
        if (ask(self, it, within, self->may_give_up ? self->problem->pace.spent + work : INT64_MAX) == MRT_ANSWERED)
            break;
    }
    return it->bounds.most <= within;
}

static int32_t next_limit(const claim *it) { return it->bounds.least + it->bounds.least / 8; }

/* A search with no limit settles most games soonest, but may lose itself in a large one, where limits find a quick win.
   So they take turns. */
static void work_on(inquiry *self, claim *it, int64_t work)
{
    const mrt_pace *pace = &self->problem->pace;
    int64_t until = pace->spent + work / LIMITED_SHARE;
    while (!self->has_failed && is_open(it) && pace->spent < until) {
        self->has_failed = next_limit(it) >= MRT_EVER;
        if (!self->has_failed)
            ask(self, it, next_limit(it), until);
    }
    if (!self->has_failed && is_open(it))
        ask(self, it, MRT_EVER, pace->spent + work);
}

/* The one that is forced, if any. */
static claim *decide(inquiry *self, claim *claims, int count)
{
    bool any_is_open = true;
    for (int64_t work = FIRST_ROUND; any_is_open && !self->has_failed; work *= GROWTH) {
        any_is_open = false;
        for (claim *it = claims; it < claims + count; it++) {
            work_on(self, it, work);
            if (is_forced(it))
                return it;
            any_is_open |= is_open(it);
        }
    }
    return NULL;
}

/* From below, as a limit that is too high can cost far more than one that is too low. */
static int32_t measure(inquiry *self, claim *it)
{
    while (it->bounds.least < it->bounds.most && !self->has_failed) {
        int32_t middle = (it->bounds.least + it->bounds.most) / 2;
        is_forced_within(self, it, next_limit(it) < middle ? next_limit(it) : middle);
    }
    return it->bounds.most;
}

static bool keeps_result(inquiry *self, int64_t move, int aim, int32_t distance)
{
    int result = self->problem->result;
    claim it = claim_that(result ? result : -aim, move);
    if (result == 0)
        return !decide(self, &it, 1);
    return result == aim ? is_forced_within(self, &it, distance - 1)
                         : distance == 1 || !is_forced_within(self, &it, distance - 2);
}

bool mrt_solve_by_proofs(mrt_problem *problem, bool may_give_up)
{
    inquiry self = {.problem = problem, .prover = mrt_prover_new(problem), .may_give_up = may_give_up};
    mrt_snapshot_restore(problem->state, problem->start);
    int aim = mrt_aim_of(problem->rules->turn(problem->state));
    int64_t count = problem->rules->list(problem->state, &self.moves);

    claim claims[] = {claim_that(aim, NO_MOVE), claim_that(-aim, NO_MOVE)};
    claim *forced = decide(&self, claims, 2);
    problem->result = forced ? forced->result : 0;
    int32_t distance = forced && count > 1 ? measure(&self, forced) : 0;
    problem->best = 0;
    while (problem->best < count - 1 && !self.has_failed && !keeps_result(&self, problem->best, aim, distance))
        problem->best++;

    mrt_moves_free(&self.moves);
    mrt_prover_free(self.prover);
    return !self.has_failed;
}
