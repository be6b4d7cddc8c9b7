/* Reversi on 6 x 6: tries every line of play on a copy of the board, to find the lead in discs that
   black can force. A side with no move ends the line. Input: the depth, then how many times. */
#include "../twin.h"

enum { N = 6 };

static long positions;

/* Turns over the discs in one direction, and says how many. */
static inline int flip(char m[N][N], int r, int c, int dr, int dc, char me, char you)
{
    int n = 0, y = r + dr, x = c + dc;
    while (y >= 0 && y < N && x >= 0 && x < N && m[y][x] == you) {
        n++;
        y += dr;
        x += dc;
    }
    bool closed = false;
    if (y >= 0 && y < N && x >= 0 && x < N && m[y][x] == me) closed = true;
    if (!closed) n = 0;
    for (int i = 1; i <= n; i++)
        m[r + i * dr][c + i * dc] = me;
    return n;
}

static int count(char m[N][N], char p)
{
    int n = 0;
    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c++)
            n += m[r][c] == p;
    return n;
}

static int lead(char m[N][N], char me, char you, int depth)
{
    positions++;
    int best = -100;
    bool moved = false;
    for (int r = 0; depth > 0 && r < N; r++) {
        for (int c = 0; c < N; c++) {
            if (!m[r][c]) {
                char copy[N][N];
                memcpy(copy, m, sizeof copy);
                int turned = flip(copy, r, c, -1, -1, me, you);
                turned += flip(copy, r, c, -1, 0, me, you);
                turned += flip(copy, r, c, -1, 1, me, you);
                turned += flip(copy, r, c, 0, -1, me, you);
                turned += flip(copy, r, c, 0, 1, me, you);
                turned += flip(copy, r, c, 1, -1, me, you);
                turned += flip(copy, r, c, 1, 0, me, you);
                turned += flip(copy, r, c, 1, 1, me, you);
                if (turned > 0) {
                    copy[r][c] = me;
                    moved = true;
                    int score = -lead(copy, you, me, depth - 1);
                    if (score > best) best = score;
                }
            }
        }
    }
    if (!moved) best = count(m, me) - count(m, you);
    return best;
}

int main(void)
{
    int depth, rounds;
    if (scanf("%d %d", &depth, &rounds) != 2)
        return 1;

    char board[N][N] = {0};
    board[2][2] = board[3][3] = 'W';
    board[2][3] = board[3][2] = 'B';
    for (int round = 0; round < rounds; round++) {
        positions = 0;
        int result = lead(board, 'B', 'W', depth);
        printf("depth %d: black leads by %d, %ld positions\n", depth, result, positions);
    }
    return 0;
}
