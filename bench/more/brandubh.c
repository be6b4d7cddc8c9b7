/* Brandubh on 7 x 7, the king with two guards: men move like rooks and take a foe by closing it in on two sides; only the king may stop
   on a corner or the throne. Counts the move sequences of each length (perft); a game that ends early, with the
   king taken or in a corner, counts once. Input: the greatest length. */
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

enum { N = 7 };

static bool on_board(int r, int c)
{
    return r >= 0 && r < N && c >= 0 && c < N;
}

static bool corner(int r, int c)
{
    return (r == 0 || r == N - 1) && (c == 0 || c == N - 1);
}

static char side_of(char piece)
{
    return piece == 'K' ? 'D' : piece;
}

static inline void capture(char board[N][N], int r, int c, int dr, int dc, char player, char opponent)
{
    int y = r + 2 * dr, x = c + 2 * dc;
    if (on_board(y, x) && side_of(board[r + dr][c + dc]) == opponent && (side_of(board[y][x]) == player || corner(y, x)))
        board[r + dr][c + dc] = 0;
}

static long perft(char board[N][N], char player, char opponent, int depth);

static long slide(char board[N][N], int r, int c, int dr, int dc, char player, char opponent, int depth)
{
    long total = 0;
    for (int y = r + dr, x = c + dc; on_board(y, x) && !board[y][x]; y += dr, x += dc) {
        if (board[r][c] != 'K' && (corner(y, x) || (y == 3 && x == 3)))
            continue;
        char next[N][N];
        memcpy(next, board, sizeof next);
        next[y][x] = board[r][c];
        next[r][c] = 0;
        capture(next, y, x, -1, 0, player, opponent);
        capture(next, y, x, 1, 0, player, opponent);
        capture(next, y, x, 0, -1, player, opponent);
        capture(next, y, x, 0, 1, player, opponent);
        if (corner(y, x) || !memchr(next, 'K', sizeof next))
            total++;
        else
            total += perft(next, opponent, player, depth - 1);
    }
    return total;
}

static long perft(char board[N][N], char player, char opponent, int depth)
{
    if (depth == 0)
        return 1;
    long total = 0;
    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c++)
            if (side_of(board[r][c]) == player)
                total += slide(board, r, c, -1, 0, player, opponent, depth) + slide(board, r, c, 1, 0, player, opponent, depth)
                    + slide(board, r, c, 0, -1, player, opponent, depth) + slide(board, r, c, 0, 1, player, opponent, depth);
    return total;
}

int main(void)
{
    int max_depth;
    if (scanf("%d", &max_depth) != 1)
        return 1;

    char board[N][N] = {0};
    for (int i = 0; i < N; i++)
        board[3][i] = board[i][3] = 'A';
    for (int i = 2; i <= 4; i++) {
        board[3][i] = 'D';
        board[i][3] = 0;
    }
    board[3][3] = 'K';
    for (int depth = 1; depth <= max_depth; depth++)
        printf("depth %d: %ld\n", depth, perft(board, 'D', 'A', depth));
    return 0;
}
