/* Three Men's Morris: each side places three men, then slides one a step along a row or column. Plays
   out every game up to a number of moves. Input: that number, then how many times. */
#include <stdbool.h>
#include <stdio.h>

enum { FREE, RED, BLUE };

static char board[3][3];
static long red_wins, blue_wins, unfinished;

static void turn(char side, char other, int moves_left);

static bool mill(char side)
{
    for (int i = 0; i < 3; i++)
        if ((board[i][0] == side && board[i][1] == side && board[i][2] == side)
            || (board[0][i] == side && board[1][i] == side && board[2][i] == side))
            return true;
    return (board[0][0] == side && board[1][1] == side && board[2][2] == side)
        || (board[0][2] == side && board[1][1] == side && board[2][0] == side);
}

static int men(char side)
{
    int seen = 0;
    for (int r = 0; r < 3; r++)
        for (int c = 0; c < 3; c++)
            seen += board[r][c] == side;
    return seen;
}

/* Puts a man on a free point, follows the game from there, and takes him off again. */
static void land(int r, int c, char side, char other, int moves_left)
{
    board[r][c] = side;
    if (mill(side)) {
        if (side == RED)
            red_wins++;
        else
            blue_wins++;
    } else if (moves_left == 1) {
        unfinished++;
    } else {
        turn(other, side, moves_left - 1);
    }
    board[r][c] = FREE;
}

static void turn(char side, char other, int moves_left)
{
    bool placing = men(side) < 3;
    for (int r = 0; r < 3; r++) {
        for (int c = 0; c < 3; c++) {
            if (placing) {
                if (board[r][c] == FREE)
                    land(r, c, side, other, moves_left);
            } else if (board[r][c] == side) {
                board[r][c] = FREE;
                if (r > 0 && board[r - 1][c] == FREE)
                    land(r - 1, c, side, other, moves_left);
                if (r < 2 && board[r + 1][c] == FREE)
                    land(r + 1, c, side, other, moves_left);
                if (c > 0 && board[r][c - 1] == FREE)
                    land(r, c - 1, side, other, moves_left);
                if (c < 2 && board[r][c + 1] == FREE)
                    land(r, c + 1, side, other, moves_left);
                board[r][c] = side;
            }
        }
    }
}

int main(void)
{
    int moves, times;
    if (scanf("%d %d", &moves, &times) != 2)
        return 1;

    for (int time = 0; time < times; time++) {
        red_wins = blue_wins = unfinished = 0;
        turn(RED, BLUE, moves);
        printf("within %d moves: red wins %ld, blue wins %ld, %ld unfinished\n", moves, red_wins, blue_wins, unfinished);
    }
    return 0;
}
