/* Day and Night (born on 3, 6, 7, 8; survives on 3, 4, 6, 7, 8) from a random start, on 150 x 150 cells whose
   edges wrap round. Input: the number of generations. */
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { N = 150 };

static char sky[N][N], next[N][N]; /* 1 lit, 0 dark */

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

static void step(void)
{
    for (int r = 0; r < N; r++) {
        int up = r == 0 ? N - 1 : r - 1, down = (r + 1) % N;
        for (int c = 0; c < N; c++) {
            int left = c == 0 ? N - 1 : c - 1, right = (c + 1) % N;
            int around = sky[up][left] + sky[up][c] + sky[up][right] + sky[r][left] + sky[r][right]
                       + sky[down][left] + sky[down][c] + sky[down][right];
            next[r][c] = around == 3 || around >= 6 || (around == 4 && sky[r][c]);
        }
    }
    memcpy(sky, next, sizeof sky);
}

static int lit_cells(void)
{
    int lit = 0;
    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c++)
            lit += sky[r][c];
    return lit;
}

int main(void)
{
    int generations;
    if (scanf("%d", &generations) != 1)
        return 1;

    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c++)
            sky[r][c] = random_in(0, 1);
    for (int generation = 1; generation <= generations; generation++) {
        step();
        if (generation % 250 == 0)
            printf("generation %d: %d lit\n", generation, lit_cells());
    }
    return 0;
}
