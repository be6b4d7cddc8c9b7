/* Skyscrapers on 6 x 6: builds a random town with each height once in every row and column, notes how
   many towers are seen from the left and from the top, pulls down 24 of them, and counts the ways to
   rebuild. Input: the number of puzzles. */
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

enum { N = 6 };

static char town[N][N];                /* 1 to 6, or 0 */
static char from_left[N], from_top[N]; /* 0 for no clue */
static long guesses;

/* How many towers of a full line are seen, looking from r,c in one direction. */
static inline int seen(int r, int c, int dr, int dc)
{
    int towers = 0, tallest = 0;
    for (int i = 0; i < N; i++) {
        int height = town[r + i * dr][c + i * dc];
        if (height > tallest) {
            tallest = height;
            towers++;
        }
    }
    return towers;
}

/* Whether the lines that end at r,c match their clues. */
static bool matches(int r, int c)
{
    if (c == N - 1 && from_left[r] && seen(r, 0, 0, 1) != from_left[r])
        return false;
    if (r == N - 1 && from_top[c] && seen(0, c, 1, 0) != from_top[c])
        return false;
    return true;
}

static bool taken(int r, int c, int height)
{
    for (int j = 0; j < N; j++)
        if (town[r][j] == height)
            return true;
    for (int i = 0; i < N; i++)
        if (town[i][c] == height)
            return true;
    return false;
}

/* Counts the ways to build from r,c on. At the limit it stops, and leaves the town standing. */
static int build(int r, int c, int limit)
{
    if (r == N)
        return 1;
    if (c == N)
        return build(r + 1, 0, limit);
    if (town[r][c])
        return matches(r, c) ? build(r, c + 1, limit) : 0;
    int found = 0;
    for (int height = 1; height <= N; height++) {
        if (taken(r, c, height))
            continue;
        guesses++;
        town[r][c] = height;
        if (matches(r, c))
            found += build(r, c + 1, limit - found);
        if (found == limit)
            return found;
        town[r][c] = 0;
    }
    return found;
}

int main(void)
{
    int puzzles;
    if (scanf("%d", &puzzles) != 1)
        return 1;

    long solutions = 0, proper = 0;
    for (int puzzle = 0; puzzle < puzzles; puzzle++) {
        /* Five towers in different rows and columns can always be built around. */
        memset(town, 0, sizeof town);
        memset(from_left, 0, sizeof from_left);
        memset(from_top, 0, sizeof from_top);
        for (int i = 0; i < N - 1; i++)
            town[i][i] = random_in(1, N);
        build(0, 0, 1);
        for (int i = 0; i < N; i++) {
            from_left[i] = seen(i, 0, 0, 1);
            from_top[i] = seen(0, i, 1, 0);
        }
        for (int blanks = 0; blanks < 24;) {
            int r = random_in(0, N - 1);
            int c = random_in(0, N - 1);
            blanks += town[r][c] != 0;
            town[r][c] = 0;
        }
        int found = build(0, 0, 50);
        solutions += found;
        proper += found == 1;
    }
    printf("%d puzzles, %ld with one solution\n", puzzles, proper);
    printf("%ld solutions, %ld guesses\n", solutions, guesses);
    return 0;
}
