/* Go on 9 x 9 inside a border: random play that never fills its own eyes, with captures found by
   flood fill. There is no ko rule, so a game stops at 200 turns. Input: the number of games. */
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

enum { N = 11 };

static char board[N][N];
static bool seen[N][N];
static long captured;

static bool reaches_liberty(int r, int c, char colour)
{
    if (board[r][c] == '.')
        return true;
    if (board[r][c] != colour || seen[r][c])
        return false;
    seen[r][c] = true;
    return reaches_liberty(r - 1, c, colour) || reaches_liberty(r + 1, c, colour)
        || reaches_liberty(r, c - 1, colour) || reaches_liberty(r, c + 1, colour);
}

static bool alive(int r, int c)
{
    memset(seen, 0, sizeof seen);
    return reaches_liberty(r, c, board[r][c]);
}

static int remove_group(int r, int c, char colour)
{
    if (board[r][c] != colour)
        return 0;
    board[r][c] = '.';
    return 1 + remove_group(r - 1, c, colour) + remove_group(r + 1, c, colour)
        + remove_group(r, c - 1, colour) + remove_group(r, c + 1, colour);
}

static void attack(int r, int c, char enemy)
{
    if (board[r][c] == enemy && !alive(r, c))
        captured += remove_group(r, c, enemy);
}

static bool friendly(int r, int c, char colour)
{
    return board[r][c] == colour || board[r][c] == '+';
}

static bool is_eye(int r, int c, char colour)
{
    return friendly(r - 1, c, colour) && friendly(r + 1, c, colour)
        && friendly(r, c - 1, colour) && friendly(r, c + 1, colour);
}

/* Tries every point, from a random one on. False is a pass. */
static bool play(char colour, char enemy)
{
    int start = random_in(0, 80);
    for (int i = 0; i < 81; i++) {
        int point = (start + i) % 81;
        int r = point / 9 + 1, c = point % 9 + 1;
        if (board[r][c] != '.' || is_eye(r, c, colour))
            continue;
        board[r][c] = colour;
        attack(r - 1, c, enemy);
        attack(r + 1, c, enemy);
        attack(r, c - 1, enemy);
        attack(r, c + 1, enemy);
        if (alive(r, c))
            return true;
        board[r][c] = '.';
    }
    return false;
}

static int area(char colour)
{
    int points = 0;
    for (int r = 1; r < N - 1; r++)
        for (int c = 1; c < N - 1; c++)
            if (board[r][c] == colour || (board[r][c] == '.' && is_eye(r, c, colour)))
                points++;
    return points;
}

int main(void)
{
    int games;
    if (scanf("%d", &games) != 1)
        return 1;

    int black_wins = 0;
    for (int game = 0; game < games; game++) {
        memset(board, '.', sizeof board);
        for (int i = 0; i < N; i++)
            board[0][i] = board[N - 1][i] = board[i][0] = board[i][N - 1] = '+';
        for (int turn = 1; turn <= 200; turn += 2) {
            bool black_moved = play('B', 'W');
            bool white_moved = play('W', 'B');
            if (!black_moved && !white_moved)
                break;
        }
        if (area('B') > area('W') + 7)
            black_wins++;
    }
    printf("black wins %d of %d, %ld stones captured\n", black_wins, games, captured);
    return 0;
}
