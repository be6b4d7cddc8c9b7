/* Counts Costas arrays: n dots, one in each row and column, with no two pairs of dots the same step
   apart. Input: n, then how many times to count. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX = 16 };

static char board[MAX][MAX];

static int dot_column(int r)
{
    int c = 0;
    while (board[r][c] != 'o')
        c++;
    return c;
}

/* Whether a dot above row r has another dot dr rows above it and dc columns to its left. */
static bool step_taken(int n, int r, int dr, int dc)
{
    for (int i = dr; i < r; i++) {
        int c = dot_column(i) - dc;
        if (c >= 0 && c < n && board[i - dr][c] == 'o')
            return true;
    }
    return false;
}

static bool allowed(int n, int r, int c)
{
    for (int i = 0; i < r; i++)
        if (board[i][c] == 'o')
            return false;
    for (int dr = 1; dr < r; dr++)
        if (step_taken(n, r, dr, c - dot_column(r - dr)))
            return false;
    return true;
}

static long place(int n, int r)
{
    if (r == n)
        return 1;
    long found = 0;
    for (int c = 0; c < n; c++) {
        if (allowed(n, r, c)) {
            board[r][c] = 'o';
            found += place(n, r + 1);
            board[r][c] = 0;
        }
    }
    return found;
}

int main(void)
{
    int n, rounds;
    if (scanf("%d %d", &n, &rounds) != 2 || n < 0 || n > MAX)
        return 1;

    for (int round = 0; round < rounds; round++)
        printf("order %d: %ld arrays\n", n, place(n, 0));
    return 0;
}
