/* tictactoe.matrel on nine bits a side, with a table of the sets that hold a line. */
#include "twin.h"

static const char *const NAMES[] = {"X", "O"};
enum { BOARD = 0777, DRAW = 2 };

static uint8_t has_line[BOARD + 1];
static uint16_t bits_of[BOARD + 1][16];

static void prepare(void)
{
    static const unsigned lines[] = {0007, 0070, 0700, 0111, 0222, 0444, 0421, 0124};
    for (unsigned set = 0; set <= BOARD; set++) {
        for (int i = 0; i < 8; i++)
            has_line[set] |= (set & lines[i]) == lines[i];
        for (unsigned rest = set, n = 0; rest; rest &= rest - 1)
            bits_of[set][n++] = rest & -rest;
    }
}

/* The bit of the set that has n others below it. */
INLINE u64 nth_bit(u64 set, unsigned n)
{
#ifdef __BMI2__
    return _pdep_u64((u64)1 << n, set);
#else
    return bits_of[set][n];
#endif
}

static void search(u64 mine, u64 theirs, int left, u64 *counts)
{
    u64 open = BOARD ^ mine ^ theirs;
    *counts += popcount(open);
    if (left == 1)
        return;
    for (; open; open &= open - 1) {
        u64 next = mine | (open & -open);
        if (!has_line[next])
            search(theirs, next, left - 1, counts + 1);
    }
}

static void perft(int depth, u64 *counts)
{
    search(0, 0, depth, counts);
}

/* Filling the board and then finding the first line costs less than a mispredicted exit. */
INLINE int playout(u64 random, u64 *moves)
{
    u64 open = BOARD, marks[2] = {0, 0}, won = 0;
#pragma GCC unroll 9
    for (int ply = 0; ply < 9; ply++) {
        u64 bit = ply == 8 ? open : nth_bit(open, below(&random, 9 - ply));
        open ^= bit;
        marks[ply & 1] |= bit;
        if (ply >= 4)
            won |= (u64)has_line[marks[ply & 1]] << ply;
    }
    int last = lowest(won | 1 << 8);
    *moves += last + 1;
    return (last & 1) + DRAW * !won;
}

#define PREPARE prepare
#include "main.h"
