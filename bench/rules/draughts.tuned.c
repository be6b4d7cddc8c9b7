/* draughts.matrel on bitboards, with a mask of the pieces that can go each way. */
#include "twin.h"

#include "nth_bit.h"

static const char *const NAMES[] = {"●", "○"};
enum { DRAW = 2, LONGEST = 10000 };
static const int STEPS[4] = {-9, -7, 7, 9};
#define INSIDE UINT64_C(0x007e7e7e7e7e7e00)
#define LEFT_EDGE UINT64_C(0x0101010101010101)
#define FAR_ROWS UINT64_C(0xff000000000000ff)

typedef struct {
    u64 me, them, kings, jumping;
    bool is_second;
} Position;

typedef struct {
    u64 way[4];
    bool are_jumps;
} Movers;

INLINE u64 back(u64 set, int way) { return way < 2 ? set << -STEPS[way] : set >> STEPS[way]; }

INLINE u64 allowed(const Position *p, u64 pieces, int way) { return (way < 2) == p->is_second ? pieces : pieces & p->kings; }

INLINE u64 jumpers(const Position *p, u64 pieces, int way)
{
    return allowed(p, pieces, way) & back(back(~(p->me | p->them), way) & p->them & INSIDE, way);
}

INLINE Movers movers(const Position *p)
{
    Movers m;
    for (int way = 0; way < 4; way++)
        m.way[way] = jumpers(p, p->jumping ? p->jumping : p->me, way);
    m.are_jumps = m.way[0] | m.way[1] | m.way[2] | m.way[3];
    if (!m.are_jumps)
        for (int way = 0; way < 4; way++)
            m.way[way] = allowed(p, p->me, way) & back(~(p->me | p->them), way) & ~(LEFT_EDGE << 7 * (way & 1));
    return m;
}

INLINE unsigned count_in(const Movers *m, u64 part)
{
    return popcount(m->way[0] & part) + popcount(m->way[1] & part) + popcount(m->way[2] & part) + popcount(m->way[3] & part);
}

INLINE Position after(Position p, int start, int way, bool is_jump)
{
    u64 from = (u64)1 << start, to = (u64)1 << (start + (STEPS[way] << is_jump)), next = (u64)1 << (start + STEPS[way]);
    u64 crowned = from & p.kings ? 0 : to & FAR_ROWS;
    p.kings = (p.kings & ~from & ~next) | (from & p.kings ? to : crowned);
    p.me ^= from | to;
    p.them &= ~next;
    p.jumping = is_jump && !crowned ? jumpers(&p, to, 0) | jumpers(&p, to, 1) | jumpers(&p, to, 2) | jumpers(&p, to, 3) : 0;
    return p.jumping ? p : (Position){p.them, p.me, p.kings, 0, !p.is_second};
}

static void search(const Position *p, int left, u64 *counts)
{
    Movers m = movers(p);
    *counts += count_in(&m, ~(u64)0);
#pragma GCC unroll 4
    for (int way = 0; way < 4; way++)
        for (u64 rest = left > 1 ? m.way[way] : 0; rest; rest &= rest - 1) {
            Position next = after(*p, lowest(rest), way, m.are_jumps);
            if (left == 2) {
                Movers last = movers(&next);
                counts[1] += count_in(&last, ~(u64)0);
            } else {
                search(&next, left - 1, counts + 1);
            }
        }
}

static const Position START = {UINT64_C(0x0000000000aa55aa), UINT64_C(0x55aa550000000000), 0, 0, false};

static void perft(int depth, u64 *counts) { search(&START, depth, counts); }

INLINE int playout(u64 random, u64 *moves)
{
    Position p = START;
    for (int made = 0;; made++, ++*moves) {
        Movers m = movers(&p);
        unsigned count = count_in(&m, ~(u64)0), start = 0, ways = 0;
        if (!count || made == LONGEST)
            return count ? DRAW : !p.is_second;
        unsigned n = below(&random, count);
        for (u64 rest = m.way[0] | m.way[1] | m.way[2] | m.way[3];; rest &= rest - 1) {
            start = lowest(rest);
            ways = (m.way[0] >> start & 1) | (m.way[1] >> start & 1) << 1 | (m.way[2] >> start & 1) << 2 | (m.way[3] >> start & 1) << 3;
            if (n < (unsigned)popcount(ways))
                break;
            n -= popcount(ways);
        }
        p = after(p, start, lowest(nth_bit(ways, n)), m.are_jumps);
    }
}

#include "main.h"
