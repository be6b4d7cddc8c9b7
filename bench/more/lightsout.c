/* Lights Out on 5 x 5: scrambles the board, then finds the shortest solution by trying every set of
   presses in the top row and chasing the lights down. Input: the number of puzzles. */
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

static void toggle(char m[N][N], int r, int c)
{
    m[r][c] = !m[r][c];
}

static void press(char m[N][N], int r, int c)
{
    toggle(m, r, c);
    if (r > 0)
        toggle(m, r - 1, c);
    if (r < N - 1)
        toggle(m, r + 1, c);
    if (c > 0)
        toggle(m, r, c - 1);
    if (c < N - 1)
        toggle(m, r, c + 1);
}

/* The presses needed after the given choice for the top row, or -1 if lights stay on. */
static int chase(char puzzle[N][N], int choice)
{
    char m[N][N];
    memcpy(m, puzzle, sizeof m);
    int presses = 0;
    for (int c = 0; c < N; c++) {
        if (choice % 2 == 1) {
            press(m, 0, c);
            presses++;
        }
        choice /= 2;
    }
    for (int r = 1; r < N; r++) {
        for (int c = 0; c < N; c++) {
            if (m[r - 1][c]) {
                press(m, r, c);
                presses++;
            }
        }
    }
    for (int c = 0; c < N; c++)
        if (m[N - 1][c])
            return -1;
    return presses;
}

int main(void)
{
    int puzzles;
    if (scanf("%d", &puzzles) != 1)
        return 1;

    char lights[N][N];
    long total = 0;
    int hardest = 0;
    for (int n = 0; n < puzzles; n++) {
        memset(lights, 0, sizeof lights);
        for (int i = 0; i < 25; i++) {
            int r = random_in(0, N - 1);
            int c = random_in(0, N - 1);
            press(lights, r, c);
        }
        int fewest = 25;
        for (int choice = 0; choice < 32; choice++) {
            int presses = chase(lights, choice);
            if (presses >= 0 && presses < fewest)
                fewest = presses;
        }
        total += fewest;
        if (fewest > hardest)
            hardest = fewest;
    }
    printf("%d puzzles, %ld presses, hardest %d\n", puzzles, total, hardest);
    return 0;
}
