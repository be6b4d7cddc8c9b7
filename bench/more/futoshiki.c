/* Futoshiki on 6 x 6: takes a random full grid, notes for some neighbours which is the greater, keeps a
   few digits, and counts the solutions by backtracking, up to 50. Input: the number of puzzles. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { N = 6 };

static char grid[N][N];
static char left_sign[N][N]; /* '>' or '<' than the cell to the left, or 0 */
static char up_sign[N][N];   /* the same for the cell above */
static long tries;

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

static bool obeys(char sign, int digit, int other)
{
    return sign == '>' ? digit > other : digit < other;
}

static bool signs_hold(int r, int c, int digit)
{
    if (left_sign[r][c] && !obeys(left_sign[r][c], digit, grid[r][c - 1]))
        return false;
    return !up_sign[r][c] || obeys(up_sign[r][c], digit, grid[r - 1][c]);
}

static bool possible(int r, int c, int digit)
{
    for (int i = 0; i < N; i++)
        if (grid[r][i] == digit)
            return false;
    for (int i = 0; i < N; i++)
        if (grid[i][c] == digit)
            return false;
    return signs_hold(r, c, digit);
}

/* Counts the ways to fill the cells from the given one on, and leaves the grid full if it finds enough. */
static int fill(int index, int enough)
{
    if (index == N * N)
        return 1;
    int r = index / N, c = index % N;
    if (grid[r][c])
        return signs_hold(r, c, grid[r][c]) ? fill(index + 1, enough) : 0;
    int found = 0;
    int offset = random_in(0, N - 1);
    for (int i = 0; i < N; i++) {
        int digit = (offset + i) % N + 1;
        if (!possible(r, c, digit))
            continue;
        tries++;
        grid[r][c] = digit;
        found += fill(index + 1, enough - found);
        if (found == enough)
            break;
        grid[r][c] = 0;
    }
    return found;
}

static char sign_for(int digit, int other)
{
    return digit > other ? '>' : '<';
}

static void make_puzzle(void)
{
    memset(grid, 0, sizeof grid);
    memset(left_sign, 0, sizeof left_sign);
    memset(up_sign, 0, sizeof up_sign);
    fill(0, 1);
    for (int r = N - 1; r >= 0; r--) {
        for (int c = N - 1; c >= 0; c--) {
            if (c > 0 && random_in(1, 3) == 1)
                left_sign[r][c] = sign_for(grid[r][c], grid[r][c - 1]);
            if (r > 0 && random_in(1, 3) == 1)
                up_sign[r][c] = sign_for(grid[r][c], grid[r - 1][c]);
            if (random_in(1, 5) > 1)
                grid[r][c] = 0;
        }
    }
}

int main(void)
{
    int puzzles;
    if (scanf("%d", &puzzles) != 1)
        return 1;

    long solutions = 0, unique = 0;
    for (int puzzle = 0; puzzle < puzzles; puzzle++) {
        make_puzzle();
        int found = fill(0, 50);
        solutions += found;
        unique += found == 1;
    }
    printf("%d puzzles, %ld with a single solution, %ld solutions, %ld tries\n", puzzles, unique, solutions, tries);
    return 0;
}
