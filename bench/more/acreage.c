/* Acreage: a 14 x 14 estate gets 70 rocks, and every other cell a yield from 1 to 9. The player claims
   each field that the rocks mark off, and scores its yield less one for each side that needs a fence.
   Input: the number of estates. */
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

enum { N = 14, ROCKS = 70, ROCK = -1 };

static char claims[N][N];      /* 1 once claimed */
static signed char land[N][N]; /* ROCK, or the cell's yield */
static long fences;

static bool soil(int r, int c)
{
    return r >= 0 && r < N && c >= 0 && c < N && land[r][c] != ROCK;
}

static void deal(int rocks)
{
    memset(land, 0, sizeof land);
    while (rocks > 0) {
        int r = random_in(0, N - 1);
        int c = random_in(0, N - 1);
        if (!land[r][c]) {
            land[r][c] = ROCK;
            rocks--;
        }
    }
    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c++)
            if (!land[r][c])
                land[r][c] = random_in(1, 9);
}

/* Claims a cell and all the soil joined to it, and gives the score. */
static int claim(int r, int c)
{
    if (!soil(r, c)) {
        fences++;
        return -1;
    }
    if (claims[r][c])
        return 0;
    claims[r][c] = 1;
    int score = land[r][c];
    score += claim(r - 1, c);
    score += claim(r + 1, c);
    score += claim(r, c - 1);
    score += claim(r, c + 1);
    return score;
}

static int unclaimed(void)
{
    int found = 0;
    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c++)
            found += !claims[r][c];
    return found;
}

int main(void)
{
    int estates;
    if (scanf("%d", &estates) != 1)
        return 1;

    long fields = 0, losses = 0, best = 0, claimed = 0;
    for (int estate = 0; estate < estates; estate++) {
        deal(ROCKS);
        memset(claims, 0, sizeof claims);
        for (int r = 0; r < N; r++) {
            for (int c = 0; c < N; c++) {
                if (land[r][c] != ROCK && !claims[r][c]) {
                    int score = claim(r, c);
                    fields++;
                    losses += score < 0;
                    if (score > best)
                        best = score;
                }
            }
        }
        claimed += unclaimed() == ROCKS;
    }
    printf("%ld of %d estates claimed\n", claimed, estates);
    printf("%ld fields, %ld at a loss, best %ld, %ld fences\n", fields, losses, best, fences);
    return 0;
}
