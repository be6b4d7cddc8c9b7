/* Counts the ways to place n amazons, which move as a queen or a knight, so that none attacks another.
   Input: n, then how many times to count. */
#include "../twin.h"

enum { MAX = 16 };

static char board[MAX][MAX];
static long solutions, placed;

static bool is_safe(int n, int r, int c)
{
    bool safe = true;
    if (r >= 1 && c >= 2 && board[r - 1][c - 2] == 'A') safe = false;
    if (r >= 1 && c + 2 < n && board[r - 1][c + 2] == 'A') safe = false;
    if (r >= 2 && c >= 1 && board[r - 2][c - 1] == 'A') safe = false;
    if (r >= 2 && c + 1 < n && board[r - 2][c + 1] == 'A') safe = false;
    for (int y = r - 1; safe && y >= 0; y--)
        if (board[y][c] == 'A') safe = false;
    for (int y = r - 1, x = c - 1; safe && y >= 0 && x >= 0; y--, x--)
        if (board[y][x] == 'A') safe = false;
    for (int y = r - 1, x = c + 1; safe && y >= 0 && x < n; y--, x++)
        if (board[y][x] == 'A') safe = false;
    return safe;
}

static void try_row(int n, int r)
{
    for (int c = 0; c < n; c++) {
        if (is_safe(n, r, c)) {
            board[r][c] = 'A';
            placed++;
            if (r == n - 1) solutions++;
            else try_row(n, r + 1);
            board[r][c] = '.';
        }
    }
}

int main(void)
{
    int n, rounds;
    if (scanf("%d %d", &n, &rounds) != 2 || n < 1 || n > MAX)
        return 1;

    for (int round = 0; round < rounds; round++) {
        memset(board, '.', sizeof board);
        solutions = placed = 0;
        try_row(n, 0);
        printf("%d amazons: %ld solutions, %ld pieces placed\n", n, solutions, placed);
    }
    return 0;
}
