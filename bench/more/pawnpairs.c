/* Counts the ways to place two pawns in every row of an n x n board so that no column or diagonal holds
   three. Input: n, then how many times to count. */
#include <stdbool.h>
#include <stdio.h>

enum { MAX = 16 };

static char board[MAX][MAX];

static inline int pawns_above(int n, int r, int c, int dc)
{
    int pawns = 0;
    for (int i = r - 1, j = c + dc; i >= 0 && j >= 0 && j < n; i--, j += dc)
        pawns += board[i][j] == 'P';
    return pawns;
}

static bool allowed(int n, int r, int c)
{
    int pawns = 0;
    for (int i = 0; i < n; i++)
        pawns += board[i][c] == 'P';
    return pawns < 2 && pawns_above(n, r, c, -1) < 2 && pawns_above(n, r, c, 1) < 2;
}

static long place(int n, int r)
{
    if (r == n)
        return 1;
    long found = 0;
    for (int left = 0; left < n - 1; left++) {
        if (!allowed(n, r, left))
            continue;
        board[r][left] = 'P';
        for (int right = left + 1; right < n; right++) {
            if (allowed(n, r, right)) {
                board[r][right] = 'P';
                found += place(n, r + 1);
                board[r][right] = 0;
            }
        }
        board[r][left] = 0;
    }
    return found;
}

int main(void)
{
    int n, rounds;
    if (scanf("%d %d", &n, &rounds) != 2 || n < 0 || n > MAX)
        return 1;

    for (int round = 0; round < rounds; round++)
        printf("%d rows: %ld solutions\n", n, place(n, 0));
    return 0;
}
