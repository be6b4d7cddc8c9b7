/* Five in a line with falling discs, on 6 rows of 9. The two outer columns are rails, filled beforehand with
   alternating discs that count towards a line. After a fixed opening, counts the ways to go on and the wins
   among them. Input: how many moves to look ahead. */
#include <stdbool.h>
#include <stdio.h>

enum { ROWS = 6, COLUMNS = 9, RED = 'r', GOLD = 'g' };

static char rack[ROWS][COLUMNS]; /* row 0 is the floor */
static long red_wins, gold_wins;

/* Lets a disc fall, and gives the row where it stops. */
static int drop(int c, char disc)
{
    int r = 0;
    while (rack[r][c])
        r++;
    rack[r][c] = disc;
    return r;
}

/* Slides along the line through the new disc, looking for five together. */
static inline bool line_of_five(int row, int column, int up, int across)
{
    char disc = rack[row][column];
    int streak = 0;
    for (int k = -4; k <= 4; k++) {
        int r = row + k * up, c = column + k * across;
        if (r < 0 || r >= ROWS || c < 0 || c >= COLUMNS)
            continue;
        if (rack[r][c] == disc) {
            if (++streak == 5)
                return true;
        } else {
            streak = 0;
        }
    }
    return false;
}

static char other(char disc)
{
    return disc == RED ? GOLD : RED;
}

static long explore(char disc, int moves_left)
{
    if (moves_left == 0)
        return 1;
    long ways = 0;
    for (int c = 1; c < COLUMNS - 1; c++) {
        if (!rack[ROWS - 1][c]) {
            int r = drop(c, disc);
            if (line_of_five(r, c, 0, 1) || line_of_five(r, c, 1, 0)
                || line_of_five(r, c, 1, 1) || line_of_five(r, c, 1, -1)) {
                if (disc == RED)
                    red_wins++;
                else
                    gold_wins++;
                ways++;
            } else {
                ways += explore(other(disc), moves_left - 1);
            }
            rack[r][c] = 0;
        }
    }
    return ways;
}

int main(void)
{
    int look_ahead;
    if (scanf("%d", &look_ahead) != 1)
        return 1;

    char next = RED;
    for (int r = 0; r < ROWS; r++) {
        rack[r][0] = next;
        next = other(next);
        rack[r][COLUMNS - 1] = next;
    }
    for (int move = 1; move <= 6; move++) {
        drop(1 + move * move % 7, next);
        next = other(next);
    }
    for (int moves = 1; moves <= look_ahead; moves++) {
        red_wins = gold_wins = 0;
        long ways = explore(next, moves);
        printf("%d ahead: %ld ways, red wins %ld, gold wins %ld\n", moves, ways, red_wins, gold_wins);
    }
    return 0;
}
