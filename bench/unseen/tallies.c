/* Tallies: deals the numbers 1 to 4 onto 14 x 14, then sweeps the board taking every joined group of equal numbers
   for number x size x size points, letting the rest fall, until no group is left. Input: the number of boards. */
#include <stdint.h>
#include <stdio.h>

enum { N = 14 };

static char tray[N][N]; /* 1 to 4, or 0 */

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

/* Takes the tile at r,c and all like tiles joined to it, and says how many that was. */
static int take(int r, int c, char tile)
{
    if (r < 0 || r >= N || c < 0 || c >= N || tray[r][c] != tile)
        return 0;
    tray[r][c] = 0;
    return 1 + take(r - 1, c, tile) + take(r + 1, c, tile) + take(r, c - 1, tile) + take(r, c + 1, tile);
}

static void fall(void)
{
    for (int c = 0; c < N; c++) {
        int floor = N - 1;
        for (int r = N - 1; r >= 0; r--) {
            char tile = tray[r][c];
            if (tile) {
                tray[r][c] = 0;
                tray[floor--][c] = tile;
            }
        }
    }
}

static int sweep(void)
{
    int points = 0;
    for (int r = 0; r < N; r++) {
        for (int c = 0; c < N; c++) {
            if (!tray[r][c])
                continue;
            if ((r < N - 1 && tray[r + 1][c] == tray[r][c]) || (c < N - 1 && tray[r][c + 1] == tray[r][c])) {
                int number = tray[r][c];
                int size = take(r, c, tray[r][c]);
                points += number * size * size;
            }
        }
    }
    return points;
}

static int tiles_left(void)
{
    int tiles = 0;
    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c++)
            tiles += tray[r][c] != 0;
    return tiles;
}

int main(void)
{
    int boards;
    if (scanf("%d", &boards) != 1)
        return 1;

    long total = 0, best = 0, left = 0;
    for (int deal = 0; deal < boards; deal++) {
        for (int r = 0; r < N; r++)
            for (int c = 0; c < N; c++)
                tray[r][c] = random_in(1, 4);
        int score = 0;
        for (int points; (points = sweep()) != 0;) {
            score += points;
            fall();
        }
        total += score;
        if (score > best)
            best = score;
        left += tiles_left();
    }
    printf("%d boards: %ld points, best %ld, %ld tiles left\n", boards, total, best, left);
    return 0;
}
