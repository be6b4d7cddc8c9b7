/* Breakthrough on 6 x 6: counts the move sequences of each length (perft), making each move on a copy of
   the board. A pawn steps ahead or diagonally, captures only diagonally, and wins on the far row.
   Input: the greatest length. */
#include "../twin.h"

enum { N = 6 };

typedef struct {
    char at[N][N];
} Board;

static long captures, wins;

static inline bool row_has(const char *row, char pawn)
{
    for (int c = 0; c < N; c++)
        if (row[c] == pawn)
            return true;
    return false;
}

static long perft(const Board *position, char side, int depth)
{
    char enemy = side == 'w' ? 'b' : 'w';
    int forward = side == 'w' ? -1 : 1;
    if (row_has(position->at[0], 'w') || row_has(position->at[N - 1], 'b')) {
        wins++;
        return 1;
    }
    if (depth == 0)
        return 1;

    long sequences = 0;
    for (int r = 0; r < N; r++) {
        for (int c = 0; c < N; c++) {
            if (position->at[r][c] != side)
                continue;
            for (int sideways = -1; sideways <= 1; sideways++) {
                int to_r = r + forward, to_c = c + sideways;
                if (to_c < 0 || to_c >= N || position->at[to_r][to_c] == side)
                    continue;
                if (position->at[to_r][to_c] == enemy) {
                    if (sideways == 0)
                        continue;
                    captures++;
                }
                Board next = *position;
                next.at[to_r][to_c] = next.at[r][c];
                next.at[r][c] = 0;
                sequences += perft(&next, enemy, depth - 1);
            }
        }
    }
    return sequences;
}

int main(void)
{
    int longest;
    if (scanf("%d", &longest) != 1)
        return 1;

    Board start = {0};
    memset(start.at[0], 'b', N);
    memset(start.at[1], 'b', N);
    memset(start.at[N - 2], 'w', N);
    memset(start.at[N - 1], 'w', N);
    for (int depth = 1; depth <= longest; depth++) {
        captures = wins = 0;
        long sequences = perft(&start, 'w', depth);
        printf("depth %d: %ld sequences, %ld captures, %ld wins\n", depth, sequences, captures, wins);
    }
    return 0;
}
