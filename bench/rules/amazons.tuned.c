/* amazons.matrel on 128-bit boards, with a table of rays. */
#include "twin.h"

#include "nth_bit.h"

static const char *const NAMES[] = {"W", "B"};
enum { SIZE = 10, CELLS = SIZE * SIZE };
#define BIT(at) ((u128)1 << (at))
#define WHITE (BIT(60) | BIT(93) | BIT(96) | BIT(69))
#define BLACK (BIT(30) | BIT(3) | BIT(6) | BIT(39))
#define EACH(at, set) for (u128 rest_##at = (set), at; rest_##at && (at = first(rest_##at), true); rest_##at &= rest_##at - 1)

/* The first four lead to higher bits. */
static u128 rays[CELLS][8], from_on[128];

static void prepare(void)
{
    static const int steps[8][2] = {{0, 1}, {1, -1}, {1, 0}, {1, 1}, {0, -1}, {-1, 1}, {-1, 0}, {-1, -1}};
    for (int at = 0; at < CELLS; at++) {
        from_on[at] = -BIT(at);
        for (int way = 0; way < 8; way++)
            for (unsigned r = at / SIZE + steps[way][0], c = at % SIZE + steps[way][1]; r < SIZE && c < SIZE; r += steps[way][0], c += steps[way][1])
                rays[at][way] |= BIT(r * SIZE + c);
    }
}

INLINE int first(u128 set) { return (u64)set ? lowest((u64)set) : 64 + lowest(set >> 64); }
INLINE int last(u128 set) { return set >> 64 ? 127 - __builtin_clzll(set >> 64) : 63 - __builtin_clzll(set); }
INLINE unsigned size(u128 set) { return popcount((u64)set) + popcount(set >> 64); }

INLINE u128 reach(int at, u128 taken)
{
    u128 seen = 0;
#pragma GCC unroll 4
    for (int way = 0; way < 4; way++) {
        u128 up = rays[at][way], down = rays[at][4 + way];
        seen |= (up & ((up & taken) - 1)) | (down & from_on[last((down & taken) | 1)]);
    }
    return seen & ~taken;
}

INLINE u64 count_moves(u128 me, u128 taken)
{
    u64 count = 0;
    EACH(from, me)
        EACH(to, reach(from, taken))
            count += size(reach(to, taken ^ BIT(from)));
    return count;
}

static void search(u128 me, u128 them, u128 taken, int left, u64 *counts)
{
    *counts += count_moves(me, taken);
    if (left > 1)
        EACH(from, me)
            EACH(to, reach(from, taken))
                EACH(arrow, reach(to, taken ^ BIT(from)))
                    search(them, me ^ BIT(from) ^ BIT(to), (taken ^ BIT(from) ^ BIT(to)) | BIT(arrow), left - 1, counts + 1);
}

static void perft(int depth, u64 *counts) { search(WHITE, BLACK, WHITE | BLACK, depth, counts); }

INLINE int playout(u64 random, u64 *moves)
{
    u128 sides[2] = {WHITE, BLACK}, taken = WHITE | BLACK;
    for (int turn = 0;; turn ^= 1, ++*moves) {
        struct {
            unsigned from, to, before;
        } groups[4 * 36], *group = groups;
        unsigned count = 0;
        EACH(from, sides[turn])
            EACH(to, reach(from, taken)) {
                group->from = from, group->to = to, group++->before = count;
                count += size(reach(to, taken ^ BIT(from)));
            }
        if (!count)
            return !turn;
        unsigned n = below(&random, count);
        while ((--group)->before > n)
            ;
        u128 arrows = reach(group->to, taken ^ BIT(group->from)), step = BIT(group->from) | BIT(group->to);
        unsigned low = popcount((u64)arrows);
        n -= group->before;
        sides[turn] ^= step;
        taken = (taken ^ step) | (n < low ? nth_bit(arrows, n) : (u128)nth_bit(arrows >> 64, n - low) << 64);
    }
}

#define PREPARE prepare
#include "main.h"
