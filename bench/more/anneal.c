/* The annealing vote on 200 x 200 cells inside a white margin: a cell takes the majority colour of its
   3 x 3 block, except that a majority of one loses. Input: the number of votes. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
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

static char town[N][N], next[N][N]; /* 1 black, 0 white */

static int black_votes(int r, int c)
{
    return town[r - 1][c - 1] + town[r - 1][c] + town[r - 1][c + 1]
         + town[r][c - 1] + town[r][c] + town[r][c + 1]
         + town[r + 1][c - 1] + town[r + 1][c] + town[r + 1][c + 1];
}

static void vote(void)
{
    for (int r = 1; r < N - 1; r++) {
        for (int c = 1; c < N - 1; c++) {
            int votes = black_votes(r, c);
            next[r][c] = votes == 4 || votes >= 6;
        }
    }
    memcpy(town, next, sizeof town);
}

static int black_cells(void)
{
    int black = 0;
    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c++)
            black += town[r][c];
    return black;
}

int main(void)
{
    int rounds;
    if (scanf("%d", &rounds) != 1)
        return 1;

    for (int r = 1; r < N - 1; r++)
        for (int c = 1; c < N - 1; c++)
            town[r][c] = random_in(1, 100) <= 53;
    for (int round = 1; round <= rounds; round++) {
        vote();
        if (round % 250 == 0 || round == rounds)
            printf("vote %d: %d black\n", round, black_cells());
    }
    return 0;
}
