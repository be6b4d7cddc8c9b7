/* einstein.matrel with each side's cubes as six bytes of a word, and tables for the die and the steps. */
#include "twin.h"

#include "nth_bit.h"

static const char *const NAMES[] = {"Red", "Blue"};
enum { SIZE = 5, CELLS = SIZE * SIZE, GONE = CELLS };
#define BYTES UINT64_C(0x010101010101)

/* The places of the cubes, and a bit for each that is left. */
typedef struct {
    u64 places;
    unsigned left;
} Side;

static const Side RED = {UINT64_C(0x0a0605020100), 63}, BLUE = {UINT64_C(0x0e1213161718), 63};

/* By the cubes left and the die: the two that may move. The second is 6 if there is only one. */
static uint8_t movable[64][6][2];
static unsigned targets[2][256];

static void prepare(void)
{
    for (unsigned left = 1; left < 64; left++)
        for (int die = 0; die < 6; die++) {
            unsigned higher = left >> die << die, lower = left >> die & 1 ? 0 : left ^ higher;
            movable[left][die][0] = higher ? lowest(higher) : 31 - __builtin_clz(lower);
            movable[left][die][1] = higher && lower ? 31 - __builtin_clz(lower) : 6;
        }
    for (int at = 0; at < CELLS; at++)
        for (int way = 1; way < 4; way++)
            if (at / SIZE + way / 2 < SIZE && at % SIZE + way % 2 < SIZE) {
                int to = at + way / 2 * SIZE + way % 2;
                targets[0][at] |= 1u << to;
                targets[1][CELLS - 1 - at] |= 1u << (CELLS - 1 - to);
            }
}

INLINE unsigned place_of(Side side, unsigned cube) { return (side.places | (u64)GONE << 48) >> 8 * cube & 255; }

INLINE void capture(Side *side, unsigned at)
{
    u64 hit = ~((side->places ^ at * BYTES) + 127 * BYTES) >> 7 & BYTES;
    side->left &= ~(hit * UINT64_C(0x0102040810200000) >> 56);
}

/* Says whether it wins. */
INLINE bool step(Side *me, Side *them, unsigned cube, unsigned to)
{
    capture(me, to);
    capture(them, to);
    me->places = (me->places & ~((u64)255 << 8 * cube)) | (u64)to << 8 * cube;
    return to == 0 || to == CELLS - 1 || !them->left;
}

INLINE unsigned count_moves(Side me, int turn, unsigned die)
{
    const uint8_t *cubes = movable[me.left][die];
    return popcount(targets[turn][place_of(me, cubes[0])]) + popcount(targets[turn][place_of(me, cubes[1])]);
}

static void search(Side me, Side them, int turn, unsigned die, u64 random, int left, u64 *counts)
{
    *counts += count_moves(me, turn, die);
    unsigned next_die = below(&random, 6);
    for (int i = 0; left > 1 && i < 2; i++) {
        unsigned cube = movable[me.left][die][i];
        for (unsigned rest = targets[turn][place_of(me, cube)]; rest; rest &= rest - 1) {
            Side mine = me, theirs = them;
            if (step(&mine, &theirs, cube, lowest(rest)))
                continue;
            if (left == 2)
                counts[1] += count_moves(theirs, !turn, next_die);
            else
                search(theirs, mine, !turn, next_die, random, left - 1, counts + 1);
        }
    }
}

/* The set-up rolls the first die, from the seed. */
static u64 first_random;
static unsigned first_die;

static void set_up(void)
{
    const char *seed = getenv("MATREL_SEED");
    first_random = seed ? strtoull(seed, NULL, 10) : 1;
    first_die = below(&first_random, 6);
    prepare();
}

static void perft(int depth, u64 *counts) { search(RED, BLUE, 0, first_die, first_random, depth, counts); }

INLINE int playout(u64 random, u64 *moves)
{
    Side me = RED, them = BLUE;
    for (unsigned turn = 0, die = first_die;; turn ^= 1, die = below(&random, 6)) {
        const uint8_t *cubes = movable[me.left][die];
        bool is_swapped = place_of(me, cubes[1]) < place_of(me, cubes[0]);
        u64 first = targets[turn][place_of(me, cubes[is_swapped])], second = targets[turn][place_of(me, cubes[!is_swapped])];
        u64 all = first | second << 32;
        unsigned chosen = lowest(nth_bit(all, below(&random, popcount(all))));
        ++*moves;
        if (step(&me, &them, cubes[is_swapped ^ chosen >> 5], chosen & 31))
            return turn;
        Side next = them;
        them = me;
        me = next;
    }
}

#define PREPARE set_up
#include "main.h"
