/* Kropki on 7 x 7: no digit twice in a row or column. Neighbours have a white dot between them if they differ by
   one, else a black dot if one is twice the other, else none. Takes the dots from a shuffled grid, and counts the
   grids that fit them by backtracking. Input: the number of puzzles. */
#include "../twin.h"

enum { N = 7 };
enum { NONE, WHITE, BLACK };

static char grid[N][N];
static char dot_left[N][N], dot_above[N][N]; /* the dots between each cell and those on its left and above */
static long written;

static inline char dot(int a, int b)
{
    if (a - b == 1 || b - a == 1)
        return WHITE;
    if (a == 2 * b || b == 2 * a)
        return BLACK;
    return NONE;
}

static void swap(char *one, char *two)
{
    char kept = *one;
    *one = *two;
    *two = kept;
}

static void set_puzzle(void)
{
    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c++)
            grid[r][c] = (r + c + 2) % N + 1;
    for (int shuffle = 1; shuffle <= 20; shuffle++) {
        int a = random_in(0, N - 1);
        int b = random_in(0, N - 1);
        for (int i = 0; i < N; i++) {
            if (shuffle % 2 == 0)
                swap(&grid[a][i], &grid[b][i]);
            else
                swap(&grid[i][a], &grid[i][b]);
        }
    }
    for (int r = 0; r < N; r++) {
        for (int c = 0; c < N; c++) {
            if (c > 0)
                dot_left[r][c] = dot(grid[r][c - 1], grid[r][c]);
            if (r > 0)
                dot_above[r][c] = dot(grid[r - 1][c], grid[r][c]);
        }
    }
    memset(grid, 0, sizeof grid);
}

static inline bool used(int r, int c, int digit)
{
    for (int i = 0; i < N; i++)
        if (grid[r][i] == digit)
            return true;
    for (int i = 0; i < N; i++)
        if (grid[i][c] == digit)
            return true;
    return false;
}

/* The ways to finish the grid, when its first cells in reading order are done. */
static long finish(int done)
{
    if (done == N * N)
        return 1;
    int r = done / N, c = done % N;
    long ways = 0;
    for (int digit = 1; digit <= N; digit++) {
        if (c > 0 && dot(grid[r][c - 1], digit) != dot_left[r][c])
            continue;
        if (r > 0 && dot(grid[r - 1][c], digit) != dot_above[r][c])
            continue;
        if (used(r, c, digit))
            continue;
        grid[r][c] = digit;
        written++;
        ways += finish(done + 1);
        grid[r][c] = 0;
    }
    return ways;
}

int main(void)
{
    int puzzles;
    if (scanf("%d", &puzzles) != 1)
        return 1;

    long unique = 0, answers = 0, black_dots = 0;
    for (int puzzle = 0; puzzle < puzzles; puzzle++) {
        set_puzzle();
        for (int r = 0; r < N; r++)
            for (int c = 0; c < N; c++)
                black_dots += (dot_left[r][c] == BLACK) + (dot_above[r][c] == BLACK);
        long ways = finish(0);
        answers += ways;
        unique += ways == 1;
    }
    printf("%ld of %d puzzles have one answer; %ld answers in all\n", unique, puzzles, answers);
    printf("%ld black dots, %ld digits written\n", black_dots, written);
    return 0;
}
