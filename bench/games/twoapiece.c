/* Dudeney's pawns: counts the ways to put two pawns in every row of an n x n board with no more than two in any
   column or on any diagonal. Input: n, then how many times to count. */
#include "../twin.h"

enum { MAX = 16 };

static int n;
static char board[MAX][MAX];
static long solutions, tried;

/* The pawns met on going up from r,c with the given slope. */
static inline int pawns_above(int r, int c, int slope)
{
    int pawns = 0;
    while (r > 0 && c + slope >= 0 && c + slope < n) {
        r--;
        c += slope;
        pawns += board[r][c] == 'P';
    }
    return pawns;
}

static bool room(int r, int c)
{
    int in_column = 0;
    for (int i = 0; i < n; i++)
        in_column += board[i][c] == 'P';
    return in_column < 2 && pawns_above(r, c, -1) < 2 && pawns_above(r, c, 1) < 2;
}

static void fill_row(int r)
{
    if (r == n) {
        solutions++;
        return;
    }
    for (int first = 0; first < n - 1; first++) {
        if (!room(r, first))
            continue;
        board[r][first] = 'P';
        for (int second = first + 1; second < n; second++) {
            if (room(r, second)) {
                tried++;
                board[r][second] = 'P';
                fill_row(r + 1);
                board[r][second] = 0;
            }
        }
        board[r][first] = 0;
    }
}

int main(void)
{
    int times;
    if (scanf("%d %d", &n, &times) != 2 || n < 0 || n > MAX)
        return 1;

    for (; times > 0; times--) {
        solutions = tried = 0;
        fill_row(0);
        printf("%d x %d: %ld ways, %ld pairs tried\n", n, n, solutions, tried);
    }
    return 0;
}
