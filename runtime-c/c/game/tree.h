/* The tree of a Monte Carlo search. Its nodes lie end to end, each after the one that points to it. */
#ifndef MATREL_TREE_H
#define MATREL_TREE_H

#include "rules.h"

/* Where a node starts in its tree, or 0 for none. */
typedef uint32_t mrt_link;

enum { MRT_ROOT = 8 };

/* A move, with the sum of the rewards that it brought its player. */
typedef struct {
    double total;
    int64_t visits;
    mrt_link child;
    /* If it is proved: how the game ends, and how many moves later. */
    uint16_t outcome, distance : 15;
    /* Whether it may lead to several positions. It is then never proved. */
    uint16_t is_random : 1;
    int64_t move[];
} mrt_edge;

/* What selection reads of an edge. These lie together, as it reads them all. */
typedef struct {
    float mean, spread;
} mrt_estimate;

/* A position. Its estimates are followed by its edges. */
typedef struct {
    uint64_t hash;
    int64_t visits;
    uint32_t count;
    /* The edge that was last selected, and how many more times it is taken without a look at the others. */
    uint32_t favourite, credit;
    /* Other results of the same random move, as a search tree on the bits of their hashes. */
    mrt_link others[2];
    /* While nodes are being moved: where the link to this one is, if it stays. */
    uint32_t holder;
    uint16_t seat, outcome, distance;
    _Alignas(8) mrt_estimate estimates[];
} mrt_node;

/* It is empty when `used` is MRT_ROOT. */
typedef struct {
    char *bytes;
    size_t size, used, edge_size;
} mrt_tree;

static inline mrt_node *mrt_node_at(const mrt_tree *tree, size_t link) { return (mrt_node *)(tree->bytes + link); }

static inline mrt_edge *mrt_edge_of(const mrt_tree *tree, mrt_node *node, size_t number)
{
    return (mrt_edge *)((char *)(node->estimates + node->count) + number * tree->edge_size);
}

static inline uint64_t mrt_node_size(const mrt_tree *tree, uint64_t count)
{
    return sizeof(mrt_node) + count * (sizeof(mrt_estimate) + tree->edge_size);
}

/* The link that leads, or would lead, to this result of a random move. */
mrt_link *mrt_tree_result(const mrt_tree *tree, mrt_edge *edge, uint64_t hash);

/* Keeps only what is known of this position, which may be nothing. */
void mrt_tree_move_root(mrt_tree *tree, uint64_t hash);

/* Drops the least visited nodes until half of the room is free. Their edges keep their counts and proofs. */
void mrt_tree_prune(mrt_tree *tree);

#endif
