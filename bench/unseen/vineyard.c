/* Each year plants a large estate with rows of vines, cuts tracks through it, lets hail fall on it, and then inspects
   and picks what is left. Input: the size of the estate, then the number of years. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { GRASS = '.', RED = 'r', WHITE = 'w', TRACK = '=', RUINED = 'x' };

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

/* A line is n cells, `step` apart: 1 for a row, n for a column, n - 1 for the rising diagonal. */
static void fill_line(char *first, long step, int n, char ground)
{
    for (int i = 0; i < n; i++)
        first[i * step] = ground;
}

static bool every_in_line(const char *first, long step, int n, char ground)
{
    for (int i = 0; i < n; i++)
        if (first[i * step] != ground)
            return false;
    return true;
}

static bool any_in_line(const char *first, long step, int n, char ground)
{
    for (int i = 0; i < n; i++)
        if (first[i * step] == ground)
            return true;
    return false;
}

static int count(const char *first, int cells, char ground)
{
    int found = 0;
    for (int i = 0; i < cells; i++)
        found += first[i] == ground;
    return found;
}

/* Hail ruins a diamond around its centre. */
static void hail(char *estate, int n, int r, int c, int reach)
{
    for (int dr = -reach; dr <= reach; dr++) {
        int width = reach - abs(dr);
        memset(estate + (r + dr) * n + c - width, RUINED, 2 * width + 1);
    }
}

/* How far one can walk in from the east end of a row before meeting hail damage. */
static int walk_in(const char *row, int n)
{
    int c = n - 1;
    while (c >= 0 && row[c] != RUINED)
        c--;
    return n - 1 - c;
}

int main(void)
{
    int n, years;
    if (scanf("%d %d", &n, &years) != 2 || n < 8 || n > 16384)
        return 1;
    char *estate = malloc(n * n);
    if (!estate)
        return 1;

    long red = 0, white = 0, spared = 0, meadows = 0, clear_columns = 0, walked = 0, avenues = 0;
    for (int year = 1; year <= years; year++) {
        memset(estate, GRASS, n * n);
        for (int r = 0; r < n; r += 2)
            memset(estate + r * n, random_in(1, 3) == 1 ? WHITE : RED, n);
        int tracks = random_in(0, 4);
        for (int i = 0; i < tracks; i++)
            fill_line(estate + random_in(0, n - 1), n, n, TRACK);
        if (year % 3 == 0)
            fill_line(estate + n - 1, n - 1, n, TRACK);
        for (int storm = 0; storm < 5; storm++) {
            int reach = random_in(1, n / 8);
            int r = random_in(reach, n - 1 - reach);
            int c = random_in(reach, n - 1 - reach);
            hail(estate, n, r, c, reach);
        }

        red += count(estate, n * n, RED);
        for (int r = 0; r < n; r++) {
            const char *row = estate + r * n;
            if (every_in_line(row, 1, n, GRASS)) {
                meadows++;
            } else if (memchr(row, RUINED, n)) {
                walked += walk_in(row, n);
            } else {
                spared++;
                white += count(row, n, WHITE);
            }
        }
        for (int c = 7; c < n; c += 16)
            clear_columns += !any_in_line(estate + c, n, n, RUINED);
        avenues += every_in_line(estate + n - 1, n - 1, n, TRACK);
    }
    printf("picked %ld red and %ld white\n", red, white);
    printf("%ld meadows, %ld other rows and %ld columns spared, %ld avenues, %ld paces\n",
           meadows, spared, clear_columns, avenues, walked);
    free(estate);
    return 0;
}
