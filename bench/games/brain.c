/* Brian's Brain on a torus: a resting cell fires if exactly two neighbours are firing, and a firing cell
   is tired for one generation. Input: the size, then the number of generations. */
#include "../twin.h"

enum { RESTING, FIRING, TIRED };

static inline int firing_in(const char *row, int left, int c, int right)
{
    return (row[left] == FIRING) + (row[c] == FIRING) + (row[right] == FIRING);
}

/* A byte and no branches, so that the loop over a row vectorises. */
static inline char successor(const char *up, const char *row, const char *down, int left, int c, int right)
{
    unsigned char firing =
        firing_in(up, left, c, right) + firing_in(row, left, c, right) + firing_in(down, left, c, right);
    return (row[c] == FIRING) * TIRED + ((row[c] == RESTING) & (firing == 2)) * FIRING;
}

static void next_generation(const char *cells, char *next, int n)
{
    for (int r = 0; r < n; r++) {
        const char *up = cells + (r + n - 1) % n * n, *row = cells + r * n, *down = cells + (r + 1) % n * n;
        next[r * n] = successor(up, row, down, n - 1, 0, 1 % n);
        for (int c = 1; c < n - 1; c++)
            next[r * n + c] = successor(up, row, down, c - 1, c, c + 1);
        next[r * n + n - 1] = successor(up, row, down, (n + n - 2) % n, n - 1, 0);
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
