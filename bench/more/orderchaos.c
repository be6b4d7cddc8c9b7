/* Order and Chaos on 6 x 6, played at random: either side may write X or O. Order wins with a line of
   exactly five alike, Chaos if the board fills without one. Input: the number of games. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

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

enum { N = 6 };

static char board[N][N];
static long moves;

/* How many marks like the one at r,c follow it in one direction. */
static inline int alike(int r, int c, int dr, int dc)
{
    char mark = board[r][c];
    int length = 0;
    for (r += dr, c += dc; r >= 0 && r < N && c >= 0 && c < N && board[r][c] == mark; r += dr, c += dc)
        length++;
    return length;
}

static inline bool five_along(int r, int c, int dr, int dc)
{
    return 1 + alike(r, c, dr, dc) + alike(r, c, -dr, -dc) == 5;
}

/* The mark that made five, or 0 if Chaos won. */
static char play_game(void)
{
    memset(board, 0, sizeof board);
    while (memchr(board, 0, sizeof board)) {
        int r, c;
        do {
            r = random_in(0, N - 1);
            c = random_in(0, N - 1);
        } while (board[r][c]);
        board[r][c] = random_in(0, 1) == 0 ? 'X' : 'O';
        moves++;
        if (five_along(r, c, 0, 1) || five_along(r, c, 1, 0) || five_along(r, c, 1, 1) || five_along(r, c, 1, -1))
            return board[r][c];
    }
    return 0;
}

int main(void)
{
    int games;
    if (scanf("%d", &games) != 1)
        return 1;

    long crosses = 0, rings = 0, chaos = 0;
    for (int game = 0; game < games; game++) {
        char mark = play_game();
        if (mark == 'X')
            crosses++;
        else if (mark == 'O')
            rings++;
        else
            chaos++;
    }
    printf("Order wins %ld with X and %ld with O, Chaos wins %ld, %ld moves\n", crosses, rings, chaos, moves);
    return 0;
}
