/* Mini sudoku, 6 x 6 with boxes of 2 x 3: writes 8 random clues that do not clash, then tries to solve
   the puzzle by backtracking. Input: the number of puzzles. */
#include "../twin.h"

enum { N = 6 };

static char grid[N][N]; /* 1 to 6, or 0 */
static long tries;

static bool allowed(int r, int c, char digit)
{
    bool ok = true;
    for (int i = 0; i < N; i++)
        if (grid[r][i] == digit) ok = false;
    for (int i = 0; i < N; i++)
        if (grid[i][c] == digit) ok = false;
    int top = 0, left = 0;
    if (r >= 2) top = 2;
    if (r >= 4) top = 4;
    if (c >= 3) left = 3;
    if (grid[top][left] == digit || grid[top][left + 1] == digit || grid[top][left + 2] == digit) ok = false;
    if (grid[top + 1][left] == digit || grid[top + 1][left + 1] == digit || grid[top + 1][left + 2] == digit) ok = false;
    return ok;
}

static bool solve(void)
{
    int r = 0, c = 0;
    bool gap = false;
    while (r < N && !gap) {
        if (!grid[r][c]) {
            gap = true;
        } else if (c < N - 1) {
            c++;
        } else {
            c = 0;
            r++;
        }
    }
    bool done = !gap;
    for (int d = 1; d <= N && !done; d++) {
        if (allowed(r, c, d)) {
            grid[r][c] = d;
            tries++;
            if (solve()) done = true;
            else grid[r][c] = 0;
        }
    }
    return done;
}

int main(void)
{
    int puzzles;
    if (scanf("%d", &puzzles) != 1)
        return 1;

    long solved = 0, corners = 0;
    for (int puzzle = 0; puzzle < puzzles; puzzle++) {
        memset(grid, 0, sizeof grid);
        int clues = 0;
        while (clues < 8) {
            int r = random_in(0, N - 1);
            int c = random_in(0, N - 1);
            int d = random_in(1, N);
            if (!grid[r][c] && allowed(r, c, d)) {
                grid[r][c] = d;
                clues++;
            }
        }
        if (solve()) {
            solved++;
            corners += grid[N - 1][N - 1];
        }
    }
    printf("%ld of %d puzzles solved, %ld tries, last corners add up to %ld\n", solved, puzzles, tries, corners);
    return 0;
}
