/* Lagoons: raises 70 rocks on a 14 x 14 chart, marks each water cell with how many rocks are beside it,
   and sails each separate body of water, scoring the marks. Input: the number of charts. */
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

enum { N = 14, ROCKS = 70 };

static char chart[N][N];  /* '#', or the digit for how many of the four cells beside it are rocks */
static char sailed[N][N]; /* 0 until visited */
static long score;

static bool rock_at(int r, int c)
{
    return r >= 0 && r < N && c >= 0 && c < N && chart[r][c] == '#';
}

static void draw_chart(int rocks)
{
    memset(chart, 0, sizeof chart);
    while (rocks > 0) {
        int r = random_in(0, N - 1);
        int c = random_in(0, N - 1);
        if (!chart[r][c]) {
            chart[r][c] = '#';
            rocks--;
        }
    }
    for (int r = 0; r < N; r++) {
        for (int c = 0; c < N; c++) {
            if (chart[r][c] == '#')
                continue;
            int beside = 0;
            for (int d = -1; d <= 1; d += 2)
                beside += rock_at(r + d, c) + rock_at(r, c + d);
            chart[r][c] = '0' + beside;
        }
    }
}

/* Visits all the new water that can be reached from r,c, and gives its area. */
static int sail(int r, int c)
{
    if (r < 0 || r >= N || c < 0 || c >= N)
        return 0;
    if (chart[r][c] == '#' || sailed[r][c])
        return 0;
    sailed[r][c] = '~';
    score += chart[r][c] - '0';
    return 1 + sail(r - 1, c) + sail(r + 1, c) + sail(r, c - 1) + sail(r, c + 1);
}

static int calm_cells(void)
{
    int calm = 0;
    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c++)
            calm += chart[r][c] == '0';
    return calm;
}

int main(void)
{
    int charts;
    if (scanf("%d", &charts) != 1)
        return 1;

    long pools = 0, lagoons = 0, calm = 0;
    for (int round = 0; round < charts; round++) {
        draw_chart(ROCKS);
        memset(sailed, 0, sizeof sailed);
        for (int r = 0; r < N; r++) {
            for (int c = 0; c < N; c++) {
                int area = sail(r, c);
                if (area >= 5)
                    lagoons++;
                else if (area > 0)
                    pools++;
            }
        }
        calm += calm_cells();
    }
    printf("%d charts: %ld lagoons, %ld pools\n", charts, lagoons, pools);
    printf("%ld calm cells, score %ld\n", calm, score);
    return 0;
}
