/* Clobber on 5 x 5: a stone steps onto an enemy beside it and removes it. Counts the move
   sequences of each length (perft), and those whose last stone has no enemy left beside it.
   Input: the greatest length. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ROWS = 5, COLUMNS = 5 };

static char board[ROWS][COLUMNS];
static long stranded;

static long perft(char player, char opponent, int depth);

static inline bool holds(int r, int c, char player)
{
    return r >= 0 && r < ROWS && c >= 0 && c < COLUMNS && board[r][c] == player;
}

static inline bool touches(int r, int c, char player)
{
    return holds(r - 1, c, player) || holds(r + 1, c, player) || holds(r, c - 1, player) || holds(r, c + 1, player);
}

/* The sequences that begin with the stone at r,c stepping in one direction. */
static inline long step(int r, int c, int dr, int dc, char player, char opponent, int depth)
{
    if (!holds(r + dr, c + dc, opponent))
        return 0;
    board[r][c] = 0;
    board[r + dr][c + dc] = player;
    long total = 1;
    if (depth > 1)
        total = perft(opponent, player, depth - 1);
    else if (!touches(r + dr, c + dc, opponent))
        stranded++;
    board[r + dr][c + dc] = opponent;
    board[r][c] = player;
    return total;
}

static long perft(char player, char opponent, int depth)
{
    long total = 0;
    for (int r = 0; r < ROWS; r++) {
        for (int c = 0; c < COLUMNS; c++) {
            if (board[r][c] != player)
                continue;
            total += step(r, c, -1, 0, player, opponent, depth);
            total += step(r, c, 1, 0, player, opponent, depth);
            total += step(r, c, 0, -1, player, opponent, depth);
            total += step(r, c, 0, 1, player, opponent, depth);
        }
    }
    return total;
}

int main(void)
{
    int max_depth;
    if (scanf("%d", &max_depth) != 1)
        return 1;

    for (int r = 0; r < ROWS; r++)
        for (int c = 0; c < COLUMNS; c++)
            board[r][c] = (r + c) % 2 == 0 ? 'W' : 'B';
    for (int depth = 1; depth <= max_depth; depth++) {
        stranded = 0;
        long sequences = perft('W', 'B', depth);
        printf("depth %d: %ld sequences, %ld stranded\n", depth, sequences, stranded);
    }
    return 0;
}
