/* Traffic Lights on 3 x 3: a move turns a cell from blank to red, red to amber or amber to green, and a line of
   one colour wins. Plays out every game up to a length. Input: the length, then how many times. */
#include <stdbool.h>
#include <stdio.h>

enum { OFF, RED, AMBER, GREEN };

static char board[3][3];
static long first_wins, second_wins, unfinished;

static bool line_of(int r, int c, char l)
{
    return (board[r][0] == l && board[r][1] == l && board[r][2] == l)
        || (board[0][c] == l && board[1][c] == l && board[2][c] == l)
        || (board[0][0] == l && board[1][1] == l && board[2][2] == l)
        || (board[0][2] == l && board[1][1] == l && board[2][0] == l);
}

static void play(bool first, int moves_left)
{
    for (int r = 0; r < 3; r++) {
        for (int c = 0; c < 3; c++) {
            char was = board[r][c];
            if (was == GREEN)
                continue;
            char light = was + 1;
            board[r][c] = light;
            if (line_of(r, c, light)) {
                if (first)
                    first_wins++;
                else
                    second_wins++;
            } else if (moves_left > 1) {
                play(!first, moves_left - 1);
            } else {
                unfinished++;
            }
            board[r][c] = was;
        }
    }
}

int main(void)
{
    int length, rounds;
    if (scanf("%d %d", &length, &rounds) != 2)
        return 1;

    long total = 0;
    for (int round = 0; round < rounds; round++) {
        first_wins = second_wins = unfinished = 0;
        play(true, length);
        total += first_wins + second_wins + unfinished;
    }
    printf("first wins %ld, second wins %ld, %ld unfinished\n", first_wins, second_wins, unfinished);
    printf("%ld games in all\n", total);
    return 0;
}
