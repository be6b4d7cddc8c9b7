/* Lays out random cities on a large board and takes a census of their streets, parks and wells.
   Input: the size of the board, then the number of cities. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { HOUSE = 'h', WORKS = 'w', PARK = 'p', STREET = '=', CANAL = '~', WELL = 'o' };

static char *city;
static int size;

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

/* A line is n cells, `step` apart. */
static void fill_line(char *first, long step, int n, char use)
{
    for (int i = 0; i < n; i++)
        first[i * step] = use;
}

static int count_in_line(const char *first, long step, int n, char use)
{
    int found = 0;
    for (int i = 0; i < n; i++)
        found += first[i * step] == use;
    return found;
}

static bool every_in_line(const char *first, long step, int n, char use)
{
    for (int i = 0; i < n; i++)
        if (first[i * step] != use)
            return false;
    return true;
}

static bool any_in_line(const char *first, long step, int n, char use)
{
    for (int i = 0; i < n; i++)
        if (first[i * step] == use)
            return true;
    return false;
}

static void zone(int top, int left, int height, int width, char use)
{
    for (int r = 0; r < height; r++)
        memset(city + (top + r) * size + left, use, width);
}

static void lay_out(void)
{
    memset(city, HOUSE, size * size);
    for (int i = 1; i <= 12; i++) {
        int height = random_in(1, size / 3);
        int width = random_in(1, size / 3);
        int top = random_in(0, size - height);
        int left = random_in(0, size - width);
        zone(top, left, height, width, i % 3 == 0 ? WORKS : PARK);
    }
    for (int r = random_in(0, 19); r < size; r += random_in(5, 20))
        memset(city + r * size, STREET, size);
    for (int c = random_in(0, 89); c < size; c += random_in(40, 90))
        fill_line(city + c, size, size, STREET);
    if (random_in(1, 3) == 1)
        fill_line(city + size - 1, size - 1, size, CANAL);
    for (int i = 0; i < 3; i++) {
        int r = random_in(0, size - 1);
        int c = random_in(0, size - 1);
        city[r * size + c] = WELL;
    }
}

/* The lowest row with a well in it, counting from 1. */
static int last_well(void)
{
    int r = size - 1;
    while (!memchr(city + r * size, WELL, size))
        r--;
    return r + 1;
}

int main(void)
{
    int cities;
    if (scanf("%d %d", &size, &cities) != 2 || size < 3 || size > 16384)
        return 1;
    city = malloc(size * size);
    if (!city)
        return 1;

    long parkland = 0, through_streets = 0, smoky_rows = 0, green_columns = 0, crossings = 0, well_rows = 0;
    for (int round = 0; round < cities; round++) {
        lay_out();
        parkland += count_in_line(city, 1, size * size, PARK);
        for (int r = 0; r < size; r++) {
            if (every_in_line(city + r * size, 1, size, STREET))
                through_streets++;
            else if (count_in_line(city + r * size, 1, size, WORKS) > size / 5)
                smoky_rows++;
        }
        for (int c = 4; c < size; c += 25)
            green_columns += any_in_line(city + c, size, size, PARK);
        crossings += count_in_line(city, size + 1, size, STREET);
        well_rows += last_well();
    }
    printf("%ld cells of park, %ld through streets, %ld smoky rows\n", parkland, through_streets, smoky_rows);
    printf("%ld green columns, %ld crossings, well rows add up to %ld\n", green_columns, crossings, well_rows);
    free(city);
    return 0;
}
