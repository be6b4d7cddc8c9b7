#include "solver.h"

#include <stdlib.h>

#include "../heap.h"
#include "../host.h"
#include "solving.h"

size_t mrt_heap_growth(const mrt_problem *problem)
{
    uint64_t taken = mrt_heap_taken();
    return taken > problem->heap_before ? (size_t)(taken - problem->heap_before) : 0;
}

static bool find_best(mrt_problem *problem)
{
    const mrt_pace *pace = &problem->pace;
    problem->start = mrt_search_allocate(mrt_snapshot_size());
    mrt_snapshot_take(problem->start, problem->state);
    bool is_solved = mrt_solve_by_proofs(problem, true) || (!pace->is_over && mrt_solve_backwards(problem)) ||
                     (!pace->is_over && mrt_solve_by_proofs(problem, false));
    mrt_snapshot_drop(problem->start);
    free(problem->start);
    return is_solved;
}

bool mrt_solve(const mrt_rules *rules, const mrt_state *state, const mrt_job *job, mrt_solution *solution)
{
    mrt_allowance allowance = {.job = job, .started = mrt_host_clock(), .work = INT64_MAX};
    mrt_problem problem = {
        .rules = rules, .state = mrt_state_clone(state), .pace = {.allowance = &allowance, .is_leader = true},
        .heap_before = mrt_heap_taken(), .best = -1,
    };
    mrt_outcome outcome = rules->outcome(problem.state);
    if (!outcome && rules->count(problem.state) == 0)
        outcome = rules->stall(problem.state, false);
    problem.result = mrt_return_for(outcome, 0);
    bool is_solved = outcome || find_best(&problem);
    mrt_state_free(problem.state);
    if (!is_solved && !allowance.is_stopped)
        mrt_fail(rules->line, rules->column, "out of memory: this game goes on for too long to be solved", NULL);
    mrt_outcome defeat = rules->player_count == 1 ? mrt_loss_of(0) : mrt_win_of(1);
    solution->outcome = problem.result > 0 ? mrt_win_of(0) : problem.result < 0 ? defeat : MRT_DRAW;
    solution->best = problem.best;
    return is_solved;
}
