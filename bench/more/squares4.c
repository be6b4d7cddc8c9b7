/* Noughts and crosses on 4 x 4, won by a full line or a 2 x 2 square. Fills eight cells at random, then plays
   out every possible ending. Input: the number of openings. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { N = 4 };

static char board[N][N];
static long cross_wins, nought_wins, draws;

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

static bool square(int r, int c, char m)
{
    return r >= 0 && r < N - 1 && c >= 0 && c < N - 1
        && board[r][c] == m && board[r][c + 1] == m && board[r + 1][c] == m && board[r + 1][c + 1] == m;
}

static bool won(int r, int c, char m)
{
    return (board[r][0] == m && board[r][1] == m && board[r][2] == m && board[r][3] == m)
        || (board[0][c] == m && board[1][c] == m && board[2][c] == m && board[3][c] == m)
        || (r == c && board[0][0] == m && board[1][1] == m && board[2][2] == m && board[3][3] == m)
        || (r + c == 3 && board[0][3] == m && board[1][2] == m && board[2][1] == m && board[3][0] == m)
        || square(r - 1, c - 1, m) || square(r - 1, c, m) || square(r, c - 1, m) || square(r, c, m);
}

static char other(char mark)
{
    return mark == 'X' ? 'O' : 'X';
}

static bool any_blank(void)
{
    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c++)
            if (!board[r][c])
                return true;
    return false;
}

static void play_out(char mark)
{
    if (!any_blank()) {
        draws++;
        return;
    }
    for (int r = 0; r < N; r++) {
        for (int c = 0; c < N; c++) {
            if (!board[r][c]) {
                board[r][c] = mark;
                if (!won(r, c, mark))
                    play_out(other(mark));
                else if (mark == 'X')
                    cross_wins++;
                else
                    nought_wins++;
                board[r][c] = 0;
            }
        }
    }
}

int main(void)
{
    int openings;
    if (scanf("%d", &openings) != 1)
        return 1;

    for (int opening = 0; opening < openings; opening++) {
        memset(board, 0, sizeof board);
        char mark = 'X';
        for (int filled = 0; filled < 8;) {
            int r = random_in(0, N - 1);
            int c = random_in(0, N - 1);
            if (board[r][c])
                continue;
            board[r][c] = mark;
            if (won(r, c, mark)) {
                board[r][c] = 0;
            } else {
                mark = other(mark);
                filled++;
            }
        }
        play_out(mark);
    }
    printf("X wins %ld, O wins %ld, %ld draws\n", cross_wins, nought_wins, draws);
    return 0;
}
