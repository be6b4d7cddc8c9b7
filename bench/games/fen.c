/* Two kings wander round two pawns on a 5 x 5 board. After each move the position is written as in chess FEN
   and compared with earlier ones, to spot repetitions. Input: the number of moves. */
#include "../twin.h"

enum { N = 5 };

typedef struct { int row, column; } Cell;

static char board[N][N];

/* Writes one rank and returns its end. */
static char *put_rank(char *out, int r)
{
    int gap = 0;
    for (int c = 0; c < N; c++) {
        if (!board[r][c]) {
            gap++;
        } else {
            if (gap > 0)
                *out++ = '0' + gap;
            *out++ = board[r][c];
            gap = 0;
        }
    }
    if (gap > 0)
        *out++ = '0' + gap;
    return out;
}

static void put_fen(char *out, char side)
{
    out = put_rank(out, 0);
    for (int r = 1; r < N; r++) {
        *out++ = '/';
        out = put_rank(out, r);
    }
    *out++ = ' ';
    *out++ = side;
    *out = 0;
}

/* Moves the piece at from to a random free square beside it. */
static Cell wander(Cell from)
{
    for (;;) {
        int r = from.row + random_in(-1, 1);
        int c = from.column + random_in(-1, 1);
        if (r >= 0 && r < N && c >= 0 && c < N && !board[r][c]) {
            board[r][c] = board[from.row][from.column];
            board[from.row][from.column] = 0;
            return (Cell){r, c};
        }
    }
}

int main(void)
{
    int moves;
    if (scanf("%d", &moves) != 1)
        return 1;

    Cell white = {4, 2}, black = {0, 2};
    board[4][2] = 'K';
    board[0][2] = 'k';
    board[3][1] = 'P';
    board[1][3] = 'p';

    char start[40], position[40];
    char checkpoint[40]; /* the position at the last multiple of four moves */
    put_fen(start, 'w');
    strcpy(checkpoint, start);
    long returns = 0, repeats = 0, corners = 0;
    for (int move = 1; move <= moves; move++) {
        char side = 'w';
        if (move % 2 == 1) {
            white = wander(white);
            side = 'b';
        } else {
            black = wander(black);
        }
        put_fen(position, side);
        returns += !strcmp(position, start);
        repeats += !strcmp(position, checkpoint);
        corners += !strcmp(position, "k4/3p1/5/1P3/4K w");
        if (move % 4 == 0)
            strcpy(checkpoint, position);
        if (move % 250000 == 0)
            printf("move %d: %s\n", move, position);
    }
    printf("%ld returns to the start, %ld repetitions, %ld times in opposite corners\n", returns, repeats, corners);
    return 0;
}
