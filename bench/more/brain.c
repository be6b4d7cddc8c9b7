/* Brian's Brain on a torus: a resting cell fires if exactly two neighbours are firing, and a firing cell
   is tired for one generation. Input: the size, then the number of generations. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { RESTING, FIRING, TIRED };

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

static int firing_around(const char *cells, int n, int r, int c)
{
    int firing = 0;
    for (int dr = -1; dr <= 1; dr++)
        for (int dc = -1; dc <= 1; dc++)
            firing += cells[(r + dr + n) % n * n + (c + dc + n) % n] == FIRING;
    return firing;
}

static void next_generation(const char *cells, char *next, int n)
{
    memset(next, RESTING, n * n);
    for (int r = 0; r < n; r++) {
        for (int c = 0; c < n; c++) {
            if (cells[r * n + c] == FIRING)
                next[r * n + c] = TIRED;
            else if (cells[r * n + c] == RESTING && firing_around(cells, n, r, c) == 2)
                next[r * n + c] = FIRING;
        }
    }
}

static int count(const char *cells, int n, char state)
{
    int total = 0;
    for (int i = 0; i < n * n; i++)
        total += cells[i] == state;
    return total;
}

int main(void)
{
    int n, generations;
    if (scanf("%d %d", &n, &generations) != 2)
        return 1;

    char *brain = calloc(n, n), *spare = calloc(n, n);
    for (int spark = 0; spark < n * n / 5; spark++) {
        int r = random_in(0, n - 1);
        brain[r * n + random_in(0, n - 1)] = FIRING;
    }
    for (int generation = 1; generation <= generations; generation++) {
        char *next = spare;
        next_generation(brain, next, n);
        spare = brain;
        brain = next;
        if (generation % 100 == 0 || generation == generations)
            printf("generation %d: %d firing, %d tired\n", generation, count(brain, n, FIRING), count(brain, n, TIRED));
    }
    free(brain);
    free(spare);
    return 0;
}
