/* A forest of 200 x 200 cells inside a bare margin. Each day fire spreads to the trees beside it and
   leaves ash, ash clears, seeds fall and lightning strikes once. Input: the number of days. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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

enum { N = 202 };
enum { BARE, TREE, FIRE, ASH };

static char forest[N][N], yesterday[N][N];

static bool fire_beside(int r, int c)
{
    return yesterday[r - 1][c] == FIRE || yesterday[r + 1][c] == FIRE
        || yesterday[r][c - 1] == FIRE || yesterday[r][c + 1] == FIRE;
}

static void burn(void)
{
    memcpy(yesterday, forest, sizeof yesterday);
    for (int r = 1; r < N - 1; r++) {
        for (int c = 1; c < N - 1; c++) {
            char here = yesterday[r][c];
            if (here == FIRE)
                forest[r][c] = ASH;
            else if (here == ASH)
                forest[r][c] = BARE;
            else if (here == TREE && fire_beside(r, c))
                forest[r][c] = FIRE;
        }
    }
}

static char *somewhere(void)
{
    int r = random_in(1, N - 2);
    int c = random_in(1, N - 2);
    return &forest[r][c];
}

static int count(char thing)
{
    int found = 0;
    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c++)
            found += forest[r][c] == thing;
    return found;
}

int main(void)
{
    int days;
    if (scanf("%d", &days) != 1)
        return 1;

    for (int day = 1; day <= days; day++) {
        burn();
        for (int i = 0; i < 300; i++) {
            char *ground = somewhere();
            if (*ground == BARE)
                *ground = TREE;
        }
        char *strike = somewhere();
        if (*strike == TREE)
            *strike = FIRE;
        if (day % 100 == 0 || day == days)
            printf("day %d: %d trees, %d burning\n", day, count(TREE), count(FIRE));
    }
    return 0;
}
