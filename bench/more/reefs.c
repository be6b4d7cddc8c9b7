/* Charts a sea of 24 x 24 with 70 reefs. Each reef raises the danger number of the water round it; then every
   stretch of danger-free water is sailed, with its shore. Input: the number of seas. */
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { N = 24, REEFS = 70 };

static char sea[N][N];   /* '^', or the digit for the danger */
static char chart[N][N]; /* '?' until sailed */
static long danger_seen;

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

static void add_reef(int row, int column)
{
    sea[row][column] = '^';
    for (int r = row - 1; r <= row + 1; r++) {
        if (r < 0 || r >= N)
            continue;
        for (int c = column - 1; c <= column + 1; c++)
            if (c >= 0 && c < N && sea[r][c] != '^')
                sea[r][c]++;
    }
}

/* Charts r,c and all that can be reached from it, and says how many cells that was. */
static int sail(int r, int c)
{
    chart[r][c] = sea[r][c];
    if (sea[r][c] != '0') {
        danger_seen += sea[r][c] - '0';
        return 1;
    }
    int cells = 1;
    for (int y = r - 1; y <= r + 1; y++)
        for (int x = c - 1; x <= c + 1; x++)
            if (y >= 0 && y < N && x >= 0 && x < N && chart[y][x] == '?')
                cells += sail(y, x);
    return cells;
}

static int unknown_cells(void)
{
    int unknown = 0;
    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c++)
            unknown += chart[r][c] == '?';
    return unknown;
}

int main(void)
{
    int seas;
    if (scanf("%d", &seas) != 1)
        return 1;

    long stretches = 0, widest = 0, unknown = 0;
    for (int round = 0; round < seas; round++) {
        memset(sea, '0', sizeof sea);
        memset(chart, '?', sizeof chart);
        for (int i = 0; i < REEFS; i++) {
            int r, c;
            do {
                r = random_in(0, N - 1);
                c = random_in(0, N - 1);
            } while (sea[r][c] == '^');
            add_reef(r, c);
        }
        for (int r = 0; r < N; r++) {
            for (int c = 0; c < N; c++) {
                if (chart[r][c] == '?' && sea[r][c] == '0') {
                    int cells = sail(r, c);
                    stretches++;
                    if (cells > widest)
                        widest = cells;
                }
            }
        }
        unknown += unknown_cells();
    }
    printf("%ld stretches, the widest %ld; %ld cells unknown, danger adds up to %ld\n", stretches, widest, unknown, danger_seen);
    return 0;
}
