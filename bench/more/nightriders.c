/* Counts the ways to place n pieces that move as a rook or as a nightrider (a knight that may repeat
   its leap) so that none attacks another. Input: n, then how many times to count. */
#include <stdbool.h>
#include <stdio.h>

enum { MAX = 16 };

static char board[MAX][MAX];

/* Whether leaping upward from r,c again and again lands on a piece. */
static inline bool meets(int n, int r, int c, int up, int across)
{
    for (r -= up, c += across; r >= 0 && c >= 0 && c < n; r -= up, c += across)
        if (board[r][c] == 'N')
            return true;
    return false;
}

static bool safe(int n, int r, int c)
{
    for (int i = 0; i < r; i++)
        if (board[i][c] == 'N')
            return false;
    return !(meets(n, r, c, 1, -2) || meets(n, r, c, 1, 2) || meets(n, r, c, 2, -1) || meets(n, r, c, 2, 1));
}

static long fill(int n, int r)
{
    if (r == n)
        return 1;
    long ways = 0;
    for (int c = 0; c < n; c++) {
        if (safe(n, r, c)) {
            board[r][c] = 'N';
            ways += fill(n, r + 1);
            board[r][c] = 0;
        }
    }
    return ways;
}

int main(void)
{
    int n, rounds;
    if (scanf("%d %d", &n, &rounds) != 2 || n < 0 || n > MAX)
        return 1;

    for (int round = 0; round < rounds; round++)
        printf("%d pieces: %ld ways\n", n, fill(n, 0));
    return 0;
}
