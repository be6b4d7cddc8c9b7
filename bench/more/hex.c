/* Hex on 11 x 11: rates each of Red's first moves on the short diagonal by filling the rest of the board at
   random, and seeing whether Red joins the top to the bottom. Input: the playouts for each move. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { N = 11 };

static char position[N][N], stones[N][N];
static bool seen[N][N];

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

static bool reaches_bottom(int r, int c)
{
    if (r < 0 || c < 0 || c >= N || stones[r][c] != 'R' || seen[r][c])
        return false;
    if (r == N - 1)
        return true;
    seen[r][c] = true;
    return reaches_bottom(r + 1, c) || reaches_bottom(r + 1, c - 1) || reaches_bottom(r, c - 1)
        || reaches_bottom(r, c + 1) || reaches_bottom(r - 1, c) || reaches_bottom(r - 1, c + 1);
}

static bool red_wins_playout(void)
{
    memcpy(stones, position, sizeof stones);
    int free_cells = 0;
    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c++)
            free_cells += !stones[r][c];
    int reds_left = free_cells / 2;
    for (int r = 0; r < N; r++) {
        for (int c = 0; c < N; c++) {
            if (stones[r][c])
                continue;
            if (random_in(1, free_cells) <= reds_left) {
                stones[r][c] = 'R';
                reds_left--;
            } else {
                stones[r][c] = 'B';
            }
            free_cells--;
        }
    }

    memset(seen, 0, sizeof seen);
    for (int c = 0; c < N; c++)
        if (reaches_bottom(0, c))
            return true;
    return false;
}

int main(void)
{
    int playouts;
    if (scanf("%d", &playouts) != 1)
        return 1;

    for (int r = 0; r < N; r++) {
        int c = N - 1 - r, wins = 0;
        position[r][c] = 'R';
        for (int playout = 0; playout < playouts; playout++)
            wins += red_wins_playout();
        position[r][c] = 0;
        printf("%d,%d wins %d of %d\n", r + 1, c + 1, wins, playouts);
    }
    return 0;
}
