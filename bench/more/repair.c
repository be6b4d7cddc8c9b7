/* 24 queens by repair: starts with one at random in each column, and moves attacked queens to the safest
   square of their column, for at most 50 sweeps. Input: the number of attempts. */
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

enum { N = 24 };

static char board[N][N];
static long moves;

/* How many queens in other columns bear on row,col. */
static int threats(int row, int col)
{
    int total = 0;
    for (int c = 0; c < N; c++) {
        if (c == col)
            continue;
        int gap = c - col;
        if (board[row][c] == 'Q')
            total++;
        if (row + gap >= 0 && row + gap < N && board[row + gap][c] == 'Q')
            total++;
        if (row - gap >= 0 && row - gap < N && board[row - gap][c] == 'Q')
            total++;
    }
    return total;
}

static int safest_row(int col)
{
    int best = 0, fewest = N, ties = 0;
    for (int r = 0; r < N; r++) {
        int t = threats(r, col);
        if (t < fewest) {
            fewest = t;
            best = r;
            ties = 1;
        } else if (t == fewest) {
            ties++;
            if (random_in(1, ties) == 1)
                best = r;
        }
    }
    return best;
}

static bool repair(void)
{
    for (int sweep = 0; sweep < 50; sweep++) {
        bool calm = true;
        for (int col = 0; col < N; col++) {
            int row = 0;
            while (board[row][col] != 'Q')
                row++;
            if (threats(row, col) > 0) {
                calm = false;
                board[row][col] = '-';
                board[safest_row(col)][col] = 'Q';
                moves++;
            }
        }
        if (calm)
            return true;
    }
    return false;
}

static bool queen_on_diagonal(void)
{
    for (int i = 0; i < N; i++)
        if (board[i][i] == 'Q')
            return true;
    return false;
}

int main(void)
{
    int attempts;
    if (scanf("%d", &attempts) != 1)
        return 1;

    int solved = 0, on_diagonal = 0;
    for (int attempt = 0; attempt < attempts; attempt++) {
        memset(board, '-', sizeof board);
        for (int col = 0; col < N; col++)
            board[random_in(0, N - 1)][col] = 'Q';
        if (repair()) {
            solved++;
            on_diagonal += queen_on_diagonal();
        }
    }
    printf("solved %d of %d in %ld moves, %d with a queen on the diagonal\n", solved, attempts, moves, on_diagonal);
    return 0;
}
