/* Sudoku on 6 x 6 with boxes of two by three, where both diagonals also hold every digit. Sets five random
   clues and counts all the solutions, by backtracking. Input: the number of puzzles. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { N = 6 };

static char grid[N][N]; /* 1 to 6, or 0 */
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

static bool in_box(int row, int column, int d)
{
    int top = row / 2 * 2, left = column / 3 * 3;
    for (int r = top; r < top + 2; r++)
        for (int c = left; c < left + 3; c++)
            if (grid[r][c] == d)
                return true;
    return false;
}

static bool clashes(int r, int c, int d)
{
    for (int i = 0; i < N; i++)
        if (grid[r][i] == d)
            return true;
    for (int i = 0; i < N; i++)
        if (grid[i][c] == d)
            return true;
    if (in_box(r, c, d))
        return true;
    if (r == c)
        for (int i = 0; i < N; i++)
            if (grid[i][i] == d)
                return true;
    if (r + c == N - 1)
        for (int i = 0; i < N; i++)
            if (grid[i][N - 1 - i] == d)
                return true;
    return false;
}

static bool first_blank(int *row, int *column)
{
    for (int r = 0; r < N; r++) {
        for (int c = 0; c < N; c++) {
            if (!grid[r][c]) {
                *row = r;
                *column = c;
                return true;
            }
        }
    }
    return false;
}

static int solve(void)
{
    int r, c, found = 0;
    if (!first_blank(&r, &c))
        return 1;
    for (int d = 1; d <= N; d++) {
        if (clashes(r, c, d))
            continue;
        guesses++;
        grid[r][c] = d;
        found += solve();
        grid[r][c] = 0;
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
        memset(grid, 0, sizeof grid);
        for (int clues = 0; clues < 5;) {
            int r = random_in(0, N - 1);
            int c = random_in(0, N - 1);
            int d = random_in(1, N);
            if (!grid[r][c] && !clashes(r, c, d)) {
                grid[r][c] = d;
                clues++;
            }
        }
        int found = solve();
        solutions += found;
        proper += found == 1;
    }
    printf("%d puzzles, %ld with one solution, %ld solutions, %ld guesses\n", puzzles, proper, solutions, guesses);
    return 0;
}
