/* Neutron on 5 x 5: a turn slides the neutron and then a soldier, each as far as it can go in one of
   eight directions; the first turn is a soldier only. The game ends when the neutron reaches a home row.
   Counts the sequences of slides of each length (perft); a game that ends early counts once.
   Input: the greatest length. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { N = 5 };

/* How many cells the piece at r,c can slide in one direction. */
static inline int reach(char board[N][N], int r, int c, int dr, int dc)
{
    int distance = 0;
    for (r += dr, c += dc; r >= 0 && r < N && c >= 0 && c < N && !board[r][c]; r += dr, c += dc)
        distance++;
    return distance;
}

static bool neutron_in_row(char board[N][N], int r)
{
    for (int c = 0; c < N; c++)
        if (board[r][c] == 'N')
            return true;
    return false;
}

/* The piece is the kind that slides next: 'N' or the player's soldiers. */
static long perft(char board[N][N], char piece, char player, char opponent, int depth)
{
    if (depth == 0 || neutron_in_row(board, 0) || neutron_in_row(board, N - 1))
        return 1;
    long total = 0;
    for (int r = 0; r < N; r++) {
        for (int c = 0; c < N; c++) {
            if (board[r][c] != piece)
                continue;
            for (int dr = -1; dr <= 1; dr++) {
                for (int dc = -1; dc <= 1; dc++) {
                    if (!dr && !dc)
                        continue;
                    int distance = reach(board, r, c, dr, dc);
                    if (!distance)
                        continue;
                    char next[N][N];
                    memcpy(next, board, sizeof next);
                    next[r][c] = 0;
                    next[r + distance * dr][c + distance * dc] = piece;
                    if (piece == 'N')
                        total += perft(next, player, player, opponent, depth - 1);
                    else
                        total += perft(next, 'N', opponent, player, depth - 1);
                }
            }
        }
    }
    return total ? total : 1;
}

int main(void)
{
    int max_depth;
    if (scanf("%d", &max_depth) != 1)
        return 1;

    char board[N][N] = {0};
    memset(board[0], 'B', N);
    memset(board[N - 1], 'W', N);
    board[2][2] = 'N';
    for (int depth = 1; depth <= max_depth; depth++)
        printf("depth %d: %ld\n", depth, perft(board, 'W', 'W', 'B', depth));
    return 0;
}
