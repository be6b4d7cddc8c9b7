/* Monte Carlo tree search on a race to the last counter in four heaps. Input: the playouts for each move. */
#include <math.h>

#include "../twin.h"

enum { HEAPS = 4, MOST_MOVES = 3 * HEAPS, MOST_NODES = 1 << 18 };

typedef struct { char heap, taken; } Move;
typedef struct {
    Move move, untried[MOST_MOVES];
    int parent, children[MOST_MOVES], child_count, untried_count, visits;
    double wins;
} Node;

static Node tree[MOST_NODES];
static int size;

static int moves_from(const int *heaps, Move *moves)
{
    int n = 0;
    for (int heap = 0; heap < HEAPS; heap++)
        for (int taken = 1; taken <= heaps[heap] && taken <= 3; taken++)
            moves[n++] = (Move){heap, taken};
    return n;
}

static int add_node(Move move, int parent, const int *heaps)
{
    tree[size] = (Node){.move = move, .parent = parent};
    tree[size].untried_count = moves_from(heaps, tree[size].untried);
    return size++;
}

static int best_child(const Node *node)
{
    double spread = 2 * log(node->visits), best = -1;
    int chosen = 0;
    for (int i = 0; i < node->child_count; i++) {
        const Node *child = &tree[node->children[i]];
        double value = child->wins / child->visits + sqrt(spread / child->visits);
        if (value > best) {
            best = value;
            chosen = node->children[i];
        }
    }
    return chosen;
}

/* Whether the player who has just moved wins a random game. */
static int play_out(int *heaps)
{
    Move moves[MOST_MOVES];
    int wins = 1;
    for (int n; (n = moves_from(heaps, moves)) > 0; wins = !wins) {
        Move move = moves[random_in(0, n - 1)];
        heaps[(int)move.heap] -= move.taken;
    }
    return wins;
}

static Move think(const int *root, int playouts)
{
    size = 0;
    add_node((Move){0, 0}, -1, root);
    for (int playout = 0; playout < playouts; playout++) {
        int heaps[HEAPS], node = 0;
        memcpy(heaps, root, sizeof heaps);
        while (tree[node].untried_count == 0 && tree[node].child_count > 0) {
            node = best_child(&tree[node]);
            heaps[(int)tree[node].move.heap] -= tree[node].move.taken;
        }
        if (tree[node].untried_count > 0) {
            Move move = tree[node].untried[--tree[node].untried_count];
            heaps[(int)move.heap] -= move.taken;
            int child = add_node(move, node, heaps);
            tree[node].children[tree[node].child_count++] = child;
            node = child;
        }
        for (int wins = play_out(heaps); node >= 0; node = tree[node].parent, wins = !wins) {
            tree[node].visits++;
            if (wins)
                tree[node].wins += 1;
        }
    }
    int most = tree[0].children[0];
    for (int i = 0; i < tree[0].child_count; i++)
        if (tree[tree[0].children[i]].visits > tree[most].visits)
            most = tree[0].children[i];
    return tree[most].move;
}

int main(void)
{
    int playouts, heaps[HEAPS] = {9, 11, 13, 15};
    if (scanf("%d", &playouts) != 1 || playouts >= MOST_NODES)
        return 1;
    while (heaps[0] + heaps[1] + heaps[2] + heaps[3] > 0) {
        Move move = think(heaps, playouts);
        heaps[(int)move.heap] -= move.taken;
        printf("[%d, %d, %d, %d] after %d nodes\n", heaps[0], heaps[1], heaps[2], heaps[3], size);
    }
    return 0;
}
