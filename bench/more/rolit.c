/* Rolit for three on 7 x 7: a ball goes next to another and must trap a line if it can. Counts the move
   sequences of each length. Input: the greatest length. */
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

enum { N = 7 };

static bool filled(char board[N][N], int r, int c)
{
    return r >= 0 && r < N && c >= 0 && c < N && board[r][c];
}

static char following(char colour)
{
    return colour == 'R' ? 'G' : colour == 'G' ? 'B' : 'R';
}

static bool touches(char board[N][N], int r, int c)
{
    for (int y = r - 1; y <= r + 1; y++)
        for (int x = c - 1; x <= c + 1; x++)
            if (filled(board, y, x))
                return true;
    return false;
}

/* Lays a ball, and says how many others it rolled over. */
static int roll(char board[N][N], int r, int c, char colour)
{
    int rolled = 0;
    for (int dr = -1; dr <= 1; dr++) {
        for (int dc = -1; dc <= 1; dc++) {
            int far = 1;
            while (filled(board, r + far * dr, c + far * dc) && board[r + far * dr][c + far * dc] != colour)
                far++;
            if (!filled(board, r + far * dr, c + far * dc))
                continue;
            for (int i = 1; i < far; i++)
                board[r + i * dr][c + i * dc] = colour;
            rolled += far - 1;
        }
    }
    board[r][c] = colour;
    return rolled;
}

static long perft(char board[N][N], char colour, int depth)
{
    if (depth == 0)
        return 1;
    long total = 0;
    for (int least = 1; least >= 0 && total == 0; least--) {
        for (int r = 0; r < N; r++) {
            for (int c = 0; c < N; c++) {
                if (board[r][c] || !touches(board, r, c))
                    continue;
                char next[N][N];
                memcpy(next, board, sizeof next);
                if (roll(next, r, c, colour) >= least)
                    total += perft(next, following(colour), depth - 1);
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
    board[2][2] = 'R';
    board[2][3] = 'G';
    board[3][3] = 'B';
    board[3][2] = 'Y';
    for (int depth = 1; depth <= max_depth; depth++)
        printf("depth %d: %ld\n", depth, perft(board, 'R', depth));
    return 0;
}
