/* Kuromasu: blacks out 28 cells of 12 x 12, no two side by side, numbers each white cell with how many white
   cells it sees, and floods the white areas to learn whether they are one. Input: the number of boards. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { N = 12, BLACK = 'B' };

static char grid[N][N]; /* BLACK, or the clue: 1 to 23 */
static char seen[N][N];
static long clue_total;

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

static bool on_board(int r, int c)
{
    return r >= 0 && r < N && c >= 0 && c < N;
}

static bool black(int r, int c)
{
    return on_board(r, c) && grid[r][c] == BLACK;
}

static void black_out(int cells)
{
    memset(grid, 0, sizeof grid);
    while (cells > 0) {
        int r = random_in(0, N - 1);
        int c = random_in(0, N - 1);
        if (black(r, c) || black(r - 1, c) || black(r + 1, c) || black(r, c - 1) || black(r, c + 1))
            continue;
        grid[r][c] = BLACK;
        cells--;
    }
}

static inline int sight(int r, int c, int dr, int dc)
{
    int length = 0;
    for (r += dr, c += dc; on_board(r, c) && grid[r][c] != BLACK; r += dr, c += dc)
        length++;
    return length;
}

static void flood(int r, int c)
{
    if (!on_board(r, c) || grid[r][c] == BLACK || seen[r][c])
        return;
    seen[r][c] = 1;
    clue_total += grid[r][c];
    flood(r - 1, c);
    flood(r + 1, c);
    flood(r, c - 1);
    flood(r, c + 1);
}

int main(void)
{
    int boards;
    if (scanf("%d", &boards) != 1)
        return 1;

    long connected = 0, twos = 0;
    for (int board = 0; board < boards; board++) {
        black_out(28);
        for (int r = 0; r < N; r++)
            for (int c = 0; c < N; c++)
                if (grid[r][c] != BLACK)
                    grid[r][c] = 1 + sight(r, c, -1, 0) + sight(r, c, 1, 0) + sight(r, c, 0, -1) + sight(r, c, 0, 1);
        for (int r = 0; r < N; r++)
            for (int c = 0; c < N; c++)
                twos += grid[r][c] == 2;

        memset(seen, 0, sizeof seen);
        int areas = 0;
        for (int r = 0; r < N; r++) {
            for (int c = 0; c < N; c++) {
                if (grid[r][c] != BLACK && !seen[r][c]) {
                    flood(r, c);
                    areas++;
                }
            }
        }
        connected += areas == 1;
    }
    printf("%ld of %d boards connected\n", connected, boards);
    printf("%ld twos, clues add up to %ld\n", twos, clue_total);
    return 0;
}
