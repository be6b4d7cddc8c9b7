/* Counts the ways to place k bishops on an n x n board so that none attacks another.
   Input: n, then k, then how many times to count. */
#include <stdbool.h>
#include <stdio.h>

enum { MAX = 16 };

static char board[MAX][MAX];

/* Squares are tried in reading order, so any other bishop stands above. */
static bool clear(int n, int r, int c, int dc)
{
    while (r > 0) {
        r--;
        c += dc;
        if (c < 0 || c >= n)
            return true;
        if (board[r][c] == 'B')
            return false;
    }
    return true;
}

static long place(int n, int row, int first, int left)
{
    if (left == 0)
        return 1;
    long ways = 0;
    for (int r = row; r < n; r++) {
        for (int c = first; c < n; c++) {
            if (clear(n, r, c, -1) && clear(n, r, c, 1)) {
                board[r][c] = 'B';
                ways += place(n, r, c + 1, left - 1);
                board[r][c] = 0;
            }
        }
        first = 0;
    }
    return ways;
}

int main(void)
{
    int n, k, rounds;
    if (scanf("%d %d %d", &n, &k, &rounds) != 3 || n < 0 || n > MAX)
        return 1;

    for (int round = 0; round < rounds; round++)
        printf("%d bishops on %d x %d: %ld ways\n", k, n, n, place(n, 0, 0, k));
    return 0;
}
