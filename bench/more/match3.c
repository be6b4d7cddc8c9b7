/* Match three on 8 x 8: swaps neighbouring sweets at random and undoes a swap that makes no line. Lines
   vanish, the rest fall, new ones drop in, and so on in a cascade. Input: the number of swaps. */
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

enum { N = 8 };

typedef struct { int r, c; } Cell;

static char random_sweet(void)
{
    return random_in(1, 5);
}

static void swap(char m[N][N], Cell a, Cell b)
{
    char held = m[a.r][a.c];
    m[a.r][a.c] = m[b.r][b.c];
    m[b.r][b.c] = held;
}

/* Takes away every line of three or more, and says how many sweets went. */
static int crush(char m[N][N])
{
    char was[N][N];
    memcpy(was, m, sizeof was);
    for (int i = 0; i < N; i++) {
        for (int j = 0; j < N - 2; j++) {
            if (was[i][j] == was[i][j + 1] && was[i][j] == was[i][j + 2])
                for (int k = 0; k < 3; k++)
                    m[i][j + k] = 0;
            if (was[j][i] == was[j + 1][i] && was[j][i] == was[j + 2][i])
                for (int k = 0; k < 3; k++)
                    m[j + k][i] = 0;
        }
    }
    int gone = 0;
    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c++)
            gone += !m[r][c];
    return gone;
}

static void refill(char m[N][N])
{
    for (int c = 0; c < N; c++) {
        int bottom = N - 1;
        for (int r = N - 1; r >= 0; r--)
            if (m[r][c])
                m[bottom--][c] = m[r][c];
        for (int r = bottom; r >= 0; r--)
            m[r][c] = random_sweet();
    }
}

int main(void)
{
    int swaps;
    if (scanf("%d", &swaps) != 1)
        return 1;

    char tray[N][N] = {0};
    long score = 0;
    int longest = 0, misses = 0;
    for (int turn = 0; turn < swaps; turn++) {
        if (turn % 500 == 0) {
            memset(tray, 0, sizeof tray);
            refill(tray);
        }
        Cell a;
        a.r = random_in(0, N - 1);
        a.c = random_in(0, N - 2);
        Cell b = {a.r, a.c + 1};
        if (random_in(0, 1) == 1) {
            a = (Cell){a.c, a.r};
            b = (Cell){b.c, b.r};
        }
        swap(tray, a, b);
        int chain = 0, crushed;
        while ((crushed = crush(tray)) > 0) {
            chain++;
            score += crushed * chain;
            refill(tray);
        }
        if (chain == 0) {
            swap(tray, a, b);
            misses++;
        }
        if (chain > longest)
            longest = chain;
    }
    printf("score %ld, longest cascade %d, %d misses\n", score, longest, misses);
    return 0;
}
