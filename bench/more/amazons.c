/* The game of the Amazons on 10 x 10: at each turn counts every legal move (a queen's move, then an arrow
   shot the same way) and plays a random one. The first player has 2,176. Input: the number of games. */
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

enum { N = 10 };

static char board[N][N];

static bool is_free(int r, int c)
{
    return r >= 0 && r < N && c >= 0 && c < N && !board[r][c];
}

/* Counts the shots from r,c. On coming to shot number "wanted" it fires it and stops. */
static int shots(int r, int c, int wanted)
{
    int n = 0;
    for (int dr = -1; dr <= 1; dr++) {
        for (int dc = -1; dc <= 1; dc++) {
            if (dr == 0 && dc == 0)
                continue;
            for (int k = 1; is_free(r + k * dr, c + k * dc); k++) {
                if (++n == wanted) {
                    board[r + k * dr][c + k * dc] = 'x';
                    return n;
                }
            }
        }
    }
    return n;
}

/* Counts the side's moves. On coming to move number "wanted" it plays it and stops. */
static int moves(char side, int wanted)
{
    int n = 0;
    for (int r = 0; r < N; r++) {
        for (int c = 0; c < N; c++) {
            if (board[r][c] != side)
                continue;
            board[r][c] = 0;
            for (int dr = -1; dr <= 1; dr++) {
                for (int dc = -1; dc <= 1; dc++) {
                    if (dr == 0 && dc == 0)
                        continue;
                    for (int k = 1; is_free(r + k * dr, c + k * dc); k++) {
                        n += shots(r + k * dr, c + k * dc, wanted - n);
                        if (n == wanted) {
                            board[r + k * dr][c + k * dc] = side;
                            return n;
                        }
                    }
                }
            }
            board[r][c] = side;
        }
    }
    return n;
}

static void set_up(void)
{
    memset(board, 0, sizeof board);
    board[6][0] = board[9][3] = board[9][6] = board[6][9] = 'W';
    board[3][0] = board[0][3] = board[0][6] = board[3][9] = 'B';
}

int main(void)
{
    int games;
    if (scanf("%d", &games) != 1)
        return 1;

    set_up();
    printf("opening moves: %d\n", moves('W', 0));
    int white_wins = 0;
    long counted = 0;
    for (int game = 0; game < games; game++) {
        set_up();
        char side = 'W';
        int choices;
        while ((choices = moves(side, 0)) > 0) {
            counted += choices;
            moves(side, random_in(1, choices));
            side = side == 'W' ? 'B' : 'W';
        }
        if (side == 'B')
            white_wins++;
    }
    printf("white wins %d of %d, %ld moves counted\n", white_wins, games, counted);
    return 0;
}
