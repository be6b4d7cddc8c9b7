/* Peg solitaire on the English board: looks for ways to end with one peg, by backtracking, until it has
   seen so many positions. Input: that number. */
#include <stdbool.h>
#include <stdio.h>

enum { N = 7 };

static long budget, positions, solutions, dead_ends;

static void search(char m[N][N], int pegs);

static bool try_jump(char m[N][N], int r, int c, int dr, int dc, int pegs)
{
    int over_r = r + dr, over_c = c + dc;
    int to_r = over_r + dr, to_c = over_c + dc;
    if (to_r < 0 || to_r >= N || to_c < 0 || to_c >= N)
        return false;
    if (m[over_r][over_c] != 'o' || m[to_r][to_c] != '.')
        return false;
    m[r][c] = m[over_r][over_c] = '.';
    m[to_r][to_c] = 'o';
    search(m, pegs - 1);
    m[r][c] = m[over_r][over_c] = 'o';
    m[to_r][to_c] = '.';
    return true;
}

static void search(char m[N][N], int pegs)
{
    if (positions == budget)
        return;
    positions++;
    if (pegs == 1) {
        solutions++;
        return;
    }
    bool stuck = true;
    for (int r = 0; r < N; r++) {
        for (int c = 0; c < N; c++) {
            if (m[r][c] == 'o') {
                if (try_jump(m, r, c, -1, 0, pegs))
                    stuck = false;
                if (try_jump(m, r, c, 0, 1, pegs))
                    stuck = false;
                if (try_jump(m, r, c, 1, 0, pegs))
                    stuck = false;
                if (try_jump(m, r, c, 0, -1, pegs))
                    stuck = false;
            }
        }
    }
    if (stuck)
        dead_ends++;
}

int main(void)
{
    if (scanf("%ld", &budget) != 1)
        return 1;

    char board[N][N] = {0};
    for (int i = 2; i <= 4; i++)
        for (int j = 0; j < N; j++)
            board[i][j] = board[j][i] = 'o';
    board[3][3] = '.';
    search(board, 32);
    printf("%ld positions, %ld solutions, %ld dead ends\n", positions, solutions, dead_ends);
    return 0;
}
