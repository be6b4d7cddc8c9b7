/* A simple Fanorona on 5 x 5: a stone steps to a free point and takes the enemy line it approaches, or
   failing that the one it withdraws from. Counts the move sequences of one length.
   Input: the length, then how many times to count. */
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

enum { N = 5 };

static inline bool inside(int r, int c)
{
    return r >= 0 && r < N && c >= 0 && c < N;
}

/* Removes the unbroken line of enemy stones that starts at r,c, and says how long it was. */
static inline int take(char board[N][N], int r, int c, int dr, int dc, char enemy)
{
    int taken = 0;
    for (; inside(r, c) && board[r][c] == enemy; r += dr, c += dc) {
        board[r][c] = 0;
        taken++;
    }
    return taken;
}

/* Only every other point has diagonals. */
static bool can_step(char board[N][N], int r, int c, int dr, int dc)
{
    if (dr && dc && (r + c) % 2 == 1)
        return false;
    return inside(r + dr, c + dc) && !board[r + dr][c + dc];
}

static long perft(char board[N][N], char player, char enemy, int depth)
{
    if (depth == 0)
        return 1;
    long total = 0;
    for (int r = 0; r < N; r++) {
        for (int c = 0; c < N; c++) {
            if (board[r][c] != player)
                continue;
            for (int dr = -1; dr <= 1; dr++) {
                for (int dc = -1; dc <= 1; dc++) {
                    if (!can_step(board, r, c, dr, dc))
                        continue;
                    char next[N][N];
                    memcpy(next, board, sizeof next);
                    next[r][c] = 0;
                    next[r + dr][c + dc] = player;
                    if (take(next, r + 2 * dr, c + 2 * dc, dr, dc, enemy) == 0)
                        take(next, r - dr, c - dc, -dr, -dc, enemy);
                    total += perft(next, enemy, player, depth - 1);
                }
            }
        }
    }
    return total;
}

int main(void)
{
    int depth, rounds;
    if (scanf("%d %d", &depth, &rounds) != 2)
        return 1;

    char board[N][N] = {0};
    for (int c = 0; c < N; c++) {
        board[0][c] = board[1][c] = 'B';
        board[3][c] = board[4][c] = 'W';
    }
    for (int round = 0; round < rounds; round++)
        printf("depth %d: %ld\n", depth, perft(board, 'W', 'B', depth));
    return 0;
}
