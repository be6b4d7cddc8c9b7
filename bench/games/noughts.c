/* Noughts and crosses on 4 x 4: plays eight moves at random, then solves the rest by minimax, which stops
   looking once it finds a win. Input: the number of openings. */
#include "../twin.h"

enum { N = 4 };

static char grid[N][N];
static long visited;

static inline bool line_of(int r, int c, int dr, int dc, char mark)
{
    for (int i = 0; i < N; i++)
        if (grid[r + i * dr][c + i * dc] != mark)
            return false;
    return true;
}

static bool has_line(char mark)
{
    for (int i = 0; i < N; i++)
        if (line_of(i, 0, 0, 1, mark) || line_of(0, i, 1, 0, mark))
            return true;
    return line_of(0, 0, 1, 1, mark) || line_of(0, N - 1, 1, -1, mark);
}

/* 1 if X can force a win, -1 if O can, else 0. */
static int minimax(bool crosses_turn)
{
    visited++;
    if (has_line('X'))
        return 1;
    if (has_line('O'))
        return -1;
    if (!memchr(grid, 0, sizeof grid))
        return 0;

    int best = crosses_turn ? -1 : 1;
    for (int r = 0; r < N; r++) {
        for (int c = 0; c < N; c++) {
            if (grid[r][c])
                continue;
            grid[r][c] = crosses_turn ? 'X' : 'O';
            int value = minimax(!crosses_turn);
            grid[r][c] = 0;
            if (value == (crosses_turn ? 1 : -1))
                return value;
            if (crosses_turn ? value > best : value < best)
                best = value;
        }
    }
    return best;
}

static void play_anywhere(char mark)
{
    int r, c;
    do {
        r = random_in(0, N - 1);
        c = random_in(0, N - 1);
    } while (grid[r][c]);
    grid[r][c] = mark;
}

int main(void)
{
    int openings;
    if (scanf("%d", &openings) != 1)
        return 1;

    long crosses = 0, noughts = 0, drawn = 0;
    for (; openings > 0; openings--) {
        memset(grid, 0, sizeof grid);
        for (int i = 0; i < 4; i++) {
            play_anywhere('X');
            play_anywhere('O');
        }
        int result = minimax(true);
        crosses += result == 1;
        noughts += result == -1;
        drawn += result == 0;
    }
    printf("X wins %ld, O wins %ld, %ld drawn, %ld positions\n", crosses, noughts, drawn, visited);
    return 0;
}
