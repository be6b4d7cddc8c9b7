/* Konane on 8 x 8: a stone jumps enemy stones in a straight line, one or several, and takes them.
   Counts the move sequences of each length, and those that end in a multiple jump.
   Input: the greatest length, then how many times. */
#include <stdbool.h>
#include <stdio.h>

enum { N = 8 };

static char board[N][N];
static long long_jumps;

static long sequences(char me, char enemy, int depth);

static bool can_jump(int r, int c, int dr, int dc, char enemy)
{
    int to_row = r + 2 * dr, to_column = c + 2 * dc;
    if (to_row < 0 || to_row >= N || to_column < 0 || to_column >= N)
        return false;
    return board[r + dr][c + dc] == enemy && !board[to_row][to_column];
}

/* The sequences that start with the stone at r,c going one way. Leaves the board as it was. */
static long jumps_from(int r, int c, int dr, int dc, char me, char enemy, int depth)
{
    long total = 0;
    int hops = 0;
    while (can_jump(r, c, dr, dc, enemy)) {
        board[r][c] = 0;
        board[r + dr][c + dc] = 0;
        r += 2 * dr;
        c += 2 * dc;
        board[r][c] = me;
        hops++;
        if (depth == 1 && hops > 1)
            long_jumps++;
        total += sequences(enemy, me, depth - 1);
    }
    for (; hops > 0; hops--) {
        board[r][c] = 0;
        board[r - dr][c - dc] = enemy;
        r -= 2 * dr;
        c -= 2 * dc;
        board[r][c] = me;
    }
    return total;
}

static long sequences(char me, char enemy, int depth)
{
    if (depth == 0)
        return 1;
    long total = 0;
    for (int r = 0; r < N; r++) {
        for (int c = 0; c < N; c++) {
            if (board[r][c] == me) {
                total += jumps_from(r, c, -1, 0, me, enemy, depth);
                total += jumps_from(r, c, 1, 0, me, enemy, depth);
                total += jumps_from(r, c, 0, -1, me, enemy, depth);
                total += jumps_from(r, c, 0, 1, me, enemy, depth);
            }
        }
    }
    return total;
}

int main(void)
{
    int longest, times;
    if (scanf("%d %d", &longest, &times) != 2)
        return 1;

    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c++)
            board[r][c] = (r + c) % 2 == 0 ? 'B' : 'W';
    board[3][3] = board[3][4] = 0;
    for (int time = 0; time < times; time++) {
        for (int length = 1; length <= longest; length++) {
            long_jumps = 0;
            long found = sequences('B', 'W', length);
            printf("length %d: %ld sequences, %ld end in a multiple jump\n", length, found, long_jumps);
        }
    }
    return 0;
}
