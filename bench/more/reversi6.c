/* Reversi on 6 x 6 inside an empty border: both sides play at random, and the moves of each game are
   written down. Input: the number of games. */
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

enum { N = 8 };

typedef struct { int r, c; } Cell;

static char board[N][N];
static char mover, waiter;

static Cell beyond(Cell pos, Cell way)
{
    return (Cell){pos.r + way.r, pos.c + way.c};
}

/* Whether a line of the waiter's discs leads from pos to one of the mover's. */
static bool brackets(Cell pos, Cell way)
{
    pos = beyond(pos, way);
    if (board[pos.r][pos.c] != waiter)
        return false;
    while (board[pos.r][pos.c] == waiter)
        pos = beyond(pos, way);
    return board[pos.r][pos.c] == mover;
}

static bool playable(Cell pos)
{
    return !board[pos.r][pos.c]
        && (brackets(pos, (Cell){-1, -1}) || brackets(pos, (Cell){-1, 0}) || brackets(pos, (Cell){-1, 1})
            || brackets(pos, (Cell){0, -1}) || brackets(pos, (Cell){0, 1})
            || brackets(pos, (Cell){1, -1}) || brackets(pos, (Cell){1, 0}) || brackets(pos, (Cell){1, 1}));
}

static void put(Cell pos)
{
    for (int i = 0; i < 9; i++) {
        Cell way = {i / 3 - 1, i % 3 - 1};
        if (i != 4 && brackets(pos, way))
            for (Cell p = beyond(pos, way); board[p.r][p.c] == waiter; p = beyond(p, way))
                board[p.r][p.c] = mover;
    }
    board[pos.r][pos.c] = mover;
}

/* One of the legal moves, each as likely as another, or 0,0. */
static Cell choose(void)
{
    Cell choice = {0, 0};
    int seen = 0;
    for (int r = 1; r <= 6; r++)
        for (int c = 1; c <= 6; c++)
            if (playable((Cell){r, c}) && random_in(1, ++seen) == 1)
                choice = (Cell){r, c};
    return choice;
}

static int count(char disc)
{
    int n = 0;
    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c++)
            n += board[r][c] == disc;
    return n;
}

int main(void)
{
    int games;
    if (scanf("%d", &games) != 1)
        return 1;

    int dark_wins = 0, light_wins = 0;
    for (int game = 1; game <= games; game++) {
        memset(board, 0, sizeof board);
        board[3][3] = board[4][4] = 'l';
        board[3][4] = board[4][3] = 'd';
        mover = 'd';
        waiter = 'l';
        char record[128];
        int length = 0, passes = 0;
        while (passes < 2) {
            Cell pos = choose();
            if (pos.r == 0) {
                passes++;
            } else {
                passes = 0;
                put(pos);
                record[length++] = ' ';
                record[length++] = '0' + pos.r;
                record[length++] = '0' + pos.c;
            }
            char last = mover;
            mover = waiter;
            waiter = last;
        }
        record[length] = 0;
        int lead = count('d') - count('l');
        if (lead > 0)
            dark_wins++;
        if (lead < 0)
            light_wins++;
        if (game % 5000 == 0 || game == games)
            printf("game %d:%s\n", game, record);
    }
    printf("dark wins %d, light wins %d\n", dark_wins, light_wins);
    return 0;
}
