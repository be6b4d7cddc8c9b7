/* An odd-even puzzle: each row and column of 7 x 7 holds 1 to 7 once, and a cell's shade tells whether its digit
   is odd. Makes a full grid, shades it, rubs out 38 digits, and counts the solutions by backtracking.
   Input: the number of puzzles. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { N = 7, ODD = 'o', EVEN = 'e' };

static char grid[N][N]; /* 1 to 7, or 0 */
static char shade[N][N];
static long guesses;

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

static bool fits(int r, int c, int d)
{
    if (shade[r][c] == ODD && d % 2 == 0)
        return false;
    if (shade[r][c] == EVEN && d % 2 == 1)
        return false;
    for (int j = 0; j < N; j++)
        if (grid[r][j] == d)
            return false;
    for (int i = 0; i < N; i++)
        if (grid[i][c] == d)
            return false;
    return true;
}

static int solve(int r, int c, int limit)
{
    if (r == N)
        return 1;
    if (c == N)
        return solve(r + 1, 0, limit);
    if (grid[r][c])
        return solve(r, c + 1, limit);
    int found = 0;
    for (int d = 1; d <= N; d++) {
        if (fits(r, c, d)) {
            guesses++;
            grid[r][c] = d;
            found += solve(r, c + 1, limit - found);
            if (found == limit)
                return found;
            grid[r][c] = 0;
        }
    }
    return found;
}

static void make_puzzle(void)
{
    memset(grid, 0, sizeof grid);
    memset(shade, 0, sizeof shade);
    for (int r = 0; r < N; r++)
        grid[r][random_in(0, N - 1)] = r + 1;
    solve(0, 0, 1);
    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c++)
            shade[r][c] = grid[r][c] % 2 == 1 ? ODD : EVEN;
    for (int rubbed = 0; rubbed < 38;) {
        int r = random_in(0, N - 1);
        int c = random_in(0, N - 1);
        if (grid[r][c]) {
            grid[r][c] = 0;
            rubbed++;
        }
    }
}

int main(void)
{
    int puzzles;
    if (scanf("%d", &puzzles) != 1)
        return 1;

    long solutions = 0, proper = 0;
    for (int puzzle = 0; puzzle < puzzles; puzzle++) {
        make_puzzle();
        int found = solve(0, 0, 50);
        solutions += found;
        proper += found == 1;
    }
    printf("%d puzzles, %ld with one solution\n", puzzles, proper);
    printf("%ld solutions, %ld guesses\n", solutions, guesses);
    return 0;
}
