/* Ataxx on 7 x 7: each side takes the move that gains most, with ties broken at random, after four
   opening moves each of no skill at all. Input: the number of games. */
#include "../twin.h"

enum { N = 7 };

typedef struct { int r, c; } Cell;

static char board[N][N];
static long turns;

static int low(int x)
{
    return x < 0 ? 0 : x;
}

static int high(int x)
{
    return x > N - 1 ? N - 1 : x;
}

static int around(Cell pos, char who)
{
    int n = 0;
    for (int r = low(pos.r - 1); r <= high(pos.r + 1); r++)
        for (int c = low(pos.c - 1); c <= high(pos.c + 1); c++)
            if (board[r][c] == who)
                n++;
    return n;
}

/* A piece at most two steps from pos, or -1,-1. */
static Cell jumper(Cell pos, char who)
{
    for (int r = low(pos.r - 2); r <= high(pos.r + 2); r++)
        for (int c = low(pos.c - 2); c <= high(pos.c + 2); c++)
            if (board[r][c] == who)
                return (Cell){r, c};
    return (Cell){-1, -1};
}

static void take_turn(char me, char you, bool careless)
{
    int best = -1;
    Cell target = {0, 0};
    for (int r = 0; r < N; r++) {
        for (int c = 0; c < N; c++) {
            Cell pos = {r, c};
            if (board[r][c] || jumper(pos, me).r < 0)
                continue;
            int gain = 2 * around(pos, you);
            if (around(pos, me) > 0)
                gain++;
            if (careless)
                gain = 0;
            int score = gain * 100 + random_in(0, 99);
            if (score > best) {
                best = score;
                target = pos;
            }
        }
    }
    if (best < 0)
        return;
    if (around(target, me) == 0) {
        Cell from = jumper(target, me);
        board[from.r][from.c] = 0;
    }
    board[target.r][target.c] = me;
    for (int r = low(target.r - 1); r <= high(target.r + 1); r++)
        for (int c = low(target.c - 1); c <= high(target.c + 1); c++)
            if (board[r][c] == you)
                board[r][c] = me;
    turns++;
}

static bool any(char who)
{
    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c++)
            if (board[r][c] == who)
                return true;
    return false;
}

static int count(char who)
{
    int n = 0;
    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c++)
            n += board[r][c] == who;
    return n;
}

int main(void)
{
    int games;
    if (scanf("%d", &games) != 1)
        return 1;

    long red_wins = 0, margin = 0;
    for (int game = 0; game < games; game++) {
        memset(board, 0, sizeof board);
        board[0][0] = board[N - 1][N - 1] = 'r';
        board[0][N - 1] = board[N - 1][0] = 'b';
        for (int round = 1; round <= 200 && any(0) && any('r') && any('b'); round++) {
            take_turn('r', 'b', round <= 4);
            take_turn('b', 'r', round <= 4);
        }
        int lead = count('r') - count('b');
        if (lead > 0)
            red_wins++;
        margin += lead;
    }
    printf("red wins %ld of %d, margin %ld, %ld turns\n", red_wins, games, margin, turns);
    return 0;
}
