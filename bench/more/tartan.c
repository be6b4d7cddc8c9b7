/* Weaves random tartans of 512 x 512 threads, patches them, and inspects the cloth for plain threads, gold
   and moth holes. Input: the number of cloths. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { N = 512 };
enum { GREEN = 'g', NAVY = 'n', RED = 'r', GOLD = '$', GREY = '.', HOLE = 'o' };

static char cloth[N][N];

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

static char dye(void)
{
    int roll = random_in(1, 10);
    return roll <= 5 ? NAVY : roll <= 9 ? RED : GOLD;
}

static void weave(void)
{
    memset(cloth, GREEN, sizeof cloth);
    for (int i = 0; i < 6; i++) {
        char colour = dye();
        int c = random_in(0, N - 1);
        for (int r = 0; r < N; r++)
            cloth[r][c] = colour;
    }
    for (int band = 0; band < 16; band++) {
        char colour = dye();
        int top = random_in(0, N - 8);
        for (int r = top; r < top + 8; r++)
            memset(cloth[r], colour, N);
    }
    if (random_in(1, 4) == 1)
        for (int i = 0; i < N; i++)
            cloth[i][i] = GOLD;

    int top = random_in(0, 399);
    int left = random_in(0, 399);
    int side = random_in(20, 112);
    for (int r = top; r <= top + side; r++)
        memset(&cloth[r][left], GREY, side + 1);
    if (random_in(0, 1)) {
        int r = random_in(0, N - 1);
        int c = random_in(0, N - 1);
        cloth[r][c] = HOLE;
    }
}

static bool plain_row(int r)
{
    for (int c = 1; c < N; c++)
        if (cloth[r][c] != cloth[r][0])
            return false;
    return true;
}

static bool any_in_column(int c, char colour)
{
    for (int r = 0; r < N; r++)
        if (cloth[r][c] == colour)
            return true;
    return false;
}

static bool whole_sash(void)
{
    for (int i = 0; i < N; i++)
        if (cloth[i][i] != GOLD)
            return false;
    return true;
}

int main(void)
{
    int cloths;
    if (scanf("%d", &cloths) != 1)
        return 1;

    long holed = 0, plain_rows = 0, gold_rows = 0, patched_columns = 0, sashes = 0, red = 0;
    for (int round = 0; round < cloths; round++) {
        weave();
        holed += memchr(cloth, HOLE, sizeof cloth) != NULL;
        for (int r = 0; r < N; r++) {
            plain_rows += plain_row(r);
            gold_rows += memchr(cloth[r], GOLD, N) != NULL;
        }
        for (int c = 15; c < N; c += 16)
            patched_columns += any_in_column(c, GREY);
        sashes += whole_sash();
        for (int i = 0; i < N; i++)
            red += cloth[i][N - 1 - i] == RED;
    }
    printf("%ld with a hole, %ld with a whole sash, %ld red on the bias\n", holed, sashes, red);
    printf("%ld plain rows, %ld with gold, %ld patched columns\n", plain_rows, gold_rows, patched_columns);
    return 0;
}
