/* Yavalath, played at random: four in a line wins, but three without four loses. The board is a hexagon
   of 61 cells, kept as a 9 x 9 matrix with two corners walled off. Input: the number of games. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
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

enum { N = 9 };

static char board[N][N];
static long moves, fours;

static void set_up(void)
{
    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c++)
            board[r][c] = r + c < 4 || r + c > 12 ? '-' : 0;
}

static inline bool inside(int r, int c)
{
    return r >= 0 && r < N && c >= 0 && c < N;
}

/* The length of the unbroken line through the stone at r,c. */
static inline int line_through(int r, int c, int dr, int dc)
{
    char player = board[r][c];
    int length = 1;
    for (int way = -1; way <= 1; way += 2)
        for (int i = r + way * dr, j = c + way * dc; inside(i, j) && board[i][j] == player; i += way * dr, j += way * dc)
            length++;
    return length;
}

static int larger(int a, int b)
{
    return a > b ? a : b;
}

/* The winner, or 0 if the board fills up. */
static char play_game(void)
{
    set_up();
    char player = 'W';
    while (memchr(board, 0, sizeof board)) {
        int r = random_in(0, N - 1);
        int c = random_in(0, N - 1);
        if (board[r][c])
            continue;
        board[r][c] = player;
        moves++;
        int longest = larger(line_through(r, c, 0, 1), larger(line_through(r, c, 1, 0), line_through(r, c, 1, -1)));
        if (longest >= 4) {
            fours++;
            return player;
        }
        player = player == 'W' ? 'B' : 'W';
        if (longest == 3)
            return player;
    }
    return 0;
}

int main(void)
{
    int games;
    if (scanf("%d", &games) != 1)
        return 1;

    long white_wins = 0, black_wins = 0;
    for (int game = 0; game < games; game++) {
        char winner = play_game();
        if (winner == 'W')
            white_wins++;
        else if (winner == 'B')
            black_wins++;
    }
    printf("white wins %ld, black wins %ld, %ld by four in a line, %ld moves\n", white_wins, black_wins, fours, moves);
    return 0;
}
