/* Lines of Action: a piece moves as many squares as there are pieces on its line, over friends but not
   over enemies. Counts the opening sequences of each length. Input: the greatest length, then how many times. */
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

enum { N = 8 };

static bool inside(int r, int c)
{
    return r >= 0 && r < N && c >= 0 && c < N;
}

static int pieces_beyond(char board[N][N], int r, int c, int dr, int dc)
{
    int pieces = 0;
    for (int i = 1; inside(r + i * dr, c + i * dc); i++)
        pieces += board[r + i * dr][c + i * dc] != 0;
    return pieces;
}

/* How far the piece at r,c goes in one direction, or 0 if it may not go. */
static int reach(char board[N][N], int r, int c, int dr, int dc, char enemy)
{
    int steps = 1 + pieces_beyond(board, r, c, dr, dc) + pieces_beyond(board, r, c, -dr, -dc);
    if (!inside(r + steps * dr, c + steps * dc))
        return 0;
    if (board[r + steps * dr][c + steps * dc] == board[r][c])
        return 0;
    for (int i = 1; i < steps; i++)
        if (board[r + i * dr][c + i * dc] == enemy)
            return 0;
    return steps;
}

static long openings(char board[N][N], char side, char enemy, int length)
{
    if (length == 0)
        return 1;
    long found = 0;
    for (int r = 0; r < N; r++) {
        for (int c = 0; c < N; c++) {
            if (board[r][c] != side)
                continue;
            for (int dr = -1; dr <= 1; dr++) {
                for (int dc = -1; dc <= 1; dc++) {
                    if (dr == 0 && dc == 0)
                        continue;
                    int steps = reach(board, r, c, dr, dc, enemy);
                    if (steps > 0) {
                        char after[N][N];
                        memcpy(after, board, sizeof after);
                        after[r][c] = 0;
                        after[r + steps * dr][c + steps * dc] = side;
                        found += openings(after, enemy, side, length - 1);
                    }
                }
            }
        }
    }
    return found;
}

int main(void)
{
    int longest, times;
    if (scanf("%d %d", &longest, &times) != 2)
        return 1;

    char start[N][N] = {{0}};
    for (int i = 1; i < N - 1; i++) {
        start[0][i] = start[N - 1][i] = 'B';
        start[i][0] = start[i][N - 1] = 'W';
    }
    for (int time = 0; time < times; time++)
        for (int length = 1; length <= longest; length++)
            printf("length %d: %ld openings\n", length, openings(start, 'B', 'W', length));
    return 0;
}
