/* Battleship with sonar: before each shot, the player learns how many ship cells are left in a random row,
   and whether a column has any. Input: the size of the sea, then the number of games. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WATER = '~', SHIP = 'S', HIT = 'X', MISS = 'o' };

static long pings, shots;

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

static bool is_clear(const char *sea, int n, int top, int left, int bottom, int right)
{
    for (int r = top; r <= bottom; r++)
        for (int c = left; c <= right; c++)
            if (sea[r * n + c] != WATER)
                return false;
    return true;
}

static void launch(char *sea, int n, int length)
{
    int top, left, bottom, right;
    do {
        top = bottom = random_in(0, n - length);
        left = right = random_in(0, n - length);
        if (random_in(0, 1) == 0)
            bottom += length - 1;
        else
            right += length - 1;
    } while (!is_clear(sea, n, top, left, bottom, right));
    for (int r = top; r <= bottom; r++)
        for (int c = left; c <= right; c++)
            sea[r * n + c] = SHIP;
}

static int count(const char *cells, int length, char thing)
{
    int total = 0;
    for (int i = 0; i < length; i++)
        total += cells[i] == thing;
    return total;
}

static bool column_has_ship(const char *sea, int n, int c)
{
    for (int r = 0; r < n; r++)
        if (sea[r * n + c] == SHIP)
            return true;
    return false;
}

static void sink_fleet(char *sea, int n)
{
    while (memchr(sea, SHIP, n * n)) {
        char *row = sea + random_in(0, n - 1) * n;
        int afloat = count(row, n, SHIP);
        pings++;
        for (int c = 0; afloat > 0; c++) {
            if (row[c] != HIT && row[c] != MISS && column_has_ship(sea, n, c)) {
                shots++;
                if (row[c] == SHIP) {
                    row[c] = HIT;
                    afloat--;
                } else {
                    row[c] = MISS;
                }
            }
        }
    }
}

int main(void)
{
    int n, games;
    if (scanf("%d %d", &n, &games) != 2)
        return 1;

    char *ocean = malloc(n * n);
    long misses = 0, calm_rows = 0;
    for (int game = 0; game < games; game++) {
        memset(ocean, WATER, n * n);
        for (int ship = 0; ship < n / 2; ship++)
            launch(ocean, n, 2 + ship % 4);
        sink_fleet(ocean, n);
        misses += count(ocean, n * n, MISS);
        for (int r = 0; r < n; r++)
            calm_rows += is_clear(ocean, n, r, 0, r, n - 1);
    }
    printf("%ld pings, %ld shots, %ld misses, %ld calm rows\n", pings, shots, misses, calm_rows);
    free(ocean);
    return 0;
}
