/* Dudeney's orchard: counts the ways to plant two trees in every row of an n x n plot with no three in a
   straight line, at any slope. Input: n, then how many times to count. */
#include <stdbool.h>
#include <stdio.h>

enum { MAX = 16 };

static char plot[MAX][MAX];

/* Trees are planted from the top down, so a line need only be followed upward. */
static bool makes_three(int n, int r, int c)
{
    int in_column = 0;
    for (int i = 0; i < n; i++)
        in_column += plot[i][c] == 'T';
    if (in_column == 2)
        return true;
    for (int up = 1; 2 * up <= r; up++) {
        for (int side = -(n / 2); side <= n / 2; side++) {
            int seen = 0;
            for (int i = r - up, j = c + side; i >= 0 && j >= 0 && j < n; i -= up, j += side)
                seen += plot[i][j] == 'T';
            if (seen >= 2)
                return true;
        }
    }
    return false;
}

static long plant(int n, int r, int from, int left)
{
    if (left == 0)
        return plant(n, r + 1, 0, 2);
    if (r == n)
        return 1;
    long ways = 0;
    for (int c = from; c < n; c++) {
        if (makes_three(n, r, c))
            continue;
        plot[r][c] = 'T';
        ways += plant(n, r, c + 1, left - 1);
        plot[r][c] = 0;
    }
    return ways;
}

int main(void)
{
    int n, rounds;
    if (scanf("%d %d", &n, &rounds) != 2 || n < 0 || n > MAX)
        return 1;

    for (; rounds > 0; rounds--)
        printf("%d x %d: %ld orchards\n", n, n, plant(n, 0, 0, 2));
    return 0;
}
