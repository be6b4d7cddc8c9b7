/* Teeko on 5 x 5, at random: each side drops four men, then steps one at a time, until its four make a line
   or a small square. A game is drawn after 200 turns. Input: the number of games. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { N = 5 };

static char board[N][N];
static long moves;

static uint64_t seed = 1;

/* MatrEL's `random lo hi`: SplitMix64. */
static int random_in(int lo, int hi)
{
    uint64_t z = seed += 0x9e3779b97f4a7c15;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    z = (z ^ z >> 27) * 0x94d049bb133111eb;
    z ^= z >> 31;
    return lo + (int)((unsigned __int128)z * (uint64_t)(hi - lo + 1) >> 64);
}

static inline bool holds(int r, int c, char what)
{
    return r >= 0 && r < N && c >= 0 && c < N && board[r][c] == what;
}

static inline bool four_along(int r, int c, int dr, int dc, char player)
{
    int length = 1;
    for (int i = 1; holds(r + i * dr, c + i * dc, player); i++)
        length++;
    for (int i = 1; holds(r - i * dr, c - i * dc, player); i++)
        length++;
    return length == 4;
}

static bool wins(int r, int c, char player)
{
    for (int dr = -1; dr <= 1; dr += 2)
        for (int dc = -1; dc <= 1; dc += 2)
            if (holds(r + dr, c, player) && holds(r, c + dc, player) && holds(r + dr, c + dc, player))
                return true;
    return four_along(r, c, 0, 1, player) || four_along(r, c, 1, 0, player)
        || four_along(r, c, 1, 1, player) || four_along(r, c, 1, -1, player);
}

static void random_holding(char what, int *r, int *c)
{
    do {
        *r = random_in(0, N - 1);
        *c = random_in(0, N - 1);
    } while (board[*r][*c] != what);
}

static char play_game(void)
{
    memset(board, 0, sizeof board);
    char player = 'B';
    for (int turn = 1; turn <= 200; turn++) {
        int r, c;
        if (turn <= 8) {
            random_holding(0, &r, &c);
        } else {
            int from_r, from_c;
            do {
                random_holding(player, &from_r, &from_c);
                r = from_r + random_in(-1, 1);
                c = from_c + random_in(-1, 1);
            } while (!holds(r, c, 0));
            board[from_r][from_c] = 0;
        }
        board[r][c] = player;
        moves++;
        if (wins(r, c, player))
            return player;
        player = player == 'B' ? 'R' : 'B';
    }
    return 0;
}

int main(void)
{
    int games;
    if (scanf("%d", &games) != 1)
        return 1;

    long black_wins = 0, red_wins = 0, draws = 0;
    for (int game = 0; game < games; game++) {
        char winner = play_game();
        if (winner == 'B')
            black_wins++;
        else if (winner == 'R')
            red_wins++;
        else
            draws++;
    }
    printf("black wins %ld, red wins %ld, %ld draws, %ld moves\n", black_wins, red_wins, draws, moves);
    return 0;
}
