/* English draughts: counts the move sequences of a given length (perft). Captures are compulsory, and a
   chain of jumps is one move. Input: the length, then how many times to count. */
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

enum { N = 8 };

static long perft(char m[N][N], char side, int depth);

static char owner(char piece)
{
    if (piece == 'b' || piece == 'B')
        return 'b';
    if (piece == 'w' || piece == 'W')
        return 'w';
    return 0;
}

static char other(char side)
{
    return side == 'b' ? 'w' : 'b';
}

static bool can_land(char m[N][N], char piece, int dr, int r, int c)
{
    if ((piece == 'b' && dr < 0) || (piece == 'w' && dr > 0))
        return false;
    return r >= 0 && r < N && c >= 0 && c < N && !m[r][c];
}

static void move(char m[N][N], int r, int c, int to_r, int to_c)
{
    char piece = m[r][c];
    if (piece == 'b' && to_r == N - 1)
        piece = 'B';
    if (piece == 'w' && to_r == 0)
        piece = 'W';
    m[r][c] = 0;
    m[to_r][to_c] = piece;
}

/* The sequences that begin with a jump from r,c, or -1 if there is no such jump. */
static long jumps(char m[N][N], int r, int c, char side, int depth)
{
    long total = 0;
    bool jumped = false;
    for (int dr = -1; dr <= 1; dr += 2) {
        for (int dc = -1; dc <= 1; dc += 2) {
            int to_r = r + 2 * dr, to_c = c + 2 * dc;
            if (can_land(m, m[r][c], dr, to_r, to_c) && owner(m[r + dr][c + dc]) == other(side)) {
                jumped = true;
                char next[N][N];
                memcpy(next, m, sizeof next);
                move(next, r, c, to_r, to_c);
                next[r + dr][c + dc] = 0;
                long further = -1;
                if (next[to_r][to_c] == m[r][c])
                    further = jumps(next, to_r, to_c, side, depth);
                if (further < 0)
                    further = perft(next, other(side), depth - 1);
                total += further;
            }
        }
    }
    return jumped ? total : -1;
}

static long perft(char m[N][N], char side, int depth)
{
    if (depth == 0)
        return 1;
    long total = 0;
    bool must_jump = false;
    for (int r = 0; r < N; r++) {
        for (int c = 1 - r % 2; c < N; c += 2) {
            if (owner(m[r][c]) != side)
                continue;
            long found = jumps(m, r, c, side, depth);
            if (found >= 0) {
                must_jump = true;
                total += found;
            }
        }
    }
    if (must_jump)
        return total;
    for (int r = 0; r < N; r++) {
        for (int c = 1 - r % 2; c < N; c += 2) {
            if (owner(m[r][c]) != side)
                continue;
            for (int dr = -1; dr <= 1; dr += 2) {
                for (int dc = -1; dc <= 1; dc += 2) {
                    if (can_land(m, m[r][c], dr, r + dr, c + dc)) {
                        char next[N][N];
                        memcpy(next, m, sizeof next);
                        move(next, r, c, r + dr, c + dc);
                        total += perft(next, other(side), depth - 1);
                    }
                }
            }
        }
    }
    return total;
}

int main(void)
{
    int depth, rounds;
    if (scanf("%d %d", &depth, &rounds) != 2)
        return 1;

    char board[N][N] = {0};
    for (int r = 0; r < N; r++)
        for (int c = 1 - r % 2; c < N; c += 2)
            board[r][c] = r < 3 ? 'b' : r >= 5 ? 'w' : 0;
    for (int round = 0; round < rounds; round++)
        printf("depth %d: %ld\n", depth, perft(board, 'b', depth));
    return 0;
}
