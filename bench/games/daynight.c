/* Day and Night (born on 3, 6, 7, 8; survives on 3, 4, 6, 7, 8) from a random start, on 150 x 150 cells whose
   edges wrap round. Input: the number of generations. */
#include "../twin.h"

enum { N = 150 };

static char sky[N][N], next[N][N]; /* 1 lit, 0 dark */

/* A byte and no branches, so that the loop over a row vectorises. */
static inline char successor(int up, int r, int down, int left, int c, int right)
{
    unsigned char around = sky[up][left] + sky[up][c] + sky[up][right] + sky[r][left] + sky[r][right]
                         + sky[down][left] + sky[down][c] + sky[down][right];
    return (around == 3) | (around >= 6) | ((around == 4) & sky[r][c]);
}

static void step(void)
{
    for (int r = 0; r < N; r++) {
        int up = r == 0 ? N - 1 : r - 1, down = (r + 1) % N;
        next[r][0] = successor(up, r, down, N - 1, 0, 1);
        for (int c = 1; c < N - 1; c++)
            next[r][c] = successor(up, r, down, c - 1, c, c + 1);
        next[r][N - 1] = successor(up, r, down, N - 2, N - 1, 0);
    }
    memcpy(sky, next, sizeof sky);
}

static int lit_cells(void)
{
    int lit = 0;
    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c++)
            lit += sky[r][c];
    return lit;
}

int main(void)
{
    int generations;
    if (scanf("%d", &generations) != 1)
        return 1;

    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c++)
            sky[r][c] = random_in(0, 1);
    for (int generation = 1; generation <= generations; generation++) {
        step();
        if (generation % 250 == 0)
            printf("generation %d: %d lit\n", generation, lit_cells());
    }
    return 0;
}
