/* connect4.matrel on bitboards: seven bits a column from the bottom up, the top one always clear. */
#include "twin.h"

/* The bit of the set that has n others below it. */
INLINE u64 nth_bit(u64 set, unsigned n)
{
#ifdef __BMI2__
    return _pdep_u64((u64)1 << n, set);
#else
    for (; n; n--)
        set &= set - 1;
    return set & -set;
#endif
}

static const char *const NAMES[] = {"●", "○"};
enum { DRAW = 2 };
#define BOTTOM UINT64_C(0x40810204081)
#define BOARD (BOTTOM * 63)

INLINE u64 fours(u64 discs, int step)
{
    u64 pairs = discs & discs >> step;
    return pairs & pairs >> 2 * step;
}

/* The squares that would complete four along a row or a diagonal. */
INLINE u64 gaps(u64 discs, int step)
{
    u64 before = discs << step, after = discs >> step;
    return (before & discs << 2 * step & (discs << 3 * step | after))
         | (after & discs >> 2 * step & (discs >> 3 * step | before));
}

INLINE u64 legal(u64 filled)
{
    return (filled + BOTTOM) & BOARD;
}

/* The legal moves that do not win. */
INLINE u64 quiet(u64 mine, u64 filled)
{
    return legal(filled) & ~((mine << 1 & mine << 2 & mine << 3) | gaps(mine, 6) | gaps(mine, 7) | gaps(mine, 8));
}

INLINE u64 two_plies(u64 mine, u64 filled)
{
    u64 total = 0;
    for (u64 moves = quiet(mine, filled); moves; moves &= moves - 1)
        total += popcount(legal(filled | (moves & -moves)));
    return total;
}

static void search(u64 mine, u64 filled, int left, u64 *counts)
{
    counts[0] += popcount(legal(filled));
    if (left == 2) {
        counts[1] += two_plies(mine, filled);
    } else if (left == 3) {
        u64 second = 0, third = 0;
        for (u64 moves = quiet(mine, filled); moves; moves &= moves - 1) {
            u64 next = filled | (moves & -moves);
            second += popcount(legal(next));
            third += two_plies(mine ^ filled, next);
        }
        counts[1] += second;
        counts[2] += third;
    } else if (left > 3) {
        for (u64 moves = quiet(mine, filled); moves; moves &= moves - 1)
            search(mine ^ filled, filled | (moves & -moves), left - 1, counts + 1);
    }
}

static void perft(int depth, u64 *counts)
{
    search(0, 0, depth, counts);
}

INLINE int playout(u64 random, u64 *moves)
{
    u64 mine = 0, theirs = 0, open = BOTTOM;
    for (int ply = 0; ply < 42; ply++) {
        u64 bit = nth_bit(open, below(&random, popcount(open))), next = mine | bit;
        if (ply >= 6 && (fours(next, 1) | fours(next, 6) | fours(next, 7) | fours(next, 8))) {
            *moves += ply + 1;
            return ply & 1;
        }
        open = (open + bit) & BOARD;
        mine = theirs;
        theirs = next;
    }
    *moves += 42;
    return DRAW;
}

#include "main.h"
