/* The Star Wars automaton on 200 x 200 inside an empty border: a ship appears next to two ships, lasts next to three
   to five, and otherwise fades through two stages. Input: the number of ticks. */
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { SIDE = 202 };
enum { EMPTY, SHIP, FLARE, DUST };

static char space[SIDE][SIDE], next[SIDE][SIDE];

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

static int ship(int r, int c)
{
    return space[r][c] == SHIP;
}

static char fate(char now, int near)
{
    if (now == SHIP)
        return near >= 3 && near <= 5 ? SHIP : FLARE;
    if (now == FLARE)
        return DUST;
    return now == EMPTY && near == 2 ? SHIP : EMPTY;
}

static int count(char thing)
{
    int found = 0;
    for (int r = 0; r < SIDE; r++)
        for (int c = 0; c < SIDE; c++)
            found += space[r][c] == thing;
    return found;
}

int main(void)
{
    int ticks;
    if (scanf("%d", &ticks) != 1)
        return 1;

    for (int r = 1; r < SIDE - 1; r++)
        for (int c = 1; c < SIDE - 1; c++)
            if (random_in(1, 100) <= 30)
                space[r][c] = SHIP;

    for (int tick = 1; tick <= ticks; tick++) {
        for (int r = 1; r < SIDE - 1; r++) {
            for (int c = 1; c < SIDE - 1; c++) {
                int near = ship(r - 1, c - 1) + ship(r - 1, c) + ship(r - 1, c + 1) + ship(r, c - 1)
                         + ship(r, c + 1) + ship(r + 1, c - 1) + ship(r + 1, c) + ship(r + 1, c + 1);
                next[r][c] = fate(space[r][c], near);
            }
        }
        memcpy(space, next, sizeof space);
        if (tick % 250 == 0 || tick == ticks)
            printf("tick %d: %d ships, %d flares\n", tick, count(SHIP), count(FLARE));
    }
    return 0;
}
