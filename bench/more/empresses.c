/* Counts the ways to place n empresses, which move as a rook or a knight, so that none attacks another.
   Input: n, then how many times to count. */
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

enum { MAX = 16 };

static char board[MAX][MAX];
static int n;
static long solutions;

static bool empress_at(int r, int c)
{
    return r >= 0 && r < n && c >= 0 && board[r][c] == 'E';
}

/* Columns are filled from the left, so an attack can only come from there. */
static bool safe(int r, int c)
{
    for (int j = 0; j < c; j++)
        if (board[r][j] == 'E')
            return false;
    return !(empress_at(r - 2, c - 1) || empress_at(r + 2, c - 1) || empress_at(r - 1, c - 2) || empress_at(r + 1, c - 2));
}

static void fill(int c)
{
    for (int r = 0; r < n; r++) {
        if (!safe(r, c))
            continue;
        board[r][c] = 'E';
        if (c == n - 1)
            solutions++;
        else
            fill(c + 1);
        board[r][c] = '.';
    }
}

int main(void)
{
    int rounds;
    if (scanf("%d %d", &n, &rounds) != 2 || n < 1 || n > MAX)
        return 1;

    for (int round = 0; round < rounds; round++) {
        memset(board, '.', sizeof board);
        solutions = 0;
        fill(0);
        printf("%d empresses: %ld solutions\n", n, solutions);
    }
    return 0;
}
