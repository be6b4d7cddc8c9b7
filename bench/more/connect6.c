/* Connect6 on 19 x 19: Black lays one stone, then each side lays two a turn, at random, until one has six
   in a row. Input: the number of games. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum { N = 19 };

static long stones;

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

static bool inside(int r, int c)
{
    return r >= 0 && c >= 0 && r < N && c < N;
}

/* Backs up to the start of the line through r,c, then measures it. */
static int line_length(char board[N][N], int r, int c, int dr, int dc)
{
    char stone = board[r][c];
    while (inside(r - dr, c - dc) && board[r - dr][c - dc] == stone) {
        r -= dr;
        c -= dc;
    }
    int length = 0;
    for (; inside(r, c) && board[r][c] == stone; r += dr, c += dc)
        length++;
    return length;
}

static bool makes_six(char board[N][N], int r, int c)
{
    if (line_length(board, r, c, 0, 1) >= 6)
        return true;
    for (int dc = -1; dc <= 1; dc++)
        if (line_length(board, r, c, 1, dc) >= 6)
            return true;
    return false;
}

static char play_game(void)
{
    char board[N][N] = {0};
    for (int move = 1; move <= N * N; move++) {
        char player = move % 4 < 2 ? 'B' : 'W';
        int r, c;
        do {
            r = random_in(0, N - 1);
            c = random_in(0, N - 1);
        } while (board[r][c]);
        board[r][c] = player;
        stones++;
        if (makes_six(board, r, c))
            return player;
    }
    return 0;
}

int main(void)
{
    int games;
    if (scanf("%d", &games) != 1)
        return 1;

    long black = 0, white = 0;
    for (int game = 0; game < games; game++) {
        char winner = play_game();
        black += winner == 'B';
        white += winner == 'W';
    }
    printf("black wins %ld, white wins %ld of %d games, %ld stones\n", black, white, games, stones);
    return 0;
}
