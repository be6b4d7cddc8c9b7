/* Hasami shogi on 6 x 6: men slide like rooks, and take any line of enemies that they close in on both ends.
   Counts the move sequences of each length (perft), and the men taken. Input: the greatest length. */
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

enum { N = 6 };

static long taken;

static bool holds(char board[N][N], int r, int c, char what)
{
    return r >= 0 && r < N && c >= 0 && c < N && board[r][c] == what;
}

static void squeeze(char board[N][N], int r, int c, int dr, int dc, char player, char opponent)
{
    do {
        r += dr;
        c += dc;
    } while (holds(board, r, c, opponent));
    if (!holds(board, r, c, player))
        return;
    while (board[r - dr][c - dc] == opponent) {
        r -= dr;
        c -= dc;
        board[r][c] = 0;
        taken++;
    }
}

static long perft(char board[N][N], char player, char opponent, int depth);

/* The sequences that start by sliding one man in one direction. */
static long slides(char board[N][N], int row, int column, int dr, int dc, char player, char opponent, int depth)
{
    long total = 0;
    for (int r = row + dr, c = column + dc; holds(board, r, c, 0); r += dr, c += dc) {
        char next[N][N];
        memcpy(next, board, sizeof next);
        next[row][column] = 0;
        next[r][c] = player;
        squeeze(next, r, c, -1, 0, player, opponent);
        squeeze(next, r, c, 1, 0, player, opponent);
        squeeze(next, r, c, 0, -1, player, opponent);
        squeeze(next, r, c, 0, 1, player, opponent);
        total += perft(next, opponent, player, depth - 1);
    }
    return total;
}

static long perft(char board[N][N], char player, char opponent, int depth)
{
    if (depth == 0)
        return 1;
    long total = 0;
    for (int r = 0; r < N; r++) {
        for (int c = 0; c < N; c++) {
            if (board[r][c] != player)
                continue;
            for (int d = -1; d <= 1; d += 2) {
                total += slides(board, r, c, d, 0, player, opponent, depth);
                total += slides(board, r, c, 0, d, player, opponent, depth);
            }
        }
    }
    return total;
}

int main(void)
{
    int max_depth;
    if (scanf("%d", &max_depth) != 1)
        return 1;

    char board[N][N] = {0};
    memset(board[0], 'W', N);
    memset(board[N - 1], 'B', N);
    for (int depth = 1; depth <= max_depth; depth++) {
        taken = 0;
        long sequences = perft(board, 'B', 'W', depth);
        printf("depth %d: %ld sequences, %ld men taken\n", depth, sequences, taken);
    }
    return 0;
}
