/* Connect Four against itself, by alpha-beta search. A position is scored by its windows of four cells.
   Input: how many moves to look ahead. */
#include <stdio.h>
#include <string.h>

enum { ROWS = 6, COLUMNS = 7, LOST = -50000, UNBOUNDED = 10000000 };

static char board[ROWS][COLUMNS];
static long positions;

static char other(char player)
{
    return player == 'R' ? 'Y' : 'R';
}

static int worth(int discs)
{
    if (discs == 4)
        return 100000;
    if (discs == 3)
        return 50;
    if (discs == 2)
        return 10;
    return discs;
}

static inline int window(int r, int c, int dr, int dc, char player)
{
    int mine = 0, theirs = 0;
    for (int i = 0; i < 4; i++) {
        char disc = board[r + i * dr][c + i * dc];
        if (disc == player)
            mine++;
        else if (disc)
            theirs++;
    }
    if (theirs == 0)
        return worth(mine);
    if (mine == 0)
        return -worth(theirs);
    return 0;
}

static int evaluate(char player)
{
    int score = 0;
    for (int r = 0; r < ROWS; r++) {
        for (int c = 0; c < COLUMNS; c++) {
            if (c < 4)
                score += window(r, c, 0, 1, player);
            if (r < 3)
                score += window(r, c, 1, 0, player);
            if (r < 3 && c < 4)
                score += window(r, c, 1, 1, player);
            if (r < 3 && c >= 3)
                score += window(r, c, 1, -1, player);
        }
    }
    return score;
}

/* Drops a disc, and gives the row where it lands. */
static int drop(int c, char player)
{
    int r = ROWS - 1;
    while (board[r][c])
        r--;
    board[r][c] = player;
    return r;
}

static int search(char player, int depth, int alpha, int beta)
{
    positions++;
    int score = evaluate(player);
    if (depth == 0 || score < LOST || !memchr(board[0], 0, COLUMNS))
        return score;
    for (int c = 0; c < COLUMNS; c++) {
        if (board[0][c])
            continue;
        int r = drop(c, player);
        score = -search(other(player), depth - 1, -beta, -alpha);
        board[r][c] = 0;
        if (score >= beta)
            return beta;
        if (score > alpha)
            alpha = score;
    }
    return alpha;
}

int main(void)
{
    int look_ahead;
    if (scanf("%d", &look_ahead) != 1)
        return 1;

    for (char turn = 'R'; memchr(board[0], 0, COLUMNS) && evaluate(turn) >= LOST; turn = other(turn)) {
        int best = -UNBOUNDED, choice = 0;
        for (int c = 0; c < COLUMNS; c++) {
            if (board[0][c])
                continue;
            int r = drop(c, turn);
            int score = -search(other(turn), look_ahead - 1, -UNBOUNDED, -best);
            board[r][c] = 0;
            if (score > best) {
                best = score;
                choice = c;
            }
        }
        drop(choice, turn);
        printf("%c plays %d, expecting %d\n", turn, choice + 1, best);
    }
    printf("%ld positions\n", positions);
    return 0;
}
