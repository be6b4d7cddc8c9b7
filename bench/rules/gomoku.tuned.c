/* gomoku.matrel with 16 bits for each row, column and diagonal. Only the four lines through a new stone are tested. */
#include "twin.h"

#include "nth_bit.h"

static const char *const NAMES[] = {"●", "○"};
enum { SIZE = 15, CELLS = SIZE * SIZE, DRAW = 2 };
#define LANES UINT64_C(0x0001000100010001)
#define FOUR_ROWS (LANES * 0x7fff)

/* One side's stones. A line's bits are in lane 0, 1, 2 or 3 by its direction, so any four lines can share a word. */
typedef struct {
    u64 rows[16], columns[16], falling[32], rising[32];
} Lines;

/* The four lines through a cell, as they would be with a stone on it. */
INLINE bool makes_five(const Lines *lines, unsigned at)
{
    unsigned r = at >> 4, c = at & 15;
    u64 all = lines->rows[r] | lines->columns[c] | lines->falling[r + SIZE - c] | lines->rising[r + c];
    all |= (LANES - 0x10000) << c | (u64)0x10000 << r;
    u64 pairs = all & all >> 1;
    return pairs & pairs >> 2 & all >> 4;
}

INLINE void toggle(Lines *lines, unsigned at)
{
    unsigned r = at >> 4, c = at & 15;
    lines->rows[r] ^= (u64)1 << c;
    lines->columns[c] ^= (u64)1 << 16 << r;
    lines->falling[r + SIZE - c] ^= (u64)1 << 32 << c;
    lines->rising[r + c] ^= (u64)1 << 48 << c;
}

static void search(Lines *mine, Lines *theirs, u64 open[4], int vacant, int left, u64 *counts)
{
    *counts += vacant;
    if (left == 1)
        return;
    u64 total = 0;
    for (int word = 0; word < 4; word++)
        for (u64 rest = open[word]; rest; rest &= rest - 1) {
            unsigned at = 64 * word + lowest(rest);
            if (makes_five(mine, at))
                continue;
            if (left == 2) {
                total += vacant - 1;
                continue;
            }
            toggle(mine, at);
            open[word] ^= rest & -rest;
            search(theirs, mine, open, vacant - 1, left - 1, counts + 1);
            open[word] ^= rest & -rest;
            toggle(mine, at);
        }
    counts[1] += total;
}

static void perft(int depth, u64 *counts)
{
    static Lines sides[2];
    search(sides, sides + 1, (u64[]){FOUR_ROWS, FOUR_ROWS, FOUR_ROWS, FOUR_ROWS >> 16}, CELLS, depth, counts);
}

INLINE int playout(u64 random, u64 *moves)
{
    Lines sides[2];
    memset(sides, 0, sizeof sides);
    u64 open[4] = {FOUR_ROWS, FOUR_ROWS, FOUR_ROWS, FOUR_ROWS >> 16};
    u64 before = (u64)60 << 16 | (u64)120 << 32 | (u64)180 << 48; /* Lane i: the open cells in the words before i. */
    for (int ply = 0; ply < CELLS; ply++) {
        unsigned n = below(&random, CELLS - ply);
        u64 rests = (n | 0x8000) * LANES - before;
        unsigned lane = 48 - __builtin_clzll(rests & LANES << 15), word = lane / 16;
        u64 bit = nth_bit(open[word], rests >> lane & 63);
        open[word] ^= bit;
        before -= LANES << 16 << lane;
        unsigned at = 4 * lane + lowest(bit);
        if (makes_five(&sides[ply & 1], at)) {
            *moves += ply + 1;
            return ply & 1;
        }
        toggle(&sides[ply & 1], at);
    }
    *moves += CELLS;
    return DRAW;
}

#include "main.h"
