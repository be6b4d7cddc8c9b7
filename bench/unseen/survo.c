/* Survo puzzles: shuffles 1 to 16 into a square, notes the row and column sums, rubs out twelve numbers, and counts
   the solutions by backtracking. Input: the number of puzzles. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { N = 4 };

static char grid[N][N]; /* 1 to 16, or 0 */
static int row_goal[N], column_goal[N];
static long steps;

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

/* The sum of the numbers written so far in a row or a column. */
static inline int line_sum(int r, int c, int dr, int dc)
{
    int sum = 0;
    for (int i = 0; i < N; i++)
        sum += grid[r + i * dr][c + i * dc];
    return sum;
}

static inline bool line_has_blank(int r, int c, int dr, int dc)
{
    for (int i = 0; i < N; i++)
        if (!grid[r + i * dr][c + i * dc])
            return true;
    return false;
}

static bool used(int number)
{
    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c++)
            if (grid[r][c] == number)
                return true;
    return false;
}

/* A full line must make its sum, and any other must stay below it. */
static bool within_sums(int r, int c)
{
    int across = line_sum(r, 0, 0, 1);
    if (line_has_blank(r, 0, 0, 1) ? across >= row_goal[r] : across != row_goal[r])
        return false;
    int down = line_sum(0, c, 1, 0);
    return line_has_blank(0, c, 1, 0) ? down < column_goal[c] : down == column_goal[c];
}

static int solve(int square)
{
    if (square == N * N)
        return 1;
    int r = square / N, c = square % N;
    if (grid[r][c])
        return solve(square + 1);
    int found = 0;
    for (int number = 1; number <= N * N; number++) {
        if (used(number))
            continue;
        steps++;
        grid[r][c] = number;
        if (within_sums(r, c))
            found += solve(square + 1);
        grid[r][c] = 0;
    }
    return found;
}

int main(void)
{
    int puzzles;
    if (scanf("%d", &puzzles) != 1)
        return 1;

    long solutions = 0, unique = 0;
    for (int puzzle = 0; puzzle < puzzles; puzzle++) {
        memset(grid, 0, sizeof grid);
        for (int number = 1; number <= N * N;) {
            int r = random_in(0, N - 1);
            int c = random_in(0, N - 1);
            if (!grid[r][c])
                grid[r][c] = number++;
        }
        for (int i = 0; i < N; i++) {
            row_goal[i] = line_sum(i, 0, 0, 1);
            column_goal[i] = line_sum(0, i, 1, 0);
        }
        for (int blanks = 0; blanks < 12;) {
            int r = random_in(0, N - 1);
            int c = random_in(0, N - 1);
            blanks += grid[r][c] != 0;
            grid[r][c] = 0;
        }
        int found = solve(0);
        solutions += found;
        unique += found == 1;
    }
    printf("%d puzzles, %ld with one solution, %ld solutions, %ld steps\n", puzzles, unique, solutions, steps);
    return 0;
}
