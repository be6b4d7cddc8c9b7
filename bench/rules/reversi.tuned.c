/* reversi.matrel on bitboards, row by row: parallel-prefix fills find the moves, and tables of rays the flips. */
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
#define BLACK UINT64_C(0x0000000810000000)
#define WHITE UINT64_C(0x0000001008000000)
#define INNER UINT64_C(0x7e7e7e7e7e7e7e7e)

/* From each square, towards higher and towards lower bits, in steps of 1, 7, 8 and 9. */
static _Alignas(64) u64 rays[64][2][4];

static void prepare(void)
{
    static const int down[] = {0, 1, 1, 1}, right[] = {1, -1, 0, 1};
    for (int at = 0; at < 64; at++)
        for (int d = 0; d < 4; d++)
            for (int r = at / 8, c = at % 8; r += down[d], c += right[d], r < 8 && c >= 0 && c < 8;) {
                rays[at][0][d] |= (u64)1 << (8 * r + c);
                rays[8 * r + c][1][d] |= (u64)1 << at;
            }
}

/* The squares just past a run of `them` that starts beside `me`, both ways along a line. */
#define PAST_RUNS(Type, name)                                                                                         \
    INLINE Type name(u64 me, Type them, Type step)                                                                    \
    {                                                                                                                 \
        Type up = them & me << step, down = them & me >> step, twice = step + step;                                   \
        Type pairs_up = them & them << step, pairs_down = pairs_up >> step;                                           \
        up |= them & up << step, down |= them & down >> step;                                                         \
        up |= pairs_up & up << twice, down |= pairs_down & down >> twice;                                             \
        up |= pairs_up & up << twice, down |= pairs_down & down >> twice;                                             \
        return up << step | down >> step;                                                                             \
    }
PAST_RUNS(u64, past_runs)

/* Keeps the compiler from gathering the scalar code into vectors. */
INLINE u64 scalar(u64 value)
{
    __asm__("" : "+r"(value));
    return value;
}

INLINE u64 legal(u64 me, u64 them)
{
    u64 inner = them & INNER;
    u64 straight = scalar(past_runs(me, inner, 1)) | scalar(past_runs(me, them, 8));
    return (straight | scalar(past_runs(me, inner, 7)) | scalar(past_runs(me, inner, 9))) & ~(me | them);
}

INLINE u64 flips(u64 me, u64 them, int at)
{
    u64 turned = 0;
#pragma GCC unroll 4
    for (int d = 0; d < 4; d++) {
        u64 up = rays[at][0][d], down = rays[at][1][d], stop = up & ~them;
        stop &= -stop & me;
        turned |= scalar(up & (stop - (stop != 0)));
        stop = (u64)1 << (63 - __builtin_clzll((down & ~them) | 1)) & down & me;
        turned |= scalar(down & -stop << 1);
    }
    return turned;
}

/* Vectors get more done but take longer to answer, so they serve perft and not the playouts. */
#ifdef __AVX2__
typedef u64 Lanes __attribute__((vector_size(32), may_alias));
#define STEPS ((Lanes){1, 7, 8, 9})
PAST_RUNS(Lanes, wide_past_runs)

INLINE u64 merge(Lanes lanes)
{
    lanes |= __builtin_shufflevector(lanes, lanes, 2, 3, 0, 1);
    lanes |= __builtin_shufflevector(lanes, lanes, 1, 0, 3, 2);
    return lanes[0];
}

INLINE u64 wide_legal(u64 me, u64 them)
{
    return merge(wide_past_runs(me, them & (Lanes){INNER, INNER, ~(u64)0, INNER}, STEPS)) & ~(me | them);
}

INLINE u64 wide_flips(u64 me, u64 them, int at)
{
    Lanes up = *(Lanes *)rays[at][0], down = *(Lanes *)rays[at][1];
    Lanes stop = up & ~them;
    stop &= -stop & me;
    up &= (stop - 1) & (Lanes)(stop != 0);
    Lanes beyond = down & ~them;
    beyond |= beyond >> STEPS;
    beyond |= beyond >> 2 * STEPS;
    beyond |= beyond >> 4 * STEPS;
    Lanes run = down & ~beyond;
    return merge(up | (run & (Lanes)((run >> STEPS & down & me) != 0)));
}
#else
#define wide_legal legal
#define wide_flips flips
#endif

INLINE u64 count_moves(u64 me, u64 them)
{
    u64 places = wide_legal(me, them);
    return __builtin_expect(places != 0, 1) ? popcount(places) : wide_legal(them, me) != 0;
}

static void search(u64 me, u64 them, int left, u64 *counts)
{
    u64 places = wide_legal(me, them);
    if (!places) {
        bool passes = wide_legal(them, me);
        *counts += passes;
        if (passes && left > 1)
            search(them, me, left - 1, counts + 1);
        return;
    }
    *counts += popcount(places);
    if (left == 2) {
        u64 total = 0;
        for (; places; places &= places - 1) {
            u64 turned = wide_flips(me, them, lowest(places));
            total += count_moves(them ^ turned, me | turned | (places & -places));
        }
        counts[1] += total;
    } else if (left > 2) {
        for (; places; places &= places - 1) {
            u64 turned = wide_flips(me, them, lowest(places));
            search(them ^ turned, me | turned | (places & -places), left - 1, counts + 1);
        }
    }
}

static void perft(int depth, u64 *counts)
{
    search(BLACK, WHITE, depth, counts);
}

INLINE int playout(u64 random, u64 *moves)
{
    u64 me = BLACK, them = WHITE;
    for (int ply = 0;; ply++) {
        u64 places = legal(me, them), next = me;
        unsigned n = below(&random, popcount(places));
        if (places) {
            u64 bit = nth_bit(places, n), turned = flips(me, them, lowest(bit));
            next |= turned | bit;
            them ^= turned;
        } else if (!legal(them, me)) {
            int lead = popcount(me) - popcount(them);
            *moves += ply;
            return lead ? (ply & 1) ^ (lead < 0) : DRAW;
        }
        me = them;
        them = next;
    }
}

#define PREPARE prepare
#include "main.h"
