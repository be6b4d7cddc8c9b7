/* Wild tic-tac-toe: either player may write X or O, and whoever completes a line wins. Plays out every game
   that opens with X in the centre. Input: how many times. */
#include <stdbool.h>
#include <stdio.h>

static char board[3][3];
static long first_wins, second_wins, draws;

static bool has_line(char m)
{
    for (int i = 0; i < 3; i++)
        if ((board[i][0] == m && board[i][1] == m && board[i][2] == m)
            || (board[0][i] == m && board[1][i] == m && board[2][i] == m))
            return true;
    return (board[0][0] == m && board[1][1] == m && board[2][2] == m)
        || (board[0][2] == m && board[1][1] == m && board[2][0] == m);
}

static void write_mark(int row, int column, char mark, int move)
{
    board[row][column] = mark;
    if (has_line(mark)) {
        if (move % 2 == 1)
            first_wins++;
        else
            second_wins++;
    } else if (move == 9) {
        draws++;
    } else {
        for (int r = 0; r < 3; r++) {
            for (int c = 0; c < 3; c++) {
                if (!board[r][c]) {
                    write_mark(r, c, 'X', move + 1);
                    write_mark(r, c, 'O', move + 1);
                }
            }
        }
    }
    board[row][column] = 0;
}

int main(void)
{
    int rounds;
    if (scanf("%d", &rounds) != 1)
        return 1;

    for (int round = 1; round <= rounds; round++) {
        write_mark(1, 1, 'X', 1);
        printf("after round %d: first player %ld, second player %ld, %ld draws\n", round, first_wins, second_wins, draws);
    }
    return 0;
}
