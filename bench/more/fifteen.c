/* The fifteen puzzle: shuffles the tiles with 100 random slides, then finds a shortest solution by
   iterative deepening (IDA*) on the Manhattan distance. Input: the number of puzzles. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static uint64_t seed = 1;

/* MatrEL's `random lo hi`: SplitMix64. */
static int random_in(int lo, int hi)
{
    uint64_t z = seed += 0x9e3779b97f4a7c15;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    z = (z ^ z >> 27) * 0x94d049bb133111eb;
    z ^= z >> 31;
    return lo + (int)((unsigned __int128)z * (uint64_t)(hi - lo + 1) >> 64);
}

enum { N = 4 };

typedef struct { int r, c; } Cell;

static int tiles[N][N];
static long nodes;

static int distance_home(int tile, Cell pos)
{
    return abs(pos.r - (tile - 1) / N) + abs(pos.c - (tile - 1) % N);
}

static Cell neighbour(Cell pos, int way)
{
    if (way == 0)
        return (Cell){pos.r - 1, pos.c};
    if (way == 1)
        return (Cell){pos.r, pos.c + 1};
    if (way == 2)
        return (Cell){pos.r + 1, pos.c};
    return (Cell){pos.r, pos.c - 1};
}

static bool inside(Cell pos)
{
    return pos.r >= 0 && pos.r < N && pos.c >= 0 && pos.c < N;
}

/* Slides a tile into the hole, and says how that changes the distance. */
static int slide(Cell from, Cell hole)
{
    int tile = tiles[from.r][from.c];
    tiles[hole.r][hole.c] = tile;
    tiles[from.r][from.c] = 0;
    return distance_home(tile, hole) - distance_home(tile, from);
}

static bool solve(Cell hole, Cell previous, int distance, int moves_left)
{
    nodes++;
    if (distance == 0)
        return true;
    if (distance > moves_left)
        return false;
    for (int way = 0; way < 4; way++) {
        Cell from = neighbour(hole, way);
        if (inside(from) && (from.r != previous.r || from.c != previous.c)) {
            int change = slide(from, hole);
            if (solve(from, hole, distance + change, moves_left - 1))
                return true;
            slide(hole, from);
        }
    }
    return false;
}

int main(void)
{
    int puzzles;
    if (scanf("%d", &puzzles) != 1)
        return 1;

    for (int tile = 1; tile <= 15; tile++)
        tiles[(tile - 1) / N][(tile - 1) % N] = tile;
    long moves = 0;
    for (int puzzle = 0; puzzle < puzzles; puzzle++) {
        Cell hole = {N - 1, N - 1};
        int distance = 0, slides = 0;
        while (slides < 100) {
            Cell from = neighbour(hole, random_in(0, 3));
            if (inside(from)) {
                distance += slide(from, hole);
                hole = from;
                slides++;
            }
        }
        int limit = distance;
        while (!solve(hole, hole, distance, limit))
            limit += 2;
        moves += limit;
    }
    printf("%d puzzles, %ld moves, %ld nodes\n", puzzles, moves, nodes);
    return 0;
}
