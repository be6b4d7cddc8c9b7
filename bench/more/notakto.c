/* Notakto: both players write X on a 3 x 3 board, and whoever completes a line loses. Plays out every
   possible game. Input: how many times. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char board[3][3];
static long first_wins, second_wins, marks;

static bool completes_line(int r, int c)
{
    if ((board[r][0] == 'X' && board[r][1] == 'X' && board[r][2] == 'X')
        || (board[0][c] == 'X' && board[1][c] == 'X' && board[2][c] == 'X'))
        return true;
    if (r == c && board[0][0] == 'X' && board[1][1] == 'X' && board[2][2] == 'X')
        return true;
    return r + c == 2 && board[0][2] == 'X' && board[1][1] == 'X' && board[2][0] == 'X';
}

static int count_marks(void)
{
    int found = 0;
    for (int r = 0; r < 3; r++)
        for (int c = 0; c < 3; c++)
            found += board[r][c] == 'X';
    return found;
}

static void play(bool first_to_move)
{
    for (int r = 0; r < 3; r++) {
        for (int c = 0; c < 3; c++) {
            if (board[r][c])
                continue;
            board[r][c] = 'X';
            if (completes_line(r, c)) {
                if (first_to_move)
                    second_wins++;
                else
                    first_wins++;
                marks += count_marks();
            } else {
                play(!first_to_move);
            }
            board[r][c] = 0;
        }
    }
}

int main(void)
{
    int rounds;
    if (scanf("%d", &rounds) != 1)
        return 1;

    long total = 0;
    for (int round = 0; round < rounds; round++) {
        first_wins = second_wins = 0;
        memset(board, 0, sizeof board);
        play(true);
        total += first_wins + second_wins;
    }
    printf("first player wins %ld, second player wins %ld\n", first_wins, second_wins);
    printf("%ld games and %ld marks in all\n", total, marks);
    return 0;
}
