/* Star Battle without regions: counts the ways to put two stars in every row and column of an n x n sky
   so that no two touch, even at a corner. Input: n, then how many times to count. */
#include <stdbool.h>
#include <stdio.h>

enum { MAX = 16 };

static char sky[MAX][MAX];
static int n;

static int stars_in_column(int c)
{
    int stars = 0;
    for (int r = 0; r < n; r++)
        stars += sky[r][c] == '*';
    return stars;
}

/* Rows are filled from the top and from the left, so only the row above can hold a star that touches. */
static bool allowed(int r, int c)
{
    if (r > 0) {
        if (sky[r - 1][c] == '*')
            return false;
        if (c > 0 && sky[r - 1][c - 1] == '*')
            return false;
        if (c < n - 1 && sky[r - 1][c + 1] == '*')
            return false;
    }
    return stars_in_column(c) < 2;
}

static long ways(int r)
{
    if (r == n)
        return 1;
    long total = 0;
    for (int left = 0; left < n - 2; left++) {
        if (!allowed(r, left))
            continue;
        sky[r][left] = '*';
        for (int right = left + 2; right < n; right++) {
            if (allowed(r, right)) {
                sky[r][right] = '*';
                total += ways(r + 1);
                sky[r][right] = 0;
            }
        }
        sky[r][left] = 0;
    }
    return total;
}

int main(void)
{
    int times;
    if (scanf("%d %d", &n, &times) != 2 || n < 1 || n > MAX)
        return 1;
    for (int time = 0; time < times; time++)
        printf("%d x %d: %ld ways\n", n, n, ways(0));
    return 0;
}
