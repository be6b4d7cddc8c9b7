/* Lays out random warehouses on a large floor and takes stock: stacks of crates and barrels, aisles cleared
   right across, a conveyor, and one lost parcel. Input: the size of the floor, then the number of layouts. */
#include "../twin.h"

enum { CRATE = 'c', BARREL = 'b', BELT = '/', PARCEL = 'p' };

/* A line is n cells, `step` apart. */
static void fill_line(char *first, long step, int n, char goods)
{
    for (int i = 0; i < n; i++)
        first[i * step] = goods;
}

static bool every_in_line(const char *first, long step, int n, char goods)
{
    for (int i = 0; i < n; i++)
        if (first[i * step] != goods)
            return false;
    return true;
}

static bool any_in_line(const char *first, long step, int n, char goods)
{
    for (int i = 0; i < n; i++)
        if (first[i * step] == goods)
            return true;
    return false;
}

static int count_in_line(const char *first, long step, int n, char goods)
{
    int found = 0;
    for (int i = 0; i < n; i++)
        found += first[i * step] == goods;
    return found;
}

static void lay_out(char *m, int n)
{
    memset(m, 0, n * n);
    for (int i = 1; i <= 12; i++) {
        int height = random_in(1, n / 3);
        int width = random_in(1, n / 2);
        int top = random_in(0, n - height - 1);
        int left = random_in(0, n - width - 1);
        for (int r = top; r < top + height; r++)
            memset(m + r * n + left, i % 3 == 0 ? BARREL : CRATE, width);
    }
    if (random_in(1, 3) == 1)
        fill_line(m + n - 1, n - 1, n, BELT);
    for (int r = random_in(0, 15); r < n; r += 16)
        memset(m + r * n, 0, n);
    for (int i = 0; i < 5; i++)
        fill_line(m + random_in(0, n - 1), n, n, 0);
    int r = random_in(0, n - 1);
    int c = random_in(0, n - 1);
    m[r * n + c] = PARCEL;
}

int main(void)
{
    int n, layouts;
    if (scanf("%d %d", &n, &layouts) != 2 || n < 3 || n > 16384)
        return 1;
    char *m = malloc(n * n);
    if (!m)
        return 1;

    long clear_rows = 0, clear_columns = 0, crates = 0, barrel_columns = 0, diagonal_barrels = 0, walked = 0;
    for (int layout = 0; layout < layouts; layout++) {
        lay_out(m, n);
        long parcel = (char *)memchr(m, PARCEL, n * n) - m;
        walked += parcel / n + 1 + parcel % n + 1;

        for (int r = 0; r < n; r++) {
            if (every_in_line(m + r * n, 1, n, 0))
                clear_rows++;
            else if (r % 4 == 3)
                crates += count_in_line(m + r * n, 1, n, CRATE);
        }
        for (int c = 0; c < n; c += 20) {
            if (every_in_line(m + c, n, n, 0))
                clear_columns++;
            else if (any_in_line(m + c, n, n, BARREL))
                barrel_columns++;
        }
        diagonal_barrels += count_in_line(m, n + 1, n, BARREL);
    }
    printf("clear: %ld rows, %ld columns\n", clear_rows, clear_columns);
    printf("%ld crates counted; barrels in %ld columns, %ld on the diagonal\n", crates, barrel_columns, diagonal_barrels);
    printf("%ld steps to the parcels\n", walked);
    free(m);
    return 0;
}
