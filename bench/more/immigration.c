/* Immigration: Life in two colours, where a newborn takes the colour of most of its parents. The margin
   stays empty. Input: the size of the board, then the number of generations. */
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { MAX = 256 };

static char world[MAX][MAX], old[MAX][MAX];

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

/* How many cells of the 3 x 3 block round r,c had this colour. */
static int in_block(int r, int c, char colour)
{
    int found = 0;
    for (int y = r - 1; y <= r + 1; y++)
        for (int x = c - 1; x <= c + 1; x++)
            found += old[y][x] == colour;
    return found;
}

static void advance(int size)
{
    memcpy(old, world, sizeof old);
    for (int r = 1; r < size - 1; r++) {
        for (int c = 1; c < size - 1; c++) {
            int reds = in_block(r, c, 'R');
            int all = reds + in_block(r, c, 'B');
            if (old[r][c]) {
                if (all < 3 || all > 4)
                    world[r][c] = 0;
            } else if (all == 3) {
                world[r][c] = reds >= 2 ? 'R' : 'B';
            }
        }
    }
}

static int population(int size, char colour)
{
    int found = 0;
    for (int r = 0; r < size; r++)
        for (int c = 0; c < size; c++)
            found += world[r][c] == colour;
    return found;
}

int main(void)
{
    int size, generations;
    if (scanf("%d %d", &size, &generations) != 2 || size < 0 || size > MAX)
        return 1;

    for (int r = 1; r < size - 1; r++) {
        for (int c = 1; c < size - 1; c++) {
            int roll = random_in(1, 6);
            world[r][c] = roll == 1 ? 'R' : roll == 2 ? 'B' : 0;
        }
    }
    for (int generation = 1; generation <= generations; generation++) {
        advance(size);
        if (generation % 50 == 0)
            printf("generation %d: %d red, %d blue\n", generation, population(size, 'R'), population(size, 'B'));
    }
    return 0;
}
