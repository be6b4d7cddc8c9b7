/* Futoshiki on 5 x 5: puts random signs between cells that are side by side, and counts the Latin squares
   that obey them. The first puzzle has no signs, so it has all 161,280. Input: the number of puzzles. */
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

enum { N = 5 };

static bool in_row(char square[N][N], int r, int value)
{
    for (int c = 0; c < N; c++)
        if (square[r][c] == value)
            return true;
    return false;
}

static bool in_column(char square[N][N], int c, int value)
{
    for (int r = 0; r < N; r++)
        if (square[r][c] == value)
            return true;
    return false;
}

static bool obeys(char square[N][N], char signs[N][N], int r, int c, int value)
{
    if (!signs[r][c])
        return true;
    int left = square[r][c - 1];
    return signs[r][c] == '<' ? left < value : left > value;
}

static long completions(char square[N][N], char signs[N][N], int index)
{
    if (index == N * N)
        return 1;
    int r = index / N, c = index % N;
    long found = 0;
    for (int value = 1; value <= N; value++) {
        if (in_row(square, r, value) || in_column(square, c, value))
            continue;
        if (obeys(square, signs, r, c, value)) {
            square[r][c] = value;
            found += completions(square, signs, index + 1);
            square[r][c] = 0;
        }
    }
    return found;
}

int main(void)
{
    int puzzles;
    if (scanf("%d", &puzzles) != 1)
        return 1;

    char square[N][N] = {0};
    char signs[N][N] = {0}; /* the sign between a cell and the one to its left */
    long total = 0;
    for (int puzzle = 1; puzzle <= puzzles; puzzle++) {
        long found = completions(square, signs, 0);
        total += found;
        if (puzzle <= 3)
            printf("puzzle %d: %ld solutions\n", puzzle, found);

        memset(signs, 0, sizeof signs);
        for (int i = 0; i < 6; i++) {
            int r = random_in(0, N - 1);
            int c = random_in(1, N - 1);
            signs[r][c] = random_in(0, 1) == 0 ? '<' : '>';
        }
    }
    printf("%ld solutions in all\n", total);
    return 0;
}
