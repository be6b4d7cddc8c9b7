/* Vanishing tic-tac-toe: a player keeps only three marks, so a fourth rubs out the oldest. Plays out every game up to
   a number of moves. Input: that number, then how many times. */
#include <stdbool.h>
#include <stdio.h>

enum { MAX = 20 };

static char board[3][3];
static int history[MAX + 1][2]; /* the row and the column of each move */
static int limit;
static long crosses, noughts, unfinished;

static bool has_line(char p)
{
    for (int i = 0; i < 3; i++)
        if ((board[i][0] == p && board[i][1] == p && board[i][2] == p)
            || (board[0][i] == p && board[1][i] == p && board[2][i] == p))
            return true;
    return (board[0][0] == p && board[1][1] == p && board[2][2] == p)
        || (board[0][2] == p && board[1][1] == p && board[2][0] == p);
}

static void try_moves(int move)
{
    char mark = move % 2 == 1 ? 'X' : 'O';
    int old_r = 0, old_c = 0;
    if (move > 6) {
        old_r = history[move - 6][0];
        old_c = history[move - 6][1];
    }
    for (int r = 0; r < 3; r++) {
        for (int c = 0; c < 3; c++) {
            if (board[r][c])
                continue;
            board[r][c] = mark;
            history[move][0] = r;
            history[move][1] = c;
            if (move > 6)
                board[old_r][old_c] = 0;

            if (has_line(mark)) {
                if (mark == 'X')
                    crosses++;
                else
                    noughts++;
            } else if (move == limit) {
                unfinished++;
            } else {
                try_moves(move + 1);
            }

            if (move > 6)
                board[old_r][old_c] = mark;
            board[r][c] = 0;
        }
    }
}

int main(void)
{
    int times;
    if (scanf("%d %d", &limit, &times) != 2 || limit < 1 || limit > MAX)
        return 1;

    for (int i = 0; i < times; i++)
        try_moves(1);
    printf("X wins %ld, O wins %ld, %ld still going after %d moves\n", crosses, noughts, unfinished, limit);
    return 0;
}
