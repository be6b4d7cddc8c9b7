/* Pentago: each side in turn puts a marble on a random free place, then gives a random quarter of the
   board a quarter turn, until there are five in a line. Input: the number of games. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { N = 6 };
enum { NOBODY, WHITE, BLACK };

static char board[N][N];
static long turns;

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

static bool five_from(int r, int c, int dr, int dc, char colour)
{
    for (int i = 0; i < 5; i++)
        if (board[r + i * dr][c + i * dc] != colour)
            return false;
    return true;
}

static bool has_five(char colour)
{
    for (int start = 0; start < 2; start++) {
        for (int line = 0; line < N; line++)
            if (five_from(line, start, 0, 1, colour) || five_from(start, line, 1, 0, colour))
                return true;
        for (int c = 0; c < 2; c++)
            if (five_from(start, c, 1, 1, colour) || five_from(start, N - 1 - c, 1, -1, colour))
                return true;
    }
    return false;
}

/* Turns the eight places around r,c: way is 1 for clockwise and -1 for the other way. */
static void twist(int r, int c, int way)
{
    for (int d = -1; d <= 0; d++) {
        char kept = board[r - 1][c + way * d];
        board[r - 1][c + way * d] = board[r - d][c - way];
        board[r - d][c - way] = board[r + 1][c - way * d];
        board[r + 1][c - way * d] = board[r + d][c + way];
        board[r + d][c + way] = kept;
    }
}

static char winner_of_game(void)
{
    memset(board, NOBODY, sizeof board);
    char colour = WHITE;
    while (memchr(board, NOBODY, sizeof board)) {
        int r, c;
        do {
            r = random_in(0, N - 1);
            c = random_in(0, N - 1);
        } while (board[r][c] != NOBODY);
        board[r][c] = colour;
        int hub_row = 1 + 3 * random_in(0, 1);
        int hub_column = 1 + 3 * random_in(0, 1);
        twist(hub_row, hub_column, 2 * random_in(0, 1) - 1);
        turns++;

        bool white = has_five(WHITE), black = has_five(BLACK);
        if (white && black)
            return NOBODY;
        if (white)
            return WHITE;
        if (black)
            return BLACK;
        colour = colour == WHITE ? BLACK : WHITE;
    }
    return NOBODY;
}

int main(void)
{
    int games;
    if (scanf("%d", &games) != 1)
        return 1;

    long white_wins = 0, black_wins = 0;
    for (int game = 0; game < games; game++) {
        char winner = winner_of_game();
        white_wins += winner == WHITE;
        black_wins += winner == BLACK;
    }
    printf("%d games, %ld turns: white won %ld, black won %ld\n", games, turns, white_wins, black_wins);
    return 0;
}
