#include "tree.h"

#include "search.h"

static size_t after(const mrt_tree *tree, size_t at)
{
    return at + (size_t)mrt_node_size(tree, mrt_node_at(tree, at)->count);
}

mrt_link *mrt_tree_result(const mrt_tree *tree, mrt_edge *edge, uint64_t hash)
{
    mrt_link *link = &edge->child;
    for (uint64_t bits = hash; *link && mrt_node_at(tree, *link)->hash != hash; bits >>= 1)
        link = &mrt_node_at(tree, *link)->others[bits & 1];
    return link;
}

static void hold(mrt_tree *tree, mrt_link *link, int64_t fewest_visits)
{
    if (*link && mrt_node_at(tree, *link)->visits >= fewest_visits)
        mrt_node_at(tree, *link)->holder = (uint32_t)((char *)link - tree->bytes);
    else
        *link = 0;
}

/* Slides what is kept to the start. One pass does it, as a node is marked before it is reached. */
static void compact(mrt_tree *tree, size_t root, int64_t fewest_visits)
{
    size_t kept = MRT_ROOT;
    for (size_t at = root, next; at < tree->used; at = next) {
        next = after(tree, at);
        if (at != root && !mrt_node_at(tree, at)->holder)
            continue;
        mrt_node *node = memmove(mrt_node_at(tree, kept), mrt_node_at(tree, at), next - at);
        if (at != root)
            *(mrt_link *)(tree->bytes + node->holder) = (mrt_link)kept;
        node->holder = 0;
        for (int side = 0; side < 2; side++)
            hold(tree, &node->others[side], at == root ? INT64_MAX : fewest_visits);
        for (size_t i = 0; i < node->count; i++)
            hold(tree, &mrt_edge_of(tree, node, i)->child, fewest_visits);
        kept += next - at;
    }
    tree->used = kept;
}

/* A proof is worth more than any visits, and the shortest one ensures progress. */
static int64_t worth(const mrt_node *node) { return node->outcome ? INT64_MAX - node->distance : node->visits; }

void mrt_tree_move_root(mrt_tree *tree, uint64_t hash)
{
    size_t best = 0;
    for (size_t at = MRT_ROOT; at < tree->used; at = after(tree, at)) {
        const mrt_node *node = mrt_node_at(tree, at);
        if (node->hash == hash && (!best || worth(node) > worth(mrt_node_at(tree, best))))
            best = at;
    }
    if (!best)
        tree->used = MRT_ROOT;
    else if (best != MRT_ROOT)
        compact(tree, best, 0);
}

void mrt_tree_prune(mrt_tree *tree)
{
    enum { MAGNITUDES = 63 };
    size_t sizes[MAGNITUDES] = {0};
    for (size_t at = MRT_ROOT; at < tree->used; at = after(tree, at))
        sizes[mrt_bit_length((uint64_t)mrt_node_at(tree, at)->visits) - 1] += after(tree, at) - at;
    int magnitude = 0;
    for (size_t left = tree->used; left > tree->size / 2 && magnitude < MAGNITUDES - 1; magnitude++)
        left -= sizes[magnitude];
    compact(tree, MRT_ROOT, INT64_C(1) << magnitude);
}
