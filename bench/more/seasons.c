/* A cyclic automaton on 200 x 200 cells inside a blank margin: a cell moves on to the next of the four seasons
   when two or more of its eight neighbours are there already. Input: the number of generations. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { N = 202 };
enum { SPRING = 1, SUMMER, AUTUMN, WINTER };

static char world[N][N], before[N][N];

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

static char following(char season)
{
    return season == WINTER ? SPRING : season + 1;
}

static int around(int r, int c, char season)
{
    int found = 0;
    for (int dr = -1; dr <= 1; dr++)
        for (int dc = -1; dc <= 1; dc++)
            found += before[r + dr][c + dc] == season;
    return found;
}

static void step(void)
{
    memcpy(before, world, sizeof before);
    for (int r = 1; r < N - 1; r++) {
        for (int c = 1; c < N - 1; c++) {
            char next = following(before[r][c]);
            if (around(r, c, next) >= 2)
                world[r][c] = next;
        }
    }
}

static int count(char season)
{
    int found = 0;
    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c++)
            found += world[r][c] == season;
    return found;
}

int main(void)
{
    int generations;
    if (scanf("%d", &generations) != 1)
        return 1;

    for (int r = 1; r < N - 1; r++)
        for (int c = 1; c < N - 1; c++)
            world[r][c] = SPRING + random_in(0, 3);
    for (int generation = 1; generation <= generations; generation++) {
        step();
        if (generation % 101 == 0 || generation == generations)
            printf("generation %d: %d in summer, %d in winter\n", generation, count(SUMMER), count(WINTER));
    }
    return 0;
}
