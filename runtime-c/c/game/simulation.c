#include "simulation.h"

#include <stdlib.h>

#include "rollout.h"
#include "search.h"
#include "traps.h"

enum { DEEPEST = 512 };

/* A selection holds until it has added this share to the visits of its edge. Most steps of a descent then need none. */
enum { CREDIT_SHARE = 16 };

/* A node costs about a move for each of its edges, so a leaf must earn it. A small tree asks for less. */
enum { TINY_TREE = 1 << 19, SMALL_TREE = 1 << 22, VISITS_FOR_A_NODE = 6, EDGES_FOR_A_VISIT = 4 };

/* With more moves than this, it would take too long to ask after each whether the next player has one. */
enum { MOST_TRIED_FOR_STALLS = 256 };

enum { MOST_SEARCHED_FOR_TRAPS = 12 };

/* A cautious guess, which keeps the moving of nodes from overrunning the time. */
enum { BYTES_MOVED_IN_A_MILLISECOND = 1 << 20 };

#define EXPLORATION 0.7f
#define MEAN_OF_A_LOSS (-100.0f)

typedef struct {
    mrt_node *node;
    mrt_edge *edge;
} step;

struct mrt_simulator {
    const mrt_rules *rules;
    mrt_state *state;
    mrt_tree tree;
    mrt_pace pace;
    mrt_rollout rollout;
    bool is_full;
    /* Snapshots, and room for the bare bytes of one. */
    char *at_root, *at_leaf, *bytes;
    step path[DEEPEST];
};

static mrt_node *root_of(const mrt_simulator *self) { return mrt_node_at(&self->tree, MRT_ROOT); }

static uint64_t next_random(mrt_simulator *self) { return mrt_search_random(&self->rollout.random); }

/* ---- Dice ---- */

/* Gives the state dice that the game will not have. */
static uint64_t shake(mrt_simulator *self)
{
    if (!self->rules->has_chance)
        return 0;
    uint64_t seed = next_random(self);
    self->rules->reseed(self->state, seed);
    return seed;
}

/* Since it was shaken: if not, the same seed again changes nothing. */
static bool has_rolled(mrt_simulator *self, uint64_t seed)
{
    if (!self->rules->has_chance)
        return false;
    memcpy(self->bytes, self->state, mrt_snapshot_size());
    self->rules->reseed(self->state, seed);
    return memcmp(self->bytes, self->state, mrt_snapshot_size()) != 0;
}

/* ---- Proofs ---- */

static void prove_edge(const mrt_tree *tree, mrt_node *node, size_t number, mrt_outcome outcome, unsigned distance)
{
    mrt_edge *edge = mrt_edge_of(tree, node, number);
    edge->outcome = (uint16_t)outcome;
    edge->distance = distance & INT16_MAX;
    node->estimates[number].mean = mrt_return_for(outcome, node->seat) < 0 ? MEAN_OF_A_LOSS : 0;
    node->credit = 0;
}

/* A node is proved by one winning edge, or by all of them; but not where a loser can choose who wins. */
static void try_to_prove(const mrt_simulator *self, mrt_node *node)
{
    const mrt_edge *best = NULL;
    int best_return = -1;
    bool is_open = false, can_choose = false;
    for (size_t i = 0; i < node->count && best_return < 1; i++) {
        const mrt_edge *edge = mrt_edge_of(&self->tree, node, i);
        int its_return = mrt_return_for(edge->outcome, node->seat);
        is_open |= !edge->outcome;
        can_choose |= best && best->outcome != edge->outcome && self->rules->player_count > 2;
        if (edge->outcome &&
            (!best || its_return > best_return || (its_return == best_return && edge->distance > best->distance))) {
            best = edge;
            best_return = its_return;
        }
    }
    if (best_return == 1 || !(is_open || (best_return < 0 && can_choose))) {
        node->outcome = best->outcome;
        node->distance = (uint16_t)(best->distance + 1);
    }
}

/* The position after this many steps of the path is proved. */
static void pass_proof_up(mrt_simulator *self, int depth, mrt_outcome outcome, unsigned distance)
{
    while (outcome && depth-- > 0 && !self->path[depth].edge->is_random) {
        mrt_node *node = self->path[depth].node;
        prove_edge(&self->tree, node, node->favourite, outcome, distance);
        try_to_prove(self, node);
        outcome = node->outcome;
        distance = node->distance;
    }
}

/* ---- Growing the tree ---- */

/* Makes each move once, to find those that end the game and those that roll dice. */
static void look_ahead(mrt_simulator *self, mrt_node *node)
{
    const mrt_rules *rules = self->rules;
    for (size_t i = 0; i < node->count && mrt_pace_goes_on(&self->pace); i++) {
        mrt_edge *edge = mrt_edge_of(&self->tree, node, i);
        uint64_t seed = shake(self);
        mrt_outcome outcome = rules->play(self->state, edge->move, false);
        if (!outcome && !rules->play_any && node->count <= MOST_TRIED_FOR_STALLS && rules->count(self->state) == 0)
            outcome = rules->stall(self->state, false);
        edge->is_random = has_rolled(self, seed);
        mrt_snapshot_restore(self->state, self->at_leaf);
        if (outcome && !edge->is_random) {
            prove_edge(&self->tree, node, i, outcome, 0);
            if (mrt_return_for(outcome, node->seat) > 0)
                break;
        }
    }
    try_to_prove(self, node);
}

