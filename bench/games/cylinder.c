/* Four in a row on a cylinder, five high and eight round, so that lines may cross the seam. Counts the games
   still open after each number of moves, and those each side has won. Input: the greatest number. */
#include "../twin.h"

enum { HIGH = 5, ROUND = 8 };

static char board[HIGH][ROUND];
static long red_wins, blue_wins;

static int wrap(int c)
{
    return (c + ROUND) % ROUND;
}

/* How many like discs follow row,column in one direction, up to three. */
static int alike(int row, int column, int dr, int dc)
{
    for (int i = 1; i <= 3; i++) {
        int r = row + i * dr;
        if (r < 0 || r >= HIGH || board[r][wrap(column + i * dc)] != board[row][column])
            return i - 1;
    }
    return 3;
}

static bool wins(int r, int c)
{
    if (alike(r, c, -1, 0) == 3)
        return true;
    for (int dr = -1; dr <= 1; dr++)
        if (alike(r, c, dr, 1) + alike(r, c, -dr, -1) >= 3)
            return true;
    return false;
}

static long still_open(char player, int moves)
{
    if (moves == 0)
        return 1;
    char other = player == 'R' ? 'B' : 'R';
    long total = 0;
    for (int c = 0; c < ROUND; c++) {
        int r = 0;
        while (r < HIGH && board[r][c])
            r++;
        if (r == HIGH)
            continue;
        board[r][c] = player;
        if (!wins(r, c))
            total += still_open(other, moves - 1);
        else if (player == 'R')
            red_wins++;
        else
            blue_wins++;
        board[r][c] = 0;
    }
    return total;
}

int main(void)
{
    int most;
    if (scanf("%d", &most) != 1)
        return 1;

    for (int moves = 1; moves <= most; moves++) {
        red_wins = blue_wins = 0;
        long open = still_open('R', moves);
        printf("%d moves: %ld open, red %ld, blue %ld\n", moves, open, red_wins, blue_wins);
    }
    return 0;
}
