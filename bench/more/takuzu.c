/* Takuzu on 8 x 8: four 0s and four 1s in each row and column, never three alike together. Scatters 16 random
   clues and counts the solutions, up to 200, by backtracking. Input: the number of puzzles. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { N = 8 };

static char grid[N][N]; /* '0', '1', or 0 */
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

static bool is(int r, int c, char digit)
{
    return r >= 0 && r < N && c >= 0 && c < N && grid[r][c] == digit;
}

static bool makes_three(int r, int c, int dr, int dc, char digit)
{
    bool behind = is(r - dr, c - dc, digit), ahead = is(r + dr, c + dc, digit);
    return (behind && ahead) || (behind && is(r - 2 * dr, c - 2 * dc, digit))
        || (ahead && is(r + 2 * dr, c + 2 * dc, digit));
}

static bool allowed(int r, int c, char digit)
{
    int in_row = 0, in_column = 0;
    for (int j = 0; j < N; j++)
        in_row += grid[r][j] == digit;
    if (in_row == 4)
        return false;
    for (int i = 0; i < N; i++)
        in_column += grid[i][c] == digit;
    if (in_column == 4)
        return false;
    return !makes_three(r, c, 0, 1, digit) && !makes_three(r, c, 1, 0, digit);
}

/* Squares are numbered from 0, row by row. */
static int solve(int square, int limit)
{
    while (square < N * N && grid[square / N][square % N])
        square++;
    if (square == N * N)
        return 1;
    int r = square / N, c = square % N, found = 0;
    for (char digit = '0'; digit <= '1' && found < limit; digit++) {
        if (allowed(r, c, digit)) {
            guesses++;
            grid[r][c] = digit;
            found += solve(square + 1, limit - found);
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

    long solutions = 0, impossible = 0;
    for (int puzzle = 0; puzzle < puzzles; puzzle++) {
        memset(grid, 0, sizeof grid);
        for (int clues = 0; clues < 16;) {
            int r = random_in(0, N - 1);
            int c = random_in(0, N - 1);
            char digit = '0' + random_in(0, 1);
            if (!grid[r][c] && allowed(r, c, digit)) {
                grid[r][c] = digit;
                clues++;
            }
        }
        int found = solve(0, 200);
        solutions += found;
        impossible += found == 0;
    }
    printf("%d puzzles, %ld impossible, %ld solutions, %ld guesses\n", puzzles, impossible, solutions, guesses);
    return 0;
}
