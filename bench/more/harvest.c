/* A farming game on a large field. Each year it is ploughed, sown in strips and plots, ditched, visited
   by crows, and then surveyed and reaped. Input: the size of the field, then the number of years. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SOIL, WHEAT, BEANS, DITCH, CROW };

static uint64_t seed = 1;

/* MatrEL's `random lo hi`: SplitMix64. */
static int random_in(int lo, int hi)
{
    uint64_t z = seed += 0x9e3779b97f4a7c15;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    z = (z ^ z >> 27) * 0x94d049bb133111eb;
    z ^= z >> 31;
    return lo + (int)((unsigned __int128)z * (uint64_t)(hi - lo + 1) >> 64);
}

static void sow_plot(char *field, int n, int top, int left, int height, int width, char crop)
{
    for (int r = top; r < top + height; r++)
        memset(field + r * n + left, crop, width);
}

/* How many cells of a row can be reaped from its left end before the crop changes. */
static int swathe(const char *row, int n, char crop)
{
    int c = 0;
    while (c < n && row[c] == crop)
        c++;
    return c;
}

static int count(const char *field, int n, char thing)
{
    int seen = 0;
    for (int i = 0; i < n * n; i++)
        seen += field[i] == thing;
    return seen;
}

static bool in_column(const char *field, int n, int c, char thing)
{
    for (int r = 0; r < n; r++)
        if (field[r * n + c] == thing)
            return true;
    return false;
}

static void farm(char *field, int n)
{
    memset(field, SOIL, n * n);
    for (int r = 0; r < n; r++)
        if (random_in(1, 3) > 1)
            memset(field + r * n, WHEAT, n);
    for (int plot = 0; plot < 6; plot++) {
        int height = random_in(1, n / 4);
        int width = random_in(1, n / 2);
        int top = random_in(0, n - height);
        int left = random_in(0, n - width);
        sow_plot(field, n, top, left, height, width, BEANS);
    }
    for (int ditches = random_in(0, 2); ditches > 0; ditches--) {
        int c = random_in(0, n - 1);
        for (int r = 0; r < n; r++)
            field[r * n + c] = DITCH;
    }
    if (random_in(1, 4) == 1)
        for (int r = 0; r < n; r++)
            field[r * n + n - 1 - r] = DITCH;
    for (int crow = 0; crow < 50; crow++) {
        int r = random_in(0, n - 1);
        int c = random_in(0, n - 1);
        field[r * n + c] = CROW;
    }
}

int main(void)
{
    int n, years;
    if (scanf("%d %d", &n, &years) != 2 || n < 4 || n > 16384)
        return 1;
    char *land = malloc(n * n);
    if (!land)
        return 1;

    long beans = 0, reaped = 0, fallow_rows = 0, pecked_rows = 0, pecked_columns = 0, dry_years = 0;
    for (int year = 0; year < years; year++) {
        farm(land, n);
        beans += count(land, n, BEANS);
        dry_years += !memchr(land, DITCH, n * n);
        for (int r = 0; r < n; r++) {
            const char *row = land + r * n;
            if (swathe(row, n, SOIL) == n)
                fallow_rows++;
            else if (memchr(row, CROW, n))
                pecked_rows++;
            else
                reaped += swathe(row, n, WHEAT);
        }
        for (int c = 0; c < n; c += 20)
            pecked_columns += in_column(land, n, c, CROW);
    }
    printf("%ld wheat reaped, %ld beans, %ld fallow rows, %ld dry years\n", reaped, beans, fallow_rows, dry_years);
    printf("crows in %ld rows and %ld columns\n", pecked_rows, pecked_columns);
    free(land);
    return 0;
}
