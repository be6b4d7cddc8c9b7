/* A cellular automaton on a comb of 200 x 200 hexagons inside a wax rim; even rows sit half a cell to the right.
   An empty cell beside exactly two bees gets an egg, which hatches the next day. A bee stays if it has one, two
   or four bees beside it. Input: the number of days. */
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { N = 202 };
enum { EMPTY, EGG, BEE, WAX };

static char today[N][N], tomorrow[N][N];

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

static inline int bee(int r, int c)
{
    return today[r][c] == BEE;
}

static inline int bees_beside(int r, int c)
{
    int left = c - (r + 1) % 2; /* the first of the two cells touched in the rows above and below */
    return bee(r - 1, left) + bee(r - 1, left + 1)
        + bee(r, c - 1) + bee(r, c + 1)
        + bee(r + 1, left) + bee(r + 1, left + 1);
}

static inline char fate(char now, int bees)
{
    if (now == EGG)
        return BEE;
    if (now == BEE) {
        if (bees == 1 || bees == 2 || bees == 4)
            return BEE;
    } else if (bees == 2) {
        return EGG;
    }
    return EMPTY;
}

static int count(char thing)
{
    int found = 0;
    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c++)
            found += today[r][c] == thing;
    return found;
}

int main(void)
{
    int days;
    if (scanf("%d", &days) != 1)
        return 1;

    memset(today, WAX, sizeof today);
    for (int r = 1; r < N - 1; r++)
        for (int c = 1; c < N - 1; c++)
            today[r][c] = random_in(1, 100) <= 15 ? BEE : EMPTY;

    memcpy(tomorrow, today, sizeof today);
    for (int day = 1; day <= days; day++) {
        for (int r = 1; r < N - 1; r++)
            for (int c = 1; c < N - 1; c++)
                tomorrow[r][c] = fate(today[r][c], bees_beside(r, c));
        memcpy(today, tomorrow, sizeof today);
        if (day % 100 == 0 || day == days)
            printf("day %d: %d bees, %d eggs\n", day, count(BEE), count(EGG));
    }
    return 0;
}