/* False if dice decide how it ends. */
static bool prove_stalled(mrt_simulator *self, mrt_node *node)
{
    uint64_t seed = shake(self);
    node->outcome = (uint16_t)self->rules->stall(self->state, false);
    bool is_certain = !has_rolled(self, seed);
    mrt_snapshot_restore(self->state, self->at_leaf);
    return is_certain;
}

/* Adds a node for the state's position, if it can. */
static mrt_link expand(mrt_simulator *self)
{
    const mrt_rules *rules = self->rules;
    mrt_tree *tree = &self->tree;
    mrt_moves *moves = &self->rollout.moves;
    moves->used = 0;
    int64_t count = rules->list(self->state, moves);
    uint64_t size = mrt_node_size(tree, (uint64_t)count);
    if (size > tree->size - tree->used) {
        self->is_full = size <= tree->size / 4;
        return 0;
    }
    mrt_node *node = mrt_node_at(tree, tree->used);
    *node = (mrt_node){
        .hash = rules->hash(self->state, 0), .count = (uint32_t)count, .seat = (uint16_t)rules->turn(self->state)};
    for (size_t i = 0; i < node->count; i++) {
        mrt_edge *edge = mrt_edge_of(tree, node, i);
        *edge = (mrt_edge){.is_random = rules->has_chance};
        for (int64_t word = 0; word < rules->move_words; word++)
            edge->move[word] = moves->words[(int64_t)i * rules->move_words + word];
        /* A little noise decides the order of the first visits. */
        node->estimates[i] = (mrt_estimate){(float)(int32_t)next_random(self) * 0x1p-40f, 1};
    }
    mrt_snapshot_take(self->at_leaf, self->state);
    bool is_kept = count > 0 || prove_stalled(self, node);
    if (count > 0)
        look_ahead(self, node);
    mrt_snapshot_drop(self->at_leaf);
    if (!is_kept)
        return 0;
    tree->used += (size_t)size;
    return (mrt_link)(tree->used - size);
}

static bool deserves_node(const mrt_simulator *self, const mrt_node *parent, const mrt_edge *edge)
{
    int64_t visits = VISITS_FOR_A_NODE + parent->count / EDGES_FOR_A_VISIT;
    if (self->tree.used < SMALL_TREE)
        visits = self->tree.used < TINY_TREE ? 0 : visits / VISITS_FOR_A_NODE;
    return edge->visits >= visits && !self->is_full;
}

static bool has_time_to_move_nodes(const mrt_simulator *self)
{
    int64_t left = self->pace.allowance->milliseconds - self->pace.elapsed;
    return !mrt_pace_is_timed(&self->pace) || (int64_t)(self->tree.used / BYTES_MOVED_IN_A_MILLISECOND) <= left;
}

/* ---- Simulating ---- */

/* Near enough: a float's bits, read as an int, are its logarithm to base 2, scaled and shifted. */
static float logarithm(float x)
{
    int32_t bits;
    memcpy(&bits, &x, sizeof bits);
    return (float)(bits - (127 << 23)) * (0.693f / (1 << 23));
}

/* The highest upper confidence bound, where each edge starts with one drawn game. */
static void select_favourite(const mrt_tree *tree, mrt_node *node)
{
    const mrt_edge *last = mrt_edge_of(tree, node, node->favourite);
    mrt_estimate *estimate = &node->estimates[node->favourite];
    if (last->visits > 0) {
        float games = (float)(last->visits + 1);
        estimate->spread = mrt_inverse_root(games);
        if (!last->outcome)
            estimate->mean = (float)last->total / games;
    }
    float doubt = logarithm((float)(node->visits + 2));
    doubt *= EXPLORATION * mrt_inverse_root(doubt);
    /* With the number below the bound's bits, which order as positive floats do, the loop has no branch. */
    uint64_t best = 0;
    for (uint32_t i = 0; i < node->count; i++) {
        float bound = node->estimates[i].mean + doubt * node->estimates[i].spread + 2;
        int32_t bits;
        memcpy(&bits, &bound, sizeof bits);
        uint64_t rank = (uint64_t)(bits < 0 ? 0 : bits) << 32 | i;
        best = rank > best ? rank : best;
    }
    node->favourite = (uint32_t)best;
    node->credit = (uint32_t)(mrt_edge_of(tree, node, node->favourite)->visits / CREDIT_SHARE);
}

