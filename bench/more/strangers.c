/* Strangers: fill 7 x 7 with 1 to 7, once each in a row or column, and never consecutive digits side by
   side. Scatters 6 random clues and counts the solutions by backtracking. Input: the number of puzzles. */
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

enum { N = 7, CLUES = 6 };

static char grid[N][N]; /* 1 to 7, or 0 */
static long guesses;

static inline bool consecutive(int r, int c, int d)
{
    if (r < 0 || r >= N || c < 0 || c >= N || !grid[r][c])
        return false;
    return grid[r][c] == d - 1 || grid[r][c] == d + 1;
}

static bool allowed(int r, int c, int d)
{
    for (int j = 0; j < N; j++)
        if (grid[r][j] == d)
            return false;
    for (int i = 0; i < N; i++)
        if (grid[i][c] == d)
            return false;
    return !(consecutive(r - 1, c, d) || consecutive(r, c - 1, d)
        || consecutive(r + 1, c, d) || consecutive(r, c + 1, d));
}

/* Counts the ways to fill the grid from r,c on, up to the limit. */
static int solve(int r, int c, int limit)
{
    if (r == N)
        return 1;
    if (c == N)
        return solve(r + 1, 0, limit);
    if (grid[r][c])
        return solve(r, c + 1, limit);
    int found = 0;
    for (int d = 1; d <= N && found < limit; d++) {
        if (allowed(r, c, d)) {
            guesses++;
            grid[r][c] = d;
            found += solve(r, c + 1, limit - found);
            grid[r][c] = 0;
        }
    }
    return found;
}

int main(void)
{
    int puzzles;
    if (scanf("%d", &puzzles) != 1)
        return 1;

    long solutions = 0, proper = 0, impossible = 0;
    for (int puzzle = 0; puzzle < puzzles; puzzle++) {
        memset(grid, 0, sizeof grid);
        for (int clues = 0; clues < CLUES;) {
            int r = random_in(0, N - 1);
            int c = random_in(0, N - 1);
            int d = random_in(1, N);
            if (!grid[r][c] && allowed(r, c, d)) {
                grid[r][c] = d;
                clues++;
            }
        }
        int found = solve(0, 0, 20);
        solutions += found;
        impossible += found == 0;
        proper += found == 1;
    }
    printf("%d puzzles, %ld with one solution, %ld with none\n", puzzles, proper, impossible);
    printf("%ld solutions, %ld guesses\n", solutions, guesses);
    return 0;
}
