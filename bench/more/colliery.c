/* Digs random coal mines in a large cross-section and inspects them, with the region forms and cell by
   cell. Input: the size of the section, then the number of mines. */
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

enum { STONE = '#', SOIL = '.', COAL = 'c', AIR = ' ', LAMP = '*' };

/* A line is n cells, `step` apart: 1 for a row, n for a column, n - 1 for the rising diagonal. */
static void fill_line(char *first, long step, int n, char thing)
{
    for (int i = 0; i < n; i++)
        first[i * step] = thing;
}

static bool every_in_line(const char *first, long step, int n, char thing)
{
    for (int i = 0; i < n; i++)
        if (first[i * step] != thing)
            return false;
    return true;
}

static bool any_in_line(const char *first, long step, int n, char thing)
{
    for (int i = 0; i < n; i++)
        if (first[i * step] == thing)
            return true;
    return false;
}

static int count_in_row(const char *row, int n, char thing)
{
    int found = 0;
    for (int c = 0; c < n; c++)
        found += row[c] == thing;
    return found;
}

static void deposit(char *ground, int n, int top, int left, int height, int width, char mineral)
{
    for (int r = top; r < top + height; r++)
        memset(ground + r * n + left, mineral, width);
}

/* The deepest row that holds the thing, counting from 1, or 0. */
static int deepest(const char *ground, int n, char thing)
{
    for (int r = n - 1; r >= 0; r--)
        if (memchr(ground + r * n, thing, n))
            return r + 1;
    return 0;
}

static void dig_mine(char *ground, int n)
{
    memset(ground, STONE, n * n);
    deposit(ground, n, 0, 0, random_in(1, n / 8), n, SOIL);
    for (int i = 0; i < 12; i++) {
        int top = random_in(0, n - n / 16 - 1);
        int left = random_in(0, n / 2 - 1);
        deposit(ground, n, top, left, n / 16, n / 2, COAL);
    }
    for (int i = 0; i < n / 25; i++)
        memset(ground + random_in(0, n - 1) * n, AIR, n);
    for (int i = 0; i < 5; i++)
        fill_line(ground + random_in(0, n - 1), n, n, AIR);
    if (random_in(1, 3) == 1)
        fill_line(ground + n - 1, n - 1, n, AIR);
    int r = random_in(0, n - 1);
    int c = random_in(0, n - 1);
    ground[r * n + c] = LAMP;
}

int main(void)
{
    int n, mines;
    if (scanf("%d %d", &n, &mines) != 2 || n < 8 || n > 16384)
        return 1;
    char *ground = malloc(n * n);
    if (!ground)
        return 1;

    long galleries = 0, coal = 0, strikes = 0, drifts = 0, checksum = 0;
    for (int mine = 0; mine < mines; mine++) {
        dig_mine(ground, n);
        checksum = (checksum * 37 + deepest(ground, n, LAMP)) % 1000000007;

        /* Coal can be won from the roof of each clear gallery. */
        for (int r = 1; r < n; r++) {
            if (every_in_line(ground + r * n, 1, n, AIR)) {
                galleries++;
                coal += count_in_row(ground + (r - 1) * n, n, COAL);
            }
        }
        for (int c = 0; c < n; c += 20)
            strikes += any_in_line(ground + c, n, n, COAL);
        drifts += every_in_line(ground + n - 1, n - 1, n, AIR);
    }
    printf("%ld clear galleries with %ld coal overhead, %ld clear drifts\n", galleries, coal, drifts);
    printf("%ld boreholes strike coal, lamp checksum %ld\n", strikes, checksum);
    free(ground);
    return 0;
}