/* Goes down the tree and sets the rewards. It gives the length of its path, or 0 if the time ran out. */
static int descend(mrt_simulator *self)
{
    const mrt_rules *rules = self->rules;
    mrt_tree *tree = &self->tree;
    mrt_node *node = root_of(self);
    for (int depth = 1;; depth++) {
        if (node->credit > 0)
            node->credit--;
        else
            select_favourite(tree, node);
        mrt_edge *edge = mrt_edge_of(tree, node, node->favourite);
        self->path[depth - 1] = (step){node, edge};
        if (edge->outcome) {
            mrt_rollout_end(&self->rollout, edge->outcome, depth + edge->distance);
            return depth;
        }
        __builtin_prefetch(mrt_node_at(tree, edge->child));
        mrt_outcome outcome = rules->play(self->state, edge->move, false);
        unsigned distance = 0;
        if (!outcome) {
            mrt_link *link = edge->is_random ? mrt_tree_result(tree, edge, rules->hash(self->state, 0)) : &edge->child;
            bool is_leaf = !*link || depth == DEEPEST;
            if (!*link && depth < DEEPEST && deserves_node(self, node, edge))
                *link = expand(self);
            node = *link ? mrt_node_at(tree, *link) : NULL;
            if (node && node->outcome) {
                outcome = node->outcome;
                distance = node->distance;
            } else if (is_leaf) {
                return mrt_rollout_run(&self->rollout, depth) ? depth : 0;
            } else {
                continue;
            }
        }
        pass_proof_up(self, depth, outcome, distance);
        mrt_rollout_end(&self->rollout, outcome, depth + distance);
        return depth;
    }
}

static void return_to_root(mrt_simulator *self)
{
    mrt_snapshot_restore(self->state, self->at_root);
    shake(self);
}

int64_t mrt_simulator_run(mrt_simulator *self)
{
    if (self->tree.used == MRT_ROOT)
        return 0;
    while (!root_of(self)->outcome && mrt_pace_spend(&self->pace)) {
        return_to_root(self);
        for (int depth = descend(self); depth-- > 0;) {
            step *taken = &self->path[depth];
            taken->node->visits++;
            taken->edge->visits++;
            taken->edge->total += self->rollout.rewards[taken->node->seat];
        }
        bool can_halve = self->is_full && mrt_node_size(&self->tree, root_of(self)->count) <= self->tree.size / 2;
        if (can_halve && has_time_to_move_nodes(self)) {
            mrt_tree_prune(&self->tree);
            self->is_full = false;
        }
    }
    if (root_of(self)->outcome)
        self->pace.allowance->is_settled = true;
    return self->pace.spent;
}

/* Time buys enough simulations in a position so narrow, but a count of them may not. */
static bool looks_for_traps(const mrt_simulator *self)
{
    return !mrt_pace_is_timed(&self->pace) && root_of(self)->count <= MOST_SEARCHED_FOR_TRAPS &&
           self->rules->player_count == 2 && !self->rules->has_chance;
}

bool mrt_simulator_examine(mrt_simulator *self, size_t number)
{
    mrt_node *root = root_of(self);
    mrt_edge *edge = mrt_edge_of(&self->tree, root, number);
    mrt_pace_insist(&self->pace, true);
    if (edge->outcome || edge->is_random || !mrt_pace_goes_on(&self->pace))
        return false;
    return_to_root(self);
    if (self->rules->play(self->state, edge->move, false) || (!edge->child && !(edge->child = expand(self))))
        return false;
    const mrt_node *child = mrt_node_at(&self->tree, edge->child);
    if (child->outcome)
        prove_edge(&self->tree, root, number, child->outcome, child->distance);
    else if (looks_for_traps(self) && mrt_is_trapped(self->rules, self->state, root->seat, &self->pace))
        prove_edge(&self->tree, root, number, mrt_loss_of(root->seat), MRT_LONGEST_TRAP);
    try_to_prove(self, root);
    return edge->outcome;
}

mrt_simulator *mrt_simulator_open(const mrt_rules *rules, const mrt_state *state, mrt_tree tree, mrt_pace pace,
                                  uint64_t seed)
{
    size_t size = mrt_snapshot_size();
    mrt_simulator *self = mrt_search_allocate(sizeof *self + 3 * size);
    self->rules = rules;
    self->state = mrt_state_clone(state);
    self->tree = tree;
    self->pace = pace;
    self->rollout = mrt_rollout_new(rules, self->state, &self->pace, seed);
    self->at_root = (char *)(self + 1);
    self->at_leaf = self->at_root + size;
    self->bytes = self->at_leaf + size;
    mrt_snapshot_take(self->at_root, self->state);

    /* Rewards from a score are relative to the search that gave them, and moves found by trial to its dice. */
    if (rules->score || (rules->play_any && rules->has_chance) || !has_time_to_move_nodes(self))
        self->tree.used = MRT_ROOT;
    mrt_tree_move_root(&self->tree, rules->hash(self->state, 0));
    if (self->tree.used == MRT_ROOT) {
        mrt_pace_insist(&self->pace, true);
        expand(self);
        mrt_pace_insist(&self->pace, false);
    }
    return self;
}

const mrt_tree *mrt_simulator_tree(const mrt_simulator *self) { return &self->tree; }

mrt_tree mrt_simulator_close(mrt_simulator *self)
{
    mrt_tree tree = self->tree;
    mrt_snapshot_drop(self->at_root);
    mrt_rollout_free(&self->rollout);
    mrt_state_free(self->state);
    free(self);
    return tree;
}
