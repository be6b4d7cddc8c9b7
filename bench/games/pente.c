/* Pente on 13 x 13, played at random: five in a row wins, and so does capturing five pairs.
   Input: the number of games. */
#include "../twin.h"

enum { N = 13 };

static char board[N][N];
static long by_line, by_capture, moves;

static char at(int r, int c)
{
    return r < 0 || r >= N || c < 0 || c >= N ? '#' : board[r][c];
}

/* Takes off every pair that the stone at r,c encloses, and says how many. */
static int capture(int r, int c, char player, char opponent)
{
    int pairs = 0;
    for (int dr = -1; dr <= 1; dr++) {
        for (int dc = -1; dc <= 1; dc++) {
            if (at(r + dr, c + dc) == opponent && at(r + 2 * dr, c + 2 * dc) == opponent
                && at(r + 3 * dr, c + 3 * dc) == player) {
                board[r + dr][c + dc] = 0;
                board[r + 2 * dr][c + 2 * dc] = 0;
                pairs++;
            }
        }
    }
    return pairs;
}

static bool five(int r, int c, int dr, int dc, char player)
{
    int ahead = 1, behind = 1;
    while (at(r + ahead * dr, c + ahead * dc) == player)
        ahead++;
    while (at(r - behind * dr, c - behind * dc) == player)
        behind++;
    return ahead + behind > 5;
}

static void play_game(void)
{
    memset(board, 0, sizeof board);
    char player = 'W', opponent = 'B';
    int mine = 0, theirs = 0;
    while (memchr(board, 0, sizeof board)) {
        int r = random_in(0, N - 1);
        int c = random_in(0, N - 1);
        if (board[r][c])
            continue;
        board[r][c] = player;
        moves++;
        int pairs = mine + capture(r, c, player, opponent);
        if (pairs >= 5) {
            by_capture++;
            return;
        }
        if (five(r, c, 0, 1, player) || five(r, c, 1, 0, player) || five(r, c, 1, 1, player) || five(r, c, 1, -1, player)) {
            by_line++;
            return;
        }
        mine = theirs;
        theirs = pairs;
        player = opponent;
        opponent = board[r][c];
    }
}

int main(void)
{
    int games;
    if (scanf("%d", &games) != 1)
        return 1;

    for (int game = 0; game < games; game++)
        play_game();
    printf("%d games: %ld won by a line, %ld by captures, %ld moves\n", games, by_line, by_capture, moves);
    return 0;
}
