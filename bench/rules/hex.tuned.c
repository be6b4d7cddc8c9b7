/* hex.matrel on 128-bit boards, row by row. Each side grows the set joined to its first edge: a stone floods once. */
#include "twin.h"

#include "nth_bit.h"

static const char *const NAMES[] = {"X", "O"};
enum { SIZE = 11, CELLS = SIZE * SIZE };
#define BOARD (((u128)1 << CELLS) - 1)
#define TOP (((u128)1 << SIZE) - 1)
#define BOTTOM (TOP << (CELLS - SIZE))
#define LEFT (BOARD / TOP)
#define RIGHT (LEFT << (SIZE - 1))

typedef struct {
    u128 loose;  /* The stones not yet joined to the first edge */
    u128 border; /* That edge, and the neighbours of the stones joined to it */
} Side;

INLINE u128 neighbours(u128 set)
{
    u128 with_right = set | (set & ~RIGHT) << 1, with_left = set | (set & ~LEFT) >> 1;
    return with_right | with_left | with_right >> SIZE | with_left << SIZE;
}

/* Adds a stone, and tells whether it wins. */
INLINE bool place(Side *side, u128 stone, u128 far_edge)
{
    side->loose |= stone;
    for (u128 joined = stone & side->border; joined; joined = side->loose & side->border) {
        if (joined & far_edge)
            return true;
        side->loose ^= joined;
        side->border |= neighbours(joined);
    }
    return false;
}

static void search(const Side *mine, const Side *theirs, u128 open, int vacant, int left, u64 *counts)
{
    *counts += vacant;
    if (left == 1)
        return;
    u128 far_edge = vacant & 1 ? BOTTOM : RIGHT;
    u64 total = 0;
#pragma GCC unroll 2
    for (int half = 0; half < 128; half += 64) {
        u64 rest = open >> half;
        if (left == 2) {
            for (; rest; rest &= rest - 1) {
                Side next = *mine;
                if (!place(&next, (u128)(rest & -rest) << half, far_edge))
                    total += vacant - 1;
            }
        } else {
            for (; rest; rest &= rest - 1) {
                Side next = *mine;
                u128 stone = (u128)(rest & -rest) << half;
                if (!place(&next, stone, far_edge))
                    search(theirs, &next, open ^ stone, vacant - 1, left - 1, counts + 1);
            }
        }
    }
    counts[1] += total;
}

static void perft(int depth, u64 *counts)
{
    search(&(Side){0, TOP}, &(Side){0, LEFT}, BOARD, CELLS, depth, counts);
}

/* Takes a random cell out of the open ones. */
INLINE u128 take(u128 *open, int vacant, u64 *random)
{
    u64 low = *open, high = *open >> 64;
    unsigned n = below(random, vacant), in_low = popcount(low);
    u64 is_high = -(u64)(n >= in_low), bit = nth_bit(low ^ ((low ^ high) & is_high), n - (in_low & is_high));
    u128 stone = (u128)(bit & is_high) << 64 | (bit & ~is_high);
    *open ^= stone;
    return stone;
}

/* A full board always has a winner. */
INLINE int playout(u64 random, u64 *moves)
{
    Side x = {0, TOP}, o = {0, LEFT};
    u128 open = BOARD;
    for (int ply = 0;; ply += 2) {
        if (place(&x, take(&open, CELLS - ply, &random), BOTTOM)) {
            *moves += ply + 1;
            return 0;
        }
        if (place(&o, take(&open, CELLS - ply - 1, &random), RIGHT)) {
            *moves += ply + 2;
            return 1;
        }
    }
}

#include "main.h"
