/* Each thread grows a tree of its own, so that none ever waits. The moves of their roots are added up at the end. */
#include "simulation.h"
#include "strategy.h"

typedef struct {
    mrt_question *question;
    /* As they were left by the last search, and as this one leaves them. */
    mrt_forest old, grown;
    mrt_simulator *leader;
} search;

static mrt_simulator *open_simulator(search *self, int number)
{
    mrt_question *question = self->question;
    mrt_pace pace = {.allowance = &question->allowance, .is_leader = number == 0};
    uint64_t seed = question->seed + (uint64_t)number;
    return mrt_simulator_open(question->rules, question->state, self->old.trees[number], pace, seed);
}

static void grow(void *context, int number)
{
    search *self = context;
    mrt_simulator *simulator = number == 0 ? self->leader : open_simulator(self, number);
    self->question->spent += mrt_simulator_run(simulator);
    self->grown.trees[number] = number == 0 ? *mrt_simulator_tree(simulator) : mrt_simulator_close(simulator);
}

/* A proof counts in full, and an estimate for the least that it is likely to be. */
static double worth_of(const mrt_forest *forest, size_t number)
{
    double total = 0, games = 1, soonest = 0;
    bool is_proved = false;
    int proved_return = 0;
    for (const mrt_tree *tree = forest->trees; tree < forest->trees + forest->count; tree++) {
        if (tree->used == MRT_ROOT)
            continue;
        mrt_node *root = mrt_node_at(tree, MRT_ROOT);
        const mrt_edge *edge = mrt_edge_of(tree, root, number);
        total += edge->total;
        games += (double)edge->visits;
        if (edge->outcome) {
            double nearness = 1.0 / (edge->distance + 1);
            is_proved = true;
            proved_return = mrt_return_for(edge->outcome, root->seat);
            soonest = nearness > soonest ? nearness : soonest;
        }
    }
    if (is_proved)
        return proved_return * (4 + soonest) + total / games * 1e-6;
    return total / games - mrt_inverse_root((float)games);
}

static size_t best_move(const mrt_forest *forest, size_t count)
{
    size_t best = 0;
    double highest = worth_of(forest, 0);
    for (size_t number = 1; number < count; number++) {
        double worth = worth_of(forest, number);
        if (worth > highest) {
            highest = worth;
            best = number;
        }
    }
    return best;
}

static mrt_forest empty_forest(const mrt_question *question)
{
    mrt_forest forest = {.count = question->threads};
    size_t share = question->space.size / (size_t)forest.count / 64 * 64;
    size_t edge_size = sizeof(mrt_edge) + (size_t)question->rules->move_words * sizeof(int64_t);
    for (int i = 0; i < forest.count; i++)
        forest.trees[i] = (mrt_tree){question->space.bytes + (size_t)i * share, share, MRT_ROOT, edge_size};
    return forest;
}

int64_t mrt_choose_by_simulations(mrt_forest *forest, mrt_question *question)
{
    search self = {.question = question, .grown = empty_forest(question)};
    self.old = forest->count == question->threads ? *forest : self.grown;
    /* A run-time error would leave the trees half changed. */
    forest->count = 0;
    self.leader = open_simulator(&self, 0);
    mrt_in_parallel(question->threads, grow, &self);

    size_t choice = mrt_scaled_to(question->seed, (uint64_t)question->count);
    if (self.grown.trees[0].used > MRT_ROOT) {
        /* However short the search, it does not hand over a win in one move. */
        do
            choice = best_move(&self.grown, (size_t)question->count);
        while (mrt_simulator_examine(self.leader, choice));
    }
    self.grown.trees[0] = mrt_simulator_close(self.leader);
    *forest = self.grown;
    return (int64_t)choice;
}
