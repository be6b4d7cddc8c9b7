/* Sumito, Abalone on a 6 x 6 square: a file of up to three marbles steps forward, and can push a shorter enemy file,
   even off the edge. Counts the move sequences of each length. Input: the greatest length, then how many times. */
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

enum { N = 6 };

static long ejected;

static bool inside(int r, int c)
{
    return r >= 0 && r < N && c >= 0 && c < N;
}

/* How many marbles of one colour stand in a file that starts at r,c. */
static inline int file(char b[N][N], int r, int c, int dr, int dc, char colour)
{
    int n = 0;
    while (inside(r + n * dr, c + n * dc) && b[r + n * dr][c + n * dc] == colour)
        n++;
    return n;
}

static char other(char colour)
{
    return colour == 'b' ? 'w' : 'b';
}

static long explore(char b[N][N], char me, int depth);

/* The sequences that begin by pushing from r,c in one direction. */
static inline long push(char b[N][N], int r, int c, int dr, int dc, int depth)
{
    char me = b[r][c];
    int mine = file(b, r, c, dr, dc, me);
    int front_r = r + mine * dr, front_c = c + mine * dc;
    if (mine > 3 || !inside(front_r, front_c))
        return 0;
    int theirs = file(b, front_r, front_c, dr, dc, other(me));
    if (theirs >= mine)
        return 0;
    int beyond_r = front_r + theirs * dr, beyond_c = front_c + theirs * dc;
    bool falls = !inside(beyond_r, beyond_c);
    if (!falls && b[beyond_r][beyond_c])
        return 0;

    char after[N][N];
    memcpy(after, b, sizeof after);
    if (falls)
        ejected++;
    else
        after[beyond_r][beyond_c] = other(me);
    after[front_r][front_c] = me;
    after[r][c] = 0;
    return explore(after, other(me), depth - 1);
}

static long explore(char b[N][N], char me, int depth)
{
    if (depth == 0)
        return 1;
    long total = 0;
    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c++)
            if (b[r][c] == me)
                total += push(b, r, c, -1, 0, depth) + push(b, r, c, 1, 0, depth)
                       + push(b, r, c, 0, -1, depth) + push(b, r, c, 0, 1, depth);
    return total;
}

int main(void)
{
    int deepest, rounds;
    if (scanf("%d %d", &deepest, &rounds) != 2)
        return 1;

    char board[N][N] = {0};
    for (int c = 1; c <= 2; c++) {
        board[0][c] = board[1][c] = board[4][c + 2] = board[5][c + 2] = 'w';
        board[4][c] = board[5][c] = board[0][c + 2] = board[1][c + 2] = 'b';
    }
    for (int round = 0; round < rounds; round++) {
        for (int depth = 1; depth <= deepest; depth++) {
            ejected = 0;
            long total = explore(board, 'b', depth);
            printf("depth %d: %ld sequences, %ld marbles pushed off\n", depth, total, ejected);
        }
    }
    return 0;
}
