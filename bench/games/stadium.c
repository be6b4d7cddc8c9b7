/* Seats the crowd for match after match in a large square stand, in blocks, rows and aisles, and then has the
   stewards look it over. Input: the size of the stand, then the number of matches. */
#include "../twin.h"

enum { FREE, HOME, AWAY, PUPIL, AISLE, BANNER, SCOUT };

static void seat_party(char *stand, int n, int top, int left, int rows, int seats, char fans)
{
    for (int r = top; r < top + rows; r++)
        memset(stand + r * n + left, fans, seats);
}

static void admit_crowd(char *stand, int n)
{
    memset(stand, FREE, n * n);
    seat_party(stand, n, 0, 0, random_in(n / 3, n / 2), n, HOME);
    for (int coach = 1; coach <= 12; coach++) {
        int rows = random_in(n / 20, n / 5);
        int seats = random_in(n / 10, n / 3);
        int top = random_in(0, n - rows);
        int left = random_in(0, n - seats);
        seat_party(stand, n, top, left, rows, seats, coach % 3 == 0 ? AWAY : HOME);
    }
    for (int school = 0; school < n / 25; school++)
        memset(stand + random_in(0, n - 1) * n, PUPIL, n);
    for (int c = random_in(39, 79); c < n; c += 120)
        for (int r = 0; r < n; r++)
            stand[r * n + c] = AISLE;
    if (random_in(1, 4) == 1)
        for (int r = 0; r < n; r++)
            stand[r * n + n - 1 - r] = BANNER;
    int r = random_in(0, n - 1);
    int c = random_in(0, n - 1);
    stand[r * n + c] = SCOUT;
}

/* The most free seats side by side in a row. */
static int widest_gap(const char *row, int n)
{
    int widest = 0, gap = 0;
    for (int c = 0; c < n; c++) {
        if (row[c] == FREE) {
            if (++gap > widest)
                widest = gap;
        } else {
            gap = 0;
        }
    }
    return widest;
}

static int count(const char *seats, int length, char thing)
{
    int found = 0;
    for (int i = 0; i < length; i++)
        found += seats[i] == thing;
    return found;
}

/* Whether n seats, `step` apart, all hold the thing. */
static bool every(const char *first, long step, int n, char thing)
{
    for (int i = 0; i < n; i++)
        if (first[i * step] != thing)
            return false;
    return true;
}

int main(void)
{
    int n, matches;
    if (scanf("%d %d", &n, &matches) != 2 || n < 20 || n > 16384)
        return 1;
    char *stand = malloc(n * n);
    if (!stand)
        return 1;

    long away_fans = 0, mixed_rows = 0, gaps = 0, clear_aisles = 0, whole_banners = 0, scout_rows = 0;
    for (int match = 0; match < matches; match++) {
        admit_crowd(stand, n);
        away_fans += count(stand, n * n, AWAY);
        for (int r = 0; r < n; r++) {
            const char *row = stand + r * n;
            mixed_rows += memchr(row, AWAY, n) && memchr(row, HOME, n);
            if ((r + 1) % 16 == 0)
                gaps += widest_gap(row, n);
        }
        for (int c = 0; c < n; c++)
            clear_aisles += every(stand + c, n, n, AISLE);
        whole_banners += every(stand + n - 1, n - 1, n, BANNER);
        int back = n - 1;
        while (!memchr(stand + back * n, SCOUT, n))
            back--;
        scout_rows += back + 1;
    }
    printf("%ld away fans, %ld mixed rows, widest gaps add up to %ld\n", away_fans, mixed_rows, gaps);
    printf("%ld clear aisles, %ld whole banners, the scout's rows add up to %ld\n", clear_aisles, whole_banners,
           scout_rows);
    free(stand);
    return 0;
}
