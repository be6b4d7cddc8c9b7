/* breakthrough.matrel on bitboards, row by row. Each side has its own copy of the code, so shifts are constants. */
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

static const char *const NAMES[] = {"○", "●"};
#define WHITE UINT64_C(0xffff000000000000)
#define BLACK UINT64_C(0x000000000000ffff)
#define FAR_ROWS UINT64_C(0xff000000000000ff)
#define LEFT_EDGE UINT64_C(0x0101010101010101)

/* The pieces that can go left, straight and right. */
typedef struct {
    u64 way[3];
} Movers;

INLINE u64 forward(u64 set, int way, bool white)
{
    return white ? set >> (9 - way) : set << (7 + way);
}

INLINE u64 back(u64 set, int way, bool white)
{
    return white ? set << (9 - way) : set >> (7 + way);
}

/* No piece stands on its far row, so no move leaves the board that way. */
INLINE Movers movers(u64 me, u64 them, bool white)
{
    return (Movers){{me & ~LEFT_EDGE & ~back(me, 0, white), me & ~back(me | them, 1, white),
                     me & ~(LEFT_EDGE << 7) & ~back(me, 2, white)}};
}

INLINE unsigned count_moves(Movers m)
{
    return popcount(m.way[0]) + popcount(m.way[1]) + popcount(m.way[2]);
}

static void search_white(u64 me, u64 them, int left, u64 *counts);
static void search_black(u64 me, u64 them, int left, u64 *counts);

INLINE void search(u64 me, u64 them, int left, u64 *counts, bool white)
{
    Movers m = movers(me, them, white);
    *counts += count_moves(m);
    if (left == 1)
        return;
    u64 total = 0;
#pragma GCC unroll 3
    for (int way = 0; way < 3; way++) {
        u64 targets = forward(m.way[way], way, white) & ~FAR_ROWS;
        if (left == 2) {
            for (; targets; targets &= targets - 1) {
                u64 to = targets & -targets;
                total += count_moves(movers(them & ~to, me ^ to ^ back(to, way, white), !white));
            }
        } else {
            for (; targets; targets &= targets - 1) {
                u64 to = targets & -targets;
                (white ? search_black : search_white)(them & ~to, me ^ to ^ back(to, way, white), left - 1, counts + 1);
            }
        }
    }
    counts[1] += total;
}

static void search_white(u64 me, u64 them, int left, u64 *counts)
{
    search(me, them, left, counts, true);
}

static void search_black(u64 me, u64 them, int left, u64 *counts)
{
    search(me, them, left, counts, false);
}

static void perft(int depth, u64 *counts)
{
    search_white(WHITE, BLACK, depth, counts);
}

/* Makes a random move and gives its target, or 0 if there is none. */
INLINE u64 play(u64 *me, u64 *them, u64 *random, bool white)
{
    Movers m = movers(*me, *them, white);
    unsigned count = count_moves(m), n = below(random, count);
    if (!count)
        return 0;
#ifdef __BMI2__
    /* Three bits for each of at most 16 pieces put the moves in order in one word. */
    const u64 thirds = 0x249249249249;
    u64 ordered = _pdep_u64(_pext_u64(m.way[0], *me), thirds) | _pdep_u64(_pext_u64(m.way[1], *me), thirds << 1)
                | _pdep_u64(_pext_u64(m.way[2], *me), thirds << 2);
    unsigned index = lowest(nth_bit(ordered, n)), piece = index * 43 >> 7;
    u64 from = nth_bit(*me, piece), to = forward(from, index - 3 * piece, white);
#else
    u64 from, ways;
    for (u64 rest = m.way[0] | m.way[1] | m.way[2];; rest &= rest - 1) {
        from = rest & -rest;
        unsigned l = !!(m.way[0] & from), s = !!(m.way[1] & from), r = !!(m.way[2] & from);
        ways = l | s << 1 | r << 2;
        if (n < l + s + r)
            break;
        n -= l + s + r;
    }
    u64 to = forward(from, lowest(nth_bit(ways, n)), white);
#endif
    *me ^= from | to;
    *them &= ~to;
    return to;
}

INLINE int playout(u64 random, u64 *moves)
{
    u64 white = WHITE, black = BLACK;
    for (;;) {
        u64 to = play(&white, &black, &random, true);
        *moves += to != 0;
        if (!(to & ~FAR_ROWS))
            return !to;
        to = play(&black, &white, &random, false);
        *moves += to != 0;
        if (!(to & ~FAR_ROWS))
            return to != 0;
    }
}

#include "main.h"
