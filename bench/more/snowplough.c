/* An airfield in winter: each night snow covers it, ploughs clear lanes, and ice and drifts form. Each
   morning the lanes are inspected and a lost mitten is looked for. Input: the size of the field, then the
   number of nights. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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

enum { SNOW = '*', DRIFT = '^', CLEAR = '.', ICE = '_', MITTEN = 'm' };

/* A line is n cells, `step` apart: 1 for a row, n for a column, n - 1 for the rising diagonal. */
static void fill_line(char *first, long step, int n, char stuff)
{
    for (int i = 0; i < n; i++)
        first[i * step] = stuff;
}

static bool every_in_line(const char *first, long step, int n, char stuff)
{
    for (int i = 0; i < n; i++)
        if (first[i * step] != stuff)
            return false;
    return true;
}

static int count_in_line(const char *first, long step, int n, char stuff)
{
    int found = 0;
    for (int i = 0; i < n; i++)
        found += first[i * step] == stuff;
    return found;
}

static void cover(char *field, int n, int top, int left, int height, int width, char stuff)
{
    for (int r = top; r < top + height; r++)
        memset(field + r * n + left, stuff, width);
}

static void night(char *field, int n)
{
    memset(field, SNOW, n * n);
    for (int i = 0; i < 6; i++) {
        int height = random_in(1, n / 3);
        int width = random_in(1, n / 2);
        int top = random_in(0, n - height);
        int left = random_in(0, n - width);
        cover(field, n, top, left, height, width, DRIFT);
    }
    for (int i = 0; i < n / 8; i++)
        memset(field + random_in(0, n - 1) * n, CLEAR, n);
    for (int i = 0; i < n / 80; i++)
        fill_line(field + random_in(0, n - 1), n, n, CLEAR);
    if (random_in(1, 3) == 1)
        fill_line(field + n - 1, n - 1, n, CLEAR);
    for (int i = 0; i < 4; i++) {
        int top = random_in(0, n - n / 10 - 1);
        int left = random_in(0, n - n / 10 - 1);
        cover(field, n, top, left, n / 10, n / 10, ICE);
    }
    int r = random_in(0, n - 1);
    int c = random_in(0, n - 1);
    field[r * n + c] = MITTEN;
}

/* How many cells are walked, row by row from the bottom, before the mitten turns up. */
static long search(const char *field, int n)
{
    long walked = 0;
    for (int r = n - 1; r >= 0; r--) {
        const char *row = field + r * n, *mitten = memchr(row, MITTEN, n);
        if (mitten)
            return walked + (mitten - row);
        walked += n;
    }
    return walked;
}

int main(void)
{
    int n, nights;
    if (scanf("%d %d", &n, &nights) != 2 || n < 3 || n > 16384)
        return 1;
    char *field = malloc(n * n);
    if (!field)
        return 1;

    long runways = 0, icy = 0, taxiways = 0, drifted = 0, crossways = 0, steps = 0;
    for (int day = 0; day < nights; day++) {
        night(field, n);
        for (int r = 0; r < n; r++) {
            if (every_in_line(field + r * n, 1, n, CLEAR))
                runways++;
            else if (memchr(field + r * n, ICE, n))
                icy++;
        }
        for (int c = 4; c < n; c += 20) {
            taxiways += every_in_line(field + c, n, n, CLEAR);
            drifted += count_in_line(field + c, n, n, DRIFT);
        }
        crossways += every_in_line(field + n - 1, n - 1, n, CLEAR);
        steps += search(field, n);
    }
    printf("open: %ld runways, %ld taxiways, %ld crossways\n", runways, taxiways, crossways);
    printf("%ld icy rows, %ld drifted cells, %ld steps to the mitten\n", icy, drifted, steps);
    free(field);
    return 0;
}
